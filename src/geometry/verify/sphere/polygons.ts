// Polygons on the sphere, judged to a tolerance. Regions are convex, so a polygon lies in its region when its corners do.
// It is all of its region if each side runs along an edge, along the outline, or along a cut between two of its parts.
// And no region is missing if there is a polygon beyond every edge.
import { greatest } from "d3-array";
import { between } from "../../boxes";
import { boxText, counted } from "../../errors";
import {
  angleBetween,
  cross3,
  dot3,
  length3,
  mix3,
  RADIANS,
  type Vector3,
  vectorOf,
  withLength,
} from "../../exact/unit-vectors";
import type { Point } from "../../types";
import type { AssumedOutline, OnSphere, PolygonsClaim } from "../claims/claim";
import { named, nearness } from "../claims/failures";
import { Area } from "../rounded/area";
import { OFFSET } from "../rounded/coverage";
import { type SphereFailures, type SphereFinding, sumOf } from "./failures";
import { boxAround, MapArea } from "./outline";
import { type Border, Ranking } from "./ranking";

interface Side {
  readonly polygon: number;
  readonly written: readonly [Point, Point];
  readonly from: Vector3;
  readonly to: Vector3;
  /** The bisector that it runs along, if any. */
  readonly border: Border | undefined;
}

/** A ring's corners sum to less than this only if it is a whole great circle, but for rounding. */
const GREAT_CIRCLE = 1e-9;

const middleOf = ({ from, to }: Side): Vector3 => withLength(mix3(1, from, 1, to));

/** The angle from a place to an arc, if that is small. */
function angleTo(place: Vector3, { from, to }: Side): number {
  const chord = mix3(1, to, -1, from);
  const normal = withLength(cross3(from, chord));
  const isBeside = dot3(cross3(normal, from), place) > 0 && dot3(cross3(to, normal), place) > 0;
  return isBeside ? Math.abs(dot3(normal, place)) : Math.min(angleBetween(place, from), angleBetween(place, to));
}

/** A place inside a ring's convex hull. The ring may run either way, unless it is a whole great circle. */
function insideOf(corners: readonly Vector3[]): Vector3 {
  const sides = corners.map((corner, i) => [corner, corners[(i + 1) % corners.length]]);
  const mean = sumOf(sides.map(([a, b]) => mix3(angleBetween(a, b), a, angleBetween(a, b), b)));
  const normal = sumOf(sides.map(([a, b]) => cross3(a, mix3(1, b, -1, a))));
  const inward = length3(mean) > GREAT_CIRCLE * length3(normal) ? mean : normal;
  return length3(inward) > 0 ? withLength(inward) : corners[0];
}

export class SpherePolygons {
  readonly ranking: Ranking;
  private readonly owners: (readonly number[])[] = [];
  /** The sides of all the polygons that have the same owners. */
  private readonly regions = new Map<string, Side[]>();
  /** Polygons that are too thin to be judged by more than their corners. */
  private readonly thin = new Set<number>();
  private readonly reported = new Set<string>();
  private outline: MapArea | undefined;

  constructor(
    private readonly claim: OnSphere<PolygonsClaim>,
    private readonly failures: SphereFailures,
    tolerance: number | undefined,
  ) {
    this.outline = claim.outline && new MapArea(new Area(claim.outline.polygons));
    const [x0, y0, x1, y1] = this.outline?.area.bounds ?? [0, 0, 360, 0];
    this.ranking = new Ranking(claim.globe, claim.k, tolerance, Math.max(x1 - x0, y1 - y0));
  }

  /** Returns the outline that was assumed, unless the claim states one. */
  check(notes: string[]): AssumedOutline | undefined {
    const { claim, failures } = this;
    claim.polygons.forEach((_, polygon) => this.addPolygon(polygon));
    const assumed = claim.outline ? undefined : this.assumeOutline();
    if (claim.polygons.length === 0) this.reportGap(claim.globe.vectorOf(0), undefined);
    if (failures.list.length > 0) return assumed;
    for (const sides of this.regions.values()) this.checkRegion(sides);
    this.checkOutline();
    if (this.thin.size > 0)
      notes.push(
        `${counted(this.thin.size, "polygon is", "polygons are")} too thin, at this tolerance, for more than their corners to be judged.`,
      );
    return assumed;
  }

