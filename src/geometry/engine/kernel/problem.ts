// What is being built. A plane is known here by the number of its first site.
import { intAt } from "./memory";

@unmanaged
class Problem {
  /** The numbers of the distinct planes, ascending. */
  planes: usize = 0;
  planeCount: i32 = 0;
  /** For each plane, how many sites share it; and whether that is ever more than one. */
  copies: usize = 0;
  hasCopies: bool = false;
  k: i32 = 0;
  /** The sites' coordinates, within 2^±150 if `hasPlainSites`; and their weights, or 0. */
  xy: usize = 0;
  w: usize = 0;
  /** Whether the planes are those of sites without weights, which digits.ts can compare. */
  hasPlainSites: bool = false;
  /** 1 for the nearest diagram, −1 for the farthest. */
  sign: i32 = 0;

  @inline copiesOf(plane: i32): i32 {
    return this.hasCopies ? intAt(this.copies, plane) : 1;
  }
}

export const problem = changetype<Problem>(memory.data(offsetof<Problem>(), 8));
