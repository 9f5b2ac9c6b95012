// A script answers with `<length<percent-encoded JSON>`. No adapter's quoting changes that, and a cut is noticed.
import { InputError } from "../../geometry/errors";
import { cannotEvaluate, type Stop } from "./stop";
import type { Tree } from "./tree";

/** The value in a script's answer, or undefined if the text is no such answer. */
export function opened(answer: string, expression: string): Tree | undefined {
  const match = /<(\d+)<([^>]*)/.exec(answer);
  if (!match) return undefined;
  const [, length, text] = match;
  if (text.length !== Number(length))
    throw new InputError(`The debugger cut the value of ${expression} short; write it to a file instead.`);
  return JSON.parse(decodeURIComponent(text)) as Tree;
}

/** Evaluates a script in the program, and gives the value of `expression` that it serialises. */
export async function runScript(stop: Stop, script: string, expression: string): Promise<Tree> {
  // "clipboard" lifts the limits on length, but is optional, and VS Code does not tell which adapters have it.
  let answer = await stop.attempt(script, "clipboard");
  if (answer instanceof Error) answer = await stop.attempt(script);
  if (answer instanceof Error) throw cannotEvaluate(expression, answer);
  const tree = opened(answer.value, expression);
  if (tree === undefined) throw cannotEvaluate(expression, answer.value.trim().split("\n").at(-1));
  return tree;
}

/** Python's `number` and `envelope`, for the scripts that debugpy and GDB run. */
export const PYTHON_HELPERS = `
import json, math, urllib.parse

def number(value):
    value = float(value)
    return value if math.isfinite(value) else json.dumps(value)

def refusal(reason, detail):
    return {"refused": reason, "detail": str(detail)[:200]}

def envelope(tree):
    text = urllib.parse.quote(json.dumps(tree, separators=(",", ":")), safe=",:[]")
    return "<%d<%s>" % (len(text), text)
`;
