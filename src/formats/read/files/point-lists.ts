// The point files of TSPLIB, Qhull, Triangle, LAMMPS and SVG. Each reader returns undefined for other text.
import { shown } from "../../../geometry/errors";
import { checkWidth, LineError } from "../model/faults";
import { countOf, mapped, repeatable, type Row, sampleOf, type Table } from "../model/geometry";
import { isNumeric, parseNumber } from "../text/numbers";
import { lineCounter, type Text } from "../text/text";
import { section, type WordRow, wordRows, wordTable } from "./sections";

function findRow(rows: Iterable<WordRow>, test: (text: string) => boolean): WordRow | undefined {
  for (const row of rows) if (test(row.cells.join(" "))) return row;
  return undefined;
}

const GEO_NOTE =
  "These are latitudes and longitudes in degrees and minutes, treated as planar x and y. For distances on the ground, project them first.";

export function readTsplib(text: Text): Table | undefined {
  const { head } = text;
  if (!/^[ \t]*(?:(?:NAME|TYPE|DIMENSION)[ \t]*:|NODE_COORD_SECTION)/m.test(head.slice(0, 2000))) return undefined;
  const start = findRow(wordRows(text), (row) => /^(?:NODE_COORD|DISPLAY_DATA)_SECTION/.test(row));
  if (!start) return undefined;
  const rows = repeatable(function* () {
    for (const row of wordRows(text, start.line)) {
      if (/^(?:EOF|[A-Z_]+_SECTION)$/.test(row.cells[0])) return;
      yield row;
    }
  });
  const dimension = /^[ \t]*DIMENSION\W+(\d+)/m.exec(head);
  return wordTable(
    ["node", "x", "y", ...(/^NODE_COORD_TYPE\W+THREED|^EDGE_WEIGHT_TYPE\W+\w+_3D/m.test(head) ? ["z"] : [])],
    dimension
      ? section(rows, {
          count: Number(dimension[1]),
          noun: "point",
          line: lineCounter(head)(dimension.index + 1),
          last: true,
        })
      : rows,
    /^EDGE_WEIGHT_TYPE\W+GEO/m.test(head) ? [GEO_NOTE] : [],
  );
}

