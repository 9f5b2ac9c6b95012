// The record of a vertex. A vertex is named by three of its planes, never by its coordinates.
import { SpokeState } from "./shared";

/** An edge as it leaves a vertex. */
@unmanaged
export class Spoke {
  /** The planes that tie along it: the one that is lower on its left, and the one that is lower on its right. */
  left: i32 = 0;
  right: i32 = 0;
  state: SpokeState = SpokeState.Open;
  /** A half-edge or a plane, as `state` says. */
  value: i32 = 0;

  @inline setHalfEdge(half: i32): void {
    this.state = SpokeState.Joined;
    this.value = half;
  }

  /** Remembers that it ends at a vertex of three sites outside the scope, so that the next walk need not trace it. */
  @inline recordEnd(plane: i32, taken: bool): void {
    this.state = taken ? SpokeState.EndsAtTaken : SpokeState.EndsAtUntaken;
    this.value = plane;
  }
}

/** Its spokes follow it in memory, counter-clockwise. */
@unmanaged
export class Vertex {
  /** Its name: three planes, counter-clockwise, the least first. */
  a: i32 = 0;
  b: i32 = 0;
  c: i32 = 0;
  id: i32 = 0;
  degree: i32 = 0;
  /** Spokes with no half-edge yet. */
  open: i32 = 0;
  /** Whether it has just three sites. */
  simple: bool = false;
  /** Whether the host settles its spokes, because only the host knows all that ties along them. */
  hosted: bool = false;
  /** The slots of the planes of its name, in the list of the cell with this serial number. */
  slotsCell: i32 = 0;
  slotA: i32 = 0;
  slotB: i32 = 0;
  slotC: i32 = 0;
  nextInBucket: usize = 0;
  nextWaiting: usize = 0;

  @inline spoke(index: i32): Spoke {
    return changetype<Spoke>(changetype<usize>(this) + offsetof<Vertex>() + <usize>index * offsetof<Spoke>());
  }

  /** The slot of one of the planes of its name. */
  @inline slotOf(plane: i32): i32 {
    return select(this.slotA, select(this.slotB, this.slotC, plane == this.b), plane == this.a);
  }

  /** Records the slots of its three planes, from those of the edge (left, right) and of the plane that ends it here. */
  @inline setSlots(cell: i32, left: i32, leftSlot: i32, right: i32, rightSlot: i32, endSlot: i32): void {
    // Slots are in the order of their planes.
    const first = min(leftSlot, min(rightSlot, endSlot));
    const second = select(leftSlot, select(rightSlot, endSlot, this.b == right), this.b == left);
    this.slotsCell = cell;
    this.slotA = first;
    this.slotB = second;
    this.slotC = leftSlot + rightSlot + endSlot - first - second;
  }

  @inline setSpoke(index: i32, left: i32, right: i32): void {
    const spoke = this.spoke(index);
    spoke.left = left;
    spoke.right = right;
    spoke.state = SpokeState.Open;
  }
}
