// The text formats of geometry programs: TSPLIB, Qhull, Triangle, SVG and WKT. Each reader returns undefined for other text.
import { counted, shown } from "../../geometry/errors";
import { POINT_CELL } from "./delimited";
import { spaces } from "./dialects";
import { namedPairs } from "./names";
import { isNumeric } from "./numbers";
import { firstRows, LIMITS, lineCounter, LineError, type RowVisitor, type Table, tableOf } from "./table";

/** The rows of words after a line, without comments. */
function rowsAfter(text: string, after: number): (visit: RowVisitor) => void {
  return (visit) => {
    spaces.forEachRow(text, (words, line) => {
      const comment = words.findIndex((word) => word.startsWith("#"));
      const cells = comment < 0 ? words : words.slice(0, comment);
      return line <= after || cells.length === 0 || visit(cells, line);
    });
  };
}

function countRows(table: Pick<Table, "forEachRow">): number {
  let count = 0;
  table.forEachRow(() => ++count > 0);
  return count;
}

/** A file that says how many points it has must have that many. */
function withCount(table: Table, promised: number, line: number): Table {
  const count = countRows(table);
  if (count !== promised)
    throw new LineError(line, `the file promises ${counted(promised, "point")}, but has ${counted(count, "row")}.`);
  return table;
}

export function readTsplib(text: string): Table | undefined {
  const head = text.slice(0, 100_000);
  const section = /^[ \t]*(?:NODE_COORD|DISPLAY_DATA)_SECTION/m.exec(
    /^[ \t]*(?:NAME|TYPE|DIMENSION|NODE_COORD_SECTION)\b/m.test(head) ? text : "",
  );
  if (!section) return undefined;
  const rows = rowsAfter(text, lineCounter(text)(section.index + 1));
  const forEachRow = (visit: RowVisitor): void => {
    rows((cells, line) => !/^(?:EOF|[A-Z_]+_SECTION)$/.test(String(cells[0])) && visit(cells, line));
  };
  const names = ["node", "x", "y", "z"].slice(
    0,
    /^NODE_COORD_TYPE\W+THREED|^EDGE_WEIGHT_TYPE\W+\w+_3D/m.test(head) ? 4 : 3,
  );
  const notes = /^EDGE_WEIGHT_TYPE\W+GEO/m.test(head)
    ? [
        "These are latitudes and longitudes in degrees and minutes, treated as planar x and y. For distances on the ground, project them first.",
      ]
    : [];
  const table = { names, width: names.length, delimiter: " ", notes, forEachRow };
  const dimension = /^[ \t]*DIMENSION\W+(\d+)/m.exec(head);
  return dimension ? withCount(table, Number(dimension[1]), lineCounter(head)(dimension.index + 1)) : table;
}

