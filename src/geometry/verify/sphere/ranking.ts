// How a rounded place stands to a region, to a tolerance. Angles here are in radians.
import type { Globe } from "../../exact/globe";
import { angleBetween, dot3, RADIANS, type Vector3, withLength } from "../../exact/unit-vectors";
import { CENTRE_ERROR } from "./caps";
import { SiteTree } from "./site-tree";

/** As in the plane, the tolerance is by default this share of the sites' extent, and grows for places far from them. */
const USUAL_TOLERANCE = 1e-6;
/** In degrees, about 0.2 mm. Written polygons are no more exact than this at the poles. */
const LEAST_TOLERANCE = 2e-9;

/** The bisector between one of a region's sites and another site, and how far past it a place is. */
export interface Border {
  readonly own: number;
  readonly other: number;
  readonly past: number;
}

export class Ranking {
  /** In degrees. */
  readonly tolerance: number;
  private readonly tree: SiteTree;
  private readonly extent: number;

  /** `given` and `outlineExtent` are in degrees. */
  constructor(
    private readonly globe: Globe,
    private readonly k: number,
    private readonly given: number | undefined,
    outlineExtent: number,
  ) {
    const { vectors } = (this.tree = new SiteTree(globe));
    this.extent = vectors.reduce((most, vector) => Math.max(most, angleBetween(vector, vectors[0])), 0) || Math.PI;
    const usual = Number((USUAL_TOLERANCE * Math.min(this.extent / RADIANS, outlineExtent)).toPrecision(1));
    this.tolerance = Math.max(given ?? usual, LEAST_TOLERANCE);
  }

  toleranceAt(place: Vector3): number {
    const growth = this.given === undefined ? angleBetween(place, this.tree.vectors[0]) / this.extent : 1;
    return RADIANS * this.tolerance * Math.max(1, growth);
  }

  /** The k sites of the region that holds a place, ascending. */
  ownersAt(place: Vector3): number[] {
    const { k, globe } = this;
    const from = withLength(place, globe.planes.sign);
    // Distances in floating point cannot tell close sites apart from far off, but the chord between them can.
    const near = this.within(from, this.tree.nearest(from, k));
    const order = (a: number, b: number): number => (this.isOnePlace(a, b) ? a - b : dot3(from, globe.chord(b, a)));
    return near
      .sort(order)
      .slice(0, k)
      .sort((a, b) => a - b);
  }

  /** The borders of these sites' region that a place is beyond, or within the tolerance of. */
  bordersAt(place: Vector3, owners: readonly number[]): Border[] {
    const { globe } = this;
    const tolerance = this.toleranceAt(place);
    const from = withLength(place, globe.planes.sign);
    const others = this.within(from, owners, 2 * tolerance).filter((site) => !owners.includes(site));
    const borders: Border[] = [];
    for (const other of others) {
      for (const own of owners) {
        // Of two sites at one place, the lower number is taken first everywhere.
        const past = this.isOnePlace(own, other) ? (other - own) * -Infinity : dot3(from, globe.chord(other, own));
        if (past >= -tolerance) borders.push({ own, other, past });
      }
    }
    return borders;
  }

  private isOnePlace(a: number, b: number): boolean {
    return this.globe.duplicates.first[a] === this.globe.duplicates.first[b];
  }

  /** The sites that are at most `extra` farther from a place than the farthest of these. */
  private within(from: Vector3, sites: readonly number[], extra = 0): number[] {
    const reach = Math.sqrt(sites.reduce((most, site) => Math.max(most, this.tree.squareFrom(site, from)), 0));
    return this.tree
      .within(from, reach + extra + CENTRE_ERROR)
      .flatMap((site) => [...this.globe.duplicates.sitesOf(site)]);
  }
}
