// Tables of numbers in which no choice of columns gives the points. They are refused before any column is guessed, and
// so --columns is never suggested for them.
import { shown } from "../../../geometry/errors";
import type { Shape } from "../../dataset";
import { LineError } from "../model/faults";
import { isUnnamed, type Row, type Table, type TableCell } from "../model/geometry";
import { bareName, isLatitude, namesCoordinates } from "../text/names";
import { NotPointsError } from "./questions";
import { valueOf } from "./sample";
import { isMissing, isNumeric } from "../text/numbers";

const POLAR = [/^(?:r|rho|radius|range|distance)$/, /^(?:theta|phi|angle|azimuth|bearing)$/];
const OPERATOR = /^[-+−*/^×·]$/;
/** Two numbers with fractions in one cell, as in "geo:40.71,-74.01"; but not a version, a date or an address. */
const TWO_DECIMALS = /(?<![\d.])\d+\.\d+(?![\d.])\D{1,12}\d+\.\d+(?![\d.])/;

/** Numbers and marks with no word among them, other than a date or a time. */
const isBareNumbers = (cell: TableCell): boolean =>
  /\d/.test(String(cell)) && !/\p{L}|\d[-/.]\d+[-/.]\d|\d:\d\d/u.test(String(cell));

/** `numeric` are the columns of numbers, apart from any index. */
export function refuseOtherLayouts(table: Table, rows: readonly Row[], numeric: readonly number[], shape: Shape): void {
  const first = rows.at(0);
  if (!first) return;
  const refuse = (problem: string): never => {
    throw new LineError(
      first.line,
      `${shown(first.cells.join(table.delimiter ?? ", ").trim())} ${problem}.`,
      table.unit,
    );
  };
  const every = (column: number, test: (cell: TableCell) => boolean): boolean =>
    rows.every(({ cells }) => test(cells[column] ?? ""));
  const columns = Array.from({ length: table.width }, (_, column) => column);
  const unnamed = isUnnamed(table);

  const between = columns.filter((column) => column > numeric[0] && column < numeric[numeric.length - 1]);
  if (
    table.delimiter?.trim() === "" &&
    unnamed &&
    between.some(
      (column) => rows.some(({ cells }) => OPERATOR.test(String(cells[column]))) && !numeric.includes(column),
    )
  )
    refuse("is a formula, and nothing is evaluated here; give just the numbers, in columns");
  const clings = (cell: TableCell): boolean =>
    /^[[({]+[-+]?[\d.]+°?[,;]?$|^[-+]?[\d.]+°?[)\]}]+[,;]?$/.test(String(cell).trim());
  if (unnamed && numeric.length > 0 && first.cells.filter(clings).length > 0 && /^[ ,]+$/.test(table.delimiter ?? ""))
    refuse("has numbers both in brackets and in columns; put one point on each row");
  const hidden = columns.find((column) => every(column, (cell) => typeof cell === "string" && TWO_DECIMALS.test(cell)));
  if (hidden !== undefined && !table.pairs?.length)
    refuse(`seems to have its coordinates in ${shown(String(first.cells[hidden]))}; give them as two plain numbers`);

  // In "1.5,2|-3,4.25" the commas make three cells, and the middle one holds two coordinates.
  const apart = between.find((column) => !numeric.includes(column) && every(column, isBareNumbers));
  if (unnamed && apart !== undefined)
    refuse(`has numbers in ${shown(String(first.cells[apart]))}, between its coordinates; put one point on each row`);

  const names = numeric.map((column) => bareName(table.names?.[column] ?? ""));
  if (shape === "points" && names.length === 2 && POLAR.every((word) => names.some((name) => word.test(name))))
    refuse("is in polar coordinates; give x and y");
  const axesAsRows =
    rows.length <= 4 && namesCoordinates(rows.map(({ cells }) => String(cells[0]))) && numeric.length >= 2;
  const wide = shape === "points" && unnamed && rows.length <= 3 && numeric.length >= Math.max(4, 2 * rows.length - 1);
  if (axesAsRows || wide)
    refuse("seems to be a row for one coordinate, or for several points; put one point on each row");

  if (!unnamed || numeric.length < 4 || numeric.length !== table.width) return;
  const whole = (column: number): boolean =>
    every(column, (cell) => typeof cell === "string" && (column % 2 === 0 ? /^\s*-?\d+$/ : /^\d+\s*$/).test(cell));
  if (
    table.delimiter === "," &&
    numeric.length % 2 === 0 &&
    numeric.every(whole) &&
    !rows.every(({ cells }, row) => Number(cells[0]) === Number(first.cells[0]) + row)
  )
    refuse(
      "may be numbers with decimal commas, or a column for each; add a header, or separate the columns with semicolons",
    );
  if (
    numeric.every((column) => every(column, (cell) => isNumeric(cell) && String(cell).includes(","))) &&
    table.delimiter === " "
  )
    refuse("may be several points, or numbers with decimal commas; put one point on each row, or add a header");
}

