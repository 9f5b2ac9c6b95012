// The host's end of the protocol: keeps track of the views on show, and answers their questions.
import * as vscode from "vscode";
import { toBase64 } from "#platform/bytes";
import { answerAbout, cancelCheck, checkInBackground, unchecked } from "../../jobs/answers";
import { parseLine } from "../../jobs/cell";
import { parsePayload } from "../../jobs/payload";
import { type Answers, parseRequest, type Question, type Reply, type Request } from "../../jobs/protocol";
import { Stopped } from "../../jobs/caller";
import type { Control } from "../../jobs/remote";
import { Session } from "../../jobs/session";
import {
  applyChanges,
  cellsOf,
  chooseBoundary,
  copyTestCase,
  type OpenView,
  rerun,
  revealLine,
  save,
  savePng,
} from "./actions";
import { messageOf, reportingErrors } from "./messages";
import type { Outputs } from "./outputs";
import { settings } from "./settings";
import { watchFiles } from "./staleness";

/** In milliseconds. */
const [PROGRESS_PERIOD, PART_PAUSE] = [400, 16];
const PART_SIZE = 500_000;
const RENDERER = "orderk-renderer";

/** The renderer takes in a message all at once, so a large scene goes in parts, a frame apart. */
function inParts({ view, ticket, question }: Request, reply: Reply): Reply[] {
  if (question.ask !== "scene" || reply.kind !== "answer") return [reply];
  const scene = reply.answer as Answers["scene"];
  const parts: Reply[] = [];
  let [first, size] = [0, 0];
  scene.batches.forEach(({ base64 }, i) => {
    if ((size += base64.length) < PART_SIZE) return;
    parts.push({ view, kind: "batches", ticket, first, batches: scene.batches.slice(first, i + 1) });
    [first, size] = [i + 1, 0];
  });
  return [...parts, { ...reply, answer: { ...scene, batches: scene.batches.slice(first) }, ahead: first }];
}

export function registerViews(outputs: Outputs): vscode.Disposable {
  const messaging = vscode.notebooks.createRendererMessaging(RENDERER);
  const views = new Map<string, OpenView>();
  /** A view repeats a question that goes unanswered for long. These are being worked on. */
  const inHand = new Set<string>();
  const post = (editor: vscode.NotebookEditor, reply: Reply): void => void messaging.postMessage(reply, editor);

  const close = (id: string): void => {
    const view = views.get(id);
    views.delete(id);
    view?.watcher.dispose();
    if (view) cancelCheck(view.session);
    view?.session.sleep();
  };

  const open = (editor: vscode.NotebookEditor, id: string, stored: unknown): Answers["open"] => {
    const payload = parsePayload(stored);
    close(id);
    const known = outputs.sessionOf(payload);
    // Two views of one output, as in a split editor, must not replace each other's questions.
    const free = known && [...views.values()].some(({ session }) => session === known) ? new Session(known.job) : known;
    // The limits are the user's, whatever the stored command asks for.
    const session =
      free ?? new Session({ command: { ...parseLine(payload.command), maxVertices: settings().maxVertices }, payload });
    const watcher = watchFiles(payload, editor.notebook.uri, (file) => {
      post(editor, { view: id, kind: "stale", file });
    });
    const view = { editor, payload, session, watcher };
    views.set(id, view);
    const cell = cellsOf(view).at(0);
    const png = cell?.outputs.flatMap(({ items }) => items).find(({ mime }) => mime === "image/png");
    return {
      series: payload.series,
      ownCell: cell !== undefined,
      picture: png && toBase64(png.data),
    };
  };

  const receive = async (
    editor: vscode.NotebookEditor,
    { view: id, ticket, question }: Request,
  ): Promise<Reply | undefined> => {
    const view = views.get(id);
    let told = Date.now();
    const control: Control = {
      onProgress(done) {
        if (Date.now() < told + PROGRESS_PERIOD) return;
        told = Date.now();
        post(editor, { view: id, kind: "progress", done });
      },
    };
    try {
      if (question.ask === "open")
        return { view: id, kind: "answer", ticket, answer: open(editor, id, question.payload) };
      if (question.ask === "close") close(id);
      else if (!view) return { view: id, kind: "unknown" };
      else
        return { view: id, kind: "answer", ticket, answer: (await answer(outputs, view, question, control)) ?? null };
    } catch (error) {
      if (!(error instanceof Stopped)) return { view: id, kind: "refusal", ticket, message: messageOf(error) };
    }
    return undefined;
  };

  return vscode.Disposable.from(
    messaging.onDidReceiveMessage(({ editor, message }) => {
      const request = parseRequest(message);
      const key = `${request?.view} ${request?.ticket}`;
      if (!request || inHand.has(key) || editor.notebook.isClosed) return;
      inHand.add(key);
      void receive(editor, request).then(async (reply) => {
        for (const [i, part] of (reply ? inParts(request, reply) : []).entries()) {
          if (i > 0) await new Promise((resolve) => setTimeout(resolve, PART_PAUSE));
          post(editor, part);
        }
        inHand.delete(key);
      });
    }),
    // A webview that is closed has no chance to say so.
    vscode.workspace.onDidCloseNotebookDocument((notebook) => {
      for (const [id, { editor }] of views) if (editor.notebook === notebook) close(id);
    }),
    {
      dispose: () => {
        for (const id of views.keys()) close(id);
      },
    },
  );
}

type Answer = Answers[keyof Answers] | undefined;

function answer(
  outputs: Outputs,
  view: OpenView,
  question: Exclude<Question, { ask: "open" | "close" }>,
  control: Control,
): Promise<Answer> {
  const { session } = view;
  const act = (action: () => Promise<void>): Promise<Answer> => reportingErrors(action).then(() => null);
  switch (question.ask) {
    case "check": {
      const { inBackground, maxVertices } = settings().verify;
      return inBackground
        ? checkInBackground(session, question.changes, maxVertices, "the limit set by orderk.verify.maxVertices")
        : Promise.resolve(unchecked("The setting orderk.verify.inBackground is off."));
    }
    case "save":
      return act(() =>
        save(view, question.changes, { format: question.format, framing: question, width: question.width }),
      );
    case "savePng":
      return act(() => savePng(view, question.base64));
    case "apply":
      return act(() => applyChanges(outputs, view, question.changes));
    case "chooseBoundary":
      return act(() => chooseBoundary(outputs, view, question.changes));
    case "rerun":
      return act(() => rerun(outputs, view));
    case "copy":
      return act(() => copyTestCase(view, question.index));
    case "reveal":
      return act(() => revealLine(view, question.line));
    default:
      return answerAbout(session, question, control);
  }
}
