import { buildAround, type BuildOptions } from "../engine/build";
import { refuseCount } from "../diagram/size";
import { SizeError } from "../errors";
import type { Progress } from "../forecast";
import { Duplicates } from "../exact/duplicates";
import { Planes } from "../exact/planes";
import {
  checkAlgorithm,
  checkBox,
  checkMaxVertices,
  checkOrder,
  checkPoints,
  checkSeed,
  checkSphereBox,
  checkSphereSites,
  checkSwitch,
  checkWeights,
} from "../input";
import type { ALGORITHMS } from "../options";
import type { PaperOptions } from "../paper";
import type { Box, Points } from "../types";
import { cropped } from "../diagram/crop";
import { type Edges, Graph } from "../diagram/graph";
import { Mesh } from "../diagram/mesh";
import { type Diagram, MeshDiagram } from "../diagram/diagram";
import { Globe } from "../exact/globe";
import { SphereDiagram } from "../sphere/diagram";
import { type Excerpt, SphereMesh } from "../sphere/mesh";
import { sphereMeshOf } from "./sphere";
import { type How, subdivisionOf } from "./subdivision";

export interface VoronoiOptions {
  /** Regions share their k farthest sites, not their k nearest. */
  farthest?: boolean;
  /** One for each site. The distance from q to site p becomes |q − p|² − w. */
  weights?: ArrayLike<number>;
  /** Each point is `[longitude, latitude]` in degrees, and distance is along great circles. Windows and boxes are in degrees too. */
  sphere?: boolean;
  /** Compute only the part of the diagram that meets this box, `[x0, y0, x1, y1]`. */
  window?: Box | readonly number[];
  /** `"paper"` and `"cuttings"` are the paper's randomized and deterministic algorithms. They give the same diagram, more slowly. */
  algorithm?: (typeof ALGORITHMS)[number];
  /** Seeds the random choices of `"paper"`. 0 unless given. */
  seed?: number;
  /** Refuse a diagram with more vertices than this. 20,000,000 unless given. */
  maxVertices?: number;
}

/** Checked input, in a form that can be sent to a worker. */
export interface VoronoiProblem {
  readonly coordinates: Float64Array;
  readonly weights: Float64Array | undefined;
  readonly k: number;
  readonly farthest: boolean;
  readonly sphere?: boolean;
  readonly window?: Box | undefined;
  readonly algorithm?: VoronoiOptions["algorithm"];
  readonly seed?: number;
  readonly maxVertices: number;
}

export function checkProblem(points: Points, k: number, options: VoronoiOptions): VoronoiProblem {
  const coordinates = checkPoints(points);
  const count = coordinates.length / 2;
  const { weights } = options;
  const sphere = checkSwitch(options.sphere, "sphere");
  if (sphere) checkSphereSites(coordinates, weights);

  return {
    coordinates,
    weights: weights && checkWeights(weights, count),
    k: checkOrder(k, count),
    farthest: checkSwitch(options.farthest, "farthest"),
    sphere,
    window:
      options.window === undefined ? undefined : (sphere ? checkSphereBox : checkBox)(options.window, "The window"),
    algorithm: checkAlgorithm(options.algorithm),
    seed: options.algorithm === "paper" ? checkSeed(options.seed) : undefined,
    maxVertices: checkMaxVertices(options.maxVertices),
  };
}

export function planesOf({ coordinates, weights, farthest }: VoronoiProblem | Snapshot): [Planes, Duplicates] {
  const planes = new Planes(coordinates, weights, farthest);
  return [planes, new Duplicates(planes)];
}

export function meshOf(planes: Planes, duplicates: Duplicates, k: number, how: How): Mesh {
  return new Mesh(planes, duplicates, k, subdivisionOf(planes, duplicates, k, how));
}

/** The part of the diagram that meets a window. The engine builds little more; the other algorithms build it all. */
export function windowOf(
  planes: Planes,
  duplicates: Duplicates,
  k: number,
  window: Box,
  how: Pick<VoronoiProblem, "algorithm"> & BuildOptions,
): Mesh {
  const around = buildsInPart(how)
    ? new Graph(planes, duplicates, buildAround(planes, duplicates, k, window, how))
    : meshOf(planes, duplicates, k, how);
  const edges = cropped(around, window);
  refuseCount(edges.spoke.length, how.maxVertices);
  return new Mesh(planes, duplicates, k, edges);
}

export const buildsInPart = ({ algorithm = "auto" }: Pick<VoronoiProblem, "algorithm">): boolean =>
  algorithm === "auto";

export function solve(
  problem: VoronoiProblem & PaperOptions,
  onProgress?: Progress,
  startWorkers?: BuildOptions["startWorkers"],
): Mesh {
  const { k, window } = problem;
  const how = { ...problem, onProgress, startWorkers };
  try {
    if (problem.sphere) return sphereMeshOf(new Globe(problem.coordinates, problem.farthest), k, window, how);
    return window ? windowOf(...planesOf(problem), k, window, how) : meshOf(...planesOf(problem), k, how);
  } catch (error) {
    if (!(error instanceof SizeError) || !buildsInPart(problem)) throw error;
    const part = window ? "choose a smaller window" : "compute a part of it with the option window";
    throw new SizeError(error.finding, `${part}, or raise maxVertices`);
  }
}

/** For what needs every region, so that a window is no remedy for its size. */
export function solveWhole(problem: VoronoiProblem, onProgress?: Progress): Mesh {
  return meshOf(...planesOf(problem), problem.k, { ...problem, onProgress });
}

/** A mesh in a form that can go to another thread. */
export interface Snapshot extends Pick<VoronoiProblem, "coordinates" | "weights" | "farthest" | "k" | "sphere"> {
  readonly edges: Edges;
  readonly excerpt?: Excerpt | undefined;
}

export function snapshotOf(mesh: Mesh): Snapshot {
  const { planes, places, k, edges } = mesh;
  const onSphere = mesh instanceof SphereMesh && { sphere: true, excerpt: mesh.excerpt };
  return { coordinates: places, weights: planes.weights, farthest: planes.farthest, k, edges, ...onSphere };
}

export function meshFrom(snapshot: Snapshot): Mesh {
  const { coordinates, farthest, k, edges, sphere, excerpt } = snapshot;
  return sphere
    ? new SphereMesh(new Globe(coordinates, farthest), k, edges, excerpt)
    : new Mesh(...planesOf(snapshot), k, edges);
}

/** A mesh as the library gives it. */
export function diagramOf(mesh: Mesh): Diagram {
  return mesh instanceof SphereMesh ? new SphereDiagram(mesh) : new MeshDiagram(mesh);
}
