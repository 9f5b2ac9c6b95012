// The k sites of least variance (§1 of the paper, after Aggarwal et al.). They are the k nearest to their own centroid,
// so they are a region of the order-k diagram. Sums are carried across edges, at O(1) a region: first in floating point
// with an error bound, and then in integers for the regions that the bound cannot rule out.
import { boundsOf } from "../boxes";
import { EPSILON, roundRatio } from "../exact/dyadic";
import type { Triple } from "../exact/vectors";
import { mix } from "../exact/vectors";
import { minus } from "../exact/vectors";
import { NONE, type Point } from "../types";
import type { Regions } from "../diagram/regions";

export interface MinVariance {
  format: "orderk-min-variance";
  version: 1;
  k: number;
  /** Ascending. Of several subsets with the least variance, this is the first in lexicographic order. */
  sites: number[];
  centroid: Point;
  /** The mean squared distance to the centroid. */
  variance: number;
}

/** Each addition errs by at most ε (k + 4) of a term's size. Squaring the sums makes that less than sixteen times worse. */
const ERROR_FACTOR = 16 * EPSILON;

export function leastVariance(regions: Regions): { subset: MinVariance; region: number } {
  const { mesh } = regions;
  const { planes, k, edges } = mesh;
  const { via, candidates } = shortlist(regions);

  // A site's plane is (−2x, −2y, x² + y²), which is all that is needed.
  const sums = new Map<number, Triple>();
  const sumOf = (target: number): Triple => {
    const path: number[] = [];
    let region = target;
    for (; !sums.has(region) && via[region] !== NONE; region = mesh.region[via[region] ^ 1]) path.push(region);
    let sum =
      sums.get(region) ??
      [...regions.sitesOf(region)].reduce<Triple>(
        (total, site) => mix(1n, total, 1n, planes.exact(site)),
        [0n, 0n, 0n],
      );
    sums.set(region, sum);
    for (const next of path.reverse())
      sums.set(next, (sum = minus(sum, planes.bisector(edges.site[via[next]], edges.site[via[next] ^ 1]))));
    return sum;
  };
  /** 4k² times the variance. */
  const spreadOf = ([x, y, squares]: Triple): bigint => 4n * BigInt(k) * squares - x * x - y * y;

  const spreads = candidates.map((region) => spreadOf(sumOf(region)));
  const least = spreads.reduce((a, b) => (a < b ? a : b));
  const [region] = candidates
    .filter((_, i) => spreads[i] === least)
    .map((one) => [one, regions.sitesOf(one)] as const)
    .reduce((a, b) => (a[1].reduce((order, site, i) => order || site - b[1][i], 0) < 0 ? a : b));
  const [x, y] = sumOf(region);
  const size = BigInt(2 * k);
  const centroid: Point = [roundRatio(-x, size, planes.unit), roundRatio(-y, size, planes.unit)];
  const variance = roundRatio(least, size * size, 2 * planes.unit);
  return {
    region,
    subset: { format: "orderk-min-variance", version: 1, k, sites: [...regions.sitesOf(region)], centroid, variance },
  };
}

/** The regions that may have the least variance, and for each region the half-edge that its sums came across, if any. */
function shortlist(regions: Regions): { via: Int32Array; candidates: number[] } {
  const { mesh } = regions;
  const { k, planes } = mesh;
  const [x0, y0, x1, y1] = boundsOf(planes.xy);
  const terms = new Float64Array(3 * planes.count);
  let largest = 0;
  for (let site = 0; site < planes.count; site++) {
    const x = (terms[3 * site] = planes.xy[2 * site] - (x0 / 2 + x1 / 2));
    const y = (terms[3 * site + 1] = planes.xy[2 * site + 1] - (y0 / 2 + y1 / 2));
    largest = Math.max(largest, (terms[3 * site + 2] = x * x + y * y));
  }
  const { sums, via, depth } = regions.sumsOf(terms, 3);
  const spread = (region: number): number =>
    sums[3 * region + 2] - (sums[3 * region] ** 2 + sums[3 * region + 1] ** 2) / k;
  let least = Infinity;
  for (let region = 0; region < mesh.regionCount; region++) least = Math.min(least, spread(region));
  const limit = planes.filtered ? least + 2 * ERROR_FACTOR * (2 * depth + k + 4) * (k + 4) * largest : NaN;
  const candidates: number[] = [];
  for (let region = 0; region < mesh.regionCount; region++) if (!(spread(region) > limit)) candidates.push(region);
  return { via, candidates };
}
