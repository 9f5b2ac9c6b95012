// Exact lines and points in a cell's own coordinates.
import { abs, lowestBit, roughBitLength, toInteger } from "../exact/dyadic";
import type { Triple } from "../exact/vectors";
import { mix } from "../exact/vectors";
import { cross } from "../exact/vectors";
import { dot } from "../exact/vectors";

/** The exact points that are (1, 0, 0), (0, 1, 0) and (0, 0, 1) in a cell's homogeneous coordinates. */
export type Frame = readonly [Triple, Triple, Triple];

/** Where two lines cross, as homogeneous doubles. For the edges (a, b) and (a, c), counter-clockwise, the sign is right. */
export function crossingIn(frame: Frame, one: Triple, other: Triple): number[] {
  return normalized(cross(inFrame(one, frame), inFrame(other, frame)));
}

/** The line on which a cell's u (axis 0) or v has this value. */
export function gridLine(frame: Frame, axis: number, value: number): Triple {
  const unit = Math.min(0, lowestBit(value));
  return cross(mix(toInteger(value, unit), frame[axis], 1n << BigInt(-unit), frame[2]), frame[1 - axis]);
}

/** The frame of a cell, from its parent's and the six numbers of its map to that. */
export function innerFrame([uAxis, vAxis, middle]: Frame, map: Float64Array): Frame {
  // The numbers of a map are short binary fractions.
  let one = 2;
  for (let i = 0; i < 6; i++) while (!Number.isInteger(map[i] * one)) one *= 2;
  const whole = (i: number): bigint => BigInt(map[i] * one);
  return [
    mix(whole(0), uAxis, whole(3), vAxis),
    mix(whole(1), uAxis, whole(4), vAxis),
    mix(BigInt(one), middle, 1n, mix(whole(2), uAxis, whole(5), vAxis)),
  ];
}

export function inFrame(plane: Triple, frame: Frame): Triple {
  return [dot(plane, frame[0]), dot(plane, frame[1]), dot(plane, frame[2])];
}

/** The values over one power of two, which brings the largest of them to between 1/16 and 1. */
export function normalized(values: readonly bigint[]): number[] {
  const bits = roughBitLength(values.reduce((all, value) => all | abs(value), 0n));
  const dropped = Math.max(0, bits - 900);
  const factor = 2 ** (dropped - bits);
  return values.map((value) => Number(dropped ? value >> BigInt(dropped) : value) * factor);
}
