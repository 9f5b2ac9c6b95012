// Tokens to a tree. A group is cut into terms at commas, semicolons and line breaks, and each term gives one item; or
// several, if it is values with only spaces between them, as in MATLAB's `[1 2; 3 4]`.
//
// A large group keeps only its first items, and the place where it starts. So a file of any size takes little memory.
import { cutShort, LineError } from "../model/faults";
import { repeatable } from "../model/geometry";
import { isEllipsis } from "../text/numbers";
import type { Text } from "../text/text";
import { append } from "./idioms";
import { type Atom, CLOSERS, type Group, hasNumber, isGroup, isValue, type Item, phraseOf, textOf } from "./nodes";
import { type Mark, Scanner } from "./scanner";

/** A group is large once it has this many nodes and this many items. */
const [LARGE_NODES, LARGE_ITEMS] = [20_000, 12];
/** The most nodes that are held at once. Only a text made to be hard comes near it. */
const MOST_NODES = 3_000_000;

const KEY_MARK = /^(?::|=|:=|<-|=>|->)$/;
export const ARITHMETIC = /^(?:\.?[-+*/^]|[%@×·÷]|\*\*|\/\/|\+\+|\|>|%[>*]%|[-+*/]=)$/;

export function parse(text: Text): Group {
  const scanner = new Scanner(text);
  return new Parser(scanner).group({ bracket: "", line: 1, spaced: false }, scanner.mark());
}

type Opening = Pick<Group, "bracket" | "line" | "spaced">;

class Parser {
  /** How many nodes are held. */
  nodes = 0;

  constructor(readonly scanner: Scanner) {}

  /** Reads up to the closing bracket, and leaves the scanner on it. */
  group(opening: Opening, start: Mark): Group {
    const { bracket, line, spaced } = opening;
    const terms = new Terms(this, opening);
    const head: Item[] = [];
    const before = this.nodes;
    let [keptItems, keptNodes] = [0, before];
    while (terms.readInto(head)) {
      if (keptItems < LARGE_ITEMS) [keptItems, keptNodes] = [head.length, this.nodes];
      else if (this.nodes - before > LARGE_NODES) {
        if (bracket !== "") this.skip(opening, start.depth);
        head.length = keptItems;
        this.nodes = keptNodes;
        return {
          kind: "group",
          name: "",
          bracket,
          line,
          spaced,
          head,
          items: itemsFrom(this.scanner.source, start, opening),
        };
      }
    }
    return { kind: "group", name: "", bracket, line, spaced, head, items: head };
  }

  private skip(opening: Opening, depth: number): void {
    while (this.scanner.depth >= depth) if (this.scanner.next() === "end") throw unclosed(opening);
  }
}

function itemsFrom(text: Text, start: Mark, opening: Opening): Iterable<Item> {
  return repeatable(function* () {
    const parser = new Parser(new Scanner(text, start));
    const terms = new Terms(parser, opening);
    for (let more = true; more; parser.nodes = 0) {
      const items: Item[] = [];
      more = terms.readInto(items);
      yield* items;
    }
  });
}

function unclosed({ bracket, line }: Opening): LineError {
  return new LineError(line, `"${bracket}" is never closed, so the text may be cut short.`);
}

/** Reads the items of one group. */
class Terms {
  private pieces: (Atom | Group)[] = [];
  private key: string | undefined;
  /** Whether the key came before a colon, and so may be followed by a type. */
  private colon = false;
  private after = "";
  /** Set after MATLAB's `...`, which joins two lines. */
  private continued = false;
  private nested = false;

  constructor(
    private readonly parser: Parser,
    private readonly opening: Opening,
  ) {
    parser.scanner.next();
  }

  /** Adds at least one item, or returns false at the end of the group. */
  readInto(items: Item[]): boolean {
    const { parser, opening } = this;
    const { scanner } = parser;
    for (const count = items.length; items.length === count; scanner.next()) {
      const { kind, text, line, spaced } = scanner;
      if (kind === "end" && opening.bracket !== "") throw unclosed(opening);
      if (kind === "end" || (kind === "close" && text === CLOSERS[opening.bracket])) {
        if (this.continued) throw cutShort(line - 1);
        this.endTerm(items, "");
        return false;
      }
      if (scanner.first && !this.continues()) this.endTerm(items, "\n");
      else if (
        this.pieces.length > LARGE_NODES &&
        spaced &&
        this.pieces.slice(-2).every(isValue) &&
        kind !== "operator"
      )
        this.endTerm(items, " ");
      if (++parser.nodes > MOST_NODES)
        throw new LineError(line, "there is too much here without a comma or a line break.");

      if (kind === "separator") this.endTerm(items, text);
      else if (kind === "open") {
        append(this.pieces, parser.group({ bracket: text, line, spaced }, scanner.mark()));
        this.nested = true;
      } else if (kind === "close") this.strayBracket();
      else if (kind === "operator" && KEY_MARK.test(text) && this.takeKey(items, text)) continue;
      else if (kind === "word" && opening.bracket !== "" && isEllipsis(text)) this.ellipsis();
      else
        append(this.pieces, {
          kind,
          text,
          line,
          spaced,
          value: kind === "number" ? (scanner.value ?? Number(text)) : NaN,
        });
    }
    return true;
  }

  /** Whether the line that begins here carries on the term before it. */
  private continues(): boolean {
    const { kind, text } = this.parser.scanner;
    const { pieces, continued } = this;
    const last = pieces.at(-1);
    this.continued = false;
    if (continued || last === undefined) return true;
    if (last.kind === "operator") return pieces.length > 1 && ARITHMETIC.test(last.text) && last.text !== "%";
    const isBullet = pieces[0].kind === "operator" && pieces[0].text === text;
    const operates =
      kind === "operator" ? ARITHMETIC.test(text) && !isBullet : kind === "word" && /^\.\p{L}\w*$/u.test(text);
    // Outside brackets a line may be a heading, a bullet or a rule, and so only carries on from numbers in brackets.
    return operates && (this.opening.bracket !== "" || (isGroup(last) && hasNumber(last)));
  }

