// Accounts for what stands around the data. A number or operator that may change it, or may be more of it, is a fault.
import { LineError } from "../model/faults";
import {
  type Atom,
  type Group,
  hasNumber,
  isGroup,
  type Item,
  type Node,
  partsOf,
  type Phrase,
  phraseOf,
  quoted,
  textOf,
} from "../syntax/nodes";
import { ARITHMETIC } from "../syntax/parse";
import { appendedTo, computes, isContainer } from "../syntax/vocabulary";
import { MODIFIER } from "../text/numbers";
import { isTuple, unwrapped } from "./kinds";

export function notEvaluated(node: Node): LineError {
  return new LineError(
    node.line,
    `${quoted(node)} may change the points, and nothing is evaluated here; give the numbers that it comes to.`,
  );
}

/** These can be punctuation in a log, as in "INFO - (1, 2)" and "site @ (1, 2)". */
const PUNCTUATION = /^[-@/%]$/;

/**
 * Throws if something beside this part of the phrase acts on it. In `prose`, words are taken for text and not for
 * variables. Returns a mark that may be punctuation, if every point has it.
 */
export function checkNeighbours(phrase: Phrase, index: number, prose: boolean): string {
  const { parts } = phrase;
  const part = (offset: number): Atom | Group | undefined =>
    index + offset < 0 ? undefined : parts.at(index + offset);
  const refusal = (): LineError =>
    notEvaluated({ ...phrase, line: parts[index].line, parts: parts.slice(Math.max(0, index - 2), index + 3) });
  let mark = "";
  for (const side of [-1, 1]) {
    const [near, far] = [part(side), part(2 * side)];
    if (near === undefined) continue;
    const tight = !(side < 0 ? parts[index] : near).spaced;
    if (near.kind === "operator") {
      // In OpenCV's `Mat(3, 2) << 1, 2, …` the tuple is a size.
      if (near.text === "<<" && side > 0 && far?.kind === "number") throw refusal();
      if (!ARITHMETIC.test(near.text) && !(near.text === "'" && tight && side > 0 && !prose)) continue;
      const bullet = side < 0 && far === undefined && !tight;
      const dash = PUNCTUATION.test(near.text) && !tight && !isGroup(far);
      if (!(bullet ? prose || near.text === "-" : dash && prose)) throw refusal();
      if (far?.kind === "number") mark += `${near.text} `;
    } else if (
      side > 0 &&
      (isGroup(near) ? near.name.startsWith(".") || (tight && near.name === "") : near.text.startsWith("."))
    )
      throw refusal();
    else if (near.kind === "number" ? !prose || tight : !prose && near.kind === "word" && computes(near.text))
      throw refusal();
  }
  return mark;
}

const OTHER_THING =
  /(?<![a-z])(?:centroid|mean|average|median|total|sum|min|max|bbox|bounds|size|resolution|dimensions|closest|farthest)(?![a-z])/i;

/** A word such as "centroid" or "size" on a line of a log. Its numbers are points only if the other lines have it too. */
export function captionOn(line: readonly Item[]): string {
  const words = line.flatMap(({ key = "", node }) => [
    key,
    ...partsOf(node).map((part) => (part.kind === "word" ? part.text : "")),
  ]);
  const upToData = words.slice(0, line.length === 1 ? undefined : 1 + partsOf(line[0].node).length);
  const word = OTHER_THING.exec(upToData.join(" "))?.[0];
  return word === undefined ? "" : `${word} `;
}

/** Whether the words of a phrase are a sentence, and not the variables of an expression. */
export function isProse({ parts }: Phrase, assigned: boolean): boolean {
  return (
    !assigned ||
    parts.some((part, i) => i > 0 && part.kind === "word" && ["word", "number"].includes(parts[i - 1].kind))
  );
}

/** Brackets that belong to a sentence, such as "(20 ms)", "(3 of 10)" and "(3/10)". */
export function isAside({ name, head }: Group, amongWords: boolean): boolean {
  if (name !== "" || head.length !== 1) return false;
  const { node } = head[0];
  if (/^[\d./]+%?$/.test(textOf(node))) return amongWords;
  const isText = (part: Atom | Group): boolean =>
    part.kind === "number" || (part.kind === "word" && !MODIFIER.test(part.text));
  return node.kind === "phrase" && node.parts.every(isText) && !barePairIn(head);
}

/** Whether this part is the `(name, x, y)` of SQL's `INSERT INTO sites (name, x, y) VALUES …`. */
export function isSqlHeader({ parts }: Phrase, index: number): boolean {
  const part = parts[index];
  const before = parts.slice(Math.max(0, index - 2), index);
  return isGroup(part) && !hasNumber(part) && before.some((word) => word.kind === "word" && /^into$/i.test(word.text));
}

