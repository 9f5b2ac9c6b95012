// The default engine: finds one vertex from infinity, and walks the diagram from there. See docs/architecture.md.
import type { Duplicates } from "../exact/duplicates";
import type { Planes } from "../exact/planes";
import { explainTrap } from "./instance";
import { forecastSize, refuseCount, refuseForecast } from "./size";
import { edgeEnd } from "./stars";
import { parallelLines, type Subdivision } from "./subdivision";
import { parallelSwaps, reversed, slopeChart, type Swap, turningSwaps } from "./swaps";
import { Walk } from "./walk";

const VERTICES_PER_REPORT = 1 << 16;
/** Room for more vertices than this is found as they come. */
const MOST_RESERVED = 60_000_000;

export interface BuildOptions {
  readonly maxVertices: number;
  /** Told the share of the work that is done, from 0 to 1. */
  readonly onProgress?: (done: number) => void;
}

export function buildSubdivision(
  planes: Planes,
  duplicates: Duplicates,
  k: number,
  options: BuildOptions,
): Subdivision {
  if (k === planes.count) return parallelLines([], duplicates);
  const chart = slopeChart(planes);
  const atInfinity = turningSwaps(duplicates.distinct, k, chart, duplicates).next();
  if (atInfinity.done) return parallelLines([], duplicates);

  // These planes fall equally fast in one direction. Their edges run that way, side by side; follow one back in.
  const { planes: line, rank } = atInfinity.value;
  const rays = parallelSwaps(planes, duplicates, line, rank);
  const slopes = ({ planes: tied }: Swap): number => chart.compare(tied[0], tied[tied.length - 1]);
  const inward = slopes(rays[0]) === slopes(atInfinity.value) ? reversed(rays[0]) : rays[0];
  const first = edgeEnd(planes, duplicates, inward, undefined, duplicates.distinct);
  if (!first) return parallelLines(rays, duplicates);

  const { maxVertices, onProgress } = options;
  const forecast = forecastSize(planes, duplicates, k);
  refuseForecast(forecast, maxVertices);
  try {
    const walk = new Walk(planes, duplicates, k, first, Math.min(forecast.most, maxVertices, MOST_RESERVED));
    for (;;) {
      const done = walk.runUntil(walk.vertexCount + VERTICES_PER_REPORT);
      refuseCount(walk.vertexCount, maxVertices);
      if (done) return walk.result();
      onProgress?.(Math.min(0.99, walk.vertexCount / forecast.likely));
    }
  } catch (error) {
    throw explainTrap(error);
  }
}
