// What GeoJSON and CSV say about each region, in the plane and on the sphere.
import { areaOf, polygonOf } from "../../geometry/diagram/polygons";
import type { Regions } from "../../geometry/diagram/regions";
import { Planes } from "../../geometry/exact/planes";
import { hullOf } from "../../geometry/search/chains";
import { areaOf as areaOnSphere } from "../../geometry/sphere/area";
import type { Listing } from "../../geometry/sphere/listing";
import { Outlines, overlapsOf, WORLD } from "../../geometry/sphere/polygons";
import type { Box, Point } from "../../geometry/types";

export interface RegionShapes {
  readonly count: number;
  /** As GeoJSON's `bbox`. On the sphere, a west side greater than the east side means that it crosses ±180°. */
  readonly bounds: Box;
  sitesOf(region: number): number[];
  /** Undefined for an unbounded region. */
  areaOf(region: number): number | undefined;
  /** Its parts in the box, each as a simple counter-clockwise ring that is not closed. */
  ringsOf(region: number): (readonly Point[])[];
}

/** Rounding can make a sliver run clockwise or cross itself, which a ring may not do. Its hull does neither. */
function convex(corners: readonly Point[]): readonly Point[] {
  if (corners.length < 3) return corners;
  const exact = new Planes(Float64Array.from(corners.flat()), undefined, false);
  const sorted = [...corners.keys()].sort((a, b) => exact.compareSlopes(b, a));
  return hullOf(sorted, (a, b, c) => exact.orient(a, b, c)).map((corner) => corners[corner]);
}

export function planarShapes(regions: Regions, box: Box): RegionShapes {
  const { mesh } = regions;
  return {
    count: mesh.regionCount,
    bounds: box,
    sitesOf: (region) => Array.from(regions.sitesOf(region)),
    areaOf: (region) => [areaOf(mesh, region)].find(Number.isFinite),
    ringsOf: (region) => [convex(polygonOf(mesh, region, box))].filter((ring) => ring.length > 2),
  };
}

/** Longitudes are within ±180, so a region that crosses that meridian has a part on each side. */
export function sphereShapes({ mesh, meshRegions, regions, window }: Listing, clip: Box | undefined): RegionShapes {
  const listed = Array.from({ length: regions.count }, (_, region) => regions.at(region));
  const outlines = overlapsOf(WORLD, clip)
    .flatMap((box) => overlapsOf(box, window))
    .map((box) => new Outlines(mesh, box).untangle(listed));
  const ends = overlapsOf(WORLD, clip ?? window);
  return {
    count: regions.count,
    bounds: [ends[ends.length - 1][0], ends[0][1], ends[0][2], ends[0][3]],
    sitesOf: (region) => Array.from(meshRegions.sitesOf(listed[region])),
    areaOf: (region) => areaOnSphere(mesh, listed[region]),
    ringsOf: (region) => outlines.flatMap((part) => part.ringsOf(listed[region])),
  };
}
