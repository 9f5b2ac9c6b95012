// Threads that walk tiles beside the one that builds a diagram. That one never returns to its event loop meanwhile, so
// tiles are claimed from a shared counter, and pieces are read straight from ports. tile-worker.ts is the other end.
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { BuildOptions } from "../../geometry/engine/build";
import type { Delivery, Tile } from "../../geometry/engine/tiles";
import type { Planes } from "../../geometry/exact/planes";

/** One thread joins all the pieces, so each further thread gains less. */
const MOST_DEFAULT_THREADS = 8;

export interface WorkerSetup {
  readonly planes: Pick<Planes, "coordinates" | "weights" | "farthest" | "lifted">;
  readonly k: number;
  readonly tiles: readonly Tile[];
  readonly maxVertices: number;
  /** The number of tiles claimed so far. */
  readonly claimed: Int32Array;
  readonly port: MessagePort;
}

/** What a worker sends. It gets the buffer back. */
export type TileMessage = Pick<Delivery, "tile" | "piece">;

/** Lets a build use this many threads, its own included. Every bundle is built into the folder that holds the script. */
export function usingThreads(
  threads = Math.min(availableParallelism(), MOST_DEFAULT_THREADS),
  warn = (message: string): void => process.emitWarning(message),
  script = join(__dirname, "tile-worker.js"),
): NonNullable<BuildOptions["startWorkers"]> {
  return ({ planes: { coordinates, weights, farthest, lifted }, k }, tiles, maxVertices) => {
    const claimed = new Int32Array(new SharedArrayBuffer(4));
    const workers = Array.from({ length: Math.min(threads, tiles.length) - 1 }, () => {
      const { port1: inbox, port2: port } = new MessageChannel();
      const planes = { coordinates, weights, farthest, lifted };
      const workerData: WorkerSetup = { planes, k, tiles, maxVertices, claimed, port };
      // Workers print nothing, so their streams are left unconnected.
      const options = { name: "orderk tiles", execArgv: [], stdout: true, stderr: true };
      const worker = new Worker(script, { ...options, workerData, transferList: [port] });
      worker.on("error", ({ message }: Error) => {
        warn(`A thread failed, and the others did its work: ${message}`);
      });
      return { worker, inbox };
    });
    return {
      claim: () => Atomics.add(claimed, 0, 1),
      *collect() {
        for (const { inbox } of workers) {
          const putBack = (buffer: ArrayBuffer): void => inbox.postMessage(buffer, [buffer]);
          for (let received; (received = receiveMessageOnPort(inbox));)
            yield { ...(received.message as TileMessage), putBack };
        }
      },
      close() {
        for (const { worker, inbox } of workers) {
          inbox.close();
          void worker.terminate();
        }
      },
    };
  };
}
