// The worker threads of the editor and the library. There are only a few, and they stay warm: each goes on to the next job when it is free.
import { whenIdle } from "#platform/threads";
import { Caller } from "./caller";
import { type Control, controlled, type Remote } from "./remote";

/** Each may hold a whole diagram. */
const MOST_WORKERS = 4;
/** A worker that holds nothing ends after this many milliseconds. */
const IDLE = 8000;

interface Slot {
  readonly remote: Remote;
  /** Whose job it has open. */
  owner: object | undefined;
  busy: boolean;
  /** Calls off its ending. */
  keep?: () => void;
}

export interface Borrower {
  readonly owner?: object;
  readonly script?: string | undefined;
  readonly control: Control;
}

/** The least recently used first. */
let slots: Slot[] = [];
const waiting = new Set<() => void>();

export const ownedWorkerCount = (): number => slots.filter(({ owner, remote }) => owner && remote.alive).length;

function freeSlot({ owner, script }: Borrower): Slot | undefined {
  slots = slots.filter(({ remote }) => remote.alive);
  const free = slots.filter(({ busy }) => !busy);
  const ready = free.find((slot) => slot.owner === owner) ?? free.find((slot) => !slot.owner);
  return (
    ready ?? (slots.length < MOST_WORKERS ? { remote: new Caller(script), owner: undefined, busy: false } : free.at(0))
  );
}

function rest(slot: Slot): void {
  if (!slot.owner) slot.keep = whenIdle(() => slot.remote.stop(), IDLE);
  for (const wake of waiting) wake();
}

/** Does some work on a worker, once one is free. `isNew` is whether that worker does not have the owner's job open. */
export async function withWorker<Value>(
  borrower: Borrower,
  work: (remote: Remote, isNew: boolean) => Promise<Value>,
): Promise<Value> {
  const { owner, control } = borrower;
  let slot;
  while (!(slot = freeSlot(borrower))) {
    await new Promise<void>((resolve) => {
      const wake = (): void => {
        waiting.delete(wake);
        control.signal?.removeEventListener("abort", wake);
        resolve();
      };
      waiting.add(wake);
      control.signal?.addEventListener("abort", wake);
    });
    control.signal?.throwIfAborted();
  }
  const taken = slot;
  const isNew = taken.owner !== owner;
  taken.keep?.();
  Object.assign(taken, { owner: owner ?? taken.owner, busy: true });
  slots = [...slots.filter((other) => other !== taken), taken];
  try {
    return await controlled(taken.remote, control, () => work(taken.remote, isNew));
  } catch (error) {
    // Its job may not have been opened.
    if (isNew && owner) taken.owner = undefined;
    throw error;
  } finally {
    taken.busy = false;
    rest(taken);
  }
}

/** The same, for work that needs no job. */
export const onWarmWorker = <Value>(control: Control, work: (remote: Remote) => Promise<Value>): Promise<Value> =>
  withWorker({ control }, work);

/** Lets go of an owner's worker, and stops it if it is at work. */
export function release(owner: object): void {
  for (const slot of slots.filter((one) => one.owner === owner)) {
    slot.owner = undefined;
    if (slot.busy) slot.remote.stop();
    else rest(slot);
  }
}
