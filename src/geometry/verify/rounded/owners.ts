// Whose region each polygon is. Regions are convex, so a polygon lies in its region when its corners do, and then so
// does its centre of mass, even where a boundary has cut the polygon into a shape that does not hold it.
import { meanOf, pointOf, signedArea } from "../../boxes";
import { counted } from "../../errors";
import { Band } from "../../exact/estimates";
import type { Planes } from "../../exact/planes";
import type { Point } from "../../types";
import type { ClaimedPolygon } from "../claims/claim";
import { named } from "../claims/failures";
import { distance, perimeterOf } from "./area";
import type { Frame } from "./frame";

export const keyOf = (sites: readonly number[]): string => sites.toSorted((a, b) => a - b).join();

/** A search for a polygon's rivals gives up after this many steps for each of its sites and corners. */
const SEARCH_PATIENCE = 40;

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
  /** For each site, the last polygon that claimed it. */
  private readonly claimedBy: Int32Array;

  /** The polygons are in the frame's units. `inPieces` says whether a region may be several of them. */
  constructor(
    private readonly frame: Frame,
    private readonly polygons: readonly ClaimedPolygon[],
    private readonly inPieces: boolean,
  ) {
    this.claimedBy = new Int32Array(frame.planes.count).fill(-1);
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
    let distinct = 0;
    for (const site of sites) {
      if (this.claimedBy[site] !== polygon) distinct++;
      this.claimedBy[site] = polygon;
    }
    if (distinct !== frame.k || sites.length !== frame.k) {
      const message = `Polygon ${polygon} lists ${named(sites)}, but must list ${counted(frame.k, "site")}, each once.`;
      frame.report("not-a-region", message, { at: centre, sites, path });
    } else if (thin && !label) this.slivers++;
    else {
      const worst = deepest(this.doubtfulCorners(polygon).flatMap((corner) => intrusionAt(frame, corner, sites) ?? []));
      if (worst) this.reportIntrusion(polygon, worst, centre);
      else if (!thin) this.register(polygon, centre);
    }
  }

  /** All the corners that may be too far past a bisector. One search finds the rival sites for the whole polygon. */
  private doubtfulCorners(polygon: number): readonly Point[] {
    const { planes, duplicates, index, k, tolerance } = this.frame;
    const [ring, sites] = [this.polygons[polygon].rings[0], this.sites[polygon]];
    if (planes.scale !== 0) return ring;
    const band = new Band();
    const highest = ring.map((corner) => highestAt(planes, corner, sites));
    ring.forEach((corner, i) => band.addRounded(planes, highest[i], corner[0], corner[1]));
    if (planes.farthest) band.high = Infinity;
    else band.low = -Infinity;
    const patience = SEARCH_PATIENCE * (k + ring.length);
    const { candidates, visits } = index.search([band], patience);
    if (visits > patience) return ring;

    const near = duplicates.repeats > 0 ? candidates.flatMap((plane) => duplicates.sitesOf(plane)) : candidates;
    const rivals = near.filter((site) => this.claimedBy[site] !== polygon);
    return ring.filter((corner, i) => {
      const limit = heightAt(planes, corner, highest[i]);
      for (const rival of rivals) {
        const height = heightAt(planes, corner, rival);
        if (height > limit) continue;
        for (const own of sites)
          if (heightAt(planes, corner, own) >= height && depthAt(planes, corner, own, rival) > tolerance) return true;
      }
      return false;
    });
  }

  private register(polygon: number, centre: Point): void {
    const [sites, { path }] = [this.sites[polygon], this.polygons[polygon]];
    const key = keyOf(sites);
    const twin = this.polygonWith.get(key);
    this.polygonWith.set(key, polygon);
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
  return Math.abs(signedArea(ring)) <= 1.5 * tolerance * perimeterOf(ring);
}

const deepest = (intrusions: Intrusion[]): Intrusion | undefined => intrusions.sort((a, b) => b.depth - a.depth).at(0);

/** The height by which `Frame.lowestAt` orders the sites. */
function heightAt({ coordinates, w, sign }: Planes, at: Point, site: number): number {
  return sign * ((coordinates[2 * site] - at[0]) ** 2 + (coordinates[2 * site + 1] - at[1]) ** 2 - (w ? w[site] : 0));
}

function highestAt(planes: Planes, at: Point, sites: readonly number[]): number {
  let [best, most] = [sites[0], -Infinity];
  for (const site of sites) {
    const height = heightAt(planes, at, site);
    if (height <= most) continue;
    best = site;
    most = height;
  }
  return best;
}

/** How far a point is past the bisector of two sites, on the rival's side. */
function depthAt({ coordinates, weights, sign }: Planes, at: Point, own: number, rival: number): number {
  const [a, b] = [pointOf(coordinates, own), pointOf(coordinates, rival)];
  const excess =
    (a[0] - b[0]) * (a[0] - at[0] + (b[0] - at[0])) +
    (a[1] - b[1]) * (a[1] - at[1] + (b[1] - at[1])) -
    (weights ? weights[own] - weights[rival] : 0);
  return (sign * excess) / (2 * distance(a, b));
}

/** How far a corner is past a bisector between one of these sites and one of its true ones, if beyond the tolerance. */
function intrusionAt(frame: Frame, corner: Point, sites: readonly number[]): Intrusion | undefined {
  const truth = frame.lowestAt(corner);
  const [owned, right] = [new Set(sites), new Set(truth)];
  let worst: Intrusion | undefined;
  for (const own of sites.filter((site) => !right.has(site))) {
    for (const rival of truth.filter((site) => !owned.has(site))) {
      const depth = depthAt(frame.planes, corner, own, rival);
      if (depth > (worst?.depth ?? 0)) worst = { corner, depth, own, rival };
    }
  }
  return worst && worst.depth > frame.toleranceFrom(distance(corner, pointOf(frame.planes.coordinates, worst.own)))
    ? worst
    : undefined;
}
