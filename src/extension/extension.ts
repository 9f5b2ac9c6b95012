import * as vscode from "vscode";
import { compute, inspectGeometry } from "./commands/compute";
import { newNotebook, openSample } from "./commands/new-notebook";
import { show } from "./commands/show";
import { verify } from "./commands/verify";
import { useFilesOf } from "./editor/files";
import { registerKernel } from "./editor/kernel";
import { registerLanguageHelp } from "./editor/language";
import { reportingErrors } from "./editor/messages";
import { Outputs } from "./editor/outputs";
import { registerViews } from "./editor/views";

export function activate(context: vscode.ExtensionContext): void {
  useFilesOf(context.extensionUri);
  const outputs = new Outputs();
  const commands: Record<string, (...values: unknown[]) => Promise<unknown>> = {
    "orderk.compute": (...values) => compute(outputs, "voronoi", values),
    "orderk.multicover": (...values) => compute(outputs, "multicover", values),
    "orderk.coverage": (...values) => compute(outputs, "coverage", values),
    "orderk.level": (...values) => compute(outputs, "level", values),
    "orderk.minVariance": (...values) => compute(outputs, "min-variance", values),
    "orderk.hamSandwich": (...values) => compute(outputs, "ham-sandwich", values),
    "orderk.verify": (...values) => verify(outputs, values),
    "orderk.show": (...values) => show(outputs, values),
    "orderk.inspectGeometry": (cell) => inspectGeometry(outputs, cell),
    "orderk.newNotebook": () => newNotebook(outputs, "tour"),
    "orderk.newStarter": () => newNotebook(outputs, "starter"),
    "orderk.openSample": openSample,
  };
  context.subscriptions.push(
    outputs,
    registerKernel(outputs),
    registerViews(outputs),
    registerLanguageHelp(),
    ...Object.entries(commands).map(([id, run]) =>
      vscode.commands.registerCommand(id, (...values: unknown[]) => reportingErrors(() => run(...values))),
    ),
  );
}
