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
  const unit = Math.min(...map.map(lowestBit));
  const [uu, uv, u0, vu, vv, v0] = Array.from(map, (value) => toInteger(value, unit));
  return [
    mix(uu, uAxis, vu, vAxis),
    mix(uv, uAxis, vv, vAxis),
    mix(1n << BigInt(-unit), middle, 1n, mix(u0, uAxis, v0, vAxis)),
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
