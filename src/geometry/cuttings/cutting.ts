// The cutting of Lemma 5.2: a cell with m conflicts is cut into convex cells with at most m / r conflicts each.
// A plane is handed to both parts of a cut only if it meets the splitting plane in the cell.
// That ties the size to the vertices.
// Each cut costs O(m) side tests a corner. The number of cuts is measured, not proved.
import { type CuttingCell, cellOf } from "./cell";
import { chooseSplitter } from "./splitting-planes";
import { split } from "./polytope";
import type { Space } from "./space";

/** The r of §5: each depth of the hierarchy divides the conflicts by this. */
export const RATIO = 4;

/** Says whether a cell is of use. If it refuses a cell, it must refuse every cell inside that one. */
export type Filter = (cell: CuttingCell) => boolean;

/** The wanted cells of a cutting of `outer` in which none has more than `limit` conflicts. */
export function cutting(space: Space, outer: CuttingCell, limit: number, wanted: Filter): CuttingCell[] {
  const cells: CuttingCell[] = [];
  const pending = [outer];
  for (let cell = pending.pop(); cell; cell = pending.pop()) {
    if (!wanted(cell)) continue;
    if (cell.conflicts.length <= limit) cells.push(cell);
    else
      for (const part of split(space, cell.shape, chooseSplitter(space, cell))) pending.push(cellOf(space, part, cell));
  }
  checkCutting(space, outer, cells, limit);
  return cells;
}

/** Counts each cell's conflicts and the rows below it afresh, from all the conflicts of `outer`. */
export function checkCutting(space: Space, outer: CuttingCell, cells: readonly CuttingCell[], limit: number): void {
  for (const cell of cells) {
    const { conflicts, below } = cellOf(space, cell.shape, outer);
    if (conflicts.length > limit) {
      throw new Error(`A cell of a cutting has ${conflicts.length} conflicts, where at most ${limit} are allowed.`);
    }
    if (conflicts.length !== cell.conflicts.length || conflicts.some((plane, i) => plane !== cell.conflicts[i])) {
      throw new Error("A cell of a cutting has the wrong conflict list.");
    }
    if (below !== cell.below) throw new Error(`A cell of a cutting has ${below} rows below it, not ${cell.below}.`);
  }
}
