// A cell's planes made afresh, once the ones that it inherited have lost too much. Each function writes them, less the
// first and all scaled alike, and returns a bound on their error.
import { abs, roughBitLength, scaled } from "../exact/dyadic";
import { exactPoint } from "../exact/homogeneous";
import { minus } from "../exact/vectors";
import type { Planes } from "../exact/planes";
import { offset, DoubleDouble, DOUBLE_DOUBLE_ERROR } from "../exact/double-double";
import { FILL_MARGINS } from "./fill-margins";
import { type Frame, inFrame, normalized } from "./frames";

/** An entry of a frame, as a share of the largest, is cut off this many bits after the point. */
const FRAME_BITS = 400;
/** Double-double arithmetic is not worth having if its error is more than this share of the largest value. */
const USEFUL = 2 ** -35;
const USEFUL_IN_DOUBLES = 2 ** -43;

const [x, y, z, term, sum] = Array.from({ length: 5 }, () => new DoubleDouble());

export function fillExactly(planes: Planes, frame: Frame, ids: Int32Array, out: readonly Float64Array[]): number {
  const reference = planes.exact(ids[0]);
  const values: bigint[] = [];
  for (const id of ids) values.push(...inFrame(minus(planes.exact(id), reference), frame));
  normalized(values).forEach((value, i) => (out[i % 3][Math.floor(i / 3)] = value));
  return FILL_MARGINS.rounding;
}

/** In double-double arithmetic, which is quicker. Returns NaN if that is not precise enough. */
export function fillClosely(planes: Planes, frame: Frame, ids: Int32Array, out: readonly Float64Array[]): number {
  if (!planes.filtered) return NaN;
  const axes = seenFrom(planes, ids[0], frame);
  let [slopeSize, heightSize] = [0, 0];
  for (let i = 0; i < ids.length; i++) {
    heightSize = Math.max(heightSize, offset(planes, ids[0], ids[i], x, y, z));
    slopeSize = Math.max(slopeSize, Math.abs(x.high), Math.abs(y.high));
    for (let axis = 0; axis < 3; axis++) {
      sum.products(x, axes[3 * axis], 1, y, axes[3 * axis + 1]).add(term.product(z, axes[3 * axis + 2]), 1);
      out[axis][i] = sum.high;
    }
  }
  return rescale(planes, out, FILL_MARGINS.doubleDouble * termSizes(axes, slopeSize, heightSize), USEFUL);
}

/** The same in plain doubles, which is quicker still. */
export function fillRoughly(planes: Planes, frame: Frame, ids: Int32Array, out: readonly Float64Array[]): number {
  if (!planes.filtered) return NaN;
  const { xy, w, lifted } = planes;
  const first = ids[0];
  const axes = seenFrom(planes, first, frame);
  const [ux, uy, uz, vx, vy, vz, wx, wy, wz] = axes.map(({ high }) => high);
  const [us, vs, ws] = out;
  let [slopeSize, heightSize] = [0, 0];
  for (let i = 0; i < ids.length; i++) {
    const dx = xy[2 * ids[i]] - xy[2 * first];
    const dy = xy[2 * ids[i] + 1] - xy[2 * first + 1];
    const square = lifted * (dx * dx + dy * dy);
    const weight = w ? w[first] - w[ids[i]] : 0;
    us[i] = dx * ux + dy * uy + (square + weight) * uz;
    vs[i] = dx * vx + dy * vy + (square + weight) * vz;
    ws[i] = dx * wx + dy * wy + (square + weight) * wz;
    heightSize = Math.max(heightSize, square + Math.abs(weight));
    slopeSize = Math.max(slopeSize, Math.abs(dx), Math.abs(dy));
  }
  return rescale(planes, out, FILL_MARGINS.double * termSizes(axes, slopeSize, heightSize), USEFUL_IN_DOUBLES);
}

function termSizes(axes: readonly DoubleDouble[], slopeSize: number, heightSize: number): number {
  // Cutting an entry off loses under 2^−FRAME_BITS, so each entry is counted as at least that over the relative error.
  const least = 2 ** (1 - FRAME_BITS) / DOUBLE_DOUBLE_ERROR;
  return axes.reduce(
    (total, { high }, i) => total + (i % 3 < 2 ? slopeSize : heightSize) * (Math.abs(high) + least),
    0,
  );
}

/** Brings the largest value to about 1, and returns the error then; or NaN if it is more than a useful share. */
function rescale({ sign }: Planes, out: readonly Float64Array[], error: number, useful: number): number {
  let largest = 0;
  for (const column of out) for (let i = 0; i < column.length; i++) largest = Math.max(largest, Math.abs(column[i]));
  if (!(error < useful * largest)) return NaN;
  const factor = sign * 2 ** -Math.ceil(Math.log2(largest));
  for (const column of out) for (let i = 0; i < column.length; i++) column[i] *= factor;
  return FILL_MARGINS.rounding + error * Math.abs(factor);
}

/** The frame's points (X, Y, W), from a site and in the units of `xy`, as what multiplies the x, y and z of `offset`. */
function seenFrom({ coordinates, lifted, unit, scale }: Planes, site: number, frame: Frame): DoubleDouble[] {
  const [siteX, siteY] = exactPoint(lifted * coordinates[2 * site], lifted * coordinates[2 * site + 1], unit);
  const [grow, shrink] = [unit - scale, scale - unit].map((shift) => BigInt(Math.max(shift, 0)));
  const values = frame.flatMap(([X, Y, W]) => [
    (2n * (siteX * W - X)) << grow,
    (2n * (siteY * W - Y)) << grow,
    W << shrink,
  ]);
  const shift = BigInt(FRAME_BITS - roughBitLength(values.reduce((all, value) => all | abs(value), 0n)));
  return values.map((value) => {
    const whole = value << shift;
    const high = Number(whole);
    return new DoubleDouble().sum(scaled(high, -FRAME_BITS), scaled(Number(whole - BigInt(high)), -FRAME_BITS));
  });
}
