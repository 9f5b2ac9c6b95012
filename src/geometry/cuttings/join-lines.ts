// Step 3 of §5 where the answer has one dimension: the vertices that the cells found, put in order along an axis.
// Each must continue the piece that the one before it left. Sorting v vertices costs O(v log v).
import type { TiedVertex } from "../diagram/tied-vertices";
import type { TiedEdge } from "../diagram/tied-edges";
import type { Duplicates } from "../exact/duplicates";
import { signOf } from "../exact/dyadic";
import type { LineLevel } from "../level/types";
import type { Space } from "./space";

/**
 * The different ties, for planes whose slopes lie on a line and vary along the axis. They come in ascending order
 * along it, each with its planes by descending slope: lowest first just before the tie.
 */
export function alongAxis(space: Space, ties: readonly TiedVertex[], axis: number): TiedEdge[] {
  const { planes } = space;
  const found = new Map<number, TiedEdge & { top: bigint; bottom: bigint }>();
  for (const tie of ties) {
    const tied = tie.planes.toSorted((a, b) => (space.operations++, planes.compareSlope(b, a, axis)));
    const key = tied[0] * planes.count + tied[1];
    if (found.has(key)) continue;
    const bisector = planes.bisector(tied[1], tied[0]);
    found.set(key, { planes: tied, rank: tie.rank, top: -bisector[2], bottom: bisector[axis] });
  }
  return [...found.values()].sort((a, b) => (space.operations++, signOf(a.top * b.bottom - b.top * a.bottom)));
}

export function joinLineLevel(space: Space, duplicates: Duplicates, k: number, ties: readonly TiedVertex[]): LineLevel {
  const { planes, distinct, copies } = space;
  const lineAt = (rank: number, lowestFirst: readonly number[]): number => {
    let i = 0;
    while (rank >= copies[lowestFirst[i]]) rank -= copies[lowestFirst[i++]];
    return lowestFirst[i];
  };
  /** The level's line far to the left (−1) or the right (1). */
  const farLine = (side: number): number =>
    lineAt(
      k,
      distinct.toSorted(
        (a, b) => (space.operations++, side * planes.compareSlopes(a, b) || planes.compareParallel(a, b)),
      ),
    );

  const pieces = [farLine(-1)];
  const bends: number[][] = [];
  const arriveOn = (line: number): void => {
    if (line !== pieces[pieces.length - 1]) throw new Error("The pieces of the level do not join.");
  };
  for (const { planes: tied, rank } of alongAxis(space, ties, 0)) {
    const [before, after] = [lineAt(rank, tied), lineAt(rank, tied.toReversed())];
    arriveOn(before);
    if (before === after) continue;
    pieces.push(after);
    bends.push(tied.flatMap((line) => duplicates.sitesOf(line)).sort((a, b) => a - b));
  }
  arriveOn(farLine(1));
  return { pieces, bends };
}
