// What tracing an edge finds: the planes that may end it, each listed once.
import { allocateInts, allocateZeroed, intAt, setInt } from "./memory";

@unmanaged
class Candidates {
  planes: usize = 0;
  count: i32 = 0;
  /** Whether there is just one, which certainly ends the edge short of infinity; and then its slot, and whether it is among the k. */
  certain: bool = false;
  slot: i32 = 0;
  taken: bool = false;
  /** The last cell in which one step listed more than MANY_CANDIDATES, or 0. */
  crowdedCell: usize = 0;
  /** The number of the present trace; and for each plane, that of the last trace to list it or rule it out. */
  stamp: i32 = 0;
  stamps: usize = 0;

  prepare(siteCount: i32): void {
    this.planes = allocateInts(siteCount);
    this.stamps = allocateZeroed((<usize>siteCount) << 2);
  }

  @inline clear(): void {
    this.count = 0;
    this.certain = false;
    this.crowdedCell = 0;
    this.stamp++;
  }

  @inline get first(): i32 {
    return intAt(this.planes, 0);
  }

  /** Ends an empty list with its one certain plane. */
  @inline setCertain(plane: i32, slot: i32, taken: bool): void {
    setInt(this.planes, 0, plane);
    this.count = 1;
    this.certain = true;
    this.slot = slot;
    this.taken = taken;
  }

  add(plane: i32): void {
    if (intAt(this.stamps, plane) == this.stamp) return;
    this.ruleOut(plane);
    setInt(this.planes, this.count++, plane);
  }

  @inline ruleOut(plane: i32): void {
    setInt(this.stamps, plane, this.stamp);
  }

  /** Takes back all but the first ones. */
  keep(count: i32): void {
    while (this.count > count) setInt(this.stamps, intAt(this.planes, --this.count), 0);
  }
}

export const candidates = changetype<Candidates>(memory.data(offsetof<Candidates>(), 8));

/** More candidates than this in one step are seldom true ties. */
export const MANY_CANDIDATES: i32 = 16;
