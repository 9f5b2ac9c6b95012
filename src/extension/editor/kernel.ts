// The "Order-k Voronoi" kernel. VS Code selects a lone kernel for any notebook of its type, even a Python one, so
// this one exists only while one of our notebooks is in view and no other kind is active.
import * as vscode from "vscode";
import { HelpRequest } from "../../jobs/request/command";
import { Stopped } from "../../jobs/caller";
import { messageOf, withProgress } from "./messages";
import { isOurs, KERNEL_NAME, LANGUAGE, namesOf, NOTEBOOK_TYPE } from "./notebooks";
import type { Outputs } from "./outputs";

export function registerKernel(outputs: Outputs): vscode.Disposable {
  let controller: vscode.NotebookController | undefined;
  let queue = Promise.resolve();
  let busy = 0;
  let order = 0;

  const executeAll = (cells: vscode.NotebookCell[], _: unknown, owner: vscode.NotebookController): Promise<void> => {
    for (const cell of cells.filter(({ document }) => document.languageId === LANGUAGE)) {
      const execution = owner.createNotebookCellExecution(cell);
      busy++;
      queue = queue
        .then(() => execute(outputs, execution, ++order))
        // Outputs cannot be set once the cell has been deleted.
        .catch(() => undefined)
        .finally(() => {
          busy--;
          update();
        });
    }
    return queue;
  };

  const update = (): void => {
    const active = vscode.window.activeNotebookEditor?.notebook;
    const ours = vscode.window.visibleNotebookEditors.map(({ notebook }) => notebook).filter(isOurs);
    if (ours.length > 0 && (!active || isOurs(active))) {
      controller ??= Object.assign(
        vscode.notebooks.createNotebookController(LANGUAGE, NOTEBOOK_TYPE, KERNEL_NAME, executeAll),
        {
          supportedLanguages: [LANGUAGE],
          supportsExecutionOrder: true,
        },
      );
      for (const notebook of ours)
        controller.updateNotebookAffinity(notebook, vscode.NotebookControllerAffinity.Preferred);
    } else if (busy === 0) {
      controller?.dispose();
      controller = undefined;
    }
  };

  update();
  return vscode.Disposable.from(
    vscode.window.onDidChangeVisibleNotebookEditors(update),
    vscode.window.onDidChangeActiveNotebookEditor(update),
    vscode.workspace.onDidOpenTextDocument(update),
    { dispose: () => controller?.dispose() },
  );
}

async function execute(outputs: Outputs, execution: vscode.NotebookCellExecution, order: number): Promise<void> {
  const { cell, token } = execution;
  const text = cell.document.getText();
  let success: boolean | undefined;
  execution.executionOrder = order;
  execution.start(Date.now());
  try {
    if (token.isCancellationRequested) return;
    const options = {
      notebook: cell.notebook.uri,
      series: namesOf(cell).series,
      origin: cell.document.uri,
      mayWrite: true,
    };
    const run =
      text.trim() === ""
        ? undefined
        : await withProgress("Running the cell", (control) => outputs.run(text, { ...options, ...control }), token);
    await execution.replaceOutput(run ?? []);
    success = true;
  } catch (error) {
    if (error instanceof Stopped) return;
    success = error instanceof HelpRequest;
    const item =
      error instanceof HelpRequest
        ? vscode.NotebookCellOutputItem.text(error.message)
        : vscode.NotebookCellOutputItem.error({ name: "Error", message: messageOf(error) });
    await execution.replaceOutput(new vscode.NotebookCellOutput([item]));
  } finally {
    execution.end(success, Date.now());
  }
}
