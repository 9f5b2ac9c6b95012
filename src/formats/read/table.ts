// Every input format is first seen as a table. Columns are then chosen, and numbers read, in one place.
import { grouped, InputError } from "../../geometry/errors";

export type Cell = string | number;

/** Gets a row, and why it is unusable if its format already knows. Returns false to stop. */
export type RowVisitor = (cells: readonly Cell[], line: number, fault?: string) => boolean;

export interface Table {
  readonly names: readonly string[] | undefined;
  readonly width: number;
  /** The columns that hold the coordinates, if the format says. */
  readonly coordinates?: readonly number[];
  readonly delimiter?: string;
  readonly notes: readonly string[];
  forEachRow(visit: RowVisitor): void;
}

export interface Row {
  readonly cells: readonly Cell[];
  readonly line: number;
  readonly fault?: string | undefined;
}

export const LIMITS = { bytes: 500_000_000, rows: 10_000_000, lineLength: 1_000_000, columns: 10_000, nesting: 64 };

/** How many rows are looked at to tell what a table is like. */
export const SAMPLE_ROWS = 200;

export function tableOf(rows: readonly Row[], rest: Omit<Table, "forEachRow">): Table {
  return { ...rest, forEachRow: (visit) => void rows.every(({ cells, line, fault }) => visit(cells, line, fault)) };
}

export function firstRows(table: Pick<Table, "forEachRow">, count = SAMPLE_ROWS): Row[] {
  const rows: Row[] = [];
  table.forEachRow((cells, line, fault) => rows.push({ cells, line, fault }) < count);
  return rows;
}

/** The value that occurs most often; of several, the first. */
export function commonest<Value>(values: Iterable<Value>): Value | undefined {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  let best: [Value | undefined, number] = [undefined, 0];
  for (const entry of counts) if (entry[1] > best[1]) best = entry;
  return best[0];
}

/** A fault on one line of the text being read. `naming` puts the source's name and line number before it. */
export class LineError extends InputError {
  constructor(
    readonly line: number,
    problem: string,
  ) {
    super(problem);
  }
}

export function cutShort(line: number): LineError {
  return new LineError(line, `"..." shows that values were left out when this was printed; print or save all of them.`);
}

export function checkSize(name: string, bytes: number): void {
  if (bytes > LIMITS.bytes)
    throw new InputError(`${name} is larger than the limit of ${grouped(LIMITS.bytes / 1e6)} MB.`);
}

export function checkWidth(width: number, line: number): void {
  if (width <= LIMITS.columns) return;
  throw new LineError(line, `there are over ${grouped(LIMITS.columns)} columns; put one point on each row.`);
}

/** Calls `visit` with each line and its number, until it returns false. */
export function forEachLine(text: string, visit: (text: string, line: number) => boolean): void {
  for (let start = 0, line = 1; start < text.length; line++) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    if (!visit(text.slice(start, end), line)) return;
    start = end + 1;
  }
}

/** Gives the line of each of a rising series of offsets. */
export function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let next = text.indexOf("\n");
  return (offset) => {
    for (; next >= 0 && next < offset; line++) next = text.indexOf("\n", next + 1);
    return line;
  };
}
