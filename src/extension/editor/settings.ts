import * as vscode from "vscode";

interface Settings {
  readonly maxVertices: number;
  readonly verify: { readonly inBackground: boolean; readonly maxVertices: number };
}

/** package.json gives each of them a default. */
export function settings(): Settings {
  return vscode.workspace.getConfiguration("orderk") as unknown as Settings;
}
