// Finds the header among the first rows of a table, and the row where the data begins.
import { commonest } from "../model/geometry";
import { isGeometryCell } from "../shapes/cells";
import { parseAngle } from "../text/angles";
import { namesCoordinates } from "../text/names";
import { isMissing, isNumeric } from "../text/numbers";
import { splitPair } from "../text/pairs";
import type { TextRow } from "./dialects";

/** One of the first rows, with its cells as trimmed text. */
export interface SampleRow extends TextRow {
  readonly cells: readonly string[];
}

export const COMMENT = /^\s*(?:#(?!N\/A|[A-Z/0]+[!?])|\/\/|%)/;
const UNIT =
  /^(?:[([].*[)\]]|[kcm]?m|ft|px|°|deg(?:rees?)?(?:_\w+)?|met(?:er|re)s?|(?:f|i|float|int)\d\d|<?(?:dbl|int|double)>?)$/i;

export const isComment = ({ cells, quoted }: TextRow): boolean => !quoted && COMMENT.test(String(cells[0]));

/** How many numbers a cell holds. A line with no delimiter is not a cell, so "1,2" is a pair only beside another. */
export function numbersIn(cell: string, { cells, quoted }: TextRow): number {
  if (isNumeric(cell) || parseAngle(cell)) return 1;
  const pair = splitPair(cell);
  return isGeometryCell(cell) || (pair && (pair.form !== "bare" || cells.length > 1 || quoted)) ? 2 : 0;
}

export const numberCount = (row: SampleRow): number => row.cells.reduce((sum, cell) => sum + numbersIn(cell, row), 0);
export const holdsPoint = (row: SampleRow): boolean => !isComment(row) && numberCount(row) >= 2;
export const widthOf = (rows: readonly SampleRow[]): number | undefined =>
  commonest(rows.map(({ cells }) => cells.length));

/** `1/2`, `sqrt(3)` and `2*pi` are numbers gone wrong, and not names. */
const isFormula = (cell: string): boolean =>
  /^[-+−]?[(.]?\d[^\p{L}]*$|^\d.*[*/^]|[*/^] ?\d+$|^-?[\w.]+\([-\d.]+\)$/u.test(cell);

export interface Start {
  readonly header: readonly string[] | undefined;
  /** The index of the first row that is data, good or bad. A bad first row must not pass for a title. */
  readonly start: number;
}

export function findStart(rows: readonly SampleRow[], width: number): Start {
  const firstGood = rows.findIndex((row) => row.cells.length === width && holdsPoint(row));
  const above = firstGood < 0 ? rows : rows.slice(0, firstGood);
  const named = namedHeader(rows, above.length, width);
  if (named) return named;

  const holdsText = (column: number): boolean =>
    firstGood >= 0 && numbersIn(rows[firstGood].cells[column], rows[firstGood]) === 0;
  const isData = (row: SampleRow): boolean => {
    const { cells } = row;
    if (isComment(row)) return false;
    if (cells.length === width)
      return (
        numberCount(row) > 0 || cells.every((cell, column) => isMissing(cell) || isFormula(cell) || holdsText(column))
      );
    // A title may have a year or a count in it, but two numbers side by side, or with fractions, may be a point.
    const words = cells
      .join(" ")
      .split(/[\s,;|()[\]{}"]+/)
      .filter(Boolean);
    const isNumber = (word: string): boolean => isNumeric(word) || isFormula(word);
    return (
      words.every((word) => isNumber(word) || isMissing(word)) ||
      words.some((word, i) => i > 0 && isNumeric(word) && isNumeric(words[i - 1])) ||
      (words.filter(isNumeric).length > 1 &&
        (isNumeric(words[0]) || words.some((word) => isNumeric(word) && /\.\d/.test(word))))
    );
  };
  // Any title is passed over if a header of words follows it.
  const last = above.at(-1);
  const isWords =
    last?.cells.length === width &&
    !isComment(last) &&
    last.cells.every((cell) => !isNumeric(cell) && !isMissing(cell) && !isFormula(cell));
  const titled = above.length > 1 && isWords && above.every(({ cells }) => !isNumeric(cells[0]));
  const start = titled && firstGood >= 0 ? firstGood : rows.findIndex(isData);
  if (start < 0) return { header: undefined, start: rows.length };

  // pandas numbers its columns.
  const first = rows[start].cells;
  const numbered = first.filter(Boolean);
  if (
    width > 2 &&
    numbered.length === width - 1 &&
    numbered.every((cell, i) => cell === String(i)) &&
    first.at(-1) !== ""
  )
    return { header: ["", ...numbered], start: start + 1 };
  const previous = start > 0 ? rows[start - 1] : undefined;
  if (!previous || isComment(previous) || previous.cells.join("").endsWith("=")) return { header: undefined, start };
  const { cells, indented, quoted } = previous;
  const fits =
    cells.length === width ||
    (cells.length === width - 1 &&
      (indented === true || quoted === true) &&
      (cells.length > 1 || (indented === true && first[0] === "0")));
  // A title fills only the first cell of its row.
  const filled = cells.length === 1 || cells.slice(1).some(Boolean);
  return { header: fits && filled ? cells : undefined, start };
}

/** The last row above the points whose names say which columns hold them. */
function namedHeader(rows: readonly SampleRow[], end: number, width: number): Start | undefined {
  for (let i = end - 1; i >= 0; i--) {
    const { cells } = rows[i];
    const commented = isComment(rows[i]);
    // NumPy writes its header as a comment.
    const words = commented && cells.length > width ? cells.slice(1) : cells;
    // Between spaces, a unit comes apart from its name.
    const bare = words.length > width ? words.filter((cell) => !/^[([].*[)\]]$/.test(cell)) : words;
    // R numbers the columns of a matrix.
    if (cells.every((cell, column) => cell === `[,${column + 1}]`)) return { header: cells, start: i + 1 };
    if (!namesCoordinates(bare) || (commented && bare.length !== width)) continue;
    const isSentence = bare.length < width - 1 && bare.some((cell) => cell.split(" ").length > 2);
    if (isSentence || bare.filter(Boolean).length > 2 * width) continue;
    const next = rows.at(i + 1);
    const units = next?.cells.some((cell) => UNIT.test(cell)) && numberCount(next) === 0;
    return {
      // A name over three columns, with "deg, min, sec" under it, leaves two of them to be named by their units.
      header: bare.map((cell, column) =>
        column === 0
          ? cell.replace(/^(?:#|\/\/|%)\s*(?=\S)/, "")
          : cell || (units ? (next?.cells.at(column) ?? "") : ""),
      ),
      start: i + (units ? 2 : 1),
    };
  }
  return undefined;
}
