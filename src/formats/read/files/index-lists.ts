// What geometry programs print about points that are given elsewhere: Qhull's facets and regions, Triangle's .ele
// files, rhomboidtiling's slices, and plain lines of numbers. Each reader returns undefined for other text.
import { shown } from "../../../geometry/errors";
import { shapeOf } from "../code/paths";
import { LineError } from "../model/faults";
import {
  countOf,
  faultyRow,
  type Geometry,
  mapped,
  type Part,
  repeatable,
  type Row,
  sampleOf,
  single,
} from "../model/geometry";
import { parse } from "../syntax/parse";
import { Text } from "../text/text";
import { faceOf } from "./meshes";
import { section, wordRows, wordTable } from "./sections";

const record = (format: string, parts: readonly Part[]): Geometry => ({ format, parts, whole: "record" });

/** `qvoronoi o` and `qdelaunay o`: the dimension, three counts, the vertices, and then the faces. */
export function readQhullFaces(text: Text): Geometry | undefined {
  const match = /^\s*([23])[ \t]*\n(\d+) (\d+) \d+[ \t]*\n/.exec(text.head);
  if (!match) return undefined;
  const [dimension, count, faceCount] = match.slice(1).map(Number);
  const [, { line }, first] = sampleOf(wordRows(text), 3);
  const rows = wordRows(text, line);
  if (countOf(rows) !== count + faceCount || count === 0 || first.cells.length !== dimension) return undefined;
  const faces = mapped(section(rows, { skip: count, count: faceCount, noun: "face", line }), faceOf);
  // Qhull's first Voronoi vertex stands for infinity.
  const skip = first.cells.every((cell) => cell === "-10.101") ? 1 : 0;
  const vertices = wordTable(
    ["x", "y", "z"].slice(0, dimension),
    section(rows, { skip, count: count - skip, noun: "point", line }),
  );
  const shifted = mapped(faces, (row) => ({ ...row, cells: row.cells.map((cell) => Number(cell) - skip) }));
  return record("Qhull's output", [
    { name: "vertices", line: line + 1, table: vertices },
    { name: skip ? "regions" : "faces", line: line + 1 + count, table: wordTable(3, shifted) },
  ]);
}

/** Under each "Slice 2:", a cell of that order's mosaic on each line. */
export function readSlices(text: Text): Geometry | undefined {
  const TITLE = /^\s*Slice (\d+):\s*$/;
  if (!TITLE.test(text.head.trimStart().split("\n", 1)[0])) return undefined;
  const parts: Part[] = [];
  for (const { text: title, line: start } of text.lines()) {
    const order = TITLE.exec(title)?.[1];
    if (order === undefined) continue;
    const rows = repeatable(function* (): Generator<Row> {
      for (const { text: cell, line } of text.lines()) {
        if (line <= start || cell.trim() === "") continue;
        if (TITLE.test(cell)) return;
        yield cellRow(cell, line);
      }
    });
    parts.push({ name: `slice ${order}`, line: start, table: wordTable(0, rows) });
  }
  return record("rhomboidtiling's slices", parts);
}

function cellRow(cell: string, line: number): Row {
  try {
    const { head } = parse(Text.of(cell));
    const shape = head.length === 1 ? shapeOf(head[0].node) : undefined;
    return shape ? { cells: [], line, shape } : faultyRow(line, `${shown(cell)} is not a cell`);
  } catch (error) {
    throw error instanceof LineError ? new LineError(line, error.message) : error;
  }
}

const withoutFirst = (rows: Iterable<Row>): Iterable<Row> =>
  mapped(rows, ({ cells, line }) => ({ cells: cells.slice(1), line }));

type Numbers = Readonly<{ cells: readonly number[] }>;

/** Qhull's and Triangle's lists of points may be whole numbers too. Their first lines give the count and dimension. */
function isPointList({ cells: head }: Numbers, sample: readonly Numbers[], count: number): boolean {
  const [second = [], third = []] = sample.map(({ cells }) => cells);
  if (head.length === 1)
    return second.length === 1 && second[0] === count - 2 && third.length === head[0] && head[0] > 1;
  const [points, dimension, attributes, markers] = head;
  return (
    head.length === 4 &&
    dimension === 2 &&
    points < count &&
    second.length === 3 + attributes + markers &&
    second.length !== 4
  );
}

/** pandas numbers the columns in a header, and the rows in a column before them. */
function isFrame({ cells: head }: Numbers, sample: readonly Numbers[]): boolean {
  if (sample.length < 2 || !head.every((cell, i) => cell === i)) return false;
  const isIndexed = sample.every(
    ({ cells }, i) => cells.length === head.length + 1 && cells[0] > (i > 0 ? sample[i - 1].cells[0] : -1),
  );
  return isIndexed && (head.length > 2 || (head.length === 2 && sample[0].cells[0] === 0));
}

/** Lines of whole numbers, of any lengths. The first may be their count, as in `qdelaunay i`, or the head of a .ele file. */
export function readIndexLines(text: Text): Geometry | undefined {
  const split = mapped(wordRows(text), ({ cells, line }) => ({
    cells: cells
      .join(" ")
      .split(/[\s,;]+/)
      .filter(Boolean),
    line,
  }));
  let count = 0;
  for (const { cells } of split) if (++count && !cells.every((cell) => /^\d+$/.test(cell))) return undefined;
  if (count === 0) return undefined;
  const all = mapped(split, ({ cells, line }) => ({ cells: cells.map(Number), line }));
  const [head, ...sample] = sampleOf(all);
  if (isPointList(head, sample, count)) return undefined;
  const rest = section(all, { skip: 1, count: count - 1, noun: "row", line: head.line });
  const [promised, corners, attributes] = head.cells;
  if (isFrame(head, sample)) return single("a table", wordTable(head.cells.length, withoutFirst(rest)));
  if (promised !== count - 1 || sample.length === 0)
    return single("lines of numbers", wordTable(head.cells.length, all));

  const numbered = sample.every(
    ({ cells }, i) => cells[0] === sample[0].cells[0] + i && cells.length === 1 + corners + attributes,
  );
  if (head.cells.length === 3 && (corners === 3 || corners === 6) && numbered) {
    const triangles = mapped(rest, ({ cells, line }) => ({ cells: cells.slice(1, 4), line }));
    return record("Triangle's elements", [{ name: "triangles", line: head.line, table: wordTable(3, triangles) }]);
  }
  if (head.cells.length > 1 || sample.some(({ cells }) => cells.length === 1))
    return single("lines of numbers", wordTable(head.cells.length, all));
  // With `Fv`, Qhull also begins each line with its length.
  const sized = sample.length > 2 && sample.every(({ cells }) => cells.length > 3 && cells[0] === cells.length - 1);
  return single("lines of numbers under their count", wordTable(3, sized ? withoutFirst(rest) : rest));
}
