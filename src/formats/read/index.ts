// The one reader: bytes or text, in any of the formats in docs/commands.md, to rows of numbers.
import { InputError, shown } from "../../geometry/errors";
import type { Dataset } from "../dataset";
import { chooseColumns, type ColumnRequest } from "./columns";
import { decode } from "./decode";
import { type Layout, readDelimited, sampleOf } from "./delimited";
import { readLiterals } from "./literals";
import { namesCoordinates } from "./names";
import { isNpy, readNpy } from "./npy";
import { readPairs, readQhull, readTriangle, readTsplib, readWkt, withPointCells } from "./point-lists";
import { readRows, type RowOptions } from "./rows";
import { checkSize, LineError, type Table } from "./table";

export interface Source {
  /** What to call it in messages. */
  readonly name: string;
  readonly content: Uint8Array | string;
  /** If the content is part of something, the line there of each of its lines; or just of its first. */
  readonly lines?: readonly number[] | number;
}

export interface ReadOptions extends ColumnRequest, RowOptions, Layout {
  readonly encoding?: string | undefined;
}

export function sourceLine({ lines = 1 }: Source, line: number): number {
  return typeof lines === "number" ? line + lines - 1 : (lines[line - 1] ?? line);
}

/** Puts the source's name, and its own number for the line, before any fault on a line. */
export function naming<Value>(source: Source, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof LineError)) throw error;
    const line = sourceLine(source, error.line);
    const binary = typeof source.content !== "string" && isNpy(source.content);
    throw new LineError(line, `${source.name}, ${binary ? "row" : "line"} ${line}: ${error.message}`);
  }
}

export function readDataset(source: Source, options: ReadOptions = {}): Dataset {
  return naming(source, () => {
    const { table, guessed } = readTable(source, options);
    const data = readRows(table, chooseColumns(table, options), options, (line) => sourceLine(source, line));
    if (!guessed || !data.labels?.values.some((label) => /[^ -~]/.test(label))) return data;
    const note = "The file is not UTF-8, so its labels were read as Windows-1252; --encoding chooses another.";
    return { ...data, notes: [...data.notes, note] };
  });
}

export function readTable({ name, content }: Source, options: ReadOptions): { table: Table; guessed: boolean } {
  checkSize(name, content.length);
  const array = typeof content === "string" ? undefined : readNpy(content, name);
  if (array) return { table: array, guessed: false };
  const { text, guessed } = decode(content, name, options.encoding);
  const table = findTable(text, name, options);
  if (table) return { table, guessed };
  const first = /\S.{0,50}/.exec(text);
  throw new InputError(
    first
      ? `There are no points in ${name}, which begins ${shown(first[0])}.`
      : `There are no points in ${name}: it is empty.`,
  );
}

function findTable(text: string, name: string, layout: Layout): Table | undefined {
  const delimited = (): Table | undefined => {
    const table = readDelimited(text, layout);
    return table && withPointCells(table);
  };
  if (layout.delimiter || layout.header) return delimited();
  const known = readTsplib(text) ?? readWkt(text) ?? readQhull(text) ?? readTriangle(text, name) ?? readPairs(text);
  if (known) return known;
  return looksLikeCode(text) ? (readLiterals(text) ?? delimited()) : (delimited() ?? readLiterals(text));
}

const NUMBER = String.raw`[-+−]?\.?\d[\w.+-]{0,40}`;
const KEY = String.raw`(?:[\w."']{1,40}\s{0,9}[:=]\s{0,9})?(?:[\w.]{1,20}\()?`;
const TUPLE = new RegExp(
  String.raw`[[({]\s{0,99}${KEY}${NUMBER}\)?[\s,;]{1,99}${KEY}(?:${NUMBER}|nan|\.\.\.)|\b(?:x|lat|lon)\w{0,6} ?[:=] ?${NUMBER}`,
  "i",
);

/** Whether a line of plain words heads lines with as many cells, none of which splits a pair of brackets. */
function hasColumns([header = "", ...rows]: readonly string[]): boolean {
  const balanced = (cell: string): boolean => cell.split(/[[({]/).length === cell.split(/[\])}]/).length;
  return [",", ";", "\t"].some((delimiter) => {
    const width = header.split(delimiter).length;
    const fits = (row: string): boolean =>
      row.split(delimiter).length === width && row.split(delimiter).every(balanced);
    return width > 1 && !/[[({=]/.test(header) && 2 * rows.filter(fits).length > rows.length;
  });
}

/** Whether the numbers stand in brackets, or after names, and not in columns. */
export function looksLikeCode(text: string): boolean {
  const start = sampleOf(text.slice(0, 1_000_000));
  const lines = start.split("\n").filter((line) => !/^\s*(?:#|\/\/|%|$)/.test(line));
  if (lines.length > 0 && /^\s*(?:\{|\[\s*(?:$|[[({"\d.+−-]))/.test(lines[0]) && !/^\s*\[\d+\]/.test(lines[0]))
    return true;
  const header = lines
    .slice(0, 5)
    .some(
      (line) =>
        line.length < 10_000 && !/[=:{[]|\(.*,.*\)/.test(line) && namesCoordinates(line.split(/[,;|\t]|\s+(?![([])/)),
    );
  const bare = lines.map((line) => line.slice(0, 2000).replace(/"[^"]*"(?!\s*:)/g, '""'));
  if (header || hasColumns(bare) || !TUPLE.test(bare.join("\n"))) return false;
  const opens = (line: string): boolean => line.split(/[[({]/).length > line.split(/[\])}]/).length;
  return (
    bare.slice(0, 20).some(opens) ||
    3 * bare.filter((line) => TUPLE.test(line)).length >= bare.filter((line) => /\d/.test(line)).length
  );
}
