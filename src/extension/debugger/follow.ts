// Keeps a cell up to date with a value, at each stop, until the debug session ends or the cell is gone.
import * as vscode from "vscode";
import { splitCell } from "../../jobs/cell";
import { refreshCell } from "../editor/actions";
import { messageOf } from "../editor/messages";
import { namesOf } from "../editor/notebooks";
import type { Outputs } from "../editor/outputs";
import type { LiveValue } from "./expressions";

export class Follower {
  private readonly notebook: vscode.NotebookDocument;
  private readonly series: string | undefined;
  private readonly listeners: vscode.Disposable;
  private queue = Promise.resolve();
  /** Whether the picture marks changes, which must go at the next stop even if nothing else differs. */
  private marked = false;
  private ended = false;

  constructor(
    private readonly outputs: Outputs,
    first: vscode.NotebookCell,
    public value: LiveValue,
  ) {
    this.notebook = first.notebook;
    this.series = namesOf(first).series;
    const session = vscode.debug.activeStackItem?.session;
    this.listeners = vscode.Disposable.from(
      vscode.debug.onDidChangeActiveStackItem((frame) => {
        if (!(frame instanceof vscode.DebugStackFrame) || frame.session.id !== session?.id) return;
        // The program may have moved on while earlier stops were being drawn.
        this.inTurn(() =>
          vscode.debug.activeStackItem === frame ? this.refresh(this.value) : Promise.resolve(),
        ).catch(
          (error: unknown) =>
            void vscode.window.setStatusBarMessage(`The diagram shows an earlier value. ${messageOf(error)}`, 10_000),
        );
      }),
      vscode.debug.onDidTerminateDebugSession(({ id }) => {
        if (id === session?.id) this.end();
      }),
    );
  }

  get cell(): vscode.NotebookCell | undefined {
    if (this.ended || this.notebook.isClosed) return undefined;
    return this.notebook.getCells().find((cell) => namesOf(cell).series === this.series);
  }

  /** Follows another value in the same cell, if that can be shown. */
  switchTo(value: LiveValue): Promise<void> {
    return this.inTurn(async () => {
      await this.refresh(value);
      this.value = value;
    });
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.queue.then(work);
    this.queue = done.catch(() => undefined);
    return done;
  }

  private async refresh(value: LiveValue): Promise<void> {
    if (!this.cell) return void this.end();
    const text = await value.read();
    const { cell } = this;
    const { above, line, data } = splitCell(cell.document.getText());
    const before = data.replaceAll("\r", "");
    if (before === text && !this.marked) return;
    const stepped = value === this.value;
    const previous = stepped && line.startsWith("show") ? { name: "the last stop", content: before } : undefined;
    await refreshCell(this.outputs, cell, () => `${stepped ? above : `# ${value.remark}\n`}${line}\n${text}`, previous);
    this.marked = previous !== undefined && before !== text;
  }

  private end(): void {
    this.ended = true;
    this.listeners.dispose();
  }
}
