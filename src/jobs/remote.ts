// A worker with all the services of worker.ts, and how its work is watched and stopped.
import type { Caller } from "./caller";
import type { Services } from "./worker";

export type Remote = Caller<Services>;

export interface Control {
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: ((done: number) => void) | undefined;
  /** Told how large the work is, in words, once that is known. */
  readonly onSize?: ((size: string) => void) | undefined;
}

/** Does some work on a worker, and stops the worker if the signal fires meanwhile. */
export async function controlled<Value>(
  remote: Remote,
  { signal, onProgress, onSize }: Control,
  work: () => Promise<Value>,
): Promise<Value> {
  const abort = (): void => {
    remote.stop(signal?.reason);
  };
  signal?.throwIfAborted();
  signal?.addEventListener("abort", abort);
  remote.onProgress = (done, forecast) => {
    try {
      if (forecast === undefined) onProgress?.(done);
      else onSize?.(forecast);
    } catch (error) {
      remote.stop(error);
    }
  };
  try {
    return await work();
  } finally {
    signal?.removeEventListener("abort", abort);
    remote.onProgress = undefined;
  }
}
