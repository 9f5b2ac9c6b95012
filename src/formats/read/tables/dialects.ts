// The ways in which the lines of a table can be split into cells.
import Papa from "papaparse";
import { checkLength, LIMITS, LineError } from "../model/faults";
import type { TableCell } from "../model/geometry";
import { splitAngles } from "../text/angles";
import { isNumeric } from "../text/numbers";
import { lineCounter, type Text } from "../text/text";

export interface TextRow {
  readonly cells: readonly TableCell[];
  readonly line: number;
  /** Whether the first cell is in quotes, and so is text whatever it begins with. */
  readonly quoted?: boolean;
  readonly indented?: boolean;
  /** Whether a quotation mark in it is not closed. */
  readonly unclosed?: boolean;
}

export interface Dialect {
  /** What joins two cells. */
  readonly delimiter: string;
  rows(text: Text): Iterable<TextRow>;
}

export const unclosedQuote = (line: number): LineError =>
  new LineError(line, "a quotation mark is not closed where its cell ends.");

function delimited(delimiter: string): Dialect {
  return {
    delimiter,
    *rows(text) {
      // A row that a page ends in is parsed again with the next page.
      let [rest, firstLine] = ["", 1];
      for (let page = 0; page < text.pageCount; page++) {
        const chunk = rest + text.page(page);
        if (!chunk.includes('"')) {
          const lines = chunk.split("\n");
          checkLength(lines[0].length, firstLine);
          rest = page + 1 < text.pageCount ? (lines.pop() ?? "") : "";
          for (const line of lines) yield { cells: line.split(delimiter), line: firstLine++ };
          continue;
        }
        const lineAt = lineCounter(chunk, firstLine);
        const rows: TextRow[] = [];
        let [start, end] = [0, 0];
        Papa.parse<string[]>(chunk, {
          delimiter,
          newline: "\n",
          fastMode: false,
          step: ({ data, errors, meta }) => {
            [start, end] = [end, meta.cursor];
            rows.push({ cells: data, line: lineAt(start), quoted: chunk[start] === '"', unclosed: errors.length > 0 });
            if (errors.length === 0) checkLength(end - start, lineAt(start));
          },
        });
        const held = page + 1 < text.pageCount ? rows.pop() : undefined;
        yield* rows;
        [rest, firstLine] = [chunk.slice(start), held?.line ?? firstLine];
        if (held && rest.length > LIMITS.lineLength) throw unclosedQuote(firstLine);
      }
    },
  };
}

function byLine(delimiter: string, split: (line: string) => string[]): Dialect {
  return {
    delimiter,
    *rows(source) {
      for (const { text, line } of source.lines())
        yield { cells: split(text), line, quoted: text.startsWith('"'), indented: /^\s/.test(text) };
    },
  };
}

const unquoted = (cell: string): string =>
  cell.length > 1 && cell.startsWith('"') && cell.endsWith('"') ? cell.slice(1, -1) : cell;
const wordsIn = (row: string): string[] =>
  row.match(/"[^"]{0,1000}"|POINT ?Z?M? ?\([^()]{0,200}\)|[^ \t]+/g)?.map(unquoted) ?? [];

/** Markdown, MySQL, polars and DuckDB draw a line on each side of every cell. */
const boxed = byLine("|", (row) =>
  row
    .trim()
    .replace(/^[|│┃]|(?<!\\)[|│┃]$/g, "")
    .split(/(?<!\\)[|│┃┆]/)
    .map((cell) => cell.replaceAll("\\|", "|")),
);
const spaces = byLine(" ", wordsIn);
/** Aligned columns, whose cells may hold single spaces. */
const wideSpaces = byLine("  ", (row) => row.trim().split(/\s{2,}/));
const unicodeSpaces = byLine(" ", (row) => row.match(/\S+/g) ?? []);
/** Julia draws one line, after the number of the row. */
const withoutBar = (row: string): string => row.replace("│", " ");
const julia = byLine(" ", (row) => wordsIn(withoutBar(row)));

