// Vectors of integers in a few dimensions, and their determinants.
import { abs, roughBitLength, scaled } from "./dyadic";

export type Vector = readonly bigint[];

export type Triple = readonly [bigint, bigint, bigint];

export function dot(a: Vector, b: Vector): bigint {
  let sum = a[0] * b[0];
  for (let i = 1; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** In homogeneous coordinates, the point where two lines meet, or the line through two points. */
export function cross(a: Triple, b: Triple): Triple {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** A vector as long as this one. A triple gives a triple. */
type Like<Given extends Vector> = { readonly [Index in keyof Given]: bigint };

export function minus<Given extends Vector>(a: Given, b: Like<Given>): Like<Given> {
  return a.map((value, i) => value - b[i]) as Like<Given>;
}

export function negated<Given extends Vector>(a: Given): Like<Given> {
  return a.map((value) => -value) as Like<Given>;
}

/** s·a + t·b. */
export function mix<Given extends Vector>(s: bigint, a: Given, t: bigint, b: Like<Given>): Like<Given> {
  return a.map((value, i) => s * value + t * b[i]) as Like<Given>;
}

/** The ends of the part of a segment or arc where a linear function is positive, or none. */
export function clipSegment(ends: Triple[], keep: Triple): Triple[] {
  const values = ends.map((end) => dot(end, keep));
  if (!values.some((value) => value > 0n)) return [];
  return ends.map((end, i) => (values[i] >= 0n ? end : mix(abs(values[1]), ends[0], abs(values[0]), ends[1])));
}

export function unitVector(length: number, axis: number): Vector {
  return Array.from({ length }, (_, i) => (i === axis ? 1n : 0n));
}

/** The bit length of the largest entry, or up to three more. */
export function magnitude(vector: Vector): number {
  return vector.reduce((most, value) => Math.max(most, roughBitLength(value)), 0);
}

/** Leading bits that are kept of an integer too large for a double. */
const KEPT_BITS = 128;

/** value · 2^exponent with its true sign, to within 2ε of it plus 2^−1073, or infinite if that is too large. */
export function approximate(value: bigint, exponent: number): number {
  let leading = Number(value);
  if (!Number.isFinite(leading)) {
    const dropped = roughBitLength(value) - KEPT_BITS;
    leading = Number(value >> BigInt(dropped));
    exponent += dropped;
  }
  return scaled(leading, exponent) || Math.sign(leading) * Number.MIN_VALUE;
}

/** The most columns that a matrix may have. */
const MAX_COLUMNS = 5;
/** Each set of columns, as a bit mask, with its members in descending order. */
const COLUMNS_OF = Array.from({ length: 1 << MAX_COLUMNS }, (_, set) =>
  Array.from({ length: MAX_COLUMNS }, (_, i) => MAX_COLUMNS - 1 - i).filter((column) => (set >> column) & 1),
);

/** For m rows of length m + 1, the vector whose dot product with a last row is the determinant. */
export function cofactors(rows: readonly Vector[]): Vector {
  const all = (2 << rows.length) - 1;
  const minors = [1n];
  for (let set = 1; set < all; set++) {
    const columns = COLUMNS_OF[set];
    const row = rows[columns.length - 1];
    let minor = columns.length === 1 ? row[columns[0]] : row[columns[0]] * minors[set ^ (1 << columns[0])];
    for (let i = 1; i < columns.length; i++) {
      const term = row[columns[i]] * minors[set ^ (1 << columns[i])];
      minor = i & 1 ? minor - term : minor + term;
    }
    minors.push(minor);
  }
  return COLUMNS_OF[all]
    .map((column, i) => (i & 1 ? -minors[all ^ (1 << column)] : minors[all ^ (1 << column)]))
    .reverse();
}

const minors = new Float64Array(1 << MAX_COLUMNS).fill(1);
const permanents = new Float64Array(1 << MAX_COLUMNS).fill(1);

/** The cofactors in floating point, each followed by the sum of the sizes of its terms. */
export function estimateCofactors(rows: readonly (readonly number[])[]): number[] {
  const all = (2 << rows.length) - 1;
  for (let set = 1; set < all; set++) {
    const columns = COLUMNS_OF[set];
    const row = rows[columns.length - 1];
    let minor = 0;
    let permanent = 0;
    for (let i = 0; i < columns.length; i++) {
      const rest = set ^ (1 << columns[i]);
      minor += (i & 1 ? -1 : 1) * row[columns[i]] * minors[rest];
      permanent += Math.abs(row[columns[i]]) * permanents[rest];
    }
    minors[set] = minor;
    permanents[set] = permanent;
  }
  const result: number[] = [];
  for (let column = 0; column <= rows.length; column++) {
    const rest = all ^ (1 << column);
    result.push((rows.length - column) & 1 ? -minors[rest] : minors[rest], permanents[rest]);
  }
  return result;
}
