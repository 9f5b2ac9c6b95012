// The numbers that stand outside any brackets, line by line: fields such as `x=1 y=2`, factors, and stray points.
import { isGeometryCell } from "../shapes/cells";
import { type Group, hasNumber, isGroup, type Item, type Node, partsOf, phraseOf } from "../syntax/nodes";
import { namesAxis } from "../text/names";
import { MODIFIER } from "../text/numbers";
import { splitPair } from "../text/pairs";
import { barePairIn, captionOn, notEvaluated } from "./account";
import type { Finding } from "./findings";
import { isScalar } from "./kinds";

/** A longer line is taken in pieces. */
const MOST_ITEMS = 1000;

export function* linesOf(group: Group): Generator<Item[]> {
  let line: Item[] = [];
  for (const item of group.items) {
    if (line.length > 0 && (item.node.line !== line[0].node.line || line.length === MOST_ITEMS)) {
      yield line;
      line = [];
    }
    line.push(item);
  }
  if (line.length > 0) yield line;
}

/** What the bare numbers on one line come to, given how many tuples and lists were found on it. */
export function bareNumbersOn(line: readonly Item[], tuples: number, lists: number): Finding | undefined {
  const unnamed = line.filter(({ key }) => key === undefined).map(({ node }) => node);
  // Mathematica multiplies a list by a number that stands beside it.
  if (lists > 0 && unnamed.some(({ kind }) => kind === "number"))
    throw notEvaluated(phraseOf(line.flatMap(({ node }) => partsOf(node))));
  if (line.some(({ key, node }) => key !== undefined && isScalar(node) && namesAxis(key)))
    return { kind: "fields", node: recordOf(line), mark: captionOn(line) };
  const text = unnamed.find((node) => node.kind === "string" && (isGeometryCell(node.text) || splitPair(node.text)));
  // Beside one point, numbers are its other columns.
  const node = tuples === 1 ? undefined : (barePairIn(line) ?? (tuples + lists === 0 ? text : undefined));
  return node && { kind: "stray", node };
}

function recordOf(line: readonly Item[]): Group {
  const head = line.flatMap((item, i): Item[] => {
    const { key, node } = item;
    if (key !== undefined)
      return /^\d/.test(key) || !(isScalar(node) || namesAxis(key)) ? [] : [{ ...item, node: valueIn(node) }];
    // A number straight after a coordinate is its decimals, as in "x=1,5", or else a fault.
    const [first] = partsOf(node);
    const follows = i > 0 && namesAxis(line[i - 1].key ?? "") && line[i - 1].node.kind === "number";
    return follows && first.kind === "number" ? [{ ...item, node: first }] : [];
  });
  return { kind: "group", name: "", bracket: "{", line: line[0].node.line, spaced: false, head, items: head };
}

/** In "y=2 after 20 ms" the value ends with the number, and in "y=2 pi" it does not. */
function valueIn(node: Node): Node {
  if (node.kind !== "phrase" || node.parts[0].kind !== "number") return node;
  const [value, next] = node.parts;
  const ends = next.kind === "word" ? !MODIFIER.test(next.text) : isGroup(next) && next.spaced && !hasNumber(next);
  return ends ? value : node;
}
