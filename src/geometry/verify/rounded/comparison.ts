// The claimed edges laid over the true ones: which claimed edges stray, and which parts of the true edges are covered.
import { contains, middleOf } from "../../boxes";
import type { Point } from "../../types";
import type { ClaimedEdge } from "../claims/claim";
import { distance, type Interval, type Segment } from "./area";
import { type Frame, LEAST_TOLERANCE } from "./frame";
import { along, isAllOf, pointAlong, rangeWithin, stretchOf, uncovered } from "./lines";
import type { Match, TrueDiagram, TrueEdge } from "./true-diagram";

/** An edge of up to this many tolerances may stand for a vertex of more than three sites, and may name any two. */
export const SHORT_EDGE = 4;

export interface Stray {
  readonly edge: ClaimedEdge;
  /** Its part within the horizon, unless it is a ray or a line. */
  readonly segment?: Segment;
  readonly matches: readonly Match[];
}

/** How far a point is from the start of a ray. */
const offset = ({ from, to }: TrueEdge, point: Point): number => distance(point, (from ?? to)?.at ?? point);

export class Comparison {
  /** Claimed edges that do not lie on true ones. */
  readonly strays: Stray[] = [];
  /** Those that do, but name the wrong sites, each with the true edge. */
  readonly mislabelled: { edge: ClaimedEdge; segment: Segment; truth: TrueEdge }[] = [];
  /** The segments that lie on true edges. */
  readonly sound: Segment[] = [];
  /** For each unbounded edge that segments are drawn on, the range of their ends. */
  readonly drawn = new Map<TrueEdge, Interval>();
  private readonly covered = new Map<TrueEdge, Interval[]>();
  private readonly marked = new Set<TrueEdge>();

  constructor(
    private readonly frame: Frame,
    private readonly truth: TrueDiagram,
    edges: readonly ClaimedEdge[],
  ) {
    for (const edge of edges) {
      if (edge.from && edge.to) this.laySegment(edge, [edge.from, edge.to]);
      else this.layUnbounded(edge);
    }
  }

  /** The parts of a true edge, or of a range of it, that the claim leaves out. One within the tolerance is not needed. */
  gapsIn(edge: TrueEdge, range: Interval = [edge.start, edge.end]): Interval[] {
    if (edge.end - edge.start <= this.frame.tolerance) return [];
    return uncovered(range, this.covered.get(edge) ?? []);
  }

  /** The true edges that a claimed ray from a point may stand for; or without a point, a claimed line. */
  unboundedFrom(point: Point | undefined, sites: ClaimedEdge["sites"]): TrueEdge[] {
    const open = point ? this.truth.edgesAt(point).filter((edge) => !edge.from || !edge.to) : this.truth.lines;
    return open.filter((edge) => this.separates(edge.planes, sites));
  }

  private separates(planes: readonly number[], sites: ClaimedEdge["sites"]): boolean {
    const [a, b] = sites?.map((site) => this.frame.duplicates.first[site]) ?? [];
    return !sites || (a !== b && planes.includes(a) && planes.includes(b));
  }

  private cover(edge: TrueEdge, interval: Interval): void {
    const intervals = this.covered.get(edge);
    if (intervals) intervals.push(interval);
    else this.covered.set(edge, [interval]);
  }

  private laySegment(edge: ClaimedEdge, whole: Segment): void {
    // Doubles place the middle of a segment no better than its nearer end.
    const least = LEAST_TOLERANCE * Math.min(Math.hypot(...whole[0]), Math.hypot(...whole[1]));
    for (const half of this.halvesOf(whole)) {
      const segment = this.withinHorizon(half);
      if (segment) this.record(edge, segment, this.truth.matches(segment, least));
    }
  }

