// The tree of brackets in JSON, source code, WKT and logs. Nothing in it is evaluated, and nothing is dropped: what is
// not a plain value stays as a phrase, which can be quoted but can never become a coordinate.
import { shown } from "../../../geometry/errors";
import type { TableCell } from "../model/geometry";
import { isMissing } from "../text/numbers";

interface Placed {
  readonly line: number;
  /** Whether white space comes before it. */
  readonly spaced: boolean;
}

export interface Atom extends Placed {
  readonly kind: "number" | "string" | "word" | "operator";
  /** As written, but for a string's quotes. */
  readonly text: string;
  /** NaN unless it is a number. */
  readonly value: number;
}

export interface Group extends Placed {
  readonly kind: "group";
  /** The word before the bracket, as in `Point(`, or "". */
  readonly name: string;
  /** Empty for the text as a whole. */
  readonly bracket: string;
  /** A large group parses these again at each iteration. */
  readonly items: Iterable<Item>;
  /** All the items of a small group, and the first few of a large one. */
  readonly head: readonly Item[];
  /** Set by `.T` and the like: its rows are the columns of the data. */
  readonly transposed?: boolean;
  /** Set by `.reshape(-1, 3)`: how many of its numbers make a row. */
  readonly rowLength?: number;
}

/** Several things with no separator between them, such as `2 * pi` or `moved to (1, 2)`. */
export interface Phrase extends Placed {
  readonly kind: "phrase";
  readonly parts: readonly (Atom | Group)[];
}

export type Node = Atom | Group | Phrase;

export interface Item {
  /** The name before `:`, `=` or the like. */
  readonly key: string | undefined;
  /** Whether the key is assigned to, as in `p = …`, and does not just lead up to it, as in `site: …`. */
  readonly assigned: boolean;
  readonly node: Node;
  /** What comes before it: "," or ";", or else a line break or a space. Empty for the first item. */
  readonly after: string;
}

export const isGroup = (node: Node | undefined): node is Group => node?.kind === "group";
export const isSmall = (group: Group): boolean => group.items === group.head;
/** `null`, `None`, `nan` and the like. */
export const isAbsent = (node: Node): boolean => node.kind === "word" && isMissing(node.text);
export const isValue = (node: Node): boolean =>
  node.kind === "number" || node.kind === "string" || node.kind === "group" || isAbsent(node);

export const partsOf = (node: Node): readonly (Atom | Group)[] => (node.kind === "phrase" ? node.parts : [node]);
export const phraseOf = (parts: Phrase["parts"]): Phrase => ({
  kind: "phrase",
  parts,
  line: parts[0].line,
  spaced: parts[0].spaced,
});

export function field(group: Group, key: string): Node | undefined {
  for (const item of group.items) if (item.key === key) return item.node;
  return undefined;
}

export function stringIn(node: Node | undefined): string | undefined {
  return node?.kind === "string" ? node.text : undefined;
}

export function cellOf(node: Node): TableCell {
  if (node.kind === "number" && Number.isFinite(node.value)) return node.value;
  if (node.kind === "group" || node.kind === "phrase") return textOf(node);
  return node.kind === "word" && /^(?:null|None|nil|nothing|undefined)$/.test(node.text) ? "" : node.text;
}

/** Whether there is a number anywhere in it. */
export function hasNumber(node: Node): boolean {
  if (node.kind === "group") return node.head.some((item) => hasNumber(item.node));
  return node.kind === "phrase" ? node.parts.some(hasNumber) : node.kind === "number";
}

export const CLOSERS: Partial<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
/** A long group is abridged, so that what stands beside it still shows in a message. */
const LONGEST_GROUP = 24;

/** The node written out again, much as it stood. */
export function textOf(node: Node): string {
  if (node.kind === "phrase")
    return node.parts
      .slice(0, 20)
      .map((part, i) => (i > 0 && part.spaced ? " " : "") + textOf(part))
      .join("");
  if (node.kind !== "group") return node.kind === "string" ? JSON.stringify(node.text) : node.text;
  let inside = "";
  for (const { key, node: child, after } of node.head) {
    inside += (/[,;]/.test(after) ? `${after} ` : after && " ") + (key === undefined ? "" : `${key}: `) + textOf(child);
    if (inside.length > LONGEST_GROUP) break;
  }
  return node.name + node.bracket + (inside.length > LONGEST_GROUP ? "…" : inside) + (CLOSERS[node.bracket] ?? "");
}

export const quoted = (node: Node): string => shown(node.kind === "string" ? node.text : textOf(node));
