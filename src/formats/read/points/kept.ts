// The columns that are carried along with the points. Numbers stay numbers, and text stays text.
import type { Dataset, KeptValue } from "../../dataset";
import type { Table, TableCell } from "../model/geometry";
import { type DecimalMark, isMissing, parseNumber } from "../text/numbers";
import { columnName } from "./columns";

/** Digits that would not come back as they were written: a leading zero or plus, or more than a double holds. */
const IDENTIFIER = /^\s*(?:\+|-?0\d|-?\d{16,}\s*$)/;
const DIGITS = /^\s*[-−]?[\d.,]+(?:[eE][-+]?\d+)?\s*$/;

/** In a file of text, a column is numbers only if all of it is. Other formats say of each value what it is. */
function typed(cells: readonly TableCell[], isText: boolean, mark: DecimalMark): KeptValue[] {
  const isNumber = (cell: TableCell): boolean =>
    typeof cell === "number" ||
    (isText && DIGITS.test(cell) && !IDENTIFIER.test(cell) && Number.isFinite(parseNumber(cell, mark)));
  const isNumeric = cells.some(isNumber) && cells.every((cell) => isNumber(cell) || isMissing(cell));
  return cells.map((cell) => {
    const value = isNumeric ? parseNumber(cell, mark) : cell;
    return typeof value === "string" || Number.isFinite(value) ? value : null;
  });
}

export class KeptColumns {
  private readonly cells: TableCell[][];

  constructor(
    private readonly table: Table,
    private readonly columns: readonly number[],
  ) {
    this.cells = columns.map(() => []);
  }

  add(row: readonly TableCell[]): void {
    this.columns.forEach((column, i) => {
      const cell = row[column] ?? "";
      this.cells[i].push(typeof cell === "string" && this.table.delimiter !== undefined ? cell.trim() : cell);
    });
  }

  finish(mark: DecimalMark): Pick<Dataset, "kept"> {
    const { table, columns, cells } = this;
    const isText = table.delimiter !== undefined;
    const kept = columns.map((column, i) => ({
      column: columnName(table, column),
      values: typed(cells[i], isText, mark),
    }));
    return kept.length > 0 ? { kept } : {};
  }
}
