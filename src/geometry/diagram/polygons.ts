// A region clipped to a box, and to its mesh's window. Which corners it has is decided exactly; only their coordinates are rounded.
import { overlapOf, signedArea } from "../boxes";
import { boxCorners, boxSides, clip, clipLine, directionOf, roundPoint } from "../exact/homogeneous";
import type { Triple } from "../exact/vectors";
import { type Box, NONE, type Point } from "../types";
import type { Mesh } from "./mesh";

export function polygonOf(mesh: Mesh, region: number, wanted: Box): Point[] {
  const box = overlapOf(wanted, mesh.edges.window);
  if (!box) return [];
  const boundary = mesh.boundaryOf(region);
  const { origin, site, window } = mesh.edges;

  if (isClosed(mesh, boundary)) {
    // Rounding is monotone, so a strict comparison of a rounded corner with the box holds for the exact corner.
    const corners = boundary.map((half) => mesh.pointAt(origin[half]));
    if (corners.every((at) => at[0] > box[0] && at[0] < box[2] && at[1] > box[1] && at[1] < box[3])) return corners;
    const beyond = (axis: number, low: number, high: number): boolean =>
      corners.every((corner) => corner[axis] < low) || corners.every((corner) => corner[axis] > high);
    if (beyond(0, box[0], box[2]) || beyond(1, box[1], box[3])) return [];
  }

  const { planes } = mesh;
  const { unit } = planes;
  const clipped =
    mesh.vertexCount === 0 || window
      ? boundary.map((half) => planes.bisector(site[half], site[half ^ 1])).reduce(clip, boxCorners(box, unit))
      : boxSides(box, unit).reduce(clip, exactCorners(mesh, boundary));
  return clipped.map((corner) => roundPoint(corner, unit));
}

/** Whether a region's boundary is a polygon that neither reaches infinity nor is cut by the window. */
export function isClosed(mesh: Mesh, boundary: readonly number[]): boolean {
  return boundary.length > 0 && boundary.every((half) => mesh.startsInside(half));
}

/** The corners of a region that has a vertex. If it is unbounded, the directions of its two rays are corners too. */
function exactCorners(mesh: Mesh, boundary: readonly number[]): Triple[] {
  const { origin, site } = mesh.edges;
  const direction = (half: number): Triple => directionOf(mesh.planes.bisector(site[half], site[half ^ 1]));
  const corners = boundary.map((half) => mesh.exactOrigin(half) ?? direction(half ^ 1));
  if (origin[boundary[0]] === NONE) corners.push(direction(boundary[boundary.length - 1]));
  return corners;
}

/** The part of a half-edge that lies in a box, if that has any length. */
export function segmentOf(mesh: Mesh, half: number, wanted: Box): [Point, Point] | undefined {
  const { planes, edges } = mesh;
  const box = overlapOf(wanted, edges.window);
  if (!box) return undefined;
  const line = planes.bisector(edges.site[half], edges.site[half ^ 1]);
  const ends = clipLine(line, mesh.exactOrigin(half), mesh.exactOrigin(half ^ 1), boxSides(box, planes.unit));
  return ends && [roundPoint(ends[0], planes.unit), roundPoint(ends[1], planes.unit)];
}

/** Infinite for an unbounded region; with a window, the area inside it. Computed from the rounded corners. */
export function areaOf(mesh: Mesh, region: number): number {
  const { window } = mesh.edges;
  if (window) return Math.abs(signedArea(polygonOf(mesh, region, window)));
  const vertices = mesh.boundaryOf(region).map((half) => mesh.edges.origin[half]);
  if (vertices.length === 0 || vertices[0] === NONE) return Infinity;
  return Math.abs(signedArea(vertices.map((vertex) => mesh.pointAt(vertex))));
}
