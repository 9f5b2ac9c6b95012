// The starter, the tour and the sample, for someone's first minute.
import * as vscode from "vscode";
import { codeCell, showNotebook } from "../editor/notebooks";
import type { Outputs } from "../editor/outputs";

async function readMedia(extension: vscode.Uri, name: string): Promise<string> {
  return new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extension, "media", name)));
}

/** A notebook from Markdown, in which each orderk block becomes a cell. Each is computed when it is first looked at. */
export async function newNotebook(
  outputs: Outputs,
  extension: vscode.Uri,
  name: "tour" | "starter",
): Promise<vscode.NotebookDocument> {
  const parts = (await readMedia(extension, `${name}.md`)).split(/^```(?:orderk)?$/m).map((part) => part.trim());
  const cells: vscode.NotebookCellData[] = [];
  for (const [i, part] of parts.entries()) {
    if (i % 2 === 1) cells.push(codeCell(part, await outputs.defer(part)));
    else if (part) cells.push(new vscode.NotebookCellData(vscode.NotebookCellKind.Markup, part, "markdown"));
  }
  return showNotebook(cells, vscode.ViewColumn.Active, name === "starter");
}

export async function openSample(extension: vscode.Uri): Promise<void> {
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ content: await readMedia(extension, "samples/airports.csv") }),
  );
}
