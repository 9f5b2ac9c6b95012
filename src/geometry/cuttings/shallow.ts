// The shallow cutting behind Lemma 2.1: cells that cover everything from level k to the nearer envelope, each with
// O(j) conflicts, where j counts those levels. It is refined from coarser ones, dividing the conflicts by r each time,
// so O(log(n / j)) rounds make it.
import { type CuttingCell, reachesDownTo, reachesUpTo, rootCells } from "./cell";
import { cutting, type Filter, RATIO } from "./cutting";
import type { Space } from "./space";

/** A cell of a shallow cutting has at most this many conflicts for each level that the cutting covers. */
export const CONFLICTS_PER_LEVEL = 4;

/** Told of a cell, and of how many cuttings led to it. */
export type CellVisitor = (cell: CuttingCell, depth: number) => void;

/** The same, with the cell's share of all the work. */
export type CellWorker = (cell: CuttingCell, depth: number, share: number) => void;

/** Hands each cell of the shallow cutting to `onCell`, and those of the coarser rounds to `onCoarseCell`. */
export function shallowCutting(space: Space, k: number, onCell: CellWorker, onCoarseCell: CellVisitor): void {
  const fromTop = space.planes.count - 1 - k;
  const limit = CONFLICTS_PER_LEVEL * (Math.min(k, fromTop) + 1);
  const shallow: Filter = k <= fromTop ? (cell) => reachesDownTo(cell, k) : (cell) => reachesUpTo(space, cell, k);

  // A cell may leave no parts. Its share of the work then passes to the next cell.
  let unspent = 0;
  const refine: CellWorker = (cell, depth, own) => {
    const [count, share] = [cell.conflicts.length, own + unspent];
    unspent = 0;
    if (count <= limit) return void onCell(cell, depth, share);
    onCoarseCell(cell, depth);
    const parts = cutting(space, cell, Math.floor(count / RATIO), shallow);
    if (parts.length === 0) unspent = share;
    for (const part of parts) refine(part, depth + 1, share / parts.length);
  };
  const roots = rootCells(space).filter(shallow);
  for (const cell of roots) refine(cell, 0, 1 / roots.length);
}
