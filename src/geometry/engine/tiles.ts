// A large diagram is walked one tile at a time, perhaps on several threads. The tiles depend on the input alone, and
// their pieces are joined in order, so the result does not depend on who walked which.
import { finite } from "../boxes";
import { Duplicates } from "../exact/duplicates";
import { Planes } from "../exact/planes";
import type { Box } from "../types";
import type { Piece } from "./assembly";
import { vertexNear } from "./seed";
import { bufferOf, BufferPool } from "./buffer-pool";
import { type EngineProblem, Walk } from "./walk";

/** A tile costs a few passes over the sites, and its sides are walked twice, so it must be worth that. */
const LEAST_VERTICES_PER_TILE = 150_000;
const LEAST_VERTICES_PER_SITE = 8;
const MOST_TILES = 256;
const SAMPLES_PER_TILE = 64;
/** A walk pauses after this many vertices, to report its progress or to be stopped. */
export const VERTICES_PER_STRETCH = 1 << 14;

export interface Tile {
  readonly box: Box;
  /** A point among its sites, near which its walk starts. */
  readonly x: number;
  readonly y: number;
  readonly expectedVertices: number;
}

/** All that another thread needs to walk tiles. */
export interface TileWork {
  readonly planes: Pick<Planes, "coordinates" | "weights" | "farthest" | "lifted">;
  readonly k: number;
  readonly tiles: readonly Tile[];
  readonly maxVertices: number;
}

export function workOf({ planes, k }: EngineProblem, tiles: readonly Tile[], maxVertices: number): TileWork {
  const { coordinates, weights, farthest, lifted } = planes;
  return { planes: { coordinates, weights, farthest, lifted }, k, tiles, maxVertices };
}

export function problemOfTiles({ planes: { coordinates, weights, farthest, lifted }, k }: TileWork): EngineProblem {
  const planes = new Planes(coordinates, weights, farthest, lifted);
  return { planes, duplicates: new Duplicates(planes), k };
}

export interface Delivery {
  readonly tile: number;
  readonly piece: Piece;
  /** Takes the piece's buffer once it has been used. */
  readonly putBack: (buffer: ArrayBuffer) => void;
}

/** Other threads that walk tiles. */
export interface WorkerPool {
  /** The number of a tile that no thread has taken yet. It is past the last when none is left. */
  claim(): number;
  /** The pieces that have arrived since the last call. */
  collect(): Iterable<Delivery>;
  close(): void;
}

/** How many tiles suit a diagram of about this many vertices. The slopes of general planes say nothing of where it is. */
export function tileCount({ planes }: EngineProblem, vertices: number): number {
  const most = vertices / Math.max(LEAST_VERTICES_PER_TILE, LEAST_VERTICES_PER_SITE * planes.count);
  return planes.lifted && most >= 2 ? Math.min(MOST_TILES, 2 ** Math.floor(Math.log2(most))) : 0;
}

/** Boxes that tile the plane, with about as many sites in each. Their number is a power of two. */
export function tilesOf(
  { planes: { coordinates, count: siteCount } }: EngineProblem,
  count: number,
  vertices: number,
): Tile[] {
  const size = SAMPLES_PER_TILE * count;
  const sample = Array.from({ length: size }, (_, i) => 2 * Math.floor((i * siteCount) / size));
  const divide = (box: Box, sites: number[]): Tile[] => {
    const sorted = [0, 1].map((axis) => sites.toSorted((a, b) => coordinates[a + axis] - coordinates[b + axis]));
    const quantile = (axis: number, share: number): number => coordinates[sorted[axis][share * sites.length] + axis];
    const [x, y] = [quantile(0, 1 / 2), quantile(1, 1 / 2)];
    if (sites.length === SAMPLES_PER_TILE) return [{ box, x, y, expectedVertices: Math.ceil((2 * vertices) / count) }];
    const spread = (axis: number): number => finite(quantile(axis, 3 / 4) - quantile(axis, 1 / 4));
    const [x0, y0, x1, y1] = box;
    const axis = spread(0) >= spread(1) ? 0 : 1;
    return [
      ...divide(axis === 0 ? [x0, y0, x, y1] : [x0, y0, x1, y], sorted[axis].slice(0, sites.length / 2)),
      ...divide(axis === 0 ? [x, y0, x1, y1] : [x0, y, x1, y1], sorted[axis].slice(sites.length / 2)),
    ];
  };
  return divide([-Infinity, -Infinity, Infinity, Infinity], sample);
}

/**
 * Walks whatever can be reached from the middle of a tile without leaving it, and lends the piece to `use`.
 * `goOn` is told the vertices so far, and may call the work off.
 */
export function walkTile(
  problem: EngineProblem,
  { box, x, y, expectedVertices }: Tile,
  goOn: (vertexCount: number) => boolean,
  use: (piece: Piece) => void,
): void {
  new Walk(problem, expectedVertices, { box, keepsOutsiders: false }).use((walk) => {
    walk.startAt(vertexNear(problem, x, y));
    let done = false;
    while (!done && goOn(walk.vertexCount)) done = walk.runUntil(walk.vertexCount + VERTICES_PER_STRETCH);
    if (done) use({ edges: walk.edges, unfinished: walk.describe(walk.takeUnfinished()) });
  });
}

/**
 * Hands over the pieces of all the tiles, in order. When every tile is taken, this thread walks the next one in order
 * itself, until a worker's piece for it arrives. So it never waits, and a worker that is slow or dies costs only time.
 */
export function walkTiles(
  problem: EngineProblem,
  tiles: readonly Tile[],
  pool: WorkerPool | undefined,
  watch: (vertexCount: number) => void,
  use: (piece: Piece) => void,
): void {
  const buffers = new BufferPool();
  const early = new Map<number, Delivery>();
  let due = 0;
  const arrived = (tile: number): Delivery | undefined => {
    for (const delivery of pool?.collect() ?? []) if (delivery.tile >= due) early.set(delivery.tile, delivery);
    return early.get(tile);
  };
  const deliver = (piece: Piece): void => {
    use(piece);
    early.delete(due++);
  };
  const deliverArrived = (before: number): void => {
    for (let delivery; due < before && (delivery = arrived(due));) {
      deliver(delivery.piece);
      delivery.putBack(bufferOf(delivery.piece));
    }
  };
  for (;;) {
    deliverArrived(tiles.length);
    if (due === tiles.length) return;
    const claimed = pool?.claim() ?? due;
    const tile = claimed < tiles.length ? claimed : due;
    const goOn = (vertexCount: number): boolean => {
      watch(vertexCount);
      return !arrived(tile);
    };
    walkTile(problem, tiles[tile], goOn, (piece) => {
      deliverArrived(tile);
      if (tile === due) deliver(piece);
      else early.set(tile, { tile, piece: buffers.keep(piece), putBack: (buffer) => buffers.putBack(buffer) });
    });
  }
}