const COPIES = /^([\w.]*)\((?:(\w+), (\w+)\) for \(?\2, \3\)?|\*?(\w+)\) for \4) in /;

/** `[(2 * x, y) for x, y in […]]` makes other points of those in it, and `[Point(x, y) for x, y in […]]` does not. */
export function isComprehension({ parts }: Phrase, within: Group): boolean {
  const text = within.head.map(({ node }) => textOf(node)).join(", ");
  const [, made = ""] = COPIES.exec(text) ?? [];
  if (COPIES.test(text) && isGroup(parts.at(-1)) && !computes(made) && !/ (?:if|for) .* (?:if|for) /.test(text))
    return false;
  return (
    within.bracket !== "" &&
    within.bracket !== "{" &&
    parts.some((part) => part.kind === "word" && /^(?:for|in|if)$/.test(part.text))
  );
}

const CHANGES = /\.(?:append|extend|insert|push\w*|add\w*|emplace\w*|pop\w*|remove\w*|erase|splice|scale)$/;

/** `points.append((5, 6))` adds a row, which is read with the rest. */
export function appendsPoint({ name, head }: Group): boolean {
  return appendedTo(name) !== undefined && head.length === 1 && isGroup(head[0].node) && isTuple(head[0].node);
}

/** Whether two of the variables stand side by side somewhere in it. */
function joins(node: Node, variables: ReadonlySet<string>): boolean {
  if (!isGroup(node)) return false;
  const own = node.head.filter((item) => item.node.kind === "word" && variables.has(item.node.text));
  return own.length > 1 || node.head.some((item) => joins(item.node, variables));
}

/** Throws if a statement changes one of the variables that hold the data, as `p *= 2` and `p.append(q)` do. */
export function checkUnchanged({ key, node, assigned }: Item, variables: ReadonlySet<string>): void {
  const parts = partsOf(node);
  const [first] = parts;
  const name = isGroup(first) ? first.name : first.text;
  const operates = parts.some((part) => part.kind === "operator" && /^[-+*/]=$/.test(part.text));
  if (variables.has(name.split(".")[0]) && (operates || (isGroup(first) && CHANGES.test(name) && !appendsPoint(first))))
    throw notEvaluated(node);
  // `column_stack([x, y]) * 1000` and `[(a, b) for a in x for b in y]` make the points of the lists.
  const scaled = parts.some(
    (part, i) =>
      joins(part, variables) &&
      [parts[i - 1], parts[i + 1]].some((near?: Node) => near?.kind === "operator" && ARITHMETIC.test(near.text)),
  );
  const loops = isGroup(first) ? first.head.flatMap((item) => partsOf(item.node)).map(textOf) : [];
  if (scaled || loops.filter((word, i) => variables.has(word) && loops[i - 1] === "in").length > 1)
    throw notEvaluated(node);
  // `del p[0]`, and MATLAB's `P(2, :) = []`.
  const indexed = parts.at(name === "del" ? 1 : 0);
  if (
    key === undefined &&
    isGroup(indexed) &&
    variables.has(indexed.name) &&
    (name === "del" || indexed.bracket === "(")
  )
    throw notEvaluated(node);
  if (key === undefined || !assigned || !variables.has(key.split(".")[0])) return;
  const inner = unwrapped(node);
  const converts =
    isGroup(inner) &&
    isContainer(inner.name) &&
    inner.head.every((item) => item.node.kind === "word" || isGroup(item.node));
  if (converts) return;
  const atom = (kind: Atom["kind"], text: string): Atom => ({ kind, text, value: NaN, line: node.line, spaced: true });
  throw notEvaluated(phraseOf([atom("word", key), atom("operator", "="), ...parts]));
}

/** Two numbers side by side outside any brackets, as in "5, 6", may be a point. Gives them as a phrase. */
export function barePairIn(items: readonly Item[]): Phrase | undefined {
  let previous: Atom | Group | undefined;
  for (const { key, node, after } of items) {
    const parts = partsOf(node);
    for (const [i, part] of parts.entries()) {
      // In "1,000 points" the comma groups thousands.
      const thousands =
        i === 0 &&
        after === "," &&
        !part.spaced &&
        parts.length > 1 &&
        part.kind === "number" &&
        /^\d{3}$/.test(part.text);
      const named = i === 0 && key !== undefined;
      if (previous?.kind === "number" && part.kind === "number" && !thousands && !named) {
        const comma: Atom[] = i === 0 && after === "," ? [{ ...part, kind: "operator", text: ",", spaced: false }] : [];
        return phraseOf([previous, ...comma, part]);
      }
      // In "width, height = 800, 600" the numbers have names.
      previous = named ? undefined : part;
    }
  }
  return undefined;
}
