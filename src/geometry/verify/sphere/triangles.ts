// Delaunay triangulations on the sphere. The true triangles are the faces of the sites' convex hull in space, and each
// has a cap with no site in it. Such triangles are all of the hull if every side has just one of them on each hand.
// When the sites fit in a hemisphere, many programs leave out the hull's far side, and then so may the claim.
import { roundDirection } from "../../exact/globe";
import { angleBetween, cross3, dot3, RADIANS, type Vector3, withLength } from "../../exact/unit-vectors";
import type { OnSphere, TrianglesClaim } from "../claims/claim";
import { named } from "../claims/failures";
import { type Cap, sideOfCap, smallerCap } from "./caps";
import { type SphereFailures, sumOf } from "./failures";
import { SiteTree } from "./site-tree";

/**
 * In degrees, about a micrometre. Converting from degrees moves a site by less, which is enough to take it off a circle.
 * So a site counts as on a circle if moving the four sites this far could put it there.
 */
export const SITE_TOLERANCE = 1e-11;

interface Side {
  readonly from: number;
  readonly to: number;
  readonly triangle: number;
}

export class SphereTriangles {
  private readonly tree: SiteTree;
  private readonly slack: number;
  /** By the places at their ends. Each has its triangle's empty cap on the left. */
  private readonly sides = new Map<number, Side>();

  constructor(
    private readonly claim: OnSphere<TrianglesClaim>,
    private readonly failures: SphereFailures,
    tolerance: number,
  ) {
    this.tree = new SiteTree(claim.globe);
    this.slack = RADIANS * tolerance;
  }

  /** Returns whether the triangles cover the whole globe. */
  check(): boolean {
    const { claim, failures } = this;
    const { first, distinct } = claim.duplicates;
    const used = new Set(claim.triangles.map((site) => first[site]));
    for (const site of distinct.length < 3 ? [] : distinct.filter((one) => !used.has(one))) {
      const finding = { at: this.tree.vectors[site], sites: [site], offenders: [site] };
      failures.addOnSphere("omitted-site", `Site ${site} is a corner of no triangle.`, finding);
    }
    for (let triangle = 0; triangle < claim.triangles.length / 3; triangle++) {
      const [a, b, c] = this.sitesOf(triangle).map((site) => first[site]);
      if (a === b || b === c || c === a) this.report("flat-triangle", triangle, "has no area: it lists a place twice");
      else this.addSides(triangle, this.emptyCaps(triangle, [a, b, c], used));
    }
    if (failures.list.length > 0) return false;
    const open = [...this.sides.values()].filter(({ from, to }) => !this.sides.has(this.keyOf(to, from)));
    this.reportHoles(open.filter((side) => !this.isOnOutline(side)));
    return open.length === 0;
  }

  private sitesOf(triangle: number): number[] {
    return [...this.claim.triangles.subarray(3 * triangle, 3 * triangle + 3)];
  }

  private keyOf(from: number, to: number): number {
    return from * this.claim.planes.count + to;
  }

  private angle(a: number, b: number): number {
    return angleBetween(this.tree.vectors[a], this.tree.vectors[b]);
  }

  /** A test of whether a site that is in a cap is too deep in it to count as on its rim. */
  private deepIn(cap: Cap): (site: number) => boolean {
    const { vectors } = this.tree;
    const chord = (a: number, b: number): number => Math.sqrt(this.tree.squareFrom(a, vectors[b]));
    let centre: Vector3 | undefined;
    return (site) => {
      centre ??= roundDirection(this.claim.globe.exactCentre(...cap));
      // Moving a corner moves the rim at the site by this many times as much.
      const leverage = cap.map((corner, i) => {
        const [b, c] = [cap[(i + 1) % 3], cap[(i + 2) % 3]];
        return (chord(site, b) * chord(site, c)) / (chord(corner, b) * chord(corner, c));
      });
      const depth = angleBetween(centre, vectors[cap[0]]) - angleBetween(centre, vectors[site]);
      return this.slack === 0 || depth > this.slack * (1 + leverage[0] + leverage[1] + leverage[2]);
    };
  }

