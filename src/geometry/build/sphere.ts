// A diagram on the sphere: two planar diagrams of the sites' chart points, glued. See ../sphere/glue.ts.
import { forecastSize, refuseCount, refuseForecast } from "../diagram/size";
import type { Subdivision } from "../diagram/subdivision";
import type { Globe } from "../exact/globe";
import { Planes } from "../exact/planes";
import { excerptFor, globeOf, withAllSites } from "../sphere/excerpt";
import { glued, mirrored } from "../sphere/glue";
import { SphereMesh } from "../sphere/mesh";
import type { Box } from "../types";
import { type How, subdivisionOf } from "./subdivision";

/** The vertices of the diagram if the different places are in general position, and repeats are spread evenly. */
function likelyVertices(placeCount: number, siteCount: number, k: number): number {
  const order = Math.ceil((k * placeCount) / siteCount);
  return Math.max(0, 4 * order * (placeCount - order) - 2 * placeCount);
}

export function sphereMeshOf(globe: Globe, k: number, window: Box | undefined, how: How): SphereMesh {
  if (!window) return new SphereMesh(globe, k, wholeSphere(globe, k, how));
  const excerpt = excerptFor(globe, k, window);
  return new SphereMesh(
    globe,
    k,
    withAllSites(wholeSphere(globeOf(globe, excerpt), excerpt.rank, how), excerpt),
    excerpt,
  );
}

function wholeSphere(
  { planes: { coordinates, count, farthest }, duplicates }: Globe,
  k: number,
  how: How,
): Subdivision {
  const likely = likelyVertices(duplicates.distinct.length, count, k);
  refuseForecast({ likely }, how.maxVertices);
  const halves = [false, true].map((outside) => new Planes(coordinates, undefined, outside));
  const nearShare = Math.min(1, forecastSize(halves[0], duplicates, k).likely / (likely || 1));
  const [near, far] = halves.map((planes, i) =>
    subdivisionOf(planes, duplicates, k, {
      ...how,
      // A half's forecast is rougher than the whole's, so it must not be the one that refuses.
      maxVertices: 2 * how.maxVertices + count,
      onProgress: (done) => how.onProgress?.(i === 0 ? done * nearShare : nearShare + done * (1 - nearShare)),
    }),
  );
  const edges = glued(halves[0], near, far);
  refuseCount(edges.spoke.length, how.maxVertices);
  // The farthest diagram is the nearest one at the antipodes, which is its mirror image.
  return farthest ? mirrored(edges) : edges;
}
