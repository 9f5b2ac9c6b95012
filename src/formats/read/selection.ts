// Turns what is selected in an editor into a text that can be read by itself.
import { LIMITS, LineError } from "./model/faults";
import { findDecimalMark } from "./points/decimal-mark";
import { type DelimitedTable, readDelimited } from "./tables";
import { looksLikeCode } from "./tables/or-code";
import { namesCoordinates } from "./text/names";
import { Text } from "./text/text";

/** Lines and columns count from 0, as in an editor. */
export interface Span {
  readonly startLine: number;
  readonly startColumn: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface Excerpt {
  readonly text: string;
  /** For each of its lines, the line of the document, from 1. */
  readonly lines: number[];
  /** Whether the table has decimal commas, which the selected rows alone might not show. */
  readonly decimalComma: boolean;
}

interface Piece {
  readonly line: number;
  readonly start: number;
  readonly end: number;
}

/** Several bare cursors select their lines. Rows from the middle of a table get its header, or their part of it. */
export function excerpt(document: string, spans: readonly Span[]): Excerpt {
  const text = document.replace(/\r\n?/g, "\n");
  const lines = text.split("\n");
  const sorted = [...spans].sort((a, b) => a.startLine - b.startLine || a.startColumn - b.startColumn);
  const table = tableAbove(lines, sorted[0].startLine);
  const decimalComma = table !== undefined && hasDecimalComma(table);
  const allBare = sorted.every((span) => span.startLine === span.endLine && span.startColumn === span.endColumn);
  const pieces = sorted.flatMap((span) =>
    piecesOf(span, lines, allBare || (table !== undefined && span.endLine > span.startLine), decimalComma),
  );

  const delimiter = table?.dialect.delimiter ?? " ";
  const byLine = new Map<number, Piece[]>();
  for (const piece of pieces) {
    const known = byLine.get(piece.line) ?? [];
    if (!known.some(({ end }) => end >= piece.end)) byLine.set(piece.line, [...known, piece]);
  }
  const textOf = ({ line, start, end }: Piece): string => lines[line].slice(start, end);
  const rows = [...byLine.values()].map((row) => row.map(textOf).join(delimiter));
  const numbers = [...byLine.keys()].map((line) => line + 1);
  const first = byLine.values().next().value;
  if (!table?.names || !first || numbers[0] < table.firstLine)
    return { text: rows.join("\n"), lines: numbers, decimalComma };

  const cellCount = (part: string): number => [...table.dialect.rows(Text.of(part))].at(0)?.cells.length ?? 0;
  const { names } = table;
  const header = first.flatMap((piece) => {
    // The cell in which a piece starts is the last of the line up to there.
    const column = cellCount(`${lines[piece.line].slice(0, piece.start)}0`) - 1;
    const whole = piece.start === 0 && piece.end === lines[piece.line].length;
    return whole ? names : names.slice(column, column + cellCount(textOf(piece)));
  });
  const quoted = header.map((name) =>
    name.includes(delimiter) || (name === "" && delimiter.trim() === "" && delimiter !== "\t") ? `"${name}"` : name,
  );
  const line =
    lines[first[0].line].startsWith("|") && rows[0].startsWith("|") ? `|${quoted.join("|")}|` : quoted.join(delimiter);
  return { text: [line, ...rows].join("\n"), lines: [table.firstLine - 1, ...numbers], decimalComma };
}

function unlessUnreadable<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof LineError) return undefined;
    throw error;
  }
}

/** A document may hold several tables. This is the one under the nearest header that names coordinates. */
function tableAbove(lines: readonly string[], line: number): DelimitedTable | undefined {
  const isHeader = (text: string): boolean =>
    text.length < LIMITS.columns && /[a-z]/i.test(text) && namesCoordinates(text.split(/[,;|\s]+/));
  const start = Math.max(0, lines.slice(0, line + 1).findLastIndex(isHeader));
  const text = Text.of("\n".repeat(start) + lines.slice(start).join("\n"));
  return looksLikeCode(text) ? undefined : unlessUnreadable(() => readDelimited(text));
}

function hasDecimalComma(table: DelimitedTable): boolean {
  const columns = Array.from({ length: table.width }, (_, column) => column);
  return unlessUnreadable(() => findDecimalMark(table, columns).mark) === "comma";
}

/** A span's part of each line, widened so that it cuts no number in two. */
function piecesOf(span: Span, lines: readonly string[], wholeLines: boolean, decimalComma: boolean): Piece[] {
  const lastLine = span.endColumn === 0 && span.endLine > span.startLine ? span.endLine - 1 : span.endLine;
  const pieces: Piece[] = [];
  for (let line = span.startLine; line <= lastLine; line++) {
    const text = lines[line];
    let start = wholeLines || line > span.startLine ? 0 : span.startColumn;
    let end = wholeLines || line < span.endLine ? text.length : Math.min(span.endColumn, text.length);
    if (start >= end && !wholeLines && span.startLine === span.endLine) continue;
    const inNumber = (at: number): boolean =>
      /^[-+−\d.][\d.]$|^[\d.][eE]$|^[eE][-+\d]$/.test(
        text.slice(Math.max(0, at - 1), at + 1).replace(",", decimalComma ? "." : ","),
      );
    while (start > 0 && inNumber(start)) start--;
    while (end < text.length && inNumber(end)) end++;
    pieces.push({ line, start, end });
  }
  return pieces;
}
