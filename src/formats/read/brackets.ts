// Parses the brackets in JSON, source code and logs into a tree. It knows no one language, and evaluates nothing:
// whatever is not a plain number stays text, and so cannot become a coordinate.
import { grouped } from "../../geometry/errors";
import { isEllipsis, isMissing } from "./numbers";
import { cutShort, LIMITS, lineCounter, LineError } from "./table";

export type Item = number | string | Group;

export interface Group {
  /** The opening bracket with the word before it, such as `Point(`. Empty for the text as a whole. */
  readonly opening: string;
  readonly line: number;
  readonly items: Item[];
  /** The names before `:` or `=`, if any item has one. */
  keys?: (string | undefined)[];
  /** The items' lines, if any differs from the group's. */
  lines?: number[];
  /** Where a semicolon, or a line break without a comma, ends a row of a matrix. */
  breaks?: number[];
}

export const isGroup = (item: Item | undefined): item is Group => typeof item === "object";
export const lineOfItem = (group: Group, index: number): number => group.lines?.[index] ?? group.line;

const TOKEN = new RegExp(
  [
    String.raw`\s+|(?<!:)\/\/.*|#(?!\d).*|(?<!\d)%(?= ?[A-Za-z%]).*|\/\*[^]*?(?:\*\/|$)|&(?=[\w[])`,
    String.raw`((?:(?<![\w.)\]])[-+−])?(?:\d[\d_]*(?:\.(?!\.)[\d_]*)?|\.\d+)(?:[eE][-+−]?\d+)?)(?:[fFdDlL]|_?[fiu](?:32|64))?(?![\w.])`,
    String.raw`("[^"\\\n]*(?:\\.[^"\\\n]*)*"|(?<![\w\])])'[^'\n]{0,1000}')`,
    String.raw`(\.\.\.|…|-?[\p{L}_$.\d](?:[\p{L}\d_$.!]|::)*(?:<[\w:, <]{0,80}>+)?)`,
    String.raw`<-(?=\s)|[^]`,
  ].join("|"),
  "uy",
);
const CLOSERS: Record<string, string | undefined> = { "(": ")", "[": "]", "{": "}" };
/** `np.float64(1.5)` is 1.5. */
const NUMBER_TYPE = /(?:^|[.:])(?:float|double|int|uint|real|number|decimal|f|ft)\d*\($/i;

interface Atom {
  readonly kind: "value" | "word" | "operator";
  readonly item: Item;
  readonly line: number;
  readonly start: number;
  readonly end: number;
}

/** A group being read, and the atoms since its last separator. */
interface Frame {
  readonly group: Group;
  readonly start: number;
  term: Atom[];
  key: string | undefined;
  commas: boolean;
}

export function parseBrackets(text: string): Group {
  const lineAt = lineCounter(text);
  const open = (opening: string, line: number, start: number): Frame => ({
    group: { opening, line, items: [] },
    start,
    term: [],
    key: undefined,
    commas: false,
  });
  const stack: Frame[] = [];
  let frame = open("", 1, 0);

  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(text));) {
    const [token] = match;
    const [number, quoted, word] = [match.at(1), match.at(2), match.at(3)];
    const start = match.index;
    const end = start + token.length;
    const line = lineAt(start);
    if (number !== undefined) {
      const value = Number(/[_−]/.test(number) ? number.replaceAll("_", "").replaceAll("−", "-") : number);
      frame.term.push({ kind: "value", item: Number.isFinite(value) ? value : token, line, start, end });
    } else if (quoted !== undefined) frame.term.push({ kind: "value", item: unquote(quoted), line, start, end });
    else if (word !== undefined) {
      if (isEllipsis(word) && stack.length > 0) throw cutShort(line);
      frame.term.push({ kind: isMissing(word) ? "value" : "word", item: word, line, start, end });
    } else if (token === "," || token === ";") {
      frame.commas ||= token === ",";
      endTerm(frame, text, token === ";");
      if (token === ";") (frame.group.breaks ??= []).push(frame.group.items.length);
    } else if (token === ":" || token === "=" || token === "<-") {
      // In `double p[3][2] =`, the name is that of the first brackets.
      const sized = token === "=" ? frame.term.findLastIndex(({ item }) => !isGroup(item) || item.opening !== "[") : -1;
      const declared = frame.term[sized]?.item;
      if (isGroup(declared) && declared.opening.endsWith("["))
        frame.term.splice(sized, Infinity, { ...frame.term[sized], item: declared.opening.slice(0, -1) });
      const name = isGroup(frame.term.at(-1)?.item) ? undefined : frame.term.pop();
      endTerm(frame, text, true);
      frame.key = name && !isGroup(name.item) ? String(name.item).replace(/^\./, "") : undefined;
    } else if (CLOSERS[token]) {
      if (stack.length === LIMITS.nesting)
        throw new LineError(line, `brackets are nested deeper than the limit of ${grouped(LIMITS.nesting)}.`);
      const before = frame.term.at(-1);
      const name =
        before?.kind === "word" && (before.end === start || (token === "{" && before.line === line))
          ? before
          : undefined;
      while (frame.term.at(-1)?.kind === "word") frame.term.pop();
      stack.push(frame);
      frame = open(name ? (name.item as string) + token : token, line, name?.start ?? start);
    } else if (")]}".includes(token)) {
      const outer = stack.pop();
      if (!outer && typeof frame.term.at(-1)?.item !== "number") continue;
      if (!outer || CLOSERS[frame.group.opening.slice(-1)] !== token)
        throw new LineError(line, `"${token}" has no opening bracket to match it.`);
      endTerm(frame, text, false);
      const { group } = frame;
      const item = group.items.length === 1 && NUMBER_TYPE.test(group.opening) ? group.items[0] : group;
      outer.term.push({ kind: "value", item, line: group.line, start: frame.start, end });
      frame = outer;
    } else if (token.length === 1 && /[^\s#&]/.test(token))
      frame.term.push({ kind: "operator", item: token, line, start, end });
  }
  if (stack.length > 0)
    throw new LineError(
      frame.group.line,
      `"${frame.group.opening.slice(0, 40)}" is never closed, so the text may be cut short.`,
    );
  endTerm(frame, text, true);
  return frame.group;
}

function unquote(quoted: string): string {
  if (!quoted.includes("\\") || quoted.startsWith("'")) return quoted.slice(1, -1);
  try {
    return JSON.parse(quoted) as string;
  } catch {
    return quoted.slice(1, -1);
  }
}

/** Turns the atoms since the last separator into items. In a statement, words may stand around the values. */
function endTerm(frame: Frame, text: string, statement: boolean): void {
  const { group, term } = frame;
  if (term.length === 0) return;
  const add = (item: Item, line: number): void => {
    if (frame.key !== undefined) (group.keys ??= [])[group.items.length] = frame.key;
    if (line !== group.line) (group.lines ??= [])[group.items.length] = line;
    group.items.push(item);
    frame.key = undefined;
  };
  const plain = term.every(({ kind }) => kind === "value");
  // "1 -2, 3" mixes spaces with commas, and may be a subtraction.
  const mixed = frame.commas && term.some((atom, i) => i > 0 && atom.line === term[i - 1].line && !isGroup(atom.item));
  if (term.length === 1 || (plain && (!mixed || group.opening === ""))) {
    term.forEach(({ item, line }, i) => {
      if (i > 0 && line !== term[i - 1].line) (group.breaks ??= []).push(group.items.length);
      add(item, line);
    });
  } else if (group.opening === "" || (statement && term.some(({ item }) => isGroup(item)))) {
    term.forEach(({ item, line }, i) => {
      if (isGroup(item) || (i === 0 && term[1].kind !== "operator")) add(item, line);
    });
  } else add(text.slice(term[0].start, term[term.length - 1].end), term[0].line);
  frame.key = undefined;
  frame.term = [];
}
