// The items of a list as the rows of a table. Every item gives a row, if only one that says what is wrong with it.
import { shown } from "../../../geometry/errors";
import { checkWidth } from "../model/faults";
import {
  type TableCell,
  commonest,
  faultyRow,
  mapped,
  type Pair,
  repeatable,
  type Row,
  sampleOf,
  type Shape,
  type Table,
} from "../model/geometry";
import { type NamedRow, recordTable } from "../model/records";
import { figuresIn, isGeometryCell } from "../shapes/cells";
import { broken, absent, type Feature, featureTable, type Figure, NO_PROPERTIES } from "../shapes/features";
import { geoJsonFeatures, isGeoJson, isInDegrees } from "../shapes/geojson";
import { isWkt, wktFigures } from "../shapes/wkt";
import { cellOf, field, type Group, isAbsent, isGroup, type Node, quoted, textOf } from "../syntax/nodes";
import { computes } from "../syntax/vocabulary";
import { namesCoordinates, orderIn } from "../text/names";
import { isFigure, isRecord, isScalar, unwrapped } from "./kinds";
import { hasNamedCorners, isPath, pathRows, shapeOf } from "./paths";

/** Something that should be a row. */
export interface Entry {
  readonly node: Node;
  /** Its name in a dictionary. */
  readonly label?: string | undefined;
  /** The calls and marks around it. All the rows of a list must have the same. */
  readonly setting?: string;
  /** The call that it is given to, if it is a list. */
  readonly holder?: string | undefined;
  /** Why it cannot be a row, if that is known already. */
  readonly problem?: string;
}

const SHAPELY_NOTE = "Shapely prints few digits; for all of them, print the geometry's .wkt.";

/** `names` are those that the source gives apart from the rows. */
export function listTable(given: Iterable<Entry>, names?: readonly string[]): Table {
  const entries = mapped(given, (entry) => {
    const node = unwrapped(entry.node);
    return node === entry.node ? entry : { ...entry, node };
  });
  const sample = sampleOf(entries).flatMap((entry) => (entry.problem === undefined ? [entry] : []));
  const nodes = sample.map(({ node }) => node);
  if (nodes.some((node) => isFigure(node) || (node.kind === "string" && isGeometryCell(node.text)))) {
    const table = featureTable(
      repeatable(() => featuresOf(entries)),
      nodes.some(isGeoJson) && nodes.filter(isGeoJson).every(isInDegrees),
    );
    return nodes.some((node) => isGroup(node) && node.name.startsWith("<"))
      ? { ...table, notes: [SHAPELY_NOTE] }
      : table;
  }
  if (2 * nodes.filter(isPath).length > nodes.filter(isGroup).length)
    return {
      names: [],
      width: 0,
      notes: [],
      rows: repeatable(() => pathRows(entries)),
      bareCorners: !nodes.some(hasNamedCorners),
    };

  const header = names ? undefined : headerIn(nodes.at(0));
  if (header)
    return listTable(
      repeatable(() => after(entries)),
      header,
    );
  return tupleTable(
    entries,
    sample.filter(({ node }) => isGroup(node)),
    names,
  );
}

function* after(entries: Iterable<Entry>): Generator<Entry> {
  let first = true;
  for (const entry of entries) {
    if (!first) yield entry;
    first = false;
  }
}

/** The first row of `[["lat", "lon"], [51, 0]]`. */
function headerIn(node: Node | undefined): string[] | undefined {
  const names = isGroup(node)
    ? node.head.map((item) => (item.node.kind === "string" && item.key === undefined ? item.node.text : ""))
    : [];
  return namesCoordinates(names) ? names : undefined;
}

function* featuresOf(entries: Iterable<Entry>): Generator<Feature> {
  for (const { node, label, problem } of entries) {
    const properties = label === undefined ? NO_PROPERTIES : { keys: ["name"], cells: [label] };
    if (problem === undefined && isGeoJson(node)) yield* geoJsonFeatures(node);
    else
      for (const figure of problem === undefined ? figuresOf(node) : [broken(node.line, problem)])
        yield { figure, properties };
  }
}

function figuresOf(node: Node): Iterable<Figure> {
  if (isWkt(node)) return wktFigures(node);
  if (node.kind === "string") return figuresIn(node.text, node.line);
  return [(isAbsent(node) ? absent : broken)(node.line, `${quoted(node)} is not a point`)];
}

/** How a row is written: `Point(`, or just `(` for any bare brackets, and whether it begins with brackets of its own. */
function styleOf({ node, setting = "" }: Entry): string {
  if (!isGroup(node)) return "";
  const { name, bracket, head } = node;
  const nested = (i: number): string => (i < head.length && !isScalar(head[i].node) ? "(" : " ");
  // `A(1, 2), B(3, 4)` are points by name.
  const opening = /^(?:[A-Z]\d?)?$/.test(name) ? "" : name + bracket;
  return setting + opening + (isRecord(node) ? ":" : nested(0) + nested(1));
}

