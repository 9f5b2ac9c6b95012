// The true edges that meet a box, found with the exact predicates and none of the constructors' code. Every connected
// piece of the diagram in a box reaches its rim. So the edges that cross the rim are found first, and each edge is then
// followed to the first site that crosses it, which gives a vertex and the edges that leave it.
import { contains, middleOf } from "../../boxes";
import { scaled, signOf } from "../../exact/dyadic";
import { Band, estimateVertex } from "../../exact/estimates";
import { boxCorners, boxSides, directionOf, meet, roundPoint } from "../../exact/homogeneous";
import type { Triple } from "../../exact/vectors";
import { negated } from "../../exact/vectors";
import { minus } from "../../exact/vectors";
import { dot } from "../../exact/vectors";
import { roundVertex } from "../../exact/rounding";
import type { Box, Point } from "../../types";
import { tiedAlong } from "../claims/sides";
import { Probe } from "../window/probe";
import type { Frame } from "./frame";

export interface TrueVertex {
  readonly at: Point;
  /** The planes through it, ascending. */
  readonly planes: readonly number[];
}

export interface TracedEdge {
  /** The planes that tie along it, from the lowest on its left to the lowest on its right. */
  readonly planes: readonly number[];
  /** An end that is undefined is at infinity. */
  readonly from: TrueVertex | undefined;
  readonly to: TrueVertex | undefined;
}

/** An exact point of the diagram. */
interface Place {
  readonly band: Band;
  /** 1 if a plane passes above it, −1 if below, 0 if through. */
  readonly side: (plane: number) => number;
  readonly planes: readonly number[];
  /** How many of the sites of those planes are among the k lowest. */
  readonly rank: number;
}

interface Vertex extends Place, TrueVertex {
  /** For each edge that is known to leave it, its first and last planes. */
  readonly traced: string[];
}

/** The search ahead of a place grows by this factor until it finds a site, or has passed them all. */
const GROWTH = 4;

/** Undefined if there are more than `limit` edges. */
export function traceEdges(frame: Frame, box: Box, limit: number): TracedEdge[] | undefined {
  const tracer = new Tracer(frame, box);
  for (const [place, side] of placesOnRim(frame, box)) {
    tracer.enterAt(place, side);
    while (tracer.step()) if (tracer.edges.length > limit) return undefined;
  }
  return tracer.edges;
}

/**
 * Points of the rim that include all those on an edge. Between two points with different regions, the next to try is
 * where the sums of the two regions' planes are equal. Regions are convex, so two points in one have no edge between.
 */
function* placesOnRim(frame: Frame, box: Box): Generator<[Place, side: Triple]> {
  const { planes, index } = frame;
  const corners = boxCorners(box, planes.unit).map((point) => ({ point, probe: new Probe(frame, index, point) }));
  for (const [i, side] of boxSides(box, planes.unit).entries()) {
    const [forward, backward] = [directionOf(side), negated(directionOf(side))];
    yield [placeAt(frame, corners[i].point, corners[i].probe), side];
    const stretches = [[corners[i].probe.sitesBeside(forward), corners[(i + 1) % 4].probe.sitesBeside(backward, -1n)]];
    for (let stretch; (stretch = stretches.pop());) {
      const [first, last] = stretch;
      if (String(first) === String(last)) continue;
      const balance = first.reduce<Triple>((sum, site, j) => minus(sum, planes.bisector(site, last[j])), [0n, 0n, 0n]);
      const point = meet(side, balance);
      const probe = new Probe(frame, index, point);
      yield [placeAt(frame, point, probe), side];
      stretches.push([first, probe.sitesBeside(backward, -1n)], [probe.sitesBeside(forward), last]);
    }
  }
}

function placeAt({ planes, duplicates, k }: Frame, point: Triple, probe: Probe): Place {
  const sorted = probe.contenders.toSorted((a, b) => probe.compare(a, b));
  const kth = sorted[k - 1];
  const tied = sorted.filter((site) => duplicates.first[site] === site && probe.compare(site, kth) === 0);
  const band = new Band();
  band.addRounded(planes, kth, ...roundPoint(point, planes.unit - planes.scale));
  return {
    band,
    side: (plane) => planes.sign * band.classifySite(planes, plane) || signOf(dot(planes.bisector(kth, plane), point)),
    planes: tied.sort((a, b) => a - b),
    rank: k - sorted.findIndex((site) => probe.compare(site, kth) === 0),
  };
}

class Tracer {
  readonly edges: TracedEdge[] = [];
  private readonly vertices = new Map<string, Vertex>();
  /** As a vertex's `traced`, for the edges that come from infinity. */
  private readonly fromInfinity = new Set<string>();
  /** The same for edges that were followed out of the box. A bisector leaves it only once in each direction. */
  private readonly exits = new Set<string>();
  private readonly waiting: Vertex[] = [];
  private readonly estimate = new Float64Array(3);
  private readonly span: number;

  constructor(
    private readonly frame: Frame,
    private readonly box: Box,
  ) {
    this.span = scaled(frame.extent, -frame.planes.scale);
  }

  /** Takes in the edge or vertex that a place on a side of the box is on, if any. */
  enterAt(place: Place, side: Triple): void {
    const { planes } = this.frame;
    const edges = this.edgesAt(place);
    if (edges.length === 0) return;
    const [a, b] = endsOf(edges[0]);
    const third = place.planes.find((plane) => planes.orient(a, b, plane) !== 0);
    const outward = dot(side, directionOf(planes.bisector(a, b))) < 0n ? [a, b] : [b, a];
    if (third !== undefined) this.waiting.push(this.vertexOf(a, b, third, place.planes, this.frame.k - place.rank));
    else if (!this.exits.has(String(outward)))
      this.add(edges[0], this.nextVertex(place, b, a), this.nextVertex(place, a, b));
  }

