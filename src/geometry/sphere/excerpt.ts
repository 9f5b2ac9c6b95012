// The sites that matter within a window. If the k-th nearest site is at a distance d from the centre of a cap of radius r
// that holds the window, then it is between d − r and d + r from every place there. So a site nearer to the centre than
// d − 2r is among the k nearest all over the window, and one farther than d + 2r never is.
import quickselect from "quickselect";
import type { Subdivision } from "../diagram/subdivision";
import { Globe } from "../exact/globe";
import { angleBetween, withLength } from "../exact/unit-vectors";
import type { Box } from "../types";
import { type Excerpt, SphereMesh } from "./mesh";
import { ANGLE_ERROR, capOf } from "./window";

/** `ringArea` is that of the ring that the members lie in, on the unit sphere. */
export function excerptFor(globe: Globe, k: number, window: Box): Excerpt & { ringArea: number } {
  const { centre, radius } = capOf(window);
  // The farthest sites are the nearest to the antipode.
  const from = withLength(centre, globe.planes.sign);
  const angles = new Float64Array(globe.planes.count);
  for (let site = 0; site < angles.length; site++) angles[site] = angleBetween(from, globe.vectorOf(site));
  const sorted = angles.slice();
  quickselect(sorted as unknown as number[], k - 1);
  const reach = 2 * radius + ANGLE_ERROR;
  const members: number[] = [];
  let rank = k;
  angles.forEach((angle, site) => {
    if (angle < sorted[k - 1] - reach) rank--;
    else if (angle <= sorted[k - 1] + reach) members.push(site);
  });
  const [inner, outer] = [Math.max(0, sorted[k - 1] - reach), Math.min(Math.PI, sorted[k - 1] + reach)];
  const ringArea = 4 * Math.PI * Math.sin((outer + inner) / 2) * Math.sin((outer - inner) / 2);
  return { window, members: Int32Array.from(members), rank, ringArea };
}

/** The excerpt's sites by themselves, numbered from 0. */
export function globeOf({ degrees, planes }: Globe, { members }: Excerpt): Globe {
  const places = Float64Array.from({ length: 2 * members.length }, (_, i) => degrees[2 * members[i >> 1] + (i & 1)]);
  return new Globe(places, planes.farthest);
}

/** The diagram of those sites, with their numbers among all the sites. */
export function withAllSites(edges: Subdivision, { members }: Excerpt): Subdivision {
  return { ...edges, site: edges.site.map((site) => members[site]) };
}

/** The whole diagram that a mesh was made from: itself, or that of its excerpt's sites. */
export function wholeDiagramOf(mesh: SphereMesh): SphereMesh {
  const { excerpt, globe, edges } = mesh;
  if (!excerpt) return mesh;
  const numbers = new Int32Array(globe.planes.count);
  excerpt.members.forEach((site, number) => (numbers[site] = number));
  return new SphereMesh(globeOf(globe, excerpt), excerpt.rank, {
    ...edges,
    site: edges.site.map((site) => numbers[site]),
  });
}