  private record(edge: ClaimedEdge, segment: Segment, matches: readonly Match[]): void {
    for (const match of matches) this.cover(match.edge, match.covered);
    if (!isAllOf(matches)) {
      if (this.strays.at(-1)?.edge !== edge) this.strays.push({ edge, segment, matches });
      return;
    }
    this.sound.push(segment);
    if (edge.sites) this.checkLabel(edge, segment, matches);
    if (matches.some((match) => match.edge.unbounded)) this.noteDrawn(segment, matches);
  }

  /**
   * The tolerance changes linearly along a segment, so one that passes the sites between two far ends is laid as two
   * halves. The end nearer to the sites comes first, since shares of a long segment are most precise near 0.
   */
  private halvesOf([from, to]: Segment): Segment[] {
    const { frame } = this;
    if (frame.toleranceAt(from) > frame.toleranceAt(to)) [from, to] = [to, from];
    const stretch = stretchOf([from, to]);
    const t = along(stretch, middleOf(frame.bounds));
    const nearest = pointAlong(stretch, t);
    const passes = t > 0 && t < stretch.end && 2 * frame.toleranceAt(nearest) < frame.toleranceAt(from);
    return passes
      ? [
          [nearest, from],
          [nearest, to],
        ]
      : [[from, to]];
  }

  private withinHorizon([from, to]: Segment): Segment | undefined {
    const { horizon } = this.truth;
    if (contains(horizon, ...from) && contains(horizon, ...to)) return [from, to];
    const stretch = stretchOf([from, to]);
    const range = rangeWithin(stretch, horizon);
    return range && [pointAlong(stretch, range[0]), pointAlong(stretch, range[1])];
  }

  private checkLabel(edge: ClaimedEdge, segment: Segment, matches: readonly Match[]): void {
    if (isAllOf(matches.filter((match) => this.separates(match.edge.planes, edge.sites)))) return;
    const isShort = distance(...segment) <= SHORT_EDGE * this.frame.toleranceAt(segment[0]);
    const around = matches.flatMap((match) => match.edge.planes);
    if (isShort && this.separates(around, edge.sites)) return;
    const length = ({ shares }: Match): number => shares[1] - shares[0];
    this.mislabelled.push({ edge, segment, truth: matches.reduce((a, b) => (length(b) > length(a) ? b : a)).edge });
  }

  private noteDrawn(segment: Segment, matches: readonly Match[]): void {
    if (isAllOf(matches.filter(({ edge }) => !edge.unbounded))) return;
    for (const { edge, shares } of matches) {
      const vertex = edge.from ?? edge.to;
      segment.forEach((point, end) => {
        if (!edge.unbounded || shares[end] !== end || (vertex && this.truth.isAt(point, vertex))) return;
        const t = along(edge, point);
        const [low, high] = this.drawn.get(edge) ?? [t, t];
        this.drawn.set(edge, [Math.min(low, t), Math.max(high, t)]);
      });
    }
  }

  /** A ray gives no direction, so it stands for the true ray that starts nearest to it, of those not yet taken. */
  private layUnbounded(edge: ClaimedEdge): void {
    const start = edge.from ?? edge.to;
    // Within the horizon, a ray from beyond it is a whole line or nothing.
    const point = start && contains(this.truth.horizon, ...start) ? start : undefined;
    const choices = this.unboundedFrom(point, edge.sites);
    if (point) choices.sort((a, b) => Number(b.unbounded) - Number(a.unbounded) || offset(a, point) - offset(b, point));
    const ray = choices.find((choice) => !this.marked.has(choice)) ?? choices.at(0);
    if (!ray) {
      if (point === start) this.strays.push({ edge, matches: [] });
      return;
    }
    const [t, tolerance] = point ? [along(ray, point), this.frame.toleranceAt(point)] : [0, Infinity];
    // A whole line may be given as two rays from one point of it.
    const forward = !ray.to && (ray.from !== undefined || !this.marked.has(ray));
    this.cover(ray, forward ? [t - tolerance, Infinity] : [-Infinity, t + tolerance]);
    this.marked.add(ray);
  }
}
