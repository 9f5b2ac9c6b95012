// Points that are not written one by one: as x, y, x, y, …, or as a list of x and a list of y.
import type { Point } from "../types";
import { cornerOf, depthOf, type Fields, isFields, isSequence, keyFor, NOWHERE } from "./values";

const SAMPLE_SHAPES = 100;

/** The points of a record that has a list of x and a list of y, as Matplotlib's and Plotly's do. */
export function zipped({ x, y }: Fields): Point[] | undefined {
  if (!isSequence(x) || !isSequence(y) || x.length !== y.length || depthOf(x) !== 1) return undefined;
  return Array.from(x, (value, i) => cornerOf([value, y[i]]) ?? NOWHERE);
}

/** The record, with its lists of x and y as one list of points. */
export function withPointsZipped(record: Fields): Fields {
  const points = keyFor(record, "sites") === undefined ? zipped(record) : undefined;
  return points
    ? { points, ...Object.fromEntries(Object.entries(record).filter(([key]) => !/^[xy]$/.test(key))) }
    : record;
}

/**
 * Shapes as lists of corners, if each is written as a list of x and a list of y, or as one flat list x, y, x, y, ….
 * Flat lists of whole numbers are those of sites, unless `areCorners` says otherwise of the first.
 */
export function unflattened(
  shapes: ArrayLike<unknown>,
  areCorners: (first: Point[]) => boolean,
): Point[][] | undefined {
  const first = shapes[0];
  if (isFields(first) && zipped(first)) {
    const rings = Array.from(shapes, (shape) => (isFields(shape) ? zipped(shape) : undefined));
    return rings.every((ring) => ring !== undefined) ? rings : undefined;
  }
  if (!isSequence(first) || first.length < 4 || depthOf(first) !== 1) return undefined;
  const lists = Array.from(shapes).filter(isSequence);
  if (lists.length < shapes.length || lists.some(({ length }) => length % 2 === 1)) return undefined;
  const sample = lists.slice(0, SAMPLE_SHAPES).flatMap((list) => Array.from(list));
  // One fraction among the numbers of sites is a fault in them.
  const hasFractions = sample.filter((value) => !Number.isInteger(value)).length > Math.max(1, sample.length / 10);
  return hasFractions || areCorners(pairsOf(Array.from(first)))
    ? lists.map((list) => pairsOf(Array.from(list)))
    : undefined;
}

export function pairsOf(values: readonly unknown[]): Point[] {
  return Array.from(
    { length: Math.ceil(values.length / 2) },
    (_, i) => cornerOf(values.slice(2 * i, 2 * i + 2)) ?? NOWHERE,
  );
}
