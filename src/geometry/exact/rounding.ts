// The doubles nearest to a vertex. Double-double arithmetic settles nearly all of them, and integers the rest,
// so coordinates never depend on which sites were used to name the vertex.
import type { Point } from "../types";
import { scaled } from "./dyadic";
import { roundPoint } from "./homogeneous";
import type { Planes } from "./planes";

const SPLITTER = 2 ** 27 + 1;
/** Each operation below errs by under 2^-103 of its operands' size, and no value passes through more than ten. */
const WIDE_ERROR = 2 ** -96;
const SMALLEST_NORMAL = 2 ** -1022;

/** An unevaluated sum of two doubles: about 106 bits. */
class Wide {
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

  product(a: Wide, b: Wide): this {
    const a1 = SPLITTER * a.high - (SPLITTER * a.high - a.high);
    const b1 = SPLITTER * b.high - (SPLITTER * b.high - b.high);
    const a2 = a.high - a1;
    const b2 = b.high - b1;
    const product = a.high * b.high;
    this.low = a1 * b1 - product + a1 * b2 + a2 * b1 + a2 * b2 + (a.high * b.low + a.low * b.high);
    this.high = product;
    return this;
  }

  add(other: Wide, sign: number): this {
    return this.sum(this.high, sign * other.high, this.low + sign * other.low);
  }

  /** Sets this to a·b + sign·c·d. */
  products(a: Wide, b: Wide, sign: number, c: Wide, d: Wide): this {
    return this.product(a, b).add(spare.product(c, d), sign);
  }
}

const [spare, ux, uy, uz, vx, vy, vz, area, top, quotient] = Array.from({ length: 10 }, () => new Wide());

/** The point where the planes a, b and c meet, correctly rounded. A coordinate past the range of doubles is infinite. */
export function roundVertex(planes: Planes, a: number, b: number, c: number): Point {
  if (planes.filtered) {
    const uSize = offset(planes, a, b, ux, uy, uz);
    const vSize = offset(planes, a, c, vx, vy, vz);
    area.products(ux, vy, -1, uy, vx);
    const areaSize = Math.abs(ux.high * vy.high) + Math.abs(uy.high * vx.high);
    top.products(uz, vy, -1, vz, uy);
    const x = coordinate(planes, 2 * a, uSize * Math.abs(vy.high) + vSize * Math.abs(uy.high), areaSize);
    top.products(vz, ux, -1, uz, vx);
    const y = coordinate(planes, 2 * a + 1, uSize * Math.abs(vx.high) + vSize * Math.abs(ux.high), areaSize);
    if (!Number.isNaN(x) && !Number.isNaN(y)) return [x, y];
  }
  return roundPoint(planes.meet(a, b, c), planes.unit);
}

/** Sets (x, y, z) to the lifted site b as seen from a, and returns the size of the terms of z. */
function offset({ xy, w, lifted }: Planes, a: number, b: number, x: Wide, y: Wide, z: Wide): number {
  x.sum(xy[2 * b], -xy[2 * a]);
  y.sum(xy[2 * b + 1], -xy[2 * a + 1]);
  const square = (lifted ? z.products(x, x, 1, y, y) : z.sum(0, 0)).high;
  if (!w) return square;
  z.add(spare.sum(w[a], -w[b]), 1);
  return square + Math.abs(spare.high);
}

/** xy[index], if the planes are lifted sites, plus top / (2 · area), correctly rounded, or NaN if the error bound leaves the rounding open. */
function coordinate({ xy, scale, lifted }: Planes, index: number, topSize: number, areaSize: number): number {
  if (!(Math.abs(area.high) > 2 ** -80 * areaSize)) return NaN;
  const first = top.high / area.high;
  top.add(spare.product(quotient.sum(first, 0), area), -1);
  const second = top.high / area.high;
  const { high, low } = quotient.sum(lifted * xy[index], first / 2, second / 2);
  const error =
    WIDE_ERROR * ((topSize + Math.abs(first) * areaSize) / Math.abs(area.high) + lifted * Math.abs(xy[index]));
  if (high + (low + error) !== high || high + (low - error) !== high) return NaN;
  const result = scaled(high, scale);
  return Math.abs(result) > SMALLEST_NORMAL ? result : NaN;
}
