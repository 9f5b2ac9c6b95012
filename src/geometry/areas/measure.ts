// The area of regions and polygons: in the plane, or in km² on the sphere, where a polygon's sides are straight in degrees.
import { sum } from "d3-array";
import { signedArea } from "../boxes";
import type { Mesh } from "../diagram/mesh";
import { areaOf } from "../diagram/polygons";
import { areaOf as areaOnSphere } from "../sphere/area";
import { SphereMesh } from "../sphere/mesh";
import { EARTH_RADIUS, RADIANS } from "../exact/unit-vectors";
import { type Polygon, type Ring, sidesOf } from "../overlay/segments";

/** The integral of −sin φ dλ round a ring. The sine at its first corner is taken off, so that a small ring keeps its digits. */
function areaInDegrees(ring: Ring): number {
  const base = RADIANS * ring[0][1];
  const strips = sum(sidesOf(ring), ({ from, to }) => {
    const [middle, half] = [(RADIANS * (from[1] + to[1])) / 2, (RADIANS * (to[1] - from[1])) / 2];
    const rise = 2 * Math.cos((middle + base) / 2) * Math.sin((middle - base) / 2);
    const shortfall = Math.abs(half) < 1e-4 ? (half * half) / 6 : 1 - Math.sin(half) / half;
    return RADIANS * (from[0] - to[0]) * (rise - shortfall * Math.sin(middle));
  });
  return strips * EARTH_RADIUS ** 2;
}

/** Within the window, if there is one. It may be infinite. */
export function wholeAreaOf(mesh: Mesh, region: number): number {
  return mesh instanceof SphereMesh ? areaOnSphere(mesh, region) : areaOf(mesh, region);
}

export function areaOfPolygons(polygons: readonly Polygon[], sphere: boolean): number {
  return Math.max(0, sum(polygons.flat(), sphere ? areaInDegrees : (ring) => signedArea(ring)));
}
