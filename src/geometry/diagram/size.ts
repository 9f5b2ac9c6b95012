// How large a diagram will be, before it is built.
import { grouped, SizeError } from "../errors";
import type { Duplicates } from "../exact/duplicates";
import type { Planes } from "../exact/planes";
import type { Problem } from "../exact/problem";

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

export function refuseForecast({ likely }: Pick<SizeForecast, "likely">, limit: number): void {
  if (likely <= limit) return;
  const rounded = Number(likely.toPrecision(2));
  const size = grouped(rounded > limit ? rounded : likely);
  throw new SizeError(`This diagram would have about ${size} vertices, over the limit of ${grouped(limit)}`);
}

export function refuseCount(vertexCount: number, limit: number): void {
  if (vertexCount > limit) throw new SizeError(`This diagram has more vertices than the limit of ${grouped(limit)}`);
}

/**
 * A number of vertices that no diagram of this problem exceeds. Breaking ties, and parting sites at one place, never
 * lowers the number, so it is enough to count in general position.
 *
 * - Each vertex has its own three planes.
 * - Equal weights: lifted to a sphere, the sites' diagram has exactly 4k(n − k) − 2n vertices, and the nearest and the
 *   farthest diagram share them out.
 * - Any planes: let m = min(k, n − k). A vertex has fewer than m planes on one side. Keep each plane with the chance
 *   p = 2 / (m + 1). The vertex is on the sample's envelope with a chance of at least p³(1 − p)^(m − 1) > p³ / e², and
 *   the envelope has under 2pn vertices on average. So there are under 4n(m + 1)². This is Clarkson and Shor's argument.
 */
export function mostVertices({ planes, duplicates, k }: Problem): number {
  const n = planes.count;
  const distinct = duplicates.distinct.length;
  const triples = (distinct * (distinct - 1) * (distinct - 2)) / 6;
  return Math.min(
    triples,
    planes.convex ? Math.max(0, 4 * k * (n - k) - 2 * n) : 4 * n * (Math.min(k, n - k) + 1) ** 2,
  );
}

/** More vertices than `mostVertices` are never the input's fault. */
export function checkVertexCount(vertexCount: number, most: number): void {
  if (vertexCount > most)
    throw new Error(
      `The construction made ${grouped(vertexCount)} vertices, where at most ${grouped(most)} are possible.`,
    );
}
