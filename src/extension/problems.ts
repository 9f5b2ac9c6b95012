// A claim's failures in the Problems panel. They go as soon as the text that they point into is edited.
import * as vscode from "vscode";
import { KERNEL_NAME } from "./notebooks";

export interface Problem {
  readonly line: number;
  readonly message: string;
  readonly kind?: string;
}

export class Problems implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection("orderk");
  private readonly edits = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (contentChanges.length > 0) this.collection.delete(document.uri);
  });

  show(uri: vscode.Uri, problems: readonly Problem[]): void {
    const diagnostics = problems.map(({ line, message, kind }) =>
      Object.assign(new vscode.Diagnostic(new vscode.Range(line - 1, 0, line, 0), message), {
        source: KERNEL_NAME,
        code: kind,
      }),
    );
    this.collection.set(uri, diagnostics);
  }

  dispose(): void {
    this.edits.dispose();
    this.collection.dispose();
  }
}
