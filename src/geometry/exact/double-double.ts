// Double-double arithmetic, for planes that `filtered` keeps clear of overflow and underflow.
import type { Planes } from "./planes";

const SPLITTER = 2 ** 27 + 1;
/** Each operation errs by under 2^-103 of its operands' size, so this covers a value that passes through ten. */
export const DOUBLE_DOUBLE_ERROR = 2 ** -96;

/** An unevaluated sum of two doubles: about 106 bits. */
export class DoubleDouble {
  high = 0.5;
  low = 0.5;

  /** Sets this to a + b + rest, where rest is tiny beside a and b. */
  sum(a: number, b: number, rest = 0): this {
    const sum = a + b;
    const part = sum - a;
    const tail = a - (sum - part) + (b - part) + rest;
    this.high = sum + tail;
    this.low = tail - (this.high - sum);
    return this;
  }

  product(a: DoubleDouble, b: DoubleDouble): this {
    const a1 = SPLITTER * a.high - (SPLITTER * a.high - a.high);
    const b1 = SPLITTER * b.high - (SPLITTER * b.high - b.high);
    const a2 = a.high - a1;
    const b2 = b.high - b1;
    const product = a.high * b.high;
    this.low = a1 * b1 - product + a1 * b2 + a2 * b1 + a2 * b2 + (a.high * b.low + a.low * b.high);
    this.high = product;
    return this;
  }

  add(other: DoubleDouble, sign: number): this {
    return this.sum(this.high, sign * other.high, this.low + sign * other.low);
  }

  /** Sets this to a·b + sign·c·d. */
  products(a: DoubleDouble, b: DoubleDouble, sign: number, c: DoubleDouble, d: DoubleDouble): this {
    return this.product(a, b).add(spare.product(c, d), sign);
  }
}

const spare = new DoubleDouble();

/** Sets (x, y, z) to the lifted site b as seen from a, and returns the size of the terms of z. */
export function offset(
  { xy, w, lifted }: Planes,
  a: number,
  b: number,
  x: DoubleDouble,
  y: DoubleDouble,
  z: DoubleDouble,
): number {
  x.sum(xy[2 * b], -xy[2 * a]);
  y.sum(xy[2 * b + 1], -xy[2 * a + 1]);
  const square = (lifted ? z.products(x, x, 1, y, y) : z.sum(0, 0)).high;
  if (!w) return square;
  z.add(spare.sum(w[a], -w[b]), 1);
  return square + Math.abs(spare.high);
}