  /** Follows the edges of one more vertex. Returns false when there is none. */
  step(): boolean {
    const vertex = this.waiting.pop();
    if (!vertex) return false;
    for (const along of this.edgesAt(vertex)) {
      const ends = endsOf(along);
      if (vertex.traced.includes(String(ends))) continue;
      const next = this.nextVertex(vertex, ...ends);
      this.add(along, vertex, next);
      if (contains(this.box, ...vertex.at) && !(next && contains(this.box, ...next.at))) this.exits.add(String(ends));
    }
    return true;
  }

  private add(planes: number[], from: Vertex | undefined, to: Vertex | undefined): void {
    const [a, b] = endsOf(planes);
    const [forth, back] = [String([a, b]), String([b, a])];
    if (from ? from.traced.includes(forth) : this.fromInfinity.has(forth)) return;
    if (from) from.traced.push(forth);
    else this.fromInfinity.add(forth);
    if (to) to.traced.push(back);
    else this.fromInfinity.add(back);
    this.edges.push({ planes, from, to });
  }

  /** For each edge that leaves a place, the planes that tie along it. The k lowest must take some of them, but not all. */
  private edgesAt({ planes: through, rank }: Place): number[][] {
    const { planes, duplicates } = this.frame;
    const edges: number[][] = [];
    for (const a of through) {
      for (const b of through) {
        if (a === b) continue;
        let left = rank;
        for (let i = 0; i < through.length && left > 0; i++)
          if (planes.orient(a, b, through[i]) > 0) left -= duplicates.copies[through[i]];
        if (left <= 0) continue;
        const along = tiedAlong(this.frame, a, b, through);
        if (along[0] === a && along.at(-1) === b && left < duplicates.total(along)) edges.push(along);
      }
    }
    return edges;
  }

  /** Where the edge (a, b) ends, beyond a place on it. */
  private nextVertex(place: Place, a: number, b: number): Vertex | undefined {
    const guess = this.someCrossing(place, a, b);
    if (guess === undefined) return undefined;
    // Whatever crosses sooner than the guess passes on different sides of the two places, so the index cannot settle it.
    const { candidates, below } = this.frame.index.search([place.band, this.bandOf(a, b, guess)]);
    return this.vertexOf(a, b, this.firstCrossing(place, a, b, candidates) ?? guess, candidates, below);
  }

  private someCrossing(place: Place, a: number, b: number): number | undefined {
    const { planes, duplicates, index, k } = this.frame;
    const { xy, sign } = planes;
    const [x, y] = middleOf([place.band.x0, place.band.y0, place.band.x1, place.band.y1]);
    const [dx, dy] = [sign * (xy[2 * a + 1] - xy[2 * b + 1]), sign * (xy[2 * b] - xy[2 * a])];
    for (let step = 1 / k; step * Math.hypot(dx, dy) < this.span; step *= GROWTH) {
      const ahead = new Band();
      ahead.addRounded(planes, a, x + step * dx, y + step * dy);
      const { candidates } = index.search([place.band, ahead]);
      const found = this.firstCrossing(place, a, b, candidates);
      if (found !== undefined || candidates.length === duplicates.distinct.length) return found;
    }
    return this.firstCrossing(place, a, b, duplicates.distinct);
  }

  /** Of these planes, the first to cross the edge (a, b) beyond a place: one that is above and falls, or below and rises. */
  private firstCrossing(place: Place, a: number, b: number, candidates: Iterable<number>): number | undefined {
    const { planes } = this.frame;
    let first: number | undefined;
    let turn = 0;
    for (const plane of candidates) {
      const falls = plane === a || plane === b ? 0 : planes.orient(a, b, plane);
      if (falls === 0 || place.side(plane) !== falls) continue;
      if (first === undefined || turn * planes.lift(a, b, first, plane) === -falls) [first, turn] = [plane, falls];
    }
    return first;
  }

  /** The candidates must hold the planes through the vertex, and `below` must count the sites of any others under it. */
  private vertexOf(a: number, b: number, c: number, candidates: readonly number[], below: number): Vertex {
    const { planes, duplicates, k } = this.frame;
    const turn = planes.orient(a, b, c);
    const side = (plane: number): number =>
      plane === a || plane === b || plane === c ? 0 : turn * planes.lift(a, b, c, plane);
    const through: number[] = [];
    let rank = k - below;
    for (const plane of candidates) {
      const height = side(plane);
      if (height === 0) through.push(plane);
      else if (height < 0) rank -= duplicates.copies[plane];
    }
    const key = String(through.sort((p, q) => p - q));
    let vertex = this.vertices.get(key);
    if (!vertex) {
      vertex = {
        at: roundVertex(planes, a, b, c),
        planes: through,
        rank,
        side,
        band: this.bandOf(a, b, c),
        traced: [],
      };
      this.vertices.set(key, vertex);
      if (contains(this.box, ...vertex.at)) this.waiting.push(vertex);
    }
    return vertex;
  }

  private bandOf(a: number, b: number, c: number): Band {
    const { estimate } = this;
    const band = new Band();
    estimateVertex(this.frame.planes, a, b, c, estimate, 0);
    band.add(this.frame.planes, a, estimate[0], estimate[1], estimate[2]);
    return band;
  }
}

export const endsOf = (planes: readonly number[]): [number, number] => [planes[0], planes[planes.length - 1]];
