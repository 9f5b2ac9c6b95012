// Checks on what callers pass in. Each returns a copy that is safe to compute with, or throws an InputError.
import { boxText, counted, grouped, InputError, shown } from "./errors";
import { ALGORITHMS, BY, DEFAULT_MAX_VERTICES } from "./options";
import type { Box, Point } from "./types";

/** The kernel keeps five lists of all the sites within its 4 GB. */
export const MAX_SITES = 10_000_000;

function isList(value: unknown): value is ArrayLike<unknown> {
  return typeof value === "object" && value !== null && "length" in value && typeof value.length === "number";
}

function isFiniteNumber(value: unknown): value is number {
  return Number.isFinite(value);
}

export function checkFinite(value: unknown, name: string): number {
  if (isFiniteNumber(value)) return value;
  throw new InputError(`${name} must be a finite number, not ${shown(value)}.`);
}

/** `noun` is what its items are called. */
function checkList(list: unknown, noun: string): ArrayLike<unknown> {
  if (!isList(list)) throw new InputError(`The ${noun} must be a list, not ${shown(list)}.`);
  if (list.length === 0) throw new InputError(`There are no ${noun}.`);
  return list;
}

interface Wording {
  readonly noun: string;
  misshapen(index: number, row: unknown): string;
  valueName(index: number, column: number): string;
}

