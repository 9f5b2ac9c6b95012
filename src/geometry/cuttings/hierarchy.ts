// The recursion of §5, inside each cell of a shallow cutting: cut, and go on only in cells that can meet level k.
// The cells of one depth are disjoint and cover the underside of the level. Conflicts fall by a factor r a depth, and
// a cell with none lies in one cell of the arrangement, so the level's vertices are among the corners of those.
import type { TiedVertex } from "../diagram/tied-vertices";
import type { Progress } from "../forecast";
import { type CuttingCell, reachesDownTo, reachesUpTo } from "./cell";
import { cutting, type Filter, RATIO } from "./cutting";
import { type CellVisitor, type CellWorker, shallowCutting } from "./shallow";
import type { Corner, Space } from "./space";

/**
 * Reports, perhaps several times, each corner on level k that has at least `least` planes through it. These include
 * all the vertices of the arrangement on that level. A tie's rank is k less the rows strictly below it.
 */
export function levelTies(
  space: Space,
  k: number,
  least: number,
  onTie: (tie: TiedVertex) => void,
  watch?: CellVisitor,
  onProgress?: Progress,
): void {
  const meetsLevel: Filter = (cell) => reachesDownTo(cell, k) && reachesUpTo(space, cell, k);

  let done = 0;
  const descend: CellWorker = (cell, depth, share) => {
    const start = done;
    if (meetsLevel(cell)) {
      watch?.(cell, depth);
      const count = cell.conflicts.length;
      const parts = count > 0 ? cutting(space, cell, Math.floor(count / RATIO), meetsLevel) : [];
      for (const part of parts) descend(part, depth + 1, share / parts.length);
      if (count === 0) reportCorners(cell);
    }
    onProgress?.((done = start + share));
  };
  const reportCorners = (cell: CuttingCell): void => {
    for (const corner of cell.shape.corners) {
      if (corner.reported || !corner.finite || corner.planes.length < least) continue;
      corner.reported = true;
      const rank = k - rowsBelow(space, cell, corner);
      const rows = corner.planes.reduce((sum, plane) => sum + space.copies[plane], 0);
      if (rank < rows) onTie({ planes: corner.planes, rank });
    }
  };
  shallowCutting(space, k, descend, (cell, depth) => {
    if (meetsLevel(cell)) watch?.(cell, depth);
  });
}

/** How many rows lie strictly below a corner of a cell that has no conflicts. */
function rowsBelow(space: Space, { shape, below }: CuttingCell, { planes }: Corner): number {
  for (const plane of planes) {
    for (const corner of shape.corners) {
      space.operations++;
      const side = corner.side(space.hyperplanes[plane]);
      if (side > 0) below -= space.copies[plane];
      if (side !== 0) break;
    }
  }
  return below;
}
