// Level k of planes changes plane only on an edge of order k or of order k + 1, so it is linear on each cell of the
// overlay of those two diagrams. Their edges meet only at vertices that both have. The cost is linear in their size.
import { nameOf } from "../diagram/tied-vertices";
import type { Subdivision } from "../diagram/subdivision";
import { signOf } from "../exact/dyadic";
import { directionOf, meet } from "../exact/homogeneous";
import { dot } from "../exact/vectors";
import type { Planes } from "../exact/planes";
import { NONE } from "../types";
import { Mesh } from "../diagram/mesh";
import { Regions } from "../diagram/regions";

export interface Overlay {
  /** Only its cells, edges and points have their usual meaning. */
  readonly mesh: Mesh;
  /** For each half-edge, the plane of the level on its left. */
  readonly planeOf: Int32Array;
  /** Every row through a vertex, ascending. */
  rowsAt(vertex: number): number[];
}

/** `lower` and `upper` are the diagrams of order k and k + 1. Level 0 has no lower one. */
export function overlay(lower: Mesh | undefined, upper: Mesh): Overlay {
  const { planes, duplicates } = upper;
  const room = 2 * (upper.edgeCount + (lower?.edgeCount ?? 0));
  let [origin, site, planeOf] = [0, 1, 2].map(() => new Int32Array(room));
  const { numbers, own } = numberVertices(lower, upper);
  let count = 0;

  for (const mesh of lower ? [upper, lower] : [upper]) {
    const regions = new Regions(mesh);
    for (let half = 0; half < 2 * mesh.edgeCount; half += 2) {
      const tied = mesh.planesAlong(half);
      const total = duplicates.total(tied);
      const taken =
        total === 2
          ? 1
          : regions.sitesOf(mesh.region[half]).filter((row) => tied.includes(duplicates.first[row])).length;
      // Which of the tied rows, from 0, is the level's. A lower edge where it is not the last is an upper edge too.
      const index = mesh === upper ? taken - 1 : taken;
      if (mesh === lower && index + 1 < total) continue;
      const rows = total === 2 ? tied : tied.flatMap((plane) => duplicates.sitesOf(plane).map(() => plane));
      for (const side of [0, 1]) {
        const vertex = mesh.edges.origin[half + side];
        origin[count] = mesh === upper || vertex === NONE ? vertex : numbers[vertex];
        site[count] = duplicates.first[mesh.edges.site[half + side]];
        planeOf[count++] = rows[side ? total - 1 - index : index];
      }
    }
  }
  [origin, site, planeOf] = [origin, site, planeOf].map((array) => array.subarray(0, count));
  const vertexCount = upper.vertexCount + own.length;
  if (vertexCount === 0) sortLines(planes, site, planeOf);
  const edges = {
    origin,
    site,
    ...link(planes, origin, site, vertexCount),
    tiedEdges: new Map(),
    hiddenPlanes: new Map(),
  };
  return {
    mesh: new Mesh(planes, duplicates, upper.k, edges),
    planeOf,
    rowsAt: (vertex) =>
      lower && vertex >= upper.vertexCount ? lower.sitesAt(own[vertex - upper.vertexCount]) : upper.sitesAt(vertex),
  };
}

/** The upper diagram's vertices keep their numbers. Gives the lower one's theirs, and lists those that only it has. */
function numberVertices(lower: Mesh | undefined, upper: Mesh): { numbers: Int32Array; own: number[] } {
  const numbers = new Int32Array(lower?.vertexCount ?? 0);
  const own: number[] = [];
  if (!lower) return { numbers, own };
  const mask = 2 ** Math.ceil(Math.log2(2 * upper.vertexCount + 2)) - 1;
  const slots = new Int32Array(mask + 1).fill(NONE);
  const names = new Int32Array(3 * upper.vertexCount);
  const slotOf = ([a, b, c]: readonly number[]): number => {
    const hash = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
    let slot = (hash ^ (hash >>> 15)) & mask;
    const differs = (at: number): boolean => names[at] !== a || names[at + 1] !== b || names[at + 2] !== c;
    while (slots[slot] !== NONE && differs(3 * slots[slot])) slot = (slot + 1) & mask;
    return slot;
  };
  for (let vertex = 0; vertex < upper.vertexCount; vertex++) {
    const name = nameOf(upper.planes, upper.planesAt(vertex));
    slots[slotOf(name)] = vertex;
    names.set(name, 3 * vertex);
  }
  for (let vertex = 0; vertex < lower.vertexCount; vertex++) {
    const shared = slots[slotOf(nameOf(lower.planes, lower.planesAt(vertex)))];
    numbers[vertex] = shared === NONE ? upper.vertexCount + own.push(vertex) - 1 : shared;
  }
  return { numbers, own };
}

/** Orders the half-edges around each vertex. */
function link(
  planes: Planes,
  origin: Int32Array,
  site: Int32Array,
  vertexCount: number,
): Pick<Subdivision, "next" | "spoke"> {
  const next = new Int32Array(origin.length).fill(NONE);
  const spoke = new Int32Array(vertexCount).fill(NONE);
  const sibling = new Int32Array(origin.length);
  origin.forEach((vertex, half) => {
    if (vertex === NONE) return;
    sibling[half] = spoke[vertex];
    spoke[vertex] = half;
  });
  for (const first of spoke) {
    const around: number[] = [];
    for (let half = first; half !== NONE; half = sibling[half]) around.push(half);
    around.sort((a, b) => planes.compareDirections(site[a], site[a ^ 1], site[b], site[b ^ 1]));
    around.forEach((half, i) => (next[half ^ 1] = around[(i || around.length) - 1]));
  }
  return { next, spoke };
}

/** Turns parallel lines the same way, and puts each left of the one before. */
function sortLines(planes: Planes, site: Int32Array, planeOf: Int32Array): void {
  const lines = Array.from({ length: site.length / 2 }, (_, edge) => {
    const half = 2 * edge + (planes.compareSlopes(site[2 * edge], site[2 * edge + 1]) < 0 ? 0 : 1);
    const line = planes.bisector(site[half], site[half ^ 1]);
    return {
      line,
      point: meet(line, directionOf(line)),
      sites: [site[half], site[half ^ 1]],
      planes: [planeOf[half], planeOf[half ^ 1]],
    };
  });
  lines.sort((a, b) => signOf(dot(b.line, a.point)));
  site.set(lines.flatMap(({ sites }) => sites));
  planeOf.set(lines.flatMap((line) => line.planes));
}
