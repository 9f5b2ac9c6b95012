// Which true edges a claim must have. With a stated outline, it must have all that is inside. Without one, it is taken
// to be the whole diagram or the part in a box, whichever it fits better.
import { boundsOf } from "../../boxes";
import type { Box, Point } from "../../types";
import type { AssumedOutline, EdgesClaim } from "../claims/claim";
import { Area, distance, type Interval, midpointOf, piecesOf, type Segment } from "./area";
import { type Comparison, SHORT_EDGE, type Stray } from "./comparison";
import type { Frame } from "./frame";
import { isAllOf, rangeWithin } from "./lines";
import { assumedBox } from "./polygons";
import { partOf, type TrueDiagram, type TrueEdge } from "./true-diagram";

export interface Missing {
  readonly edge: TrueEdge;
  readonly segments: readonly Segment[];
}

/** One way to read a claim, and what is wrong with the claim when it is read so. */
export interface Reading {
  readonly assumed: AssumedOutline | undefined;
  readonly missing: readonly Missing[];
  readonly strays: readonly Stray[];
}

export const WHOLE_PLANE: AssumedOutline = { text: "the whole plane", complete: true };
/** A ray that is cut off may be shorter than the tolerance where that has grown by this factor, so it is not required. */
const FAR_RAY = 1000;
/** A gap is shown as reaching a vertex when it comes within this share of its own length of it. */
const SNAP = 0.01;

export class Completeness {
  constructor(
    private readonly frame: Frame,
    private readonly truth: TrueDiagram,
    private readonly comparison: Comparison,
    private readonly claim: EdgesClaim,
  ) {}

  /** `whole` says whether the whole diagram was traced, and not only the part in the claim's box. */
  reading(whole: boolean): Reading {
    const { frame, claim, comparison } = this;
    if (frame.outline) {
      const { area } = frame.outline;
      return { assumed: undefined, missing: this.missingIn(area, this.truth.edges), strays: this.straysBeside(area) };
    }
    if (claim.edges?.some(({ from, to }) => !from || !to))
      return {
        assumed: WHOLE_PLANE,
        missing: this.missingWith((edge) => [edge.start, edge.end]),
        strays: comparison.strays,
      };
    const clipped = this.asClipped();
    if (clipped && (!whole || clipped.strays.length < comparison.strays.length)) return clipped;
    const unclipped = this.asUnclipped();
    if (!clipped) return unclipped;
    const saving = unclipped.missing.length - clipped.missing.length;
    return saving > 0 || (saving === 0 && clipped.assumed?.complete) ? clipped : unclipped;
  }

  /** As the whole diagram, with no rays or with each ray cut off somewhere. */
  private asUnclipped(): Reading {
    const { frame, claim, comparison } = this;
    const hasRays = comparison.drawn.size > 0;
    const isEmpty = !claim.edges?.length && !claim.vertices?.points.length;
    const missing = this.missingWith((edge) => {
      const vertex = edge.from ?? edge.to;
      const drawn = comparison.drawn.get(edge);
      if (drawn) return [edge.from ? edge.start : drawn[0], edge.to ? edge.end : drawn[1]];
      const isFar = vertex && frame.toleranceAt(vertex.at) > FAR_RAY * frame.tolerance;
      return edge.unbounded && !isFar && (isEmpty || (hasRays && !claim.fromCells))
        ? [edge.start, edge.end]
        : undefined;
    });
    const text = hasRays ? "the whole plane, with the rays cut off" : "the whole plane, without the rays";
    return { assumed: { text, complete: true }, missing, strays: comparison.strays };
  }

