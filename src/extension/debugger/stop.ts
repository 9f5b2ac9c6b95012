// Requests to a debug adapter, in one frame at one stop of the program.
import type { DebugProtocol } from "@vscode/debugprotocol";
import { InputError } from "../../geometry/errors";

export interface Adapter {
  /** The debug configuration's type. */
  readonly type: string;
  request(command: string, args: object): PromiseLike<unknown>;
  /** Whether the program has left the stop at which the reading began. */
  movedOn?(): boolean;
}

export type Variable = DebugProtocol.Variable;

const MORE = /^\[?more(?:\.\.\.)?\]?$|^\[\d+(?:\.\.\.?|:)\d+\]$/i;
const ACCESS = /^(?:public|protected|private)$/;

function causeOf(error: unknown): string {
  const lines = (error instanceof Error ? error.message : String(error)).trim().split("\n");
  return (lines.find((line) => /Error\b/.test(line)) ?? lines[0]).slice(0, 200);
}

export const cannotEvaluate = (expression: string, cause: unknown): InputError =>
  new InputError(`The debugger cannot evaluate ${expression}: ${causeOf(cause)}`);

/**
 * An expression that an operator can be applied to. A plain path gets no brackets, since LLDB follows one without
 * compiling it, which is fast and is all that it can do for Rust.
 */
export const operand = (expression: string): string =>
  /^(?:[\w$.:[\]]|->)+$/.test(expression) ? expression : `(${expression})`;

export class Stop {
  readonly type: string;

  constructor(
    private readonly adapter: Adapter,
    private readonly frameId: number,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.type = adapter.type;
  }

  /** The value of an expression, or the adapter's error. */
  async attempt(expression: string, context = "watch"): Promise<Variable | Error> {
    try {
      const args = { expression, frameId: this.frameId, context };
      const body = (await this.adapter.request("evaluate", args)) as DebugProtocol.EvaluateResponse["body"];
      return { ...body, name: expression, evaluateName: expression, value: body.result };
    } catch (error) {
      return error instanceof Error ? error : new Error(String(error));
    }
  }

  /** The value of an expression that helps to read another, if the adapter can evaluate it. */
  async ask(expression: string): Promise<Variable | undefined> {
    const answer = await this.attempt(expression);
    this.check();
    return answer instanceof Error ? undefined : answer;
  }

  /** All the children that the adapter will give, through its pages and the nodes that group them. */
  async childrenOf({ variablesReference, indexedVariables = 0 }: Variable): Promise<Variable[]> {
    if (variablesReference === 0) return [];
    const children: Variable[] = [];
    let page: Variable[];
    do {
      const start = children.length;
      const range = indexedVariables ? { filter: "indexed" as const, start, count: indexedVariables - start } : {};
      page = await this.variables({ variablesReference, ...range });
      // An adapter may ignore the range, and give the first page again.
      if (start > 0 && page[0]?.name === children[0].name) break;
      for (const child of page) {
        const grouping = child.variablesReference > 0 && (MORE.test(child.name) || ACCESS.test(child.name));
        for (const one of grouping ? await this.childrenOf(child) : [child]) children.push(one);
      }
    } while (page.length > 0 && children.length < indexedVariables);
    return children;
  }

  /** A reference lasts for one stop. At the next, the same number may stand for something else. */
  check(): void {
    this.signal?.throwIfAborted();
    if (this.adapter.movedOn?.()) throw new InputError("The program moved on while its value was being read.");
  }

  private async variables(args: DebugProtocol.VariablesArguments): Promise<Variable[]> {
    let body;
    try {
      body = (await this.adapter.request("variables", args)) as DebugProtocol.VariablesResponse["body"];
    } catch (error) {
      throw new InputError(`The debugger cannot give the parts of the value: ${causeOf(error)}`);
    }
    this.check();
    return body.variables;
  }
}