/** Between spaces, `40° 30' N 74° 0' W` is two cells, and any words on either side of it are one. */
function withAngles(row: string): string[] | undefined {
  const words = row.length < 300 && /[°º˚]|[NS].*[EW]|[EW].*[NS]/.test(row) ? (row.match(/\S+/g) ?? []) : [];
  for (let length = Math.min(8, words.length); length >= 2; length--) {
    for (let start = 0; start + length <= words.length; start++) {
      const angles = splitAngles(words.slice(start, start + length).join(" "));
      if (angles)
        return [words.slice(0, start).join(" "), ...angles, words.slice(start + length).join(" ")].filter(Boolean);
    }
  }
  return undefined;
}
const angles = byLine(" ", (row) => withAngles(row) ?? wordsIn(row));

/**
 * Columns that are only told apart by standing under each other, as pandas and R print them. They are cut where every
 * line has a space. A piece with nothing in the header belongs to its neighbour, as "New" does to "York".
 *
 *           name     x
 *     0 New York  -1.5
 *     1     Rome  10.0
 */
function aligned(lines: readonly string[]): Dialect | undefined {
  const [header, ...body] = lines;
  if (
    body.length === 0 ||
    header.includes("=") ||
    wordsIn(header).some(isNumeric) ||
    lines.some((line) => line.length > 1000 || line.includes("\t"))
  )
    return undefined;
  const length = Math.max(...lines.map((line) => line.length));
  const used = Array.from({ length }, (_, at) => (lines.some((line) => (line[at] ?? " ") !== " ") ? "#" : " "));
  const pieces = [...used.join("").matchAll(/#+/g)].map(({ index: start, 0: run }) => {
    const cut = (line: string): string => line.slice(start, start + run.length).trim();
    const cells = body.map(cut).filter(Boolean);
    return {
      start,
      end: start + run.length,
      named: cut(header) !== "",
      text: !cells.every(isNumeric),
      empty: cells.length === 0,
    };
  });
  const starts = pieces.filter((piece, i) => {
    const before = i > 0 ? pieces[i - 1] : undefined;
    if (before?.empty && !piece.named) return false;
    if (before?.end !== piece.start - 1) return true;
    const joins =
      before.named && piece.named ? before.empty || piece.empty : before.text && (piece.text || !piece.named);
    return !joins;
  });
  // Only an index may be without a name.
  const isNamed = (piece: (typeof pieces)[number], i: number): boolean =>
    header.slice(piece.start, starts.at(i + 1)?.start).trim() !== "";
  if (starts.some((piece, i) => i > 0 && !isNamed(piece, i))) return undefined;
  const cuts = starts.slice(1).map(({ start }) => start - 1);
  return byLine("  ", (line) => {
    const row = withoutBar(line);
    const fits = cuts.every((at) => (row[at] ?? " ") === " ");
    return fits ? [0, ...cuts].map((at, i) => row.slice(at, cuts.at(i)).trim()) : wordsIn(row);
  });
}

export const NAMED_DIALECTS = {
  tab: delimited("\t"),
  semicolon: delimited(";"),
  pipe: delimited("|"),
  comma: delimited(","),
  space: spaces,
};

/** Of dialects that fit a text equally well, the earlier is taken. `lines` are the first of the table. */
export function dialectsFor(lines: readonly string[]): Dialect[] {
  const { tab, semicolon, pipe, comma } = NAMED_DIALECTS;
  const rowed = lines.some((line) => /^\s*Row │/.test(line));
  return [
    tab,
    semicolon,
    lines.some((line) => /^[ \t]*[|│┃].*[|│┃][ \t]*$/.test(line)) ? boxed : pipe,
    comma,
    delimited(", "),
    lines.some(withAngles) ? angles : undefined,
    rowed ? julia : spaces,
    wideSpaces,
    unicodeSpaces,
    aligned(lines.map(withoutBar)),
  ].filter((dialect) => dialect !== undefined);
}
