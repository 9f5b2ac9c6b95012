// A text may say what its columns are away from the points: in a comment, a schema, or another statement.
import { shown } from "../../geometry/errors";
import { type Geometry, isUnnamed, mapped, type Row, sampleOf, type Shape, type Table } from "./model/geometry";
import { isLatitude, namedPairs } from "./text/names";
import { isMissing, isNumeric, parseNumber } from "./text/numbers";

const [LATITUDE, LONGITUDE] = ["lat(?:itude)?s?", "(?:lng|lon|long|longitude)s?"];
/** What a schema has beside each name. */
const SCHEMA_WORD = String.raw`\b(?:f\d*|name|type|label|float\d*|double|number|real)\b|(?:numeric|real)\s+@attribute`;
const inOrder = (first: string, mark: string, second: string): RegExp =>
  new RegExp(String.raw`(?<!\p{L})${first}(?:${SCHEMA_WORD}|${mark}){0,40}?${second}(?!\p{L})`, "iu");
const ANY_MARK = String.raw`[^\p{L}\n]`;

/** `f(i, x, y)` and `image[t, y, x]` say nothing about a list, but SQL's `INTO sites(id, y, x)` does. */
const NOT_ARGUMENTS = String.raw`(?<!(?<!\binto\s[\w.]{0,60})\w[([][\w, ]{0,100})`;

/** Code often has "y, x" for other reasons, as in `y, x = divmod(i, width)`. So only these places count. */
const DECLARING = [
  // A list of column names, or the fields of a named tuple.
  String.raw`\b(?:columns|schema|names|fields|headers?|dtype|namedtuple)\b[^\n]{0,60}["']`,
  String.raw`\binto\s[\w.]{1,60} ?\([\w, ]{0,100}`,
  String.raw`\b(?:struct|class) \w{1,40}\s{0,9}\{\s{0,20}(?:double|float) `,
  String.raw`@attribute `,
  // A comment that says nothing else.
  String.raw`(?:#|//|%) ?(?:(?:columns|format):? )?\(?(?=y, ?x\)?[ \t]*(?:\n|$))`,
].join("|");

/** Calls that take the latitude first, in Mathematica, .NET, Core Location, Leaflet and Folium, if numbers follow. */
const LATITUDE_CALL = String.raw`\b(?:GeoPosition|GeoCoordinate|CLLocation\w{0,20}|(?:L|folium)\.(?:(?:circle)?marker|polyline|polygon))(?=[([{\s]{1,40}-?\d)`;

interface Axes {
  /** The names of the columns, in the order that the reader would not assume. */
  readonly swapped: readonly [string, string];
  readonly called: string;
  readonly statesSwapped: RegExp;
  readonly statesUsual: RegExp;
}

const GEOGRAPHIC: Axes = {
  swapped: ["lat", "lon"],
  called: "latitude",
  statesSwapped: new RegExp(`${inOrder(LATITUDE, ANY_MARK, LONGITUDE).source}|${LATITUDE_CALL}`, "iu"),
  statesUsual: inOrder(LONGITUDE, ANY_MARK, LATITUDE),
};
const PLANAR: Axes = {
  swapped: ["y", "x"],
  called: "y",
  statesSwapped: inOrder(String.raw`\b(?=y\b)(?<=${DECLARING})y`, String.raw`[ ,;:<"'(){}]`, String.raw`\bx\b`),
  statesUsual: inOrder("x", ANY_MARK, "y"),
};

const NAME = String.raw`["'\x60]?\p{L}[\p{L}\d_]{0,40}["'\x60]?`;
/** Three or more names between commas, as in `INSERT INTO shops (id, lat, lon)` and `for name, lat, lon in shops`. */
const NAME_LIST = new RegExp(String.raw`(?<![\p{L}\d_.])(?=${NAME},)${NOT_ARGUMENTS}${NAME}(?:, ?${NAME}){2,}`, "giu");

/**
 * Names the columns of each list that has no names, if the text gives them and the values allow it. With `indices`,
 * whole numbers may be those of sites, which the text's x and y are not about.
 */
