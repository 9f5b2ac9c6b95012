// Source code, JSON, WKT and logs, to geometry. `find.ts` finds the pieces, and this puts them together: each list is a
// part, and if there is no list, the points that stand by themselves are one.
import { InputError } from "../../../geometry/errors";
import {
  countOf,
  faultyRow,
  type Geometry,
  joined,
  type Part,
  repeatable,
  type Row,
  SAMPLE_ROWS,
  type Table,
} from "../model/geometry";
import { checkCount } from "../model/faults";
import { isGeoJson } from "../shapes/geojson";
import { isTopology, readTopology } from "../shapes/topojson";
import { isWkt } from "../shapes/wkt";
import { quoted } from "../syntax/nodes";
import { parse } from "../syntax/parse";
import { computes, isContainer } from "../syntax/vocabulary";
import { namesCoordinates, orderIn } from "../text/names";
import type { Text } from "../text/text";
import { notEvaluated } from "./account";
import { Finder } from "./find";
import type { ColumnTest, Finding, List, Tuple } from "./findings";
import { isFigure, isLong, isRecord, keysOf, valuesOf } from "./kinds";
import { fieldsTable, tuplesTable } from "./loose";
import { matrixTable } from "./matrices";
import { type Entry, listTable } from "./rows";

/** An arrow, a dash or "to" between two points, or a line that begins with the name of a shape. */
const JOINED = /\d[)\]}>] ?(?:-{1,2}>?|→|=>|to) ?[\w.]{0,30}[([{]|^(?:tri|triangle|edge|segment|polygon|cell|face)\b/im;

/** The first few findings of each kind. */
interface Survey {
  readonly lists: List[];
  readonly tuples: Tuple[];
  /** The keys of the lines of fields that name coordinates. */
  readonly fields: string[][];
  readonly strays: Finding[];
}

/** Undefined if nothing in the text is written as data. */
export function readCode(text: Text, areColumns: ColumnTest): Geometry | undefined {
  const geometry = geometryIn(text, areColumns);
  // Julia and gdb say how many items they print.
  const promise = /^\s*(\d+)-element |\bstd::\w+ of length (\d+)/.exec(text.head.slice(0, 200));
  const table = geometry?.parts.length === 1 ? geometry.parts[0].table : undefined;
  if (promise && table && !table.flat)
    checkCount(countOf(table.rows), Number(promise.slice(1).find(Boolean)), "point", 1);
  return geometry;
}

function geometryIn(text: Text, areColumns: ColumnTest): Geometry | undefined {
  const root = parse(text);
  const first = root.head.at(0)?.node;
  if (first && root.head.length === 1 && isTopology(first)) return readTopology(first);
  const findings = repeatable(() => new Finder(areColumns).inText(root));
  const survey = surveyOf(findings);
  const { tuples, fields } = survey;
  const format = tuples.some(({ node }) => isGeoJson(node))
    ? "GeoJSON"
    : tuples.some(({ node }) => isWkt(node))
      ? "WKT"
      : "code";

  const lists = [...survey.lists, ...tuples.filter((tuple) => isPart(tuple, survey)).map(asList)].sort(
    (a, b) => a.line - b.line,
  );
  if (lists.length > 0) {
    const whole = lists.every(({ setting }) => setting.inRecord) ? "record" : undefined;
    return { format, whole, parts: partsOf(lists, findings).map((part) => withOutsiders(part, findings, survey)) };
  }
  if (fields.length === 0 && tuples.length === 0) return undefined;
  const table = fields.length >= tuples.length ? fieldsTable(findings, fields[0]) : tuplesTable(findings, tuples);
  const name = new Set(tuples.map(({ setting }) => setting.name)).size === 1 ? tuples[0].setting.name : "";
  return { format, parts: [partOf(name, 1, { ...table, shapeOnEachLine: JOINED.test(text.head) })] };
}

function surveyOf(findings: Iterable<Finding>): Survey {
  const survey: Survey = { lists: [], tuples: [], fields: [], strays: [] };
  const keep = <Item>(list: Item[], item: Item): void => void (list.length < SAMPLE_ROWS && list.push(item));
  for (const found of findings) {
    if (found.kind === "list" && found.setting.call) throw notEvaluated(found.setting.call);
    if (found.kind === "list") keep(survey.lists, found);
    else if (found.kind === "tuple") keep(survey.tuples, found);
    else if (found.kind === "stray") keep(survey.strays, found);
    else if (found.kind === "fields" && survey.fields.length < SAMPLE_ROWS && namesCoordinates(keysOf(found.node)))
      survey.fields.push(keysOf(found.node));
  }
  return survey;
}

/** A flat list, a matrix or a geometry is a part by itself if it has a name of its own, or stands alone. */
function isPart({ node, setting: { name, inRecord } }: Tuple, { lists, tuples }: Survey): boolean {
  if (tuples.length === SAMPLE_ROWS) return false;
  if (isFigure(node)) return inRecord || (name !== "" && lists.length > 0);
  if (isRecord(node) || !(isContainer(node.name) || isLong(node))) return false;
  if (tuples.length === 1 && lists.length === 0 && node.head.length > 3) return true;
  return (
    name !== "" &&
    ((inRecord && lists.every(({ setting }) => setting.inRecord)) ||
      isLong(node) ||
      node.head.some(({ after }) => after === ";"))
  );
}

function asList({ node, setting }: Tuple): List {
  if (setting.call ?? computes(node.name)) throw notEvaluated(setting.call ?? node);
  return {
    kind: "list",
    line: node.line,
    setting,
    table: () => (isFigure(node) ? listTable([{ node }]) : matrixTable(node)),
  };
}

/** `latlngs = [[51, 0], …]` says which comes first. */
function partOf(name: string, line: number, table: Table): Part {
  const order = orderIn(name);
  return { name, line, table: order && !table.names && table.width === 2 ? { ...table, names: order } : table };
}

function partsOf(lists: readonly List[], findings: Iterable<Finding>): Part[] {
  const { name } = lists[0].setting;
  // Lists with no names, or many with one name, as when each has a line of its own, are the members of one list.
  if (lists.length > (name === "" ? 1 : 2) && lists.every(({ setting, node }) => setting.name === name && node)) {
    const members = repeatable(function* (): Generator<Entry> {
      for (const found of findings)
        if (found.kind === "list" && found.node) yield { node: found.node, holder: found.setting.holder };
    });
    return [partOf(name, lists[0].line, listTable(members))];
  }
  if (lists.length >= SAMPLE_ROWS)
    throw new InputError("There are too many lists here to tell which is meant; select just one.");
  return lists.map((list) => ({
    ...partOf(list.setting.name, list.line, withAppended(list, findings)),
    enclosed: list.enclosed,
    holder: list.setting.holder,
  }));
}

/** A variable's list, and what later statements append to it. */
function withAppended({ node, setting, table }: List, findings: Iterable<Finding>): Table {
  if (!node || setting.name === "" || setting.inRecord) return table();
  const appended = repeatable(function* (): Generator<Entry> {
    for (const found of findings)
      if (found.kind === "tuple" && found.setting.addedTo === setting.name) yield { node: found.node };
  });
  return listTable(joined<Entry>(valuesOf(node), appended), setting.columns);
}

/** A pair of numbers beside a list may be one more of its points, or the size of a window. So it is a faulty row. */
function withOutsiders(part: Part, findings: Iterable<Finding>, survey: Survey): Part {
  const isOutside = (found: Finding): boolean =>
    found.kind === "stray" ||
    (found.kind === "tuple" &&
      !found.setting.inRecord &&
      found.setting.addedTo !== part.name &&
      !isPart(found, survey));
  if (survey.tuples.length < SAMPLE_ROWS && ![...survey.tuples, ...survey.strays].some(isOutside)) return part;
  const outsiders = repeatable(function* (): Generator<Row> {
    for (const found of findings)
      if (found.kind !== "list" && isOutside(found))
        yield faultyRow(
          found.node.line,
          `${quoted(found.node)} is outside the list of points, so select just the list`,
        );
  });
  return { ...part, table: { ...part.table, rows: joined(part.table.rows, outsiders) } };
}
