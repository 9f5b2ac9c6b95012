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
  /** Whether it has just three sites. The host settles the spokes of the others. */
  simple: bool = false;
  nextInBucket: usize = 0;
  nextWaiting: usize = 0;

  @inline spoke(index: i32): Spoke {
    return changetype<Spoke>(changetype<usize>(this) + offsetof<Vertex>() + <usize>index * offsetof<Spoke>());
  }

  @inline setSpoke(index: i32, left: i32, right: i32): void {
    const spoke = this.spoke(index);
    spoke.left = left;
    spoke.right = right;
    spoke.state = SpokeState.Open;
  }
}
