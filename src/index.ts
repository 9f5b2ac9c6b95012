// The library. Whatever is exported here is kept for good.
import { checkProblem, meshFrom, solve, type VoronoiOptions } from "./geometry/voronoi/construct";
import { type Diagram, MeshDiagram } from "./geometry/voronoi/diagram";
import type { Points } from "./geometry/types";
import { judge, type Report, type VerifyOptions } from "./geometry/verify";
import { parseClaim } from "./geometry/verify/forms/parse";
import { onWorker } from "./jobs/remote";

export type { Report, VerifyOptions } from "./geometry/verify";
export type { Failure } from "./geometry/verify/failures";
export type { VoronoiOptions } from "./geometry/voronoi/construct";
export type { Diagram } from "./geometry/voronoi/diagram";
export type { DiagramFile } from "./geometry/voronoi/diagram-file";

export interface AsyncVoronoiOptions extends VoronoiOptions {
  /** The most worker threads to use. This release uses one. */
  threads?: number;
  /** Stops the work, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Told the share of the work that is done, from 0 to 1. */
  onProgress?: (done: number) => void;
}

/** The exact order-k Voronoi diagram of the points, computed on the calling thread. */
export function orderKVoronoi(points: Points, k: number, options: VoronoiOptions = {}): Diagram {
  return new MeshDiagram(solve(checkProblem(points, k, options)));
}

/** The same diagram, computed off the calling thread. */
export async function orderKVoronoiAsync(
  points: Points,
  k: number,
  options: AsyncVoronoiOptions = {},
): Promise<Diagram> {
  const problem = checkProblem(points, k, options);
  const snapshot = await onWorker(options, (remote) => remote.call("solve", problem));
  options.onProgress?.(1);
  return new MeshDiagram(meshFrom(snapshot));
}

/** Judges a parsed diagram file, list of site sets or GeoJSON. Throws if the claim is not well formed. */
export function verify(claim: unknown, options: VerifyOptions = {}): Report {
  return judge(parseClaim(claim, options), options);
}
