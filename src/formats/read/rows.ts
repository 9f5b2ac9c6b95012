// Reads the chosen columns of a table as numbers, row by row.
import { counted, grouped, InputError, shown } from "../../geometry/errors";
import type { Dataset } from "../dataset";
import { type Choice, columnName } from "./columns";
import { isLatitude, isLongitude } from "./names";
import { type DecimalMark, isEllipsis, isNumeric, parseNumber } from "./numbers";
import { type Cell, cutShort, LIMITS, LineError, type Table } from "./table";

export interface RowOptions {
  readonly decimal?: DecimalMark | undefined;
  readonly skipInvalid?: boolean | undefined;
  /** Sees every row, with all its cells. */
  readonly onRow?: (cells: readonly Cell[], valid: boolean) => void;
}

const SKIPPED_LINES_SHOWN = 10;
const GEOGRAPHIC_NOTE =
  "Longitude and latitude are treated as planar x and y, so east–west distances count for too much away from the " +
  "equator. For distances on the ground, project the points first (to UTM, for example).";

/** `lineOf` turns a line of the text into the line that its author knows it by. */
export function readRows(table: Table, choice: Choice, options: RowOptions, lineOf: (line: number) => number): Dataset {
  const numeric = choice.weight === undefined ? choice.values : [...choice.values, choice.weight];
  const { mark, note } = options.decimal ? { mark: options.decimal, note: [] } : findDecimalMark(table, numeric);
  const dimension = choice.values.length;
  // With the coordinates first, a row can be longer or shorter than the others without moving them; but
  // between spaces, a short row may lack any of its cells.
  const leading = Math.max(...numeric) < numeric.length;
  const values = new Doubles();
  const weights = new Doubles();
  const lines = new Doubles();
  const labels: string[] = [];
  const skipped: number[] = [];
  const row = new Float64Array(numeric.length);

  const faultIn = (cells: readonly Cell[], line: number): string | undefined => {
    let width = cells.length;
    while (width > table.width && String(cells[width - 1]).trim() === "") width--;
    const harmless =
      leading &&
      width >= numeric.length &&
      (width < table.width ? !/^ +$/.test(table.delimiter ?? "") : !isNumeric(cells[numeric.length]));
    if (width !== table.width && !harmless) {
      const text = shown(cells.join(table.delimiter ?? ", ").trim());
      return `${text} has ${counted(width, "value")} where ${table.width} are expected`;
    }
    for (let i = 0; i < numeric.length; i++) {
      const cell = cells[numeric[i]];
      if (Number.isFinite((row[i] = parseNumber(cell, mark)))) continue;
      if (isEllipsis(cell)) throw cutShort(line);
      const name = table.names?.[numeric[i]] ? shown(table.names[numeric[i]]) : `column ${numeric[i] + 1}`;
      if (String(cell).trim() === "") return `${name} is empty`;
      const because = isNumeric(cell) && Number.isNaN(row[i]) ? `a number with a decimal ${mark}` : "a finite number";
      return `${name} is ${shown(String(cell).trim())}, which is not ${because}`;
    }
    return undefined;
  };

  table.forEachRow((cells, line, known) => {
    const fault = known ?? faultIn(cells, line);
    if (fault && !options.skipInvalid)
      throw new LineError(line, `${fault}; correct it, or leave such rows out with --skip-invalid.`);
    if (lines.length + skipped.length === LIMITS.rows)
      throw new LineError(line, `there are more rows than the limit of ${grouped(LIMITS.rows)}.`);
    options.onRow?.(cells, !fault);
    if (fault) return skipped.push(lineOf(line)) > 0;
    for (let i = 0; i < dimension; i++) values.push(row[i]);
    if (choice.weight !== undefined) weights.push(row[dimension]);
    if (choice.label !== undefined)
      labels.push(
        String(cells[choice.label] ?? "")
          .trim()
          .normalize(),
      );
    lines.push(lineOf(line));
    return true;
  });
  if (lines.length === 0)
    throw new InputError(skipped.length > 0 ? "Every row is invalid, so there are no points." : "There are no points.");

  const columns = choice.values.map((column) => columnName(table, column));
  const geographic = columns.some(isLongitude) && columns.some(isLatitude);
  return {
    columns,
    values: values.toArray(),
    ...(choice.weight !== undefined && {
      weights: { column: columnName(table, choice.weight), values: weights.toArray() },
    }),
    ...(choice.label !== undefined && { labels: { column: columnName(table, choice.label), values: labels } }),
    lines: Int32Array.from(lines.toArray()),
    notes: [...table.notes, ...note, ...skippedNote(skipped), ...(geographic ? [GEOGRAPHIC_NOTE] : [])],
  };
}

function skippedNote(lines: readonly number[]): string[] {
  if (lines.length === 0) return [];
  const more = lines.length > SKIPPED_LINES_SHOWN ? ` and ${grouped(lines.length - SKIPPED_LINES_SHOWN)} more` : "";
  const where = `${lines.length === 1 ? "line" : "lines"} ${lines.slice(0, SKIPPED_LINES_SHOWN).join(", ")}${more}`;
  return [`Left out ${counted(lines.length, "invalid row")}: ${where}.`];
}

/** Enough values that can be read in one way only to settle the matter. */
const CONVINCING = 50;

/** "1.5" and "1,5" each show their mark. "1,234" shows neither, and may not be guessed at. */
export function findDecimalMark(table: Table, columns: readonly number[]): { mark: DecimalMark; note: string[] } {
  const votes = { point: 0, comma: 0 };
  let doubt: { cell: string; line: number } | undefined;
  let whole = 0;
  if (table.delimiter === undefined && table.coordinates) return { mark: "point", note: [] };
  table.forEachRow((cells, line) => {
    for (const column of columns) {
      const cell = cells[column];
      if (typeof cell !== "string" || !/[.,]/.test(cell)) {
        whole++;
        continue;
      }
      const [point, comma] = [parseNumber(cell, "point"), parseNumber(cell, "comma")].map(
        (value) => !Number.isNaN(value),
      );
      if (point !== comma) votes[point ? "point" : "comma"]++;
      else if (point && (!doubt || (cell.includes(",") && !doubt.cell.includes(","))))
        doubt = { cell: cell.trim(), line };
    }
    return votes.point + votes.comma < CONVINCING;
  });
  if (!doubt || votes.point + votes.comma > 0) return { mark: votes.comma > votes.point ? "comma" : "point", note: [] };

  // Semicolons come from the countries of the decimal comma. There, a mark in every value is not a thousands mark.
  const mark = doubt.cell.includes(",") ? "comma" : "point";
  if (mark === "point" && table.delimiter !== ";") return { mark, note: [] };
  if (table.delimiter === ";" && whole === 0) {
    const other = mark === "comma" ? "point" : "comma";
    return {
      mark,
      note: [
        `Read ${shown(doubt.cell)} as ${parseNumber(doubt.cell, mark)}; if the ${mark} groups thousands, use --decimal ${other}.`,
      ],
    };
  }
  const readings = `${parseNumber(doubt.cell, "point")} or ${parseNumber(doubt.cell, "comma")}`;
  throw new LineError(
    doubt.line,
    `${shown(doubt.cell)} could be ${readings}; say which with --decimal point or --decimal comma.`,
  );
}

/** A list of doubles that grows. */
class Doubles {
  length = 0;
  private items = new Float64Array(64);

  push(value: number): void {
    if (this.length === this.items.length) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = value;
  }

  toArray(): Float64Array {
    return this.items.slice(0, this.length);
  }
}
