// The area that someone asks about: the union of some polygons, which may have holes and may overlap.
import { padded, ringOfBox, signedArea } from "../boxes";
import { InputError, pointText } from "../errors";
import { cutApart } from "../overlay/cutting";
import { facesOf } from "../overlay/faces";
import { boxOfRing, type Polygon, type Segment, sidesOf, turn, turnOfRing } from "../overlay/segments";
import { Windings } from "../overlay/windings";
import { WORLD } from "../sphere/polygons";
import type { Box, Point } from "../types";
import { boundaryPolygons } from "../verify/forms/outline";

/** The weight of a polygon that is clipped. Rounding can fold a sliver of the boundary onto itself, but never so often. */
const HEAVY = 2 ** 20;

export const sidesOfAll = (polygons: readonly Polygon[], weight = 1): Segment[] =>
  polygons.flat().flatMap((ring) => sidesOf(ring, weight));

export const unionOf = (segments: readonly Segment[]): Polygon[] => facesOf(cutApart(segments), { least: 1 });

export class Boundary {
  readonly bounds: Box;
  private readonly windings: Windings;

  /** The polygons must be valid together. */
  constructor(readonly polygons: readonly Polygon[]) {
    this.windings = new Windings(sidesOfAll(polygons));
    this.bounds = this.windings.bounds;
  }

  get sides(): readonly Segment[] {
    return this.windings.index.segments;
  }

  /** A point on a side is taken to be a little to the right, and then a little higher. */
  holds(point: Point): boolean {
    return this.windings.at(point) > 0;
  }

  /** The sides that meet a closed box. */
  sidesIn(box: Box): Segment[] {
    return this.windings.index
      .near(box)
      .filter(({ from, to }) => Math.abs(ringOfBox(box).reduce((sum, corner) => sum + turn(from, to, corner), 0)) < 4);
  }

  /** The part of a polygon that is inside. */
  clip(polygon: Polygon): Polygon[] {
    const bounds = boxOfRing(polygon[0]);
    if (this.sidesIn(bounds).length === 0) return this.holds(polygon[0][0]) ? [polygon] : [];
    // The margin holds any points that rounding adds.
    const box = padded(bounds, 0.01);
    const near = this.sidesIn(box);
    const pieces = cutApart(sidesOfAll([polygon], HEAVY), near);
    // With the near sides taken away again, the pieces are closed: the polygon, and the slivers that rounding made.
    const change = new Windings(pieces.concat(near.map(({ from, to }) => ({ from, to, weight: -1 }))));
    return facesOf(pieces, { least: HEAVY + 1, box, windingAt: (point) => this.windings.at(point) + change.at(point) });
  }
}

/** From any of the forms that polygons may be written in. On the sphere, the result is within ±180°. */
export function checkBoundary(value: unknown, sphere: boolean): Boundary {
  const owners = new Map<Segment, number>();
  boundaryPolygons(value).forEach((rings, polygon) => {
    rings.forEach((ring, number) => {
      const way = turnOfRing(ring) || Math.sign(signedArea(ring)) || 1;
      for (const side of sidesOf(ring, number === 0 ? way : -way)) owners.set(side, polygon);
    });
  });
  const refuse = (problem: string, at: Point): never => {
    throw new InputError(
      `The boundary ${problem} at ${pointText(at)}. Mend it first, for example with make_valid in Shapely or Fix Geometries in QGIS.`,
    );
  };
  const pieces = cutApart([...owners.keys()], [], (one, other, at) => {
    if (owners.get(one) === owners.get(other)) refuse("crosses itself", at);
  });
  const polygons = facesOf(pieces, {
    least: 1,
    onNegative: (at) => refuse("crosses itself, or has a hole outside its polygon,", at),
  });
  if (polygons.length === 0) throw new InputError("The boundary has no area.");
  return sphere ? onGlobe(new Boundary(polygons)) : new Boundary(polygons);
}

/** Parts that are written beyond ±180° are moved round. */
export function onGlobe(boundary: Boundary): Boundary {
  const [west, south, east, north] = boundary.bounds;
  if (south < -90 || north > 90 || west < -360 || east > 540) {
    const corner = boundary.polygons.flat(2).find(([x, y]) => Math.abs(y) > 90 || x < -360 || x > 540) ?? [west, south];
    throw new InputError(
      `On the sphere the boundary must be in degrees of longitude and latitude, but it has the corner ${pointText(corner)}. It may be projected, or have its coordinates swapped.`,
    );
  }
  if (west >= -180 && east <= 180) return boundary;
  const world = new Boundary([[ringOfBox(WORLD)]]);
  const parts = [-360, 0, 360].flatMap((shift) =>
    unionOf(
      sidesOfAll(boundary.polygons.map((rings) => rings.map((ring) => ring.map(([x, y]) => [x + shift, y])))),
    ).flatMap((polygon) => world.clip(polygon)),
  );
  return new Boundary(unionOf(sidesOfAll(parts)));
}
