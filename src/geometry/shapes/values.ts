// Geometry as programs hold it, in lists and records: what their fields are called, and what a point looks like.
import type { Point } from "../types";

export type Fields = Readonly<Record<string, unknown>>;

/** Stands for a point that is not a pair of numbers. */
export const NOWHERE: Point = [NaN, NaN];

/** The forms that a list can be said to have, where its shape allows several. */
export const FORMS = ["triangles", "sets", "mosaic", "polygons", "edges", "lines", "points"] as const;
export type Form = (typeof FORMS)[number];

export const isInCoordinates = (as: Form | undefined): boolean => as === "polygons" || as === "edges" || as === "lines";

/** An array or a typed array. */
export const isSequence = (value: unknown): value is ArrayLike<unknown> & Iterable<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
export const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !isSequence(value);
export const isGeoJson = (value: unknown): value is Fields =>
  isFields(value) &&
  typeof value.type === "string" &&
  /^(?:Feature|Geometry|Multi|Point|LineString|Polygon)/.test(value.type);

/** JSON has no NaN or infinity, so programs write them as null or as text. */
function numberOf(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  return value === null
    ? NaN
    : typeof value === "string" && /^(?:NaN|-?Infinity)$/.test(value)
      ? Number(value)
      : undefined;
}

/** `[x, y]`, `[x, y, z]` or `{x, y}`. It need not be finite. */
export function cornerOf(value: unknown): Point | undefined {
  const pair = isSequence(value)
    ? value.length <= 3
      ? value
      : []
    : isFields(value)
      ? [value.x ?? value.X, value.y ?? value.Y]
      : [];
  const [x, y] = [numberOf(pair[0]), numberOf(pair[1])];
  return x === undefined || y === undefined ? undefined : [x, y];
}

/** How many lists lead down to a number, going by the first item that shows it. A point that is a record counts as one. */
export function depthOf(value: unknown, most = 6): number | undefined {
  if (!isSequence(value))
    return isFields(value)
      ? cornerOf(value)
        ? 1
        : undefined
      : value === null || numberOf(value) === undefined
        ? undefined
        : 0;
  for (let i = 0; i < Math.min(value.length, 1000) && most > 0; i++) {
    if (value[i] === null || value[i] === undefined || (isSequence(value[i]) && (value[i] as unknown[]).length === 0))
      continue;
    const depth = depthOf(value[i], most - 1);
    return depth === undefined ? undefined : depth + 1;
  }
  return undefined;
}

/** Whether all its numbers, at this depth, are whole and at least `least`. */
export function isIndices(value: unknown, depth: number, least = 0): boolean {
  if (depth === 0) return Number.isInteger(value) && (value as number) >= least;
  if (!isSequence(value)) return false;
  for (let i = 0; i < value.length; i++) if (!isIndices(value[i], depth - 1, least)) return false;
  return true;
}

/** What a field can be called, the likeliest name first. Case, underscores and what comes before a dot do not count. */
const NAMES = {
  sites: "sites points coords coordinates generators seeds pts xy",
  vertices: "vertices verts nodes",
  triangles: "triangles simplices tris faces elements indices",
  edges: "ridgevertices edges ridges segments lines",
  ridgeSites: "ridgepoints ridgesites",
  regions: "regions cells polygons",
  regionOfSite: "pointregion",
  /** These hold indices, but describe no shapes of their own. */
  adjacency: "halfedges neighbors neighbours hull convexhull coplanar vertextosimplex inedges",
};
export type Role = keyof typeof NAMES;

const plain = (key: string): string =>
  key
    .slice(key.lastIndexOf(".") + 1)
    .toLowerCase()
    .replaceAll("_", "");

export function roleOf(key: string): Role | undefined {
  return (Object.keys(NAMES) as Role[]).find((role) => NAMES[role].split(" ").includes(plain(key)));
}

/** What one list of points is, if the name of its variable, field or type says so. */
export function formCalled(name: string): "polygons" | "lines" | undefined {
  if (/(?:polygon|^poly|^ring|linearring|outline|boundary|hull|exterior|contour)\d?$/.test(plain(name)))
    return "polygons";
  return /(?:polyline|linestring|^line|^path|^route)\d?$/.test(plain(name)) ? "lines" : undefined;
}

/** The key of the list that has this role in a record. */
export function keyFor(record: Fields, role: Role): string | undefined {
  const keys = Object.keys(record).filter((key) => isSequence(record[key]) || isGeoJson(record[key]));
  return NAMES[role].split(" ").flatMap((name) => keys.filter((key) => plain(key) === name))[0];
}

/** Whether indices count from 1: the greatest is the number of things, and none is 0. */
export function countsFromOne(indices: Iterable<number>, count: number): boolean {
  let greatest = 0;
  for (const index of indices) {
    if (index === 0) return false;
    greatest = Math.max(greatest, index);
  }
  return greatest === count;
}

type Cells = readonly (readonly (readonly number[])[])[];

/** The order of cells whose corners are sets of sites, if they are: each of one size, and differing by one site from another. */
export function mosaicOrder(cells: Cells): number | undefined {
  const order = cells.at(0)?.at(0)?.length;
  const isCell = ([first = [], ...others]: Cells[number]): boolean =>
    [first, ...others].every((corner) => corner.length === order && new Set(corner).size === order) &&
    others.some((corner) => corner.filter((site) => !first.includes(site)).length === 1);
  const sample = cells.slice(0, 100);
  return 4 * sample.filter(isCell).length >= 3 * sample.length ? order : undefined;
}
