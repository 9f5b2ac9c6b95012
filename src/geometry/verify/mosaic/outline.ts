// What a mosaic must cover: the convex hull of the centroids of all sets of k sites, known as the k-set polygon.
// It is found by quickhull, with one selection among all the sites for each corner and each side.
import quickselect from "quickselect";
import { signOf } from "../../exact/dyadic";
import { minus } from "../../exact/vectors";
import type { Problem } from "../../exact/problem";
import type { Sums } from "./sums";

/** The corners of the polygon, in no order. They are fewer than three if it has no area. */
export function outlineCorners(setting: Problem, sums: Sums): number[] {
  const extreme = extremeSets(setting);
  const [first, last] = [1n, -1n].map((x) => sums.vertexOf(extreme(x, 0n)));
  const corners = new Set([first, last]);
  const sides = [
    [first, last],
    [last, first],
  ];
  for (const [from, to] of sides) {
    const [x, y] = minus(sums.exact(to), sums.exact(from));
    const beyond = sums.vertexOf(extreme(-y, x));
    if (sums.orient(from, to, beyond) >= 0) continue;
    corners.add(beyond);
    sides.push([from, beyond], [beyond, to]);
  }
  return [...corners];
}

/** Gives the k sites that are lowest far away in a direction. Ties go by slope, so that the set is a corner. */
function extremeSets({ planes, k }: Problem): (x: bigint, y: bigint) => Int32Array {
  const sites = Array.from({ length: planes.count }, (_, site) => site);
  const exact = sites.map((site) => planes.exact(site));
  return (x, y) => {
    const rises = exact.map((plane) => plane[0] * x + plane[1] * y);
    const compare = (a: number, b: number): number =>
      signOf(rises[a] - rises[b]) || planes.compareSlopes(a, b) || planes.compareParallel(a, b) || a - b;
    quickselect(sites, k - 1, 0, sites.length - 1, compare);
    return Int32Array.from(sites.slice(0, k));
  };
}
