// The true edges in floating point, indexed so that those along a claimed segment can be found.
import Flatbush from "flatbush";
import { boundsOf, contains, meanOf, middleOf, padded, pointOf } from "../../boxes";
import type { Box, Point } from "../../types";
import { type Area, boxAround, distance, type Interval, type Segment } from "./area";
import type { Frame } from "./frame";
import { along, type Contact, contactOf, pointAlong, rangeWithin, type Stretch, stretchOf } from "./lines";
import { endsOf, type TracedEdge, type TrueVertex } from "./trace";

/**
 * Nothing is judged beyond this many times the extent of the sites and the outline. A vertex so far away comes from
 * sites that are collinear but for rounding, and programs rightly differ on whether it is at infinity.
 */
const HORIZON = 1e7;

export function horizonOf({ bounds, outline }: Frame): Box {
  // The first margin gives an extent to sites that are all at one place.
  return padded(padded(boundsOf([...bounds, ...(outline?.area.bounds ?? [])]), 0), HORIZON);
}

/** The part of a traced edge within the horizon. An end beyond the horizon is undefined, like one at infinity. */
export interface TrueEdge extends TracedEdge, Stretch {
  readonly unbounded: boolean;
}

export interface Match extends Contact {
  readonly edge: TrueEdge;
}

export class TrueDiagram {
  readonly edges: readonly TrueEdge[];
  /** Those with no end within the horizon. */
  readonly lines: readonly TrueEdge[];
  readonly horizon: Box;
  private readonly index: Flatbush | undefined;

  constructor(
    private readonly frame: Frame,
    traced: readonly TracedEdge[],
  ) {
    this.horizon = horizonOf(frame);
    this.edges = traced.flatMap((edge) => this.measured(edge) ?? []);
    this.lines = this.edges.filter(({ from, to }) => !from && !to);
    if (this.edges.length === 0) return;
    this.index = new Flatbush(this.edges.length);
    for (const edge of this.edges) this.index.add(...this.warped(boxAround(partOf(edge, [edge.start, edge.end]), 0)));
    this.index.finish();
  }

  /** The true edges that come within the tolerance of a segment, or within `least` if that is more. */
  matches(segment: Segment, least = 0): Match[] {
    const tolerances = this.tolerancesOf(segment, least);
    const near = this.index?.search(...this.warped(boxAround(segment, 2 * Math.max(...tolerances)))) ?? [];
    const matches: Match[] = [];
    for (const number of near) {
      const edge = this.edges[number];
      const contact = contactOf(segment, tolerances, edge);
      if (contact) matches.push({ shares: contact.shares, covered: contact.covered, edge });
    }
    return matches;
  }

  /** Where a segment runs along the sides of an outline. */
  contactsWith(outline: Area | undefined, segment: Segment): Contact[] {
    const tolerances = this.tolerancesOf(segment);
    const sides = outline?.sidesNear(boxAround(segment, 2 * Math.max(...tolerances))) ?? [];
    return sides.flatMap(({ from, to }) => contactOf(segment, tolerances, stretchOf([from, to])) ?? []);
  }

  edgesAt(point: Point): TrueEdge[] {
    return this.matches([point, point]).map(({ edge }) => edge);
  }

  isAt(point: Point, { at }: TrueVertex): boolean {
    return distance(point, at) <= this.frame.toleranceAt(point);
  }

  isVertex(point: Point): boolean {
    return verticesOf(this.edgesAt(point)).some((vertex) => this.isAt(point, vertex));
  }

  /** The vertices of the few edges whose boxes are nearest to a point, nearest first. */
  verticesNear(point: Point, edges = 12): TrueVertex[] {
    const [x, y] = this.warped([...point, ...point]);
    const near = this.index?.neighbors(x, y, edges).map((number) => this.edges[number]) ?? [];
    return verticesOf(near).sort((a, b) => distance(point, a.at) - distance(point, b.at));
  }

  private tolerancesOf([from, to]: Segment, least = 0): Interval {
    return [Math.max(least, this.frame.toleranceAt(from)), Math.max(least, this.frame.toleranceAt(to))];
  }

  /** Draws far coordinates in and keeps their order. The index sorts on a coarse grid, which the rays would stretch. */
  private warped([x0, y0, x1, y1]: Box): Box {
    const { bounds, extent } = this.frame;
    const [x, y] = middleOf(bounds);
    const warp = (offset: number): number => Math.asinh(offset / extent);
    return [warp(x0 - x), warp(y0 - y), warp(x1 - x), warp(y1 - y)];
  }

  private measured({ planes, from, to }: TracedEdge): TrueEdge | undefined {
    const line = bisectorOf(this.frame, ...endsOf(planes));
    const place = (vertex: TrueVertex | undefined, otherwise: number): number => {
      const t = vertex ? along(line, vertex.at) : NaN;
      return Number.isNaN(t) ? otherwise : t;
    };
    // Rounding can put the ends of a very short edge in the wrong order.
    const [start, end] = [place(from, -Infinity), place(to, Infinity)];
    const range = rangeWithin({ ...line, start, end: Math.max(start, end) }, this.horizon);
    const within = (vertex: TrueVertex | undefined): TrueVertex | undefined =>
      vertex && contains(this.horizon, ...vertex.at) ? vertex : undefined;
    const { origin, direction } = line;
    const unbounded = !from || !to;
    return (
      range && {
        planes,
        from: within(from),
        to: within(to),
        unbounded,
        origin,
        direction,
        start: range[0],
        end: range[1],
      }
    );
  }
}

/** It runs with the region of site a on its left. */
function bisectorOf({ planes }: Frame, a: number, b: number): Stretch {
  const { coordinates, weights, sign } = planes;
  const ends: [Point, Point] = [pointOf(coordinates, a), pointOf(coordinates, b)];
  const { direction, end: length } = stretchOf(ends);
  const [x, y] = meanOf(ends);
  const shift = weights ? (weights[a] - weights[b]) / (2 * length) : 0;
  return {
    origin: [x + shift * direction[0], y + shift * direction[1]],
    direction: [-sign * direction[1], sign * direction[0]],
    start: -Infinity,
    end: Infinity,
  };
}

export function partOf(edge: TrueEdge, [low, high]: Interval): Segment {
  return [
    low === edge.start && edge.from ? edge.from.at : pointAlong(edge, low),
    high === edge.end && edge.to ? edge.to.at : pointAlong(edge, high),
  ];
}

export function verticesOf(edges: readonly TrueEdge[]): TrueVertex[] {
  return [...new Set(edges.flatMap(({ from, to }) => [from ?? [], to ?? []].flat()))];
}
