// The entry of a thread that walks the tiles of each job until none is left. tiles.ts is the other end.
import { parentPort, receiveMessageOnPort } from "node:worker_threads";
import type { Piece } from "../../geometry/engine/assembly";
import { bufferOf, BufferPool } from "../../geometry/engine/buffer-pool";
import { problemOfTiles, walkTile } from "../../geometry/engine/tiles";
import type { TileJob, TileMessage } from "./tiles";

const buffers = new BufferPool();

parentPort?.on("message", (job: TileJob) => {
  const { tiles, maxVertices, claimed, closed, port } = job;
  const problem = problemOfTiles(job);
  const isOpen = (): boolean => Atomics.load(closed, 0) === 0;

  const send = (tile: number, lent: Piece): void => {
    for (let returned; (returned = receiveMessageOnPort(port));) buffers.putBack(returned.message as ArrayBuffer);
    const piece = buffers.keep(lent);
    port.postMessage({ tile, piece } satisfies TileMessage, [bufferOf(piece)]);
  };

  for (let tile: number; isOpen() && (tile = Atomics.add(claimed, 0, 1)) < tiles.length;) {
    walkTile(
      problem,
      tiles[tile],
      (vertexCount) => vertexCount <= maxVertices && isOpen(),
      (piece) => send(tile, piece),
    );
  }
});
