// Tells what a group is by its shape: a tuple, a list of them, or neither.
//
//   (1, 2)   Point(x=1, y=2)   [1, 2, 3, 4]     tuples
//   [(1, 2), (3, 4)]   List.of(P(1, 2), …)      lists
//   {"a": (1, 2), "b": (3, 4)}                  a dictionary of points
import { isGeometryCell } from "../shapes/cells";
import { isGeoJson } from "../shapes/geojson";
import { isWkt } from "../shapes/wkt";
import { isWhole } from "../syntax/idioms";
import { type Group, hasNumber, isAbsent, isGroup, type Item, type Node } from "../syntax/nodes";
import { computes, isContainer, isSize, numberType, transposes } from "../syntax/vocabulary";
import { namesCoordinates } from "../text/names";
import { isNumeric } from "../text/numbers";

/** How many items are looked at to tell what a group is. */
const SAMPLE = 50;
/** A tuple with more values is a list of numbers, and not one point. */
const LONGEST_POINT = 4;

export const sampled = ({ head }: Group): readonly Item[] => (head.length > SAMPLE ? head.slice(0, SAMPLE) : head);
export const isCall = ({ name, bracket }: Group): boolean => name !== "" && bracket === "(";
const isNumber = (node: Node): boolean => node.kind === "number" || (node.kind === "string" && isNumeric(node.text));
export const keysOf = (group: Group): string[] => sampled(group).map(({ key = "" }) => key);
export const isRecord = ({ head, bracket }: Group): boolean => bracket !== "" && head.at(0)?.key !== undefined;
/** WKT or GeoJSON. */
export const isFigure = (node: Node): boolean => isWkt(node) || isGeoJson(node);

/** Whether it stands where one number would. `sqrt(3)` and `xs[0]` do, though they are never evaluated. */
export function isScalar(node: Node): boolean {
  if (!isGroup(node)) return node.kind !== "phrase" || node.parts.every(isScalar);
  if (node.name === "") return node.bracket === "(" && node.head.length === 1 && isScalar(node.head[0].node);
  if (node.bracket === "{" || isWkt(node)) return false;
  const alone = node.head.length < 2 && node.head.every((item) => isScalar(item.node)) && !/^c$/.test(node.name);
  return alone || (computes(node.name) && node.head.every((item) => isScalar(item.node)));
}

export const isFlat = (group: Group): boolean => sampled(group).every(({ node }) => isScalar(node));

export function isTuple(group: Group): boolean {
  if (group.bracket === "" || isSize(group.name)) return false;
  if (isRecord(group) && namesCoordinates(keysOf(group)))
    return (
      isFlat(group) ||
      (!group.head.some(({ node }) => isList(node)) &&
        group.head.some(
          ({ node }) =>
            isNumber(node) ||
            (isGroup(node) && isRecord(node) && node.head.length === 1 && node.head[0].node.kind === "string"),
        ))
    );
  return isFlat(group) && sampled(group).filter(({ node }) => isNumber(node)).length >= 2 && !isBlock(group);
}

/** Statements, as in the body of a function or the head of a loop. */
export const isBlock = (group: Group): boolean =>
  group.bracket === "" || (group.bracket !== "[" && sampled(group).some(({ after }) => after === ";"));

/** The `float` in `np.array([1, 2], float)`. */
const isTypeArgument = (node: Node): boolean => node.kind === "word" && numberType(node.text) !== undefined;

/** A group's items, without the options and types that follow the values in a call. */
export function valuesOf(group: Group): Iterable<Item> {
  if (!isCall(group) || group.items !== group.head || !isContainer(group.name)) return group.items;
  return group.head.filter(({ key, node }) => key === undefined && !isTypeArgument(node));
}

/** What is inside `np.array(…)`, `Some(…)`, `[[…]]` and the like, when that is one group. */
export function unwrapped(node: Node): Node {
  if (!isGroup(node) || node.head.length > 4 || node.bracket === "" || !isGroup(node.head.at(0)?.node)) return node;
  const turns = transposes(node.name);
  if ((!turns && !isContainer(node.name)) || isRecord(node) || changesValues(node)) return node;
  const values = [...valuesOf(node)];
  const inner = values.length === 1 ? unwrapped(values[0].node) : undefined;
  if (!isGroup(inner) || (isCall(node) && optionOf(node, /^(?:columns|names|ncol|nrow)$/))) return node;
  const transposed = ((node.transposed === true) !== turns) !== (inner.transposed === true);
  const rowLength = node.rowLength ?? inner.rowLength;
  return transposed || rowLength || inner.transposed ? { ...inner, transposed, rowLength } : inner;
}

