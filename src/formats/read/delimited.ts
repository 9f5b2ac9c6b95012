// Finds the table in a text: its dialect, its header, and the line where its rows begin.
import { counted, shown } from "../../geometry/errors";
import { type Dialect, dialectsFor, NAMED_DIALECTS, UNCLOSED_QUOTE } from "./dialects";
import { namesCoordinates } from "./names";
import { isEllipsis, isMissing, isNumeric } from "./numbers";
import { checkWidth, commonest, cutShort, forEachLine, LineError, SAMPLE_ROWS, type Table } from "./table";

export interface DelimitedTable extends Table {
  readonly dialect: Dialect;
  /** The line on which the rows begin. */
  readonly firstLine: number;
}

/** What the user has said about a table. */
export interface Layout {
  readonly delimiter?: keyof typeof NAMED_DIALECTS | undefined;
  /** Whether the first row is a header, though it is made of numbers. */
  readonly header?: boolean | undefined;
}

interface TextRow {
  readonly cells: string[];
  readonly line: number;
}

const COMMENT = /^\s*(?:#(?!N\/A|[A-Z/0]+[!?])|\/\/|%)/;
const RULE = /^[\s:+|=-]*$/;
const UNIT =
  /^(?:[([].*[)\]]|[kcm]?m|ft|px|°|deg(?:rees?)?(?:_\w+)?|met(?:er|re)s?|(?:f|i|float|int)\d\d|<?(?:dbl|int|double)>?)$/i;
const SUMMARY_ROW = /^(?:grand |sub)?(?:totals?|sum|mean|average):?$/i;
const PANDAS_FOOTER = /^\[\d+ rows x \d+ columns\]$/;

const isBlank = (cells: readonly string[]): boolean =>
  cells.every((cell) => cell.trim() === "") ||
  (cells.every((cell) => RULE.test(cell)) && /[-=]{2}/.test(cells.join(" ")));
const isComment = (cells: readonly string[]): boolean => COMMENT.test(cells[0]);
const numbersIn = (cells: readonly string[]): number => cells.filter(isNumeric).length;
const holdsPoint = (cells: readonly string[]): boolean =>
  numbersIn(cells) >= 2 || cells.some((cell) => POINT_CELL.test(cell));

/** A whole point in one cell: `POINT (1 2)`, or `(1, 2)`. */
export const POINT_CELL =
  /^\s*(?:(?:SRID=\d+;)?POINT ?Z?M? ?\(([^\s(),]+) ([^\s(),]+)(?: [^\s(),]+){0,2}\)|[([]([-+.\de]+), ?([-+.\de]+)[)\]])\s*$/i;

/** The text up to where enough lines that are not comments have gone by. */
export function sampleOf(text: string): string {
  let length = 0;
  let rows = 0;
  forEachLine(text, (line) => {
    length += line.length + 1;
    return !/\d/.test(line) || COMMENT.test(line) || ++rows < SAMPLE_ROWS;
  });
  return text.slice(0, length);
}

function sampleRows(sample: string, dialect: Dialect): TextRow[] {
  const rows: TextRow[] = [];
  dialect.forEachRow(sample, (cells, line) => {
    if (!isBlank(cells)) rows.push({ cells: cells.map((cell) => cell.trim()), line });
    return true;
  });
  return rows;
}

/** How well a dialect fits: by a header that it finds, by the rows that it makes alike, and by how few cells it garbles. */
function fit(rows: readonly TextRow[]): number {
  const body = rows.filter(({ cells }) => !isComment(cells) && holdsPoint(cells));
  const width = commonest(body.map(({ cells }) => cells.length)) ?? 0;
  const alike = body.filter(({ cells }) => cells.length === width);
  const header = rows.some(
    ({ cells }) => Math.abs(cells.length - width) <= 1 && cells.length > 1 && namesCoordinates(cells),
  );
  const garbled = alike.flatMap(({ cells }) => cells.filter((cell) => /\d/.test(cell) && !isNumeric(cell))).length;
  const numbers = alike.reduce((sum, { cells }) => sum + numbersIn(cells), 0);
  return alike.length === 0
    ? 0
    : (header ? 2 : 1) * (body.length + alike.length) * (1 + (numbers + 1) / (numbers + garbled + 1));
}

export function readDelimited(
  text: string,
  { delimiter: named, header: forced }: Layout = {},
): DelimitedTable | undefined {
  const sample = sampleOf(text);
  const tried = (named ? [NAMED_DIALECTS[named]] : dialectsFor(sample)).map((dialect) => {
    const rows = sampleRows(sample, dialect);
    return { dialect, rows, score: fit(rows) };
  });
  let { dialect, rows, score } = tried.reduce((best, other) => (other.score > best.score ? other : best));
  if (score === 0) {
    // No row is good. Take the dialect that splits them at all, so that the first can be named as bad.
    const split = tried.find((one) =>
      one.rows.some(({ cells }) => cells.length > 1 && (namesCoordinates(cells) || numbersIn(cells) > 0)),
    );
    if (!split) return undefined;
    ({ dialect, rows, score } = split);
  }
  const body = rows.filter(({ cells }) => !isComment(cells) && (score === 0 ? cells.length > 1 : holdsPoint(cells)));
  const bodyWidth = commonest(body.map(({ cells }) => cells.length)) ?? 2;
  checkWidth(bodyWidth, body[0]?.line ?? 1);
  const startsWithNumber = body.every(({ cells }) => isNumeric(cells[0]));
  let { header, start } = findStart(rows, bodyWidth, text);
  if (forced && !header && start < rows.length) header = rows[start++].cells;
  const wrapped = rows.slice(0, start).find(({ cells }) => cells.at(-1) === "\\");
  if (wrapped)
    throw new LineError(
      wrapped.line,
      "the table was wrapped when it was printed; print fewer columns, or use to_csv().",
    );
  // R and pandas print no name over the index column.
  const indexed =
    header?.length === bodyWidth - 1 &&
    ((dialect.delimiter.trim() === "" && /^\s/.test(sample.split("\n")[rows[start - 1].line - 1])) ||
      body.every(({ cells }, i) => isIndex(cells[0], i)));
  // pandas prints the name of an index on a line of its own.
  if (indexed && rows[start]?.cells.length === 1 && !isNumeric(rows[start].cells[0])) start++;
  const names = indexed && header ? ["", ...header] : header;
  const width = names?.length ?? bodyWidth;
  const firstLine = rows[start]?.line ?? Infinity;
  const titles = rows.slice(0, start).filter(({ cells }) => !isComment(cells)).length - (header ? 1 : 0);

  // In a column of text, "#12" or "%a" is a value.
  const isRemark = (cells: readonly string[]): boolean =>
    isComment(cells) && (startsWithNumber || cells.length !== width || /^\s*(?:\/\/|\W+\s)/.test(cells[0]));
  const notes = titles > 0 && !header ? [`Passed over ${counted(titles, "line")} of text above the first point.`] : [];
  const marked = rows
    .slice(start)
    .find(({ cells }) => !startsWithNumber && isComment(cells) && cells.length === width && holdsPoint(cells));
  if (marked)
    notes.push(
      `Read the row that begins ${shown(marked.cells[0])} as ${isRemark(marked.cells) ? "a comment" : "a point; a comment needs a space after its mark"}.`,
    );
  const [first, ...others] = rows
    .slice(start)
    .map(({ cells }) => cells.filter(isNumeric).some((cell) => /[.,]\d/.test(cell)));
  if (
    !header &&
    !first &&
    others.length > 1 &&
    others.every(Boolean) &&
    /^\D*0\D+1(?:\D+2)?$|\d{4}\D+\d{4}$/.test(rows[start].cells.join(" "))
  ) {
    notes.push(`Read ${shown(rows[start].cells.join(dialect.delimiter))} as a point; if it is a header, use --header.`);
  }

  return {
    names,
    width,
    dialect,
    firstLine,
    delimiter: dialect.delimiter,
    notes,
    forEachRow(visit) {
      dialect.forEachRow(text, (cells, line, fault) => {
        if (fault === UNCLOSED_QUOTE && (line >= firstLine || cells.some((cell) => cell.includes("\n"))))
          throw new LineError(line, `${fault}.`);
        if (line < firstLine) return true;
        if (cells.length === width && isNumeric(cells[0])) return visit(cells, line);
        if (isBlank(cells) || PANDAS_FOOTER.test(cells.join(" ").trim())) return true;
        if (isRemark(cells)) return true;
        if (cells.every((cell, i) => cell.trim() === header?.[i])) return true;
        if (cells.every(isEllipsis)) throw cutShort(line);
        return visit(
          cells,
          line,
          SUMMARY_ROW.test(cells[0].trim()) ? `"${cells[0].trim()}" marks a summary, not a point` : undefined,
        );
      });
    },
  };
}

const isIndex = (cell: string, row: number): boolean => cell === String(row) || cell === String(row + 1);

/** The header, and the index of the first row that is data, good or bad. A bad first row must not pass for a title. */
function findStart(
  rows: readonly TextRow[],
  width: number,
  text: string,
): { header: string[] | undefined; start: number } {
  const fits = (cells: readonly string[]): boolean => cells.length === width || cells.length === width - 1;
  const good = (cells: readonly string[]): boolean => !isComment(cells) && cells.length === width && holdsPoint(cells);
  const firstGood = rows.findIndex(({ cells }) => good(cells));
  const above = firstGood < 0 ? rows : rows.slice(0, firstGood);

  for (let i = above.length - 1; i >= 0; i--) {
    const { cells } = above[i];
    // NumPy writes its header as a comment.
    const words = isComment(cells) && cells.length > width ? cells.slice(1) : cells;
    // Between spaces, a unit comes apart from its name.
    const bare = words.length > width ? words.filter((cell) => !/^[([].*[)\]]$/.test(cell)) : words;
    if (!namesCoordinates(bare) || (isComment(cells) && bare.length !== width)) continue;
    if (!fits(bare) && bare.length < width && bare.some((cell) => cell.split(" ").length > 2)) continue;
    if (bare.length > width && bare.filter(Boolean).length > 2 * width) continue;
    const units = rows[i + 1]?.cells.some((cell) => UNIT.test(cell)) && numbersIn(rows[i + 1].cells) === 0;
    return {
      header: bare.map((cell, column) => (column === 0 ? cell.replace(/^(?:#|\/\/|%)\s*(?=\S)/, "") : cell)),
      start: i + (units ? 2 : 1),
    };
  }

  const isData = ({ cells }: TextRow): boolean =>
    !isComment(cells) &&
    (cells.length === width
      ? numbersIn(cells) > 0 || holdsPoint(cells) || cells.every(isMissing)
      : cells.every((cell) => isNumeric(cell) || isMissing(cell)));
  // A title may have numbers in it, if a header of words follows.
  const isWords = ({ cells }: TextRow): boolean =>
    !isComment(cells) && cells.length === width && cells.every((cell) => !isNumeric(cell) && !isMissing(cell));
  const titled =
    above.length > 1 && isWords(above[above.length - 1]) && above.every(({ cells }) => !isNumeric(cells[0]));
  let start = titled ? firstGood : rows.findIndex(isData);
  if (start < 0) return { header: undefined, start: rows.length };
  const first = rows[start].cells;
  // pandas numbers its columns, and some programs begin with the number of points.
  const numbered = first.filter(Boolean);
  if (
    numbered.length === width - 1 &&
    width > 2 &&
    numbered.every((cell, i) => cell === String(i)) &&
    first.at(-1) !== ""
  ) {
    return { header: ["", ...numbered], start: start + 1 };
  }
  if (first.length === 1 && Number(first[0]) === countDataLines(text) - 1) start++;
  const previous = start > 0 ? rows[start - 1].cells : undefined;
  const isHeader = previous && !isComment(previous) && previous.length === width && previous.filter(Boolean).length > 1;
  return { header: isHeader ? previous : undefined, start };
}

function countDataLines(text: string): number {
  let count = 0;
  forEachLine(text, (line) => {
    if (/\d/.test(line) && !COMMENT.test(line)) count++;
    return true;
  });
  return count;
}
