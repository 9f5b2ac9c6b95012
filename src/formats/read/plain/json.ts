// JSON as a plain value, and the lines of its parts.
import { type JSONPath, printParseErrorCode, visit } from "jsonc-parser";
import { shown } from "../../../geometry/errors";
import { LIMITS, LineError } from "../model/faults";

/** Python and debuggers write NaN and Infinity as bare words. They become text. */
const NOT_FINITE = /"(?:[^"\\]|\\.)*"|(NaN|-?Infinity)/g;
const quotedWords = (text: string): string =>
  /[^"](?:NaN|Infinity)[^"]/.test(text)
    ? text.replace(NOT_FINITE, (whole, word?: string) => (word ? `"${word}"` : whole))
    : text;

/** Undefined if the text is not JSON. */
export function parseJson(text: string): unknown {
  const value = parsed(text);
  return value !== undefined || !/NaN|Infinity/.test(text) ? value : parsed(quotedWords(text));
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Visits JSON with a parser that recurses, and so must not go too deep. */
function visitJson(text: string, onValue: (line: number, path: () => JSONPath) => void): void {
  let depth = 0;
  const begin = (_offset: number, _length: number, line: number, _column: number, path: () => JSONPath): void => {
    if (++depth > LIMITS.nesting)
      throw new LineError(line + 1, `brackets are nested deeper than the limit of ${LIMITS.nesting}.`);
    onValue(line + 1, path);
  };
  visit(
    quotedWords(text),
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectEnd: () => depth--,
      onArrayEnd: () => depth--,
      onLiteralValue: (_value, _offset, _length, line, _column, path) => onValue(line + 1, path),
      onError: (code, offset, _length, line) => {
        const problem = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, " $&")
          .toLowerCase();
        throw new LineError(
          line + 1,
          `this is not valid JSON: ${problem} at ${offset < text.length ? shown(text.slice(offset, offset + 20)) : "the end"}.`,
        );
      },
    },
    { disallowComments: true },
  );
}

export function syntaxError(text: string): LineError {
  try {
    visitJson(text, () => undefined);
  } catch (error) {
    if (error instanceof LineError) return error;
    throw error;
  }
  return new LineError(1, "this is not valid JSON.");
}

export function jsonLines(text: string, paths: readonly string[]): number[] {
  const ancestry = (path: string): string[] =>
    [...path.matchAll(/(?=[.[])|$/g)].map(({ index }) => path.slice(0, index));
  const lines = new Map(paths.flatMap(ancestry).map((path) => [path, 0]));
  if (paths.length === 0) return [];
  visitJson(text, (line, steps) => {
    const path = steps().reduce<string>(
      (start, step) => start + (typeof step === "number" ? `[${step}]` : `.${step}`),
      "$",
    );
    if (lines.has(path)) lines.set(path, line);
  });
  return paths.map((path) => ancestry(path).reduce((line, step) => lines.get(step) || line, 1));
}
