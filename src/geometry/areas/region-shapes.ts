// A diagram's regions as polygons, within a box and a boundary, in the plane or on the sphere.
import { overlapOf, padded, signedArea } from "../boxes";
import type { Mesh } from "../diagram/mesh";
import { polygonOf } from "../diagram/polygons";
import { exactPoint } from "../exact/homogeneous";
import { clipSegment } from "../exact/vectors";
import { boxOfRing, comparePoints, type Polygon, type Ring, turn } from "../overlay/segments";
import { hullOf } from "../search/chains";
import { SphereMesh } from "../sphere/mesh";
import { Outlines, overlapsOf, WORLD } from "../sphere/polygons";
import type { Box } from "../types";
import type { Boundary } from "./boundary";
import { areaOfPolygons } from "./measure";

/** A part with less than this share of its region's area may be there only because the region's corners were rounded. */
const SUSPECT = 2 ** -20;

/** Rounding can make a sliver run clockwise or cross itself, which a ring may not do. Its hull does neither. */
function convex(corners: Ring): Ring {
  if (corners.length < 3) return corners;
  // A ring that turns only left, and has one least corner, goes round once. It is its own hull, from that corner.
  let [first, leastCorners] = [0, 0];
  for (let i = 0, before = corners[corners.length - 1]; i < corners.length; before = corners[i++]) {
    const after = corners[i + 1 < corners.length ? i + 1 : 0];
    if (turn(before, corners[i], after) <= 0) leastCorners = Infinity;
    if (comparePoints(corners[i], before) >= 0 || comparePoints(corners[i], after) >= 0) continue;
    first = i;
    leastCorners++;
  }
  if (leastCorners !== 1) return hullOf(corners.toSorted(comparePoints), turn);
  return corners.map((_, i) => corners[(first + i) % corners.length]);
}

export class RegionShapes {
  /** A region's parts within the box and a little beyond the boundary, as simple rings. */
  readonly ringsOf: (region: number) => Ring[];

  /**
   * In the plane there must be a box or a boundary. On the sphere, longitudes are within ±180, and the regions that are
   * `wanted` share all their points. `tolerance` is how many radians a side may be from its edge.
   */
  constructor(
    private readonly mesh: Mesh,
    box: Box | undefined,
    private readonly boundary: Boundary | undefined,
    wanted: Iterable<number>,
    tolerance?: number,
  ) {
    const around = boundary && padded(boundary.bounds, 0.01);
    if (mesh instanceof SphereMesh) {
      const mayBeCut = boundary && ((part: Box): boolean => boundary.sidesIn(part).length > 0);
      const regions = [...wanted];
      const outlines = overlapsOf(overlapOf(WORLD, around) ?? WORLD, box)
        .flatMap((part) => overlapsOf(part, mesh.excerpt?.window))
        .map((part) => new Outlines(mesh, part, { tolerance, mayBeCut }).untangle(regions));
      this.ringsOf = (region) => outlines.flatMap((part) => part.ringsOf(region));
    } else {
      const both = box ? overlapOf(box, around) : around;
      this.ringsOf = (region) => {
        const ring = both ? convex(polygonOf(mesh, region, both)) : [];
        return ring.length > 2 ? [ring] : [];
      };
    }
  }

  polygonsOf(region: number): Polygon[] {
    const { boundary, mesh } = this;
    if (!boundary) return this.ringsOf(region).map((ring) => [ring]);
    return this.ringsOf(region).flatMap((ring) => {
      const parts = boundary.clip([ring]);
      if (parts.length === 0 || parts[0][0] === ring || mesh instanceof SphereMesh) return parts;
      return areaOfPolygons(parts, false) < SUSPECT * signedArea(ring) && !this.isEntered(region, ring, boundary)
        ? []
        : parts;
    });
  }

  /** Exactly: whether a side of the boundary has a point inside a planar region. */
  private isEntered(region: number, ring: Ring, boundary: Boundary): boolean {
    const { planes, edges } = this.mesh;
    const bisectors = this.mesh
      .boundaryOf(region)
      .map((half) => planes.bisector(edges.site[half], edges.site[half ^ 1]));
    return boundary.sidesIn(boxOfRing(ring)).some(
      ({ from, to }) =>
        bisectors.reduce(
          clipSegment,
          [from, to].map((end) => exactPoint(...end, planes.unit)),
        ).length > 0,
    );
  }
}
