// Areas on the Earth, in km².
import { cross3, dot3, EARTH_RADIUS, mix3, type Vector3, withLength } from "../exact/unit-vectors";
import type { SphereMesh } from "./mesh";

export const EARTH_AREA = 4 * Math.PI * EARTH_RADIUS ** 2;

/** Positive if the corners run counter-clockwise. The differences keep a small triangle's digits. */
export function triangleArea(a: Vector3, b: Vector3, c: Vector3): number {
  const volume = dot3(a, cross3(mix3(1, b, -1, a), mix3(1, c, -1, a)));
  return 2 * Math.atan2(volume, 1 + dot3(a, b) + dot3(b, c) + dot3(c, a)) * EARTH_RADIUS ** 2;
}

/** The area of a whole region, whatever the window. */
export function wholeAreaOf(mesh: SphereMesh, region: number): number {
  if (mesh.vertexCount === 0) return EARTH_AREA / mesh.regionCount;
  const corners = mesh.boundaryOf(region).flatMap((half) => mesh.pathOf(half).slice(1));
  const inside = withLength(corners.reduce((sum, corner) => mix3(1, sum, 1, corner)));
  return Math.abs(
    corners.reduce((sum, corner, i) => sum + triangleArea(inside, corner, corners[(i + 1) % corners.length]), 0),
  );
}
