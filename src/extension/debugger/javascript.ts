// Serialises a value inside a JavaScript program. The script takes its built-ins from globalThis, since a local may
// hide them, and advances no iterator but one that it has made itself.
import { runScript } from "./envelope";
import type { Stop } from "./stop";
import { DEEPEST, type Tree } from "./tree";

const SCRIPT = `(root, method) => {
  const { Array, ArrayBuffer, JSON, Number, Object, String, encodeURIComponent } = globalThis;
  const tagOf = (value) => Object.prototype.toString.call(value).slice(8, -1);
  const isList = (value) => Array.isArray(value) || ArrayBuffer.isView(value) || tagOf(value) === "Set";
  const read = (value, above) => {
    if (typeof value === "bigint") value = Number(value);
    if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
    if (typeof value === "string" || typeof value === "boolean") return value;
    if (typeof value !== "object" || value === null) return null;
    const detail = value.constructor?.name || tagOf(value);
    if (typeof value.next === "function") return { refused: "iterator", detail: tagOf(value) };
    const isMap = tagOf(value) === "Map";
    // Lists are told apart by identity and records by their fields, so a graph is not followed along every path.
    const kind = isMap || isList(value) ? value : detail + " " + Object.keys(value).join();
    if (above.includes(kind) || above.length > ${DEEPEST}) return { refused: "linked", detail };
    const path = [...above, kind];
    const part = (one) => read(one, path);
    const record = (object, names) => ({ fields: names.map((name) => [name, part(object[name])]) });
    if (isList(value) && tagOf(value) !== "DataView") return Array.from(value, part);
    if (isMap) return { entries: Array.from(value, (entry) => entry.map(part)) };
    if (ArrayBuffer.isView(value.triangles) && value.halfedges && typeof value.update === "function")
      return record({ coords: value.coords ?? value.points, triangles: value.triangles }, ["coords", "triangles"]);
    if (typeof value.toJSON === "function") return read(value.toJSON(), [...above, value]);
    const names = Object.keys(value).filter((name) => typeof value[name] !== "function");
    // Coordinates may be getters of the class.
    if ("x" in value && "y" in value) names.push(...["x", "y"].filter((name) => !names.includes(name)));
    if (names.length === 0 && tagOf(value) !== "Object") return { refused: "opaque", detail };
    return record(value, names);
  };
  if (method) root = isList(root) || tagOf(root) === "Map" ? Array.from(root[method]()) : root[method]();
  const text = encodeURIComponent(JSON.stringify(read(root, []))).replace(/'/g, "%27");
  return "<" + text.length + "<" + text + ">";
}`;

/** A call such as `sites.values()`, which gives a new iterator if it is made on a built-in collection. */
const NEW_ITERATOR = /^([\w$#.[\]]+)\.(keys|values|entries)\(\)$/;

export function readInJavaScript(stop: Stop, expression: string): Promise<Tree> {
  const [, value = expression, method = ""] = NEW_ITERATOR.exec(expression) ?? [];
  return runScript(stop, `(${SCRIPT})((${value}\n), "${method}")`, expression);
}
