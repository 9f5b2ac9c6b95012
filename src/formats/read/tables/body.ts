// Rows of cells, from lines of text or from a sheet, to a table. Every row is data unless it is known to be something
// else: blank, a comment, a title or header above the data, or a line that a program prints around its tables.
import { counted, shown } from "../../../geometry/errors";
import { checkCount, checkWidth, cutShort, LineError } from "../model/faults";
import { type TableCell, countOf, repeatable, type Row, type Table } from "../model/geometry";
import { namesCoordinates } from "../text/names";
import { isEllipsis, isNumeric } from "../text/numbers";
import { type TextRow, unclosedQuote } from "./dialects";
import { findStart, holdsPoint, isComment, type SampleRow, widthOf } from "./header";
import { markOf } from "./printouts";

export interface Body extends Table {
  /** The line on which the rows begin. */
  readonly firstLine: number;
}

export interface Cells {
  readonly rows: Iterable<TextRow>;
  /** The first of them, from `sampleRows`. */
  readonly sample: readonly SampleRow[];
  readonly delimiter: string | undefined;
}

const isBlank = ({ cells }: TextRow): boolean => cells.every((cell) => typeof cell === "string" && cell.trim() === "");
const textOf = ({ cells }: TextRow, delimiter = " "): string => cells.join(delimiter === "  " ? " " : delimiter);

/** The rows that could be a header or data. */
export function sampleRows(rows: Iterable<TextRow>): SampleRow[] {
  return Array.from(rows)
    .filter((row) => !isBlank(row))
    .map((row) => ({ ...row, cells: row.cells.map((cell) => String(cell).trim()) }));
}

/** With `forced`, the first row is a header even if it is made of numbers. */
export function bodyOf(cells: Cells, forced = false): Body {
  const { sample, delimiter } = cells;
  const good = sample.filter(holdsPoint);
  const body = good.length > 0 ? good : sample.filter((row) => !isComment(row) && row.cells.length > 1);
  const bodyWidth = widthOf(body) ?? 2;
  checkWidth(bodyWidth, body.at(0)?.line ?? 1);
  let { header, start } = findStart(sample, bodyWidth);
  const isAskedFor = forced && sample.at(start)?.cells.length === 2;
  const size = !header && !isAskedFor && givesSize(cells, start) ? sample[start++] : undefined;
  if (forced && !header && start < sample.length) header = sample[start++].cells;

  const indexed = header?.length === bodyWidth - 1 && hasIndex(sample[start - 1], body);
  // pandas prints the name of an index on a line of its own.
  if (indexed && sample.at(start)?.cells.length === 1 && !isNumeric(sample[start].cells[0])) start++;
  const names = indexed && header ? ["", ...header] : header;
  const titles = sample
    .slice(0, start)
    .filter((row) => row !== size && !isComment(row) && !/^\d+$|=$/.test(textOf(row))).length;
  const notes = [
    ...(titles > 0 && !header ? [`Passed over ${counted(titles, "line")} of text above the first point.`] : []),
    ...(size?.cells.length === 2 ? [`Read ${shown(textOf(size))} as the number of points and their dimension.`] : []),
    ...(indexed ? ["The first column has no name, and was taken for an index."] : []),
    ...(header ? [] : numericHeaderNote(sample.slice(start), delimiter)),
  ];
  const layout = {
    header,
    width: names?.length ?? bodyWidth,
    firstLine: sample.at(start)?.line ?? Infinity,
    startsWithNumber: body.every((row) => isNumeric(row.cells[0])),
  };
  const { width, firstLine } = layout;
  return { names, width, firstLine, delimiter, notes, rows: repeatable(() => dataRows(cells, layout, notes)) };
}

/** Some programs begin with the number of points, or with that and their dimension, as in "1000 2". */
function givesSize(cells: Cells, start: number): boolean {
  const [first, others] = [cells.sample.at(start), cells.sample.slice(start + 1)];
  if (!first || !/^\d+(?: 2)?$/.test(textOf(first, cells.delimiter))) return false;
  // Two whole numbers may be a point, unless many points follow that all have fractions.
  const standsOut = others.length >= 20 && others.every((row) => isComment(row) || hasFraction(row));
  return (first.cells.length === 1 || standsOut) && Number(first.cells[0]) === countData(cells, first.line);
}

const hasFraction = ({ cells }: SampleRow): boolean => cells.filter(isNumeric).some((cell) => /[.,]\d/.test(cell));

function countData({ rows }: Cells, after: number): number {
  return countOf(
    repeatable(function* () {
      for (const row of rows) if (row.line > after && !isComment(row) && /\d/.test(textOf(row))) yield row;
    }),
  );
}

/** R and pandas print no name over the index. They indent the header, or quote the index, or count the rows. */
function hasIndex(header: SampleRow, body: readonly SampleRow[]): boolean {
  const counts = body.every(({ cells }, row) => cells[0] === String(row) || cells[0] === String(row + 1));
  return (
    header.indented === true ||
    counts ||
    (header.quoted === true && body.every(({ quoted, cells }) => quoted && !/\./.test(cells[0])))
  );
}

