// A worker thread, called like an object. It takes one call at a time.
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { InputError } from "../geometry/errors";
import type { Progress } from "../geometry/forecast";
import type { Call, Failure, Response } from "./calls";
import type { Services } from "./worker";

/** An InputError from a worker, with what it knows of the remedy. */
export class RemoteInputError extends InputError {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

/** The work was cancelled, or a newer question took its place. */
export class Stopped extends Error {}

export type Returned<Name extends keyof Services> = Awaited<ReturnType<Services[Name]>>;

export class Remote {
  onProgress: Progress | undefined;
  alive = true;
  private readonly worker: Worker;
  private pending: { resolve(value: unknown): void; reject(error: unknown): void } | undefined;

  /** Every bundle is built into the folder that holds the worker's. */
  constructor(script = join(__dirname, "worker.js")) {
    this.worker = new Worker(script, { name: "orderk", execArgv: [] });
    this.worker.on("message", (response: Response) => {
      if ("progress" in response) this.onProgress?.(response.progress, response.forecast);
      else if ("warning" in response) process.emitWarning(response.warning);
      else if ("value" in response) this.pending?.resolve(response.value);
      else
        this.pending?.reject(
          response.failure.expected ? new RemoteInputError(response.failure) : new Error(response.failure.message),
        );
    });
    this.worker.on("error", (error: NodeJS.ErrnoException) => {
      this.stop(
        new Error(
          `The worker thread ${error.code === "ERR_WORKER_OUT_OF_MEMORY" ? "ran out of memory" : `failed: ${error.message}`}.`,
        ),
      );
    });
    this.worker.on("exit", () => {
      this.stop(new Error("The worker thread ended unexpectedly."));
    });
  }

  call<Name extends keyof Services>(name: Name, ...values: Parameters<Services[Name]>): Promise<Returned<Name>> {
    if (!this.alive) return Promise.reject(new Stopped());
    // Only a worker with a call in hand keeps the program running.
    this.worker.ref();
    return new Promise<Returned<Name>>((resolve, reject) => {
      this.pending = { resolve, reject };
      this.worker.postMessage({ name, values } satisfies Call);
    }).finally(() => this.worker.unref());
  }

  /** Ends the thread, and fails the call in hand with this reason. */
  stop(reason: unknown = new Stopped()): void {
    this.alive = false;
    this.pending?.reject(reason);
    void this.worker.terminate();
  }
}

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

/** The same, on a worker that lasts only as long as the work. */
export async function onWorker<Value>(control: Control, work: (remote: Remote) => Promise<Value>): Promise<Value> {
  const remote = new Remote();
  try {
    return await controlled(remote, control, () => work(remote));
  } finally {
    remote.stop();
  }
}
