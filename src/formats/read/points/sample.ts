// What the first rows of a table show about its columns.
import type { TableCell, Row, Table } from "../model/geometry";
import { bareName, isIndexName } from "../text/names";
import { isMissing, isNumeric, parseNumber } from "../text/numbers";

/** A cell's value before the decimal mark is known. Of "1,234" as two numbers, this is the smaller. */
export function valueOf(cell: TableCell | undefined = ""): number {
  const values = [parseNumber(cell, "point"), parseNumber(cell, "comma")].filter((value) => !Number.isNaN(value));
  return values.sort((a, b) => Math.abs(a) - Math.abs(b)).at(0) ?? NaN;
}

export class Sample {
  /** The names of the source's own columns. Any further columns were made from those. */
  readonly names: readonly string[];
  /** The rows that have no known fault. */
  readonly rows: readonly Row[];
  /** The columns that are not the weights or the labels. */
  readonly free: readonly number[];
  /** Those of them that hold numbers. A third is enough, so that bad values cannot move the choice to another column. */
  readonly numeric: readonly number[];
  /** Those of these that are not named as an index. */
  readonly measured: readonly number[];

  constructor(
    readonly table: Table,
    readonly allRows: readonly Row[],
    readonly ownWidth: number,
    taken: readonly number[],
  ) {
    this.names = table.names?.slice(0, ownWidth) ?? [];
    this.rows = allRows.filter(({ fault }) => !fault);
    this.free = Array.from({ length: table.width }, (_, column) => column).filter((column) => !taken.includes(column));
    this.numeric = this.free.filter((column) => {
      const cells = this.cellsIn(column);
      return cells.length > 0 && 3 * cells.filter(isNumeric).length >= cells.length;
    });
    this.measured = this.numeric.filter((column) => !this.isIndex(column));
  }

  nameOf(column: number): string {
    return this.names.at(column) ?? "";
  }

  /** Without those that are missing. */
  cellsIn(column: number): TableCell[] {
    return this.rows.map(({ cells }) => cells[column] ?? "").filter((cell) => !isMissing(cell));
  }

  isWithin(column: number, limit: number): boolean {
    return this.cellsIn(column).every((cell) => !(Math.abs(valueOf(cell)) > limit));
  }

  /** Whether the first column goes 0, 1, 2, … or 1, 2, 3, …, though its name does not say that it is an index. */
  get countsRows(): boolean {
    const { rows } = this;
    const start = valueOf(rows.at(0)?.cells[0]);
    if (!this.measured.includes(0) || rows.length < 3 || (start !== 0 && start !== 1)) return false;
    return rows.every(({ cells }, row) => valueOf(cells[0]) === start + row);
  }

  private isIndex(column: number): boolean {
    const name = this.nameOf(column);
    if (name === "") return column === 0 && this.names.some(Boolean);
    return isIndexName(name) || (this.numeric.length > 2 && /^(?:name|label)$/.test(bareName(name)));
  }
}
