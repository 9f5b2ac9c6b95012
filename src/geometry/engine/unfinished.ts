// The vertices that a walk could not finish, because some of their edges leave its scope. There are tens of thousands,
// and they pass between threads, so they are kept flat. Each is its number, the three planes of its name and its degree,
// and then four numbers for each spoke.
import type { TiedEdge } from "../diagram/tied-edges";
import { SpokeState } from "./kernel/shared";

export const [ID, NAME, DEGREE, SPOKES] = [0, 1, 4, 5];
/** Within a spoke. They are the fields of `Spoke` in kernel/vertices.ts. */
export const [LEFT, RIGHT, STATE, VALUE, SPOKE_SIZE] = [0, 1, 2, 3, 4];

export interface UnfinishedVertices {
  readonly numbers: Int32Array;
  /** For those whose spokes the host keeps, by where they start: their spokes with all the planes of each. */
  readonly tiedSpokes: ReadonlyMap<number, TiedEdge[]>;
}

/** Where the vertex that starts here ends, and the next one starts. */
export function endOf(numbers: Int32Array, start: number): number {
  return start + SPOKES + SPOKE_SIZE * numbers[start + DEGREE];
}

/** Whether the spoke that starts here has its half-edge, as its VALUE. */
export function isJoined(numbers: Int32Array, spoke: number): boolean {
  return numbers[spoke + STATE] === SpokeState.Joined.valueOf();
}
