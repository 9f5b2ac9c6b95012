// Tables whose rows are just lists of numbers: those of sites, or coordinates that need no choice of columns.
import { isUnnamed, type Row, type Table, type TableCell } from "../model/geometry";
import { bareName, isIndexName } from "../text/names";
import { isMissing, isNumeric } from "../text/numbers";

/** The columns that make up the list of each row, or undefined if the rows are not such lists. */
export function listColumns(
  table: Table,
  sample: readonly Row[],
  expectsShapes: boolean,
): ((row: Row) => number[]) | undefined {
  const { names, width } = table;
  const first = expectsShapes ? captionWidth(table, sample) : 0;
  const dataIn = ({ cells }: Row): number[] =>
    [...(names?.length ? names : cells).keys()].filter(
      (i) => i >= first && !(names?.length && (names[i] === "" || isIndexName(names[i]))),
    );
  const every = (test: (cell: TableCell) => boolean): boolean =>
    sample.every((row) => dataIn(row).every((i) => test(row.cells[i])));
  const areWhole = every((cell) => Number.isInteger(Number(cell)));
  const corners = expectsShapes && !areWhole ? triangleColumns(table, sample) : undefined;
  if (corners) return () => corners;
  if (!every((cell) => isNumeric(cell) || isMissing(cell))) return undefined;
  // x1 y1 x2 y2 is a segment, and six numbers are a triangle.
  const areCorners = expectsShapes && isUnnamed(table) && [4, 6].includes(width - first);
  return table.delimiter === undefined || areCorners || areWhole ? dataIn : undefined;
}

/** How many columns stand before three or more numbers only to name the row, as "triangle 7:" and an index do. */
function captionWidth({ rows, width, delimiter }: Table, sample: readonly Row[]): number {
  let first = 0;
  while (first < width && sample.every(({ cells }) => !isNumeric(cells[first] ?? "0"))) first++;
  if (delimiter === undefined || width - first < 3) return 0;
  if (width - first === 3) return first;
  // A column that goes 0, 1, 2, … is an index only if it gets too large to hold the numbers of sites.
  const start = Number(sample[0].cells[first]);
  let [count, greatest] = [0, 0];
  for (const { cells } of rows) {
    if (Number(cells[first]) !== start + count++) return first;
    for (const cell of cells.slice(first + 1)) greatest = Math.max(greatest, Number(cell));
  }
  return start <= 1 && start + count - 1 > greatest + 1 ? first + 1 : first;
}

/** The only three columns of whole numbers whose names are a series: a, b, c, or i, j, k, or v1, v2, v3. */
function triangleColumns({ names = [] }: Table, sample: readonly Row[]): number[] | undefined {
  const bare = names.map(bareName);
  const after = (name: string, steps: number): number =>
    bare.indexOf(name.slice(0, -1) + String.fromCharCode(name.charCodeAt(name.length - 1) + steps));
  const found = bare
    .filter((name) => /^(?:.*_)?[ai]$|[a-z_ ][01]$/.test(name) && after(name, -1) < 0 && after(name, 3) < 0)
    .map((name) => [0, 1, 2].map((steps) => after(name, steps)))
    .filter((columns) => sample.every(({ cells }) => columns.every((i) => /^\s*\d+\s*$/.test(String(cells[i])))));
  return found.length === 1 ? found[0] : undefined;
}
