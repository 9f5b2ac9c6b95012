// Finds the points in a bracket tree: JSON, JSON Lines, or literals in source code and logs.
import { InputError, shown } from "../../geometry/errors";
import { type Group, isGroup, type Item, lineOfItem, parseBrackets } from "./brackets";
import { geoJsonTable, isGeoJson } from "./geojson";
import { namesCoordinates } from "./names";
import { isNumeric } from "./numbers";
import { type Entry, field, isFault, recordTable } from "./records";
import { commonest, LineError, type Table } from "./table";

/** Groups that give a size, such as `reshape(3, 2)`, `shape=(3, 2)` and `new double[3, 2]`. */
const SIZE = /(?:shape|size|range|\b(?:double|float|int))[([]$/i;
const BRACKET = /[[({]/;
const LIKELY_KEYS = ["sites", "points", "data"];

const isNumber = (item: Item): boolean => !isGroup(item) && isNumeric(item);
const isFlat = (group: Group): boolean => !group.items.some(isGroup);
const keysOf = (group: Group): string[] => Array.from(group.items, (_, i) => group.keys?.[i] ?? "");
const isRecord = (group: Group): boolean => group.opening !== "" && group.keys?.[0] !== undefined && !group.breaks;
const isPoint = (group: Group): boolean =>
  isFlat(group) && (group.items.filter(isNumber).length >= 2 || (isRecord(group) && namesCoordinates(keysOf(group))));

export function readLiterals(text: string): Table | undefined {
  const root = parseBrackets(text);
  const groups = root.items.filter(isGroup);
  const features = groups.length === 1 && !groups[0].keys ? groups[0].items.filter(isGroup) : groups;
  if (features.some(isGeoJson)) return geoJsonTable(features);

  const entries: Entry[] = [];
  collect(root, entries);
  if (entries.length === 0) for (const record of keyedLines(root)) entries.push(record);
  if (entries.every(isFault)) return undefined;
  const [only] = entries;
  if (entries.length === 1 && !isFault(only) && !only.keys) return matrixTable(only);

  const header = isFault(only) || only.keys ? [] : only.items.filter((item) => typeof item === "string");
  if (namesCoordinates(header)) return { ...recordTable(entries.slice(1)), names: header };

  // A call such as `window(640, 480)` among the points is not one of them.
  const usual = commonest(entries.flatMap((entry) => (isFault(entry) ? [] : [entry.opening])));
  const alike = (opening: string): boolean => opening === usual || (opening.length === 1 && usual?.length === 1);
  const table = recordTable(
    entries.map((entry) =>
      isFault(entry) || alike(entry.opening)
        ? entry
        : {
            line: entry.line,
            fault: `${shown(`${entry.opening}…`)} is not written like the other points, ${shown(`${usual ?? ""}…`)}`,
          },
    ),
  );
  return !table.names && table.width === 2 && /lat_?l(?:ng|on)/i.test(usual ?? "")
    ? { ...table, names: ["lat", "lon"] }
    : table;
}

function collect(group: Group, entries: Entry[]): void {
  if (group.keys && addColumns(group, entries)) return;
  if (isRecord(group)) {
    collectFromRecord(group, entries);
    return;
  }
  const children = group.items.filter(isGroup);
  const several = children.length > 1;
  const rowLike = (child: Group): boolean => isPoint(child) || (several && (isRecord(child) || isLabelled(child)));
  const isSize = (child: Group): boolean => SIZE.test(child.opening) && isFlat(child);
  const isCall = group.opening.length > 1 && group.opening.endsWith("(");
  // In a list of points, everything must be a point. Elsewhere, points stand loose among other things.
  const isList =
    !isCall &&
    children.some((child) => rowLike(child) && !isSize(child)) &&
    (group.opening === "" ? several && children.every(isRecord) : !group.breaks?.length);
  const pointOpenings = new Set(children.filter(isPoint).map(({ opening }) => opening));
  const lists: { key: string | undefined; line: number }[] = [];
  const loose: number[] = [];

  group.items.forEach((item, i) => {
    const key = group.keys?.[i];
    if (isCall && key !== undefined) return;
    if (!isGroup(item)) {
      const stray = isList ? group.opening !== "" : isCall && pointOpenings.size > 0 && BRACKET.test(String(item));
      if (stray) entries.push({ line: lineOfItem(group, i), fault: `${shown(item)} is not a point` });
    } else if (isSize(item)) return;
    else if (isList ? isRecord(item) || isFlat(item) || rowLike(item) : !isRecord(item) && rowLike(item))
      loose.push(entries.push(item) - 1);
    else if (!isFlat(item) || isRecord(item)) {
      const start = entries.length;
      collect(item, entries);
      if (entries.length > start + 1) lists.push({ key, line: item.line });
    }
    // Among loose points, a bad one is known by being written like them.
    else if (pointOpenings.has(item.opening) && (item.items.length > 1 || item.items.some(isNumber)))
      entries.push(item);
  });
  const named = lists.flatMap(({ key, line }) => (key === undefined ? [] : [{ key, line }]));
  if (named.length > 1) throw severalLists(named[1].line, named);
  // Beside a list of points, a pair such as `size = (800, 600)` is most likely something else.
  for (const index of lists.length > 0 && !isList ? loose : []) {
    entries[index] = { line: entries[index].line, fault: "this tuple is outside the list of points" };
  }
}

function severalLists(line: number, [first, second]: readonly { key: string }[]): LineError {
  return new LineError(
    line,
    `both ${shown(first.key)} and ${shown(second.key)} could be the points; select just one of them.`,
  );
}

/** `("a", (1, 2))`. */
function isLabelled({ opening, items }: Group): boolean {
  return (
    opening.length === 1 &&
    items.length === 2 &&
    items.some((item) => typeof item === "string" && !BRACKET.test(item)) &&
    items.some((item) => isGroup(item) && isPoint(item))
  );
}

/** One record by itself: a point, points by name, or a wrapper around a list of points. */
function collectFromRecord(record: Group, entries: Entry[]): void {
  const keys = keysOf(record);
  if (isFlat(record) || namesCoordinates(keys)) {
    if (isPoint(record) || namesCoordinates(keys)) entries.push(record);
    return;
  }
  if (record.items.length > 1 && record.items.every((item) => isGroup(item) && isFlat(item))) {
    record.items.forEach((item, i) => {
      const point = item as Group;
      const names = keysOf(point).map((key, axis) => key || `value ${axis + 1}`);
      entries.push({ opening: "{", line: point.line, items: [keys[i], ...point.items], keys: ["name", ...names] });
    });
    return;
  }
  const lists = record.items.flatMap((item, i) => {
    const found: Entry[] = [];
    if (isGroup(item)) collect({ opening: "", line: item.line, items: [item] }, found);
    return found.length > 0 ? [{ key: keys[i], found }] : [];
  });
  const chosen =
    lists.length === 1 ? lists[0] : LIKELY_KEYS.map((key) => lists.find((list) => list.key === key)).find(Boolean);
  if (!chosen && lists.length > 1) throw severalLists(record.line, lists);
  // pandas writes the names apart from the rows.
  const columns = field(record, "columns");
  const names = isGroup(columns) ? columns.items.map((name) => (isGroup(name) ? "" : String(name))) : undefined;
  for (const entry of chosen?.found ?? []) entries.push(names && !isFault(entry) ? { ...entry, keys: names } : entry);
}

/** `{ "x": [1, 3], "y": [2, 4] }`, or `x = [1, 3]` and `y = [2, 4]`. Returns whether the group is like that. */
function addColumns(group: Group, entries: Entry[]): boolean {
  const columns = group.items.flatMap((item, i) => {
    const list = isGroup(item) && item.items.length === 1 && isGroup(item.items[0]) ? item.items[0] : item;
    const key = group.keys?.[i];
    return key !== undefined && isGroup(list) && isFlat(list) ? [{ key, list }] : [];
  });
  const keys = columns.map(({ key }) => key);
  if (columns.length > 1000 || !namesCoordinates(keys)) return false;
  const [first] = columns;
  const other = columns.find(({ list }) => list.items.length !== first.list.items.length);
  if (other) {
    throw new InputError(
      `${shown(first.key)} has ${first.list.items.length} values, but ${shown(other.key)} has ${other.list.items.length}.`,
    );
  }
  first.list.items.forEach((_, row) => {
    entries.push({
      opening: "{",
      line: lineOfItem(first.list, row),
      items: columns.map(({ list }) => list.items[row]),
      keys,
    });
  });
  return true;
}

/** Lines of a log, such as `moved to x=1.5 y=2`. */
function* keyedLines(root: Group): Generator<Group> {
  const lines = new Map<number, Omit<Group, "keys"> & { keys: string[] }>();
  root.items.forEach((item, i) => {
    const [key, line] = [root.keys?.[i], lineOfItem(root, i)];
    if (key === undefined || isGroup(item) || /^\d/.test(key)) return;
    const record = lines.get(line) ?? { opening: "{", line, items: [], keys: [] };
    if (record.keys.includes(key))
      throw new LineError(line, `${shown(key)} is given twice; put one point on each line.`);
    record.keys.push(key);
    record.items.push(item);
    lines.set(line, record);
  });
  const records = [...lines.values()];
  const usual = records
    .find(({ keys }) => namesCoordinates(keys))
    ?.keys.filter((key) => namesCoordinates([key, "x", "lat"]) || namesCoordinates([key, "y", "lon"]));
  for (const record of records) if (usual?.some((key) => record.keys.includes(key))) yield record;
}

/** One list of numbers: MATLAB's `[1 2; 3 4]`, a flat `[1, 2, 3, 4]`, or a single point. */
function matrixTable(list: Group): Table {
  const count = list.items.length;
  let ends = [...new Set([...(list.breaks ?? []), count])].filter((end) => end > 0);
  const perLine = list.items.filter((_, i) => lineOfItem(list, i) === lineOfItem(list, 0)).length;
  const column = ends.length === count;
  const flat = count > 3 && (ends.length === 1 || column);
  if (flat) {
    const width = perLine === 3 ? 3 : 2;
    ends = Array.from({ length: Math.ceil(count / width) }, (_, row) => Math.min(count, (row + 1) * width));
  }
  const rows = ends.map((end, row): Group => {
    const start = ends[row - 1] ?? 0;
    return { opening: "[", line: lineOfItem(list, start), items: list.items.slice(start, end) };
  });
  return recordTable(rows, flat && perLine !== 3 ? ["Read one flat list of numbers as x, y, x, y, …"] : []);
}
