// Runs inside VS Code's extension host.
import { inspect } from "node:util";
import * as vscode from "vscode";
import "./commands";
import "./debugging";
import { tests } from "./support";

export async function run() {
  let failed = 0;
  for (const [name, body] of tests) {
    try {
      await body();
      console.log(`✔ ${name}`);
    } catch (error) {
      console.log(`✖ ${name}\n${inspect(error)}`);
      failed++;
    }
    for (let left = 20; left > 0 && vscode.window.tabGroups.all.some(({ tabs }) => tabs.length > 0); left--) {
      await vscode.commands.executeCommand("workbench.action.revertAndCloseActiveEditor");
    }
  }
  if (failed > 0) throw new Error(`${failed} of ${tests.length} API tests failed.`);
}
