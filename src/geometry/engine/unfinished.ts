// The vertices that a walk could not finish. There are tens of thousands, and they pass between threads, so they are
// kept flat: each is its number, the three planes of its name and its degree, and then three numbers for each spoke.
import type { TiedEdge } from "../diagram/tied-edges";

export const [ID, NAME, DEGREE, SPOKES] = [0, 1, 4, 5];
/** Within a spoke. For one that is open the half-edge is negative, and only the kernel knows its meaning. */
export const [LEFT, RIGHT, HALF, SPOKE_SIZE] = [0, 1, 2, 3];

export interface UnfinishedVertices {
  readonly numbers: Int32Array;
  /** The spokes in full of those that have more than three sites, by where they start. */
  readonly swaps: ReadonlyMap<number, TiedEdge[]>;
}

/** Where the vertex that starts here ends, and the next one starts. */
export function endOf(numbers: Int32Array, start: number): number {
  return start + SPOKES + SPOKE_SIZE * numbers[start + DEGREE];
}
