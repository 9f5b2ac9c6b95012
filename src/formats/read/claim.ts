// A claim as text: JSON, or lists of site numbers as programs print them.
import { type JSONPath, printParseErrorCode, visit } from "jsonc-parser";
import { shown } from "../../geometry/errors";
import { LIMITS, LineError } from "./model/faults";
import { cellOf, type Group, isGroup } from "./syntax/nodes";
import { parse } from "./syntax/parse";
import { Text } from "./text/text";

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
  const sets = /[[({]/.test(text) ? innermost(parse(Text.of(text))) : setsByLine(text);
  return {
    value: sets.map(({ items }) => items),
    linesOf: (paths) => paths.map((path) => sets.at(Number(/\d+/.exec(path)?.[0] ?? 0))?.line ?? 1),
  };
}

interface Set {
  readonly items: unknown[];
  readonly line: number;
}

function innermost(group: Group): Set[] {
  const nodes = Array.from(group.items, ({ node }) => node);
  const children = nodes.flatMap((node) => (node.kind === "phrase" ? node.parts : [node])).filter(isGroup);
  return children.length > 0 ? children.flatMap(innermost) : [{ items: nodes.map(cellOf), line: group.line }];
}

function setsByLine(text: string): Set[] {
  const sets: Set[] = [];
  for (const { text: row, line } of Text.of(text).lines()) {
    const words: string[] = row.replace(/#.*/, "").match(/[^\s,;]+/g) ?? [];
    const bad = words.find((word) => !/^\d+$/.test(word));
    if (bad !== undefined)
      throw new LineError(
        line,
        `${shown(bad)} is not a site's number. A claim is a diagram file, GeoJSON, or one region's sites on each line.`,
      );
    if (words.length > 0) sets.push({ items: words.map(Number), line });
  }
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
