// Lines up records, whose fields have names, as the rows of one table.
import { checkWidth } from "./faults";
import { type TableCell, mapped, type Row, type Table } from "./geometry";

export interface NamedRow extends Row {
  /** The name of each cell. */
  readonly keys: readonly string[];
}

/** Goes through all the records once, because a field counts wherever it first appears. `see` is shown each. */
export function recordTable(records: Iterable<NamedRow>, see?: (record: NamedRow) => void): Table {
  const columns = new Map<string, number>();
  for (const record of records) {
    for (const key of record.keys) if (!columns.has(key)) columns.set(key, columns.size);
    checkWidth(columns.size, record.line);
    see?.(record);
  }
  const names = [...columns.keys()];
  const rows = mapped(records, (record): Row => {
    const { keys, line, shape, fault } = record;
    if (keys.length === names.length && keys.every((key, column) => key === names[column])) return record;
    const cells = new Array<TableCell>(names.length).fill("");
    keys.forEach((key, i) => (cells[columns.get(key) ?? 0] = record.cells[i]));
    return { cells, line, shape, fault };
  });
  return { names, width: names.length, rows, notes: [] };
}
