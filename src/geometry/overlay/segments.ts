// Segments between points in floating point, exact tests on them, and an index of them.
import Flatbush from "flatbush";
import { orient2d } from "robust-predicates";
import { signOf } from "../exact/dyadic";
import { exactPoint } from "../exact/homogeneous";
import { cross, dot } from "../exact/vectors";
import type { Box, Point } from "../types";

/** Not closed: its first corner is not repeated. */
export type Ring = readonly Point[];
/** A counter-clockwise outline, and then any clockwise holes. */
export type Polygon = readonly Ring[];

/** The winding number on its left is `weight` more than that on its right. */
export interface Segment {
  readonly from: Point;
  readonly to: Point;
  readonly weight: number;
}

/** Fewer segments than this are searched one by one. */
const FEW = 48;
/** With coordinates no smaller than this, a product of two differences cannot underflow. */
const LEAST_SAFE = 2 ** -400;

export const samePoint = (a: Point, b: Point): boolean => a[0] === b[0] && a[1] === b[1];
export const comparePoints = (a: Point, b: Point): number => a[0] - b[0] || a[1] - b[1];

const isSafe = ([x, y]: Point): boolean =>
  (x === 0 || Math.abs(x) > LEAST_SAFE) && (y === 0 || Math.abs(y) > LEAST_SAFE);

/** Exactly: 1 if c is to the left of the way from a to b, −1 if to the right, and 0 if it is on that line. */
export function turn(a: Point, b: Point, c: Point): number {
  if (samePoint(a, c) || samePoint(b, c)) return 0;
  const value = orient2d(a[0], a[1], c[0], c[1], b[0], b[1]);
  const size = Math.abs(value);
  if (size < Infinity && (size > LEAST_SAFE || (isSafe(a) && isSafe(b) && isSafe(c)))) return Math.sign(value);
  const [p, q, r] = [a, b, c].map(([x, y]) => exactPoint(x, y, 0));
  return signOf(dot(cross(p, q), r));
}

export function sidesOf(ring: Ring, weight = 1): Segment[] {
  return ring.map((from, i) => ({ from, to: ring[(i + 1) % ring.length], weight }));
}

export function boxOf({ from, to }: Pick<Segment, "from" | "to">): Box {
  return [Math.min(from[0], to[0]), Math.min(from[1], to[1]), Math.max(from[0], to[0]), Math.max(from[1], to[1])];
}

export function boxOfRing(ring: Ring): Box {
  let [x0, y0, x1, y1] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of ring) {
    if (x < x0) x0 = x;
    if (x > x1) x1 = x;
    if (y < y0) y0 = y;
    if (y > y1) y1 = y;
  }
  return [x0, y0, x1, y1];
}

/** 1 for a simple ring that runs counter-clockwise, and −1 for one that runs clockwise. */
export function turnOfRing(ring: Ring): number {
  const least = ring.reduce((best, corner, i) => (comparePoints(corner, ring[best]) < 0 ? i : best), 0);
  return turn(ring[(least + ring.length - 1) % ring.length], ring[least], ring[(least + 1) % ring.length]);
}

export class SegmentIndex {
  private readonly tree: Flatbush | undefined;

  constructor(readonly segments: readonly Segment[]) {
    if (segments.length < FEW) return;
    this.tree = new Flatbush(segments.length);
    for (const segment of segments) this.tree.add(...boxOf(segment));
    this.tree.finish();
  }

  /** The segments whose own boxes meet a closed box. */
  near([x0, y0, x1, y1]: Box): Segment[] {
    return (
      this.tree?.search(x0, y0, x1, y1).map((number) => this.segments[number]) ??
      this.segments.filter(
        ({ from, to }) =>
          (from[0] >= x0 || to[0] >= x0) &&
          (from[0] <= x1 || to[0] <= x1) &&
          (from[1] >= y0 || to[1] >= y0) &&
          (from[1] <= y1 || to[1] <= y1),
      )
    );
  }
}
