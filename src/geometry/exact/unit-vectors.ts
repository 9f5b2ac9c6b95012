// Places on the sphere as vectors in floating point, for measuring and drawing. The z axis points to the North Pole,
// and the x axis to longitude 0 on the equator.
import type { Point } from "../types";

export type Vector3 = readonly [x: number, y: number, z: number];

/** The Earth's mean radius, in km. */
export const EARTH_RADIUS = 6371.0088;
export const RADIANS = Math.PI / 180;

export function dot3(a: Vector3, b: Vector3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross3(a: Vector3, b: Vector3): Vector3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** s·a + t·b. */
export function mix3(s: number, a: Vector3, t: number, b: Vector3): Vector3 {
  return [s * a[0] + t * b[0], s * a[1] + t * b[1], s * a[2] + t * b[2]];
}

export function length3(a: Vector3): number {
  return Math.sqrt(dot3(a, a));
}

/** With a negative `length`, the vector points the other way. */
export function withLength(a: Vector3, length = 1): Vector3 {
  const factor = length / length3(a);
  return [factor * a[0], factor * a[1], factor * a[2]];
}

/** The angle between two unit vectors, in radians. Its error is a few ε, however small or large it is. */
export function angleBetween(a: Vector3, b: Vector3): number {
  return 2 * Math.atan2(length3(mix3(1, a, -1, b)), length3(mix3(1, a, 1, b)));
}

export function vectorOf([longitude, latitude]: Point): Vector3 {
  const across = Math.cos(RADIANS * latitude);
  return [across * Math.cos(RADIANS * longitude), across * Math.sin(RADIANS * longitude), Math.sin(RADIANS * latitude)];
}

/** Longitude from −180 to 180, and latitude. The vector may have any length. */
export function degreesOf([x, y, z]: Vector3): Point {
  return [Math.atan2(y + 0, x + 0) / RADIANS, Math.atan2(z + 0, Math.sqrt(x * x + y * y)) / RADIANS];
}
