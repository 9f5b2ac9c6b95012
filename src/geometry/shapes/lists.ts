// What a list seems to be, for a drawing: points, one shape, the numbers of points, or nothing to draw.
import { InputError } from "../errors";
import type { Point } from "../types";
import { pairsOf } from "./flat-lists";
import {
  cornerOf,
  depthOf,
  type Fields,
  type Form,
  formCalled,
  isFields,
  isIndices,
  isSequence,
  keyFor,
  NOWHERE,
  roleOf,
} from "./values";

/** The shapes are lists of numbers, and the points that those stand for are not given. */
export class NoSitesError extends InputError {
  constructor() {
    super(
      "These look like the numbers of points. Give the points with --sites, or use --as points if they are coordinates.",
    );
  }
}

/** A diagram file's vertices have their place in `at`. */
export function pointsOf(value: unknown): Point[] | undefined {
  if (!isSequence(value)) return undefined;
  const items = Array.from(value, (item) => (isFields(item) && "at" in item ? item.at : item));
  const depth = depthOf(items);
  return depth === 1
    ? pairsOf(items)
    : depth === 2
      ? items.map((item) => cornerOf(Array.isArray(item) && item.length === 4 ? item.slice(0, 2) : item) ?? NOWHERE)
      : undefined;
}

export function withoutRepeat(ring: readonly Point[]): readonly Point[] {
  return ring.length > 1 && String(ring[0]) === String(ring.at(-1)) ? ring.slice(0, -1) : ring;
}

/** Whether it has at least three corners, and then the first again. */
export const isRing = (points: readonly Point[]): boolean => points.length > 3 && withoutRepeat(points) !== points;

/** One list of points is a shape if its name says so, or if it comes back to its start. */
export function formOf(points: readonly Point[], name: string): Form | undefined {
  if (points.length < 2) return undefined;
  return formCalled(name) ?? (isRing(points) ? "polygons" : undefined);
}

/** The list as lists of the numbers of points, if that is what it seems to be. -1 is infinity. */
export function indexListsIn(
  items: readonly unknown[],
  pairsAreEdges: boolean,
  pool: readonly Point[] | undefined,
): number[][] | undefined {
  if (items.length === 0) return undefined;
  if (isIndices(items, 1)) {
    const triples = pool && items.length % 3 === 0 && items.every((item) => (item as number) <= pool.length);
    return triples
      ? Array.from({ length: items.length / 3 }, (_, i) => items.slice(3 * i, 3 * i + 3) as number[])
      : undefined;
  }
  const lists = items
    .map((item) => (isFields(item) && "from" in item ? [item.from, item.to] : item))
    .map((item) => (isSequence(item) ? Array.from(item, (end) => end ?? -1) : item));
  if (!isIndices(lists, 2, -1)) return undefined;
  const found = lists as number[][];
  if (found.every(({ length }) => length === 2))
    return pairsAreEdges && pool && found.flat().every((end) => end <= pool.length) ? found : undefined;
  if (!pool && found.every((list) => new Set(list).size === list.length)) throw new NoSitesError();
  return found;
}

/** Some fields of a record only describe the others, as SciPy's `neighbors` and `ridge_points` do. */
export function isDrawn(record: Fields, key: string, siteCount: number): boolean {
  const role = roleOf(key);
  if (role === "regions") return !("format" in record) && keyFor(record, "ridgeSites") === undefined;
  if (role !== "adjacency")
    return role !== "ridgeSites" && role !== "regionOfSite" && !/^(?:weights|bbox|window)$/.test(key);
  // A `hull` may be the numbers of points, or their coordinates.
  const corners = formCalled(key) && depthOf(record[key]) === 2 ? pointsOf(record[key]) : undefined;
  return corners?.flat().some((value) => !Number.isInteger(value) || value < 0 || value > siteCount) ?? false;
}
