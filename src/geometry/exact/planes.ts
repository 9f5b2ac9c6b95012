// Sites as planes (§2 of the paper), and every sign that is decided about them.
// Site p with weight w is f(q) = |p|² − w − 2 p·q: its squared distance from q, less the |q|² that all sites share.
// Without the |p|², the same numbers give any planes at all, which is how levels use the engine.
// The farthest diagram negates f. Either way, a region is where the same k planes are lowest.
import quickselect from "quickselect";
import { incircle, orient2d } from "robust-predicates";
import type { Point } from "../types";
import { EPSILON, lowestBit, scaled, signOf, toInteger } from "./dyadic";
import { exactPoint, meet } from "./homogeneous";
import type { Triple } from "./vectors";
import { negated } from "./vectors";
import { minus } from "./vectors";
import { cross } from "./vectors";
import { dot } from "./vectors";

/** With coordinates within 2^±SAFE_EXPONENT, no product of four differences overflows or underflows. */
const SAFE_EXPONENT = 150;
/** Shewchuk's bound for the incircle determinant is 10ε and a little; subtracting the weights adds 2ε. */
const LIFT_ERROR = 16 * EPSILON;
/** A difference of two squared distances, less weights, is rounded at most six times. */
const DISTANCE_ERROR = 8 * EPSILON;
/** Covers the parts of such a difference that underflow, even when a coordinate multiplies them. */
const UNDERFLOW_ERROR = 2 ** -900;

export class Planes {
  readonly count: number;
  /** 1 for the nearest diagram, −1 for the farthest. */
  readonly sign: number;
  /** Whether the sites at different places are in convex position, as planes: true when all weights are equal. */
  readonly convex: boolean;
  /** Whether floating-point filters apply. They read `xy` and `w`: the input divided by 2^scale and by 4^scale. */
  readonly filtered: boolean;
  readonly scale: number;
  readonly xy: Float64Array;
  readonly w: Float64Array | undefined;

  private readonly integers = new Map<number, Triple>();
  private knownUnit: number | undefined;

  constructor(
    readonly coordinates: Float64Array,
    readonly weights: Float64Array | undefined,
    readonly farthest: boolean,
    /** 1 if f has the term |p|², and 0 if not; there must then be weights. */
    readonly lifted: 0 | 1 = 1,
  ) {
    this.count = coordinates.length / 2;
    this.sign = farthest ? -1 : 1;
    const unequal = !lifted || weights?.some((weight) => weight !== weights[0]) ? weights : undefined;
    this.convex = !unequal;

    let [low, high] = exponentRange(coordinates);
    if (unequal) {
      const [weightLow, weightHigh] = exponentRange(unequal);
      [low, high] = [Math.min(low, weightLow / 2), Math.max(high, weightHigh / 2)];
    }
    this.filtered = high - low < 2 * SAFE_EXPONENT - 2;
    const asGiven = !this.filtered || (low > -SAFE_EXPONENT && high < SAFE_EXPONENT);
    this.scale = asGiven ? 0 : Math.round((low + high) / 2);
    this.xy = asGiven ? coordinates : coordinates.map((value) => scaled(value, -this.scale));
    this.w = asGiven ? unequal : unequal?.map((value) => scaled(value, -2 * this.scale));
  }

  /** Exact points and planes measure length in units of 2^unit, which makes every coordinate and weight whole. */
  get unit(): number {
    if (this.knownUnit === undefined) {
      let unit = Infinity;
      for (const value of this.coordinates) unit = Math.min(unit, lowestBit(value));
      for (const value of this.weights ?? []) unit = Math.min(unit, Math.floor(lowestBit(value) / 2));
      this.knownUnit = unit === Infinity ? 0 : unit;
    }
    return this.knownUnit;
  }

  /** The plane of a site, as a linear function of exact points. */
  exact(site: number): Triple {
    let plane = this.integers.get(site);
    if (!plane) {
      const x = toInteger(this.coordinates[2 * site], this.unit);
      const y = toInteger(this.coordinates[2 * site + 1], this.unit);
      plane = [
        -2n * x,
        -2n * y,
        (this.lifted ? x * x + y * y : 0n) - toInteger(this.weights?.[site] ?? 0, 2 * this.unit),
      ];
      if (this.farthest) plane = negated(plane);
      if (this.integers.size >= 1 << 16) this.integers.clear();
      this.integers.set(site, plane);
    }
    return plane;
  }

