// Answers a view's questions about its diagram. The editor and the exported page each add what only they can do.
import { grouped } from "../geometry/errors";
import type { Answers, Changes, Question, Verdict } from "./protocol";
import { Stopped } from "./caller";
import type { Control } from "./remote";
import type { Session } from "./session";
import { onWarmWorker } from "./workers";

export type AboutDiagram = Extract<Question, { ask: "describe" | "find" | "around" | "figure" | "scene" }> | Pointing;
type Pointing = Extract<Question, { target: unknown }>;

export function answerAbout(
  session: Session,
  question: AboutDiagram,
  control: Control,
): Promise<Answers[keyof Answers]> {
  const { ask, changes } = question;
  switch (ask) {
    case "describe":
      // The diagram is about to change, so checking the last one would only slow that down.
      cancelCheck(session);
      return session.ask(ask, changes, (remote) => remote.call("describe", changes), control);
    case "find":
      return session.ask(ask, changes, (remote) => remote.call("find", changes, question.text));
    case "around":
      return session.ask(ask, changes, (remote) => remote.call("around", changes, question.site));
    case "figure":
      return session.ask(undefined, changes, (remote) =>
        remote.call("contentOf", changes, { format: "svg", framing: question, width: question.width }).then(String),
      );
    case "scene":
      return session.ask(ask, changes, (remote) => remote.call("scene", changes, question.look, question.viewport));
    case "hover":
    case "pin":
      return session.ask(ask, changes, (remote) =>
        remote.call("inspect", changes, question.look, question.viewport, question.target),
      );
  }
}

const checks = new WeakMap<Session, AbortController>();
let queue: Promise<unknown> = Promise.resolve();

export function cancelCheck(session: Session): void {
  checks.get(session)?.abort(new Stopped());
}

export const unchecked = (detail: string): Verdict => ({ state: "unchecked", text: "Not checked", detail });

/** Diagrams are verified one at a time, on a worker of their own so that views stay quick. `limit` says whose it is. */
export async function checkInBackground(
  session: Session,
  changes: Changes,
  maxVertices: number,
  limit: string,
): Promise<Verdict> {
  cancelCheck(session);
  const controller = new AbortController();
  checks.set(session, controller);
  const snapshot = await session.ask("check", changes, (remote) => remote.call("snapshot", changes, maxVertices));
  if (!snapshot) return unchecked(`It has over ${grouped(maxVertices)} vertices, ${limit}.`);
  if ("state" in snapshot) return snapshot;
  const verdict = queue.then(() => onWarmWorker(controller, (remote) => remote.call("check", snapshot)));
  queue = verdict.catch(() => undefined);
  return verdict;
}