/** Qhull gives the dimension and the count, in either order, and then the points. */
export function readQhull(text: Text): Table | undefined {
  if (!/^\s*\d+(?: +[a-z#].*)?[ \t]*\n\s*\d+[ \t]*\n/i.test(text.head.slice(0, 1000))) return undefined;
  const [first, second, point] = sampleOf(wordRows(text), 3) as [WordRow, WordRow, WordRow?];
  const swapped = Number(second.cells[0]) === point?.cells.length && Number(first.cells[0]) !== point.cells.length;
  const [dimension, count] = swapped ? [second, first] : [first, second];
  const width = Number(dimension.cells[0]);
  if (width < 2 || width > 4 || point?.cells.length === 1) return undefined;
  return wordTable(
    width,
    section(wordRows(text, second.line), {
      count: Number(count.cells[0]),
      noun: "point",
      line: count.line,
      last: true,
    }),
  );
}

/** Triangle's .node and .poly files begin with the count, the dimension, and the numbers of attributes and markers. */
export function readTriangle(text: Text, name: string): Table | undefined {
  if (!/^\s*\d+[ \t]+2[ \t]+\d+[ \t]+[01][ \t]*(?:#.*)?$/m.test(text.head.slice(0, 10_000))) return undefined;
  const [head, first] = sampleOf(wordRows(text), 2) as [WordRow, WordRow?];
  if (head.cells.length !== 4 || !head.cells.every((cell) => /^\d{1,8}$/.test(cell)) || !first) return undefined;
  const [count, dimension, attributes, markers] = head.cells.map(Number);
  const width = 3 + attributes + markers;
  if (dimension !== 2 || first.cells.length !== width || Number(first.cells[0]) > 1) return undefined;
  checkWidth(width, head.line);
  const all = wordRows(text, head.line);
  // With four columns the first line could be a row like the others. Only the right count says that it is not.
  if (width === 4 && !/\.(?:node|poly)$/i.test(name) && countOf(all) !== count) return undefined;
  // The segments of a .poly file follow its points, after a line of two numbers.
  const rows = repeatable(function* () {
    let seen = 0;
    for (const row of all) {
      if (seen++ >= count && row.cells.length <= 2 && row.cells.every((cell) => /^\d+$/.test(cell))) return;
      yield row;
    }
  });
  return wordTable(
    [
      "vertex",
      "x",
      "y",
      ...Array.from({ length: attributes }, (_, i) => `attribute ${i + 1}`),
      ...(markers ? ["marker"] : []),
    ],
    section(rows, { count, noun: "point", line: head.line, last: true }),
  );
}

/** A LAMMPS dump of one time step. Its `xs` and `ys` are shares of the box, and are turned into lengths. */
export function readLammps(text: Text): Table | undefined {
  if (!/^\s*ITEM: (?:TIME|UNITS)/.test(text.head)) return undefined;
  const head = sampleOf(wordRows(text), 30);
  const item = (name: string): number => head.findIndex(({ cells }) => cells.join(" ").startsWith(`ITEM: ${name}`));
  const [number, box, atoms] = ["NUMBER OF ATOMS", "BOX BOUNDS", "ATOMS"].map(item);
  if (number < 0 || box < 0 || atoms < Math.max(number + 2, box + 3))
    throw new LineError(1, "the dump lacks its number of atoms, its box or its atoms.");
  const names = head[atoms].cells.slice(2);
  const suffix = ["", "u", "s", "su"].find((one) => names.includes(`x${one}`) && names.includes(`y${one}`));
  const coordinates = ["x", "y"].map((axis) => names.indexOf(axis + (suffix ?? "")));
  if (suffix === undefined) throw new LineError(head[atoms].line, "the dump has no columns x and y.");
  const oneStep = mapped(wordRows(text, head[atoms].line), (row) => {
    if (row.cells[0] === "ITEM:")
      throw new LineError(row.line, "a second time step begins here; keep just one of them.");
    return row;
  });
  const rows = section(oneStep, {
    count: Number(head[number + 1].cells[0]),
    noun: "atom",
    line: head[number + 1].line,
    last: true,
  });
  if (!suffix.startsWith("s")) return { ...wordTable(names, rows), coordinates };

  if (head[box].cells.includes("xy") || head[box].cells.includes("abc"))
    throw new LineError(
      head[box].line,
      "the coordinates are shares of a tilted box; dump x and y in place of xs and ys.",
    );
  const bounds = [1, 2].map((axis) => head[box + axis].cells.map(Number));
  const inBox = ({ cells, line }: Row): Row => ({
    line,
    cells: cells.map((cell, column) => {
      const [low, high] = bounds[coordinates.indexOf(column)] ?? [];
      const length = low + parseNumber(cell, "point") * (high - low);
      return Number.isNaN(length) ? cell : length;
    }),
  });
  return {
    ...wordTable(names, mapped(rows, inBox), [
      "The dump's coordinates are shares of its box, and were turned into lengths.",
    ]),
    coordinates,
  };
}

/** `1,2 3,4`, as in SVG. Over several lines those would be decimal commas, unless some pair is not a number. */
export function readPairs(text: Text): Table | undefined {
  const lines = text.head
    .trim()
    .split("\n", 20)
    .map((line) => line.trim().split(/ +/, 1000));
  const words = lines.flat().slice(0, text.pageCount > 1 ? -1 : undefined);
  const isPair = (word: string): boolean => word.split(",").length === 2 && word.split(",").every(isNumeric);
  if (lines[0].length < 2 || !words.every(isPair) || (lines.length > 1 && words.every(isNumeric))) return undefined;
  const rows = repeatable(function* (): Generator<Row> {
    for (const { cells, line } of wordRows(text)) for (const word of cells) yield { cells: word.split(","), line };
  });
  return {
    names: undefined,
    width: 2,
    rows,
    notes: [`Read ${shown(words[0])} as x and y; for a decimal comma, use --delimiter space.`],
  };
}
