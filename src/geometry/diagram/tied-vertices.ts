// Vertices in exact arithmetic, however many planes tie there: where an edge ends, and which edges leave the vertex
// at that end. The edges that leave a vertex are called its spokes.
import type { Duplicates } from "../exact/duplicates";
import type { Planes } from "../exact/planes";
import { NONE } from "../types";
import { convexTiedEdges, slopeChart, type TiedEdge, turningTiedEdges } from "./tied-edges";

/** Three planes of a vertex, counter-clockwise. */
export type VertexName = readonly [number, number, number];

/** A vertex: all the planes through it, and how many of their sites are among the k. */
export interface TiedVertex {
  readonly planes: readonly number[];
  readonly rank: number;
}

/** The vertex at which an edge from `start` meets the first of the candidates, or undefined if it meets none. */
export function edgeEnd(
  planes: Planes,
  { copies }: Duplicates,
  edge: TiedEdge,
  start: VertexName,
  candidates: ArrayLike<number>,
): TiedVertex | undefined {
  const a = edge.planes[0];
  const b = edge.planes[edge.planes.length - 1];
  let best = NONE;
  let bestFall = 0;
  let tied: number[] = [];
  let rank = 0;
  for (let i = 0; i < candidates.length; i++) {
    const plane = candidates[i];
    const fall = plane === a || plane === b ? 0 : planes.orient(a, b, plane);
    // Only a falling plane that starts above the edge, or a rising one that starts below, will cross it.
    if (fall === 0 || planes.lift(start[0], start[1], start[2], plane) !== fall) continue;
    const lateness = best === NONE ? -1 : fall * bestFall * planes.lift(a, b, best, plane);
    if (lateness > 0) continue;
    if (lateness < 0) {
      best = plane;
      bestFall = fall;
      tied = edge.planes.slice();
      rank = edge.rank;
    }
    tied.push(plane);
    if (fall < 0) rank += copies[plane];
  }
  return best === NONE ? undefined : { planes: tied, rank };
}

/** Whether the slopes of some planes lie on one line, so that they meet in no vertex. */
export function areCollinear(planes: Planes, some: Int32Array | readonly number[]): boolean {
  const other = some.find((plane) => planes.compareSlopes(plane, some[0]) !== 0);
  return other === undefined || some.every((plane) => planes.orient(some[0], other, plane) === 0);
}

/** The two least planes and the least that is not collinear with them: the same whichever edge led to the vertex. */
export function nameOf(planes: Planes, tied: readonly number[]): VertexName {
  let [a, b, c] = [Infinity, Infinity, Infinity];
  for (const plane of tied) {
    if (plane < b) b = plane < a ? a : plane;
    if (plane < a) a = plane;
  }
  let turn = 0;
  for (const plane of tied) {
    const side = plane > b && plane < c ? planes.orient(a, b, plane) : 0;
    if (side === 0) continue;
    c = plane;
    turn = side;
  }
  if (turn === 0) throw new Error("The planes of a vertex are collinear.");
  return turn > 0 ? [a, b, c] : [a, c, b];
}

/** The edges that leave a vertex, counter-clockwise. */
export function spokesOf(planes: Planes, duplicates: Duplicates, tie: TiedVertex): TiedEdge[] {
  const chart = slopeChart(planes);
  return planes.convex || tie.planes.length === 3
    ? convexTiedEdges(tie.planes, tie.rank, chart, duplicates)
    : [...turningTiedEdges(tie.planes, tie.rank, chart, duplicates)];
}

/** The planes through a vertex that are lowest on none of its spokes. Planes in convex position are never hidden. */
export function hiddenPlanesOf(planes: Planes, tie: TiedVertex, spokes: readonly TiedEdge[]): number[] {
  if (planes.convex) return [];
  const named = new Set(spokes.map((spoke) => spoke.planes[0]));
  return tie.planes.filter((plane) => !named.has(plane));
}
