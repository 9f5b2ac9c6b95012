// Expressions in the program that is stopped in the debugger.
import * as vscode from "vscode";
import { InputError } from "../../geometry/errors";
import { answered } from "../prompts";
import { readValue } from "./values";

/** The expression for what the Variables or Watch view passes to a command, if that is what this is. */
export function expressionIn(given: unknown): string | undefined {
  if (typeof given !== "object" || given === null || !("variable" in given)) return undefined;
  const { variable, container } = given as {
    variable: { name: string; evaluateName?: string };
    container?: { evaluateName?: string };
  };
  if (variable.evaluateName) return variable.evaluateName;
  const owner = container?.evaluateName;
  return owner ? owner + (/^\d+$/.test(variable.name) ? `[${variable.name}]` : `.${variable.name}`) : variable.name;
}

export async function askExpression(value: string): Promise<string> {
  const prompt = "An expression in the stopped program, whose value is the points or the diagram";
  return answered((await vscode.window.showInputBox({ prompt, value, ignoreFocusOut: true }))?.trim() || undefined);
}

export function valueOf(expression: string, signal?: AbortSignal): Promise<string> {
  const frame = vscode.debug.activeStackItem;
  if (!(frame instanceof vscode.DebugStackFrame))
    throw new InputError("The program must be stopped at a breakpoint for its values to be read.");
  const { session, frameId } = frame;
  return readValue(
    { type: session.type, request: (command, args) => session.customRequest(command, args) },
    expression,
    frameId,
    signal,
  );
}
