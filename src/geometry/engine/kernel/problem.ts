// What is being built. The planes themselves stay with the host: a plane is known here by the number of its first site.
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

  @inline copiesOf(plane: i32): i32 {
    return this.hasCopies ? intAt(this.copies, plane) : 1;
  }
}

export const problem = changetype<Problem>(memory.data(offsetof<Problem>(), 8));