export function withStatedOrder(geometry: Geometry, head: string, indices: boolean): Geometry {
  const named = (table: Table): Table | undefined => {
    if (table.bareCorners) return withSwappedCorners(table, head);
    if (!isUnnamed(table) || table.width < 2) return undefined;
    if (indices && wholeRows(table).every(({ cells }) => cells.every((cell) => /^\d+$/.test(String(cell).trim()))))
      return table.width === 2 ? withSwappedPair(table, head, [GEOGRAPHIC]) : undefined;
    // Beside other lists, one with more than two columns may be triangles.
    if (table.width > 2 && geometry.parts.length > 1) return undefined;
    return withListedNames(table, head) ?? withSwappedPair(table, head, [GEOGRAPHIC, PLANAR]);
  };
  return { ...geometry, parts: geometry.parts.map((part) => ({ ...part, table: named(part.table) ?? part.table })) };
}

function withListedNames(table: Table, head: string): Table | undefined {
  const lists = (table.width > 2 ? (head.match(NAME_LIST) ?? []) : [])
    .map((list) => list.replace(/["'`\s]/g, "").split(","))
    .filter((names) => names.length === table.width && namedPairs(names).length === 1);
  const pairs = lists.map((names) => namedPairs(names)[0].columns);
  if (new Set(pairs.map(String)).size !== 1) return undefined;
  const [[names], [[x, y]], rows] = [lists, pairs, wholeRows(table)];
  const numeric = numericColumns(table, rows);
  if (!numeric.includes(x) || !numeric.includes(y)) return undefined;
  if (isLatitude(names[y]) && !areDegrees(rows, y, x)) return undefined;
  const note = `Took the names of the columns from ${shown(names.join(", "))}; --columns chooses others.`;
  return { ...table, names, notes: [...table.notes, note] };
}

function withSwappedPair(table: Table, head: string, among: readonly Axes[]): Table | undefined {
  const axes = among.find(({ statesSwapped }) => statesSwapped.test(head));
  if (!axes) return undefined;
  const rows = wholeRows(table);
  const columns = table.width === 2 ? [0, 1] : numericColumns(table, rows);
  if (columns.length !== 2 || (axes === GEOGRAPHIC && !areDegrees(rows, columns[0], columns[1]))) return undefined;
  const [first, second] = columns.map((column) => column + 1);
  if (axes.statesUsual.test(head)) {
    const note = `The text has its coordinates in both orders, and the first number of each point was read as x; --columns ${second},${first} swaps them.`;
    return { ...table, notes: [...table.notes, note] };
  }
  const names = Array.from({ length: table.width }, (_, column) =>
    columns.includes(column) ? axes.swapped[columns.indexOf(column)] : (table.names?.[column] ?? String(column + 1)),
  );
  const stated = shown(axes.statesSwapped.exec(head)?.[0]);
  const note = `Read ${axes.called} first, since the text has ${stated}; --columns ${first},${second} reads the first number as x.`;
  return { ...table, names, notes: [...table.notes, note] };
}

function withSwappedCorners(table: Table, head: string): Table | undefined {
  const stated = GEOGRAPHIC.statesSwapped.exec(head)?.[0];
  // "lat/lon" often says only that the corners are in degrees.
  if (stated === undefined || stated.includes("/") || GEOGRAPHIC.statesUsual.test(head)) return undefined;
  const shapes = sampleOf(table.rows).flatMap(({ shape }) => shape ?? []);
  const fits = ({ dimension, rings }: Shape): boolean =>
    dimension === 2 && rings.flat().every((value, i) => Math.abs(value) <= (i % 2 === 0 ? 90 : 360));
  if (!shapes.every(fits)) return undefined;
  const swapped = (ring: readonly number[]): number[] => ring.map((_, i) => ring[i ^ 1]);
  const rows = mapped(table.rows, ({ shape, ...row }) => ({
    ...row,
    shape: shape?.dimension === 2 ? { ...shape, rings: shape.rings.map(swapped) } : shape,
  }));
  return { ...table, rows, notes: [`Read each corner latitude first, since the text has ${shown(stated)}.`] };
}

const wholeRows = ({ rows, width }: Table): Row[] => sampleOf(rows).filter(({ cells }) => cells.length === width);

function numericColumns({ width }: Table, rows: readonly Row[]): number[] {
  return [...Array(width).keys()].filter((column) => {
    const cells = rows.map((row) => row.cells[column]).filter((cell) => !isMissing(cell));
    return cells.length > 0 && cells.every(isNumeric);
  });
}

function areDegrees(rows: readonly Row[], latitude: number, longitude: number): boolean {
  const isOver = (limit: number, column: number): boolean =>
    rows.some(({ cells }) => Math.abs(parseNumber(cells[column], "point")) > limit);
  return !isOver(90, latitude) && !isOver(360, longitude);
}
