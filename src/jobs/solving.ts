// What a worker does for the library: builds one diagram, with the help of further threads.
import { usingThreads } from "#platform/tiles";
import { type Snapshot, snapshotOf, solve, type VoronoiProblem } from "../geometry/build/diagram";
import type { Mesh } from "../geometry/diagram/mesh";
import { buffersOf } from "../geometry/diagram/subdivision";
import type { Piece } from "../geometry/engine/assembly";
import { bufferOf, BufferPool } from "../geometry/engine/buffer-pool";
import type { BuildOptions } from "../geometry/engine/build";
import { type Delivery, problemOfTiles, type TileWork, walkTile, workOf } from "../geometry/engine/tiles";
import { Caller } from "./caller";
import { moved, report, send } from "./serve";
import { threadCount } from "./request/thread-count";

const warn = (warning: string): void => send({ warning });

export const solving = {
  async solve(problem: VoronoiProblem, asked: number | undefined): Promise<Snapshot> {
    const threads = threadCount(asked);
    const sharing = usingThreads(threads, warn);
    const mesh = sharing || threads === 1 ? solve(problem, report, sharing) : await solveAfterTiles(problem, threads);
    // The program may end with the answer, so this thread first hears of any other that has failed.
    await new Promise((resolve) => setTimeout(resolve, 1));
    const snapshot = snapshotOf(mesh);
    return moved(snapshot, buffersOf(snapshot.edges));
  },

  /** Undefined for a tile that is over the limit by itself. */
  pieceOf(work: TileWork, tile: number): Piece | undefined {
    let piece: Piece | undefined;
    const keep = (lent: Piece): void => void (piece = new BufferPool(1).keep(lent));
    walkTile(problemOfTiles(work), work.tiles[tile], (vertexCount) => vertexCount <= work.maxVertices, keep);
    return piece && moved(piece, [bufferOf(piece)]);
  },
};

/** Stops a build at the point where it has chosen its tiles. */
class TilesWanted extends Error {
  constructor(readonly work: TileWork) {
    super();
  }
}

/**
 * For threads that share no memory. The build is run as far as its tiles, other workers walk those, and it is then run
 * again with the pieces at hand. A diagram on the sphere is two builds, and so takes one more round.
 */
async function solveAfterTiles(problem: VoronoiProblem, threads: number): Promise<Mesh> {
  const walked: Delivery[][] = [];
  for (;;) {
    const ready = [...walked];
    const startWorkers: BuildOptions["startWorkers"] = (whole, tiles, maxVertices) => {
      const pieces = ready.shift()?.slice();
      if (!pieces) throw new TilesWanted(workOf(whole, tiles, maxVertices));
      return { claim: () => tiles.length, collect: () => pieces.splice(0), close: () => undefined };
    };
    try {
      return solve(problem, walked.length === 0 ? report : undefined, startWorkers);
    } catch (error) {
      if (!(error instanceof TilesWanted)) throw error;
      walked.push(await walkAll(error.work, threads));
    }
  }
}

type TileWalker = Pick<typeof solving, "pieceOf">;

const helpers: Caller<TileWalker>[] = [];

/** A tile that no helper delivers is left for the build itself. */
async function walkAll(work: TileWork, threads: number): Promise<Delivery[]> {
  const deliveries: Delivery[] = [];
  let [claimed, vertexCount] = [0, 0];
  const help = async (helper: Caller<TileWalker>): Promise<void> => {
    for (let tile; (tile = claimed++) < work.tiles.length && vertexCount <= work.maxVertices;) {
      const piece = await helper.call("pieceOf", work, tile);
      vertexCount += piece?.edges.spoke.length ?? Infinity;
      if (piece)
        report(Math.floor((99 * deliveries.push({ tile, piece, putBack: () => undefined })) / work.tiles.length) / 100);
    }
  };
  const team = Array.from({ length: Math.min(threads, work.tiles.length) }, (_, i) =>
    helpers.at(i)?.alive ? helpers[i] : (helpers[i] = new Caller<TileWalker>()),
  );
  const onFailure = ({ message }: Error): void => warn(`A thread failed, and the others did its work: ${message}`);
  await Promise.all(team.map((helper) => help(helper).catch(onFailure)));
  return deliveries;
}
