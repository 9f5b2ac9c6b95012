// Finds the table in a text, by the dialect that splits its first lines best.
import { repeatable, SAMPLE_ROWS } from "../model/geometry";
import { namesCoordinates } from "../text/names";
import { isNumeric } from "../text/numbers";
import { isGeometryCell } from "../shapes/cells";
import { splitPair } from "../text/pairs";
import { Text } from "../text/text";
import { type Body, bodyOf, sampleRows } from "./body";
import { type Dialect, dialectsFor, NAMED_DIALECTS } from "./dialects";
import { COMMENT, holdsPoint, numberCount, numbersIn, type SampleRow, widthOf } from "./header";
import { markOf } from "./printouts";

export interface DelimitedTable extends Body {
  readonly dialect: Dialect;
}

/** What the user has said about a table. */
export interface Layout {
  readonly delimiter?: keyof typeof NAMED_DIALECTS | undefined;
  /** Whether the first row is a header, though it is made of numbers. */
  readonly header?: boolean | undefined;
}

const LONGEST_SAMPLE = 2_000_000;

/** The lines up to where enough with numbers have gone by. Those that a program prints around a table are blanked. */
function sampleLines(source: Text): string[] {
  const lines: string[] = [];
  let [rows, length] = [0, 0];
  for (const { text, line } of source.lines()) {
    lines.push(markOf(text, line) ? "" : text);
    if (/\d/.test(text) && !COMMENT.test(text)) rows++;
    if (
      rows === SAMPLE_ROWS ||
      ((length += text.length + 1) > LONGEST_SAMPLE && (rows > 1 || length > 5 * LONGEST_SAMPLE))
    )
      break;
  }
  return lines;
}

/** How well a dialect fits: by a header that it finds, by the rows that it makes alike, and by how few cells it garbles. */
function fit(rows: readonly SampleRow[], { delimiter }: Dialect): number {
  const body = rows.filter(holdsPoint);
  const width = widthOf(body) ?? 0;
  const alike = body.filter(({ cells }) => cells.length === width);
  if (alike.length === 0) return 0;
  const named = rows.some(
    ({ cells }) =>
      Math.abs(cells.length - width) <= 1 && cells.length > 1 && !cells.some(isNumeric) && namesCoordinates(cells),
  );
  const above = rows.at(rows.indexOf(body[0]) - 1);
  const headed = body[0] !== rows[0] && above?.cells.length === width && numberCount(above) === 0;
  const garbled = alike.flatMap((row) =>
    row.cells.filter((cell) => /\d/.test(cell) && numbersIn(cell, row) === 0),
  ).length;
  const numbers = alike.reduce((sum, row) => sum + numberCount(row), 0);
  // Two numbers are more likely two cells than one, above all between spaces or with no header.
  const paired = alike.some(({ cells }) => cells.some((cell) => splitPair(cell)?.form === "bare"));
  const plainness = !paired ? 1 : !headed || /^ +$/.test(delimiter) ? 0.4 : 0.99;
  // A shape in quotes is one cell, however many numbers another dialect would find by cutting it up.
  const shaped =
    headed && alike.every(({ cells, unclosed }) => !unclosed && cells.length > 1 && cells.some(isGeometryCell));
  return (
    (named ? 2 : 1) *
    (shaped ? 4 : 1) *
    (headed ? 1.25 : 1) *
    plainness *
    (body.length + alike.length) *
    (1 + (numbers + 1) / (numbers + garbled + 1))
  );
}

export function readDelimited(text: Text, { delimiter, header }: Layout = {}): DelimitedTable | undefined {
  const lines = sampleLines(text);
  const start = Text.of(lines.join("\n"));
  const dialects = delimiter
    ? [NAMED_DIALECTS[delimiter]]
    : dialectsFor(lines.filter((line) => line.trim() !== "" && !COMMENT.test(line)));
  const tried = dialects.map((dialect) => {
    const sample = sampleRows(dialect.rows(start));
    return { dialect, sample, score: fit(sample, dialect) };
  });
  const best = tried.reduce((one, other) => (other.score > one.score ? other : one));
  // If no row is good, take the dialect that splits them at all, so that the first can be named as bad.
  const chosen =
    best.score > 0
      ? best
      : tried.find(({ sample }) =>
          sample.some(({ cells }) => cells.length > 1 && (namesCoordinates(cells) || cells.some(isNumeric))),
        );
  if (!chosen) return undefined;
  const { dialect, sample } = chosen;
  const rows = repeatable(() => dialect.rows(text)[Symbol.iterator]());
  return { ...bodyOf({ rows, sample, delimiter: dialect.delimiter }, header), dialect };
}
