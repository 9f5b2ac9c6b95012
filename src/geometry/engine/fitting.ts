// Sites that lie close to one circle have all their vertices in a speck at its centre. Sites close to one line have them
// all far away, on either side. The half cube is then put where the vertices are, and stretched until the slopes and the
// heights of the planes vary alike over it. The choice affects speed alone.
import { abs, roughBitLength } from "../exact/dyadic";
import { directionOf, meet } from "../exact/homogeneous";
import type { Planes } from "../exact/planes";
import { cross, dot, minus, mix, type Triple } from "../exact/vectors";
import type { Frame } from "./frames";

/** The sites are close to a curve when their spread across it is this many bits below their spread along it. */
const FLAT_BITS = 12;

/** Two directions, as long as the part of the plane that matters, and its middle; or undefined for ordinary sites. */
export function fittedFrame(planes: Planes, sample: readonly number[]): Frame | undefined {
  const differences = fromOutermost(planes, sample);
  const [across, along, middle] = axesOf(differences);
  const spreads = [across, along, middle].map((axis) => spreadAt(axis, differences));
  if (spreads.includes(0n)) return undefined;

  const [acrossBits, alongBits, heightBits] = spreads.map(roughBitLength);
  const nearLine = alongBits - acrossBits >= FLAT_BITS;
  // The planes of sites on a circle all have one height at its centre.
  const nearCircle = planes.lifted && alongBits + roughBitLength(middle[2]) - heightBits >= FLAT_BITS;
  if (!nearLine && !nearCircle) return undefined;

  const mostBits = Math.max(alongBits, heightBits);
  const stretched = (axis: Triple, bits: number): Triple => mix(1n << BigInt(mostBits - bits), axis, 0n, axis);
  return [stretched(across, acrossBits), stretched(along, alongBits), stretched(middle, heightBits)];
}

/** The sample's planes, each less the plane of a site at the sample's edge: the one furthest from the first. */
function fromOutermost(planes: Planes, sample: readonly number[]): Triple[] {
  const fromFirst = sample.map((site) => planes.bisector(sample[0], site));
  const outermost = greatest(fromFirst, squaredSlope);
  return fromFirst.map((plane) => minus(plane, outermost));
}

/** From three sites that lie far apart: the directions across and along their longest side, and their vertex. */
function axesOf(differences: readonly Triple[]): Frame {
  const second = greatest(differences, squaredSlope);
  const third = greatest(differences, (plane) => cross(second, plane)[2]);
  const along: Triple = [second[0], second[1], 0n];
  return [directionOf(along), along, meet(second, third)];
}

/** How much the planes differ at a point, or in their slopes along a direction. */
function spreadAt(axis: Triple, differences: readonly Triple[]): bigint {
  const valueOf = (plane: Triple): bigint => dot(plane, axis);
  return abs(valueOf(greatest(differences, valueOf)));
}

const squaredSlope = ([x, y]: Triple): bigint => x * x + y * y;

/** The plane for which a value is greatest in size. */
function greatest(planes: readonly Triple[], valueOf: (plane: Triple) => bigint): Triple {
  return planes.reduce((best, plane) => (abs(valueOf(plane)) > abs(valueOf(best)) ? plane : best));
}
