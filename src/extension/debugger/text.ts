// Writes a value as JSON with one point on a line, or refuses it and names the part at fault and the remedy.
import { grouped, InputError } from "../../geometry/errors";
import { operand } from "./stop";
import { isCompound, LONGEST, type Refusal, type Tree } from "./tree";

const TO_FILE = "write the points to a file instead.";

function reasonFor({ refused, detail }: Refusal, path: string): string {
  const pointer = operand(path) + (/^[\w: ]+_ptr<.*>$/.test(detail) ? ".get()" : "");
  switch (refused) {
    case "pointer":
      return (
        `${path} is a pointer (${detail}), which does not say how many elements it points to. Give *${pointer}@n ` +
        `for n elements, or *${pointer} for one.`
      );
    case "formatters":
      return (
        `The debugger does not show the elements of ${path} (${detail}). Load its formatters (GDB's pretty-printers, ` +
        `or rust-gdb's or rust-lldb's for Rust), or copy the points into an array.`
      );
    case "view":
      return `${path} is a view or an expression (${detail}); assign it to an Eigen::Matrix, and give that.`;
    case "iterator":
      return `${path} is an iterator (${detail}), and reading it would use it up. Keep its points in a list, and give that.`;
    case "linked":
      return `${path} links to more values of its own kind (${detail}); give a list of the points.`;
    case "rounded":
      return `The debugger shows ${path} rounded (${detail}), and does not give all its digits; ${TO_FILE}`;
    case "short":
      return `The debugger gave ${detail} elements of ${path}; ${TO_FILE}`;
    case "capped":
      return `LLDB gave ${detail} elements of ${path}; raise its limit with "settings set target.max-children-count ${LONGEST}".`;
    case "large":
      return `${path} has over ${grouped(LONGEST)} elements. If it is initialised and really that long, ${TO_FILE}`;
    case "unavailable":
      return `The debugger cannot read ${path}: ${detail}`;
    case "opaque":
      return `${path} (${detail}) shows no numbers; give a list of the points.`;
  }
}

type Pairs = readonly (readonly [Tree, Tree])[];

function pairsIn(tree: Tree): Pairs {
  if (!isCompound(tree) || Array.isArray(tree)) return [];
  if ("fields" in tree) return tree.fields;
  return "entries" in tree ? tree.entries : [];
}

/** These refusals stand for numbers that are there but did not arrive, so they are never left out. */
const LOSSES: readonly Refusal["refused"][] = ["rounded", "short", "capped", "large", "unavailable"];

/** Whether a value holds something that was not followed, such as a pointer or a way back to itself. */
function hasLink(tree: Tree): boolean {
  if (!isCompound(tree)) return false;
  if (Array.isArray(tree)) return tree.some(hasLink);
  return "refused" in tree ? !LOSSES.includes(tree.refused) : pairsIn(tree).some(([, part]) => hasLink(part));
}

function hasAxes(tree: Tree): boolean {
  const has = (name: RegExp): boolean =>
    pairsIn(tree).some(([key, part]) => typeof key === "string" && name.test(key) && !isCompound(part));
  return (has(/^(?:m?_)?x_?$/i) && has(/^(?:m?_)?y_?$/i)) || (has(/^lat(?:itude)?$/i) && has(/^(?:lon|lng)/i));
}

/**
 * An element that names its coordinates is whole without its links to other objects, so those are left out. Any other
 * record may keep its points behind such a link, and is refused.
 */
function withoutLinks(element: Tree): Tree {
  if (Array.isArray(element) || !hasLink(element)) return element;
  const isLink = (part: Tree): boolean => hasLink(part) && !hasAxes(part);
  const kept = pairsIn(element).filter(([, part]) => !isLink(part));
  if (!hasAxes(element) && !kept.some(([, part]) => hasAxes(part))) return element;
  return { fields: kept.map(([key, part]) => [keyOf(key), withoutLinks(part)]) };
}

const keyOf = (key: Tree): string => (typeof key === "string" ? key : JSON.stringify(key));

function write(tree: Tree, path: string, inList: boolean): string {
  if (!isCompound(tree)) return JSON.stringify(tree);
  if (Array.isArray(tree)) {
    const elements = tree.map((element, i) => write(withoutLinks(element), `${path}[${i}]`, true));
    return `[${elements.join(tree.every(isCompound) || tree.some(Array.isArray) ? ",\n" : ",")}]`;
  }
  if ("refused" in tree) throw new InputError(reasonFor(tree, path));
  const pairs = pairsIn(tree);
  if (pairs.some(([key]) => isCompound(key))) {
    const rows = pairs.map((pair) => [...pair]);
    return write(rows, path, inList);
  }
  const members = pairs.map(([key, part]) => {
    const text =
      "fields" in tree
        ? write(part, `${path}.${keyOf(key)}`, inList)
        : write(withoutLinks(part), `${path}[${JSON.stringify(key)}]`, inList);
    return `${JSON.stringify(keyOf(key))}:${text}`;
  });
  return `{${members.join(!inList && pairs.some(([, part]) => isCompound(part)) ? ",\n" : ",")}}`;
}

export const textOf = (tree: Tree, expression: string): string => write(tree, expression, false);
