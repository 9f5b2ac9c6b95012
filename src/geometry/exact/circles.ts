// Circles that are given by sites without weights: which side another site is on, and which of two is larger.
// The sites (a, b, c) give the circle through them; (a, b, b) the one with the diameter ab; and (a, a, a) a point.
import { pointOf } from "../boxes";
import type { Point } from "../types";
import { DOUBLE_DOUBLE_ERROR, DoubleDouble, offset } from "./double-double";
import { roughBitLength, roundRatio, scaled, signOf } from "./dyadic";
import { SUM_ERROR } from "./estimates";
import type { Planes } from "./planes";
import { roundVertex } from "./rounding";

/** Between this and its reciprocal, both parts of a double-double are far from underflow and overflow. */
const SMALLEST_SAFE = 2 ** -900;

const [spare, x, y, ux, uy, uz, vx, vy, vz, wz, area, top, bottom, quotient] = Array.from(
  { length: 14 },
  () => new DoubleDouble(),
);

/** The angle at c between a and b: 1 if it is acute, −1 if obtuse, and 0 if it is right or c is at one of them. */
export function angleAt(planes: Planes, c: number, a: number, b: number): number {
  if (planes.filtered) {
    const p = planes.xy;
    const first = (p[2 * a] - p[2 * c]) * (p[2 * b] - p[2 * c]);
    const second = (p[2 * a + 1] - p[2 * c + 1]) * (p[2 * b + 1] - p[2 * c + 1]);
    const size = Math.abs(first) + Math.abs(second);
    if (size === 0 || Math.abs(first + second) > SUM_ERROR * size) return Math.sign(first + second);
  }
  const [u, v] = [planes.bisector(c, a), planes.bisector(c, b)];
  return signOf(u[0] * v[0] + u[1] * v[1]);
}

/** 1 if a site is outside a circle, −1 if inside, and 0 if on it. Three different sites must be counter-clockwise. */
export function sideOfCircle(planes: Planes, a: number, b: number, c: number, site: number): number {
  if (site === a || site === b || site === c) return 0;
  return c === b ? angleAt(planes, site, a, b) : planes.lift(a, b, c, site);
}

/** A numerator and a positive denominator. */
export type Fraction = readonly [bigint, bigint];

export const compareFractions = (a: Fraction, b: Fraction): number => signOf(a[0] * b[1] - b[0] * a[1]);

/** A list of circles. */
export class Circles {
  count = 0;
  /** Three for each circle. */
  readonly sites: Int32Array;
  /** The squared radii in the units of `Planes.xy`, correctly rounded: so equal circles have equal values. */
  readonly squares: Float64Array;

  constructor(
    private readonly planes: Planes,
    room: number,
  ) {
    this.sites = new Int32Array(3 * room);
    this.squares = new Float64Array(room);
  }

  /** Returns its number. */
  add(a: number, b: number, c: number): number {
    const { planes, sites } = this;
    const circle = this.count++;
    sites[3 * circle] = a;
    sites[3 * circle + 1] = b;
    sites[3 * circle + 2] = c;
    const square = a === b ? 0 : planes.filtered ? filteredSquare(planes, a, b, c) : NaN;
    this.squares[circle] = Number.isNaN(square)
      ? roundRatio(...this.exactSquare(circle), 2 * (planes.unit - planes.scale))
      : square;
    return circle;
  }

  /** The squared radius, with lengths in units of 2^`Planes.unit`. */
  exactSquare(circle: number): Fraction {
    const [a, b, c] = this.sitesOf(circle);
    // A bisector's first two entries are twice the step between its sites.
    const u = this.planes.bisector(a, b);
    const uSquare = u[0] * u[0] + u[1] * u[1];
    if (c === b) return [uSquare, 16n];
    const v = this.planes.bisector(a, c);
    const product = uSquare * (v[0] * v[0] + v[1] * v[1]) * ((u[0] - v[0]) ** 2n + (u[1] - v[1]) ** 2n);
    return [product, 16n * (u[0] * v[1] - u[1] * v[0]) ** 2n];
  }

  /** Orders circles by radius, exactly. */
  compare(one: number, other: number): number {
    const { squares } = this;
    if (squares[one] !== squares[other]) return squares[one] < squares[other] ? -1 : 1;
    return one === other ? 0 : compareFractions(this.exactSquare(one), this.exactSquare(other));
  }

  /** To within one unit in the last place. A larger circle never has a smaller value. */
  radiusOf(circle: number): number {
    const square = this.squares[circle];
    if (square > SMALLEST_SAFE && square < Infinity) return scaled(Math.sqrt(square), this.planes.scale);
    const [numerator, denominator] = this.exactSquare(circle);
    const exponent = (roughBitLength(numerator) - roughBitLength(denominator)) / 2;
    return scaled(Math.sqrt(roundRatio(numerator, denominator, -2 * exponent)), exponent + this.planes.unit);
  }

  centreOf(circle: number): Point {
    const [a, b, c] = this.sitesOf(circle);
    if (c !== b) return roundVertex(this.planes, a, b, c);
    const [from, to] = [pointOf(this.planes.coordinates, a), pointOf(this.planes.coordinates, b)];
    return [from[0] / 2 + to[0] / 2, from[1] / 2 + to[1] / 2];
  }

  private sitesOf(circle: number): [number, number, number] {
    return [this.sites[3 * circle], this.sites[3 * circle + 1], this.sites[3 * circle + 2]];
  }
}

/** The squared radius, correctly rounded, or NaN if the error bound leaves the rounding open. */
function filteredSquare(planes: Planes, a: number, b: number, c: number): number {
  offset(planes, a, b, ux, uy, uz);
  if (c === b) return rounded(uz, DOUBLE_DOUBLE_ERROR) / 4;
  // The radius is the product of the sides over twice the cross product of two of them.
  offset(planes, a, c, vx, vy, vz);
  offset(planes, b, c, x, y, wz);
  area.products(ux, vy, -1, uy, vx);
  const cancellation = (Math.abs(ux.high * vy.high) + Math.abs(uy.high * vx.high)) / Math.abs(area.high);
  top.product(spare.product(uz, vz), wz);
  bottom.product(area, area);
  const isSafe = top.high > SMALLEST_SAFE && top.high < 1 / SMALLEST_SAFE && bottom.high > SMALLEST_SAFE;
  if (!(isSafe && cancellation < 2 ** 30)) return NaN;
  const first = top.high / bottom.high;
  top.add(spare.product(quotient.sum(first, 0), bottom), -1);
  // Only the cross product subtracts. It errs by one such bound of its terms, which squaring doubles. The sides'
  // squares, their product and the quotient are fewer than twenty more operations, which are two bounds.
  return rounded(quotient.sum(first, top.high / bottom.high), DOUBLE_DOUBLE_ERROR * (2 * cancellation + 2)) / 4;
}

/** The double nearest to a positive value that errs by at most this share of itself, or NaN if that is open. */
function rounded({ high, low }: DoubleDouble, share: number): number {
  return high + (low + share * high) === high && high + (low - share * high) === high ? high : NaN;
}
