// The level problem one dimension down. Given planes that tie at a point, of whose sites `rank` are to be taken, the
// edges that leave the point are the lines through two slopes with the right number of slopes on their left.
// The same question, in another chart, gives the rays at infinity and the diagram of collinear sites.
import quickselect from "quickselect";
import type { Duplicates } from "../exact/duplicates";
import type { Planes } from "../exact/planes";
import { NONE } from "../types";

/** An edge: planes that tie along it. Its left region takes their first `rank` sites, its right region their last. */
export interface TiedEdge {
  readonly planes: readonly number[];
  readonly rank: number;
}

/** Planes seen as points in two dimensions. */
export interface Chart {
  /** Lexicographic order. */
  compare(a: number, b: number): number;
  orient(a: number, b: number, c: number): number;
}

export function slopeChart(planes: Planes): Chart {
  return { compare: (a, b) => planes.compareSlopes(a, b), orient: (a, b, c) => planes.orient(a, b, c) };
}

export function reversed({ planes, rank }: TiedEdge): TiedEdge {
  return { planes: [...planes].reverse(), rank };
}

/** The edges that leave a tie of planes whose slopes are in strictly convex position, counter-clockwise, in O(m log m). */
export function convexTiedEdges(
  points: readonly number[],
  rank: number,
  chart: Chart,
  { copies }: Duplicates,
): TiedEdge[] {
  const corner = points.reduce((a, b) => (chart.compare(a, b) < 0 ? a : b));
  const ring = points.filter((point) => point !== corner).sort((a, b) => chart.orient(corner, b, a));
  ring.unshift(corner);
  const at = (i: number): number => ring[i % ring.length];

  // The chord from j back to i is an edge when the rank falls beyond the sites between them, but short of both ends.
  const edges: TiedEdge[] = [];
  for (let i = 0, j = 1, between = 0; i < ring.length;) {
    if (between < rank && rank < between + copies[at(i)] + copies[at(j)]) {
      edges.push({ planes: [at(j), at(i)], rank: rank - between });
    }
    if (j < i + ring.length - 1 && between + copies[at(j)] < rank) {
      between += copies[at(j++)];
    } else if (++i === j) j++;
    else between -= copies[at(i)];
  }
  return edges;
}

/** The same for any slopes. A line turns about the point of that rank; each step costs O(m). */
export function* turningTiedEdges(
  points: Iterable<number>,
  rank: number,
  chart: Chart,
  duplicates: Duplicates,
): Generator<TiedEdge> {
  const all = [...points];
  const { copies } = duplicates;
  const sites: number[] = [];
  for (const point of all) for (let copy = Math.min(copies[point], rank); copy > 0; copy--) sites.push(point);
  quickselect(sites, rank - 1, 0, sites.length - 1, (a, b) => chart.compare(a, b));
  let pivot = sites[rank - 1];
  // The line starts all but vertical, with the lesser points on its left. A side is 1 for left and −1 for right.
  const sides = Int8Array.from(all, (point) => chart.compare(pivot, point));
  let line: number[] = [];
  let start: readonly [number, number] | undefined;

  for (;;) {
    const hit = firstHit(all, sides, pivot, chart);
    if (hit === NONE && line.length === 0) return;
    // With every point on the line, it next meets them after half a turn.
    const ends = hit === NONE ? [line[line.length - 1], line[0]] : [pivot, all[hit]];
    const [from, to] = hit !== NONE && sides[hit] < 0 ? ends.reverse() : ends;
    let left = 0;
    line = [];
    all.forEach((point, i) => {
      sides[i] = point === from || point === to ? 0 : chart.orient(from, to, point);
      if (sides[i] > 0) left += copies[point];
      else if (sides[i] === 0) line.push(point);
    });
    const direction = chart.compare(to, from);
    line.sort((a, b) => direction * chart.compare(a, b));

    if (start?.[0] === line[0] && start[1] === line[line.length - 1]) return;
    start ??= [line[0], line[line.length - 1]];
    if (rank - left < duplicates.total(line)) yield { planes: line, rank: rank - left };

    // As the line turns on, the points behind the new pivot come to lie on its left.
    for (let i = 0; left < rank; i++) left += copies[(pivot = line[i])];
    if (line.length < all.length) {
      all.forEach((point, i) => (sides[i] ||= direction * chart.compare(pivot, point)));
    }
  }
}

/** The index of the point that a line first meets as it turns counter-clockwise about the pivot. */
function firstHit(points: readonly number[], sides: Int8Array, pivot: number, chart: Chart): number {
  let hit = NONE;
  for (let i = 0; i < points.length; i++) {
    if (sides[i] === 0) continue;
    if (hit === NONE || sides[i] * sides[hit] * chart.orient(pivot, points[i], points[hit]) > 0) hit = i;
  }
  return hit;
}

/** The parallel edges among planes whose slopes lie on one line, not all at one point. Each is left of the one before. */
export function parallelTiedEdges(
  planes: Planes,
  duplicates: Duplicates,
  group: readonly number[],
  rank: number,
): TiedEdge[] {
  // Along one axis the planes are lines, which the chart places by slope and height.
  const axis = group.some((plane) => planes.compareSlope(plane, group[0], 0) !== 0) ? 0 : 1;
  const slope = (a: number, b: number): number => planes.compareSlope(a, b, axis);
  const chart: Chart = {
    compare: (a, b) => slope(a, b) || planes.compareParallel(a, b),
    orient: (a, b, c) => planes.orientAlong(axis, a, b, c),
  };
  const cycle = planes.convex
    ? convexTiedEdges(group, rank, chart, duplicates)
    : [...turningTiedEdges(group, rank, chart, duplicates)];
  // Half of the turn lies beyond infinity.
  const real = cycle.map(({ planes: line }) => slope(line[0], line[line.length - 1]) > 0);
  const first = real.findIndex((isReal, i) => isReal && !real.at(i - 1));
  return [...cycle.slice(first), ...cycle.slice(0, first)].slice(0, real.filter(Boolean).length);
}

/** The lowest site of an edge's first plane that its left region has and its right region lacks. */
export function leftSite({ planes, rank }: TiedEdge, duplicates: Duplicates): number {
  const others = duplicates.total(planes) - duplicates.copies[planes[0]];
  return duplicates.sitesOf(planes[0])[Math.max(0, rank - others)];
}
