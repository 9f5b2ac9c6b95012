// The ordinary Voronoi diagram, from the Delaunay triangulation. At k = 1 that is several times quicker than a walk.
import type { Subdivision } from "../diagram/subdivision";
import type { Problem } from "../exact/problem";
import { doublesAt, explainTrap, instantiate, intsAt, type Kernel, recycle, type SignHost } from "./instance";
import { dualOf } from "./dual";
import { insertionOrder } from "./insertion-order";
import type { Progress } from "../forecast";

/** Progress is reported after this many sites. */
const SITES_PER_STRETCH = 1 << 15;

/** So few sites are one leaf of a walk, which is as quick. */
const FEW_SITES = 64;

export function suitsDelaunay({ planes, k }: Problem): boolean {
  return k === 1 && planes.count > FEW_SITES && planes.convex && planes.filtered && !planes.farthest;
}

/** The sites must not all be in line. `start` may start another build of the kernel, whose site i is `order[i]`. */
export function buildByDelaunay(
  { planes, duplicates }: Problem,
  onProgress?: Progress,
  start: (host: SignHost, order: Int32Array) => Kernel = (host) => instantiate(host),
): Subdivision {
  const order = insertionOrder(planes.xy, duplicates.distinct);
  const count = order.length;
  const third = order.findIndex((site) => planes.orient(order[0], order[1], site) !== 0);
  [order[2], order[third]] = [order[third], order[2]];
  if (planes.orient(order[0], order[1], order[2]) < 0) order.subarray(0, 2).reverse();

  const host: SignHost = {
    exactTurn: (a, b, c) => planes.orient(order[a], order[b], order[c]),
    exactInCircle: (a, b, c, d) => -planes.lift(order[a], order[b], order[c], order[d]),
  };
  const kernel = start(host, order);
  try {
    const xy = kernel.allocate(4 * count);
    copyInOrder(planes.xy, order, doublesAt(kernel, xy, 2 * count));
    kernel.setSites(xy, 0, true, 1);
    kernel.startTriangulation(count);
    for (let from = 3; from < count; from += SITES_PER_STRETCH) {
      if (from > 3) onProgress?.(from / count);
      kernel.insertSites(from, Math.min(count, from + SITES_PER_STRETCH));
    }
    // With the triangles at infinity, there are 2n − 2.
    const corners = 4 * (2 * count - 2);
    return dualOf(
      intsAt(kernel, kernel.cornerSites(), corners),
      intsAt(kernel, kernel.facingCorners(), corners),
      order,
    );
  } catch (error) {
    throw explainTrap(error);
  } finally {
    recycle(kernel);
  }
}

function copyInOrder(xy: Float64Array, order: Int32Array, out: Float64Array): void {
  for (let i = 0; i < order.length; i++) {
    out[2 * i] = xy[2 * order[i]];
    out[2 * i + 1] = xy[2 * order[i] + 1];
  }
}