  /** f_b − f_a: positive where a is lower, which is to the left of the edge (a, b). */
  bisector(a: number, b: number): Triple {
    return minus(this.exact(b), this.exact(a));
  }

  /** Where three planes meet. Their sites must not be collinear. */
  meet(a: number, b: number, c: number): Triple {
    return meet(this.bisector(a, b), this.bisector(a, c));
  }

  /** Orders planes by their slope along the x axis (0) or the y axis (1). */
  compareSlope(a: number, b: number, axis: number): number {
    return this.sign * Math.sign(this.coordinates[2 * b + axis] - this.coordinates[2 * a + axis]);
  }

  /** Orders planes by slope along x, then along y. Zero for sites at one place. */
  compareSlopes(a: number, b: number): number {
    return this.compareSlope(a, b, 0) || this.compareSlope(a, b, 1);
  }

  /** Orders parallel planes by height. */
  compareParallel(a: number, b: number): number {
    return this.weights ? this.sign * Math.sign(this.weights[b] - this.weights[a]) : 0;
  }

  /** 1 if the sites turn counter-clockwise, −1 if clockwise, 0 if collinear. At 1, c falls along the edge (a, b). */
  orient(a: number, b: number, c: number): number {
    if (!this.filtered) return signOf(cross(this.bisector(a, b), this.bisector(a, c))[2]);
    const p = this.xy;
    // The library takes the y axis to point down.
    return -Math.sign(orient2d(p[2 * a], p[2 * a + 1], p[2 * b], p[2 * b + 1], p[2 * c], p[2 * c + 1]));
  }

  /** 1 if the edge (c, d) points to the left of the edge (a, b), −1 if to the right, 0 if they are parallel. */
  turn(a: number, b: number, c: number, d: number): number {
    if (c === a) return this.orient(a, b, d);
    if (d === b) return this.orient(b, a, c);
    if (c === b) return this.orient(a, b, d);
    if (d === a) return this.orient(b, a, c);
    if (this.filtered) {
      const p = this.xy;
      const first = (p[2 * b] - p[2 * a]) * (p[2 * d + 1] - p[2 * c + 1]);
      const second = (p[2 * b + 1] - p[2 * a + 1]) * (p[2 * d] - p[2 * c]);
      const size = Math.abs(first) + Math.abs(second);
      if (size === 0 || Math.abs(first - second) > DISTANCE_ERROR * size) return Math.sign(first - second);
    }
    return signOf(cross(this.bisector(a, b), this.bisector(c, d))[2]);
  }

  /** Orders the edges (a, b) and (c, d) counter-clockwise by their directions, from a fixed one. */
  compareDirections(a: number, b: number, c: number, d: number): number {
    return this.compareSlopes(a, b) - this.compareSlopes(c, d) || this.turn(c, d, a, b);
  }

  /** The orientation of collinear sites as points (slope along an axis, height). The sites must vary on that axis. */
  orientAlong(axis: number, a: number, b: number, c: number): number {
    if (this.convex) {
      return this.sign * this.compareSlope(b, a, axis) * this.compareSlope(c, a, axis) * this.compareSlope(c, b, axis);
    }
    const [u, v] = [this.bisector(a, b), this.bisector(a, c)];
    return signOf(u[axis] * v[2] - u[2] * v[axis]);
  }

  /** Where a, b and c meet: 1 if d passes above, −1 if below, 0 if through. Clockwise a, b, c reverse the sign. */
  lift(a: number, b: number, c: number, d: number): number {
    if (this.filtered) {
      const p = this.xy;
      if (!this.w) {
        // prettier-ignore
        const inside = incircle(p[2 * a], p[2 * a + 1], p[2 * b], p[2 * b + 1], p[2 * c], p[2 * c + 1], p[2 * d], p[2 * d + 1]);
        return -this.sign * Math.sign(inside);
      }
      const estimate = filteredLift(p, this.w, this.lifted, a, b, c, d);
      if (estimate !== 0) return this.sign * estimate;
    }
    return signOf(dot(cross(this.bisector(a, b), this.bisector(a, c)), this.bisector(a, d)));
  }

