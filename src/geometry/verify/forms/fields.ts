// Reading parsed JSON, with errors that give the path. A claim can have millions of values, so a path is put together
// only when it is needed.
import { InputError, shown } from "../../errors";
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

export function badSite(path: string, value: unknown, count: number): ClaimError {
  return malformed(path, value, `a site's number, from 0 to ${count - 1}`);
}

export function siteLists(
  count: number,
  valueAt: (index: number) => unknown,
  pathOf: (index: number) => string,
  siteCount: number,
): Lists {
  const starts = new Int32Array(count + 1);
  for (let i = 0; i < count; i++) {
    const list = valueAt(i);
    if (!isSequence(list)) throw malformed(pathOf(i), list, "a list of sites");
    starts[i + 1] = starts[i] + list.length;
  }
  const items = new Int32Array(starts[count]);
  for (let i = 0, at = 0; i < count; i++) {
    const list = valueAt(i) as readonly unknown[];
    for (let j = 0; j < list.length; j++) {
      const site = list[j];
      if (!isIndex(site, siteCount)) throw badSite(`${pathOf(i)}[${j}]`, site, siteCount);
      items[at++] = site;
    }
  }
  return new Lists(starts, items);
}