  /** Those of a triangle's two caps that are empty. If neither is, that is reported. */
  private emptyCaps(triangle: number, corners: Cap, used: ReadonlySet<number>): Cap[] {
    const { globe, duplicates } = this.claim;
    const { cap, inside } = smallerCap(globe, this.tree, corners);
    const other: Cap = [cap[0], cap[2], cap[1]];
    const [isDeep, isDeepInOther] = [this.deepIn(cap), this.deepIn(other)];
    const offender = inside.find((site) => used.has(site) && isDeep(site));
    const otherIsEmpty = !duplicates.distinct.some((site) => sideOfCap(globe, other, site) < 0 && isDeepInOther(site));
    if (offender === undefined && !otherIsEmpty) return [cap];
    // If both are empty, all the sites are on this circle. The cap that is tried first is the same for all triangles.
    if (offender === undefined) return dot3(globe.centre(...cap), this.axis) > 0 ? [cap, other] : [other, cap];
    if (otherIsEmpty) return [other];
    const centre = globe.centre(...cap);
    this.failures.addOnSphere(
      "site-in-circle",
      `Site ${offender} is inside the circumcircle of ${this.nameOf(triangle)}.`,
      {
        ...this.whole(this.sitesOf(triangle)),
        offenders: [offender],
        circles: [[centre, cap[0]]],
        path: this.claim.pathOf(triangle),
      },
    );
    return [];
  }

  private get axis(): Vector3 {
    const [a, b, c] = this.claim.duplicates.distinct;
    return this.claim.globe.centre(a, b, c);
  }

  private addSides(triangle: number, caps: readonly Cap[]): void {
    if (caps.length === 0) return;
    const rivalOf = (cap: Cap): Side | undefined =>
      cap.map((from, i) => this.sides.get(this.keyOf(from, cap[(i + 1) % 3]))).find(Boolean);
    const cap = caps.find((one) => !rivalOf(one));
    if (!cap) this.report("overlap", triangle, `overlaps ${this.nameOf(rivalOf(caps[0])?.triangle ?? triangle)}`);
    cap?.forEach((from, i) =>
      this.sides.set(this.keyOf(from, cap[(i + 1) % 3]), { from, to: cap[(i + 1) % 3], triangle }),
    );
  }

  /** Whether all the sites are on one side of a side's great circle, to the tolerance. */
  private isOnOutline({ from, to }: Side): boolean {
    const { globe, duplicates } = this.claim;
    const { vectors } = this.tree;
    const left = withLength(cross3(vectors[from], globe.chord(to, from)));
    const span = Math.sin(this.angle(from, to));
    const sideOf = (site: number): number => {
      const height = dot3(left, vectors[site]);
      return Math.abs(height) > this.slack * (2 + (2 * this.angle(from, site)) / span) ? Math.sign(height) : 0;
    };
    return [-1, 1].some((side) => duplicates.distinct.every((site) => sideOf(site) !== side));
  }

  /** The sides that have nothing beyond them, once for each run of them. */
  private reportHoles(open: readonly Side[]): void {
    const leaving = new Map(open.map((side) => [side.from, side]));
    const ends = new Set(open.map(({ to }) => to));
    for (const start of [...open.filter(({ from }) => !ends.has(from)), ...open]) {
      const run: Side[] = [];
      for (let side = leaving.get(start.from); side && leaving.delete(side.from); side = leaving.get(side.to))
        run.push(side);
      if (run.length === 0) continue;
      const sites = [...new Set(run.flatMap(({ from, to }) => [from, to]))];
      const message = `There is a hole: no triangle lies beyond the sides that join ${named(sites)}.`;
      this.failures.addOnSphere("hole", message, { ...this.whole(sites), path: this.claim.pathOf(start.triangle) });
    }
  }

  private nameOf(triangle: number): string {
    return `triangle ${triangle} (${named(this.sitesOf(triangle))})`;
  }

  private whole(sites: readonly number[]): { at: Vector3; sites: readonly number[]; segments: [Vector3, Vector3][] } {
    const corners = sites.map((site) => this.tree.vectors[site]);
    return { at: sumOf(corners), sites, segments: corners.map((from, i) => [from, corners[(i + 1) % corners.length]]) };
  }

  private report(kind: string, triangle: number, problem: string): void {
    const message = `T${this.nameOf(triangle).slice(1)} ${problem}.`;
    this.failures.addOnSphere(kind, message, {
      ...this.whole(this.sitesOf(triangle)),
      path: this.claim.pathOf(triangle),
    });
  }
}
