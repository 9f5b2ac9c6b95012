// Finds the points in geometry: which part, and which of its columns.
import { InputError, shown } from "../../../geometry/errors";
import { LineError } from "../model/faults";
import { type Geometry, type Part, repeatable, type Row, sampleOf, type Table } from "../model/geometry";
import { isGeometryCell } from "../shapes/cells";
import { namesCoordinates } from "../text/names";
import { withAngles } from "./angles";
import { type Choice, chooseColumns, type ColumnRequest } from "./columns";
import { pairedTable, withPairs } from "./pairs";
import { ColumnsError, listed, NotPointsError, SheetError } from "./questions";
import type { RowOptions } from "./rows";

export interface PointOptions extends ColumnRequest, RowOptions {
  /** A sheet or layer, by its name or by its number from 1. */
  readonly sheet?: string | undefined;
}

export interface Located {
  /** With a column of numbers for each coordinate, however the source wrote them. */
  readonly table: Table;
  readonly choice: Choice;
}

/** In a record with several lists, the first of these is the points. */
const LIKELY_FIELDS = ["sites", "points", "data", "vertices"];

export function locatePoints(geometry: Geometry, options: PointOptions): Located {
  const { parts, whole } = geometry;
  if (options.sheet !== undefined) return locateIn(partCalled(parts, options.sheet).table, options);
  if (options.shape === "groups" && whole !== "layers") {
    const groups = groupedTable(parts);
    if (groups) return locateIn(groups, { ...options, label: options.label ?? String(groups.width) });
  }
  if (parts.length === 1) return locateIn(parts[0].table, options);
  const part = whole === "layers" ? layerWithPoints(parts, options) : fieldWithPoints(geometry);
  const note = `Read ${shown(part.name)}, and not ${listed(parts.filter((other) => other !== part).map(({ name }) => name))}.`;
  const { table, choice } = locateIn(part.table, options);
  return { table, choice: { ...choice, notes: [note, ...(choice.notes ?? [])] } };
}

function locateIn(written: Table, options: PointOptions): Located {
  const angled = options.shape === "planes" ? written : withAngles(written);
  const { table, sources } = withPairs(angled);
  const choice = chooseColumns(table, options, angled.width);
  return { table: pairedTable(angled, sources, choice.values), choice };
}

export function partCalled(parts: readonly Part[], wanted: string): Part {
  const names = parts.map(({ name }) => name);
  const part =
    parts.find(({ name }) => name === wanted) ??
    parts.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ??
    (/^[1-9]\d*$/.test(wanted) ? parts.at(Number(wanted) - 1) : undefined);
  if (part) return part;
  throw new InputError(
    `There is no sheet ${shown(wanted)}; ${names.some(Boolean) ? `the sheets are ${listed(names)}` : "the file has no sheets"}.`,
  );
}

function fieldWithPoints({ parts, whole }: Geometry): Part {
  const likely = LIKELY_FIELDS.map((field) => parts.filter(({ name }) => name === field)).find(
    (found) => found.length > 0,
  );
  if (whole && likely?.length === 1) return likely[0];
  const [first, second] = parts.map(({ name, line }) => (name ? shown(name) : `the list on line ${line}`));
  throw new LineError(parts[1].line, `both ${first} and ${second} could be the points; select just one of them.`);
}

/** Sheets whose names or formats say where the coordinates are count before those that merely have numbers. */
function layerWithPoints(parts: readonly Part[], options: PointOptions): Part {
  const readable = parts.filter(({ table }) => {
    try {
      return sampleOf(locateIn(table, options).table.rows).some(({ fault }) => !fault);
    } catch (error) {
      if (error instanceof InputError) return error instanceof ColumnsError && !(error instanceof NotPointsError);
      throw error;
    }
  });
  const isNamed = ({ table }: Part): boolean =>
    table.coordinates !== undefined ||
    namesCoordinates(table.names ?? []) ||
    (withPairs(withAngles(table)).table.pairs ?? []).length > 0 ||
    sampleOf(table.rows, 1).some(({ cells }) => cells.some(isGeometryCell));
  const found = readable.some(isNamed) ? readable.filter(isNamed) : readable;
  if (found.length === 1) return found[0];
  if (found.length > 1) throw new SheetError(found.map(({ name }) => name));
  throw new InputError(
    parts.length > 0 ? `None of ${listed(parts.map(({ name }) => name))} has points.` : "There are no points.",
  );
}

/** Several lists, as `red = […]` and `blue = […]`, as one table whose last column says which list a row is from. */
function groupedTable(parts: readonly Part[]): Table | undefined {
  const [{ table: first }] = parts;
  const paths = parts.length === 1 && first.width === 0 ? sampleOf(first.rows, 5) : [];
  const lists = paths.length > 0 && paths.every(({ shape }) => shape?.kind === "path") ? paths.map(pathPart) : parts;
  if (lists.length < 2 || lists.length > 4) return undefined;
  const [{ table }] = lists;
  const other = lists.find(
    (list) => list.table.width !== table.width || String(list.table.names) !== String(table.names),
  );
  if (other)
    throw new LineError(other.line, `${shown(other.name)} does not have the same columns as ${shown(lists[0].name)}.`);
  const distinct = new Set(lists.map(({ name }) => name)).size === lists.length;
  const rows = repeatable(function* (): Generator<Row> {
    for (const [i, list] of lists.entries()) {
      const group = (distinct && list.name) || String(i + 1);
      for (const row of list.table.rows) yield { ...row, cells: [...row.cells, group] };
    }
  });
  const names = [...Array.from({ length: table.width }, (_, i) => table.names?.[i] ?? `column ${i + 1}`), "list"];
  return {
    ...table,
    names,
    width: table.width + 1,
    rows,
    notes: [...new Set(lists.flatMap((list) => list.table.notes))],
  };
}

function pathPart({ shape, line }: Row): Part {
  const { rings: [values] = [[]], dimension: width = 2 } = shape ?? {};
  const rows = Array.from({ length: values.length / width }, (_, i) => ({
    cells: values.slice(i * width, (i + 1) * width),
    line,
  }));
  return { name: "", line, table: { names: undefined, width, rows, notes: [] } };
}