/** Qhull gives the dimension, then the count, then the points. */
export function readQhull(text: string): Table | undefined {
  if (!/^\s*[2-4](?: +[a-z#].*)?[ \t]*\n\s*\d+[ \t]*\n/i.test(text.slice(0, 1000))) return undefined;
  const [dimension, count] = firstRows({ forEachRow: rowsAfter(text, 0) }, 2);
  const width = Number(dimension.cells[0]);
  const table = { names: undefined, width, delimiter: " ", notes: [], forEachRow: rowsAfter(text, count.line) };
  return withCount(table, Number(count.cells[0]), count.line);
}

/** Triangle's .node and .poly files begin with the count, the dimension, and the numbers of attributes and markers. */
export function readTriangle(text: string, name: string): Table | undefined {
  if (!/^\s*\d+[ \t]+2[ \t]+\d+[ \t]+[01][ \t]*(?:#.*)?$/m.test(text.slice(0, 10_000))) return undefined;
  const [head, ...first] = firstRows({ forEachRow: rowsAfter(text, 0) }, 4);
  if (head.cells.length !== 4 || !head.cells.every((cell) => /^\d{1,8}$/.test(String(cell))) || first.length === 0)
    return undefined;
  const [count, dimension, attributes, markers] = head.cells.map(Number);
  const width = 3 + attributes + markers;
  if (dimension !== 2 || first[0].cells.length !== width || Number(first[0].cells[0]) > 1) return undefined;
  const rows = rowsAfter(text, head.line);
  // With four columns the first line could be a row like the others. Only the right count says that it is not.
  if (width === 4 && !/\.(?:node|poly)$/i.test(name) && countRows({ forEachRow: rows }) !== count) return undefined;
  const forEachRow = (visit: RowVisitor): void => {
    let seen = 0;
    // The segments of a .poly file follow its points.
    rows((cells, line) => (seen++ < count || cells.length === width) && visit(cells, line));
  };
  const names = [
    "vertex",
    "x",
    "y",
    ...Array.from({ length: attributes }, (_, i) => `attribute ${i + 1}`),
    ...(markers ? ["marker"] : []),
  ];
  return withCount({ names, width, delimiter: " ", notes: [], forEachRow }, count, head.line);
}

/** One line such as `1,2 3,4`, as in SVG. Over several lines, those would be decimal commas. */
export function readPairs(text: string): Table | undefined {
  const words = text.length > LIMITS.lineLength || text.trim().includes("\n") ? [] : text.trim().split(/ +/);
  const line = lineCounter(text)(text.search(/\S/));
  const rows = words.map((word) => ({ cells: word.split(","), line }));
  if (rows.length < 2 || !rows.every(({ cells }) => cells.length === 2 && cells.every(isNumeric))) return undefined;
  return tableOf(rows, {
    names: undefined,
    width: 2,
    notes: [`Read ${shown(words[0])} as x and y; for a decimal comma, use --delimiter space.`],
  });
}

const WKT_START =
  /^\s*(?:SRID=\d+;)?(?:GEOMETRYCOLLECTION|MULTIPOINT|(?:MULTI)?(?:LINESTRING|POLYGON)|POINT ?Z?M? ?(?:EMPTY|\(\s*[^\s,()]+\s+[^\s,()]))/i;

export function readWkt(content: string): Table | undefined {
  // A table whose one column is WKT.
  const header = /^\s*"?(?:wkt|geom\w*)"?[ \t]*(?=\n)/i;
  const text = header.test(content)
    ? content.replace(header, (line) => line.replace(/./g, "")).replaceAll('"', "")
    : content;
  if (!WKT_START.test(text.slice(0, 1000))) return undefined;
  const forEachRow = (visit: RowVisitor): void => {
    const lineAt = lineCounter(text);
    let type = "";
    let depth = 0;
    for (const { 0: token, index } of text.matchAll(/SRID=\d+;|[()]|[^\s(),;][^(),;\n]*/gi)) {
      const cells = token.trim().split(/\s+/);
      const line = lineAt(index + 1);
      if (token === "(" || token === ")") depth += token === "(" ? 1 : -1;
      else if (/^SRID=/i.test(token)) continue;
      else if (/\bEMPTY\b/i.test(token)) {
        if (!visit([], line, `${shown(token.trim())} has no coordinates`)) return;
      } else if (/^(?:MULTI|POINT|LINESTRING|POLYGON|GEOMETRY)/i.test(token)) {
        type = cells[0].toUpperCase();
        if (
          !/POINT|GEOMETRY/.test(type) &&
          !visit([], line, `the geometry is a ${shown(type)}, not a POINT or MULTIPOINT`)
        )
          return;
      } else if (depth === 0) {
        if (!visit([], line, `${shown(token.trim())} is not a geometry`)) return;
      } else if (
        type.includes("POINT") &&
        !visit(cells.length <= 4 && cells.every(isNumeric) ? cells.slice(0, 2) : cells, line)
      )
        return;
    }
    if (depth !== 0)
      throw new LineError(lineAt(text.length - 1), "the brackets do not match, so the text may be cut short.");
  };
  return { names: ["x", "y"], width: 2, coordinates: [0, 1], notes: [], forEachRow };
}

/** Gives a table whose points each fill one cell, as in a GIS export, two more columns with their coordinates. */
export function withPointCells(table: Table): Table {
  const column = firstRows(table, 20)
    .map(({ cells }) => cells.findIndex((cell) => POINT_CELL.test(String(cell))))
    .find((found) => found >= 0);
  if (column === undefined || namedPairs(table.names ?? []).length > 0) return table;
  const names = Array.from({ length: table.width }, (_, i) => table.names?.[i] ?? "");
  const source = names[column] || `column ${column + 1}`;
  return {
    ...table,
    names: [...names, `${source} x`, `${source} y`],
    width: table.width + 2,
    coordinates: [table.width, table.width + 1],
    forEachRow(visit) {
      table.forEachRow((cells, line, fault) => {
        const point = POINT_CELL.exec(String(cells[column]))?.slice(1).filter(Boolean).map(Number);
        return visit(
          [...cells, ...(point ?? [])],
          line,
          point ? fault : `${shown(cells[column] ?? "")} is not a point`,
        );
      });
    },
  };
}
