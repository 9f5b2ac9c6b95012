// What lies strictly within a box. An estimate settles most vertices that are inside. For the rest, rounding is monotone,
// so only one that rounds onto a side needs integers; as does an edge that passes by.
import type { Box } from "../types";
import { estimateVertex, SUM_ERROR } from "./estimates";
import { boxSides, clipLine } from "./homogeneous";
import type { Triple } from "./vectors";
import { dot } from "./vectors";
import type { Planes } from "./planes";
import { roundVertex } from "./rounding";

/** A vertex's zone is one of these two, or else has a bit for each side that it is beyond. */
export const [INSIDE, ON_RIM] = [0, 16];

export class OpenBox {
  /** The bottom, right, top and left, each positive inside. */
  readonly sides: readonly Triple[];
  private readonly estimate = new Float64Array(3);

  constructor(
    private readonly planes: Planes,
    private readonly box: Box,
  ) {
    this.sides = boxSides(box, planes.unit);
  }

  /** The zone of the vertex where these planes meet. */
  zoneOf(name: readonly [number, number, number]): number {
    const { planes, box } = this;
    estimateVertex(planes, name[0], name[1], name[2], this.estimate, 0);
    if (planes.scale === 0 && this.surelyHolds(name[0], 0) && this.surelyHolds(name[0], 1)) return INSIDE;
    const [x, y] = roundVertex(planes, ...name);
    if (x > box[0] && x < box[2] && y > box[1] && y < box[3]) return INSIDE;
    const beyond = (y < box[1] ? 1 : 0) | (x > box[2] ? 2 : 0) | (y > box[3] ? 4 : 0) | (x < box[0] ? 8 : 0);
    if (beyond !== 0) return beyond;
    const point = planes.meet(...name);
    return this.sides.every((side) => dot(side, point) > 0n) ? INSIDE : ON_RIM;
  }

  private surelyHolds(site: number, axis: number): boolean {
    const value = this.planes.xy[2 * site + axis] + this.estimate[axis];
    const reach = this.estimate[2] + SUM_ERROR * Math.abs(value);
    return value - reach > this.box[axis] && value + reach < this.box[axis + 2];
  }

  /** Whether an edge between vertices in these zones is certainly all beyond one side. */
  static misses(zone: number, other: number): boolean {
    return (zone & other & ~ON_RIM) !== 0;
  }

  /** Whether the whole bisector of two sites passes inside: it then has a corner on each side. */
  isCutBy(a: number, b: number): boolean {
    const { planes, box } = this;
    let [least, most] = [0, 0];
    for (let corner = 0; corner < 4; corner++) {
      const side = planes.compareAt(a, b, box[corner & 2], box[1 + 2 * (corner & 1)]);
      [least, most] = [Math.min(least, side), Math.max(most, side)];
    }
    return least < 0 && most > 0;
  }

  /** Where the edge (a, b) comes in and where it leaves or ends, if it has length inside. A missing end is infinity. */
  partOf(a: number, b: number, from: Triple | undefined, to: Triple | undefined): [Triple, Triple] | undefined {
    return clipLine(this.planes.bisector(a, b), from, to, this.sides);
  }
}
