// A claim as text: JSON, or lists of site numbers as programs print them.
import { type JSONPath, printParseErrorCode, visit } from "jsonc-parser";
import { shown } from "../../geometry/errors";
import { type Group, isGroup, parseBrackets } from "./brackets";
import { forEachLine, LIMITS, LineError } from "./table";

export interface ParsedText {
  readonly value: unknown;
  /** The line of each JSON path, or of the nearest part above it that exists. */
  linesOf(paths: readonly string[]): number[];
}

export function parseClaimText(text: string): ParsedText {
  try {
    return { value: JSON.parse(text), linesOf: (paths) => jsonLines(text, paths) };
  } catch {
    if (text.includes('"')) throw syntaxError(text);
  }
  const sets = /[[({]/.test(text) ? innermost(parseBrackets(text)) : setsByLine(text);
  return {
    value: sets.map(({ items }) => items),
    linesOf: (paths) => paths.map((path) => sets.at(Number(/\d+/.exec(path)?.[0] ?? 0))?.line ?? 1),
  };
}

function innermost(group: Group): Group[] {
  const children = group.items.filter(isGroup);
  return children.length > 0 ? children.flatMap(innermost) : [group];
}

function setsByLine(text: string): Pick<Group, "items" | "line">[] {
  const sets: Pick<Group, "items" | "line">[] = [];
  forEachLine(text, (row, line) => {
    const words: string[] = row.replace(/#.*/, "").match(/[^\s,;]+/g) ?? [];
    const bad = words.find((word) => !/^\d+$/.test(word));
    if (bad !== undefined)
      throw new LineError(
        line,
        `${shown(bad)} is not a site's number. A claim is a diagram file, GeoJSON, or one region's sites on each line.`,
      );
    return words.length === 0 || sets.push({ items: words.map(Number), line }) > 0;
  });
  if (sets.length === 0) throw new LineError(1, "there is no claim here.");
  return sets;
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
    text,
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

function syntaxError(text: string): LineError {
  visitJson(text, () => undefined);
  return new LineError(1, "this is not valid JSON.");
}

function jsonLines(text: string, paths: readonly string[]): number[] {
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