  private addPolygon(polygon: number): void {
    const { ranking } = this;
    const { rings, sites } = this.claim.polygons[polygon];
    const written = rings.map((ring) =>
      ring.flatMap((corner, i) => this.withSteps(corner, ring[(i + 1) % ring.length])),
    );
    const vectors = written.map((ring) => ring.map(vectorOf));
    const inside = insideOf(vectors[0]);
    const owners = (this.owners[polygon] = sites?.toSorted((a, b) => a - b) ?? ranking.ownersAt(inside));
    if (owners.length !== this.claim.k || new Set(owners).size < owners.length)
      return void this.report(
        "not-a-region",
        polygon,
        inside,
        `Polygon ${polygon} names ${named(owners)}, but a region has ${counted(this.claim.k, "different site")}.`,
      );
    if (ranking.bordersAt(inside, owners).length > 0) this.thin.add(polygon);
    const sides = this.regions.get(String(owners)) ?? [];
    this.regions.set(String(owners), sides);
    vectors.forEach((ring, r) => {
      const borders = ring.map((corner) => this.checkCorner(polygon, corner));
      ring.forEach((from, i) => {
        const next = (i + 1) % ring.length;
        if (angleBetween(from, ring[next]) <= ranking.toleranceAt(from)) return;
        const border = borders[i].find((a) => borders[next].some((b) => a.own === b.own && a.other === b.other));
        sides.push({ polygon, written: [written[r][i], written[r][next]], from, to: ring[next], border });
      });
    });
  }

  /** A side that joins antipodes, goes right round a parallel or follows the outline is no arc. It gets corners between its ends. */
  private withSteps(from: Point, to: Point): Point[] {
    const [across, up] = [0, 1].map((axis) => Math.abs(to[axis] - from[axis]));
    const isParallel = up === 0 && (across === 360 || (across === 180 && from[1] === 0));
    const isStraight =
      up === 180 || isParallel || this.outline?.runsAlong([from, to], RADIANS * this.ranking.tolerance);
    return isStraight ? [0, 0.25, 0.5, 0.75].map((share) => between(from, to, share)) : [from];
  }

  private checkCorner(polygon: number, corner: Vector3): Border[] {
    const tolerance = this.ranking.toleranceAt(corner);
    const borders = this.ranking.bordersAt(corner, this.owners[polygon]);
    const worst = greatest(borders, ({ past }) => past);
    if (worst && worst.past > tolerance) {
      const { own, other } = worst;
      const nearer = this.claim.planes.farthest ? "farther" : "nearer";
      const message = `Polygon ${polygon} has ${this.ownersText(this.owners[polygon])}, but at one of its corners site ${other} is ${nearer} than site ${own}.`;
      this.report("wrong-owner", polygon, corner, message, {
        sites: [own],
        offenders: [other],
        circles: [[corner, own]],
      });
    } else if (this.outline && !this.outline.holds(corner, -tolerance))
      this.report(
        "outside-outline",
        polygon,
        corner,
        `Polygon ${polygon} covers a place outside the ${this.claim.outline?.name ?? ""}.`,
      );
    return borders;
  }

  /** The whole globe, unless a side that is on no edge and is not a cut runs along the box around the polygons. */
  private assumeOutline(): AssumedOutline {
    const { claim, ranking } = this;
    const globe = { text: "the whole globe", complete: true };
    if (claim.polygons.length === 0) return globe;
    const box = boxAround(claim.polygons.flatMap(({ rings }) => rings[0]));
    const outline = new MapArea(Area.ofBox(box));
    const isClipped = [...this.regions.values()].some((sides) =>
      this.looseSides(sides).some((side) => outline.runsAlong(side.written, ranking.toleranceAt(side.from))),
    );
    if (!isClipped) return globe;
    this.outline = outline;
    const complete = claim.duplicates.distinct.every((site) =>
      outline.holds(claim.globe.vectorOf(site), -ranking.toleranceAt(claim.globe.vectorOf(site))),
    );
    return { text: `the box ${boxText(box)}`, complete };
  }

  private touches(place: Vector3, sides: readonly Side[], tolerances = 1): Side | undefined {
    const reach = tolerances * this.ranking.toleranceAt(place);
    return sides.find((side) => angleTo(place, side) <= reach);
  }

  /** Those of a region's sides that are not along an edge, the outline, or a side that runs the other way. */
  private looseSides(sides: readonly Side[]): Side[] {
    const inner = sides.filter(
      ({ border, written, from, polygon }) =>
        !border && !this.thin.has(polygon) && !this.outline?.runsAlong(written, this.ranking.toleranceAt(from)),
    );
    return inner.filter((side) => {
      const heading = mix3(1, side.to, -1, side.from);
      return !this.touches(
        middleOf(side),
        sides.filter(({ from, to }) => dot3(heading, mix3(1, to, -1, from)) < 0),
      );
    });
  }

