// The failures of a triangulation, in words and for drawing.
import { pointOf } from "../../boxes";
import { roundPoint } from "../../exact/homogeneous";
import { NONE, type Point } from "../../types";
import type { TrianglesClaim } from "../claims/claim";
import { type Failures, type Finding, named } from "../claims/failures";
import type { Gap } from "./gaps";
import { centreOf, type Corners, outlineOf } from "./mesh";
import type { Overlap } from "./overlaps";

/** A large gap names only this many of its sites. All of its outline is drawn. */
const MOST_SITES = 24;

export class Reporter {
  constructor(
    private readonly claim: TrianglesClaim,
    private readonly failures: Failures,
  ) {}

  flat(triangle: number): void {
    const sites = this.sitesOf(triangle);
    const reason = new Set(sites).size < 3 ? "it lists a site twice" : "its sites are on one line";
    this.add("flat-triangle", `Triangle ${this.nameOf(triangle)} has no area: ${reason}.`, triangle, this.whole(sites));
  }

  overlap({ triangle, other, repeated }: Overlap): void {
    const sites = this.sitesOf(triangle);
    const problem = repeated ? `repeats triangle ${other}` : `overlaps triangle ${this.nameOf(other)}`;
    this.add("overlap", `Triangle ${this.nameOf(triangle)} ${problem}.`, triangle, {
      ...this.whole(sites),
      sites: [...sites, ...this.sitesOf(other)],
    });
  }

  /** `unused` are those of its corners that are in no triangle. A gap that is one triangle is taken to be missing. */
  gap(gap: Gap, unused: readonly number[]): void {
    const { ring, seams, neighbour } = gap;
    const sites = [...new Set(ring)];
    const finding = { at: gap.inside(), sites: sites.slice(0, MOST_SITES), segments: this.whole(ring).segments };
    const place = `the ${ring.length === 3 ? "triangle of" : "area between"} ${named(sites)}`;
    if (unused.length > 0 && ring.length > 3 && neighbour !== NONE) {
      const message = `No triangle has ${named(unused)} of the convex hull, so nothing covers ${place}.`;
      this.add("omitted-site", message, neighbour, { ...finding, offenders: unused.slice(0, MOST_SITES) });
    } else if (seams.some(({ triangle }) => triangle === NONE)) {
      const message = `The triangles stop short of the convex hull: nothing covers ${place}.`;
      this.add("missing-hull", message, neighbour, finding);
    } else this.add("hole", `There is a hole: nothing covers ${place}.`, neighbour, finding);
  }

  /** `triangle` is the one that the site lies in, or NONE. */
  omitted(site: number, triangle: number): void {
    const finding = { at: this.pointOf(site), sites: [site], offenders: [site] };
    if (triangle === NONE) this.add("omitted-site", `Site ${site} is a corner of no triangle.`, NONE, finding);
    else {
      const message = `Site ${site} is a corner of no triangle, though it ${this.conflictWith(triangle)}.`;
      this.add("omitted-site", message, triangle, { ...finding, ...this.circleOf(triangle) });
    }
  }

  /** The site is the far corner of the triangle across the edge. */
  illegalEdge(triangle: number, from: number, to: number, site: number): void {
    const edge = named(this.asListed(triangle, [from, to]));
    const message = `Site ${site} ${this.conflictWith(triangle)}, so the edge between ${edge} is illegal.`;
    this.add("site-in-circle", message, triangle, this.acrossEdge(triangle, from, to, site));
  }

  /** The site lies on a side of the triangle, between its corners. */
  junction(triangle: number, from: number, to: number, site: number): void {
    const { planes } = this.claim;
    const [a, b, c] = this.sitesOf(triangle);
    const side = `the side between ${named(this.asListed(triangle, [from, to]))}`;
    const finding = { ...this.acrossEdge(triangle, from, to, site), at: this.pointOf(site) };
    if (planes.orient(a, b, c) * planes.lift(a, b, c, site) < 0)
      this.add("site-in-circle", `Site ${site} ${this.conflictWith(triangle)}, and on ${side}.`, triangle, finding);
    else {
      const message = `Site ${site} is a corner on ${side} of triangle ${triangle}, but they leave it no region.`;
      this.add("hidden-site", message, triangle, finding);
    }
  }

  hidden(site: number, triangle: number, hiders: readonly number[]): void {
    const [listed] = this.asListed(triangle, [site]);
    const message = `Site ${listed} is a corner of triangle ${triangle}, but has no region: it is hidden by ${named(hiders)}.`;
    this.add("hidden-site", message, triangle, { at: this.pointOf(site), sites: hiders, offenders: [listed] });
  }

  private add(kind: string, message: string, triangle: number, finding: Finding): void {
    this.failures.add(kind, message, triangle === NONE ? finding : { ...finding, path: this.claim.pathOf(triangle) });
  }

  private sitesOf(triangle: number): Corners {
    const { triangles } = this.claim;
    return [triangles[3 * triangle], triangles[3 * triangle + 1], triangles[3 * triangle + 2]];
  }

  /** The copies of these sites that a triangle lists. */
  private asListed(triangle: number, sites: readonly number[]): number[] {
    const { first } = this.claim.duplicates;
    return sites.map((site) => this.sitesOf(triangle).find((copy) => first[copy] === first[site]) ?? site);
  }

  private nameOf(triangle: number): string {
    return `${triangle} (${named(this.sitesOf(triangle))})`;
  }

  private conflictWith(triangle: number): string {
    const { farthest, convex } = this.claim.planes;
    const circle = convex ? "circumcircle" : "power circle";
    return `is ${farthest ? "outside" : "inside"} the ${circle} of triangle ${this.nameOf(triangle)}`;
  }

  private pointOf(site: number): Point {
    return pointOf(this.claim.planes.coordinates, site);
  }

  private whole(ring: readonly number[]): Finding & { segments: [Point, Point][] } {
    return { at: centreOf(this.claim.planes, ring), sites: ring, segments: outlineOf(this.claim.planes, ring) };
  }

  private circleOf(triangle: number): Pick<Finding, "sites" | "circles"> {
    const { planes } = this.claim;
    const sites = this.sitesOf(triangle);
    return { sites, circles: [[roundPoint(planes.meet(...sites), planes.unit), sites[0]]] };
  }

  private acrossEdge(triangle: number, from: number, to: number, site: number): Finding {
    return {
      ...this.circleOf(triangle),
      at: centreOf(this.claim.planes, [from, to]),
      offenders: [site],
      segments: [[this.pointOf(from), this.pointOf(to)]],
    };
  }
}
