import * as vscode from "vscode";
import { until } from "../support/until";

export const tests = [];
export const test = (name, body) => tests.push([name, body]);

export const MIME = "application/vnd.orderk+json";
export const command = vscode.commands.executeCommand;
export const uriOf = (name) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);

export async function write(name, content) {
  await vscode.workspace.fs.writeFile(uriOf(name), Buffer.from(content));
  return uriOf(name);
}

export function outputOf(cell, mime = "text/plain") {
  const item = cell.outputs.flatMap(({ items }) => items).findLast((one) => one.mime === mime);
  return item && Buffer.from(item.data).toString();
}

/** The coordinates that a cell's output keeps. */
export const storedPoints = (cell) => [
  ...new Float64Array(Uint8Array.from(Buffer.from(JSON.parse(outputOf(cell, MIME)).table.values, "base64")).buffer),
];

/** Gives the first cell this text, and runs it with the kernel. */
export async function runCell(notebook, text) {
  const cell = notebook.cellAt(0);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(cell.document.uri, new vscode.Range(0, 0, cell.document.lineCount, 0), text);
  await vscode.workspace.applyEdit(edit);
  const before = cell.executionSummary?.timing?.endTime;
  await command("notebook.cell.execute", { ranges: [{ start: 0, end: 1 }], document: notebook.uri });
  await until(() => cell.executionSummary?.timing?.endTime > (before ?? 0), "the cell to run");
  return cell;
}
