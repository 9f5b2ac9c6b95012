// What a command was run on: a selection, a file, a cell, or a value in the debugger.
import * as vscode from "vscode";
import type { Source } from "../../formats/read";
import { InputError } from "../../geometry/errors";
import { parseLine, splitCell } from "../../jobs/cell";
import { onWarmWorker } from "../../jobs/workers";
import { askExpression, type LiveValue, liveValue } from "../debugger/expressions";
import { expressionIn } from "../debugger/menus";
import { baseName, findFile, pathTo, readSource } from "../editor/files";
import { withProgress } from "../editor/messages";
import { LANGUAGE } from "../editor/notebooks";
import { sourceOf } from "../editor/outputs";

/** A saved file that is larger than this is named in the cell, not copied into it. */
const MOST_COPIED = 4000;

export interface Subject {
  readonly source: Source;
  /** The cell reads this file. Without it, the cell holds the source's content, which is then text. */
  readonly path?: string;
  /** Where the source's lines are. */
  readonly uri?: vscode.Uri;
  /** A command line whose options belong with the data. */
  readonly line?: string | undefined;
  /** A comment for the top of the cell. */
  readonly remark?: string;
  /** What to read again at each stop of the debugger. */
  readonly live?: LiveValue;
}

/** What another extension, or a key binding, may pass to a command in place of its questions. */
export interface Preset {
  readonly uri?: vscode.Uri;
  readonly expression?: string;
  /** An expression for the sites of a claim in the debugger. */
  readonly sites?: string;
  readonly k?: number;
}

export function presetIn([first]: readonly unknown[]): Preset {
  if (typeof first !== "object" || first === null || first instanceof vscode.Uri) return {};
  const { uri, expression, sites, k } = first as Record<string, unknown>;
  return {
    ...(uri instanceof vscode.Uri && { uri }),
    ...(typeof expression === "string" && { expression }),
    ...(typeof sites === "string" && { sites }),
    ...(typeof k === "number" && { k }),
  };
}

/** `watch` makes a value of what is typed or selected in the debugger. */
export async function subjectOf(values: readonly unknown[], watch = liveValue): Promise<Subject> {
  const preset = presetIn(values);
  const expression = preset.expression ?? expressionIn(values[0]);
  if (expression !== undefined) return fromDebugger(watch(expression));

  const editor = vscode.window.activeTextEditor;
  const given = values[0] instanceof vscode.Uri ? values[0] : preset.uri;
  // The explorer passes its whole selection as a second value.
  if (given && (preset.uri || Array.isArray(values[1]) || given.toString() !== editor?.document.uri.toString()))
    return fromFile(given);
  if (editor) return fromEditor(editor, watch);

  const notebook = vscode.window.activeNotebookEditor;
  if (notebook && !notebook.selection.isEmpty)
    return fromDocument(notebook.notebook.cellAt(notebook.selection.start).document);
  // A binary or very large file has a tab, but no editor.
  const tab = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  if (tab instanceof vscode.TabInputText || tab instanceof vscode.TabInputCustom) return fromFile(tab.uri);
  if (vscode.debug.activeStackItem instanceof vscode.DebugStackFrame)
    return fromDebugger(watch(await askExpression("")));
  throw new InputError("Open a file of points, or select some, and then run this command.");
}

export async function fromDebugger(live: LiveValue): Promise<Subject> {
  const content = await withProgress("Reading the value", (control) => live.read(control.signal));
  return { source: { name: live.expressions[0], content }, live };
}

async function fromEditor({ document, selections }: vscode.TextEditor, watch: typeof liveValue): Promise<Subject> {
  const bare = selections.length === 1 && selections[0].isEmpty;
  const selected = document.getText(selections[0]);
  // At a breakpoint, a name in the program's source stands for its value.
  const stopped =
    vscode.debug.activeStackItem instanceof vscode.DebugStackFrame && !DATA_LANGUAGES.test(document.languageId);
  if (stopped && bare)
    return fromDebugger(
      watch(
        await askExpression(document.getText(document.getWordRangeAtPosition(selections[0].start) ?? selections[0])),
      ),
    );
  if (stopped && /^[\p{L}_$*][^\n,]*$/u.test(selected.trim())) return fromDebugger(watch(selected.trim()));
  if (bare || selected.length === document.getText().length) return fromDocument(document);

  const spans = selections.map(({ start, end }) => ({
    startLine: start.line,
    startColumn: start.character,
    endLine: end.line,
    endColumn: end.character,
  }));
  const { text, lines, decimalComma } = await onWarmWorker({}, (remote) =>
    remote.call("excerpt", document.getText(), spans),
  );
  return {
    source: { name: baseName(document.uri), content: text, lines },
    uri: document.uri,
    line: decimalComma ? "voronoi -k 1 --decimal comma" : undefined,
  };
}

const DATA_LANGUAGES = /^(?:plaintext|[ct]sv.*|dynamic csv|json.*|geojson|markdown|log|orderk)$/;

async function fromDocument(document: vscode.TextDocument): Promise<Subject> {
  const { uri } = document;
  const text = document.getText();
  if (document.languageId === LANGUAGE) {
    const { line } = splitCell(text);
    const { file = "-" } = parseLine(line);
    const notebook = vscode.window.activeNotebookEditor?.notebook.uri;
    return {
      ...(file === "-"
        ? { source: await sourceOf(text, notebook), uri }
        : await fromFile(await findFile(file, notebook))),
      line,
    };
  }
  const stored =
    !document.isUntitled &&
    uri.scheme !== "vscode-notebook-cell" &&
    vscode.workspace.fs.isWritableFileSystem(uri.scheme) !== undefined;
  return stored && text.length > MOST_COPIED ? fromFile(uri) : { source: { name: baseName(uri), content: text }, uri };
}

async function fromFile(uri: vscode.Uri): Promise<Subject> {
  return { source: await readSource(uri, baseName(uri)), path: await pathTo(uri), uri };
}
