// Progress and errors, as the user sees them.
import * as vscode from "vscode";
import { InputError } from "../../geometry/errors";
import { Stopped } from "../../jobs/caller";
import type { Control } from "../../jobs/remote";

export function messageOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  return `Order-k Voronoi failed: ${error instanceof Error ? error.message : String(error)}`;
}

/** Notifications and prompts turn `[text](command:…)` into a link, which a user's data must never become. */
export function inert(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}

export async function reportingErrors<Value>(work: () => Promise<Value>): Promise<Value | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Stopped)) void vscode.window.showErrorMessage(inert(messageOf(error)));
    return undefined;
  }
}

function signalOf(token: vscode.CancellationToken): AbortSignal {
  const controller = new AbortController();
  const abort = (): void => {
    controller.abort(new Stopped());
  };
  if (token.isCancellationRequested) abort();
  token.onCancellationRequested(abort);
  return controller.signal;
}

/** Work that is over sooner than this shows no notification. */
const PATIENCE = 500;

/** Runs the work under a notification with a Cancel button. */
export async function withProgress<Value>(
  title: string,
  work: (control: Control) => Promise<Value>,
  token?: vscode.CancellationToken,
): Promise<Value> {
  const cancel = new vscode.CancellationTokenSource();
  const forward = (from: vscode.CancellationToken | undefined): void =>
    void from?.onCancellationRequested(() => {
      cancel.cancel();
    });
  forward(token);
  let bar: vscode.Progress<{ increment: number; message: string }> | undefined;
  let [size, done, shown] = ["", 0, 0];
  const show = (): void => {
    const message = [size, done > 0 ? `${Math.floor(100 * done)}%` : ""].filter(Boolean).join(": ");
    bar?.report({ increment: 100 * (done - shown), message });
    if (bar) shown = done;
  };
  const result = work({
    signal: signalOf(cancel.token),
    onProgress: (share) => {
      done = share;
      show();
    },
    onSize: (words) => {
      size = words;
      show();
    },
  });
  const timer = setTimeout(() => {
    void vscode.window.withProgress(
      { location: vscode.ProgressLocation.Notification, title: inert(title), cancellable: true },
      (progress, button) => {
        bar = progress;
        show();
        forward(button);
        return result.catch(() => undefined);
      },
    );
  }, PATIENCE);
  try {
    return await result;
  } finally {
    clearTimeout(timer);
  }
}
