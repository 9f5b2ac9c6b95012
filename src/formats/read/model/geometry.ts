// What the reader makes of any source. Points, claims and boundaries are all taken from this one type.
//
//   name,x,y / a,1,2 / b,3,4              one part, with the cells ["a", "1", "2"] and ["b", "3", "4"]
//   {points: [[0, 0], …], triangles: …}   a record of two parts, whose rows are points and index lists
//   POLYGON ((0 0, 1 0, 0 1, 0 0))        one part, whose row has a shape

export interface Geometry {
  /** What the source is, as it would stand in a sentence: "a table", "GeoJSON". */
  readonly format: string;
  readonly parts: readonly Part[];
  /** Set when the parts are the fields of one record, or the sheets or layers of one file. Otherwise they stand apart. */
  readonly whole?: "record" | "layers" | undefined;
}

export interface Part {
  /** The name of its field, variable or sheet, or "". */
  readonly name: string;
  readonly line: number;
  readonly table: Table;
  /** The call that the list is given to, as in `Polygon([…])`. */
  readonly holder?: string | undefined;
  /** Set when the list is the one item of another, as a single ring is in a list of polygons. */
  readonly enclosed?: boolean | undefined;
}

export interface Table {
  readonly names: readonly string[] | undefined;
  readonly width: number;
  /** Read afresh from the source at each iteration, so that a large file is never held as objects. */
  readonly rows: Iterable<Row>;
  /** What was assumed or passed over, as sentences. Reading the rows may add to them. */
  readonly notes: readonly string[];
  /** The columns that hold the coordinates, if the format says. */
  readonly coordinates?: readonly number[] | undefined;
  /** Columns that the source wrote together, as in `"position": [1, 2]`. */
  readonly pairs?: readonly Pair[];
  /** What separated the cells, if they come from lines of text. */
  readonly delimiter?: string | undefined;
  /** Set when the source is one flat list of numbers, which the reader has cut into rows. */
  readonly flat?: boolean;
  /** Set when the rows are shapes whose corners are just numbers, with no names to say which is x. */
  readonly bareCorners?: boolean;
  /** Set when the points of a line are joined, as in `(0, 0) -> (4, 0)`. */
  readonly shapeOnEachLine?: boolean;
  /** What a row's `line` counts, if the source has no lines. */
  readonly unit?: "row" | "record" | undefined;
}

export interface Pair {
  readonly name: string;
  readonly columns: readonly [number, number];
  /** How it was written: as WKT or the like, which puts x first; as a list in a record; or as text in one cell. */
  readonly form: "geometry" | "nested" | "bracketed" | "bare";
}

export type TableCell = string | number;

export interface Row {
  readonly cells: readonly TableCell[];
  readonly line: number;
  /** The line string or polygon that the cells describe. A feature with several has a row for each. */
  readonly shape?: Shape | undefined;
  readonly fault?: Fault | undefined;
}

export interface Shape {
  /** A path is a list of points whose source does not say whether it is closed. */
  readonly kind: "line" | "polygon" | "path";
  /** The corners, one after another, of the line or outline and then of each hole. */
  readonly rings: readonly (readonly number[])[];
  /** How many numbers each corner has. */
  readonly dimension: number;
}

/** Why a row cannot be used. */
export interface Fault {
  readonly problem: string;
  /** Set when the row is known to hold no point, so that leaving it out loses nothing. */
  readonly harmless?: boolean | undefined;
}

/** How many rows are looked at to tell what a table is like. */
export const SAMPLE_ROWS = 200;

/** Whether the source gives the columns no names. The reader may have numbered them, or called a dictionary's keys "name". */
export const isUnnamed = ({ names = [] }: Table): boolean =>
  names.every((name) => /^(?:|name|(?:value )?\d+|\[,\d+\])$/.test(name));

export const FLAT_NOTE = "Read one flat list of numbers as x, y, x, y, …";

export const single = (format: string, table: Table): Geometry => ({ format, parts: [{ name: "", line: 1, table }] });

export const faultyRow = (line: number, problem: string, harmless = false): Row => ({
  cells: [],
  line,
  fault: { problem, harmless },
});

/** A sequence that starts again at each iteration. */
export const repeatable = <Item>(start: () => Iterator<Item>): Iterable<Item> => ({ [Symbol.iterator]: start });

export function mapped<Item, Result>(items: Iterable<Item>, change: (item: Item) => Result): Iterable<Result> {
  return repeatable(function* () {
    for (const item of items) yield change(item);
  });
}

export function joined<Item>(...sequences: readonly Iterable<Item>[]): Iterable<Item> {
  return repeatable(function* () {
    for (const items of sequences) yield* items;
  });
}

export function sampleOf<Item>(items: Iterable<Item>, count = SAMPLE_ROWS): Item[] {
  const sample: Item[] = [];
  for (const item of items) if (sample.push(item) === count) break;
  return sample;
}

export function countOf(items: Iterable<unknown>): number {
  let count = 0;
  for (const iterator = items[Symbol.iterator](); !iterator.next().done;) count++;
  return count;
}

/** The value that occurs most often; of several, the first. */
export function commonest<Value>(values: Iterable<Value>): Value | undefined {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  let best: [Value | undefined, number] = [undefined, 0];
  for (const entry of counts) if (entry[1] > best[1]) best = entry;
  return best[0];
}
