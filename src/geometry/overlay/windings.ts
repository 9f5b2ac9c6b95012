// Winding numbers of closed curves, exactly. A point (x, y) stands for (x + ε, y + ε²), which is on no segment.
import { contains } from "../boxes";
import type { Box, Point } from "../types";
import { boxOf, boxOfRing, type Segment, SegmentIndex, turn } from "./segments";

/** About this many segments share a square of the grid. */
const SEGMENTS_PER_SQUARE = 16;

/** The side of a segment that a point is on, once it is moved by (ε, ε²). */
function sideOf(from: Point, to: Point, point: Point): number {
  return turn(from, to, point) || Math.sign(from[1] - to[1] || to[0] - from[0]);
}

/** How much the winding number grows on the way from one point to another. */
function growth(segments: readonly Segment[], start: Point, end: Point): number {
  const tie = Math.sign(end[1] - start[1] || start[0] - end[0]);
  let sum = 0;
  for (const { from, to, weight } of segments) {
    if ((turn(start, end, from) || tie) === (turn(start, end, to) || tie)) continue;
    sum += (weight * (sideOf(from, to, end) - sideOf(from, to, start))) / 2;
  }
  return sum;
}

export class Windings {
  readonly index: SegmentIndex;
  readonly bounds: Box;
  private readonly side: number;
  /** For each square of a grid, the last point that was asked about there. The next is reached from it. */
  private readonly known = new Map<number, { readonly at: Point; readonly winding: number }>();

  constructor(segments: readonly Segment[]) {
    this.index = new SegmentIndex(segments);
    this.bounds = boxOfRing(segments.map(({ from }) => from).concat(segments.map(({ to }) => to)));
    this.side = Math.ceil(Math.sqrt(segments.length / SEGMENTS_PER_SQUARE));
  }

  at(point: Point): number {
    if (!contains(this.bounds, ...point)) return 0;
    const square = this.row(point, 0) + this.side * this.row(point, 1);
    const start = this.known.get(square) ?? { at: [this.bounds[2], point[1]], winding: 0 };
    const winding = start.winding + growth(this.index.near(boxOf({ from: start.at, to: point })), start.at, point);
    this.known.set(square, { at: point, winding });
    return winding;
  }

  private row(point: Point, axis: number): number {
    const share = (point[axis] - this.bounds[axis]) / (this.bounds[axis + 2] - this.bounds[axis]) || 0;
    return Math.min(this.side - 1, Math.floor(share * this.side));
  }
}
