// Expressions in the program that is stopped in the debugger.
import type { DebugProtocol } from "@vscode/debugprotocol";
import * as vscode from "vscode";
import { InputError } from "../../geometry/errors";
import { answered } from "../editor/prompts";
import { readValue } from "./values";

/** Something that is read from the program again at each stop. */
export interface LiveValue {
  readonly expressions: readonly string[];
  /** A comment for the top of its cell. */
  readonly remark: string;
  read(signal?: AbortSignal): Promise<string>;
}

const remarkOn = (expressions: readonly string[]): string =>
  `The value of ${new Intl.ListFormat("en-GB").format(expressions).replace(/\s+/g, " ")}, kept up to date while you step.`;
const recordOf = (fields: readonly (readonly [string, string])[]): string =>
  `{${fields.map(([name, text]) => `${JSON.stringify(name)}: ${text}`).join(",\n")}}`;

export function liveValue(expression: string): LiveValue {
  return { expressions: [expression], remark: remarkOn([expression]), read: (signal) => valueOf(expression, signal) };
}

export function liveClaim(claim: string, sites: string): LiveValue {
  return {
    expressions: [claim, sites],
    remark: remarkOn([claim, sites]),
    read: async (signal) =>
      recordOf([
        ["sites", await valueOf(sites, signal)],
        ["claim", await valueOf(claim, signal)],
      ]),
  };
}

/** Several values, each under its expression. Once one has been read, it may go out of scope without hiding the others. */
export function liveValues(expressions: readonly string[], known: readonly string[] = []): LiveValue {
  const seen = new Set(known);
  return {
    expressions,
    remark: remarkOn(expressions),
    async read(signal) {
      const fields: [string, string][] = [];
      for (const [i, expression] of expressions.entries()) {
        try {
          fields.push([expression, await valueOf(expression, signal)]);
          seen.add(expression);
        } catch (error) {
          if (
            !(error instanceof InputError) ||
            !seen.has(expression) ||
            (i === expressions.length - 1 && fields.length === 0)
          )
            throw error;
        }
      }
      return recordOf(fields);
    },
  };
}

/** "a, f(b, c)" is two. */
export function splitExpressions(text: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^]/g)) {
    depth += /^[[({]$/.test(token) ? 1 : /^[\])}]$/.test(token) ? -1 : 0;
    if (token === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

export async function askExpression(value: string): Promise<string> {
  const prompt = "An expression in the stopped program, whose value is the points, shapes or diagram";
  return answered((await vscode.window.showInputBox({ prompt, value, ignoreFocusOut: true }))?.trim() || undefined);
}

function stoppedFrame(): vscode.DebugStackFrame {
  const frame = vscode.debug.activeStackItem;
  if (frame instanceof vscode.DebugStackFrame) return frame;
  throw new InputError("The program must be stopped at a breakpoint for its values to be read.");
}

function valueOf(expression: string, signal?: AbortSignal): Promise<string> {
  const frame = stoppedFrame();
  const { session, frameId } = frame;
  return readValue(
    {
      type: session.type,
      request: (command, args) => session.customRequest(command, args),
      movedOn: () => vscode.debug.activeStackItem !== frame,
    },
    expression,
    frameId,
    signal,
  );
}

/** The variables that have parts, from the scopes that are quick to list. */
async function variablesInScope(): Promise<DebugProtocol.Variable[]> {
  const { session, frameId } = stoppedFrame();
  const { scopes } = (await session.customRequest("scopes", { frameId })) as DebugProtocol.ScopesResponse["body"];
  const found = new Map<string, DebugProtocol.Variable>();
  for (const { variablesReference } of scopes.filter(
    ({ expensive, name }) => !expensive && !/^Registers$/i.test(name),
  )) {
    const { variables } = (await session.customRequest("variables", {
      variablesReference,
    })) as DebugProtocol.VariablesResponse["body"];
    for (const variable of variables) {
      const isData =
        variable.variablesReference > 0 &&
        !/\s/.test(variable.name) &&
        !/^(?:function|module|class|type)$/i.test(variable.type ?? "");
      if (isData && !found.has(variable.name)) found.set(variable.name, variable);
    }
  }
  return [...found.values()];
}

/** Asks which variable holds the sites. Undefined if the answer is that a file does. */
export async function askSites(except: readonly string[]): Promise<string | undefined> {
  const variables = await variablesInScope().catch(() => []);
  const [typed, file] = [{ label: "Another expression…" }, { label: "A file…" }];
  const items = variables
    .filter(({ name }) => !except.includes(name))
    .map(({ name, value, evaluateName = name }) => ({
      label: name,
      description: value.slice(0, 80),
      expression: evaluateName,
    }));
  const chosen = answered(
    await vscode.window.showQuickPick<vscode.QuickPickItem & { expression?: string }>([...items, typed, file], {
      title: "Which variable holds the sites?",
      ignoreFocusOut: true,
    }),
  );
  return chosen === file ? undefined : (chosen.expression ?? askExpression(""));
}
