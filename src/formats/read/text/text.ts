// A text that is decoded a page at a time, so that a large file is never held as one string.
import { checkLength } from "../model/faults";

export const PAGE = 1 << 15;
/** Formats are told apart by about this many characters from the start. */
const HEAD = 1 << 17;

const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

export interface Line {
  readonly text: string;
  readonly line: number;
}

export function pagesOf(text: string): string[] {
  const pages: string[] = [];
  for (let start = 0; start < text.length; start += PAGE) pages.push(text.slice(start, start + PAGE));
  return pages;
}

export class Text {
  private start: string | undefined;

  /** A page of bytes holds whole characters of UTF-8. */
  constructor(private readonly pages: readonly (string | Uint8Array)[]) {}

  static of(text: string): Text {
    return new Text(pagesOf(text));
  }

  get pageCount(): number {
    return this.pages.length;
  }

  /** With every line ending as "\n", and without invisible marks or the code fences of Markdown. */
  page(index: number): string {
    const page = this.pages[index];
    let text = typeof page === "string" ? page : utf8.decode(page);
    const before = index > 0 ? this.pages[index - 1].at(-1) : undefined;
    if (before === "\r" || before === 13) text = text.replace(/^\r?\n/, "");
    // Plain ASCII has one byte a letter.
    const isPlain =
      typeof page !== "string" && page.length === text.length && !text.includes("\r") && !text.includes("\x1e");
    if (!isPlain)
      text = text
        .replace(/[\ufeff\u200b\u200e\u200f]/g, "")
        .replaceAll("\x1e", "")
        .replace(/\r\r?\n|[\r\u0085\u2028\u2029]/g, "\n");
    return text.includes("```") ? text.replace(/^```\w*[ \t]*$/gm, "") : text;
  }

  get head(): string {
    return (this.start ??= this.upTo(HEAD));
  }

  /** The pages that hold this many characters, or all of them. */
  upTo(length = Infinity): string {
    let text = "";
    for (let page = 0; page < this.pageCount && text.length < length; page++) text += this.page(page);
    return text;
  }

  *lines(): Generator<Line> {
    let line = 1;
    let rest = "";
    for (let page = 0; page < this.pageCount; page++) {
      const lines = this.page(page).split("\n");
      lines[0] = rest + lines[0];
      checkLength(lines[0].length, line);
      rest = lines.pop() ?? "";
      for (const text of lines) yield { text, line: line++ };
    }
    if (rest) yield { text: rest, line };
  }
}

/** Gives the line of each of a rising series of offsets. */
export function lineCounter(text: string, first = 1): (offset: number) => number {
  let line = first;
  let next = text.indexOf("\n");
  return (offset) => {
    for (; next >= 0 && next < offset; line++) next = text.indexOf("\n", next + 1);
    return line;
  };
}
