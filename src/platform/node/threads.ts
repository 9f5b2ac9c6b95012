import { availableParallelism } from "node:os";
import { join } from "node:path";
import { parentPort, Worker } from "node:worker_threads";
import type { Parent, Thread, ThreadListener } from "../types";

/** Every bundle is built into the folder that holds the worker's. */
export function startThread(listener: ThreadListener, script = join(__dirname, "worker.js")): Thread {
  const worker = new Worker(script, { name: "orderk", execArgv: [] });
  worker.on("message", (message: unknown) => listener.onMessage(message as never));
  worker.on("error", ({ code, message }: NodeJS.ErrnoException) =>
    listener.onFailure(code === "ERR_WORKER_OUT_OF_MEMORY" ? "ran out of memory" : `failed: ${message}`),
  );
  worker.on("exit", () => listener.onFailure("ended unexpectedly"));
  return {
    post: (message) => worker.postMessage(message),
    hold: (isHeld) => (isHeld ? worker.ref() : worker.unref()),
    stop: () => void worker.terminate(),
  };
}

export const parent: Parent = {
  post: (message, moved) => parentPort?.postMessage(message, moved),
  listen: (onMessage) => void parentPort?.on("message", (message: unknown) => onMessage(message as never)),
};

export const coreCount = (): number => availableParallelism();

export const warn = (message: string): void => process.emitWarning(message);

/** Does something after this many milliseconds, unless the program has ended by then. Gives a way to call it off. */
export function whenIdle(action: () => void, delay: number): () => void {
  const timer = setTimeout(action, delay).unref();
  return () => clearTimeout(timer);
}