  /** The sign of f_a − f_b at the point (x, y). */
  compareAt(a: number, b: number, x: number, y: number): number {
    const p = this.xy;
    const qx = scaled(x, -this.scale);
    const qy = scaled(y, -this.scale);
    const first = this.lifted ? (p[2 * a] - qx) ** 2 + (p[2 * a + 1] - qy) ** 2 : 2 * (p[2 * b] - p[2 * a]) * qx;
    const second = this.lifted
      ? (p[2 * b] - qx) ** 2 + (p[2 * b + 1] - qy) ** 2
      : 2 * (p[2 * a + 1] - p[2 * b + 1]) * qy;
    const weight = this.w ? this.w[a] - this.w[b] : 0;
    const difference = first - second - weight;
    const size = Math.abs(first) + Math.abs(second) + Math.abs(weight);
    if (Math.abs(difference) > DISTANCE_ERROR * size + UNDERFLOW_ERROR) {
      return this.sign * Math.sign(difference);
    }
    return signOf(dot(this.bisector(b, a), exactPoint(x, y, this.unit)));
  }

  /** For drawing: the radius of the circle about a centre that a site is on. With weights it may be NaN. */
  radiusAt([x, y]: Point, site: number): number {
    const distance = Math.hypot(x - this.coordinates[2 * site], y - this.coordinates[2 * site + 1]);
    return this.weights ? Math.sqrt(distance ** 2 - this.weights[site]) : distance;
  }

  /** The k sites that are lowest at (x + ε, y + ε²), ascending. If `sites` is given it must hold them, and is reordered. */
  lowestNear(k: number, x: number, y: number, sites?: number[]): Int32Array {
    return firstSites(k, sites ?? this.count, (a, b) => this.compareNear(a, b, x, y));
  }

  /** The sign of f_a − f_b at (x + ε, y + ε²), a point on no edge. Zero only for equal planes. */
  compareNear(a: number, b: number, x: number, y: number): number {
    return this.compareAt(a, b, x, y) || this.compareSlopes(a, b);
  }
}

/**
 * The planes z = ax + by + c, from flat rows [a, b, c, …], as the engine takes them. So that no coefficient is rounded,
 * the engine's point q stands for (x, y) = 2q.
 */
export function planesOfRows(rows: Float64Array): Planes {
  const count = rows.length / 3;
  const slopes = Float64Array.from({ length: 2 * count }, (_, i) => 0 - rows[3 * (i >> 1) + (i & 1)]);
  return new Planes(
    slopes,
    Float64Array.from({ length: count }, (_, i) => 0 - rows[3 * i + 2]),
    false,
    0,
  );
}

/** The first k sites in some order, ascending, among some sites or among so many. Of two that tie, the lower is first. */
export function firstSites(k: number, among: number[] | number, compare: (a: number, b: number) => number): Int32Array {
  const sites = typeof among === "number" ? Array.from({ length: among }, (_, site) => site) : among;
  quickselect(sites, k - 1, 0, sites.length - 1, (a, b) => (a === b ? 0 : compare(a, b) || a - b));
  return Int32Array.from(sites.slice(0, k)).sort();
}

/** The binary exponents of the least and the greatest value that is not zero. */
function exponentRange(values: Float64Array): [number, number] {
  let least = Infinity;
  let greatest = 0;
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    if (size > greatest) greatest = size;
    if (size < least && size > 0) least = size;
  }
  return [Math.log2(least), Math.log2(greatest)];
}

/** The sign of the weighted incircle determinant, or 0 when floating point cannot tell. */
function filteredLift(
  p: Float64Array,
  w: Float64Array,
  lifted: number,
  a: number,
  b: number,
  c: number,
  d: number,
): number {
  let determinant = 0;
  let permanent = 0;
  for (let turn = 0; turn < 3; turn++) {
    const square = lifted * ((p[2 * b] - p[2 * a]) ** 2 + (p[2 * b + 1] - p[2 * a + 1]) ** 2);
    const weight = w[b] - w[a];
    const first = (p[2 * c] - p[2 * a]) * (p[2 * d + 1] - p[2 * a + 1]);
    const second = (p[2 * c + 1] - p[2 * a + 1]) * (p[2 * d] - p[2 * a]);
    determinant += (square - weight) * (first - second);
    permanent += (square + Math.abs(weight)) * (Math.abs(first) + Math.abs(second));
    const previous = b;
    b = c;
    c = d;
    d = previous;
  }
  return Math.abs(determinant) > LIFT_ERROR * permanent ? Math.sign(determinant) : 0;
}
