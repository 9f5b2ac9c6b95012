// Gives a table whose points each fill one cell two more columns, with their coordinates in the order written.
import { shown } from "../../../geometry/errors";
import { type TableCell, type Pair, repeatable, type Row, sampleOf, type Table } from "../model/geometry";
import { figuresIn, isGeometryCell } from "../shapes/cells";
import { absent, broken, type Figure } from "../shapes/features";
import type { Axis } from "../text/angles";
import { isMissing } from "../text/numbers";
import { splitPair } from "../text/pairs";

/** A column of points. */
export interface PairSource {
  readonly column: number;
  readonly name: string;
  readonly form: Pair["form"];
  /** The axis that is written first, if hemisphere letters say. */
  readonly first: Axis | undefined;
}

function sourcesIn(table: Table): PairSource[] {
  if (table.coordinates) return [];
  const sample = sampleOf(table.rows, 50);
  return Array.from({ length: table.width }, (_, column) => column).flatMap((column): PairSource[] => {
    const name = table.names?.[column] || `column ${column + 1}`;
    const cells = sample.map((row) => row.cells[column] ?? "").filter((cell) => !isMissing(cell));
    if (cells.some(isGeometryCell)) return [{ column, name, form: "geometry", first: undefined }];
    if (/^(?:name|label)$/i.test(name)) return [];
    const pairs = cells.flatMap((cell) => (typeof cell === "string" ? (splitPair(cell) ?? []) : []));
    return pairs.length > 0 && 2 * pairs.length >= cells.length
      ? [{ column, name, form: pairs[0].form, first: pairs[0].first }]
      : [];
  });
}

function figuresOf({ form, first }: PairSource, cell: TableCell, line: number): Figure[] {
  if (form === "geometry") return figuresIn(cell, line);
  const pair = splitPair(String(cell));
  if (pair && pair.first === first) return [{ line, at: pair.values }];
  return [isMissing(cell) ? absent(line, "the point is missing") : broken(line, `${shown(cell)} is not a point`)];
}

/** The table to choose columns from. */
export function withPairs(table: Table): { table: Table; sources: readonly PairSource[] } {
  const sources = sourcesIn(table);
  return { table: extended(table, sources, undefined), sources };
}

/** The table to read, once columns are chosen. Only a chosen column's faults count, and each of its points has a row. */
export function pairedTable(table: Table, sources: readonly PairSource[], chosen: readonly number[]): Table {
  const source = sources.find((_, i) => chosen.some((column) => (column - table.width) >> 1 === i));
  return source ? extended(table, sources, source) : table;
}

function extended(table: Table, sources: readonly PairSource[], chosen: PairSource | undefined): Table {
  if (sources.length === 0) return table;
  const { width } = table;
  const rows = repeatable(function* (): Generator<Row> {
    for (const row of table.rows) {
      const { cells, line } = row;
      if (row.fault ?? (cells.length < width || cells.slice(width).some((cell) => !isMissing(cell)))) {
        yield {
          ...row,
          fault: row.fault ?? { problem: `the row has ${cells.length} values where ${width} are expected` },
        };
        continue;
      }
      const all = sources.map((source) => figuresOf(source, cells[source.column], line));
      for (const figure of chosen ? all[sources.indexOf(chosen)] : [undefined]) {
        const added = all.flatMap((figures, i) => (sources[i] === chosen ? figure : figures.at(0))?.at ?? ["", ""]);
        const shape = (figure ?? all.flat().find((one) => one.shape))?.shape ?? row.shape;
        yield { cells: [...cells.slice(0, width), ...added], line, shape, fault: figure?.fault };
      }
    }
  });
  const own = Array.from({ length: width }, (_, column) => table.names?.[column] ?? "");
  // A table that was written back into a cell has these columns already.
  const added = sources.flatMap(({ name }) =>
    ["x", "y"].map((axis) => `${name} ${axis}${own.includes(`${name} ${axis}`) ? " (2)" : ""}`),
  );
  const pairs = sources.map(({ name, form, first }, i): Pair => ({
    name: first ? (first === "latitude" ? "lat, lon" : "lon, lat") : name,
    columns: [width + 2 * i, width + 2 * i + 1],
    form,
  }));
  return {
    ...table,
    names: [...own, ...added],
    width: width + added.length,
    rows,
    pairs: [...(table.pairs ?? []), ...pairs],
  };
}
