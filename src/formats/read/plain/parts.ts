// A part of some geometry as plain lists, which is how the library is given claims and shapes.
import { shown } from "../../../geometry/errors";
import { LineError } from "../model/faults";
import { type TableCell, type Row, sampleOf, type Shape, single, type Table } from "../model/geometry";
import { type Located, locatePoints, type PointOptions } from "../points";
import { findDecimalMark } from "../points/decimal-mark";
import { ColumnsError } from "../points/questions";
import { figuresIn, isGeometryCell } from "../shapes/cells";
import { bareName, namedPairs } from "../text/names";
import { type DecimalMark, isMissing, parseNumber } from "../text/numbers";
import { listColumns } from "./number-lists";
import { type Corner, type Likelihood, isPlanarPoint, runsOf } from "./runs";

export interface PlainOptions extends PointOptions {
  readonly shapes?: Likelihood;
  /** Set when --columns is about this source. It is otherwise about the sites, and must not be suggested. */
  readonly takesColumns?: boolean | undefined;
}

export interface PlainList {
  readonly items: unknown[];
  /** The line of each item. */
  readonly lines: number[];
}

export function plainList(table: Table, options: PlainOptions): PlainList {
  const [items, lines]: [unknown[], number[]] = [[], []];
  const corners: Corner[] = [];
  const sample = sampleOf(table.rows);
  const { rows, itemsOf } = converterFor(table, sample, options);
  for (const row of rows) {
    // Where points are wanted a line or a polygon is a harmless fault, and so is a site with no cell.
    if (row.fault && !row.fault.harmless) throw new LineError(row.line, `${row.fault.problem}.`, table.unit);
    for (const item of row.fault && !row.shape ? [null] : itemsOf(row)) {
      items.push(item);
      lines.push(row.line);
      if (corners.length === items.length - 1 && isPlanarPoint(item)) corners.push({ item, row });
    }
  }
  const runs = corners.length === items.length ? runsOf(table, corners, options.shapes) : undefined;
  if (!runs) return { items, lines };
  return { items: runs.map((run) => run.map(({ item }) => item)), lines: runs.map(([{ row }]) => row.line) };
}

interface Converter {
  readonly rows: Iterable<Row>;
  readonly itemsOf: (row: Row) => unknown[];
}

function converterFor(table: Table, sample: readonly Row[], options: PlainOptions): Converter {
  const { rows, names = [] } = table;
  const column = options.columns
    ? -1
    : (sample.find(({ cells }) => cells.some(isGeometryCell))?.cells.findIndex(isGeometryCell) ?? -1);
  if (column >= 0 || table.coordinates !== undefined || sample.some(({ shape }) => shape))
    return { rows, itemsOf: (row) => featuresOf(table, row, column) };

  // x1, y1, x2, y2 are a segment, and three such pairs a triangle.
  const ends = options.columns ? [] : [...namedPairs(names), ...(table.pairs ?? [])].map(({ columns }) => columns);
  const isSegments =
    ends.length > 1 &&
    ends.every(([x]) => /(?:\d|^[a-c]|^[pv]\w?|start|end|from|to|source|target)/i.test(names[x] ?? "1"));
  if (isSegments) {
    const mark = options.decimal ?? findDecimalMark(table, ends.flat()).mark;
    return { rows, itemsOf: (row) => [ends.map((pair) => pair.map((i) => numberAt(row, i, mark)))] };
  }
  const columnsOf =
    options.columns || ends.length > 0 ? undefined : listColumns(table, sample, options.shapes === "certain");
  if (columnsOf) {
    const numbersOf = (row: Row): number[] => columnsOf(row).map((i) => numberAt(row, i, "point"));
    return { rows, itemsOf: (row) => (table.flat ? numbersOf(row) : [numbersOf(row)]) };
  }
  const { table: located, choice } = pointsIn(table, options);
  const mark = options.decimal ?? findDecimalMark(located, choice.values).mark;
  return {
    rows: located.rows,
    itemsOf(row) {
      if (row.cells.length > located.width)
        throw new LineError(row.line, `${shown(row.cells.join(" "))} is not like the other rows.`, table.unit);
      const [x, y] = choice.values.map((i) => numberAt(row, i, mark));
      return [choice.label === undefined ? { x, y } : { x, y, name: row.cells[choice.label] }];
    },
  };
}

function pointsIn(table: Table, options: PlainOptions): Located {
  try {
    return locatePoints(single("", table), { ...options, sheet: undefined });
  } catch (error) {
    if (!(error instanceof ColumnsError) || options.takesColumns) throw error;
    throw new LineError(
      sampleOf(table.rows, 1).at(0)?.line ?? 1,
      "it is not clear what the columns are. Name those of a corner x and y, those of a segment x1, y1, x2 and y2, or those of a triangle a, b and c.",
      table.unit,
    );
  }
}

/** A missing number is NaN, which can be shown. Anything else that is not a number stops the run. */
function numberAt({ cells, line }: Pick<Row, "cells" | "line">, column: number, mark: DecimalMark): number {
  const cell = cells[column] ?? "";
  const value = parseNumber(cell, mark);
  if (!Number.isNaN(value) || typeof cell === "number") return value;
  if (!isMissing(cell)) throw new LineError(line, `${shown(cell)} is not a number.`);
  return /inf/i.test(cell) ? (cell.includes("-") ? -Infinity : Infinity) : NaN;
}

/** GeoJSON features, with the properties that mean something: a name, and the numbers or the place of a region's sites. */
function featuresOf({ names = [], coordinates = [] }: Table, row: Row, column: number): unknown[] {
  const { cells, line, shape } = row;
  if (shape && names.length === 0 && column < 0)
    return [shape.kind === "line" ? geometryOf(shape) : shape.kind === "path" ? cornersOf(shape)[0] : cornersOf(shape)];
  const property = (...wanted: string[]): TableCell | undefined =>
    cells[names.findIndex((name) => wanted.includes(bareName(name)))];
  const listed = cells.filter((cell, i) => /^sites\.\d+$/.test(names[i] ?? "") && cell !== "");
  const sites = listed.length > 0 ? listed : property("sites");
  const site = [/^site\.[x1]$/, /^site\.[y2]$/].map((axis) => cells[names.findIndex((name) => axis.test(name))]);
  const properties = {
    name: property("name", "label"),
    sites: sites === "" ? undefined : sites,
    site: site.every((cell) => typeof cell === "number") ? site : undefined,
  };
  const at = shape ? undefined : coordinates.map((i) => cells[i]);
  return (column >= 0 ? figuresIn(cells[column] ?? "", line) : [{ shape, at, fault: undefined }]).map((figure) => {
    if (figure.fault && !figure.fault.harmless) throw new LineError(line, `${figure.fault.problem}.`);
    const position = figure.at?.length
      ? [0, 1].map((i) => numberAt({ cells: figure.at ?? [], line }, i, "point"))
      : undefined;
    return {
      type: "Feature",
      properties,
      geometry: figure.shape ? geometryOf(figure.shape) : position && { type: "Point", coordinates: position },
    };
  });
}

function cornersOf({ rings, dimension }: Shape): number[][][] {
  return rings.map((ring) =>
    Array.from({ length: ring.length / dimension }, (_, i) => ring.slice(dimension * i, dimension * (i + 1))),
  );
}

function geometryOf(shape: Shape): object {
  const rings = cornersOf(shape);
  const isLine = shape.kind === "line" || (shape.kind === "path" && rings[0].length === 2);
  return isLine ? { type: "LineString", coordinates: rings[0] } : { type: "Polygon", coordinates: rings };
}
