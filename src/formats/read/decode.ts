// Bytes to text.
import { InputError, shown } from "../../geometry/errors";

export interface Decoded {
  /** With every line ending as "\n". */
  readonly text: string;
  /** Set when nothing in the bytes named their encoding, and they were not UTF-8. */
  readonly guessed: boolean;
}

const SIGNATURES: readonly (readonly [string, string])[] = [
  ["PK\x03\x04", "a zip archive, perhaps a spreadsheet; save it as CSV"],
  ["\xd0\xcf\x11\xe0", "an old Office file; save it as CSV"],
  ["\x1f\x8b", "compressed with gzip; unpack it first"],
  ["PAR1", "a Parquet file; save it as CSV or .npy"],
  ["\xff\xfe\0\0", "UTF-32; save it as UTF-8"],
  ["\0\0\xfe\xff", "UTF-32; save it as UTF-8"],
];

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return Array.from(signature).every((letter, i) => bytes[i] === letter.charCodeAt(0));
}

export function decode(content: Uint8Array | string, name: string, encoding?: string): Decoded {
  const { text, guessed } =
    typeof content === "string" ? { text: content, guessed: false } : toText(content, name, encoding);
  // DOS ends a file with Ctrl-Z, and some programs pad it with zeros.
  let end = text.length;
  while (end > 0 && (text[end - 1] === "\x1a" || text[end - 1] === "\0")) end--;
  const body = text.slice(0, end).replace(/[\ufeff\u200b\u200e\u200f]/g, "");
  if (body.includes("\0")) throw new InputError(`${name} is not a text file.`);
  const lines = body.replace(/\r\r?\n|[\r\u0085\u2028\u2029]/g, "\n");
  // Text that was copied from Markdown may have its code fences around it.
  return { text: lines.replace(/^```\w*[ \t]*$/gm, ""), guessed };
}

function toText(bytes: Uint8Array, name: string, encoding: string | undefined): Decoded {
  const kind = SIGNATURES.find(([signature]) => startsWith(bytes, signature));
  if (kind) throw new InputError(`${name} is ${kind[1]}.`);
  const stated = encoding ?? utf16Order(bytes);
  let decoder;
  try {
    decoder = new TextDecoder(stated ?? "utf-8", { fatal: true });
  } catch {
    throw new InputError(`There is no encoding called ${shown(stated)}; try utf-8, utf-16le or windows-1252.`);
  }
  try {
    return { text: decoder.decode(bytes), guessed: false };
  } catch {
    if (stated) throw new InputError(`${name} is not valid ${stated} text.`);
    // Digits are the same in every Windows code page, so only labels depend on this guess. Decoding as a stream
    // avoids a shortcut in some versions of Node that treats the page as Latin-1.
    return { text: new TextDecoder("windows-1252").decode(bytes, { stream: true }), guessed: true };
  }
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
