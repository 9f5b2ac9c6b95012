// The library. Whatever is exported here is kept for good.
import { type HamSandwichCut, solveCut } from "./geometry/applications/cut-file";
import { leastVariance, type MinVariance } from "./geometry/applications/min-variance";
import { type Multicover, Persistence } from "./geometry/applications/multicover/persistence";
import { multicoverProblem } from "./geometry/applications/multicover/problem";
import { type AreaCollection, geoJsonFeatures } from "./formats/write/regions";
import { boundsOfFeatures, type By, featuresOf } from "./geometry/areas/features";
import { lowerOrder } from "./geometry/areas/orders";
import { areaToCover, boundaryFor, type Coverage, Service } from "./geometry/areas/questions";
import { boundsOf, padded } from "./geometry/boxes";
import { InputError } from "./geometry/errors";
import { checkBy, checkFinite, checkKept, checkThreads } from "./geometry/input";
import { made } from "./geometry/lazy";
import { type LevelOptions, solveLevel } from "./geometry/build/level";
import { lazyLevelFile, type LevelFile } from "./geometry/level/level-file";
import { Regions } from "./geometry/diagram/regions";
import { checkProblem, diagramOf, meshFrom, solve, solveWhole, type VoronoiOptions } from "./geometry/build/diagram";
import type { Diagram } from "./geometry/diagram/diagram";
import type { Points } from "./geometry/types";
import type { Report, VerifyOptions } from "./geometry/verify";
import { judgeValue } from "./geometry/verify/choose";
import { onWarmWorker } from "./jobs/workers";

export type { AreaCollection, Coverage, HamSandwichCut, LevelFile, LevelOptions, MinVariance, Multicover };
export type { Report, VerifyOptions } from "./geometry/verify";
export type { Failure } from "./geometry/verify/claims/failures";
export type { VoronoiOptions } from "./geometry/build/diagram";
export type { Diagram } from "./geometry/diagram/diagram";
export type { DiagramFile } from "./geometry/diagram/diagram-file";

export interface AsyncVoronoiOptions extends VoronoiOptions {
  /** The most worker threads to use: one for each core, up to 8, unless given. The diagram does not depend on it. */
  threads?: number;
  /** Stops the work, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Told the share of the work that is done, from 0 to 1. */
  onProgress?: (done: number) => void;
}

/** The exact order-k Voronoi diagram of the points, computed on the calling thread. */
export function orderKVoronoi(points: Points, k: number, options: VoronoiOptions = {}): Diagram {
  return diagramOf(solve(checkProblem(points, k, options)));
}

/** The same diagram, computed off the calling thread. */
export async function orderKVoronoiAsync(
  points: Points,
  k: number,
  options: AsyncVoronoiOptions = {},
): Promise<Diagram> {
  const problem = checkProblem(points, k, options);
  const threads = checkThreads(options.threads);
  const snapshot = await onWarmWorker({ signal: options.signal, onProgress: options.onProgress }, (remote) =>
    remote.call("solve", problem, threads),
  );
  options.onProgress?.(1);
  return diagramOf(meshFrom(snapshot));
}

export interface AreaOptions extends VoronoiOptions {
  /** Polygons to clip to, and to measure areas in: GeoJSON, or rings of `[x, y]`. */
  boundary?: unknown;
  /** A feature for each `"set"` of k sites, the default; for where each site is `"kth"`; or for where each `"site"` is among the k. */
  by?: By;
  /** Columns to carry onto the features, by name, each with a value for each site. */
  keep?: Record<string, ArrayLike<string | number | null>>;
}

/**
 * The regions, or the areas of the sites, as GeoJSON. In the plane, without a boundary or a window, the polygons stop a
 * little outside the sites.
 */
export function serviceAreas(points: Points, k: number, options: AreaOptions = {}): AreaCollection {
  const problem = checkProblem(points, k, options);
  const { coordinates, sphere = false, window } = problem;
  const [by, kept] = [checkBy(options.by), checkKept(options.keep, coordinates.length / 2)];
  const boundary = boundaryFor(options.boundary, problem);
  const box = (boundary ?? window) || sphere ? undefined : padded(boundsOf(coordinates), 0.1);
  const regions = new Regions(solve(problem));
  const request = { by, boundary, box, lower: lowerOrder(problem) };
  const features = geoJsonFeatures(featuresOf(regions, request), { labels: undefined, kept, bySite: by !== "set" });
  return { type: "FeatureCollection", bbox: boundsOfFeatures(regions, request), features: [...features] };
}

export interface CoverageOptions extends Pick<AreaOptions, "boundary" | "window" | "sphere" | "maxVertices"> {
  /** Also find the share of the area that has k sites within this distance; on the sphere, in km. */
  radius?: number;
}

/** How near k sites are to every place in the boundary or window; or else in the sites' convex hull, or on the whole sphere. */
export function coverage(points: Points, k: number, options: CoverageOptions = {}): Coverage {
  const { window, sphere, maxVertices, radius } = options;
  const problem = checkProblem(points, k, { window, sphere, maxVertices });
  if (radius !== undefined && checkFinite(radius, "The radius") < 0)
    throw new InputError(`The radius must be from 0 up, not ${radius}.`);
  const [area] = areaToCover(boundaryFor(options.boundary, problem), problem);
  return new Service(new Regions(solve(problem)), lowerOrder(problem), area, problem.sphere ?? false).report(radius);
}

/** The radii at which the components and holes of the k-fold cover are born and die: the places that have k sites that near. */
export function multicover(points: Points, k: number, options: Pick<VoronoiOptions, "maxVertices"> = {}): Multicover {
  return new Persistence(new Regions(solveWhole(multicoverProblem(points, k, options)))).toJSON();
}

/** Judges a diagram file, level file, triangulation, mosaic, site sets, polygons or edges. Throws if it is none of them. */
export function verify(claim: unknown, options: VerifyOptions = {}): Report {
  return judgeValue(claim, options).report;
}

/** Level k, from 0, of the lines y = ax + b given as rows [a, b], or of the planes z = ax + by + c given as [a, b, c]. */
export function kLevel(
  rows: ArrayLike<ArrayLike<number>>,
  k: number,
  { algorithm, seed, maxVertices }: LevelOptions = {},
): LevelFile {
  return made<LevelFile>(lazyLevelFile(solveLevel(rows, k, { algorithm, seed, maxVertices })));
}

/** The k points whose mean squared distance to their centroid is least. */
export function minVarianceSubset(
  points: Points,
  k: number,
  { maxVertices }: Pick<VoronoiOptions, "maxVertices"> = {},
): MinVariance {
  return leastVariance(new Regions(solveWhole(checkProblem(points, k, { maxVertices })))).subset;
}

/** A hyperplane with at most half of each group on each side: of 2, 3 or 4 groups in as many dimensions. Rows are numbered through the groups in turn. */
export function hamSandwich(groups: readonly (readonly ArrayLike<number>[])[]): HamSandwichCut {
  const isFilled = (list: unknown): boolean => Array.isArray(list) && list.length > 0;
  if (!isFilled(groups) || !groups.every(isFilled))
    throw new InputError("The groups must be a list of lists of points, none of them empty.");
  return solveCut(
    groups.flat(),
    groups.flatMap((points, group) => points.map(() => String(group))),
  ).file;
}