  private endTerm(items: Item[], separator: string): void {
    const { pieces, key, after } = this;
    const assigned = key !== undefined && !this.colon;
    if (pieces.length === 0) {
      if (separator === "," || separator === ";") [this.key, this.after] = [undefined, separator];
      return;
    }
    if (pieces.length === 1) items.push({ key, assigned, node: pieces[0], after });
    else if (pieces.every((piece, i) => isValue(piece) && (i === 0 || piece.spaced || abuts(piece, pieces[i - 1]))))
      pieces.forEach((node, i) =>
        items.push(i === 0 ? { key, assigned, node, after } : { key: undefined, assigned, node, after: " " }),
      );
    else
      items.push({
        key,
        assigned,
        node: phraseOf(pieces),
        after,
      });
    this.pieces = [];
    this.key = undefined;
    this.after = separator;
  }

  /** Takes the piece before `:` or `=` as the next item's name. Returns false if the mark is an operator here. */
  private takeKey(items: Item[], mark: string): boolean {
    const { pieces, opening } = this;
    const assigns = mark === "=" || mark === ":=" || mark === "<-";
    if (assigns && this.key !== undefined && this.colon && isType(pieces)) {
      pieces.length = 0;
      this.colon = false;
      return true;
    }
    // In `double p[3][2] =` and `p[0].x =`, the names are `p` and `p.x`.
    const subscripted = pieces.findLastIndex((piece) => piece.spaced || (isGroup(piece) && piece.name !== ""));
    const owner = assigns || opening.bracket === "" ? pieces.at(subscripted) : undefined;
    const member = pieces.at(-1);
    if (isGroup(owner) && owner.bracket === "[" && owner.name !== "")
      pieces.splice(subscripted, Infinity, {
        ...owner,
        kind: "word",
        text: owner.name + (member?.kind === "word" ? member.text : ""),
        value: NaN,
      });

    const last = pieces.at(-1);
    if (last === undefined) return mark === ":" || this.key === undefined;
    const inRecord = opening.bracket === "{" || mark === "=>";
    if (isGroup(last) && !inRecord) {
      // `for p in […]:`, `f(x) = …`, and `(1, 2): text` in a log.
      if (mark !== "->") this.endTerm(items, " ");
      return mark !== "->";
    }
    // `1:5` is a range, and `a ? 2 : 3` a choice.
    const isRange =
      last.kind === "number" &&
      !inRecord &&
      opening.bracket !== "" &&
      this.parser.scanner.restOfLine().search(/\s*[[({A-Za-z]/y) !== 0;
    if (isRange || last.kind === "operator" || (mark === "->" && opening.bracket === "")) return false;
    pieces.pop();
    if (pieces.at(-1)?.kind === "operator" && pieces.length === 1) pieces.pop();
    this.endTerm(items, " ");
    this.key = keyOf(last);
    this.colon = mark === ":";
    return true;
  }

  /** In a log, "a)" and "main.cc:42]" are text. After another number, the bracket shows that a point has lost its start. */
  private strayBracket(): void {
    const { text, line } = this.parser.scanner;
    if (
      this.opening.bracket !== "" ||
      (this.pieces.at(-1)?.kind === "number" && !(this.key !== undefined && this.colon && text === "]"))
    )
      throw new LineError(line, `"${text}" has no opening bracket to match it.`);
  }

  /** At the end of a line of numbers, MATLAB's `...` continues the line. Anywhere else it stands for missing values. */
  private ellipsis(): void {
    const { scanner } = this.parser;
    const { pieces } = this;
    const endsLine = !scanner.first && /^\s*(?:%.*)?$/.test(scanner.restOfLine());
    // NumPy prints three values on each side of its "...", and MATLAB has no lists in its matrices.
    this.continued = endsLine && this.opening.bracket === "[" && pieces.length !== 3 && !this.nested;
    if (!this.continued) throw cutShort(scanner.line);
  }
}

/** C and debuggers write `.x = 1` for a field, and `[0] = …` for an element of a list, which has no name. */
function keyOf(piece: Atom | Group): string | undefined {
  if (!isGroup(piece)) return piece.kind === "word" ? piece.text.replace(/^\./, "") : piece.text;
  return /^\[\d+\]$/.test(textOf(piece)) ? undefined : textOf(piece);
}

/** Whether the pieces between `name:` and `=` are a type, as in `points: Point[] =`, and not a name, as in `step: x =`. */
function isType(pieces: readonly (Atom | Group)[]): boolean {
  const [first] = pieces;
  if (pieces.length === 0 || first.kind === "number") return false;
  return isGroup(first)
    ? first.bracket === "["
    : /<|^(?:[A-Z][a-z]+\w*|list|tuple|dict|set|np\.ndarray)$/.test(first.text) &&
        !/^(?:Lat|Lon|Lng|East|North)/.test(first.text) &&
        pieces.slice(1).every((piece) => !piece.spaced);
}

/** `(1, 2)(3, 4)` is two points, but `[…][0]` takes a part of a list. */
function abuts(piece: Atom | Group, before: Atom | Group): boolean {
  const formOf = ({ name, bracket, head }: Group): string => name + bracket + head.map(({ node }) => node.kind).join();
  return isGroup(piece) && isGroup(before) && formOf(piece) === formOf(before);
}
