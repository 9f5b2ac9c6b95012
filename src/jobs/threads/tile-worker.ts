// The entry of a thread that walks tiles until none is left. pool.ts is the other end.
import { receiveMessageOnPort, workerData } from "node:worker_threads";
import type { Piece } from "../../geometry/engine/assembly";
import { bufferOf, BufferPool } from "../../geometry/engine/buffer-pool";
import { walkTile } from "../../geometry/engine/tiles";
import { Duplicates } from "../../geometry/exact/duplicates";
import { Planes } from "../../geometry/exact/planes";
import type { TileMessage, WorkerSetup } from "./pool";

const { planes: given, k, tiles, maxVertices, claimed, port } = workerData as WorkerSetup;
const planes = new Planes(given.coordinates, given.weights, given.farthest, given.lifted);
const problem = { planes, duplicates: new Duplicates(planes), k };

const buffers = new BufferPool();

function send(tile: number, lent: Piece): void {
  for (let returned; (returned = receiveMessageOnPort(port));) buffers.putBack(returned.message as ArrayBuffer);
  const piece = buffers.keep(lent);
  port.postMessage({ tile, piece } satisfies TileMessage, [bufferOf(piece)]);
}

for (;;) {
  const tile = Atomics.add(claimed, 0, 1);
  if (tile >= tiles.length) break;
  walkTile(
    problem,
    tiles[tile],
    (vertexCount) => vertexCount <= maxVertices,
    (piece) => send(tile, piece),
  );
}
