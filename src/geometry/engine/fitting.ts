// Sites that lie close to one circle or one line have all their vertices in a speck, or far away. The cells then start
// from a frame in which the slopes and the heights of the planes vary alike. The choice affects speed alone.
import { abs, roughBitLength } from "../exact/dyadic";
import { directionOf, meet } from "../exact/homogeneous";
import type { Triple } from "../exact/vectors";
import { mix } from "../exact/vectors";
import { minus } from "../exact/vectors";
import { cross } from "../exact/vectors";
import { dot } from "../exact/vectors";
import type { Planes } from "../exact/planes";
import type { Frame } from "./frames";

/** The sites are close to a curve when their spread across it is this many bits below their spread along it. */
const FLAT_BITS = 12;

/** Two directions, as long as the part of the plane that matters, and its middle; or undefined for ordinary sites. */
export function fittedFrame(planes: Planes, sample: readonly number[]): Frame | undefined {
  const greatest = (rows: readonly Triple[], size: (row: Triple) => bigint): Triple =>
    rows.reduce((best, row) => (abs(size(row)) > abs(size(best)) ? row : best));
  const length = ([x, y]: Triple): bigint => x * x + y * y;
  const fromFirst = sample.map((site) => planes.bisector(sample[0], site));
  const corner = greatest(fromFirst, length);
  const rows = fromFirst.map((row) => minus(row, corner));

  // Three planes whose slopes lie far apart, the first of them now zero, meet in the middle.
  const second = greatest(rows, length);
  const third = greatest(rows, (row) => cross(second, row)[2]);
  const middle = meet(second, third);
  const along: Triple = [second[0], second[1], 0n];
  const axes = [directionOf(along), along] as const;
  const [across, lengthwise, heights] = [...axes, middle].map((axis) =>
    abs(
      dot(
        axis,
        greatest(rows, (row) => dot(row, axis)),
      ),
    ),
  );
  if (across === 0n || heights === 0n) return undefined;

  const [acrossBits, lengthwiseBits, heightBits] = [across, lengthwise, heights].map(roughBitLength);
  const onLine = lengthwiseBits - acrossBits >= FLAT_BITS;
  const onCircle = planes.lifted && lengthwiseBits + roughBitLength(middle[2]) - heightBits >= FLAT_BITS;
  if (!onLine && !onCircle) return undefined;
  const most = Math.max(lengthwiseBits, heightBits);
  const stretched = (axis: Triple, bits: number): Triple => mix(1n << BigInt(most - bits), axis, 0n, axis);
  return [stretched(axes[0], acrossBits), stretched(axes[1], lengthwiseBits), stretched(middle, heightBits)];
}
