// The Voronoi diagram of a Delaunay triangulation. Triangles with one circle make one vertex between them, and every
// other side of a triangle is crossed by an edge. kernel/corners.ts has the layout.
import type { Subdivision } from "../diagram/subdivision";
import { NONE } from "../types";
import { AT_INFINITY, COCIRCULAR } from "./kernel/corners";

const before = (corner: number): number => corner + ((corner & 3) === 0 ? 2 : -1);

/**
 * `names` gives the number of each site of the triangulation. Both arrays of corners are used up: `facing` comes to hold
 * ~h for the half-edge h that leaves through each side, and the unused fourth entry of `sites` marks a finished triangle.
 */
export function dualOf(sites: Int32Array, facing: Int32Array, names: Int32Array): Subdivision {
  const triangleCount = sites.length / 4;
  const spoke = new Int32Array(triangleCount);
  const origin = new Int32Array(3 * triangleCount);
  const site = new Int32Array(3 * triangleCount);
  const next = new Int32Array(3 * triangleCount);
  let [vertexCount, halfCount] = [0, 0];
  for (let triangle = 0; triangle < sites.length; triangle += 4) sites[triangle + 3] = 0;

  for (let triangle = 0; triangle < sites.length; triangle += 4) {
    if (sites[triangle + 3] !== 0 || (sites[triangle] | sites[triangle + 1] | sites[triangle + 2]) < 0) continue;
    let first = triangle;
    while (first < triangle + 3 && facing[first] >= COCIRCULAR) first++;
    if (first === triangle + 3) continue;
    // Go clockwise round the polygon of this circle.
    let corner = first;
    let previous = NONE;
    do {
      sites[corner | 3] = 1;
      const other = facing[corner];
      let half = ~other;
      if (other >= 0) {
        half = halfCount;
        halfCount += 2;
        facing[other] = ~(half + 1);
        if (sites[other] === AT_INFINITY) {
          origin[half + 1] = next[half] = NONE;
          site[half + 1] = names[sites[before(other)]];
        }
      }
      origin[half] = vertexCount;
      site[half] = names[sites[before(corner)]];
      if (previous === NONE) spoke[vertexCount] = half;
      else next[previous ^ 1] = half;
      previous = half;
      corner = before(corner);
      while (facing[corner] >= COCIRCULAR) corner = before(facing[corner] - COCIRCULAR);
    } while (corner !== first);
    next[previous ^ 1] = spoke[vertexCount++];
  }
  return {
    origin: origin.subarray(0, halfCount),
    site: site.subarray(0, halfCount),
    next: next.subarray(0, halfCount),
    spoke: spoke.subarray(0, vertexCount),
    tiedEdges: new Map(),
    hiddenPlanes: new Map(),
  };
}
