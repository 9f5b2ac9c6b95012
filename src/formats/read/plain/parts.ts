// A part of some geometry as plain lists, which is how the library is given claims and shapes.
import { shown } from "../../../geometry/errors";
import { LineError } from "../model/faults";
import { isUnnamed, type TableCell, type Row, sampleOf, type Shape, single, type Table } from "../model/geometry";
import { locatePoints, type PointOptions } from "../points";
import { findDecimalMark } from "../points/decimal-mark";
import { figuresIn, isGeometryCell } from "../shapes/cells";
import { bareName, isIndexName, namedPairs } from "../text/names";
import { type DecimalMark, isMissing, isNumeric, parseNumber } from "../text/numbers";
import { type Corner, isPlace, runsOf } from "./runs";

export interface PlainOptions extends PointOptions {
  /** Set when the source must be shapes or lists of site numbers, as a claim must, and not just points. */
  readonly expectsShapes?: boolean | undefined;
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
      if (corners.length === items.length - 1 && isPlace(item)) corners.push({ item, row });
    }
  }
  const runs = corners.length === items.length ? runsOf(table, corners, options.expectsShapes === true) : undefined;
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
  const bare = !options.columns && ends.length === 0 ? bareNumbers(table, sample, options) : undefined;
  if (bare) return bare;
  const { table: located, choice } = locatePoints(single("", table), { ...options, sheet: undefined });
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

/** Rows that are just lists of numbers: those of sites, or coordinates that need no choice of columns. */
function bareNumbers(table: Table, sample: readonly Row[], { expectsShapes }: PlainOptions): Converter | undefined {
  const { rows, names, width } = table;
  const first = expectsShapes ? captionWidth(table, sample) : 0;
  const dataIn = ({ cells }: Row): number[] =>
    [...(names?.length ? names : cells).keys()].filter(
      (i) => i >= first && !(names?.length && (names[i] === "" || isIndexName(names[i]))),
    );
  const every = (test: (cell: TableCell) => boolean): boolean =>
    sample.every((row) => dataIn(row).every((i) => test(row.cells[i])));
  if (!every((cell) => isNumeric(cell) || isMissing(cell))) return undefined;
  // x1 y1 x2 y2 is a segment, and six numbers are a triangle.
  const areCorners = expectsShapes && isUnnamed(table) && [4, 6].includes(width - first);
  if (table.delimiter !== undefined && !areCorners && !every((cell) => Number.isInteger(Number(cell))))
    return undefined;
  const numbersOf = (row: Row): number[] => dataIn(row).map((i) => numberAt(row, i, "point"));
  return { rows, itemsOf: (row) => (table.flat ? numbersOf(row) : [numbersOf(row)]) };
}

/** How many columns stand before three or more numbers only to name the row, as "triangle 7:" and an index do. */
function captionWidth({ rows, width, delimiter }: Table, sample: readonly Row[]): number {
  let first = 0;
  while (first < width && sample.every(({ cells }) => !isNumeric(cells[first] ?? "0"))) first++;
  if (delimiter === undefined || width - first < 3) return 0;
  if (width - first === 3) return first;
  // The numbers of sites may happen to count the rows, but not on past all the other numbers.
  const start = Number(sample[0].cells[first]);
  let [count, greatest] = [0, 0];
  for (const { cells } of rows) {
    if (Number(cells[first]) !== start + count++) return first;
    for (const cell of cells.slice(first + 1)) greatest = Math.max(greatest, Number(cell));
  }
  return start <= 1 && start + count - 1 > greatest + 1 ? first + 1 : first;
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
    return [shape.kind === "path" ? cornersOf(shape)[0] : cornersOf(shape)];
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
