// Whether a table's decimal mark is a point or a comma.
import { shown } from "../../../geometry/errors";
import { LineError } from "../model/faults";
import { sampleOf, type Table } from "../model/geometry";
import { type DecimalMark, parseNumber } from "../text/numbers";

/** Enough values that can be read in one way only to settle the matter. */
const CONVINCING = 50;

/** "1.5" and "1,5" each show their mark. "1,234" shows neither, and may not be guessed at. */
export function findDecimalMark(table: Table, columns: readonly number[]): { mark: DecimalMark; note: string[] } {
  const votes = { point: 0, comma: 0 };
  let doubt: { cell: string; line: number } | undefined;
  let [whole, parsed] = [0, 0];
  if (table.delimiter === undefined && table.coordinates) return { mark: "point", note: [] };
  for (const { cells, line } of table.rows) {
    for (const column of columns) {
      const cell = cells[column];
      if (typeof cell !== "string" || !/[.,]/.test(cell)) {
        whole++;
        if (typeof cell === "number" && table.unit !== "row") parsed++;
        continue;
      }
      const [point, comma] = [parseNumber(cell, "point"), parseNumber(cell, "comma")].map(
        (value) => !Number.isNaN(value),
      );
      if (point !== comma) votes[point ? "point" : "comma"]++;
      else if (point && (!doubt || (cell.includes(",") && !doubt.cell.includes(","))))
        doubt = { cell: cell.trim(), line };
    }
    // The numbers of code and of binary formats are not text, and show no mark.
    if (votes.point + votes.comma >= CONVINCING || (parsed >= CONVINCING && !doubt)) break;
  }
  if (votes.comma > 0) refusePairs(table, columns);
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

/**
 * Between spaces, "100,10 40,198" may also be two points, as in SVG. A program writes decimals either to a fixed
 * length or without zeros at the end, so a table that does neither is not taken for decimals.
 */
function refusePairs({ names, delimiter, rows }: Table, columns: readonly number[]): void {
  if (names || delimiter !== " ") return;
  const sample = sampleOf(rows);
  const fractions = columns.map((column) =>
    sample.map(({ cells }) => /^-?\d+,(\d+)$/.exec(String(cells[column]))?.[1]),
  );
  if (fractions.flat().includes(undefined) || !fractions.flat().some((digits) => digits?.endsWith("0"))) return;
  if (fractions.every((column) => column.every((digits) => digits?.length === column[0]?.length))) return;
  throw new LineError(
    sample[0].line,
    `${shown(sample[0].cells.join(" "))} may be two points; put one on each line, or use --decimal comma if it is one.`,
  );
}
