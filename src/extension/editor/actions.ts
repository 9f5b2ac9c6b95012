// What a view's buttons do in the editor.
import * as vscode from "vscode";
import { fromBase64 } from "#platform/bytes";
import { InputError } from "../../geometry/errors";
import { withBoundary } from "../../jobs/cell";
import type { Export } from "../../jobs/explorer";
import type { Input } from "../../jobs/request/input";
import type { Payload } from "../../jobs/payload";
import { type Changes, UNCHANGED } from "../../jobs/protocol";
import type { Session } from "../../jobs/session";
import { baseName, checkOutput, findFile, placesOf, writeBytes } from "./files";
import { withProgress } from "./messages";
import { LANGUAGE, namesOf, replaceCell } from "./notebooks";
import { askBoundary } from "./prompts";
import { exportTo, type Outputs, sourceOf } from "./outputs";

export interface OpenView {
  readonly editor: vscode.NotebookEditor;
  readonly payload: Payload;
  readonly session: Session;
  readonly watcher: vscode.Disposable;
}

/** The cells that hold the view's output: none if it is another kernel's, and several if its cell has been copied. */
export function cellsOf({ editor, payload: { id } }: OpenView): vscode.NotebookCell[] {
  return editor.notebook
    .getCells()
    .filter((cell) => cell.document.languageId === LANGUAGE && id !== undefined && namesOf(cell).id === id);
}

function requireCell(view: OpenView): vscode.NotebookCell {
  const cells = cellsOf(view);
  if (cells.length === 0) throw new InputError("This output no longer belongs to an orderk cell.");
  if (cells.length > 1)
    throw new InputError("This output is in several cells, as after copying one. Run the cell first.");
  return cells[0];
}

/** Gives a cell new text, made from its present text, and the output that goes with it. */
export async function refreshCell(
  outputs: Outputs,
  cell: vscode.NotebookCell,
  rewrite: (text: string) => string | Promise<string>,
  previous?: Input["previous"],
): Promise<void> {
  const options = { notebook: cell.notebook.uri, series: namesOf(cell).series, previous };
  const { version } = cell.document;
  const text = await rewrite(cell.document.getText());
  const run = await withProgress("Computing the diagram", (control) => outputs.run(text, { ...options, ...control }));
  if (cell.document.version !== version) throw new InputError("The cell was edited meanwhile, and is left as it is.");
  await replaceCell(cell, text, run);
}

export async function rerun(outputs: Outputs, view: OpenView): Promise<void> {
  await refreshCell(outputs, requireCell(view), (text) => text);
}

async function changedText({ session, editor }: OpenView, text: string, changes: Changes): Promise<string> {
  const source = await sourceOf(text, editor.notebook.uri);
  return session.ask(undefined, changes, (remote) => remote.call("rewriteCell", changes, text, source));
}

export async function applyChanges(outputs: Outputs, view: OpenView, changes: Changes): Promise<void> {
  await refreshCell(outputs, requireCell(view), (text) => changedText(view, text, changes));
}

/** The view's other changes are written to the cell too, so that they are not lost. */
export async function chooseBoundary(outputs: Outputs, view: OpenView, changes: Changes): Promise<void> {
  const cell = requireCell(view);
  const path = await askBoundary(placesOf(".", cell.notebook.uri).at(0), cell.notebook.uri);
  await refreshCell(outputs, cell, async (text) => withBoundary(await changedText(view, text, changes), path));
}

export async function copyTestCase({ session }: OpenView, item: number): Promise<void> {
  await vscode.env.clipboard.writeText(
    await session.ask(undefined, UNCHANGED, (remote) => remote.call("testCase", item)),
  );
  vscode.window.setStatusBarMessage("Copied the sites of the failure.", 5000);
}

export async function revealLine(view: OpenView, line: number): Promise<void> {
  const { name, file, sites } = view.session.job.command;
  const path = (name === "verify" ? sites : undefined) ?? file ?? "-";
  const selection = new vscode.Range(Math.max(0, line - 1), 0, Math.max(0, line - 1), Number.MAX_SAFE_INTEGER);
  const cell = requireCell(view);
  if (path === "-") {
    await vscode.commands.executeCommand("notebook.cell.expandCellInput", {
      ranges: [{ start: cell.index, end: cell.index + 1 }],
      document: cell.notebook.uri,
    });
  }
  const uri = path === "-" ? cell.document.uri : await findFile(path, cell.notebook.uri);
  const showing = vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri.toString());
  const viewColumn = path === "-" ? view.editor.viewColumn : (showing?.viewColumn ?? vscode.ViewColumn.Beside);
  await vscode.commands.executeCommand("vscode.open", uri, {
    selection,
    viewColumn,
  } satisfies vscode.TextDocumentShowOptions);
}

async function askWhere({ editor, session }: OpenView, extension: string): Promise<vscode.Uri | undefined> {
  const { command } = session.job;
  const uri = await vscode.window.showSaveDialog({
    title: `Save as ${extension.toUpperCase()}`,
    defaultUri: placesOf(`${command.name}.${extension}`, editor.notebook.uri).at(0),
    filters: { [extension.toUpperCase()]: [extension] },
  });
  if (uri) await checkOutput(uri, command, editor.notebook.uri);
  return uri;
}

export async function save(view: OpenView, changes: Changes, what: Export): Promise<void> {
  const uri = await askWhere(view, what.format === "summary" ? "txt" : what.format);
  if (uri)
    await withProgress(`Writing ${baseName(uri)}`, (control) => exportTo(uri, view.session, changes, what, control));
}

export async function savePng(view: OpenView, base64: string): Promise<void> {
  const uri = await askWhere(view, "png");
  if (uri) await writeBytes(uri, fromBase64(base64));
}
