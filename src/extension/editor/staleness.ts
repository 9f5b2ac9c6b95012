// Notices that a file which an output was made from has changed. It never reads the file, and looks only within the
// workspace and the notebook's own folder, so that opening a notebook reveals nothing and reaches nowhere.
import * as vscode from "vscode";
import type { Payload } from "../../jobs/payload";
import { baseName, placesOf, statOf } from "./files";

export function watchFiles(
  { files = [] }: Payload,
  notebook: vscode.Uri,
  onStale: (path: string) => void,
): vscode.Disposable {
  const home = `${vscode.Uri.joinPath(notebook, "..").toString()}/`;
  const allowed = (uri: vscode.Uri): boolean =>
    vscode.workspace.getWorkspaceFolder(uri) !== undefined || uri.toString().startsWith(home);
  const watchers = files.flatMap(({ path, size }) => {
    const places = placesOf(path, notebook).filter(allowed);
    const changed = (uri: vscode.Uri): void => {
      if (places.some((place) => place.toString() === uri.toString())) onStale(path);
    };
    void Promise.all(places.map(statOf)).then((stats) => {
      if ((stats.find(Boolean)?.size ?? size) !== size) onStale(path);
    });
    const edits = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) changed(document.uri);
    });
    return [
      edits,
      ...places.map((place) => {
        const name = baseName(place).replace(/[*?[\]{}]/g, "?");
        const watcher = vscode.workspace.createFileSystemWatcher(
          new vscode.RelativePattern(vscode.Uri.joinPath(place, ".."), name),
        );
        for (const event of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete]) event(changed);
        return watcher;
      }),
    ];
  });
  return vscode.Disposable.from(...watchers);
}
