// Many planes against many estimated vertices, quickly: the planes are packed side by side, and each vertex gets a row of
// bits that says which certainly pass under it, and which are too close to tell.
import { SUM_ERROR } from "./estimates";
import type { Planes } from "./planes";

/** A plane's slopes and height, as seen from the first of the list, and how many sites it has. */
const STRIDE = 4;

export class SideFilter {
  /** What `addRow` last counted: the sites that pass under the vertex, and those that may pass through it. */
  below = 0;
  close = 0;
  private packed = new Float64Array(0);
  private rows = new Int32Array(0);
  private rowsEnd = 0;
  private count = 0;
  private origin = 0;
  /** The greatest |x| + |y|, and the greatest |weight|, from the origin's. */
  private reach = 0;
  private heaviest = 0;

  constructor(
    private readonly planes: Planes,
    private readonly copies: Int32Array,
  ) {}

  load(list: readonly number[]): void {
    const { xy, w, sign } = this.planes;
    if (this.packed.length < STRIDE * list.length) this.packed = new Float64Array(2 * STRIDE * list.length);
    const { packed, copies } = this;
    const origin = list[0];
    let reach = 0;
    let heaviest = 0;
    for (let i = 0; i < list.length; i++) {
      const x = xy[2 * list[i]] - xy[2 * origin];
      const y = xy[2 * list[i] + 1] - xy[2 * origin + 1];
      const weight = w ? w[list[i]] - w[origin] : 0;
      packed[STRIDE * i] = -2 * sign * x;
      packed[STRIDE * i + 1] = -2 * sign * y;
      packed[STRIDE * i + 2] = sign * (x * x + y * y - weight);
      packed[STRIDE * i + 3] = copies[list[i]];
      if (Math.abs(x) + Math.abs(y) > reach) reach = Math.abs(x) + Math.abs(y);
      if (Math.abs(weight) > heaviest) heaviest = Math.abs(weight);
    }
    this.count = list.length;
    this.origin = origin;
    this.reach = reach;
    this.heaviest = heaviest;
    this.rowsEnd = 0;
  }

  /** Tests the list against the vertex that `estimateVertex` put at `at`, whose site a must be in the list. Returns its row. */
  addRow(a: number, estimates: Float64Array, at: number): number {
    const { xy, w, sign } = this.planes;
    const { packed, count, origin, reach } = this;
    const ax = xy[2 * a] - xy[2 * origin];
    const ay = xy[2 * a + 1] - xy[2 * origin + 1];
    const x = ax + estimates[at];
    const y = ay + estimates[at + 1];
    const level = sign * (ax * ax + ay * ay - (w ? w[a] - w[origin] : 0) - 2 * (ax * x + ay * y));
    // Twice the error of one height: that of the vertex's place, and that of the arithmetic.
    const margin =
      2 *
      (2 * reach * estimates[at + 2] + SUM_ERROR * (2 * reach * (reach + Math.abs(x) + Math.abs(y)) + this.heaviest));
    const low = margin < Infinity ? level - margin : -Infinity;
    const high = margin < Infinity ? level + margin : Infinity;

    const row = this.rowsEnd;
    this.rowsEnd += 2 * ((count + 31) >> 5);
    if (this.rowsEnd > this.rows.length) {
      const larger = new Int32Array(2 * this.rowsEnd);
      larger.set(this.rows);
      this.rows = larger;
    }
    let below = 0;
    let close = 0;
    for (let start = 0, word = row; start < count; start += 32, word += 2) {
      let under = 0;
      let over = 0;
      const end = Math.min(32, count - start);
      for (let bit = 0, i = STRIDE * start; bit < end; bit++, i += STRIDE) {
        const height = packed[i] * x + packed[i + 1] * y + packed[i + 2];
        under |= Number(height < low) << bit;
        over |= Number(height > high) << bit;
      }
      this.rows[word] = under;
      this.rows[word + 1] = over;
      below += this.sitesIn(under, start);
      close += this.sitesIn(~(under | over) & (-1 >>> (32 - end)), start);
    }
    this.below = below;
    this.close = close;
    return row;
  }

  private sitesIn(bits: number, start: number): number {
    let sites = 0;
    for (; bits !== 0; bits &= bits - 1) sites += this.packed[STRIDE * (start + 31 - Math.clz32(bits & -bits)) + 3];
    return sites;
  }

  /** Whether some plane is certainly under one of two vertices and over the other. */
  crosses(one: number, other: number): boolean {
    const { rows } = this;
    let bits = 0;
    for (let i = 0; 16 * i < this.count; i += 2)
      bits |= (rows[one + i] & rows[other + i + 1]) | (rows[one + i + 1] & rows[other + i]);
    return bits !== 0;
  }
}
