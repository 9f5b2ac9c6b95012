// Gaps, overlaps and overhangs among polygons with rounded corners. Each is bounded by sides of the polygons or of the
// outline, so it is enough to follow each side, a little outside it and a little inside, and see who covers what.
import Flatbush from "flatbush";
import type { Point } from "../../types";
import type { ClaimedPolygon } from "../claims/claim";
import {
  Area,
  boundsOfRings,
  boxAround,
  distance,
  midpointOf,
  piecesOf,
  type Segment,
  shifted,
  type Side,
} from "./area";

/** Sides are followed at this many tolerances. Gaps and overlaps wider than one more than that are always found. */
export const OFFSET = 3;

export type Flaw =
  /** `polygon` is beside the gap, unless the gap was found from the outline. */
  | { readonly kind: "gap"; readonly at: Point; readonly polygon?: number }
  | { readonly kind: "overlap"; readonly at: Point; readonly polygon: number; readonly other: number }
  | { readonly kind: "outside-outline"; readonly at: Point; readonly polygon: number };

export class Coverage {
  private readonly index: Flatbush;
  private readonly areas = new Map<number, Area>();

  /** Only the sides of the polygons that are `followed` are. seams.ts says which are enough. */
  constructor(
    private readonly polygons: readonly ClaimedPolygon[],
    private readonly followed: readonly number[],
    private readonly outline: Area,
    private readonly isStated: boolean,
    private readonly tolerance: number,
  ) {
    this.index = new Flatbush(polygons.length);
    for (const { rings } of polygons) this.index.add(...boundsOfRings([rings[0]]));
    this.index.finish();
  }

  /** Points that are deeper than the tolerance inside two polygons. One for each side at most. */
  *overlaps(): Generator<Flaw> {
    for (const polygon of this.followed) {
      const area = this.areaOf(polygon);
      for (const side of area.sides) {
        const found = this.deepBeside(side, 1, (at) => area.holds(at, this.tolerance), polygon);
        if (found) yield { kind: "overlap", at: found.at, polygon, other: found.polygon };
      }
    }
  }

  /**
   * Points that are farther than the tolerance from every polygon, those beside the longest stretches first. A part of
   * a stated outline that no polygon touches is found only from the outline's own sides.
   */
  gaps(): Flaw[] {
    const beside = (sides: readonly Side[], way: number, polygon?: number): { piece: Segment; polygon?: number }[] =>
      sides.flatMap((side) => {
        const piece = this.gapBeside(side, way);
        return piece ? [{ piece, polygon }] : [];
      });
    return this.followed
      .flatMap((polygon) => beside(this.areaOf(polygon).sides, -1, polygon))
      .concat(this.isStated ? beside(this.outline.sides, 1) : [])
      .sort((a, b) => distance(...b.piece) - distance(...a.piece))
      .map(({ piece, polygon }) => ({ kind: "gap", at: midpointOf(piece), polygon }));
  }

  /** Points of polygons that are farther than the tolerance from the outline: corners first, then sides, then holes. */
  *beyondOutline(): Generator<Flaw> {
    const { outline, tolerance } = this;
    const isOutside = (at: Point): boolean => !outline.holds(at, -tolerance);
    for (const polygon of this.nearOutside()) {
      const { sides } = this.areaOf(polygon);
      const at =
        sides.map(({ from }) => from).find(isOutside) ??
        sides.flatMap(({ from, to }) => piecesOf([from, to], [outline]).map(midpointOf)).find(isOutside);
      if (at) yield { kind: "outside-outline", at, polygon };
    }
    for (const side of outline.sides) {
      const found = this.deepBeside(side, -1, isOutside);
      if (found) yield { kind: "outside-outline", ...found };
    }
  }

  private areaOf(polygon: number): Area {
    const area = this.areas.get(polygon) ?? new Area([this.polygons[polygon].rings]);
    this.areas.set(polygon, area);
    return area;
  }

  /** All the polygons but those whose box is wholly within the outline. */
  private nearOutside(): number[] {
    const { outline, polygons } = this;
    const crossed = new Set(outline.sides.flatMap(({ from, to }) => this.index.search(...boxAround([from, to], 0))));
    return [...polygons.keys()].filter((one) => crossed.has(one) || !outline.holds(polygons[one].rings[0][0], 0));
  }

  private gapBeside(side: Side, way: number): Segment | undefined {
    const { outline, tolerance } = this;
    const { near, pieces } = this.follow(side, way);
    return pieces.find((piece) => {
      const at = midpointOf(piece);
      return !near.some((one) => this.areaOf(one).holds(at, -tolerance)) && outline.holds(at, tolerance);
    });
  }

  /** A wanted point beside a side, and a polygon that holds it deeper than the tolerance. */
  private deepBeside(
    side: Side,
    way: number,
    isWanted: (at: Point) => boolean,
    except?: number,
  ): { at: Point; polygon: number } | undefined {
    const { near, pieces } = this.follow(side, way);
    for (const at of pieces.map(midpointOf)) {
      const polygon = near.find((one) => one !== except && this.areaOf(one).holds(at, this.tolerance));
      if (polygon !== undefined && isWanted(at)) return { at, polygon };
    }
    return undefined;
  }

  /** The polygons near a side, and the stretches just inside it (1) or outside it (−1) that no other side crosses. */
  private follow({ from, to, inward }: Side, way: number): { near: number[]; pieces: Segment[] } {
    const path: Segment = shifted([from, to], way * inward * OFFSET * this.tolerance);
    if (!Number.isFinite(path[0][0] + path[0][1])) return { near: [], pieces: [] };
    const near = this.index.search(...boxAround(path, this.tolerance));
    const areas = near.map((one) => this.areaOf(one));
    return { near, pieces: piecesOf(path, this.isStated ? [this.outline, ...areas] : areas) };
  }
}
