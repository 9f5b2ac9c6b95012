// Vertices in the wrong place. One such vertex spoils every edge at it, so it is reported once and moved to where it
// belongs, and the rest of the claim is judged with it there.
import { pointText } from "../../errors";
import type { Point } from "../../types";
import type { ClaimedEdge, EdgesClaim } from "../claims/claim";
import { named } from "../claims/failures";
import { distance, type Segment } from "./area";
import type { Comparison } from "./comparison";
import type { Frame } from "./frame";
import { isAllOf } from "./lines";
import type { TrueVertex } from "./trace";
import { type TrueDiagram, type TrueEdge, verticesOf } from "./true-diagram";

/** A claim with more doubtful points than this is wrong throughout, and the rest are left to its edges' failures. */
const MOST_SUSPECTS = 2000;

export const finiteEnds = ({ from, to }: ClaimedEdge): Point[] => [from, to].filter((end) => end !== undefined);

/** The claim with each of its points replaced. */
export function withPoints(claim: EdgesClaim, replace: (point: Point) => Point): EdgesClaim {
  const { vertices, edges } = claim;
  return {
    ...claim,
    vertices: vertices && { ...vertices, points: vertices.points.map(replace) },
    edges: edges?.map((edge) => ({ ...edge, from: edge.from && replace(edge.from), to: edge.to && replace(edge.to) })),
  };
}

export function reportMisplaced(
  frame: Frame,
  { vertices }: EdgesClaim,
  at: Point,
  vertex: TrueVertex,
  edges: readonly ClaimedEdge[],
): void {
  const number = vertices?.points.findIndex(([x, y]) => x === at[0] && y === at[1]) ?? -1;
  const path = vertices && number >= 0 ? `${vertices.path}[${number}]` : edges[0].path;
  const place = pointText(frame.restored(vertex.at).map((value) => Number(value.toPrecision(12))));
  const message = `${number >= 0 ? `Vertex ${number}` : "A vertex"} is ${frame.lengthText(distance(at, vertex.at))} from its place: the vertex of ${named(vertex.planes)} is at ${place}.`;
  frame.report("misplaced-vertex", message, {
    at,
    sites: vertex.planes,
    circles: [[vertex.at, vertex.planes[0]]],
    segments: edges.flatMap(({ from, to }): Segment[] => (from && to ? [[from, to]] : [])),
    path,
  });
}

/** What is known of a claim before any vertex is moved. */
interface Evidence {
  readonly frame: Frame;
  readonly truth: TrueDiagram;
  readonly comparison: Comparison;
  /** Claimed edges that lie neither on true edges nor on the outline. */
  readonly strays: ReadonlySet<ClaimedEdge>;
  readonly missing: ReadonlySet<TrueEdge>;
}

/** Reports the ends of stray edges that are misplaced vertices. Returns the claim with them moved, if there are any. */
export function withVerticesPlaced(claim: EdgesClaim, evidence: Evidence): EdgesClaim | undefined {
  const moves = new Map<string, Point>();
  for (const { point, edges } of suspectsIn(claim, evidence)) {
    const vertex = intendedVertex(point, edges, evidence);
    if (!vertex) continue;
    reportMisplaced(evidence.frame, claim, point, vertex, edges);
    moves.set(String(point), vertex.at);
  }
  return moves.size > 0 ? withPoints(claim, (point) => moves.get(String(point)) ?? point) : undefined;
}

/** The ends of stray edges that are not true vertices, each with all the claimed edges at it. */
function suspectsIn(claim: EdgesClaim, { truth, strays }: Evidence): Iterable<{ point: Point; edges: ClaimedEdge[] }> {
  const suspects = new Map<string, { point: Point; edges: ClaimedEdge[] }>();
  for (const point of [...strays].flatMap(finiteEnds))
    if (suspects.size < MOST_SUSPECTS && !truth.isVertex(point)) suspects.set(String(point), { point, edges: [] });
  for (const edge of claim.edges ?? [])
    for (const key of new Set(finiteEnds(edge).map(String))) suspects.get(key)?.edges.push(edge);
  return suspects.values();
}

/** The true vertex at which a point would mend the most edges, and of several such the nearest. */
function intendedVertex(point: Point, edges: readonly ClaimedEdge[], evidence: Evidence): TrueVertex | undefined {
  const { truth, strays, missing } = evidence;
  const others = edges.map((edge) => {
    const other = finiteEnds(edge).find((end) => distance(end, point) > 0);
    // The other end may be misplaced as well.
    return other && truth.edgesAt(other).length === 0 ? (truth.verticesNear(other).at(0)?.at ?? other) : other;
  });
  // A point on a true edge, with only one neighbour, is where that edge was cut off.
  const isCutEnd = new Set(others.map(String)).size === 1 && others[0] && truth.edgesAt(point).length > 0;
  if (isCutEnd) return undefined;
  const reached = verticesOf(others.flatMap((other) => (other ? truth.edgesAt(other) : [])));
  const choices = [...new Set([...truth.verticesNear(point), ...reached])].flatMap((vertex) => {
    const away = distance(point, vertex.at);
    const laid = edges.map((edge, i) => layFrom(vertex, edge, others[i], evidence));
    const mended = edges.reduce((sum, edge, i) => sum + Number(laid[i].length > 0) - Number(!strays.has(edge)), 0);
    // An edge that should not be there at all can be laid on some true edge too, so to mend one is not enough.
    const fillsGap = others.some(
      (other, i) =>
        laid[i].some((edge) => missing.has(edge)) &&
        (!other || away < Math.min(distance(other, point), distance(other, vertex.at))),
    );
    return mended > (fillsGap ? 0 : 1) ? [{ vertex, mended, away }] : [];
  });
  return choices.sort((a, b) => b.mended - a.mended || a.away - b.away).at(0)?.vertex;
}

/** The true edges that a claimed edge would lie on if it ran from this vertex to its other end. */
function layFrom(
  { at }: TrueVertex,
  edge: ClaimedEdge,
  other: Point | undefined,
  { truth, comparison }: Evidence,
): TrueEdge[] {
  if (!edge.from || !edge.to) return comparison.unboundedFrom(at, edge.sites);
  const whole = truth.matches([at, other ?? at]).filter((match) => isAllOf([match]));
  return whole.map((match) => match.edge);
}
