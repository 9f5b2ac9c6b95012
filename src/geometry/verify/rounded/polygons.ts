// Claims that are polygons with rounded corners. Every corner must lie in its polygon's region, and the polygons must
// cover the stated outline once and stay within it. Without one, they must cover their convex hull once.
import { between, pointOf } from "../../boxes";
import { boxText, counted } from "../../errors";
import type { Box, Point } from "../../types";
import type { AssumedOutline, ClaimedPolygon, PolygonsClaim } from "../claims/claim";
import { centroidOf } from "../claims/failures";
import { Area, convexHull, convexWay, distance, midpointOf, type Segment, shifted } from "./area";
import { Coverage, type Flaw, OFFSET } from "./coverage";
import type { Frame } from "./frame";
import { keyOf, Owners } from "./owners";
import { looselyJoined } from "./seams";

/** A side of the hull must be this many tolerances long for its direction to mean anything. */
const LONG_SIDE = 1000;
const HULL = "the convex hull of the polygons";

export function checkPolygons(claim: PolygonsClaim, frame: Frame, notes: string[]): AssumedOutline | undefined {
  const { outline } = frame;
  const polygons = claim.polygons.map(({ rings, sites, path }) => ({ rings: frame.shrunkRings(rings), sites, path }));
  const giveUp = (message: string, at: Point): AssumedOutline | undefined => {
    frame.report("gap", message, { at, sites: [], path: "$" });
    return outline ? undefined : { text: HULL, complete: false };
  };
  if (polygons.length === 0) return giveUp("The claim has no polygons.", centroidOf(frame.planes, [0]));
  const owners = new Owners(frame, polygons, outline !== undefined && !isConvex(outline.area));
  const loose = looselyJoined(polygons, (OFFSET + 2) * frame.tolerance);
  const hull = convexHull(loose.flatMap((polygon) => polygons[polygon].rings[0]));
  if (hull.length < 3) return giveUp("The polygons have no area.", polygons[0].rings[0][0]);

  const area = outline?.area ?? new Area([[hull]]);
  new Tiling(frame, polygons, owners, area).check(loose);
  if (owners.slivers > 0) {
    const slivers = counted(owners.slivers, "polygon is", "polygons are");
    notes.push(`${slivers} too thin, at this tolerance, for an owner to be judged.`);
  }
  if (outline) return undefined;
  const outside = sitesOutside(frame, area);
  if (outside > 0) notes.push(`Only ${HULL} is judged, and ${counted(outside, "site lies", "sites lie")} outside it.`);
  const isBox = Area.ofBox(area.bounds).sides.every(({ from }) => area.holds(from, -OFFSET * frame.tolerance));
  return isBox ? assumedBox(frame, area.bounds) : { text: HULL, complete: false };
}

export function assumedBox(frame: Frame, box: Box): AssumedOutline {
  return { text: `the box ${boxText(frame.restoredBox(box))}`, complete: sitesOutside(frame, Area.ofBox(box)) === 0 };
}

function sitesOutside({ planes, tolerance }: Frame, area: Area): number {
  let outside = 0;
  for (let site = 0; site < planes.count; site++)
    if (!area.holds(pointOf(planes.coordinates, site), -tolerance)) outside++;
  return outside;
}

/** Only a convex outline is sure to leave each region in one piece. */
function isConvex({ polygons }: Area): boolean {
  return polygons.length === 1 && polygons[0].length === 1 && convexWay(polygons[0][0]) !== 0;
}

/** Reports how the polygons fail to tile an area, once for each region, polygon or pair of polygons at fault. */
class Tiling {
  private readonly reported = new Set<string>();

  constructor(
    private readonly frame: Frame,
    private readonly polygons: readonly ClaimedPolygon[],
    private readonly owners: Owners,
    private readonly area: Area,
  ) {
    for (const polygon of owners.bent) this.reported.add(keyOf(owners.sites[polygon]));
  }

