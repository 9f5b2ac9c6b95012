// Whether a mesh tiles its convex hull. One wrong triangle usually overlaps several others and leaves a gap as well, so
// what borders on damage that has been reported is not reported again. That never changes a verdict.
import { Enough } from "../claims/failures";
import { type Gap, gapsOf } from "./gaps";
import type { Mesh } from "./mesh";
import { type Overlap, overlapsOf } from "./overlaps";
import { seamsOf } from "./seams";

/** Setting triangles aside may bare further overlaps, as in a list that is given twice. Each round costs a new mesh. */
const MOST_ROUNDS = 4;

/** The vertices of the failures so far. */
export class Damage {
  private readonly vertices = new Set<number>();

  add(vertices: Iterable<number>): void {
    for (const vertex of vertices) this.vertices.add(vertex);
  }

  has(vertex: number): boolean {
    return this.vertices.has(vertex);
  }

  /** Whether a side of this polygon has both ends in the damage. */
  borders(ring: readonly number[]): boolean {
    return ring.some((vertex, i) => this.has(vertex) && this.has(ring[(i + 1) % ring.length]));
  }
}

interface Cover {
  /** The mesh without the triangles that were blamed for overlaps. */
  readonly mesh: Mesh;
  /** The gaps in it that the damage does not account for. */
  readonly gaps: Gap[];
}

/** `others` are any further vertices that the hull must hold. `onOverlap` must report a failure. */
export function checkCover(
  mesh: Mesh,
  others: readonly number[],
  damage: Damage,
  onOverlap: (overlap: Overlap) => void,
): Cover {
  // Triangles that are set aside stay within the hull.
  const held = new Set(others);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const seams = seamsOf(mesh, held);
    const aside: number[] = [];
    for (const overlap of overlapsOf(mesh, seams)) {
      const corners = mesh.cornersOf(overlap.triangle);
      if (!damage.borders(corners)) onOverlap(overlap);
      damage.add(corners);
      aside.push(overlap.triangle);
      for (const corner of corners) held.add(corner);
    }
    if (aside.length === 0)
      return { mesh, gaps: gapsOf(mesh.vertices, seams).filter(({ ring }) => !damage.borders(ring)) };
    mesh = mesh.without(aside);
  }
  throw new Enough();
}
