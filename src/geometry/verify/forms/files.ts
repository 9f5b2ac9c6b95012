// Our own diagram and level files, as claims.
import { counted } from "../../errors";
import { checkBox } from "../../input";
import type { LazyList } from "../../lazy";
import { depthOf, type Fields, isFields } from "../../shapes/values";
import { type Box, NONE } from "../../types";
import type { Claim, DiagramClaim, Lists } from "../claims/claim";
import type { Problem } from "../../exact/problem";
import { parseLevel } from "./level-file";
import { badSite, ClaimError, isIndex, isPoint, itemsAt, malformed, siteLists } from "./fields";
import { type Given, settingOf } from "./setting";

/** A file may also be just its `regions`, and perhaps `k`. */
const isBare = (file: Fields): boolean =>
  Object.keys(file).every((key) => key === "regions" || key === "k") && "regions" in file;

export const isOurFile = (file: Fields): boolean =>
  "format" in file || (isBare(file) && (depthOf(file.regions) ?? 2) === 2);

function regionsAt(path: string, value: unknown, { planes }: Problem): Lists {
  const list = itemsAt(path, value);
  return siteLists(list.length, list.item, (i) => `${path}[${i}]`, planes.count);
}

export function parseFile(file: Fields, given: Given): Claim {
  const bare = isBare(file);
  if (!bare && file.format !== "orderk-diagram" && file.format !== "orderk-level")
    throw malformed("$.format", file.format, '"orderk-diagram" or "orderk-level"');
  const sphere = bare ? given.sphere : isSpherical(file, given);
  if (file.format === "orderk-level") return parseLevel(file);
  if (sphere && file.window !== undefined)
    throw new ClaimError(
      "$.window",
      "cannot be verified on the sphere, where only whole diagrams can; write the diagram without --window, and verify that",
    );
  const setting = {
    ...settingOf(file, { ...given, sphere }),
    window: windowIn(file) ?? (given.window && checkBox(given.window, "The window")),
  };
  if (given.window && String(given.window) !== String(setting.window))
    throw new ClaimError("$.window", "is not the window that was asked for");
  if (file.vertices === undefined && file.edges === undefined) {
    return { form: "sets", ...setting, regions: regionsAt("$.regions", file.regions, setting), path: "$.regions" };
  }
  const vertices = parseVertices(itemsAt("$.vertices", file.vertices), setting.planes.count);
  const edges = parseEdges(itemsAt("$.edges", file.edges), vertices.vertices.count, setting.planes.count);
  const regions = file.regions === undefined ? undefined : regionsAt("$.regions", file.regions, setting);
  return { form: "diagram", ...setting, ...vertices, ...edges, regions };
}

/** Version 1 is planar. Version 2 is a diagram on the sphere, and says so. */
function isSpherical({ format, version, sphere }: Fields, given: Given): boolean {
  const [newest, known] = format === "orderk-level" ? [1, "version 1"] : [2, "versions 1 and 2"];
  if (typeof version === "number" && version > newest)
    throw new ClaimError("$.version", `is ${version}, which needs a newer release; this one reads ${known}`);
  if (version !== 1 && version !== 2) throw malformed("$.version", version, "1");
  if (version === 1 && given.sphere)
    throw new ClaimError("$.version", "is 1, so the file is planar and not on the sphere; leave out --sphere");
  if (version === 2 && sphere !== true)
    throw new ClaimError(
      "$.version",
      'is 2, which is for diagrams on the sphere, but the file lacks "sphere": true; a planar file has version 1',
    );
  if (version === 2 && given.sphere === false) throw new ClaimError("$.sphere", "is true, but false was asked for");
  return version === 2;
}

function windowIn({ window }: Fields): Box | undefined {
  try {
    return window === undefined ? undefined : checkBox(window, "The window");
  } catch {
    throw new ClaimError("$.window", "must be [x0, y0, x1, y1], of finite numbers with x0 < x1 and y0 < y1");
  }
}

function parseVertices(list: LazyList<unknown>, siteCount: number): Pick<DiagramClaim, "vertices" | "at"> {
  const at = new Float64Array(2 * list.length).fill(NaN);
  const sitesOf = (i: number): unknown => {
    const vertex = list.item(i);
    if (!isFields(vertex)) throw malformed(`$.vertices[${i}]`, vertex, "an object");
    const point = vertex.at;
    if (point === undefined) return vertex.sites;
    if (!isPoint(point)) throw new ClaimError(`$.vertices[${i}].at`, "must be a pair [x, y] of finite numbers");
    at[2 * i] = point[0];
    at[2 * i + 1] = point[1];
    return vertex.sites;
  };
  return { at, vertices: siteLists(list.length, sitesOf, (i) => `$.vertices[${i}].sites`, siteCount) };
}

function parseEdges(
  list: LazyList<unknown>,
  vertexCount: number,
  siteCount: number,
): Pick<DiagramClaim, "origin" | "site"> {
  const origin = new Int32Array(2 * list.length);
  const site = new Int32Array(2 * list.length);
  const end = (value: unknown, edge: number, name: string): number => {
    if (value === null || isIndex(value, vertexCount)) return value ?? NONE;
    throw malformed(
      `$.edges[${edge}].${name}`,
      value,
      vertexCount > 0
        ? `null or a vertex's number, from 0 to ${vertexCount - 1}`
        : `null, as there are ${counted(0, "vertex", "vertices")}`,
    );
  };
  const side = (value: unknown, edge: number, name: string): number => {
    if (isIndex(value, siteCount)) return value;
    throw badSite(`$.edges[${edge}].${name}`, value, siteCount);
  };
  for (let e = 0; e < list.length; e++) {
    const edge = list.item(e);
    if (!isFields(edge)) throw malformed(`$.edges[${e}]`, edge, "an object");
    origin[2 * e] = end(edge.from, e, "from");
    origin[2 * e + 1] = end(edge.to, e, "to");
    site[2 * e] = side(edge.left, e, "left");
    site[2 * e + 1] = side(edge.right, e, "right");
  }
  return { origin, site };
}