function tupleTable(entries: Iterable<Entry>, sample: readonly Entry[], given: readonly string[] | undefined): Table {
  const style = commonest(sample.map(styleOf));
  const model = sample.find((entry) => styleOf(entry) === style);
  const pairs = new Map<string, readonly [string, string]>();
  const rowOf = (entry: Entry, found?: typeof pairs): NamedRow => {
    const { node, label, setting = "" } = entry;
    const { line } = node;
    const faulty = (problem: string, harmless = false): NamedRow => ({
      ...faultyRow(line, problem, harmless),
      keys: [],
    });
    if (entry.problem !== undefined) return faulty(entry.problem);
    if (!isGroup(node) || !model || computes(node.name) || node.transposed)
      return faulty(`${quoted(node)} is not a point`, isAbsent(node));
    if (styleOf(entry) !== style) {
      const [odd, usual] = [setting + textOf(node), (model.setting ?? "") + textOf(model.node)].map(shown);
      return faulty(`${odd} is not written like the other points, such as ${usual}`);
    }
    const row: Flattened = { keys: [], cells: [], line, shape: undefined, fault: undefined };
    if (label !== undefined) add(row, field(node, "name") ? "key" : "name", label);
    flatten(node, label === undefined || isRecord(node) ? "" : "value ", row, found);
    return row;
  };
  const rows = mapped(entries, (entry) => rowOf(entry));
  const sampleRows = sample.map((entry) => rowOf(entry, pairs)).filter(({ fault }) => !fault);

  const keyed = isGroup(model?.node) && isRecord(model.node);
  const table = keyed ? recordTable(rows) : positionalTable(rows, sampleRows, model, given);
  const keys = keyed ? (table.names ?? []) : (sampleRows.find(({ cells }) => cells.length === table.width)?.keys ?? []);
  const found = [...pairs].map(([name, [x, y]]): Pair => ({
    name,
    columns: [keys.indexOf(x), keys.indexOf(y)],
    form: "nested",
  }));
  return { ...table, pairs: found.filter(({ columns }) => !columns.includes(-1)) };
}

function positionalTable(
  rows: Iterable<Row>,
  sample: readonly NamedRow[],
  model: Entry | undefined,
  given: readonly string[] | undefined,
): Table {
  const width = given?.length ?? commonest(sample.map(({ cells }) => cells.length)) ?? 2;
  checkWidth(width, sample.at(0)?.line ?? 1);
  const keys = sample.find(({ cells }) => cells.length === width)?.keys ?? [];
  // `LatLng(51, 0)` says which comes first.
  const order = isGroup(model?.node) ? orderIn(model.node.name) : undefined;
  const labelled = model?.label !== undefined;
  const ordered = order && [...(labelled ? ["name"] : []), ...order];
  const names =
    given ??
    (ordered
      ? keys.map((key, i) => ordered.at(i) ?? key)
      : labelled || keys.some((key) => /\p{L}/u.test(key))
        ? keys
        : undefined);
  return { names, width, rows, notes: [] };
}

interface Flattened extends NamedRow {
  readonly keys: string[];
  readonly cells: TableCell[];
  shape: Shape | undefined;
  fault: Row["fault"];
}

function add(row: Flattened, key: string, cell: TableCell): void {
  row.keys.push(key);
  row.cells.push(cell);
}

/** Adds every value in a group, however deep, with a name like `position.x`. `pairs` is told of points within. */
function flatten(group: Group, prefix: string, row: Flattened, pairs?: Map<string, readonly [string, string]>): void {
  const record = isRecord(group);
  let count = 0;
  let separator = "";
  for (const { key, node: written, after } of group.items) {
    checkWidth(row.cells.length, group.line);
    const node = unwrapped(written);
    if (record && key === undefined && after === "," && node.kind === "number" && !node.spaced) {
      // .NET prints {X=1,5, Y=2,25} where the decimal mark is a comma.
      row.cells.push(`${row.cells.pop() ?? ""},${node.text}`);
      continue;
    }
    // "(3 -1, 4)" may be a subtraction.
    const mixed = (after === "," && separator === " ") || (after === " " && separator === ",");
    if (record ? key === undefined || row.keys.includes(prefix + key) : mixed)
      row.fault ??= { problem: `${quoted(group)} is not a point` };
    if (after === "," || after === " ") separator = after;

    const name = prefix + (key ?? String(++count));
    if (isWkt(node) || isScalar(node) || !isGroup(node))
      add(row, name, isWkt(node) ? wktCell(node, row) : cellOf(node));
    else if (isPath(node)) row.shape ??= shapeOf(node);
    else {
      const start = row.keys.length;
      flatten(node, `${name}.`, row, pairs);
      const values = row.cells.slice(start);
      if (pairs && !isRecord(node) && values.length === 2 && values.every((cell) => typeof cell === "number"))
        pairs.set(orderIn(node.name) ? node.name : name, [row.keys[start], row.keys[start + 1]]);
    }
  }
}

/** A point goes back to being the text of a cell, as in a table. Another shape becomes the row's. */
function wktCell(node: Node, row: Flattened): TableCell {
  const [{ at, shape }, ...more] = wktFigures(node);
  row.shape ??= shape;
  return at && more.length === 0 ? `POINT (${at.join(" ")})` : textOf(node);
}
