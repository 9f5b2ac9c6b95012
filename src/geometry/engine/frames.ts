// Where the kernel's cells lie in the plane, and planes, lines and points in a cell's own coordinates.
// The choice of place affects speed alone.
import { abs, EPSILON, roughBitLength, scaled } from "../exact/dyadic";
import { cross, dot, exactPoint, minus, mix, type Triple } from "../exact/homogeneous";
import type { Planes } from "../exact/planes";

/** The exact points that are (1, 0, 0), (0, 1, 0) and (0, 0, 1) in a cell's homogeneous coordinates. */
export type Frame = readonly [Triple, Triple, Triple];

type Vector = readonly [number, number, number];

// The half cube's axes, in eighths of its radius from the sites' centre. It is turned and shifted a little, because
// cells that meet along the axes or at the centre of symmetric input make the walk cross many levels of the tree.
const X: Vector = [7, 2, 0];
const Y: Vector = [-2, 7, 0];
const W: Vector = [1, 0, 8];

const combine = (x: number, y: number, w: number): Vector => [
  x * X[0] + y * Y[0] + w * W[0],
  x * X[1] + y * Y[1] + w * W[1],
  w * W[2],
];
const sideFace = (x: number, y: number): Vector[] => [
  combine(-2 * y, 2 * x, 0),
  combine(0, 0, 1),
  combine(2 * x, 2 * y, 1),
];
/** The frames of the five faces, as kernel/tree.ts lays them out. */
const FACES = [[X, Y, W], sideFace(1, 0), sideFace(0, 1), sideFace(-1, 0), sideFace(0, -1)];
/** No entry of a face's frame is larger. */
const FACE_REACH = 20;

const SAMPLE_SIZE = 255;

export class Frames {
  private readonly centreX: number;
  private readonly centreY: number;
  private readonly centreWeight: number;
  /** The half cube's radius is 2^exponent. */
  private readonly exponent: number;

  constructor(
    private readonly planes: Planes,
    distinct: Int32Array,
  ) {
    // Medians and quantiles, so that a stray site does not push all the others into one corner.
    const { coordinates, weights } = planes;
    const size = Math.min(distinct.length, SAMPLE_SIZE);
    const sample = Array.from({ length: size }, (_, i) => distinct[Math.floor((i * distinct.length) / size)]);
    const quantile = (share: number, value: (site: number) => number): number =>
      new Float64Array(sample.map(value)).sort()[Math.floor(share * size)];
    this.centreX = quantile(0.5, (site) => coordinates[2 * site]);
    this.centreY = quantile(0.5, (site) => coordinates[2 * site + 1]);
    this.centreWeight = weights ? quantile(0.5, (site) => weights[site]) : 0;

    const offset = (site: number): number =>
      Math.max(Math.abs(coordinates[2 * site] - this.centreX), Math.abs(coordinates[2 * site + 1] - this.centreY));
    const spread = Math.log2(quantile(0.9, offset) || Number.MIN_VALUE);
    // Unequal weights push bisectors away from their sites.
    const push = weights
      ? Math.log2(quantile(0.9, (site) => Math.abs(weights[site] - this.centreWeight))) - spread
      : spread;
    this.exponent = Math.ceil(
      Math.min(1024, (planes.lifted || push === -Infinity ? Math.max(spread, push) : push) + 0.5),
    );
  }

  /** The frame of the cell reached from a face by taking these children in turn. */
  frameOf(face: number, children: readonly number[]): Frame {
    let [u, v] = [0n, 0n];
    for (const child of children) [u, v] = [2n * u + (child & 1 ? 1n : -1n), 2n * v + (child & 2 ? 1n : -1n)];
    const { unit, lifted } = this.planes;
    const centre = exactPoint(lifted * this.centreX, lifted * this.centreY, unit);
    const [radius, one] = [this.exponent - unit, unit - this.exponent].map((shift) => 1n << BigInt(Math.max(shift, 0)));
    const [uAxis, vAxis, middle] = FACES[face].map(([x, y, w]) =>
      mix(radius * centre[2], [BigInt(x), BigInt(y), 0n], one * BigInt(w), centre),
    );
    return [uAxis, vAxis, mix(1n << BigInt(children.length), middle, 1n, mix(u, uAxis, v, vAxis))];
  }

  /** Writes planes in a face's coordinates, in floating point. Returns their error, or NaN if they are out of range. */
  fillFace(face: number, ids: Int32Array, out: readonly Float64Array[]): number {
    const { coordinates, weights, sign, lifted } = this.planes;
    const shrink = scaled(1, -this.exponent);
    let largest = 0;
    for (let axis = 0; axis < 3; axis++) {
      const [x, y, w] = FACES[face][axis];
      const column = out[axis];
      for (let i = 0; i < ids.length; i++) {
        const dx = (coordinates[2 * ids[i]] - this.centreX) * shrink;
        const dy = (coordinates[2 * ids[i] + 1] - this.centreY) * shrink;
        const weight = weights ? scaled(weights[ids[i]] - this.centreWeight, -2 * this.exponent) : 0;
        const square = lifted * (dx * dx + dy * dy);
        column[i] = sign * (w * (square - weight) - 2 * (x * dx + y * dy));
        largest = Math.max(largest, square + Math.abs(weight) + 2 * (Math.abs(dx) + Math.abs(dy)));
      }
    }
    // Three coefficients, each rounded at most eight times. Underflow adds far less than that.
    return largest > 2 ** -100 && largest < 2 ** 100 ? 32 * EPSILON * FACE_REACH * largest : NaN;
  }

  /** Writes planes, less the first of them, in a cell's coordinates, rounded from exact values. Returns their error. */
  fillExactly(frame: Frame, ids: Int32Array, out: readonly Float64Array[]): number {
    const reference = this.planes.exact(ids[0]);
    const values: bigint[] = [];
    for (const id of ids) {
      const plane = minus(this.planes.exact(id), reference);
      values.push(dot(plane, frame[0]), dot(plane, frame[1]), dot(plane, frame[2]));
    }
    normalized(values).forEach((value, i) => (out[i % 3][Math.floor(i / 3)] = value));
    return 4 * EPSILON;
  }

  line(frame: Frame, a: number, b: number): number[] {
    return normalized(inFrame(this.planes.bisector(a, b), frame));
  }

  /** Homogeneous coordinates of the vertex of the counter-clockwise planes a, b, c. */
  vertex(frame: Frame, a: number, b: number, c: number): number[] {
    return normalized(cross(inFrame(this.planes.bisector(a, b), frame), inFrame(this.planes.bisector(a, c), frame)));
  }
}

function inFrame(plane: Triple, frame: Frame): Triple {
  return [dot(plane, frame[0]), dot(plane, frame[1]), dot(plane, frame[2])];
}

/** The values over one power of two, which brings the largest of them to between 1/16 and 1. */
function normalized(values: readonly bigint[]): number[] {
  const bits = roughBitLength(values.reduce((all, value) => all | abs(value), 0n));
  const dropped = Math.max(0, bits - 900);
  const factor = 2 ** (dropped - bits);
  return values.map((value) => Number(dropped ? value >> BigInt(dropped) : value) * factor);
}
