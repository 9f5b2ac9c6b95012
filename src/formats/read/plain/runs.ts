// A table may give shapes a corner to a row. Something then says where each shape ends:
//
//   0 0           cell,x,y        (0, 0) -> (4, 0)
//   4 0           a,0,0           (4, 0) -> (0, 3)
//                 a,4,0
//   4 0           b,4,0
//   0 3           b,0,3
//
//   a gap         a column        the line
import { isRing } from "../../../geometry/shapes/lists";
import { cornerOf, NOWHERE } from "../../../geometry/shapes/values";
import type { Row, Table } from "../model/geometry";
import { wordsOf } from "../text/names";

/** A point, and the row that it came from. */
export interface Corner {
  readonly item: unknown;
  readonly row: Row;
}

/** How likely the source is to be several shapes. A claim must be, a drawing may be, and a boundary is often one ring. */
export type Likelihood = "certain" | "possible" | undefined;

const NUMBERED = "(?:id|idx|index|no|number)?";
const POLYGON_NAME = new RegExp(`^(?:poly|polygon|ring)${NUMBERED}$`);
/** These may also say what a point belongs to. */
const PART_NAME = new RegExp(`^(?:cell|triangle|face|segment|edge)${NUMBERED}$`);

/** The corners of each shape, or undefined if they are just points. */
export function runsOf(table: Table, corners: readonly Corner[], likelihood: Likelihood): Corner[][] | undefined {
  const expected = likelihood === "certain";
  if (corners.length < 4) return undefined;
  const cut = (isJoined: (row: Row, before: Row) => boolean): Corner[][] | undefined => {
    const runs: Corner[][] = [];
    for (const [i, corner] of corners.entries()) {
      if (i > 0 && isJoined(corner.row, corners[i - 1].row)) runs[runs.length - 1].push(corner);
      else if (runs.at(-1)?.length === 1) return undefined;
      else runs.push([corner]);
    }
    return runs.length > 1 && runs[runs.length - 1].length > 1 ? runs : undefined;
  };
  if (table.shapeOnEachLine) return cut((row, before) => row.line === before.line);

  const names = table.names?.map((name) => wordsOf(name).join("")) ?? [];
  // R's maps have the columns `group` and `order`.
  const namesShape = (name: string): boolean =>
    POLYGON_NAME.test(name) || (expected && PART_NAME.test(name)) || (name === "group" && names.includes("order"));
  const byColumn = names.flatMap((name, column) => {
    const runs = cut((row, before) => row.cells[column] === before.cells[column]);
    return runs && (areClosed(runs) || namesShape(name)) ? [runs] : [];
  });
  // Where several columns could tell the shapes apart, as a country and a ring of it can, the finest does.
  if (byColumn.length > 0) return byColumn.reduce((one, other) => (other.length > one.length ? other : one));

  const blocks = table.delimiter === undefined ? undefined : cut((row, before) => row.line === before.line + 1);
  if (!blocks || areClosed(blocks)) return blocks;
  // Pairs of whole numbers may be those of sites, and a list of points may have an empty line in it by chance.
  const areWhole = corners.every(({ item }) => cornerOf(item)?.every(Number.isInteger));
  const areAlike = blocks.length > 2 && blocks.every(({ length }) => length === blocks[0].length && length < 4);
  return (areAlike && likelihood !== undefined) || (expected && !areWhole) ? blocks : undefined;
}

export const isPlanarPoint = (item: unknown): boolean =>
  cornerOf(item) !== undefined && !(Array.isArray(item) && item.length > 2);

const areClosed = (runs: readonly Corner[][]): boolean =>
  runs.every((run) => isRing(run.map(({ item }) => cornerOf(item) ?? NOWHERE)));
