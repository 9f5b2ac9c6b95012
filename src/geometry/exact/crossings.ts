// Lines y = ax + b in order of slope, and the order from left to right of the places where they cross.
import { EPSILON, lowestBit, signOf, toInteger } from "./dyadic";

/** An estimate is a quotient of two differences, so it is rounded three times. */
const ESTIMATE_ERROR = 4 * EPSILON;
/** A smaller quotient may have lost digits to underflow. */
const LEAST_ESTIMATE = 2 ** -900;

export class SortedLines {
  readonly count: number;
  /** The row of each line. Lines are numbered by slope, then by intercept, then by row. */
  readonly rowOf: Int32Array;
  /** For each line, the first that equals it. */
  readonly firstCopy: Int32Array;

  /** Slope and intercept, by turns. */
  private readonly ab: Float64Array;
  private readonly units: number[] = [Infinity, Infinity];
  private readonly integers: (bigint | undefined)[];

  constructor(rows: Float64Array) {
    this.count = rows.length / 2;
    const order = Array.from({ length: this.count }, (_, row) => row);
    order.sort((p, q) => rows[2 * p] - rows[2 * q] || rows[2 * p + 1] - rows[2 * q + 1] || p - q);
    this.rowOf = Int32Array.from(order);
    this.ab = rows.map((_, i) => rows[2 * order[i >> 1] + (i & 1)]);
    this.integers = new Array<bigint | undefined>(rows.length);
    this.ab.forEach((value, i) => (this.units[i & 1] = Math.min(this.units[i & 1], lowestBit(value))));
    this.firstCopy = new Int32Array(this.count);
    for (let p = 1; p < this.count; p++) {
      const repeated = this.parallel(p - 1, p) && this.ab[2 * p - 1] === this.ab[2 * p + 1];
      this.firstCopy[p] = repeated ? this.firstCopy[p - 1] : p;
    }
  }

  parallel(p: number, q: number): boolean {
    return this.ab[2 * p] === this.ab[2 * q];
  }

  /** About the x at which two lines cross, or NaN where doubles cannot hold it. They must not be parallel. */
  estimate(p: number, q: number): number {
    const gap = this.ab[2 * p + 1] - this.ab[2 * q + 1];
    const x = gap / (this.ab[2 * q] - this.ab[2 * p]);
    return gap === 0 || (Math.abs(x) > LEAST_ESTIMATE && Math.abs(x) < Infinity) ? x : NaN;
  }

  /** Negative if p < q cross to the left of where r < s do, and zero if at the same x. Their estimates are x and y. */
  compare(x: number, p: number, q: number, y: number, r: number, s: number): number {
    if (Math.abs(x - y) > ESTIMATE_ERROR * (Math.abs(x) + Math.abs(y))) return x < y ? -1 : 1;
    if ((p === r && q === s) || (x === 0 && y === 0)) return 0;
    return signOf(
      this.difference(p, q, 1) * this.difference(s, r, 0) - this.difference(r, s, 1) * this.difference(q, p, 0),
    );
  }

  private difference(p: number, q: number, column: number): bigint {
    return this.integer(2 * p + column) - this.integer(2 * q + column);
  }

  private integer(i: number): bigint {
    return (this.integers[i] ??= toInteger(this.ab[i], this.units[i & 1]));
  }
}
