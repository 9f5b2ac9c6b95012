// Show Geometry. In the debugger, the values that are shown during one session share a picture.
import type * as vscode from "vscode";
import { optionsFor } from "../../jobs/cell";
import { RemoteInputError } from "../../jobs/caller";
import { cellWithOutput, subjectOfOutput } from "./cell-output";
import { askSites, liveValues, splitExpressions } from "../debugger/expressions";
import type { Follower } from "../debugger/follow";
import type { Outputs } from "../editor/outputs";
import { readAsking } from "../editor/prompts";
import { fromDebugger, type Subject, subjectOf } from "./subjects";
import { askSitesFile, present, type SitesFile } from "./present";

let picture: Follower | undefined;

const lacksSites = (error: unknown): boolean => error instanceof RemoteInputError && error.failure.missing === "sites";

export async function show(outputs: Outputs, values: readonly unknown[]): Promise<vscode.NotebookDocument> {
  const cell = cellWithOutput(values);
  return showSubject(
    outputs,
    cell ? subjectOfOutput(cell) : await subjectOf(values, (text) => liveValues(splitExpressions(text))),
  );
}

export async function showSubject(
  outputs: Outputs,
  subject: Subject,
  sites?: SitesFile,
): Promise<vscode.NotebookDocument> {
  const expressions = subject.live?.expressions ?? [];
  const shared = expressions.length > 0 && !sites ? picture : undefined;
  try {
    if (shared?.cell) {
      const { notebook } = shared.cell;
      const known = shared.value.expressions;
      await shared.switchTo(liveValues([...new Set([...known, ...expressions])], known));
      return notebook;
    }
    const shown = expressions.length > 0 ? await fromDebugger(liveValues(expressions)) : subject;
    const options = [...(subject.line ? optionsFor("show", subject.line) : []), ...(sites ? [sites.option] : [])];
    const read = await readAsking(["show", ...options].join(" "), { main: shown.source, sites: sites?.source });
    const input = options.some((option) => option.startsWith("--sites")) && !sites ? {} : read.input;
    const { notebook, follower } = await present(outputs, shown, "show", [...options, ...read.options], input);
    picture = follower ?? picture;
    return notebook;
  } catch (error) {
    if (!lacksSites(error) || sites) throw error;
    const variable = expressions.length > 0 ? await askSites(expressions) : undefined;
    if (variable === undefined) return showSubject(outputs, subject, await askSitesFile(subject));
    return showSubject(outputs, { ...subject, live: liveValues([variable, ...expressions]) });
  }
}
