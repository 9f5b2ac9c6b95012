// Cuts a text into tokens, and leaves out its comments. It knows no one language.
import { grouped } from "../../../geometry/errors";
import { LIMITS, LineError } from "../model/faults";
import type { Text } from "../text/text";
import type { Atom } from "./nodes";
import { NUMERAL, valueOf } from "./numerals";

export type TokenKind = Atom["kind"] | "open" | "close" | "separator" | "end";

/** Only strings and comments are longer than this. */
const LOOKAHEAD = 2048;
const GENERICS = String.raw`<[\w:, <*]{0,80}>+`;
const WORD = new RegExp(
  [
    // A date or a time is one word, whose digits are not data.
    String.raw`\d{4}[-/]\d\d[-/]\d\d(?:T[\d:.+Z-]+)?|\d\d?:\d\d:\d\d(?:[.,]\d+)?|\d\d?\/\d\d?\/\d{4}`,
    String.raw`\.\.\.|[…⋮⋯⋱]|-?(?:[\p{L}_$\d]|\.(?=[\p{L}\d]))(?:[\p{L}\d_$.!]|::|${GENERICS})*`,
  ].join("|"),
  "uy",
);
const OPERATOR = /<-(?=\s)|[-=]+>|[-+*/%<>=!:|&^.]=|\|>|%[>*]%|\.[*/^+]|([-+*<>=/])\1*|[^]/uy;
const SINGLE_QUOTED = /'(?:[^'\\\n]|\\.){0,1000}'/y;
/** In `7 // 2,` and Julia's `1//2` the slashes divide. */
const DIVISION = /\/\/(?:\d| *[\d.]+ *[,)\]])/y;

const [TAB, NEWLINE, SPACE, QUOTE, PLUS, COMMA, MINUS, POINT, COLON, SEMICOLON, BACKSLASH] = Array.from(
  '\t\n "+,-.:;\\',
  (letter) => letter.charCodeAt(0),
);
const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isOpener = (code: number): boolean => code === 40 || code === 91 || code === 123;
const isCloser = (code: number): boolean => code === 41 || code === 93 || code === 125;

/** A place between two tokens, from which to scan again. */
export interface Mark {
  readonly window: string;
  readonly at: number;
  readonly page: number;
  readonly line: number;
  readonly depth: number;
}

export class Scanner {
  kind: TokenKind = "separator";
  text = "";
  /** A number's value, if `Number(text)` does not give it. */
  value: number | undefined;
  line: number;
  /** Whether white space comes before the token, and whether it is the first on its line. */
  spaced = false;
  first = true;
  depth: number;
  /** The text around the token: the rest of one page, and the next. */
  private window: string;
  private at: number;
  private page: number;

  constructor(
    readonly source: Text,
    mark: Mark = { window: "\n", at: 0, page: 0, line: 0, depth: 0 },
  ) {
    this.window = mark.window;
    this.at = mark.at;
    this.page = mark.page;
    this.line = mark.line;
    this.depth = mark.depth;
  }

  mark(): Mark {
    return { window: this.window, at: this.at, page: this.page, line: this.line, depth: this.depth };
  }

  /** The rest of the token's line, or as much of it as is at hand. */
  restOfLine(): string {
    return this.window.slice(this.at, this.at + 200).split("\n")[0];
  }

  next(): TokenKind {
    this.spaced = this.first = false;
    for (; ; this.spaced = true) {
      if (this.window.length - this.at < LOOKAHEAD) this.turnPage();
      if (this.at >= this.window.length) return this.take("end", 0);
      const code = this.window.charCodeAt(this.at);
      if (code === NEWLINE) {
        this.line++;
        this.first = true;
        this.at++;
      } else if (code === SPACE || code === TAB) this.at++;
      else {
        const kind = this.common(code) ?? this.other();
        if (kind) return kind;
      }
    }
  }

  /** The tokens of JSON, without regular expressions. */
  private common(code: number): TokenKind | undefined {
    const following = this.window.charCodeAt(this.at + 1);
    if (code === COMMA || code === SEMICOLON) return this.take("separator", 1);
    if (code === COLON && this.kind === "string") return this.take("operator", 1);
    if (code === QUOTE) return this.string();
    if (isDigit(code) || (code === MINUS && isDigit(following) && this.maySign())) return this.decimal();
    if (isCloser(code)) {
      this.depth = Math.max(0, this.depth - 1);
      return this.take("close", 1);
    }
    // Mathematica's comments begin with "(*".
    if (!isOpener(code) || this.window.startsWith("(* ", this.at)) return undefined;
    if (++this.depth > LIMITS.nesting)
      throw new LineError(this.line, `brackets are nested deeper than the limit of ${grouped(LIMITS.nesting)}.`);
    return this.take("open", 1);
  }

