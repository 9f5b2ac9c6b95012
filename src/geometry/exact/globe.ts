// Sites on the sphere, and every sign that is decided about them.
//
// A place is projected from the South Pole onto the plane of the equator, and rounded once. That point of the plane,
// its chart point, stands for one point exactly on the sphere, and all results are exact for those. The projection takes
// circles to circles, so the planar engine and verifiers apply to the chart. docs/sphere.md has the method.
import type { Point } from "../types";
import { Duplicates } from "./duplicates";
import { EPSILON, signOf } from "./dyadic";
import { exactPoint } from "./homogeneous";
import { Planes } from "./planes";
import { cross3, length3, type Vector3, withLength } from "./unit-vectors";
import { approximate, cross, dot, magnitude, mix, type Triple } from "./vectors";

/** Angles are first rounded to whole steps of 10^−12 degrees, which moves a place by under 0.1 µm on the Earth. */
const STEPS_PER_DEGREE = 1e12;
const RIGHT_ANGLE = 90 * STEPS_PER_DEGREE;
/** The chart point of the South Pole, whose true image is at infinity, is (this, 0). That moves it by 11 nm. */
const SOUTH_POLE_X = 2 ** 50;
/** A squared distance in the chart, times one plus a squared radius, is rounded at most nine times. */
const PRODUCT_ERROR = 16 * EPSILON;
/** Two directions are crossed in floating point if the sine between them is above this. */
const LEAST_SINE = 2 ** -8;

/**
 * Math.sin differs between JavaScript engines, and a saved diagram must mean the same in all. So these are Taylor
 * series, which use only operations that IEEE 754 fixes. Up to 45°, the first term left out is below 2^−68.
 */
function cosineAndSine(steps: number): Point {
  const quadrant = Math.round(steps / RIGHT_ANGLE);
  const x = (steps - quadrant * RIGHT_ANGLE) * (Math.PI / 2 / RIGHT_ANGLE);
  let cosine = 1;
  let sine = 1;
  for (let n = 18; n > 0; n -= 2) {
    cosine = 1 - (cosine * x * x) / (n * (n - 1));
    sine = 1 - (sine * x * x) / (n * (n + 1));
  }
  sine *= x;
  const sign = quadrant & 2 ? -1 : 1;
  return quadrant & 1 ? [-sign * sine, sign * cosine] : [sign * cosine, sign * sine];
}

/** The chart point of a place in degrees. It is the same for every way of writing one place. This is part of the file format. */
export function chartPoint(longitude: number, latitude: number): Point {
  const eastward = longitude < 0 ? longitude + 360 : longitude;
  const [x, y] = cosineAndSine(Math.round(eastward * STEPS_PER_DEGREE) % (4 * RIGHT_ANGLE));
  const [cosine, sine] = cosineAndSine((RIGHT_ANGLE - Math.round(latitude * STEPS_PER_DEGREE)) / 2);
  return cosine === 0 ? [SOUTH_POLE_X, 0] : [(sine / cosine) * x + 0, (sine / cosine) * y + 0];
}

/** A point exactly on the unit sphere: `direction` divided by `length`. */
export interface ExactPlace {
  readonly direction: Triple;
  readonly length: bigint;
}

export function exactPlace([x, y]: Point): ExactPlace {
  const [X, Y, W] = exactPoint(x, y, 0);
  const square = X * X + Y * Y;
  return { direction: [2n * X * W, 2n * Y * W, W * W - square], length: W * W + square };
}

/** The unit vector along an exact one. */
export function roundDirection(exact: Triple): Vector3 {
  const [x, y, z] = exact.map((value) => approximate(value, -magnitude(exact)));
  return withLength([x, y, z]);
}

export class Globe {
  /** The sites' chart points. Its `farthest` is the diagram's. */
  readonly planes: Planes;
  readonly duplicates: Duplicates;

  /** `degrees` is each site's longitude and latitude. */
  constructor(
    readonly degrees: Float64Array,
    farthest: boolean,
  ) {
    const chart = new Float64Array(degrees.length);
    for (let i = 0; i < chart.length; i += 2) [chart[i], chart[i + 1]] = chartPoint(degrees[i], degrees[i + 1]);
    this.planes = new Planes(chart, undefined, farthest);
    this.duplicates = new Duplicates(this.planes);
  }

  vectorOf(site: number): Vector3 {
    const { coordinates } = this.planes;
    const x = coordinates[2 * site];
    const y = coordinates[2 * site + 1];
    const share = 2 / (1 + x * x + y * y);
    return [share * x, share * y, share - 1];
  }

  exactPlaceOf(site: number): ExactPlace {
    const { coordinates } = this.planes;
    return exactPlace([coordinates[2 * site], coordinates[2 * site + 1]]);
  }

  /** The direction from site b to site a, through the globe. Its dot product with a place is positive where a is nearer. */
  exactChord(a: number, b: number): Triple {
    const [to, from] = [this.exactPlaceOf(a), this.exactPlaceOf(b)];
    return mix(from.length, to.direction, -to.length, from.direction);
  }

  /** The same as a unit vector, within a few ε. It subtracts in the chart, so sites that are close lose no digits. */
  chord(a: number, b: number): Vector3 {
    const p = this.planes.coordinates;
    const dx = p[2 * a] - p[2 * b];
    const dy = p[2 * a + 1] - p[2 * b + 1];
    const rise = dx * (p[2 * a] + p[2 * b]) + dy * (p[2 * a + 1] + p[2 * b + 1]);
    // The formula holds with either site here, and cancels least with the one nearer to the chart's origin.
    const inner = rise > 0 ? b : a;
    const x = p[2 * inner];
    const y = p[2 * inner + 1];
    const scale = 1 + x * x + y * y;
    return withLength([dx * scale - x * rise, dy * scale - y * rise, -rise]);
  }

  /** The centre of the circle through three sites at different places, about which they run counter-clockwise. */
  exactCentre(a: number, b: number, c: number): Triple {
    return cross(this.exactChord(b, a), this.exactChord(c, a));
  }

  /** The same as a unit vector, within 2^−40, which is 6 µm on the Earth. */
  centre(a: number, b: number, c: number): Vector3 {
    const normal = cross3(this.chord(b, a), this.chord(c, a));
    return length3(normal) > LEAST_SINE ? withLength(normal) : roundDirection(this.exactCentre(a, b, c));
  }

  /**
   * Orders sites by their distance from a place: nearest first, or for a farthest diagram farthest first. A tie is
   * broken as if the place were a little to the east, and then to the north. It is zero only for sites at one place.
   */
  orderAt(longitude: number, latitude: number): (a: number, b: number) => number {
    const { coordinates: p, sign } = this.planes;
    const [x, y] = chartPoint(longitude, latitude);
    // The squared chord from q to p is 4|p − q|² / ((1 + |p|²)(1 + |q|²)). This clears the denominators.
    const product = (a: number, b: number): number =>
      ((p[2 * a] - x) ** 2 + (p[2 * a + 1] - y) ** 2) * (1 + p[2 * b] ** 2 + p[2 * b + 1] ** 2);
    return (a, b) => {
      const [first, second] = [product(a, b), product(b, a)];
      if (Math.abs(first - second) > PRODUCT_ERROR * (first + second)) return sign * Math.sign(first - second);
      const { direction } = exactPlace([x, y]);
      const chord = this.exactChord(b, a);
      const eastward = dot(chord, [-direction[1], direction[0], 0n]);
      return sign * signOf(dot(chord, direction) || eastward || chord[2] || chord[0] || chord[1]);
    };
  }
}
