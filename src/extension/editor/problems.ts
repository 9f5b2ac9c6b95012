// A claim's failures in the Problems panel. They go when the text that they point into is edited, or their output goes.
import * as vscode from "vscode";
import { KERNEL_NAME } from "./notebooks";

export interface Problem {
  readonly line: number;
  readonly message: string;
  readonly kind?: string;
}

export class Problems implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection("orderk");
  /** For each document with problems, the output or notebook that they came from. */
  private readonly owners = new Map<string, { uri: vscode.Uri; owner: string | undefined }>();
  private readonly listeners = vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) this.collection.delete(document.uri);
    }),
    vscode.workspace.onDidCloseNotebookDocument(({ uri }) => this.forget(uri.toString())),
  );

  show(uri: vscode.Uri, problems: readonly Problem[], owner: string | undefined): void {
    const diagnostics = problems.map(({ line, message, kind }) =>
      Object.assign(new vscode.Diagnostic(new vscode.Range(line - 1, 0, line, 0), message), {
        source: KERNEL_NAME,
        code: kind,
      }),
    );
    this.collection.set(uri, diagnostics);
    this.owners.set(uri.toString(), { uri, owner });
  }

  forget(gone: string): void {
    for (const [key, { uri, owner }] of this.owners) {
      if (owner !== gone) continue;
      this.collection.delete(uri);
      this.owners.delete(key);
    }
  }

  dispose(): void {
    this.listeners.dispose();
    this.collection.dispose();
  }
}
