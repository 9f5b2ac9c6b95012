// Areas on the Earth, in km².
import { sum } from "d3-array";
import {
  angleBetween,
  cross3,
  dot3,
  EARTH_RADIUS,
  mix3,
  RADIANS,
  type Vector3,
  withLength,
} from "../exact/unit-vectors";
import type { Box } from "../types";
import type { Band } from "./bands";
import type { SphereMesh } from "./mesh";
import { Outlines } from "./polygons";

const EARTH_AREA = 4 * Math.PI * EARTH_RADIUS ** 2;

/** Positive if the corners run counter-clockwise. The differences keep a small triangle's digits. */
function triangleArea(a: Vector3, b: Vector3, c: Vector3): number {
  const volume = dot3(a, cross3(mix3(1, b, -1, a), mix3(1, c, -1, a)));
  return 2 * Math.atan2(volume, 1 + dot3(a, b) + dot3(b, c) + dot3(c, a)) * EARTH_RADIUS ** 2;
}

/** Within the mesh's window, if it has one. */
export function areaOf(mesh: SphereMesh, region: number): number {
  const window = mesh.excerpt?.window;
  if (!window) return wholeAreaOf(mesh, region);
  const bands = new Outlines(mesh, window, { tolerance: Infinity }).bandsOf(region);
  return Math.max(
    0,
    sum(bands, ({ lower, upper }) => areaUnder(upper, window) - areaUnder(lower, window)),
  );
}

/** The signed area between a chain and the equator. Its corners are joined by arcs, except along the box's sides. */
function areaUnder(chain: Band["lower"], [, south, , north]: Box): number {
  const strips = chain.slice(1).map(({ x, before: to }, i) => {
    const [width, from] = [RADIANS * (x - chain[i].x), chain[i].after];
    if (from === to && (to === south || to === north)) return width * Math.sin(RADIANS * to);
    const [a, b] = [Math.tan((RADIANS * from) / 2), Math.tan((RADIANS * to) / 2)];
    return 2 * Math.atan2(Math.tan(width / 2) * (a + b), 1 + a * b);
  });
  return sum(strips) * EARTH_RADIUS ** 2;
}

function wholeAreaOf(mesh: SphereMesh, region: number): number {
  if (mesh.vertexCount === 0) return EARTH_AREA / mesh.regionCount;
  const corners = mesh.boundaryOf(region).flatMap((half) => mesh.pathOf(half).slice(1));
  const sides = corners.map((corner, i) => [corner, corners[(i + 1) % corners.length]]);
  // Both terms point into the region. The first suits a small one, and the second one that is nearly a hemisphere.
  const inward = sides.map(([a, b]) => mix3(angleBetween(a, b), mix3(1, a, 1, b), 1, cross3(a, mix3(1, b, -1, a))));
  const inside = withLength(inward.reduce((total, term) => mix3(1, total, 1, term)));
  return sides.every(([a, b]) => angleBetween(a, b) === 0)
    ? 0
    : Math.abs(sum(sides, ([a, b]) => triangleArea(inside, a, b)));
}
