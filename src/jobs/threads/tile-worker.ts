// The entry of a thread that walks the tiles of each job until none is left. pool.ts is the other end.
import { parentPort, receiveMessageOnPort } from "node:worker_threads";
import type { Piece } from "../../geometry/engine/assembly";
import { bufferOf, BufferPool } from "../../geometry/engine/buffer-pool";
import { walkTile } from "../../geometry/engine/tiles";
import { Duplicates } from "../../geometry/exact/duplicates";
import { Planes } from "../../geometry/exact/planes";
import type { TileJob, TileMessage } from "./pool";

const buffers = new BufferPool();

parentPort?.on("message", ({ planes: given, k, tiles, maxVertices, claimed, closed, port }: TileJob) => {
  const planes = new Planes(given.coordinates, given.weights, given.farthest, given.lifted);
  const problem = { planes, duplicates: new Duplicates(planes), k };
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
