// Lines y = ax + b in order of slope, and the order from left to right of the places where they cross.
import { EPSILON, lowestBit, signOf, toInteger } from "./dyadic";
import type { Planes } from "./planes";

/** An estimate is a quotient of two differences, so it is rounded three times. */
const ESTIMATE_ERROR = 4 * EPSILON;
/** A smaller quotient may have lost digits to underflow. */
const LEAST_ESTIMATE = 2 ** -900;

export abstract class SortedLines {
  readonly count: number;
  /** The row of each line. Lines are numbered by slope, then by intercept, then by row. */
  readonly rowOf: Int32Array;
  /** For each line, the first that equals it. */
  readonly firstCopy: Int32Array;

  protected constructor(count: number, compareRows: (p: number, q: number) => number) {
    this.count = count;
    const order = Array.from({ length: count }, (_, row) => row);
    this.rowOf = Int32Array.from(order.sort((p, q) => compareRows(p, q) || p - q));
    this.firstCopy = new Int32Array(count);
    for (let p = 1; p < count; p++)
      this.firstCopy[p] = compareRows(order[p - 1], order[p]) === 0 ? this.firstCopy[p - 1] : p;
  }

  abstract parallel(p: number, q: number): boolean;

  /** About the x at which two lines cross, or NaN where doubles cannot hold it. They must not be parallel. */
  abstract estimate(p: number, q: number): number;

  /** The slope (0) or the intercept (1) of a line, in a unit that all the lines share. */
  protected abstract integer(line: number, column: number): bigint;

  /** Negative if p < q cross to the left of where r < s do, and zero if at the same x. Their estimates are x and y. */
  compare(x: number, p: number, q: number, y: number, r: number, s: number): number {
    if (Math.abs(x - y) > ESTIMATE_ERROR * (Math.abs(x) + Math.abs(y))) return x < y ? -1 : 1;
    if ((p === r && q === s) || (x === 0 && y === 0)) return 0;
    return signOf(
      this.difference(p, q, 1) * this.difference(s, r, 0) - this.difference(r, s, 1) * this.difference(q, p, 0),
    );
  }

  protected difference(p: number, q: number, column: number): bigint {
    return this.integer(p, column) - this.integer(q, column);
  }
}

const quotient = (gap: number, run: number): number => {
  const x = gap / run;
  return gap === 0 || (Math.abs(x) > LEAST_ESTIMATE && Math.abs(x) < Infinity) ? x : NaN;
};

/** From flat rows [a, b, …]. */
export class LinesOfRows extends SortedLines {
  /** Slope and intercept, by turns. */
  private readonly ab: Float64Array;
  private readonly units: number[] = [Infinity, Infinity];
  private readonly integers: (bigint | undefined)[];

  constructor(rows: Float64Array) {
    super(rows.length / 2, (p, q) => rows[2 * p] - rows[2 * q] || rows[2 * p + 1] - rows[2 * q + 1]);
    this.ab = rows.map((_, i) => rows[2 * this.rowOf[i >> 1] + (i & 1)]);
    this.integers = new Array<bigint | undefined>(rows.length);
    this.ab.forEach((value, i) => (this.units[i & 1] = Math.min(this.units[i & 1], lowestBit(value))));
  }

  parallel(p: number, q: number): boolean {
    return this.ab[2 * p] === this.ab[2 * q];
  }

  estimate(p: number, q: number): number {
    return quotient(this.ab[2 * p + 1] - this.ab[2 * q + 1], this.ab[2 * q] - this.ab[2 * p]);
  }

  protected integer(line: number, column: number): bigint {
    return (this.integers[2 * line + column] ??= toInteger(this.ab[2 * line + column], this.units[column]));
  }
}

/** Planes, as they are along the x axis (0) or the y axis (1). Their slopes must lie on a line that varies on that axis. */
export class PlanesAsLines extends SortedLines {
  private readonly columns: readonly bigint[][];

  constructor(planes: Planes, axis: number) {
    super(planes.count, (p, q) => planes.compareSlope(p, q, axis) || planes.compareParallel(p, q));
    const functions = Array.from(this.rowOf, (row) => planes.exact(row));
    this.columns = [axis, 2].map((column) => functions.map((plane) => plane[column]));
  }

  parallel(p: number, q: number): boolean {
    return this.columns[0][p] === this.columns[0][q];
  }

  estimate(p: number, q: number): number {
    return quotient(Number(this.difference(p, q, 1)), Number(this.difference(q, p, 0)));
  }

  protected integer(line: number, column: number): bigint {
    return this.columns[column][line];
  }
}
