// The default engine: finds a vertex, and walks the diagram from there. See docs/engine.md.
import type { Duplicates } from "../exact/duplicates";
import type { Planes } from "../exact/planes";
import type { Box } from "../types";
import { Assembly } from "./assembly";
import { buildByDelaunay, suitsDelaunay } from "./delaunay";
import { collinearEdges } from "./lines/collinear";
import { WindowFrontier } from "./window-frontier";
import { vertexNear } from "./seed";
import { checkVertexCount, forecastSize, mostVertices, refuseCount, refuseForecast } from "../diagram/size";
import { areCollinear } from "../diagram/tied-vertices";
import { copyOf, parallelLines, type Subdivision } from "../diagram/subdivision";
import { parallelTiedEdges } from "../diagram/tied-edges";
import { type WorkerPool, type Tile, tileCount, tilesOf, VERTICES_PER_STRETCH, walkTiles } from "./tiles";
import { type EngineProblem, Walk } from "./walk";
import { inPercents, type Progress } from "../forecast";

/** Room for more vertices than this is found as they come. */
const MOST_RESERVED = 60_000_000;

export interface BuildOptions extends Pick<EngineProblem, "startKernel"> {
  readonly maxVertices: number;
  readonly onProgress?: Progress;
  /** Sets other threads to work on these tiles. */
  readonly startWorkers?: (problem: EngineProblem, tiles: readonly Tile[], maxVertices: number) => WorkerPool;
  /** A power of two, or 0 for none, in place of the number that suits the diagram's size. With it, k = 1 is walked too. */
  readonly tiles?: number;
}

export function buildSubdivision(
  planes: Planes,
  duplicates: Duplicates,
  k: number,
  options: BuildOptions,
): Subdivision {
  const problem = { planes, duplicates, k, startKernel: options.startKernel };
  const build = suitsDelaunay(problem) && options.tiles === undefined ? triangulate : walkAll;
  return withoutVertices(problem) ?? build(problem, options);
}

/**
 * Part of the diagram: every region that meets the open box has its whole boundary, with finished vertices. Other
 * vertices may be unfinished: they have no `spoke`, and no `next` for the half-edges that arrive.
 */
export function buildAround(
  planes: Planes,
  duplicates: Duplicates,
  k: number,
  box: Box,
  options: BuildOptions,
): Subdivision {
  const problem = { planes, duplicates, k, startKernel: options.startKernel };
  return withoutVertices(problem) ?? walkAround(problem, box, options.maxVertices);
}

/** A diagram has vertices unless the slopes of its planes lie on one line, or all the sites are taken. */
function withoutVertices(problem: EngineProblem): Subdivision | undefined {
  const { planes, duplicates, k } = problem;
  const { distinct } = duplicates;
  if (k === planes.count || distinct.every((plane) => planes.compareSlopes(plane, 0) === 0))
    return parallelLines([], duplicates);
  if (!areCollinear(planes, distinct)) return undefined;
  const edges = planes.convex ? parallelTiedEdges(planes, duplicates, [...distinct], k) : collinearEdges(problem);
  return parallelLines(edges, duplicates);
}

function triangulate(problem: EngineProblem, { maxVertices, onProgress }: BuildOptions): Subdivision {
  refuseForecast(forecastSize(problem.planes, problem.duplicates, 1), maxVertices);
  const edges = buildByDelaunay(problem, inPercents(onProgress));
  refuseCount(edges.spoke.length, maxVertices);
  return edges;
}

/** The tiles first, if there are any. One last walk then goes on from where they stopped, and finds all the rest. */
function walkAll(
  problem: EngineProblem,
  { maxVertices, onProgress, startWorkers, tiles: chosen }: BuildOptions,
): Subdivision {
  const { planes, duplicates, k } = problem;
  const forecast = forecastSize(planes, duplicates, k);
  refuseForecast(forecast, maxVertices);
  const room = Math.min(forecast.most, maxVertices, MOST_RESERVED);
  const count = chosen ?? tileCount(problem, forecast.likely);
  // The spare eighth is for the rest of a spherical diagram, which is then added without a copy.
  const assembly = new Assembly(count > 0 ? room + Math.floor(room / 8) : 0);

  const most = mostVertices(problem);
  const report = inPercents(onProgress);
  const watch = (more: number): void => {
    const vertexCount = assembly.vertexCount + more;
    checkVertexCount(vertexCount, most);
    refuseCount(vertexCount, maxVertices);
    report(vertexCount / forecast.likely);
  };

  if (count > 0) {
    const tiles = tilesOf(problem, count, forecast.likely);
    const pool = startWorkers?.(problem, tiles, maxVertices);
    try {
      walkTiles(problem, tiles, pool, watch, (piece) => assembly.add(piece));
    } finally {
      pool?.close();
    }
  }

  const { unfinished, unfinishedCount } = assembly;
  const edges = new Walk(problem, Math.max(unfinishedCount, room - assembly.vertexCount)).use((walk) => {
    const records = unfinished.map((some) => walk.adopt(some));
    if (assembly.vertexCount === 0) walk.startAt(vertexNear(problem, planes.coordinates[0], planes.coordinates[1]));
    while (!walk.runUntil(walk.vertexCount + VERTICES_PER_STRETCH)) watch(walk.vertexCount - unfinishedCount);
    return assembly.finish(
      walk.edges,
      records.map((some) => walk.describe(some)),
    );
  });
  checkVertexCount(edges.spoke.length, most);
  refuseCount(edges.spoke.length, maxVertices);
  return edges;
}

function walkAround(problem: EngineProblem, box: Box, maxVertices: number): Subdivision {
  // The seed's region holds a point just above and to the right of this one.
  const middle = (low: number, high: number): number => {
    const value = low / 2 + high / 2;
    return value >= low && value < high ? value : low;
  };
  return new Walk(problem, VERTICES_PER_STRETCH, { box, keepsOutsiders: true }).use((walk) => {
    walk.startAt(vertexNear(problem, middle(box[0], box[2]), middle(box[1], box[3])));
    const frontier = new WindowFrontier(walk, problem.planes, box);
    while (!walk.runUntil(walk.vertexCount + VERTICES_PER_STRETCH) || frontier.extend()) {
      // However small the box, a region that meets it may have a corner and an unfinished vertex for every site.
      refuseCount(walk.vertexCount - Math.min(frontier.size, 4 * problem.planes.count), maxVertices);
    }
    return copyOf(walk.edges);
  });
}
