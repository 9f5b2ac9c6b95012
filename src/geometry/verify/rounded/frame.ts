// A claim's sites and tolerance, scaled to about unit size, where squares neither overflow nor underflow. The checks in
// this folder work in these units, and the frame turns their findings back into the claim's.
import { boundsOf, finite, middleOf } from "../../boxes";
import { Duplicates } from "../../exact/duplicates";
import { scaled } from "../../exact/dyadic";
import { Planes } from "../../exact/planes";
import type { Box, Point } from "../../types";
import type { EdgesClaim, Outline, PolygonsClaim } from "../claims/claim";
import type { Problem } from "../../exact/problem";
import { type Failures, type Finding, named, nearness } from "../claims/failures";
import { SiteIndex } from "../../search/site-index";
import { Area, boundsOfRings } from "./area";

/**
 * Unless a tolerance is given, it is this share of the sites' extent, or of the window's if that is less. It then grows
 * for points far from the sites, as rounding errors do.
 */
const USUAL_TOLERANCE = 1e-6;
/** Floating point cannot honour a tolerance of fewer units in the last place than this. */
export const LEAST_TOLERANCE = 16 * Number.EPSILON;

const halfExtent = ([x0, y0, x1, y1]: Box): number => Math.max(x1 / 2 - x0 / 2, y1 / 2 - y0 / 2);
const magnitudeOf = (values: readonly number[]): number => Math.max(...values.map(Math.abs));

/** The box whose size sets the scale: that of the outline, or else of the polygons, or else of the sites. */
function windowOf(claim: PolygonsClaim | EdgesClaim): Box {
  const shapes = claim.outline?.polygons ?? (claim.form === "polygons" ? claim.polygons.map(({ rings }) => rings) : []);
  return shapes.length > 0 ? boundsOfRings(shapes.map((rings) => rings[0])) : boundsOf(claim.planes.coordinates);
}

export function toleranceFor(claim: PolygonsClaim | EdgesClaim, given: number | undefined): number {
  const window = windowOf(claim);
  const half = Math.min(halfExtent(window), halfExtent(boundsOf(claim.planes.coordinates)) || Infinity);
  const least = Math.max(LEAST_TOLERANCE * magnitudeOf(window), claim.form === "edges" ? Number.MIN_VALUE : 0);
  return Math.max(given ?? Number((2 * USUAL_TOLERANCE * half).toPrecision(1)), least);
}

export class Frame implements Problem {
  readonly planes: Planes;
  readonly duplicates: Duplicates;
  readonly k: number;
  readonly index: SiteIndex;
  readonly tolerance: number;
  /** The least box around the sites, and its longer side. */
  readonly bounds: Box;
  readonly extent: number;
  readonly outline: { readonly name: Outline["name"]; readonly area: Area } | undefined;
  private readonly exponent: number;

  constructor(
    claim: PolygonsClaim | EdgesClaim,
    private readonly failures: Failures,
    private readonly given: number | undefined,
  ) {
    const { planes, outline } = claim;
    this.exponent = Math.round(Math.log2(magnitudeOf(windowOf(claim)) || 1));
    const shrunk = (value: number): number => finite(scaled(value, -this.exponent));
    const weights = planes.weights?.map((weight) => shrunk(shrunk(weight)));
    this.planes = new Planes(planes.coordinates.map(shrunk), weights, planes.farthest);
    this.duplicates = new Duplicates(this.planes);
    this.k = claim.k;
    this.index = new SiteIndex(this);
    this.tolerance = shrunk(toleranceFor(claim, given));
    this.bounds = boundsOf(this.planes.coordinates);
    this.extent = 2 * halfExtent(this.bounds);
    this.outline = outline && {
      name: outline.name,
      area: new Area(outline.polygons.map((rings) => this.shrunkRings(rings))),
    };
  }

  shrunk([x, y]: Point): Point {
    return [finite(scaled(x, -this.exponent)), finite(scaled(y, -this.exponent))];
  }

  shrunkRings(rings: readonly (readonly Point[])[]): readonly (readonly Point[])[] {
    return this.exponent === 0 ? rings : rings.map((ring) => ring.map((corner) => this.shrunk(corner)));
  }

  restored([x, y]: Point): Point {
    return [finite(scaled(x, this.exponent)), finite(scaled(y, this.exponent))];
  }

  restoredBox([x0, y0, x1, y1]: Box): Box {
    return [...this.restored([x0, y0]), ...this.restored([x1, y1])];
  }

  /** A length as a message gives it. */
  lengthText(length: number): string {
    return String(Number(scaled(length, this.exponent).toPrecision(3)));
  }

  /** "sites 4 and 9 as its 2 nearest". */
  ownersText(sites: readonly number[], whose = "its"): string {
    const order = `${this.k === 1 ? "" : `${this.k} `}${nearness(this.planes)}`;
    return `${named(sites.toSorted((a, b) => a - b))} as ${whose} ${order}`;
  }

  /** The tolerance for a point at this distance from its sites. */
  toleranceFrom(distance: number): number {
    return this.given === undefined ? this.tolerance * Math.max(1, distance / this.extent || 1) : this.tolerance;
  }

  toleranceAt(point: Point): number {
    const [x, y] = middleOf(this.bounds);
    const distance = Math.hypot(point[0] - x, point[1] - y);
    return Math.max(this.extent > 0 ? this.toleranceFrom(distance) : this.tolerance, LEAST_TOLERANCE * distance);
  }

  /** The k sites of the region that holds a point, lowest first. */
  lowestAt([x, y]: Point): number[] {
    const sites: number[] = [];
    for (const site of this.index.ranked(scaled(x, -this.planes.scale), scaled(y, -this.planes.scale)))
      if (sites.push(site) === this.k) break;
    return sites;
  }

  report(kind: string, message: string, { at, circles = [], segments = [], ...rest }: Finding): void {
    this.failures.add(kind, message, {
      ...rest,
      at: this.restored(at),
      circles: circles.map(([centre, site]) => [this.restored(centre), site]),
      segments: segments.map(([from, to]) => [this.restored(from), this.restored(to)]),
    });
  }
}
