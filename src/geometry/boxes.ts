// Boxes and polygons in floating point, for framing and measuring. Nothing combinatorial rests on these.
import type { Box, Point } from "./types";

/** The least box around flat coordinates. */
export function boundsOf(coordinates: ArrayLike<number>): Box {
  let [x0, y0, x1, y1] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < coordinates.length; i += 2) {
    x0 = Math.min(x0, coordinates[i]);
    x1 = Math.max(x1, coordinates[i]);
    y0 = Math.min(y0, coordinates[i + 1]);
    y1 = Math.max(y1, coordinates[i + 1]);
  }
  return [x0, y0, x1, y1];
}

/** The nearest finite double. */
export const finite = (value: number): number => Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, value));

/** The box with a margin of this share of its longer side. The result has area, even if the box is a point. */
export function padded([x0, y0, x1, y1]: Box, share: number): Box {
  const size = Math.max(Math.abs(x0), Math.abs(y0), Math.abs(x1), Math.abs(y1));
  const half = Math.max(x1 / 2 - x0 / 2, y1 / 2 - y0 / 2);
  const margin = half > 0 ? Math.max(2 * share * half, 4 * Number.EPSILON * size, Number.MIN_VALUE) : size || 1;
  return [finite(x0 - margin), finite(y0 - margin), finite(x1 + margin), finite(y1 + margin)];
}

export function contains(box: Box, x: number, y: number): boolean {
  return x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3];
}

export function middleOf([x0, y0, x1, y1]: Box): Point {
  // Halves of the least doubles are rounded, perhaps out of the box.
  return [Math.max(x0, Math.min(x1, x0 / 2 + x1 / 2)), Math.max(y0, Math.min(y1, y0 / 2 + y1 / 2))];
}

export function covers(box: Box, part: Box): boolean {
  return contains(box, part[0], part[1]) && contains(box, part[2], part[3]);
}

/** The part of a box that is within a window, or all of it without one; unless that has no area. */
export function overlapOf(box: Box, window: Box = box): Box | undefined {
  const [x0, y0] = [Math.max(box[0], window[0]), Math.max(box[1], window[1])];
  const [x1, y1] = [Math.min(box[2], window[2]), Math.min(box[3], window[3])];
  return x0 < x1 && y0 < y1 ? [x0, y0, x1, y1] : undefined;
}

/** Its corners, counter-clockwise from the lower left. */
export function ringOfBox([x0, y0, x1, y1]: Box): Point[] {
  // prettier-ignore
  return [[x0, y0], [x1, y0], [x1, y1], [x0, y1]];
}

/** Rings as one shape: each is reached from the first corner, and left the same way. */
export function joined(rings: readonly (readonly Point[])[]): Point[] {
  const filled = rings.filter((ring) => ring.length > 2);
  return filled.flatMap((ring, i) => (i === 0 ? ring : [filled[0][0], ...ring, ring[0]]));
}

export function pointOf(coordinates: ArrayLike<number>, index: number): Point {
  return [coordinates[2 * index], coordinates[2 * index + 1]];
}

/** Positive for a counter-clockwise polygon. */
export function signedArea(corners: readonly Point[]): number {
  const [[x, y]] = corners;
  let twice = 0;
  for (let i = 2; i < corners.length; i++) {
    twice += (corners[i - 1][0] - x) * (corners[i][1] - y) - (corners[i][0] - x) * (corners[i - 1][1] - y);
  }
  return twice / 2;
}

/** The part of a convex polygon where a linear function is not negative. */
export function clipPolygon(corners: readonly Point[], value: (point: Point) => number): Point[] {
  const result: Point[] = [];
  const values = corners.map(value);
  corners.forEach((corner, i) => {
    const j = (i + 1) % corners.length;
    if (values[i] >= 0) result.push(corner);
    if (Math.sign(values[i]) * Math.sign(values[j]) < 0)
      result.push(between(corner, corners[j], values[i] / (values[i] - values[j])));
  });
  return result;
}

export function between(from: Point, to: Point, share: number): Point {
  return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
}

export function distanceToSegment([x, y]: Point, from: Point, to: Point): number {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const along =
    (((x - from[0]) / length) * (to[0] - from[0])) / length + (((y - from[1]) / length) * (to[1] - from[1])) / length;
  const [nearX, nearY] = between(from, to, Math.max(0, Math.min(1, along || 0)));
  return Math.hypot(x - nearX, y - nearY);
}

export function meanOf(points: readonly Point[]): Point {
  return points.reduce<Point>(([x, y], point) => [x + point[0] / points.length, y + point[1] / points.length], [0, 0]);
}
