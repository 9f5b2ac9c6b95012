// Whether one cell of a mosaic is true. The sums of its corners are equal at one point, the centre of its circle.
// The cell is true, or part of a true one, exactly when each corner is a set of k lowest sites there.
import { meanOf } from "../../boxes";
import { hullOf } from "../../search/chains";
import { counted } from "../../errors";
import { Band } from "../../exact/estimates";
import { roundPoint } from "../../exact/homogeneous";
import type { Triple } from "../../exact/vectors";
import { negated } from "../../exact/vectors";
import { dot } from "../../exact/vectors";
import type { Point } from "../../types";
import type { MosaicClaim } from "../claims/claim";
import { centroidOf, type Failures, type Finding, named, nearness, numbers } from "../claims/failures";
import { SiteIndex } from "../../search/site-index";
import type { Sums } from "./sums";

type Sites = readonly number[];

/** "{0, 2}". */
export const setText = (sites: Iterable<number>): string => `{${numbers(sites)}}`;

/** The sites that some of the sets have and others lack. */
function swappedIn(sets: readonly Sites[]): number[] {
  const counts = new Map<number, number>();
  for (const set of sets) for (const site of set) counts.set(site, (counts.get(site) ?? 0) + 1);
  return [...counts].flatMap(([site, count]) => (count < sets.length ? [site] : []));
}

export class Cells {
  private readonly index: SiteIndex;

  constructor(
    private readonly claim: MosaicClaim,
    private readonly sums: Sums,
    private readonly failures: Failures,
  ) {
    this.index = new SiteIndex(claim);
  }

  /** The strict corners of a cell, counter-clockwise, if it is true. Otherwise it is reported. */
  check(cell: number, vertices: readonly number[]): number[] | undefined {
    const { sums } = this;
    const sets = this.setsOf(cell);
    if (!this.checkSizes(cell, sets)) return undefined;
    const sorted = vertices.toSorted((a, b) => sums.compareSlopes(a, b));
    const ring = hullOf(sorted, (a, b, c) => sums.orient(a, b, c));
    if (ring.length < 3) {
      this.fail("not-a-cell", cell, "has no area: the centroids of its corners are on one line");
      return undefined;
    }
    const normal = sums.normal(ring[0], ring[1], ring[2]);
    return this.checkCircle(cell, sets, normal[2] < 0n ? negated(normal) : normal) ? ring : undefined;
  }

  /** Reports a cell, drawn with its corners in the order given. */
  fail(kind: string, cell: number, problem: string, more: Partial<Finding> = {}): void {
    const sets = this.setsOf(cell);
    const points = sets.map((set) => centroidOf(this.claim.planes, set));
    this.failures.add(kind, `Cell ${cell} ${problem}.`, {
      at: meanOf(points),
      sites: sets.flat(),
      segments: points.map((point, i): [Point, Point] => [point, points[(i + 1) % points.length]]),
      path: this.claim.pathOf(cell),
      ...more,
    });
  }

  private setsOf(cell: number): Sites[] {
    return Array.from(this.claim.cells.at(cell), (corner) => Array.from(this.claim.corners.at(corner)));
  }

  private checkSizes(cell: number, sets: readonly Sites[]): boolean {
    const { k } = this.claim;
    const odd = sets.find((set) => set.length !== k || new Set(set).size !== k);
    if (!odd) return true;
    const problem = `has the corner ${setText(odd)}, but each must list ${counted(k, "site")}, each once`;
    this.fail(odd.length === k ? "not-a-cell" : "wrong-order", cell, problem);
    return false;
  }

  private checkCircle(cell: number, sets: readonly Sites[], centre: Triple): boolean {
    const { planes, k } = this.claim;
    const heights = new Map<number, bigint>();
    const heightOf = (site: number): bigint => {
      const height = heights.get(site) ?? dot(planes.exact(site), centre);
      heights.set(site, height);
      return height;
    };
    const top = sets.flat().reduce((a, b) => (heightOf(b) > heightOf(a) ? b : a));
    const inside = this.sitesBelow(centre, top, heightOf);
    // A set is lowest when it has every site that is below the highest of all the corners' sites.
    const lacking = (set: Sites): boolean =>
      set.filter((site) => heightOf(site) < heightOf(top)).length < inside.length;
    const corner = sets.find(lacking);
    if (!corner) return true;

    const offenders = inside.filter((site) => !corner.includes(site)).slice(0, k + 2);
    const more = { offenders, circles: [[roundPoint(centre, planes.unit), top] as const] };
    const swapped = swappedIn(sets);
    if (swapped.every((site) => heightOf(site) === heightOf(top))) {
      const side = planes.farthest ? "outside" : "inside";
      const problem = `has a circle through ${named(swapped)} with ${named(offenders)} ${side} it, which its corners lack`;
      this.fail("wrong-order", cell, problem, more);
    } else {
      const problem = `has the corner ${setText(corner)}, which is not the ${k} ${nearness(planes)} where its corners tie`;
      this.fail("not-a-cell", cell, problem, more);
    }
    return false;
  }

  /** The sites that are strictly lower than this one at a point. */
  private sitesBelow(point: Triple, top: number, heightOf: (site: number) => bigint): number[] {
    const { planes, duplicates } = this.claim;
    const band = new Band();
    band.addRounded(planes, top, ...roundPoint(point, planes.unit - planes.scale));
    if (planes.farthest) band.high = Infinity;
    else band.low = -Infinity;
    return this.index
      .search([band])
      .candidates.filter((plane) => heightOf(plane) < heightOf(top))
      .flatMap((plane) => duplicates.sitesOf(plane));
  }
}
