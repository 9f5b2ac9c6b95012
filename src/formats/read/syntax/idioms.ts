// Removes what programmers write around a value without changing it: casts, `new`, types and conversions.
// Anything else stays, and makes the value part of a phrase.
import { type Atom, type Group, isGroup, isSmall, isValue, type Node, textOf } from "./nodes";
import { isContainer, numberType, WKT_TYPE } from "./vocabulary";

type Piece = Atom | Group;

const isWord = (node: Node | undefined, pattern: RegExp): node is Atom =>
  node?.kind === "word" && pattern.test(node.text);
const isOperator = (node: Node | undefined, text: string): boolean => node?.kind === "operator" && node.text === text;
const named = (group: Group, name: string, { line, spaced }: Node): Group => ({ ...group, name, line, spaced });

/** Adds a piece to those before it in its term, joining it to them where they make one idiom. */
export function append(pieces: Piece[], piece: Piece): void {
  const joined = pieces.length > 0 && RULES.some((rule) => rule(pieces, piece, pieces[pieces.length - 1]));
  if (!joined) pieces.push(piece);
}

/** A rule that applies takes its pieces off the end, appends what they come to, and returns true. */
type Rule = (pieces: Piece[], piece: Piece, last: Piece) => boolean;

function replace(pieces: Piece[], count: number, piece: Piece): true {
  pieces.length -= count;
  append(pieces, piece);
  return true;
}

/** `POINT (1 2)`, `POINT Z (1 2 3)` and `POINT EMPTY`. */
const wkt: Rule = (pieces, piece, last) => {
  if (!isWord(last, WKT_TYPE)) return false;
  if (isWord(piece, /^(?:Z|M|ZM)$/i)) return true;
  if (isWord(piece, /^EMPTY$/i))
    return replace(pieces, 1, { ...last, kind: "group", name: `${last.text} EMPTY`, bracket: "", items: [], head: [] });
  // In a log, "point (1, 2)" is a word and a tuple.
  const tuple = isGroup(piece) && piece.head.at(1)?.after === "," && !isGroup(piece.head[0].node);
  return (
    isGroup(piece) &&
    piece.name === "" &&
    piece.bracket === "(" &&
    !tuple &&
    (last.text !== "point" || piece.head.at(1)?.after === " ") &&
    replace(pieces, 1, named(piece, last.text, last))
  );
};

/** `Point(1, 2)` and `Point { x: 1, y: 2 }`. A call such as `np.float64(1.5)` is its number. */
const call: Rule = (pieces, piece, last) => {
  if (!isGroup(piece) || piece.name !== "" || last.kind !== "word" || (piece.spaced && piece.bracket !== "{"))
    return false;
  if (/^(?:return|in|new|yield)$/.test(last.text)) return false;
  const only = piece.bracket === "(" && piece.head.length === 1 ? piece.head[0].node : undefined;
  const number =
    only?.kind === "string" && only.text.trim() !== ""
      ? { ...only, kind: "number" as const, value: Number(only.text) }
      : only;
  return number?.kind === "number" && survivesCast(number, last.text)
    ? replace(pieces, 1, { ...number, spaced: last.spaced })
    : replace(pieces, 1, named(piece, last.text, last));
};

/** A cast to an integer changes a number that has a fraction. */
function survivesCast(node: Node, type: string): boolean {
  return numberType(type) === "float" || (numberType(type) === "integer" && isWhole(node));
}

export function isWhole(node: Node): boolean {
  if (!isGroup(node)) return node.kind !== "number" || Number.isInteger(node.value);
  for (const item of node.items) if (!isWhole(item.node)) return false;
  return true;
}

/** The word in `(double)`, `(long double)` or `(Point)`. */
function typeIn(node: Node | undefined): string | undefined {
  if (!isGroup(node) || node.name !== "" || node.bracket !== "(" || node.head.length !== 1) return undefined;
  const inside = node.head[0].node;
  const words = inside.kind === "phrase" ? inside.parts : [inside];
  return words.every((word) => word.kind === "word") ? textOf(words[words.length - 1]) : undefined;
}

/** `(double)1.5`, `(double)-1.5` and `(Point){1, 2}`. */
const cast: Rule = (pieces, piece, last) => {
  const negated = isOperator(last, "-") && piece.kind === "number";
  const before = pieces.at(negated ? -2 : -1);
  const type = typeIn(before);
  if (before === undefined || type === undefined) return false;
  if (isGroup(piece)) return piece.bracket === "{" && !piece.spaced && replace(pieces, 1, named(piece, type, before));
  if (piece.kind !== "number" || !survivesCast(piece, type)) return false;
  const number = negated ? { ...piece, text: `-${piece.text}`, value: -piece.value } : piece;
  return replace(pieces, negated ? 2 : 1, { ...number, spaced: before.spaced });
};

/** `1 as f64` and `[…] as const`. */
const assertion: Rule = (pieces, piece, last) => {
  const value = pieces.at(-2);
  if (!isWord(last, /^as$/) || !value || !isValue(value) || piece.kind !== "word") return false;
  if (value.kind === "number" ? !survivesCast(value, piece.text) : numberType(piece.text) === "integer") return false;
  pieces.pop();
  return true;
};

