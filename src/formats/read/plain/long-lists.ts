// A large diagram file, as we lay it out, has one vertex, edge or region on each line. Those lists are parsed some lines
// at a time, as they are gone through, which takes under half as long as holding millions of objects.
import { LazyList } from "../../../geometry/lazy";
import { type Fields, isFields } from "../../../geometry/shapes/values";
import { parseJson } from "./json";

const LISTS = ["vertices", "edges", "regions"];
const LIST_END = "\n  ]";
const LINES_PER_SLICE = 2048;
const LEAST_LENGTH = 1 << 20;

/** The lines of a list were not its items after all. The text must then be read in the usual way. */
export class LayoutError extends Error {}

/** Undefined unless the text is such a file. */
export function withLazyLists(text: string): Fields | undefined {
  if (text.length < LEAST_LENGTH || !text.startsWith('{\n  "format": "orderk-diagram",\n')) return undefined;
  const lists: Record<string, LazyList<unknown>> = {};
  let [outline, done] = ["", 0];
  for (const key of LISTS) {
    const opening = `\n  "${key}": [\n`;
    const start = text.indexOf(opening, done) + opening.length;
    const end = start < opening.length ? -1 : text.indexOf(LIST_END, start);
    if (end < 0) continue;
    lists[key] = linesBetween(text, start, end);
    // The list's name holds its place.
    outline += `${text.slice(done, start - 2)}"${key}"`;
    done = end + LIST_END.length;
  }
  const fields = parseJson(outline + text.slice(done));
  return isFields(fields) && Object.keys(lists).every((key) => fields[key] === key)
    ? { ...fields, ...lists }
    : undefined;
}

function linesBetween(text: string, start: number, end: number): LazyList<unknown> {
  const starts: number[] = [];
  let count = 0;
  for (let at = start; at <= end; at = text.indexOf("\n", at) + 1) if (count++ % LINES_PER_SLICE === 0) starts.push(at);
  let [slice, items]: [number, readonly unknown[]] = [-1, []];
  return new LazyList(count, (index) => {
    if (slice !== Math.floor(index / LINES_PER_SLICE)) {
      slice = Math.floor(index / LINES_PER_SLICE);
      const to = slice + 1 < starts.length ? starts[slice + 1] - 2 : end;
      const parsed = to === end || text[to] === "," ? parseJson(`[${text.slice(starts[slice], to)}]`) : undefined;
      if (!Array.isArray(parsed) || parsed.length !== Math.min(LINES_PER_SLICE, count - slice * LINES_PER_SLICE))
        throw new LayoutError();
      items = parsed;
    }
    return items[index % LINES_PER_SLICE];
  });
}
