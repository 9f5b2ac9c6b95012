// The output of a cell in any notebook, as something to run a command on.
import stripAnsi from "strip-ansi";
import * as vscode from "vscode";
import { InputError } from "../../geometry/errors";
import { LANGUAGE } from "../editor/notebooks";
import type { Subject } from "./subjects";

/** Best first. */
const READABLE = [
  "application/geo+json",
  "application/json",
  "text/x-json",
  "text/csv",
  "text/plain",
  "application/vnd.code.notebook.stdout",
];

const isCell = (value: unknown): value is vscode.NotebookCell =>
  typeof value === "object" && value !== null && "outputs" in value;

const textOf = ({ data }: vscode.NotebookCellOutputItem): string => new TextDecoder().decode(data);

/** The items of an output are one result in several forms, so a plot has a text too, such as `<Figure size 640x480>`. */
const isPlaceholder = (item: vscode.NotebookCellOutputItem): boolean =>
  item.mime === "text/plain" &&
  /^\[?<(?!(?:MULTI)?(?:POINT|LINE|POLY)|GEOMETRY|tf\.Tensor)[^]*>\]?$/.test(textOf(item).trim());

export function selectedCell(given: unknown): vscode.NotebookCell | undefined {
  const editor = vscode.window.activeNotebookEditor;
  return isCell(given) ? given : editor?.notebook.getCells(editor.selection).at(0);
}

/** The cell whose output a command is meant for: one that it was run on, or another kernel's with no text selected. */
export function cellWithOutput([given]: readonly unknown[]): vscode.NotebookCell | undefined {
  if (given !== undefined) return isCell(given) ? given : undefined;
  const cell = selectedCell(undefined);
  const editor = vscode.window.activeTextEditor;
  const inText = editor && (editor.document !== cell?.document || !editor.selection.isEmpty);
  return cell && !inText && cell.outputs.length > 0 && cell.document.languageId !== LANGUAGE ? cell : undefined;
}

export function subjectOfOutput(cell: vscode.NotebookCell | undefined): Subject {
  if (!cell) throw new InputError("Select a notebook cell whose output holds points, and then run this command.");
  const items = cell.outputs.flatMap(({ items }) => items).filter((item) => !isPlaceholder(item));
  const mime = READABLE.find((wanted) => items.some((item) => item.mime === wanted));
  if (!mime) throw new InputError("This cell has no text or JSON output to read points from.");
  const texts = items.filter((item) => item.mime === mime).map(textOf);
  // Kernels colour their text with a terminal's codes.
  const content = stripAnsi(texts.join(mime.endsWith("stdout") ? "" : "\n"));
  const remark = `From the output of cell ${cell.index + 1}, with only the digits that were printed there.`;
  return { source: { name: "the cell's output", content }, remark };
}
