// The starter, the tour and the sample, for someone's first minute.
import * as vscode from "vscode";
import { readOwnFile } from "../editor/files";
import { appendCells, codeCell, showNotebook } from "../editor/notebooks";
import type { Outputs } from "../editor/outputs";

/** A notebook from Markdown, in which each orderk block becomes a cell. Each is computed when it is first looked at. */
export async function newNotebook(outputs: Outputs, name: "tour" | "starter"): Promise<vscode.NotebookDocument> {
  const parts = (await readOwnFile(`media/${name}.md`)).split(/^```(?:orderk)?$/m).map((part) => part.trim());
  const cellsOf = async (start: number, end: number): Promise<vscode.NotebookCellData[]> => {
    const cells: vscode.NotebookCellData[] = [];
    for (let i = start; i < Math.min(end, parts.length); i++) {
      if (i % 2 === 1) cells.push(codeCell(parts[i], await outputs.defer(parts[i])));
      else if (parts[i]) cells.push(new vscode.NotebookCellData(vscode.NotebookCellKind.Markup, parts[i], "markdown"));
    }
    return cells;
  };
  // The first cell is shown before the others are even read.
  const notebook = await showNotebook(await cellsOf(0, 2), vscode.ViewColumn.Active, name === "starter");
  await appendCells(notebook, await cellsOf(2, Infinity));
  return notebook;
}

export async function openSample(): Promise<void> {
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ content: await readOwnFile("media/samples/airports.csv") }),
  );
}
