// JSON in pieces, with one item of each list on a line, so that a file can be larger than any string.
import { type ItemWriter, JsonBytes, Phrase } from "./json-bytes";

const PIECE_BYTES = 1 << 18;
const [FIRST_ITEM, NEXT_ITEM] = [new Phrase("[\n    "), new Phrase(",\n    ")];

/** For some of the lists among the fields, a quick way to write an item. */
export type ItemWriters<Fields> = {
  readonly [Key in keyof Fields]?: NonNullable<Fields[Key]> extends Iterable<infer Item> ? ItemWriter<Item> : never;
};

const writeAny: ItemWriter<unknown> = (item, out) => out.text(JSON.stringify(item));

export function* jsonPieces<Fields extends object>(
  fields: Fields,
  writers?: ItemWriters<Fields>,
): Generator<Uint8Array> {
  const out = new JsonBytes();
  let separator = "{\n";
  for (const [key, value] of Object.entries(fields) as [keyof Fields, unknown][]) {
    if (value === undefined) continue;
    out.text(`${separator}  ${JSON.stringify(key)}: `);
    separator = ",\n";
    const items = isList(value) ? value[Symbol.iterator]() : undefined;
    if (items) while (writeItems(items, writers?.[key] ?? writeAny, out)) yield out.take();
    else writeAny(value, out);
  }
  out.text("\n}\n");
  yield out.take();
}

/** Writes a list, or goes on with one if `out` has just been emptied. Returns whether it stopped because `out` is full. */
function writeItems(items: Iterator<unknown>, write: ItemWriter<unknown>, out: JsonBytes): boolean {
  let isEmpty = out.length > 0;
  for (let item = items.next(); !item.done; item = items.next()) {
    out.phrase(isEmpty ? FIRST_ITEM : NEXT_ITEM);
    isEmpty = false;
    write(item.value, out);
    if (out.length >= PIECE_BYTES) return true;
  }
  out.text(isEmpty ? "[]" : "\n  ]");
  return false;
}

/** Lists of objects, lazy lists and generators. A list of numbers stays on one line. */
function isList(value: unknown): value is Iterable<unknown> {
  if (Array.isArray(value)) return typeof value[0] === "object";
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}