  private checkRegion(sides: readonly Side[]): void {
    for (const side of this.looseSides(sides)) {
      const { polygon } = side;
      const message = `A side of polygon ${polygon} stops short of the edge of its region, which has ${this.ownersText(this.owners[polygon])}, and leaves a gap.`;
      this.report("gap", polygon, middleOf(side), message, { segments: [[side.from, side.to]] });
    }
    // A long edge may be written as many sides. The longest stands for them all.
    const longest = new Map<string, Side>();
    for (const side of sides) {
      if (!side.border || this.thin.has(side.polygon)) continue;
      const key = `${side.polygon} ${side.border.own} ${side.border.other}`;
      const rival = longest.get(key);
      if (!rival || angleBetween(side.from, side.to) > angleBetween(rival.from, rival.to)) longest.set(key, side);
    }
    for (const side of longest.values()) this.checkEdge(side, sides);
  }

  private checkEdge(side: Side, sides: readonly Side[]): void {
    const { ranking, claim } = this;
    const { polygon, border, from, to } = side;
    const middle = middleOf(side);
    const tolerance = ranking.toleranceAt(middle);
    if (!border || angleBetween(from, to) < 2 * OFFSET * tolerance) return;
    const outward = claim.globe.chord(border.other, border.own);
    const [within, beyond] = [-1, 1].map((way) =>
      withLength(mix3(1, middle, way * OFFSET * tolerance * claim.planes.sign, outward)),
    );
    const twin = this.touches(
      middle,
      sides.filter((other) => other.polygon < polygon && other.border && !this.thin.has(other.polygon)),
    );
    if (twin && ranking.bordersAt(within, this.owners[polygon]).length === 0)
      this.report(
        "doubled-region",
        polygon,
        middle,
        `Polygons ${twin.polygon} and ${polygon} both have ${this.ownersText(this.owners[polygon], "their")}.`,
      );
    const owners = ranking.ownersAt(beyond);
    if (this.outline?.holds(beyond, tolerance) === false || ranking.bordersAt(beyond, owners).length > 0) return;
    if (!this.touches(middle, this.regions.get(String(owners)) ?? [], OFFSET + 1)) this.reportGap(beyond, polygon);
  }

  /** Each island and hole of a boundary must have a polygon along it. */
  private checkOutline(): void {
    const { outline, polygons } = this.claim;
    const sides = [...this.regions.values()].flat();
    for (const rings of polygons.length > 0 && outline?.name === "boundary" ? outline.polygons : []) {
      rings.forEach((ring, number) => {
        const corner = ring.find(([x, y]) => Math.abs(y) < 90 && Math.abs(x) !== 180);
        if (!corner || this.touches(vectorOf(corner), sides)) return;
        if (number === 0) this.reportGap(vectorOf(corner), undefined);
        else
          this.failures.addOnSphere("outside-outline", "The polygons cover a hole in the boundary.", {
            at: vectorOf(corner),
            sites: [],
            path: "$",
          });
      });
    }
  }

  private ownersText(sites: readonly number[], whose = "its"): string {
    const { k, planes } = this.claim;
    return `${named(sites)} as ${whose} ${k === 1 ? "" : `${k} `}${nearness(planes)}`;
  }

  private isNew(key: string): boolean {
    return this.reported.size < this.reported.add(key).size;
  }

  private reportGap(at: Vector3, beside: number | undefined): void {
    const sites = this.ranking.ownersAt(at);
    if (!this.isNew(`gap ${String(sites)}`)) return;
    const message = `No polygon covers a place ${beside === undefined ? "" : `beside polygon ${beside} `}that has ${this.ownersText(sites)}.`;
    this.failures.addOnSphere("gap", message, {
      at,
      sites,
      path: beside === undefined ? "$" : this.claim.polygons[beside].path,
    });
  }

  /** Once for each kind and region. */
  private report(kind: string, polygon: number, at: Vector3, message: string, more: Partial<SphereFinding> = {}): void {
    const sites = this.owners[polygon];
    if (this.isNew(`${kind} ${String(sites)}`))
      this.failures.addOnSphere(kind, message, { at, sites, path: this.claim.polygons[polygon].path, ...more });
  }
}
