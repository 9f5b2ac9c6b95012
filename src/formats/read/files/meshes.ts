// OFF, OBJ and PLY. Each is a record of `vertices`, and of `faces` and `lines` that index them from 0.
import { shown } from "../../../geometry/errors";
import { checkWidth, LineError } from "../model/faults";
import { faultyRow, type Geometry, mapped, type Part, repeatable, type Row, sampleOf } from "../model/geometry";
import type { Text } from "../text/text";
import { section, type WordRow, wordRows, wordTable } from "./sections";
import { refusal } from "./signatures";

function mesh(
  format: string,
  names: readonly string[],
  vertices: Iterable<Row>,
  others: Record<string, Iterable<Row>>,
): Geometry {
  const z = names.indexOf("z");
  const heights = new Set(sampleOf(vertices).map(({ cells }) => Number(cells[z])));
  const notes = z >= 0 && heights.size > 1 ? ["The vertices have different values of z, which is left out."] : [];
  const lists = Object.entries(others).flatMap(([name, rows]): Part[] => {
    const first = sampleOf(rows, 1).at(0);
    return first ? [{ name, line: first.line, table: wordTable(first.cells.length, rows) }] : [];
  });
  return {
    format,
    parts: [{ name: "vertices", line: 1, table: wordTable(names, vertices, notes) }, ...lists],
    whole: "record",
  };
}

const namesFor = (width: number): string[] =>
  Array.from({ length: width }, (_, i) => ["x", "y", "z"].at(i) ?? `value ${i + 1}`);

/** A face is its number of corners, the corners, and perhaps a colour. */
export function faceOf({ cells, line }: WordRow): Row {
  const count = Number(cells[0]);
  return Number.isInteger(count) && count >= 0 && count < cells.length
    ? { cells: cells.slice(1, 1 + count), line }
    : faultyRow(line, `${shown(cells.join(" "))} is not a face`);
}

export function readOff(text: Text, name: string): Geometry | undefined {
  if (!/^\s*(?:#.*\n\s*)*(?:ST)?C?N?OFF\b/.test(text.head.slice(0, 10_000))) return undefined;
  const [mark, next] = sampleOf(wordRows(text), 2) as [WordRow, WordRow?];
  if (mark.cells[1] === "BINARY") throw refusal(name, "a binary OFF file", "save it as text");
  const sizes = mark.cells.length > 1 ? { ...mark, cells: mark.cells.slice(1) } : next;
  if (!sizes || sizes.cells.length < 2 || !sizes.cells.every((cell) => /^\d+$/.test(cell))) return undefined;
  const { line } = sizes;
  const [vertices, faces] = sizes.cells.map(Number);
  const rows = wordRows(text, line);
  const allFaces = section(rows, { skip: vertices, count: faces, noun: "face", line, last: true });
  // A vertex too many or too few would be taken for a face, or a face for a vertex, so the whole file is counted.
  const points = repeatable(function* () {
    yield* section(rows, { count: vertices, noun: "point", line });
    for (const row of mapped(allFaces, faceOf)) if (row.fault) yield row;
  });
  const width = Math.max(2, sampleOf(rows, 1).at(0)?.cells.length ?? 3);
  checkWidth(width, line);
  return mesh("OFF", namesFor(width), points, { faces: mapped(allFaces, faceOf) });
}

const OBJ_STATEMENT = /^(?:v[tnp]?|[flpgos]|mtllib|usemtl)$/;

export function readObj(text: Text): Geometry | undefined {
  if (!/^v[ \t]+\S+[ \t]+\S[^]*^v[ \t]/m.test(text.head)) return undefined;
  const sample = sampleOf(wordRows(text));
  const start = sample.find(({ cells }) => /^[vflp]$/.test(cells[0]));
  if (start?.cells[0] !== "v" || 2 * sample.filter(({ cells }) => OBJ_STATEMENT.test(cells[0])).length <= sample.length)
    return undefined;
  const statements = (wanted: string): Iterable<Row> =>
    repeatable(function* () {
      let count = 0;
      for (const { cells, line } of wordRows(text)) {
        const [keyword, ...rest] = cells;
        if (keyword === "v") count++;
        // "7/1/3" is vertex 7, from 1, with its texture and normal. A negative number counts back from the latest.
        const corner = (word: string): number => (word.startsWith("-") ? count : -1) + Number(word.split("/")[0]);
        if (keyword === wanted) yield { cells: wanted === "v" ? rest : rest.map(corner), line };
        else if (!OBJ_STATEMENT.test(keyword))
          yield faultyRow(line, `${shown(cells.join(" "))} is not a vertex, face or line`);
      }
    });
  const lists = (keyword: string): Iterable<Row> =>
    repeatable(function* () {
      for (const row of statements(keyword)) if (!row.fault) yield row;
    });
  checkWidth(start.cells.length, start.line);
  return mesh("OBJ", namesFor(Math.max(2, start.cells.length - 1)), statements("v"), {
    faces: lists("f"),
    lines: lists("l"),
  });
}

export function readPly(text: Text): Geometry | undefined {
  if (!/^ply\s*\nformat ascii/.test(text.head)) return undefined;
  const header = sampleOf(wordRows(text));
  const end = header.find(({ cells }) => cells[0] === "end_header");
  if (!end) throw new LineError(1, 'the PLY file has no "end_header".');
  const elements = new Map<string, { names: string[]; rows: Iterable<WordRow> }>();
  const declared = header.filter(({ cells, line }) => cells[0] === "element" && line < end.line);
  let skip = 0;
  declared.forEach(({ cells: [, noun, size], line }, i) => {
    const next = declared.at(i + 1) ?? end;
    const properties = header.filter((row) => row.cells[0] === "property" && row.line > line && row.line < next.line);
    const rows = section(wordRows(text, end.line), {
      skip,
      count: Number(size),
      noun: noun === "vertex" ? "point" : noun,
      line,
      last: next === end,
    });
    elements.set(noun, { names: properties.map(({ cells }) => cells[cells.length - 1]), rows });
    skip += Number(size);
  });
  const { names = [], rows = [] } = elements.get("vertex") ?? {};
  return mesh("PLY", names, rows, { faces: mapped(elements.get("face")?.rows ?? [], faceOf) });
}
