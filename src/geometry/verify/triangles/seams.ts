// Counter-clockwise triangles cover a point as often as their boundary winds round it. So they tile their convex hull
// exactly when their boundary is the hull's. A seam is an edge where the two differ, and every fault has one.
import { hullOf } from "../../search/chains";
import { NONE } from "../../types";
import { type Mesh, nextOf, triangleOf } from "./mesh";

/** The cover is one less on its left than on its right, if the outside of the hull counts as covered once. */
export interface Seam {
  readonly from: number;
  readonly to: number;
  /** The triangle on its right, or NONE along the hull. */
  readonly triangle: number;
}

/** The seams of a mesh that must fill the convex hull of itself and some other vertices, no two of them at one place. */
export function seamsOf(mesh: Mesh, others: Iterable<number>): Seam[] {
  const { origins, boundary } = mesh;
  const hull = hullAround(mesh, others);
  const unmatched = new Map(hull.map((vertex, i) => [vertex, hull[(i + 1) % hull.length]]));
  const seams: Seam[] = [];
  for (const half of boundary) {
    const [from, to] = [origins[half], origins[nextOf(half)]];
    if (unmatched.get(from) === to) unmatched.delete(from);
    else seams.push({ from: to, to: from, triangle: triangleOf(half) });
  }
  for (const [from, to] of unmatched) seams.push({ from, to, triangle: NONE });
  return seams;
}

/** Counter-clockwise, with the mesh's own vertices along its sides. Empty if it has no area. */
function hullAround({ vertices, origins, boundary }: Mesh, others: Iterable<number>): number[] {
  const own = new Set(boundary.map((half) => origins[half]));
  const sorted = [...own, ...[...others].filter((vertex) => !own.has(vertex))];
  sorted.sort((a, b) => vertices.compareSlopes(a, b));
  const hull = hullOf(sorted, (a, b, c) => vertices.orient(a, b, c) || Number(own.has(b)));
  return hull.length < 3 ? [] : hull;
}