function areFinite(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

/** The finite values of rows of one width, which may be flat already. */
function flatten(rows: ArrayLike<unknown>, width: number, flat: boolean, words: Wording): Float64Array {
  const count = flat ? rows.length / width : rows.length;
  if (count > MAX_SITES)
    throw new InputError(`There are ${grouped(count)} ${words.noun}, over the limit of ${grouped(MAX_SITES)}.`);
  if (rows instanceof Float64Array && flat && areFinite(rows)) return new Float64Array(rows);
  const values = new Float64Array(count * width);
  for (let i = 0; i < count; i++) {
    const row = flat ? rows : rows[i];
    if (!isList(row) || (!flat && row.length !== width)) throw new InputError(words.misshapen(i, row));
    for (let j = 0; j < width; j++) {
      const value = row[flat ? i * width + j : j];
      values[i * width + j] = isFiniteNumber(value) ? value : checkFinite(value, words.valueName(i, j));
    }
  }
  return values;
}

/** Flat coordinates, from `[[x, y], …]` or `[x0, y0, x1, y1, …]`. */
export function checkPoints(given: unknown): Float64Array {
  const points = checkList(given, "points");
  const flat = typeof points[0] === "number";
  if (flat && points.length % 2 !== 0) {
    throw new InputError(`A flat list of points needs an even number of coordinates, not ${grouped(points.length)}.`);
  }
  return flatten(points, 2, flat, {
    noun: "points",
    misshapen: (site, point) =>
      `Site ${site} must be a pair [x, y], not ${isList(point) ? `a list of ${counted(point.length, "value")}` : shown(point)}.`,
    valueName: (site, axis) => `The ${"xy"[axis]} of site ${site}`,
  });
}

export function checkWeights(weights: unknown, count: number): Float64Array {
  if (!isList(weights)) throw new InputError(`The weights must be a list, not ${shown(weights)}.`);
  if (weights.length !== count) {
    throw new InputError(
      `Each site needs one weight, but there are ${counted(weights.length, "weight")} for ${counted(count, "site")}.`,
    );
  }
  return Float64Array.from(weights, (weight, site) =>
    isFiniteNumber(weight) ? weight : checkFinite(weight, `The weight of site ${site}`),
  );
}

export function checkOrder(k: unknown, count: number): number {
  if (typeof k === "number" && Number.isInteger(k) && k >= 1 && k <= count) return k;
  throw new InputError(`k must be a whole number from 1 to ${grouped(count)}, the number of sites, not ${shown(k)}.`);
}

export function checkBox(box: unknown, name: string): Box {
  if (isList(box) && box.length === 4) {
    const [x0, y0, x1, y1] = Array.from(box, (value) => checkFinite(value, `Each side of ${name.toLowerCase()}`));
    if (x0 < x1 && y0 < y1) return [x0, y0, x1, y1];
  }
  const found = isList(box) ? `[${Array.from(box, shown).slice(0, 5).join(", ")}]` : shown(box);
  throw new InputError(`${name} must be [x0, y0, x1, y1] with x0 < x1 and y0 < y1, not ${found}.`);
}

export function checkSwitch(value: unknown, name: string): boolean {
  if (value === undefined || typeof value === "boolean") return value === true;
  throw new InputError(`${name} must be true or false, not ${shown(value)}.`);
}

const isPlace = (longitude: number, latitude: number): boolean =>
  Math.abs(longitude) <= 360 && Math.abs(latitude) <= 90;

function offGlobe(longitude: number, latitude: number): string {
  return Math.abs(latitude) > 90
    ? `the latitude ${latitude}, which is beyond ±90°`
    : `the longitude ${longitude}, which is beyond ±360°`;
}

export function checkPlace(x: unknown, y: unknown): Point {
  const place: Point = [checkFinite(x, "The longitude"), checkFinite(y, "The latitude")];
  if (isPlace(...place)) return place;
  throw new InputError(`The point has ${offGlobe(...place)}; give the longitude first, in degrees.`);
}

/** The first site that is no longitude and latitude, or −1. With `swapped`, the latitude is taken to come first. */
export function firstOffGlobe(coordinates: Float64Array, swapped = false): number {
  const first = Number(swapped);
  for (let i = 0; i < coordinates.length; i += 2)
    if (!isPlace(coordinates[i + first], coordinates[i + 1 - first])) return i / 2;
  return -1;
}

export function checkSphereSites(coordinates: Float64Array, weights: unknown): void {
  if (weights !== undefined)
    throw new InputError("Sites on the sphere cannot have weights; leave out the weights, or use the plane.");
  const site = firstOffGlobe(coordinates);
  if (site < 0) return;
  const cause =
    firstOffGlobe(coordinates, true) < 0
      ? "The columns look swapped: the longitude must come first."
      : "On the sphere, each site is a longitude and a latitude in degrees.";
  throw new InputError(`Site ${site} has ${offGlobe(coordinates[2 * site], coordinates[2 * site + 1])}. ${cause}`);
}

/** West, south, east and north, with west < east. A box across ±180° may be given as 170 to 190, or as 170 to −170. */
export function checkSphereBox(box: unknown, name: string): Box {
  const crosses =
    isList(box) && box.length === 4 && isFiniteNumber(box[0]) && isFiniteNumber(box[2]) && box[2] < box[0];
  const [west, south, east, north] = checkBox(crosses ? [box[0], box[1], Number(box[2]) + 360, box[3]] : box, name);
  if (isPlace(west, south) && Math.abs(north) <= 90 && east - west <= 360) return [west, south, east, north];
  throw new InputError(
    `${name} must be [west, south, east, north] in degrees, with latitudes within ±90 and at most 360 from west to east, not ${boxText([west, south, east, north])}.`,
  );
}

/** Flat values, from a list of rows that all have one of these widths; or from flat values whose width is known. */
export function checkRows(
  given: unknown,
  widths: readonly number[],
  expected: string,
  known?: number,
): { values: Float64Array; width: number } {
  const rows = checkList(given, "rows");
  const width = known ?? (isList(rows[0]) ? rows[0].length : 0);
  if (!widths.includes(width))
    throw new InputError(
      `Each row must be ${expected}, but row 0 ${width > 0 ? `has ${counted(width, "value")}` : `is ${shown(rows[0])}`}.`,
    );
  const values = flatten(rows, width, known !== undefined, {
    noun: "rows",
    misshapen: (row) => `Row ${row} must have ${width} values, as row 0 has.`,
    valueName: (row) => `Each value of row ${row}`,
  });
  return { values, width };
}

export function checkLevel(k: unknown, count: number): number {
  if (typeof k === "number" && Number.isInteger(k) && k >= 0 && k < count) return k;
  throw new InputError(
    `k must be a whole number from 0 to ${grouped(count - 1)}, one less than the number of rows, not ${shown(k)}.`,
  );
}

export function checkAlgorithm(algorithm: (typeof ALGORITHMS)[number] = "auto"): (typeof ALGORITHMS)[number] {
  if (ALGORITHMS.includes(algorithm)) return algorithm;
  throw new InputError(`There is no algorithm ${shown(algorithm)}; choose from: ${ALGORITHMS.join(", ")}.`);
}

export function checkBy(by: (typeof BY)[number] = "set"): (typeof BY)[number] {
  if (BY.includes(by)) return by;
  throw new InputError(`by cannot be ${shown(by)}; choose from: ${BY.join(", ")}.`);
}

export function checkKept<Value>(
  columns: Record<string, ArrayLike<Value>> = {},
  count: number,
): { column: string; values: ArrayLike<Value> }[] {
  return Object.entries(columns).map(([column, values]) => {
    if (isList(values) && values.length === count) return { column, values };
    throw new InputError(
      `The kept column ${shown(column)} must be a list with a value for each of the ${counted(count, "site")}.`,
    );
  });
}

export function checkSeed(seed = 0): number {
  if (Number.isSafeInteger(seed) && seed >= 0) return seed;
  throw new InputError(`The seed must be a whole number from 0 up, not ${shown(seed)}.`);
}

export function checkThreads(threads: unknown): number | undefined {
  if (threads === undefined || (typeof threads === "number" && Number.isInteger(threads) && threads >= 1))
    return threads;
  throw new InputError(`threads must be a whole number from 1 up, not ${shown(threads)}.`);
}

export function checkMaxVertices(limit = DEFAULT_MAX_VERTICES): number {
  if (limit >= 0) return limit;
  throw new InputError(`maxVertices must be a number from 0 up, not ${shown(limit)}.`);
}
