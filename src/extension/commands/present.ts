// The last step of every command: a notebook with the cell and its output.
import * as vscode from "vscode";
import type { Source } from "../../formats/read";
import { parseLine, quoted } from "../../jobs/cell";
import type { Input } from "../../jobs/request/input";
import { Follower } from "../debugger/follow";
import { baseName, pathTo, readSource } from "../editor/files";
import { withProgress } from "../editor/messages";
import { codeCell, showNotebook } from "../editor/notebooks";
import type { Outputs } from "../editor/outputs";
import { answered } from "../editor/prompts";
import type { Subject } from "./subjects";

/** The output is computed first and arrives with its cell, because running a cell would ask for workspace trust. */
export async function present(
  outputs: Outputs,
  subject: Subject,
  name: string,
  options: readonly string[],
  input: Input,
): Promise<{ notebook: vscode.NotebookDocument; follower: Follower | undefined }> {
  const { source, path, live, remark = live?.remark, uri } = subject;
  const line = [name, ...(path === undefined ? [] : [quoted(path)]), ...options].join(" ");
  const text =
    (remark ? `# ${remark.replace(/\s+/g, " ")}\n` : "") +
    (path === undefined ? `${line}\n${String(source.content)}` : line);
  // Points that are copied into the cell are read again, so that their lines are the cell's. A claim keeps its own.
  const isWhole = path !== undefined && input.data && parseLine(line).boundary === undefined;
  const known = input.claim || isWhole ? input : undefined;
  const run = await withProgress("Computing", (control) =>
    outputs.run(text, { ...control, input: known, origin: uri }),
  );
  // A program and a claim stay in view beside their picture. Plain data gives it the room.
  const column = live || input.claim ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
  // The notebook would take the place of a tab that is only a preview.
  if (column === vscode.ViewColumn.Active) await vscode.commands.executeCommand("workbench.action.keepEditor");
  const notebook = await showNotebook([codeCell(text, run)], column);
  return { notebook, follower: live && new Follower(outputs, notebook.cellAt(0), live) };
}

export interface SitesFile {
  readonly option: string;
  readonly source: Source;
}

export async function askSitesFile({ uri: near }: Subject): Promise<SitesFile> {
  const defaultUri = near?.scheme === "untitled" ? undefined : near && vscode.Uri.joinPath(near, "..");
  const [uri] = answered(await vscode.window.showOpenDialog({ title: "Choose the file with the sites", defaultUri }));
  return { option: `--sites ${quoted(await pathTo(uri))}`, source: await readSource(uri, baseName(uri)) };
}
