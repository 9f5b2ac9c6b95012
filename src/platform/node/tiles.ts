// Threads that walk tiles beside the one that builds a diagram. That one never returns to its event loop meanwhile, so
// tiles are claimed from a shared counter, and pieces are read straight from ports. tile-worker.ts is the other end.
// The threads stay for the next diagram. Meanwhile they use no processor time, and keep no program from ending.
import { join } from "node:path";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { BuildOptions } from "../../geometry/engine/build";
import { type Delivery, type TileWork, workOf } from "../../geometry/engine/tiles";
import { warn as warnProcess } from "./threads";

/** The threads end after this many milliseconds without work, to give back their memory. */
const IDLE = 8000;

export interface TileJob extends TileWork {
  /** Each is one shared number: how many tiles have been claimed, and whether the job is over. */
  readonly claimed: Int32Array;
  readonly closed: Int32Array;
  readonly port: MessagePort;
}

/** What a worker sends. It gets the buffer back. */
export type TileMessage = Pick<Delivery, "tile" | "piece">;

/** With the script that each runs. */
const warm = new Map<Worker, string>();
let retirement: NodeJS.Timeout | undefined;

function startThread(script: string, warn: (message: string) => void): Worker {
  // Workers print nothing, so their streams are left unconnected.
  const worker = new Worker(script, { name: "orderk tiles", execArgv: [], stdout: true, stderr: true });
  worker.on("error", ({ message }: Error) => warn(`A thread failed, and the others did its work: ${message}`));
  worker.on("exit", () => warm.delete(worker));
  worker.unref();
  warm.set(worker, script);
  return worker;
}

function retireAll(): void {
  for (const worker of warm.keys()) void worker.terminate();
  warm.clear();
}

/** Lets a build use this many threads, its own included. Every bundle is built into the folder that holds the script. */
export function usingThreads(
  threads: number,
  warn = warnProcess,
  script = join(__dirname, "tile-worker.js"),
): BuildOptions["startWorkers"] {
  return (problem, tiles, maxVertices) => {
    const [claimed, closed] = [0, 1].map(() => new Int32Array(new SharedArrayBuffer(4)));
    const count = Math.min(threads, tiles.length) - 1;
    clearTimeout(retirement);
    const ready = [...warm.keys()].filter((worker) => warm.get(worker) === script);
    const inboxes = Array.from({ length: count }, (_, i) => {
      const worker = ready.at(i) ?? startThread(script, warn);
      const { port1: inbox, port2: port } = new MessageChannel();
      worker.postMessage({ ...workOf(problem, tiles, maxVertices), claimed, closed, port } satisfies TileJob, [port]);
      return inbox;
    });
    return {
      claim: () => Atomics.add(claimed, 0, 1),
      *collect() {
        for (const inbox of inboxes) {
          const putBack = (buffer: ArrayBuffer): void => inbox.postMessage(buffer, [buffer]);
          for (let received; (received = receiveMessageOnPort(inbox));)
            yield { ...(received.message as TileMessage), putBack };
        }
      },
      close() {
        Atomics.store(closed, 0, 1);
        for (const inbox of inboxes) inbox.close();
        retirement = setTimeout(retireAll, IDLE).unref();
      },
    };
  };
}
