// Where the five faces of the kernel's half cube lie in the plane. The choice of place affects speed alone.
import { finite } from "../boxes";
import { scaled } from "../exact/dyadic";
import { exactPoint } from "../exact/homogeneous";
import { mix } from "../exact/vectors";
import type { Planes } from "../exact/planes";
import { FILL_MARGINS } from "./fill-margins";
import { fittedFrame } from "./fitting";
import type { Frame } from "./frames";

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
const FACE_REACH = Math.max(...FACES.flat(2).map(Math.abs));

const SAMPLE_SIZE = 255;

export class Faces {
  private readonly centreX: number;
  private readonly centreY: number;
  private readonly centreWeight: number;
  /** The half cube's radius is 2^exponent. */
  private readonly exponent: number;
  /** Takes the place of the centre and the radius, for sites close to a curve. */
  readonly fitted: Frame | undefined;

  constructor(
    private readonly planes: Planes,
    distinct: Int32Array,
  ) {
    // Medians and quantiles, so that a stray site does not push all the others into one corner.
    const { coordinates, weights } = planes;
    const size = Math.min(distinct.length, SAMPLE_SIZE);
    const sample = Array.from({ length: size }, (_, i) => distinct[Math.floor((i * distinct.length) / size)]);
    this.fitted = distinct.length > SAMPLE_SIZE ? fittedFrame(planes, sample) : undefined;
    const quantile = (share: number, value: (site: number) => number): number =>
      new Float64Array(sample.map(value)).sort()[Math.floor(share * size)];
    this.centreX = quantile(0.5, (site) => coordinates[2 * site]);
    this.centreY = quantile(0.5, (site) => coordinates[2 * site + 1]);
    this.centreWeight = weights ? quantile(0.5, (site) => weights[site]) : 0;

    const offset = (site: number): number =>
      Math.max(Math.abs(coordinates[2 * site] - this.centreX), Math.abs(coordinates[2 * site + 1] - this.centreY));
    const spread = Math.log2(finite(quantile(0.9, offset)) || Number.MIN_VALUE);
    // Unequal weights push bisectors away from their sites.
    const push = weights
      ? Math.log2(finite(quantile(0.9, (site) => Math.abs(weights[site] - this.centreWeight)))) - spread
      : spread;
    this.exponent = Math.ceil(
      Math.min(1024, (planes.lifted || push === -Infinity ? Math.max(spread, push) : push) + 0.5),
    );
  }

  frameOf(face: number): Frame {
    const [xAxis, yAxis, centre] = this.fitted ?? this.plainFrame();
    const [uAxis, vAxis, middle] = FACES[face].map(([x, y, w]) =>
      mix(1n, mix(BigInt(x), xAxis, BigInt(y), yAxis), BigInt(w), centre),
    );
    return [uAxis, vAxis, middle];
  }

  private plainFrame(): Frame {
    const { unit, lifted } = this.planes;
    const centre = exactPoint(lifted * this.centreX, lifted * this.centreY, unit);
    const [radius, one] = [this.exponent - unit, unit - this.exponent].map((shift) => 1n << BigInt(Math.max(shift, 0)));
    return [[radius * centre[2], 0n, 0n], [0n, radius * centre[2], 0n], mix(one, centre, 0n, centre)];
  }

  /** Writes planes in a face's coordinates, in floating point. Returns their error, or NaN if they are out of range. */
  fillFace(face: number, ids: Int32Array, out: readonly Float64Array[]): number {
    if (this.fitted) return NaN;
    const { coordinates, weights, sign, lifted } = this.planes;
    const shrink = scaled(1, -this.exponent);
    const [[ux, uy, uw], [vx, vy, vw], [wx, wy, ww]] = FACES[face].map((axis) => axis.map((value) => sign * value));
    const [us, vs, ws] = out;
    let largest = 0;
    for (let i = 0; i < ids.length; i++) {
      const dx = (coordinates[2 * ids[i]] - this.centreX) * shrink;
      const dy = (coordinates[2 * ids[i] + 1] - this.centreY) * shrink;
      const weight = weights ? scaled(weights[ids[i]] - this.centreWeight, -2 * this.exponent) : 0;
      const square = lifted * (dx * dx + dy * dy);
      us[i] = uw * (square - weight) - 2 * (ux * dx + uy * dy);
      vs[i] = vw * (square - weight) - 2 * (vx * dx + vy * dy);
      ws[i] = ww * (square - weight) - 2 * (wx * dx + wy * dy);
      const size = square + Math.abs(weight) + 2 * (Math.abs(dx) + Math.abs(dy));
      if (size > largest || Number.isNaN(size)) largest = size;
    }
    // Within this range nothing overflows, and underflow adds far less than rounding does.
    return largest > 2 ** -100 && largest < 2 ** 100 ? FILL_MARGINS.face * FACE_REACH * largest : NaN;
  }
}