  /** Undefined after a comment or an unusual space. */
  private other(): TokenKind | undefined {
    const letter = this.window[this.at];
    const end = this.commentEnd();
    if (end !== undefined || /\s/.test(letter)) {
      if (end === undefined) this.at++;
      else this.skipPast(end);
      return undefined;
    }
    if (letter === "'" && !/[\w\])]/.test(this.window[this.at - 1]) && this.match(SINGLE_QUOTED, "string")) {
      this.text = this.text.slice(1, -1);
      return "string";
    }
    if (/[-+−]/.test(letter) && !this.maySign()) return this.match(OPERATOR, "operator");
    const word = this.peek(WORD)?.[0] ?? "";
    const numeral = /^\d+[-/:]/.test(word) ? null : this.peek(NUMERAL);
    if (!numeral) return word ? this.take("word", word.length) : this.match(OPERATOR, "operator");
    this.value = valueOf(numeral);
    return this.take("number", numeral[0].length);
  }

  /** What ends the comment that starts here, if one does. */
  private commentEnd(): string | undefined {
    const { window, at, first } = this;
    const [before, ahead] = [window[at - 1], window.slice(at, at + 3)];
    const afterWord = !first && this.kind === "word";
    if (ahead.startsWith("/*")) return "*/";
    if (ahead === "(* ") return "*)";
    if (ahead.startsWith("//"))
      return before === ":" || (!first && this.kind === "number" && this.peek(DIVISION)) ? undefined : "\n";
    if (first && ahead === "%{\n") return "%}";
    if (ahead[0] === "%") return first || (!/\d/.test(before) && /^% ?[A-Za-z%]/.test(ahead)) ? "\n" : undefined;
    if (ahead[0] !== "#") return undefined;
    // In a log, "step #1", "site #A" and "#3" are names.
    const isName = afterWord ? /^#(?:\w| \d)/.test(ahead) : /^#\d/.test(ahead) && (first || this.kind === "operator");
    return isName && this.depth === 0 ? undefined : "\n";
  }

  /** In `1-2` and `f(x)-2` the sign is an operator. */
  private maySign(): boolean {
    return this.spaced || this.kind === "separator" || this.kind === "open" || this.kind === "operator";
  }

  /** A plain decimal number that ends at a separator, a bracket or a space. */
  private decimal(): TokenKind | undefined {
    const { window } = this;
    let end = this.digitsFrom(this.at + 1);
    if (window.charCodeAt(end) === POINT) end = this.digitsFrom(end + 1);
    if (window[end] === "e") {
      const sign = window.charCodeAt(end + 1);
      if ((sign === MINUS || sign === PLUS) && isDigit(window.charCodeAt(end + 2))) end = this.digitsFrom(end + 2);
    }
    const code = window.charCodeAt(end);
    if (code !== COMMA && code !== SPACE && code !== NEWLINE && !isCloser(code)) return undefined;
    this.value = undefined;
    return this.take("number", end - this.at);
  }

  private digitsFrom(start: number): number {
    let end = start;
    while (isDigit(this.window.charCodeAt(end))) end++;
    return end;
  }

  /** A quotation mark that is not closed on its line is an operator. */
  private string(): TokenKind {
    let escapes = false;
    for (let length = 1; ; length++) {
      // Doubling the window keeps the copying linear.
      if (this.at + length >= this.window.length) this.turnPage(2 * length);
      const code = this.window.charCodeAt(this.at + length);
      if (code === NEWLINE || Number.isNaN(code)) return this.take("operator", 1);
      if (code === BACKSLASH) {
        escapes = true;
        length++;
      } else if (code === QUOTE) {
        const inside = this.window.slice(this.at + 1, this.at + length);
        this.text = escapes ? unescaped(inside) : inside;
        this.at += length + 1;
        return (this.kind = "string");
      }
    }
  }

  /** Goes to the end of a comment. A line break is left for `next` to count. */
  private skipPast(end: string): void {
    for (this.at++; this.at < this.window.length && !this.window.startsWith(end, this.at); this.at++) {
      if (this.window.charCodeAt(this.at) === NEWLINE) this.line++;
      if (this.window.length - this.at < LOOKAHEAD) this.turnPage();
    }
    if (end !== "\n") this.at += end.length;
  }

  /** Adds pages until the window has this much ahead. One character behind is kept. */
  private turnPage(ahead = LOOKAHEAD): void {
    if (this.page === this.source.pageCount) return;
    const kept = Math.max(0, this.at - 1);
    const pieces = [this.window.slice(kept)];
    this.at -= kept;
    for (
      let length = 0;
      length < ahead && this.page < this.source.pageCount;
      length += pieces[pieces.length - 1].length
    )
      pieces.push(this.source.page(this.page++));
    this.window = pieces.join("");
  }

  private peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    return pattern.exec(this.window);
  }

  private match(pattern: RegExp, kind: TokenKind): TokenKind | undefined {
    const found = this.peek(pattern);
    return found ? this.take(kind, found[0].length) : undefined;
  }

  private take(kind: TokenKind, length: number): TokenKind {
    this.text = length === 1 ? this.window[this.at] : this.window.slice(this.at, this.at + length);
    this.at += length;
    return (this.kind = kind);
  }
}

function unescaped(inside: string): string {
  try {
    return JSON.parse(`"${inside}"`) as string;
  } catch {
    return inside;
  }
}