export function optionOf({ head }: Group, key: RegExp): Node | undefined {
  return head.find((item) => key.test(item.key ?? ""))?.node;
}

/** Whether an option of the call, such as `dtype=int` or `scale=2`, gives other numbers than those written. */
export function changesValues(group: Group): boolean {
  if (!isCall(group)) return false;
  return group.head.some(({ key, node }, i) => {
    if (key !== undefined && key !== "dtype") return i > 0 && /^(?:scale|factor|offset|order|axis|dim)$/.test(key);
    return "text" in node && i > 0 && numberType(node.text) === "integer" && !isWhole(group);
  });
}

/** Whether it could be one row of a list: a tuple, a record with numbers, a geometry, or a list itself. */
function isRowLike(node: Node): boolean {
  const inner = unwrapped(node);
  if (!isGroup(inner)) return inner.kind === "string" && isGeometryCell(inner.text);
  if (isFigure(inner) || isTuple(inner)) return true;
  // A row of expressions, such as (1/2, 3/4), is refused as a row.
  if (inner.name === "" && inner.head.length > 1 && isFlat(inner) && inner.head.every((item) => hasNumber(item.node)))
    return true;
  return isRecord(inner) && inner.head.some((item) => isRowLike(item.node) || isList(item.node));
}

export function isList(node: Node): boolean {
  if (!isGroup(node) || isBlock(node) || isFigure(node) || isSize(node.name)) return false;
  const items = sampled(node).filter(({ key }) => key === undefined || !isCall(node));
  const named = items.filter(({ key }) => key !== undefined).length;
  if (named > 0 && (isRecord(node) || (node.bracket === "{" && 2 * named >= items.length))) return false;
  const count = (test: (child: Node) => boolean): number => items.filter((item) => test(item.node)).length;
  const rows = count(isRowLike);
  if (isCall(node) && !isContainer(node.name)) return rows >= 2;
  // One record that holds a list, or one list, is only wrapped in these brackets.
  if (items.length === 1)
    return rows === 1 && !holdsList(items[0].node) && (!isCall(node) || items[0].node.kind === "string");
  if (isCall(node) && count((child) => !isTypeArgument(child)) < 2) return false;
  return rows >= 1 || count((child) => isList(unwrapped(child)) || isSingleNumber(child)) >= 2;
}

export function isListOfOne(node: Node): boolean {
  const inner = unwrapped(node);
  return inner !== node && isGroup(inner) && isTuple(inner) && inner.head.length < LONGEST_POINT && isList(node);
}

function holdsList(node: Node): boolean {
  return (
    isGroup(node) &&
    !isFigure(node) &&
    sampled(node).some((item) => isList(item.node) || holdsList(item.node) || isLong(item.node))
  );
}

export const isLong = (node: Node): boolean =>
  isGroup(node) && node.head.length > LONGEST_POINT && !isRecord(node) && isTuple(node);
const isSingleNumber = (node: Node): boolean =>
  isGroup(node) && node.name === "" && node.head.length === 1 && node.head[0].node.kind === "number";

/** Points by name. A value that has gone wrong does not make it something else. */
export function isDictionary(group: Group): boolean {
  const values = sampled(group).map(({ node }) => unwrapped(node));
  if (values.length < 2 || isBlock(group) || sampled(group).some(({ key }) => key === undefined)) return false;
  if (values.some((node) => isList(node) || isLong(node))) return false;
  const points = values.filter((node) => isGroup(node) && (isTuple(node) || isFigure(node))).length;
  const damaged = values.filter((node) => isAbsent(node) || (node.kind !== "number" && hasNumber(node)));
  return points >= 2
    ? 2 * points >= values.length
    : points === 1 && damaged.length === values.length && !values.some(holdsList);
}
