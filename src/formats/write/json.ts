// JSON in pieces, with one item of each list on a line, so that a file can be larger than any string.
import { LazyList } from "../../geometry/lazy";

export function* jsonPieces(fields: object): Generator<string> {
  let separator = "{\n";
  for (const [key, value] of Object.entries(fields) as [string, unknown][]) {
    if (value === undefined) continue;
    yield `${separator}  ${JSON.stringify(key)}: `;
    separator = ",\n";
    const items = value instanceof LazyList ? itemsOf(value) : isList(value) ? value : undefined;
    if (!items) {
      yield JSON.stringify(value);
      continue;
    }
    let opening = "[\n";
    for (const item of items) {
      yield `${opening}    ${JSON.stringify(item)}`;
      opening = ",\n";
    }
    yield opening === "[\n" ? "[]" : "\n  ]";
  }
  yield "\n}\n";
}

/** Lists of objects, and generators. A list of numbers stays on one line. */
function isList(value: unknown): value is Iterable<unknown> {
  if (Array.isArray(value)) return typeof value[0] === "object";
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

function* itemsOf(list: LazyList<unknown>): Generator {
  for (let i = 0; i < list.length; i++) yield list.item(i);
}