/** A first row such as "0,1" or "2019,2020", over numbers with fractions, may be a header. */
function numericHeaderNote(rows: readonly SampleRow[], delimiter: string | undefined): string[] {
  const [first, ...others] = rows.map(hasFraction);
  const numbers = rows.at(0)?.cells.filter(isNumeric).map(Number) ?? [];
  const counts = numbers.every((value, i) => i === 0 || value === numbers[i - 1] + 1);
  const years = numbers.every((value) => value >= 1800 && value <= 2100);
  if (first || others.length < 2 || !others.every(Boolean) || !(counts || years)) return [];
  return [`Read ${shown(textOf(rows[0], delimiter))} as a point; if it is a header, use --header.`];
}

interface Layout {
  readonly header: readonly string[] | undefined;
  readonly width: number;
  readonly firstLine: number;
  /** Whether the first column is of numbers. */
  readonly startsWithNumber: boolean;
}

function* dataRows({ rows, delimiter }: Cells, layout: Layout, notes: string[]): Generator<Row> {
  const { header, width, firstLine, startsWithNumber } = layout;
  const note = (text: string): void => void (notes.includes(text) || notes.push(text));
  let promised: { rows: number; line: number; before: number } | undefined;
  let [count, exponent, marked, colons] = [0, 0, false, false];
  for (const row of rows) {
    const { cells, line } = row;
    if (row.unclosed && (line >= firstLine || cells.some((cell) => String(cell).includes("\n"))))
      throw unclosedQuote(line);
    const plain =
      line >= firstLine &&
      cells.length === width &&
      /\d$/.test(String(cells[width - 1])) &&
      (startsWithNumber ? isNumeric(cells[0]) : /^[\p{L}\d]/u.test(String(cells[0])) && cells[0] !== header?.[0]);
    // A spreadsheet shows "####" for a number that is too wide for its column.
    const overflows = !plain && startsWithNumber && !/^ +$/.test(delimiter ?? "") && isOverflow(cells, width);
    if (!plain && !overflows) {
      if (isBlank(row)) continue;
      // R's data.table numbers its rows "1:", and prints "---" for those that it leaves out.
      if (count > 0 && colons && textOf(row).trim() === "---") throw cutShort(line, '"---"');
      const mark = markOf(textOf(row, delimiter), line);
      if (mark?.kind === "count") {
        if (line > firstLine) checkCount(count - (promised?.before ?? 0), mark.rows, "point", line);
        promised = { rows: mark.rows, line, before: count };
        if (mark.note) note(mark.note);
      } else if (mark?.kind === "scale") {
        if (line > firstLine || exponent !== 0)
          throw new LineError(line, "a second scale begins another matrix; select just one.");
        exponent = mark.exponent;
        note(`Multiplied every number by ${Number(`1e${exponent}`)}, as the line above them says.`);
      } else if (mark?.kind === "narrowed" && !namesCoordinates(header ?? []))
        throw cutShort(line, shown(textOf(row, delimiter).trim()));
      if (mark || line < firstLine || cells.every((cell, i) => String(cell).trim() === header?.[i])) continue;
      if (cells.some(isEllipsis) && cells.every((cell) => isEllipsis(cell) || String(cell).trim() === ""))
        throw cutShort(line);
      if (isComment(row)) {
        // In a column of text, "#12" or "%a" is a value.
        const couldBeRow = !startsWithNumber && cells.length === width && cells.filter(isNumeric).length >= 2;
        const isRemark = startsWithNumber || cells.length !== width || /^\s*(?:\/\/|\W+\s)/.test(String(cells[0]));
        if (couldBeRow && !marked)
          note(
            `Read the row that begins ${shown(String(cells[0]).trim())} as ${isRemark ? "a comment; quote the name if it is a point" : "a point; a comment needs a space after its mark"}.`,
          );
        marked ||= couldBeRow;
        if (isRemark) continue;
      }
    }
    if (count++ === 0) colons = cells[0] === "1:";
    yield exponent === 0 ? row : { line, cells: cells.map((cell) => scaled(cell, exponent)) };
  }
  if (promised && promised.line < firstLine) checkCount(count, promised.rows, "point", promised.line);
}

const isOverflow = (cells: readonly TableCell[], width: number): boolean =>
  cells.length === width && /^#{3,}$/.test(String(cells[0]).trim()) && cells.some(isNumeric);

/** Shifts the decimal point, so that 1.0750 becomes exactly 1075. */
function scaled(cell: TableCell, exponent: number): TableCell {
  return /^[-+]?[\d.]+$/.test(String(cell))
    ? Number(`${cell}e${exponent}`)
    : isNumeric(cell)
      ? `${cell} × 1e${exponent}`
      : cell;
}
