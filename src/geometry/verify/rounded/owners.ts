// Whose region each polygon is. Regions are convex, so a polygon lies in its region when its corners do, and then so
// does its centre of mass, even where a boundary has cut the polygon into a shape that does not hold it.
import { meanOf, pointOf, signedArea } from "../../boxes";
import { counted } from "../../errors";
import type { Point } from "../../types";
import type { ClaimedPolygon } from "../claims/claim";
import { named } from "../claims/failures";
import { distance } from "./area";
import type { Frame } from "./frame";

export const keyOf = (sites: readonly number[]): string => String(sites.toSorted());

interface Intrusion {
  readonly corner: Point;
  readonly depth: number;
  readonly own: number;
  readonly rival: number;
}

export class Owners {
  /** For each polygon, the sites that it claims. */
  readonly sites: (readonly number[])[] = [];
  /** For each set of sites, by its key, a polygon that lies in its region and is not thin. */
  readonly polygonWith = new Map<string, number>();
  /** Polygons with a corner in the wrong place. The gaps and overlaps that follow from it are not reported. */
  readonly bent = new Set<number>();
  /** How many polygons are too thin to be judged. */
  slivers = 0;
  private readonly wrongCorners = new Set<string>();

  /** The polygons are in the frame's units. `inPieces` says whether a region may be several of them. */
  constructor(
    private readonly frame: Frame,
    private readonly polygons: readonly ClaimedPolygon[],
    private readonly inPieces: boolean,
  ) {
    for (const polygon of polygons.keys()) this.check(polygon);
  }

  /** Whether this is the first failure at a corner, which several polygons may share. */
  isFirstAt(corner: Point): boolean {
    return this.wrongCorners.size < this.wrongCorners.add(String(corner)).size;
  }

  private check(polygon: number): void {
    const { frame } = this;
    const { rings, sites: label, path } = this.polygons[polygon];
    const centre = centreOf(rings[0]);
    const sites = (this.sites[polygon] = label ?? frame.lowestAt(centre));
    const thin = isSliver(rings[0], frame.tolerance);
    if (new Set(sites).size !== frame.k || sites.length !== frame.k) {
      const message = `Polygon ${polygon} lists ${named(sites)}, but must list ${counted(frame.k, "site")}, each once.`;
      frame.report("not-a-region", message, { at: centre, sites, path });
    } else if (thin && !label) this.slivers++;
    else {
      const worst = deepest(rings[0].flatMap((corner) => intrusionAt(frame, corner, sites) ?? []));
      if (worst) this.reportIntrusion(polygon, worst, centre);
      else if (!thin) this.register(polygon, centre);
    }
  }

  private register(polygon: number, centre: Point): void {
    const [sites, { path }] = [this.sites[polygon], this.polygons[polygon]];
    const twin = this.polygonWith.get(keyOf(sites));
    this.polygonWith.set(keyOf(sites), polygon);
    if (twin === undefined || this.inPieces || this.polygons[twin].path === path) return;
    const message = `Polygons ${twin} and ${polygon} both have ${this.frame.ownersText(sites, "their")}, so they must be one region.`;
    this.frame.report("doubled-region", message, { at: centre, sites, path });
  }

  private reportIntrusion(polygon: number, { corner, depth, own, rival }: Intrusion, centre: Point): void {
    const { frame } = this;
    const [sites, { sites: label, path }] = [this.sites[polygon], this.polygons[polygon]];
    // A polygon that is wrong even at its middle has the wrong label, which is a fault of its own.
    if (!intrusionAt(frame, centre, sites)) {
      this.bent.add(polygon);
      if (!this.isFirstAt(corner)) return;
    }
    const message = `Polygon ${polygon} ${label ? "is labelled with" : "has, at its middle,"} ${frame.ownersText(sites)}, but at one corner site ${rival} is ${frame.planes.farthest ? "farther" : "nearer"} than site ${own}: the corner is ${frame.lengthText(depth)} past their bisector.`;
    frame.report("wrong-owner", message, { at: corner, sites, offenders: [rival], circles: [[corner, own]], path });
  }
}

/** The centre of mass. */
function centreOf(ring: readonly Point[]): Point {
  const area = signedArea(ring);
  let [x, y] = ring[0];
  for (let i = 2; i < ring.length; i++) {
    const share = signedArea([ring[0], ring[i - 1], ring[i]]) / area / 3;
    x += share * (ring[i - 1][0] + ring[i][0] - 2 * ring[0][0]);
    y += share * (ring[i - 1][1] + ring[i][1] - 2 * ring[0][1]);
  }
  return Number.isFinite(x + y) ? [x, y] : meanOf(ring);
}

/** So thin that rounding may have moved its middle into another region. */
function isSliver(ring: readonly Point[], tolerance: number): boolean {
  const perimeter = ring.reduce((sum, corner, i) => sum + distance(corner, ring[(i + 1) % ring.length]), 0);
  return Math.abs(signedArea(ring)) <= 1.5 * tolerance * perimeter;
}

const deepest = (intrusions: Intrusion[]): Intrusion | undefined => intrusions.sort((a, b) => b.depth - a.depth).at(0);

/** How far a corner is past a bisector between one of these sites and one of its true ones, if beyond the tolerance. */
function intrusionAt(frame: Frame, corner: Point, sites: readonly number[]): Intrusion | undefined {
  const { coordinates, weights, sign } = frame.planes;
  const truth = frame.lowestAt(corner);
  const [owned, right] = [new Set(sites), new Set(truth)];
  let worst: Intrusion | undefined;
  for (const own of sites.filter((site) => !right.has(site))) {
    for (const rival of truth.filter((site) => !owned.has(site))) {
      const [[ax, ay], [bx, by]] = [pointOf(coordinates, own), pointOf(coordinates, rival)];
      const excess =
        (ax - bx) * (ax - corner[0] + (bx - corner[0])) +
        (ay - by) * (ay - corner[1] + (by - corner[1])) -
        (weights ? weights[own] - weights[rival] : 0);
      const depth = (sign * excess) / (2 * Math.hypot(ax - bx, ay - by));
      if (depth > (worst?.depth ?? 0)) worst = { corner, depth, own, rival };
    }
  }
  return worst && worst.depth > frame.toleranceFrom(distance(corner, pointOf(coordinates, worst.own)))
    ? worst
    : undefined;
}
