// Steps 2(a) and 2(b) of §5: the conflict list of a cell, and the count of what lies below it.
// Every plane crosses the cell's interior, or is counted as below it, or is above it. The cost is O(corners) a plane.
import { orthants, type Polytope } from "./polytope";
import type { Space } from "./space";

export interface CuttingCell {
  readonly shape: Polytope;
  /** The distinct planes that cross its interior. */
  readonly conflicts: readonly number[];
  /** How many rows those planes stand for. */
  readonly crossing: number;
  /** How many rows lie below its interior. */
  readonly below: number;
}

/** The cell of a polytope that lies inside `outer`. Its new corners learn which planes pass through them. */
export function cellOf(space: Space, shape: Polytope, outer: Pick<CuttingCell, "conflicts" | "below">): CuttingCell {
  const { hyperplanes, copies } = space;
  const { corners } = shape;
  const conflicts: number[] = [];
  let crossing = 0;
  let operations = 0;
  let below = outer.below;
  for (const plane of outer.conflicts) {
    const hyperplane = hyperplanes[plane];
    let over = false;
    let under = false;
    for (let i = 0; i < corners.length; i++) {
      const corner = corners[i];
      if (over && under && corner.settled) continue;
      operations++;
      const side = corner.side(hyperplane);
      if (side > 0) over = true;
      else if (side < 0) under = true;
      else if (!corner.settled && !corner.planes.includes(plane)) corner.planes.push(plane);
    }
    if (over && under) {
      conflicts.push(plane);
      crossing += copies[plane];
    } else if (over) below += copies[plane];
  }
  space.operations += operations;
  for (const corner of corners) corner.settled = true;
  return { shape, conflicts, crossing, below };
}

/** Cells that tile all of space. */
export function rootCells(space: Space): CuttingCell[] {
  return orthants(space).map((shape) => cellOf(space, shape, { conflicts: space.distinct, below: 0 }));
}

/** Whether some point of the cell may have at most k rows below it. */
export function reachesDownTo(cell: CuttingCell, k: number): boolean {
  return cell.below <= k;
}

/** Whether some point of the cell may lie just under level k or higher. A repeated ceiling is several levels. */
export function reachesUpTo({ copies }: Space, { shape, below, crossing }: CuttingCell, k: number): boolean {
  return below + crossing >= k || shape.ceilings.some(({ planes }) => below + crossing + copies[planes[0]] > k);
}
