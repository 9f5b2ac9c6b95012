// Making notebooks, and finding and replacing their cells.
import * as vscode from "vscode";
import { InputError } from "../../geometry/errors";
import { parsePayload, type Payload } from "../../jobs/payload";
import { MIME } from "../../jobs/protocol";

export const NOTEBOOK_TYPE = "jupyter-notebook";
export const LANGUAGE = "orderk";
export const KERNEL_NAME = "Order-k Voronoi";
/** A longer cell is folded to its first line, so that its output is in view. */
const MOST_LINES_SHOWN = 2;
/** VS Code lays out every line of an open cell, which takes seconds for thousands. The rest is added once it is folded. */
const MOST_LINES_LAID_OUT = 200;

const UNCHANGEABLE = "The cell could not be changed; it may be gone, or read-only.";

export function isOurs(notebook: vscode.NotebookDocument): boolean {
  const metadata = notebook.metadata.metadata as { language_info?: { name?: unknown } } | undefined;
  const code = notebook.getCells().filter(({ kind }) => kind === vscode.NotebookCellKind.Code);
  return (
    notebook.notebookType === NOTEBOOK_TYPE &&
    (code.length > 0
      ? code.some(({ document }) => document.languageId === LANGUAGE)
      : metadata?.language_info?.name === LANGUAGE)
  );
}

export function codeCell(text: string, outputs: vscode.NotebookCellOutput[]): vscode.NotebookCellData {
  return Object.assign(new vscode.NotebookCellData(vscode.NotebookCellKind.Code, text, LANGUAGE), { outputs });
}

/** Unless `unfolded`, each cell's data is folded away. */
export async function showNotebook(
  cells: vscode.NotebookCellData[],
  viewColumn: vscode.ViewColumn,
  unfolded = false,
): Promise<vscode.NotebookDocument> {
  // The bytes of outputs are lost on their way into a new notebook, but survive an edit.
  const data = new vscode.NotebookData(
    cells.map(({ kind, languageId }) => new vscode.NotebookCellData(kind, "", languageId)),
  );
  data.metadata = {
    nbformat: 4,
    nbformat_minor: 4,
    metadata: {
      kernelspec: { name: LANGUAGE, display_name: KERNEL_NAME, language: LANGUAGE },
      language_info: { name: LANGUAGE },
    },
  };
  const notebook = await vscode.workspace.openNotebookDocument(NOTEBOOK_TYPE, data);
  // An editor notices that a notebook has outputs, and so offers to clear them, only if they are there when it opens.
  const rests = await replaceCells(notebook, 0, cells);
  const editor = await vscode.window.showNotebookDocument(notebook, { viewColumn });
  // VS Code also opens any new unsaved notebook by itself, in the group that was active.
  const elsewhere = vscode.window.tabGroups.all
    .filter((group) => group.viewColumn !== editor.viewColumn)
    .flatMap(({ tabs }) => tabs);
  const strays = elsewhere.filter(
    ({ input }) => input instanceof vscode.TabInputNotebook && input.uri.toString() === notebook.uri.toString(),
  );
  await vscode.window.tabGroups.close(strays, true);
  await foldAndFinish(notebook, 0, rests, unfolded ? Infinity : undefined);
  return notebook;
}

/** The text up to its last line that may be laid out. */
const headOf = (text: string): string => text.split("\n", MOST_LINES_LAID_OUT).join("\n");

async function apply(fill: (edit: vscode.WorkspaceEdit) => void): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  fill(edit);
  if (!(await vscode.workspace.applyEdit(edit))) throw new InputError(UNCHANGEABLE);
}

/** Puts in the cells with only the heads of their texts, and returns the rest of each. */
async function replaceCells(
  notebook: vscode.NotebookDocument,
  start: number,
  cells: vscode.NotebookCellData[],
): Promise<string[]> {
  if (start < 0) throw new InputError(UNCHANGEABLE);
  const rests = cells.map(({ value }) => value.slice(headOf(value).length));
  for (const cell of cells) cell.value = headOf(cell.value);
  const range = new vscode.NotebookRange(start, Math.min(notebook.cellCount, start + cells.length));
  await apply((edit) => edit.set(notebook.uri, [vscode.NotebookEdit.replaceCells(range, cells)]));
  return rests;
}

async function foldAndFinish(
  notebook: vscode.NotebookDocument,
  start: number,
  rests: readonly string[],
  mostLines = MOST_LINES_SHOWN,
): Promise<void> {
  const cells = notebook.getCells(new vscode.NotebookRange(start, start + rests.length));
  // A new notebook may inherit the folds of an earlier one of its name, so short cells are unfolded too.
  for (const action of ["collapse", "expand"]) {
    const ranges = cells
      .filter(
        ({ kind, document }) =>
          (kind === vscode.NotebookCellKind.Code && document.lineCount > mostLines) === (action === "collapse"),
      )
      .map(({ index }) => ({ start: index, end: index + 1 }));
    if (ranges.length > 0)
      await vscode.commands.executeCommand(`notebook.cell.${action}CellInput`, { ranges, document: notebook.uri });
  }
  for (const [i, { document }] of cells.entries())
    if (rests[i])
      await apply((edit) => edit.insert(document.uri, document.lineAt(document.lineCount - 1).range.end, rests[i]));
}

export async function appendCells(notebook: vscode.NotebookDocument, cells: vscode.NotebookCellData[]): Promise<void> {
  const start = notebook.cellCount;
  if (cells.length > 0 && !notebook.isClosed)
    await foldAndFinish(notebook, start, await replaceCells(notebook, start, cells));
}

/** Replaces a cell's text and outputs in a way that Undo takes back. Unlike running it, this needs no trust. */
export async function replaceCell(
  { notebook, index, metadata }: vscode.NotebookCell,
  text: string,
  outputs: vscode.NotebookCellOutput[],
): Promise<void> {
  await foldAndFinish(
    notebook,
    index,
    await replaceCells(notebook, index, [Object.assign(codeCell(text, outputs), { metadata })]),
  );
}

const payloads = new WeakMap<Uint8Array, Pick<Payload, "id" | "series">>();

/** The names that a cell's output goes by, if it is one of ours. */
export function namesOf({ outputs }: Pick<vscode.NotebookCell, "outputs">): Pick<Payload, "id" | "series"> {
  const data = outputs.flatMap(({ items }) => items).find(({ mime }) => mime === MIME)?.data;
  if (!data) return {};
  let names = payloads.get(data);
  if (!names) {
    try {
      const { id, series } = parsePayload(JSON.parse(new TextDecoder().decode(data)));
      names = { id, series };
    } catch {
      names = {};
    }
    payloads.set(data, names);
  }
  return names;
}
