// Bytes to text.
import { InputError, shown } from "../../../geometry/errors";
import { PAGE, pagesOf, Text } from "./text";

export interface Decoded {
  readonly text: Text;
  /** Set when nothing in the bytes named their encoding, and they were not UTF-8. */
  readonly guessed: boolean;
}

export function startsWith(bytes: Uint8Array, signature: string, offset = 0): boolean {
  return Array.from(signature).every((letter, i) => bytes[offset + i] === letter.charCodeAt(0));
}

export function decode(content: Uint8Array | string, name: string, encoding?: string): Decoded {
  if (typeof content === "string") return { text: checked(name, pagesOf(content)), guessed: false };
  const stated = encoding ?? utf16Order(content);
  const pages = utf8Pages(content, stated ?? "utf-8");
  if (pages) return { text: checked(name, pages), guessed: false };
  if (stated) throw new InputError(`${name} is not valid ${stated} text.`);
  // Digits are the same in every Windows code page, so only labels depend on this guess.
  return { text: checked(name, utf8Pages(content, "windows-1252") ?? []), guessed: true };
}

export function decoderFor(encoding: string, fatal = false): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(encoding, { fatal });
  } catch {
    throw new InputError(`There is no encoding called ${shown(encoding)}; try utf-8, utf-16le or windows-1252.`);
  }
}

/** Undefined if the bytes are not in that encoding. Bytes that are UTF-8 already are not copied. */
function utf8Pages(bytes: Uint8Array, encoding: string): Uint8Array[] | undefined {
  const decoder = decoderFor(encoding, true);
  const isUtf8 = decoder.encoding === "utf-8";
  const pages: Uint8Array[] = [];
  try {
    for (let start = 0, end; start < bytes.length; start = end) {
      end = start + PAGE;
      while (isUtf8 && end > start + PAGE - 3 && (bytes[end] & 0xc0) === 0x80) end--;
      const page = bytes.subarray(start, end);
      // Decoding as a stream also avoids a shortcut in some versions of Node that treats Windows-1252 as Latin-1.
      const text = decoder.decode(page, { stream: !isUtf8 });
      pages.push(isUtf8 ? page : new TextEncoder().encode(text));
    }
    decoder.decode();
  } catch {
    return undefined;
  }
  return pages;
}

/** DOS ends a file with Ctrl-Z, and some programs pad it with zeros. A zero anywhere else shows that it is not text. */
function checked(name: string, pages: (string | Uint8Array)[]): Text {
  for (let last; (last = pages.pop()) !== undefined;) {
    let end = last.length;
    while (end > 0 && [0, 0x1a, "\0", "\x1a"].includes(last[end - 1])) end--;
    if (end > 0 && pages.push(last.slice(0, end))) break;
  }
  if (pages.some((page) => (typeof page === "string" ? page.includes("\0") : page.includes(0))))
    throw new InputError(`${name} is not a text file.`);
  return new Text(pages);
}

/** By its byte-order mark, or by the zeros in every other byte. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, "\xff\xfe")) return "utf-16le";
  if (startsWith(bytes, "\xfe\xff")) return "utf-16be";
  const start = bytes.subarray(0, 200);
  const zeros = [0, 0];
  start.forEach((byte, i) => (zeros[i & 1] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) <= start.length / 4 || Math.min(...zeros) > start.length / 20) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}
