// A region clipped to a box. Which corners it has is decided exactly; only their coordinates are rounded.
import { signedArea } from "../boxes";
import { boxCorners, boxSides, clip, clipLine, directionOf, roundPoint, type Triple } from "../exact/homogeneous";
import { type Box, NONE, type Point } from "../types";
import type { Mesh } from "./mesh";

export function polygonOf(mesh: Mesh, region: number, box: Box): Point[] {
  const [x0, y0, x1, y1] = box;
  const boundary = mesh.boundaryOf(region);
  const { origin, site } = mesh.edges;

  if (boundary.length > 0 && origin[boundary[0]] !== NONE) {
    // Rounding is monotone, so a strict comparison of a rounded corner with the box holds for the exact corner.
    const corners = boundary.map((half) => mesh.pointAt(origin[half]));
    if (corners.every(([x, y]) => x > x0 && x < x1 && y > y0 && y < y1)) return corners;
    const beyond = (axis: number, low: number, high: number): boolean =>
      corners.every((corner) => corner[axis] < low) || corners.every((corner) => corner[axis] > high);
    if (beyond(0, x0, x1) || beyond(1, y0, y1)) return [];
  }

  const { planes } = mesh;
  const { unit } = planes;
  const clipped =
    mesh.vertexCount === 0
      ? boundary.map((half) => planes.bisector(site[half], site[half ^ 1])).reduce(clip, boxCorners(box, unit))
      : boxSides(box, unit).reduce(clip, exactCorners(mesh, boundary));
  return clipped.map((corner) => roundPoint(corner, unit));
}

/** The corners of a region that has a vertex. If it is unbounded, the directions of its two rays are corners too. */
function exactCorners(mesh: Mesh, boundary: readonly number[]): Triple[] {
  const { origin, site } = mesh.edges;
  const direction = (half: number): Triple => directionOf(mesh.planes.bisector(site[half], site[half ^ 1]));
  const corners = boundary.map((half) =>
    origin[half] === NONE ? direction(half ^ 1) : mesh.planes.meet(...mesh.tripleAt(origin[half])),
  );
  if (origin[boundary[0]] === NONE) corners.push(direction(boundary[boundary.length - 1]));
  return corners;
}

/** The part of a half-edge that lies in a box, if that has any length. */
export function segmentOf(mesh: Mesh, half: number, box: Box): [Point, Point] | undefined {
  const { planes, edges } = mesh;
  const line = planes.bisector(edges.site[half], edges.site[half ^ 1]);
  const [from, to] = [half, half ^ 1].map((one) =>
    edges.origin[one] === NONE ? undefined : planes.meet(...mesh.tripleAt(edges.origin[one])),
  );
  const ends = clipLine(line, from, to, boxSides(box, planes.unit));
  return ends && [roundPoint(ends[0], planes.unit), roundPoint(ends[1], planes.unit)];
}

/** Infinite for an unbounded region. Computed from the rounded corners. */
export function areaOf(mesh: Mesh, region: number): number {
  const vertices = mesh.boundaryOf(region).map((half) => mesh.edges.origin[half]);
  if (vertices.length === 0 || vertices[0] === NONE) return Infinity;
  return Math.abs(signedArea(vertices.map((vertex) => mesh.pointAt(vertex))));
}
