// Lists of points within a list: segments, rings, or rings with holes.
import { faultyRow, type Row, type Shape } from "../model/geometry";
import { numberIn } from "../shapes/geojson";
import { type Group, isAbsent, isGroup, type Node, quoted } from "../syntax/nodes";
import { computes, keepsValues } from "../syntax/vocabulary";
import { namedPairs } from "../text/names";
import { isCall, isFigure, isFlat, isRecord, keysOf, sampled, unwrapped, valuesOf } from "./kinds";

/** Whether it is two or more points, or lists of points, and nothing else. */
export function isPath(node: Node): boolean {
  if (!isGroup(node) || isRecord(node) || isFigure(node)) return false;
  const items = sampled(node).filter(({ key }) => key === undefined || !isCall(node));
  const members = items.map((item) => unwrapped(item.node));
  return members.length >= 2 && members.every((member) => isGroup(member) && (cornerOf(member) ?? isPath(member)));
}

/** Whether the first corner of a path is a record, whose names say which number is x. */
export function hasNamedCorners(node: Node | undefined): boolean {
  const inner = node && unwrapped(node);
  return isGroup(inner) && (isRecord(inner) || hasNamedCorners(inner.head.at(0)?.node));
}

/** Where x and y stand among the fields of a record, by the names of its fields. */
const axesByKeys = new Map<string, readonly number[] | undefined>();

/** The numbers of one point. Those of a record are its x and y. */
function cornerOf(node: Node): number[] | undefined {
  if (!isGroup(node) || node.head.length === 0 || !isFlat(node) || computes(node.name)) return undefined;
  let values = Array.from(node.items, (item) => numberIn(item.node));
  if (isRecord(node)) {
    const keys = keysOf(node);
    if (axesByKeys.size > 100) axesByKeys.clear();
    if (!axesByKeys.has(keys.join())) axesByKeys.set(keys.join(), namedPairs(keys).at(0)?.columns);
    values = axesByKeys.get(keys.join())?.map((column) => values[column]) ?? [undefined];
  } else if (
    node.head.some(
      ({ key, after }, i) => key !== undefined || (i > 1 && after !== "\n" && after !== node.head[1].after),
    )
  )
    return undefined;
  return values.every((value) => value !== undefined) ? values : undefined;
}

/** The node that is at fault, if it is not a shape. */
function readShape(group: Group): Shape | Node {
  if (!keepsValues(group.name, group.bracket) || group.transposed) return group;
  const first = group.head.at(0)?.node;
  const holed = first !== undefined && isPath(unwrapped(first));
  const rings: number[][] = [];
  let dimension: number | undefined;
  for (const { node: written } of holed ? valuesOf(group) : [{ node: group }]) {
    const ring = holed ? unwrapped(written) : written;
    if (!isGroup(ring)) return ring;
    const corners: number[] = [];
    for (const { node } of valuesOf(ring)) {
      const corner = cornerOf(unwrapped(node));
      if (!corner || corner.length !== (dimension ??= corner.length)) return node;
      for (const value of corner) corners.push(value);
    }
    rings.push(corners);
  }
  return { kind: holed ? "polygon" : "path", rings, dimension: dimension ?? 2 };
}

export function shapeOf(node: Node): Shape | undefined {
  const found = isGroup(node) ? readShape(node) : node;
  return "rings" in found ? found : undefined;
}

/** These types are open, though their lists of corners do not say so. */
const OPEN = /(?<!multi)(?:linestring|polyline)$/i;

export function* pathRows(
  entries: Iterable<{ node: Node; holder?: string | undefined; problem?: string }>,
): Generator<Row> {
  for (const { node, holder = "", problem } of entries) {
    const found = isGroup(node) && problem === undefined ? readShape(node) : node;
    if ("rings" in found)
      yield { cells: [], line: node.line, shape: OPEN.test(holder) ? { ...found, kind: "line" } : found };
    else if (found === node)
      yield faultyRow(node.line, problem ?? `${quoted(node)} is not a list of points`, isAbsent(node));
    else yield faultyRow(found.line, `${quoted(found)} is not a point`);
  }
}
