// Verifies computed diagrams in the background, one at a time, on a worker of their own so that views stay quick.
import { grouped } from "../../geometry/errors";
import type { Changes, Verdict } from "../../jobs/protocol";
import { Stopped } from "../../jobs/remote";
import { onWarmWorker } from "../../jobs/workers";
import type { Session } from "../../jobs/session";
import { settings } from "./settings";

const running = new WeakMap<object, AbortController>();
let queue: Promise<unknown> = Promise.resolve();

export function cancelCheck(view: object): void {
  running.get(view)?.abort(new Stopped());
}

export async function checkInBackground(view: { readonly session: Session }, changes: Changes): Promise<Verdict> {
  const { inBackground, maxVertices } = settings().verify;
  const unchecked = (detail: string): Verdict => ({ state: "unchecked", text: "Not checked", detail });
  if (!inBackground) return unchecked("The setting orderk.verify.inBackground is off.");
  cancelCheck(view);
  const controller = new AbortController();
  running.set(view, controller);
  const snapshot = await view.session.ask("check", changes, (remote) => remote.call("snapshot", changes, maxVertices));
  if (!snapshot)
    return unchecked(`It has over ${grouped(maxVertices)} vertices, the limit set by orderk.verify.maxVertices.`);
  if ("state" in snapshot) return snapshot;
  const verdict = queue.then(() => onWarmWorker(controller, (remote) => remote.call("check", snapshot)));
  queue = verdict.catch(() => undefined);
  return verdict;
}
