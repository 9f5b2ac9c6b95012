// Keeps a cell up to date with an expression, at each stop, until the debug session ends or the cell is gone.
import * as vscode from "vscode";
import { splitCell } from "../../jobs/cell";
import { refreshCell } from "../actions";
import { messageOf } from "../messages";
import { namesOf } from "../notebooks";
import type { Outputs } from "../outputs";
import { valueOf } from "./expressions";

export function followValue(outputs: Outputs, first: vscode.NotebookCell, expression: string): void {
  const { notebook } = first;
  const { series } = namesOf(first);
  const session = vscode.debug.activeStackItem?.session;
  let queue = Promise.resolve();

  const refresh = async (frame: vscode.DebugStackFrame): Promise<void> => {
    // The program may have moved on while earlier stops were being drawn.
    if (vscode.debug.activeStackItem !== frame) return;
    const value = await valueOf(expression);
    const cell = notebook.isClosed ? undefined : notebook.getCells().find((one) => namesOf(one).series === series);
    if (!cell) return void listeners.dispose();
    const { above, line, data } = splitCell(cell.document.getText());
    if (data.replaceAll("\r", "") !== value) await refreshCell(outputs, cell, () => `${above}${line}\n${value}`);
  };

  const listeners: vscode.Disposable = vscode.Disposable.from(
    vscode.debug.onDidChangeActiveStackItem((frame) => {
      if (!(frame instanceof vscode.DebugStackFrame) || frame.session.id !== session?.id) return;
      queue = queue
        .then(() => refresh(frame))
        .catch(
          (error: unknown) =>
            void vscode.window.setStatusBarMessage(`The diagram shows an earlier value. ${messageOf(error)}`, 10_000),
        );
    }),
    vscode.debug.onDidTerminateDebugSession(({ id }) => {
      if (id === session?.id) listeners.dispose();
    }),
  );
}
