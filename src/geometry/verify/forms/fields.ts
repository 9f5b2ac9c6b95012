// Reading parsed JSON, with errors that give the path. A claim can have millions of values, so a path is put together
// only when it is needed.
import { InputError, shown } from "../../errors";
import { LazyList } from "../../lazy";
import { isSequence } from "../../shapes/values";
import type { Point } from "../../types";
import { Lists } from "../claims/claim";

/** A claim that is not well formed. */
export class ClaimError extends InputError {
  constructor(
    readonly path: string,
    problem: string,
  ) {
    super(`${path} ${problem}.`);
  }
}

export const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);
export const isIndex = (value: unknown, count: number): value is number =>
  typeof value === "number" && value >>> 0 === value && value < count;
export const isPoint = (value: unknown): value is Point =>
  isList(value) && Number.isFinite(value[0]) && Number.isFinite(value[1]);

export function malformed(path: string, value: unknown, expected: string): ClaimError {
  return new ClaimError(path, value === undefined ? "is missing" : `must be ${expected}, not ${shown(value)}`);
}

export function listAt(path: string, value: unknown): readonly unknown[] {
  if (isList(value)) return value;
  throw malformed(path, value, "a list");
}

/** The same, for a list that may make its items as they are asked for. */
export function itemsAt(path: string, value: unknown): LazyList<unknown> {
  if (value instanceof LazyList) return value as LazyList<unknown>;
  const list = listAt(path, value);
  return new LazyList(list.length, (index) => list[index]);
}

export function badSite(path: string, value: unknown, count: number): ClaimError {
  return malformed(path, value, `a site's number, from 0 to ${count - 1}`);
}

/** Room is first made for this many lists of the first one's length. */
const LISTS_AHEAD = 64;

/** `valueAt` is asked for each list once, in order. */
export function siteLists(
  count: number,
  valueAt: (index: number) => unknown,
  pathOf: (index: number) => string,
  siteCount: number,
): Lists {
  const starts = new Int32Array(count + 1);
  let items = new Int32Array(0);
  for (let i = 0, at = 0; i < count; starts[++i] = at) {
    const list = valueAt(i);
    if (!isSequence(list)) throw malformed(pathOf(i), list, "a list of sites");
    if (at + list.length > items.length) {
      const more = new Int32Array(2 * at + list.length * Math.min(count - i, LISTS_AHEAD));
      more.set(items);
      items = more;
    }
    for (let j = 0; j < list.length; j++) {
      const site = list[j];
      if (!isIndex(site, siteCount)) throw badSite(`${pathOf(i)}[${j}]`, site, siteCount);
      items[at++] = site;
    }
  }
  return new Lists(starts, items.subarray(0, starts[count]));
}
