// Claims, boundaries and shapes as plain lists and records, the form in which the library takes them too.
// JSON is that already, and keeps its own paths. Anything else comes from the geometry that the reader makes of it.
import { InputError } from "../../../geometry/errors";
import { zipped } from "../../../geometry/shapes/flat-lists";
import { cornerOf, formCalled, isFields, isGeoJson } from "../../../geometry/shapes/values";
import type { Geometry } from "../model/geometry";
import { partCalled } from "../points";
import { jsonLines, parseJson, syntaxError } from "./json";
import { withLazyLists } from "./long-lists";
import { plainList, type PlainOptions } from "./parts";

export interface Plain {
  readonly value: unknown;
  /** What it was written in, as it would stand in a sentence. */
  readonly format: string;
  /** The name of its type or its variable, if it is one list in code. */
  readonly name?: string | undefined;
  /** What was assumed about the corners of its shapes. */
  readonly notes?: readonly string[];
  /** The line of each JSON path, or of the nearest part above it that exists. */
  linesOf(paths: readonly string[]): number[];
}

/** `read` gives the geometry of a text. */
export function plainOfText(text: string, read: (text: string) => Geometry, options: PlainOptions): Plain {
  const json = parseJson(text);
  if (json === undefined || (isFields(json) && json.type === "Topology") || typeof json === "number") {
    // Our own files are strict JSON. In others a lost comma would join two numbers, so it is not passed over either.
    const flaw = json === undefined && /^\s*\{\s*"/.test(text) ? syntaxError(text) : undefined;
    if (
      flaw &&
      (/"format"\s*:\s*"orderk-/.test(text) || (flaw.message.includes("comma expected") && !text.includes("(")))
    )
      throw flaw;
    return plainOf(read(text), options);
  }
  const converted = (value: unknown): unknown => {
    try {
      return plainOf(read(JSON.stringify(value)), options).value;
    } catch (error) {
      if (error instanceof InputError) return value;
      throw error;
    }
  };
  return { value: withPlainLists(json, converted), format: "JSON", linesOf: (paths) => jsonLines(text, paths) };
}

/** For a large diagram file. Going through its lists may throw a LayoutError. */
export function lazyPlainOf(text: string): Plain | undefined {
  const value = withLazyLists(text);
  return value && { value, format: "JSON", linesOf: (paths) => jsonLines(text, paths) };
}

/** Converts the lists whose items only the reader understands, such as WKT, `{lat, lon}` and `{start, end}`. */
function withPlainLists(value: unknown, converted: (list: unknown) => unknown, depth = 0): unknown {
  const isWkt = (item: unknown): boolean =>
    typeof item === "string" && /^[A-Z=;\d]{5,} ?Z?M? ?\(|^0[01][\dA-Fa-f]{40}/.test(item);
  if (isWkt(value)) return converted([value]);
  if (Array.isArray(value)) {
    const first: unknown = value.find((item) => item !== null);
    const isKnown = !isFields(first) || isGeoJson(first) || (cornerOf(first) ?? zipped(first)) !== undefined;
    return isWkt(first) || !isKnown ? converted(value) : value;
  }
  if (!isFields(value) || isGeoJson(value) || "format" in value || depth > 4) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, field]) => [key, withPlainLists(field, converted, depth + 1)]),
  );
}

export function plainOf(geometry: Geometry, options: PlainOptions): Plain {
  const { format, whole } = geometry;
  const parts = options.sheet === undefined ? geometry.parts : [partCalled(geometry.parts, options.sheet)];
  const lists = parts.map(({ table, enclosed, line }) => {
    const list = plainList(table, options);
    return enclosed ? { items: [list.items], lines: [line] } : list;
  });
  // Two lists may have one name, as in two records of one script.
  const keys = parts.map(({ name, line }, i) =>
    name === "" || parts.findIndex((part) => part.name === name) < i ? `${name || "list"} (line ${line})` : name,
  );
  const bare = parts.length === 1 && whole !== "record";
  const lineOf = (path: string): number => {
    const part = bare ? 0 : keys.findIndex((key) => path.startsWith(`$.${key}[`) || path === `$.${key}`);
    const index = /^\[(\d+)\]/.exec(path.slice(bare || part < 0 ? 1 : keys[part].length + 2))?.[1];
    return part < 0 ? 1 : ((index === undefined ? undefined : lists[part].lines.at(Number(index))) ?? parts[part].line);
  };
  return {
    value: bare ? lists[0].items : Object.fromEntries(keys.map((key, i) => [key, lists[i].items])),
    format,
    notes: [...new Set(parts.flatMap(({ table }) => (table.bareCorners ? table.notes : [])))],
    name: bare ? [parts[0].holder, parts[0].name].find((name = "") => formCalled(name)) : undefined,
    linesOf: (paths) => paths.map(lineOf),
  };
}