/** `new Point(1, 2)`, `&[…]`, `@SVector [1, 2]`, and the angle brackets of Shapely's `<POINT (1 2)>`. */
const prefix: Rule = (pieces, piece, last) => {
  if (isOperator(piece, ">")) return isGroup(last) && last.name.startsWith("<");
  if (!isGroup(piece)) return false;
  if (isOperator(last, "<") && WKT_TYPE.test(piece.name.replace(/ EMPTY$/, "")))
    return replace(pieces, 1, named(piece, `<${piece.name}`, last));
  if (isWord(last, /^S(?:Vector|Matrix|Array)$/) && isOperator(pieces.at(-2), "@")) return replace(pieces, 2, piece);
  const marked = (isOperator(last, "&") || isOperator(last, "@")) && !piece.spaced && pieces.length === 1;
  return (marked || isWord(last, /^(?:new|const)$/)) && replace(pieces, 1, { ...piece, spaced: last.spaced });
};

/** The types in `double[3][2] {…}`, `[]Point{…}`, `Point{2, Float64}(…)`, `Float64Array(8) […]` and `as Point[]`. */
const typed: Rule = (pieces, piece, last) => {
  if (!isGroup(piece) || !isGroup(last) || piece.line !== last.line) return false;
  if (piece.bracket === "[" && piece.head.length === 0 && piece.name === "" && !piece.spaced) return true;
  if (last.bracket === "{")
    return (
      last.name !== "" &&
      piece.name === "" &&
      !piece.spaced &&
      !last.head.every(({ node }) => node.kind === "number") &&
      replace(pieces, 1, named(piece, last.name, last))
    );
  const length = last.head.length === 1 && last.head[0].node.kind === "number";
  if (last.bracket === "(")
    return length && piece.bracket !== "(" && /^(?:\w*Array|Set|Map|)$/.test(last.name) && replace(pieces, 1, piece);
  const sizes = last.name !== "" || last.head.length === 0 || (length && (piece.name !== "" || pieces.length > 1));
  return piece.bracket === "{" && sizes && replace(pieces, 1, { ...piece, spaced: last.spaced });
};

const CONVERSION =
  /^\.(?:to_?(?:list|array|vec|numpy|set|owned)|into(?:_iter)?|iter|collect(?:::<.*)?|copy|clone|numpy|stream|cuda|cpu|detach)$/i;

/** `.tolist()`, `.astype(float)`, `.reshape(-1, 2)`, `.T`, and MATLAB's `'`. */
const method: Rule = (pieces, piece, last) => {
  const name = isGroup(piece) ? piece.name : "";
  const values = isGroup(piece) ? argumentsOf(piece) : [];
  if (!isValue(last)) return false;
  if (name.startsWith(".") && values.length === 0 && (CONVERSION.test(name) || survivesCast(last, name))) return true;
  if (!isGroup(last)) return false;
  const [first, second] = values.map((value) => (value.kind === "number" ? value.value : NaN));
  const argument = values.length === 1 ? textOf(values[0]) : "";
  if ((name === ".to" && /dev|cuda|cpu/i.test(argument)) || (name === ".map" && /::(?:from|into)$/.test(argument)))
    return true;
  // OpenCV's contours.
  if (name === ".reshape" && values.map(textOf).join() === "-1,1,2")
    return replace(pieces, 1, { ...last, rowLength: 2 });
  if (name === ".astype") return values.length === 1 && "text" in values[0] && survivesCast(last, values[0].text);
  if (name === ".reshape")
    return (
      values.length === 2 &&
      second >= 2 &&
      !Number.isNaN(first) &&
      !last.transposed &&
      replace(pieces, 1, { ...last, rowLength: second })
    );
  const quote = isOperator(piece, "'") && !piece.spaced && last.bracket === "[";
  const transposes = quote || isWord(piece, /^\.T$/) || (name === ".transpose" && values.length === 0);
  return transposes && isContainer(last.name) && replace(pieces, 1, { ...last, transposed: !last.transposed });
};

/** Those of `f(1, 2)`, or of `f((1, 2))`. */
function argumentsOf({ head }: Group): Node[] {
  const only = head.length === 1 ? head[0].node : undefined;
  return (isGroup(only) ? only.head : head).map(({ node }) => node);
}

const isPlainList = (node: Node | undefined): node is Group =>
  isGroup(node) &&
  node.name === "" &&
  node.bracket === "[" &&
  isSmall(node) &&
  node.head.every((item) => isGroup(item.node));

/** Python's `[(1, 2)] + [(3, 4)]`. */
const concatenation: Rule = (pieces, piece, last) => {
  const first = pieces.length === 2 ? pieces[0] : undefined;
  if (!isOperator(last, "+") || !isPlainList(first) || !isPlainList(piece)) return false;
  const head = [...first.head, ...piece.head.map((item) => ({ ...item, after: "," }))];
  return replace(pieces, 2, { ...first, head, items: head });
};

const RULES = [call, wkt, cast, assertion, prefix, typed, method, concatenation];
