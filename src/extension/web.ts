// The entry for VS Code for the Web, where the extension host is a Web Worker and has no Node.
import type * as vscode from "vscode";
import { PAGE_FILES } from "../jobs/page-parts";
import { useWorkerScript } from "../platform/browser/worker-address";
import { readOwnFile, useFilesOf } from "./editor/files";
import { activate as activateAnywhere } from "./extension";

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  useFilesOf(context.extensionUri);
  useWorkerScript(await readOwnFile(`dist/${PAGE_FILES.worker}`));
  activateAnywhere(context);
}
