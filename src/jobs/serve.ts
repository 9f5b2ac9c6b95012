// A worker thread's end of remote.ts: answers each call with the service of that name.
import { parent } from "#platform/threads";
import { InputError } from "../geometry/errors";
import type { Progress } from "../geometry/forecast";
import type { Call, Failure, Response } from "./calls";

const moving = new WeakMap<object, ArrayBuffer[]>();

/** Marks an answer whose memory is to be moved to the caller, and not copied. */
export function moved<Value extends object>(value: Value, buffers: ArrayBuffer[]): Value {
  moving.set(value, buffers);
  return value;
}

export const send = (response: Response, buffers: ArrayBuffer[] = []): void => parent.post(response, buffers);
export const report: Progress = (progress, forecast) => send({ progress, forecast });

/** `ownerOf` gives the object that has a method of some name. `detailsOf` says what an error knows of its remedy. */
export function serve(ownerOf: (name: string) => unknown, detailsOf?: (error: unknown) => Partial<Failure>): void {
  const answer = async ({ name, values }: Call): Promise<unknown> =>
    await (ownerOf(name) as Record<string, (...values: unknown[]) => unknown>)[name](...values);
  parent.listen((call: Call) => {
    answer(call).then(
      (value) => send({ value }, moving.get(value as object)),
      (error: unknown) => {
        const message = error instanceof Error ? error.message : String(error);
        send({ failure: { message, expected: error instanceof InputError, ...detailsOf?.(error) } });
      },
    );
  });
}
