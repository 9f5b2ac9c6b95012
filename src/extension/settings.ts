import * as vscode from "vscode";
import { DEFAULT_MAX_VERTICES } from "../geometry/options";

export function settings(): { maxVertices: number } {
  const section = vscode.workspace.getConfiguration("orderk");
  return { maxVertices: section.get("maxVertices", DEFAULT_MAX_VERTICES) };
}