/** Three columns x, y and z, all about as far from the origin, are points of a sphere in space and not degrees. */
export function refuseVectors({ names, width, unit }: Table, rows: readonly Row[]): void {
  const columns = names
    ? ["x", "y", "z"].map((axis) => names.map(bareName).indexOf(axis))
    : width === 3
      ? [0, 1, 2]
      : [];
  if (columns.length === 0 || columns.includes(-1) || rows.length < 3 || names?.some(isLatitude)) return;
  const vectors = rows.map(({ cells }) => columns.map((column) => valueOf(cells[column])));
  const lengths = vectors.map((vector) => Math.hypot(...vector));
  const spread = (axis: number): number =>
    Math.max(...vectors.map((v) => v[axis])) - Math.min(...vectors.map((v) => v[axis]));
  const isRound = lengths.every((length) => Math.abs(length - lengths[0]) < lengths[0] / 1000);
  // Degrees within a small area also make vectors of about one length, but they do not spread along every axis.
  if (isRound && (Math.abs(lengths[0] - 1) < 0.001 || [0, 1, 2].every((axis) => spread(axis) > lengths[0] / 10)))
    throw new LineError(
      rows[0].line,
      "these are x, y and z on a sphere in space; give longitudes and latitudes in degrees.",
      unit,
    );
}

/** Where there are no names to go by, one bad row is more likely the trouble than the choice of columns. */
export function refuseUneven(table: Table, rows: readonly Row[], numeric: readonly number[], written: number): void {
  if (table.names?.slice(0, written).some(Boolean)) return;
  const isBad = (cell: TableCell | undefined): boolean => cell === undefined || (!isNumeric(cell) && !isMissing(cell));
  const several = (table.pairs ?? []).length > 1 && written < table.width;
  const row = rows.find(
    ({ cells }) => several || cells.length !== table.width || numeric.some((column) => isBad(cells[column])),
  );
  if (!row) return;
  const text = shown(
    row.cells
      .slice(0, several ? written : undefined)
      .join(table.delimiter ?? ", ")
      .trim(),
  );
  throw new LineError(row.line, `${text} is not ${several ? "one point" : "like the other rows"}.`, table.unit);
}

/** Triples of whole numbers are the triangles of a mesh if many pairs of numbers are in two of them, and none in three. */
export function refuseTriangles({ width, names, unit }: Table, rows: readonly Row[]): void {
  const triples = rows.map(({ cells }) => cells.map(Number).sort((a, b) => a - b));
  if (
    width !== 3 ||
    names ||
    rows.length < 4 ||
    !triples.every(([a, b, c]) => a >= 0 && a < b && b < c && [a, b, c].every(Number.isInteger))
  )
    return;
  const sides = new Map<string, number>();
  for (const side of triples.flatMap(([a, b, c]) => [`${a} ${b}`, `${b} ${c}`, `${a} ${c}`]))
    sides.set(side, (sides.get(side) ?? 0) + 1);
  const counts = [...sides.values()];
  if (Math.max(...counts) === 2 && 2 * counts.filter((count) => count === 2).length > rows.length)
    throw new NotPointsError("triangles, by the numbers of their corners", rows[0].line, unit);
}