  /** As the part in a box, if the claim shows one: by sides along it, or by edges that end on it at no vertex. */
  private asClipped(): Reading | undefined {
    const { frame, truth, comparison, claim } = this;
    const upright = comparison.strays.flatMap(({ segment }) => (segment && this.isUpright(segment) ? [segment] : []));
    const framed = this.boxOf([...comparison.sound, ...upright].flat());
    const drawnSides = framed?.rim.filter((on) => upright.some((ends) => ends.every((end) => on.has(end))));
    const hasSides = drawnSides !== undefined && drawnSides.length >= 2;
    const found = hasSides ? framed : this.boxOf(comparison.sound.flat());
    if (!found || !(hasSides || found.rim.some((on) => [...on].some((end) => !truth.isVertex(end))))) return undefined;

    const area = Area.ofBox(found.box);
    const needed = claim.fromCells && !hasSides ? truth.edges.filter(({ unbounded }) => !unbounded) : truth.edges;
    const missing = this.missingIn(area, needed);
    // If one vertex is all that touches a side, the box is too small: it lacks the edge that goes on from that vertex.
    const tips = found.rim.map((on) => [...on]).filter((on) => this.isOneVertex(on));
    const beyond = new Set(tips.flatMap(([tip]) => truth.edgesAt(tip)));
    for (const { edge } of missing) beyond.delete(edge);
    missing.push(...needed.flatMap((edge) => (beyond.has(edge) ? this.missingOf(edge, [edge.start, edge.end]) : [])));
    const strays = hasSides ? this.straysBeside(area) : comparison.strays;
    return { assumed: assumedBox(frame, found.box), missing, strays };
  }

  private isUpright([from, to]: Segment): boolean {
    const [width, height] = [Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1])];
    return Math.min(width, height) <= this.frame.toleranceAt(from);
  }

  /** The least box around some points, unless it is flat, and for each of its sides the points on it. */
  private boxOf(points: readonly Point[]): { box: Box; rim: Set<Point>[] } | undefined {
    const { frame } = this;
    const box = boundsOf(points.flat());
    if (!(Math.min(box[2] - box[0], box[3] - box[1]) > SHORT_EDGE * frame.tolerance)) return undefined;
    const tolerances = points.map((point) => frame.toleranceAt(point));
    const rim = box.map((value, side) =>
      points.filter((point, i) => Math.abs(point[side & 1] - value) <= tolerances[i]),
    );
    return { box, rim: rim.map((on) => new Set(on)) };
  }

  private isOneVertex(points: readonly Point[]): boolean {
    const [first] = points;
    const isAlone = points.every((point) => distance(first, point) <= 2 * this.frame.toleranceAt(first));
    return isAlone && this.truth.isVertex(first);
  }

  private straysBeside(outline: Area): Stray[] {
    return this.comparison.strays.filter(
      ({ segment, matches }) => !segment || !isAllOf([...matches, ...this.truth.contactsWith(outline, segment)]),
    );
  }

  private missingIn(area: Area, edges: readonly TrueEdge[]): Missing[] {
    const isInside = (piece: Segment): boolean => {
      const middle = midpointOf(piece);
      return area.holds(middle, this.frame.toleranceAt(middle));
    };
    return edges.flatMap((edge) => {
      const range = rangeWithin(edge, area.bounds);
      const gaps = range ? this.comparison.gapsIn(edge, range) : [];
      const segments = gaps
        .filter((gap) => piecesOf(partOf(edge, gap), [area]).some(isInside))
        .flatMap((gap) => piecesOf(partOf(edge, snapped(gap, range ?? gap)), [area]).filter(isInside));
      return segments.length > 0 ? [{ edge, segments }] : [];
    });
  }

  /** What is missing of the bounded edges, and of the part of each ray or line that `needed` gives. */
  private missingWith(needed: (ray: TrueEdge) => Interval | undefined): Missing[] {
    return this.truth.edges.flatMap((edge) => {
      const range: Interval | undefined = edge.from && edge.to ? [edge.start, edge.end] : needed(edge);
      return range ? this.missingOf(edge, range) : [];
    });
  }

  private missingOf(edge: TrueEdge, range: Interval): Missing[] {
    const { extent } = this.frame;
    const segments = this.comparison.gapsIn(edge, range).map((gap) => {
      let [low, high] = gap;
      // Of a gap that runs to infinity, only as much is shown as the sites are wide.
      if (!edge.from && low === edge.start) low = Math.max(low, (high === edge.end && !edge.to ? 0 : high) - extent);
      if (!edge.to && high === edge.end) high = Math.min(high, Math.max(low, edge.from ? low : 0) + extent);
      return partOf(edge, snapped([low, high], range));
    });
    return segments.length > 0 ? [{ edge, segments }] : [];
  }
}

/** The edges at a vertex cover a little of one that is missing there, by the tolerance. This gives that back. */
function snapped([low, high]: Interval, [start, end]: Interval): Interval {
  const reach = SNAP * (high - low);
  return [low - start < reach ? start : low, end - high < reach ? end : high];
}