  check(followed: readonly number[]): void {
    const { frame, area } = this;
    const coverage = new Coverage(this.polygons, followed, area, frame.outline !== undefined, frame.tolerance);
    if (frame.outline) for (const flaw of coverage.beyondOutline()) this.report(flaw);
    for (const flaw of coverage.overlaps()) this.report(flaw);
    for (const flaw of coverage.gaps()) this.report(flaw);
    if (!frame.outline) for (const { from, to } of area.sides) this.checkHullSide([from, to]);
  }

  private isNew(key: string): boolean {
    return this.reported.size < this.reported.add(key).size;
  }

  private report(flaw: Flaw): void {
    const { frame, owners, polygons } = this;
    const { kind, at } = flaw;
    if (kind === "gap") this.reportGap(at, flaw.polygon);
    else if (kind === "overlap") {
      const { polygon, other } = flaw;
      const pair = `${Math.min(polygon, other)} ${Math.max(polygon, other)}`;
      if (owners.bent.has(polygon) || owners.bent.has(other) || !this.isNew(pair)) return;
      const sites = [...owners.sites[polygon], ...owners.sites[other]];
      frame.report(kind, `Polygons ${polygon} and ${other} overlap.`, { at, sites, path: polygons[polygon].path });
    } else if (this.isNew(`outside ${flaw.polygon}`) && owners.isFirstAt(at)) {
      const finding = { at, sites: owners.sites[flaw.polygon], path: polygons[flaw.polygon].path };
      frame.report(kind, `Polygon ${flaw.polygon} covers a place outside the ${frame.outline?.name ?? ""}.`, finding);
    }
  }

  private reportGap(at: Point, beside: number | undefined): void {
    const { frame, polygons } = this;
    const sites = frame.lowestAt(at);
    if (!this.isNew(keyOf(sites))) return;
    const own = this.owners.polygonWith.get(keyOf(sites));
    const corner = own === undefined ? undefined : this.strayCorner(own);
    if (own !== undefined && corner) {
      const message = `A corner of polygon ${own} stops short of the edge of its region, which has ${frame.ownersText(sites)}, and leaves a gap.`;
      frame.report("gap", message, { at: corner, sites, path: polygons[own].path });
      return;
    }
    const where = beside === undefined ? `in the ${frame.outline?.name ?? ""}` : `beside polygon ${beside}`;
    const message = `No polygon covers a place ${where} that has ${frame.ownersText(sites)}.`;
    const path = beside === undefined ? "$" : polygons[beside].path;
    frame.report("gap", message, { at, sites, circles: [[at, sites[frame.k - 1]]], path });
  }

  /** A corner that is neither on an edge of the diagram nor on the outline. */
  private strayCorner(polygon: number): Point | undefined {
    const { frame, area } = this;
    const reach = OFFSET * frame.tolerance;
    const key = keyOf(this.owners.sites[polygon]);
    const isInRegion = (corner: Point): boolean =>
      Area.ofBox([corner[0] - reach, corner[1] - reach, corner[0] + reach, corner[1] + reach]).sides.every(
        ({ from }) => keyOf(frame.lowestAt(from)) === key,
      );
    return this.polygons[polygon].rings[0].find((corner) => area.holds(corner, reach) && isInRegion(corner));
  }

  /** Without the polygon in a corner of a box, the hull can be a smaller window. It then has a true edge for a side. */
  private checkHullSide(side: Segment): void {
    const { frame } = this;
    const { tolerance } = frame;
    if (distance(...side) < LONG_SIDE * tolerance) return;
    const [inner, outer] = [shifted(side, OFFSET * tolerance), shifted(side, -OFFSET * tolerance)];
    const keyAt = (path: Segment, share: number): string => keyOf(frame.lowestAt(between(...path, share)));
    const at = midpointOf(outer);
    const sites = frame.lowestAt(at);
    if (!Area.ofBox(this.area.bounds).holds(at, tolerance)) return;
    if (this.owners.polygonWith.has(keyOf(sites)) || this.reported.has(keyOf(sites))) return;
    if ([0.1, 0.5, 0.9].some((share) => keyAt(inner, share) === keyAt(outer, share))) return;
    const message = `The polygons stop at an edge of the diagram, and none covers the place beyond it that has ${frame.ownersText(sites)}.`;
    frame.report("gap", message, { at, sites, circles: [[at, sites[frame.k - 1]]], path: "$" });
  }
}
