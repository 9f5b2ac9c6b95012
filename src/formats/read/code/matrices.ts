// Numbers that are not written point by point: one flat list, a matrix, or a list for each coordinate.
import { InputError, shown } from "../../../geometry/errors";
import { checkWidth, LineError } from "../model/faults";
import {
  type TableCell,
  commonest,
  countOf,
  FLAT_NOTE,
  repeatable,
  type Row,
  sampleOf,
  type Table,
} from "../model/geometry";
import { cellOf, type Group, isGroup, type Item, type Node, quoted, textOf } from "../syntax/nodes";
import { isContainer } from "../syntax/vocabulary";
import { isFlat, isRecord, optionOf, sampled, unwrapped, valuesOf } from "./kinds";

const breaksRow = ({ after }: Item): boolean => after === ";" || after === "\n";

/** One group of numbers: MATLAB's `[1 2; 3 4]`, a flat `[1, 2, 3, 4]`, or a single point. */
export function matrixTable(list: Group): Table {
  const items = sampleOf(valuesOf(list), 1000);
  const isColumn = items.slice(1).every(breaksRow);
  // NumPy wraps a long flat list over several lines, each after a space.
  const isMatrix = items.some(breaksRow) && !isColumn && list.rowLength === undefined;
  const perLine = items.filter(({ node }) => node.line === items[0].node.line).length;
  const guessed = !isMatrix && list.rowLength === undefined && items.length > 3;
  const length = list.rowLength ?? (!guessed ? undefined : perLine === 3 ? 3 : 2);
  const rows = repeatable(() => cut(list, (item, count) => (length ? count === length : isMatrix && breaksRow(item))));
  const width = length ?? commonest(sampleOf(rows).map(({ cells }) => cells.length)) ?? 2;
  checkWidth(width, list.line);
  if (list.transposed) return transposedMatrix(rows, list);
  return { names: undefined, width, rows, flat: guessed, notes: guessed && length === 2 ? [FLAT_NOTE] : [] };
}

function* cut(list: Group, startsRow: (item: Item, count: number) => boolean): Generator<Row> {
  let row = { cells: [] as TableCell[], line: list.line };
  let separator = "";
  for (const item of valuesOf(list)) {
    const { key, node, after } = item;
    // In "[1, 2 -3, 4]" a lost comma or a subtraction would shift every later number.
    const mixed = (after === "," && separator === " ") || (after === " " && separator === ",");
    if (key !== undefined || mixed) throw new LineError(node.line, `the list is not understood at ${quoted(node)}.`);
    if (after === "," || after === " ") separator = after;
    if (after === "" || startsRow(item, row.cells.length)) {
      if (row.cells.length > 0) yield row;
      row = { cells: [], line: node.line };
    }
    row.cells.push(cellOf(node));
  }
  yield row;
}

function transposedMatrix(rows: Iterable<Row>, { line }: Group): Table {
  const columns = sampleOf(rows, 5).map(({ cells }, i) => ({
    name: `row ${i + 1}`,
    cells: cells.map((cell) => ({ cell, line })),
  }));
  if (columns.length > 4) throw new LineError(line, "the matrix is transposed, and so has more than four coordinates.");
  return { ...zipped(columns), names: undefined };
}

interface Column {
  readonly name: string;
  readonly cells: Iterable<{ readonly cell: TableCell; readonly line: number; readonly key?: string | undefined }>;
}

/** A list of plain values, however it is wrapped. */
export function flatListIn(node: Node): Group | undefined {
  const list = unwrapped(node);
  return isGroup(list) &&
    isContainer(list.name) &&
    isFlat(list) &&
    list.rowLength === undefined &&
    !/ for /.test(
      list.head
        .slice(0, 1)
        .map((item) => textOf(item.node))
        .join(),
    )
    ? list
    : undefined;
}

export function columnOf(name: string, list: Group): Column {
  const cells = repeatable(function* () {
    for (const { key, node, after } of isRecord(list) ? list.items : valuesOf(list)) {
      if (after === " " && sampled(list).some((item) => item.after === ","))
        throw new LineError(node.line, `the list is not understood at ${quoted(node)}.`);
      yield { cell: cellOf(node), line: node.line, key };
    }
  });
  return { name, cells };
}

/** The first value of each column makes the first row, and so on. */
export function zipped(columns: readonly Column[]): Table {
  const counts = columns.map(({ cells }) => countOf(cells));
  const other = counts.findIndex((count) => count !== counts[0]);
  if (other >= 0)
    throw new InputError(
      `${shown(columns[0].name)} has ${counts[0]} values, but ${shown(columns[other].name)} has ${counts[other]}.`,
    );
  const rows = repeatable(function* (): Generator<Row> {
    const iterators = columns.slice(1).map(({ cells }) => cells[Symbol.iterator]());
    for (const { cell, line, key } of columns[0].cells) {
      const rest = iterators.map((iterator) => iterator.next().value as { cell: TableCell; key?: string });
      // pandas' to_dict() gives each value the name of its row.
      if (rest.some((value) => value.key !== key)) throw new LineError(line, `the columns do not name this row alike.`);
      yield { cells: [cell, ...rest.map((value) => value.cell)], line };
    }
  });
  return { names: columns.map(({ name }) => name), width: columns.length, rows, notes: [] };
}

/** `np.array([xs, ys]).T`, `zip(xs, ys)` and `cbind(xs, ys)`. */
export function transposedTable(list: Group): Table {
  const columns = sampleOf(list.items, 5).map(({ node }, i) => {
    const values = flatListIn(node);
    if (!values || i === 4)
      throw new LineError(node.line, `${quoted(list)} is transposed, and is not a list for each coordinate.`);
    return columnOf(`list ${i + 1}`, values);
  });
  return { ...zipped(columns), names: undefined };
}

/** R's `matrix(c(…), ncol = 2)`, which is filled column by column unless it has `byrow = TRUE`. */
export function rMatrixTable(call: Group): Table | undefined {
  const values = call.name === "matrix" && call.head.length > 1 ? flatListIn(call.head[0].node) : undefined;
  if (values?.name !== "c") return undefined;
  const cells = [...columnOf("", values).cells];
  const positional = call.head.filter((item) => item.key === undefined);
  const [rows, columns] = [/^nr(?:ow)?$/, /^nc(?:ol)?$/].map((key, i) => {
    const size = optionOf(call, key) ?? positional.at(i + 1)?.node;
    return size && (size.kind === "number" ? size.value : NaN);
  });
  const width = columns ?? cells.length / (rows ?? cells.length);
  const height = cells.length / width;
  if (!Number.isInteger(width) || !Number.isInteger(height) || width < 1 || (rows ?? height) !== height)
    throw new LineError(call.line, `${quoted(call)} does not have as many numbers as its size asks for.`);
  const order = optionOf(call, /^byrow$/) ?? positional.at(3)?.node;
  const byRow = order?.kind === "word" && /^T(?:RUE)?$/.test(order.text);
  const placeOf = (i: number): number[] =>
    byRow ? [Math.floor(i / width), i % width] : [i % height, Math.floor(i / height)];
  const lists = Array.from({ length: call.transposed ? height : width }, (_, column) => ({
    name: "",
    cells: cells.filter((_cell, i) => placeOf(i)[call.transposed ? 0 : 1] === column),
  }));
  return { ...zipped(lists), names: undefined };
}
