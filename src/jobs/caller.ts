// A worker thread, called like an object. It takes one call at a time. serve.ts is the other end.
import { startThread, warn } from "#platform/threads";
import { InputError } from "../geometry/errors";
import type { Progress } from "../geometry/forecast";
import type { Thread } from "../platform/types";
import type { Call, Failure, Response } from "./calls";

/** An InputError from a worker, with what it knows of the remedy. */
export class RemoteInputError extends InputError {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

/** The work was cancelled, or a newer question took its place. */
export class Stopped extends Error {}

type Method = (...values: never[]) => unknown;

export class Caller<Services extends Record<keyof Services, Method>> {
  onProgress: Progress | undefined;
  alive = true;
  private readonly thread: Thread;
  private pending: { resolve(value: unknown): void; reject(error: unknown): void } | undefined;

  constructor(script?: string) {
    const onFailure = (problem: string): void => this.stop(new Error(`The worker thread ${problem}.`));
    this.thread = startThread({ onMessage: this.receive.bind(this), onFailure }, script);
  }

  call<Name extends keyof Services & string>(
    name: Name,
    ...values: Parameters<Services[Name]>
  ): Promise<Awaited<ReturnType<Services[Name]>>> {
    if (!this.alive) return Promise.reject(new Stopped());
    // Only a worker with a call in hand keeps the program running.
    this.thread.hold(true);
    return new Promise<Awaited<ReturnType<Services[Name]>>>((resolve, reject) => {
      this.pending = { resolve, reject };
      this.thread.post({ name, values } satisfies Call);
    }).finally(() => this.thread.hold(false));
  }

  /** Ends the thread, and fails the call in hand with this reason. */
  stop(reason: unknown = new Stopped()): void {
    this.alive = false;
    this.pending?.reject(reason);
    this.thread.stop();
  }

  private receive(response: Response): void {
    if ("progress" in response) this.onProgress?.(response.progress, response.forecast);
    else if ("warning" in response) warn(response.warning);
    else if ("value" in response) this.pending?.resolve(response.value);
    else {
      const { failure } = response;
      this.pending?.reject(failure.expected ? new RemoteInputError(failure) : new Error(failure.message));
    }
  }
}
