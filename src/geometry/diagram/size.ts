// How large a diagram will be, before it is built.
import { grouped, SizeError } from "../errors";
import type { Duplicates } from "../exact/duplicates";
import type { Planes } from "../exact/planes";

export interface SizeForecast {
  /** What evenly spread sites give, roughly. */
  readonly likely: number;
  /** What no unweighted sites in general position exceed. */
  readonly most: number;
}

/**
 * The nearest order-k diagram of n sites in general position has (2k − 1)n − (k² − 1) − Σ S(i) regions, summed over
 * i < k, where S(i) counts the sets of i sites that a line can cut off; and it has under twice as many vertices.
 * Up to k = n/2 that sum is at least 3k(k − 1)/2, and the first term rules. Beyond, with j = n − k, the count is
 * Σ S(i) − j² + 1 over i ≤ j: anything from j²/2, for a triangular hull, to j(n − j), for sites in convex position.
 */
export function forecastSize(
  { count: siteCount, farthest, lifted }: Planes,
  { distinct }: Duplicates,
  k: number,
): SizeForecast {
  const n = distinct.length;
  // Planes at random are like sites seen from afar, whichever way up they are.
  const taken = lifted ? (farthest ? siteCount - k : k) : Math.max(k, siteCount - k + 1);
  const order = Math.ceil((taken * n) / siteCount);
  const j = n - order;
  if (order > j) return { likely: Math.round(2 * j * j * (1 + Math.log(n / (2 * j + 1)))), most: 2 * j * (n - j) };
  const most = Math.max(0, (4 * order - 2) * n - 5 * order * order + 3 * order);
  return { likely: Math.round(most * (1 - (2 * order) / (3 * n))), most };
}

export function refuseForecast({ likely }: SizeForecast, limit: number): void {
  if (likely <= limit) return;
  const rounded = Number(likely.toPrecision(2));
  const size = grouped(rounded > limit ? rounded : likely);
  throw new SizeError(`This diagram would have about ${size} vertices, over the limit of ${grouped(limit)}`);
}

export function refuseCount(vertexCount: number, limit: number): void {
  if (vertexCount > limit) throw new SizeError(`This diagram has more vertices than the limit of ${grouped(limit)}`);
}
