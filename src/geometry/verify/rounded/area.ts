// Polygons with holes in floating point: what they hold, and where their sides cut a segment.
import Flatbush from "flatbush";
import { between, distanceToSegment, ringOfBox, signedArea } from "../../boxes";
import { hullOf } from "../../search/chains";
import type { Box, Point } from "../../types";

/** The outer ring, and then any holes. */
type Rings = readonly (readonly Point[])[];
export type Segment = readonly [from: Point, to: Point];
export type Interval = readonly [low: number, high: number];

export interface Side {
  readonly from: Point;
  readonly to: Point;
  /** 1 if its polygon lies to the left, and −1 if to the right. */
  readonly inward: number;
  readonly polygon: number;
}

/** An area with more sides than this searches them through an index. */
const FEW_SIDES = 32;

const leftOf = (from: Point, to: Point, point: Point): number =>
  (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0]);

const compare = (a: Point, b: Point): number => a[0] - b[0] || a[1] - b[1];

export const distance = (from: Point, to: Point): number => Math.hypot(to[0] - from[0], to[1] - from[1]);

export function perimeterOf(ring: readonly Point[]): number {
  let sum = 0;
  for (let i = 0, from = ring[ring.length - 1]; i < ring.length; from = ring[i++])
    sum += Math.sqrt((ring[i][0] - from[0]) ** 2 + (ring[i][1] - from[1]) ** 2);
  return sum;
}

/** 1 if a ring goes once round counter-clockwise and never turns right, −1 for the mirror image, and otherwise 0. */
export function convexWay(ring: readonly Point[]): number {
  let [left, right, leastCorners] = [false, false, 0];
  for (let i = 0, before = ring[ring.length - 1]; i < ring.length; before = ring[i++]) {
    const after = ring[i + 1 < ring.length ? i + 1 : 0];
    const turn = leftOf(before, ring[i], after);
    left ||= turn > 0;
    right ||= turn < 0;
    if (compare(ring[i], before) < 0 && compare(ring[i], after) < 0) leastCorners++;
  }
  return leastCorners === 1 ? Number(left) - Number(right) : 0;
}

/** The least box around some rings. */
export function boundsOfRings(rings: Iterable<readonly Point[]>): Box {
  const box: [number, number, number, number] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const ring of rings) {
    for (const corner of ring) {
      box[0] = Math.min(box[0], corner[0]);
      box[1] = Math.min(box[1], corner[1]);
      box[2] = Math.max(box[2], corner[0]);
      box[3] = Math.max(box[3], corner[1]);
    }
  }
  return box;
}

/** The least box around a segment, with a margin. */
export function boxAround([[ax, ay], [bx, by]]: Segment, margin: number): Box {
  return [Math.min(ax, bx) - margin, Math.min(ay, by) - margin, Math.max(ax, bx) + margin, Math.max(ay, by) + margin];
}

/** The segment moved this far to its left. */
export function shifted([from, to]: Segment, offset: number): Segment {
  const scale = offset / distance(from, to);
  const moved = ([x, y]: Point): Point => [x - scale * (to[1] - from[1]), y + scale * (to[0] - from[0])];
  return [moved(from), moved(to)];
}

export function convexHull(points: readonly Point[]): Point[] {
  return hullOf(points.toSorted(compare), leftOf);
}

/** The union of some polygons. */
export class Area {
  readonly sides: readonly Side[];
  readonly bounds: Box;
  private readonly index: Flatbush | undefined;

  constructor(readonly polygons: readonly Rings[]) {
    this.sides = polygons.flatMap((rings, polygon) =>
      rings.flatMap((ring, number) => {
        const inward = signedArea(ring) > 0 === (number === 0) ? 1 : -1;
        return ring.map((from, i) => ({ from, to: ring[(i + 1) % ring.length], inward, polygon }));
      }),
    );
    this.bounds = boundsOfRings(polygons.map(([ring]) => ring));
    if (this.sides.length <= FEW_SIDES) return;
    this.index = new Flatbush(this.sides.length);
    for (const { from, to } of this.sides) this.index.add(...boxAround([from, to], 0));
    this.index.finish();
  }

  static ofBox(box: Box): Area {
    return new Area([[ringOfBox(box)]]);
  }

  /** Sides that include all those that meet a box. */
  sidesNear(box: Box): readonly Side[] {
    return this.index?.search(...box).map((side) => this.sides[side]) ?? this.sides;
  }

  /** Whether a point is more than this far inside. With a negative depth, it may be that far outside. */
  holds(point: Point, depth: number): boolean {
    const reach = Math.abs(depth);
    const near = this.sidesNear(boxAround([point, point], reach));
    if (near.some(({ from, to }) => distanceToSegment(point, from, to) <= reach)) return depth < 0;
    const inside = new Set<number>();
    for (const { from, to, polygon } of this.sidesNear([...point, Infinity, point[1]])) {
      const crosses = from[1] > point[1] !== to[1] > point[1] && leftOf(from, to, point) > 0 === to[1] > from[1];
      if (crosses && !inside.delete(polygon)) inside.add(polygon);
    }
    return inside.size > 0;
  }
}

/** The pieces into which the sides of some areas cut a segment, longest first. */
export function piecesOf([start, end]: Segment, areas: readonly Area[]): Segment[] {
  const cuts = [0, 1];
  const box = boxAround([start, end], 0);
  for (const area of areas) {
    for (const { from, to } of area.sidesNear(box)) {
      if (leftOf(start, end, from) > 0 === leftOf(start, end, to) > 0) continue;
      const share = leftOf(from, to, start) / (leftOf(from, to, start) - leftOf(from, to, end));
      if (share > 0 && share < 1) cuts.push(share);
    }
  }
  cuts.sort((a, b) => a - b);
  return cuts
    .slice(1)
    .map((cut, i): Interval => [cuts[i], cut])
    .sort((a, b) => b[1] - b[0] - (a[1] - a[0]))
    .map(([low, high]) => [between(start, end, low), between(start, end, high)]);
}

export const midpointOf = ([from, to]: Segment): Point => between(from, to, 0.5);
