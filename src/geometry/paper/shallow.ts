// Lemma 2.1's shallow cutting, by random sampling: cells without floors that cover every point of level at most k, each
// with O(k) conflicts. A cell comes down to each sampled plane that cuts off nothing of those levels, and is then
// parted by a wall. A round costs O(1) side tests a conflict. That O(n / k) cells result is measured, not proved.
import { type CuttingCell, cellOf, reachesDownTo } from "../cuttings/cell";
import { trimmingWall } from "../cuttings/splitting-planes";
import { orthant, split } from "../cuttings/polytope";
import type { Hyperplane, Space } from "../cuttings/space";
import type { Sampler } from "../search/sampler";
import { sampledWall } from "./walls";

/** A cell has at most this many conflicts for each level that the cutting covers. */
export const CONFLICTS_PER_LEVEL = 16;
/** How many planes a round tries as ceilings. */
const SAMPLE_SIZE = 8;

export function shallowCutting(space: Space, k: number, sampler: Sampler): CuttingCell[] {
  const limit = CONFLICTS_PER_LEVEL * (k + 1);
  const cells: CuttingCell[] = [];
  const pending = quadrants(space);
  for (let cell = pending.pop(); cell; cell = pending.pop()) {
    for (let i = 0; i < SAMPLE_SIZE && cell.conflicts.length > limit; i++)
      cell = lowered(space, cell, space.hyperplanes[sampler.pick(cell.conflicts)], k);
    if (cell.conflicts.length <= limit) {
      cells.push(cell);
      continue;
    }
    const wall = trimmingWall(space, cell) ?? sampledWall(space, cell.conflicts, cell.shape.corners, sampler);
    if (wall) for (const part of split(space, cell.shape, wall)) pending.push(cellOf(space, part, cell));
    else pending.push(cell);
  }
  return cells;
}

/** Four cells that reach above every plane. */
function quadrants(space: Space): CuttingCell[] {
  return [0b001, 0b011, 0b101, 0b111].map((negatives) => {
    const roof = space.roof(negatives & 0b010 ? -1 : 1, negatives & 0b100 ? -1 : 1);
    return cellOf(space, orthant(3, roof, negatives), { conflicts: space.distinct, below: 0 });
  });
}

/** The part of a cell under a plane, if all the rest is above level k; otherwise the whole cell. */
function lowered(space: Space, cell: CuttingCell, ceiling: Hyperplane, k: number): CuttingCell {
  const [under, over] = split(space, cell.shape, ceiling);
  return reachesDownTo(cellOf(space, over, cell), k) ? cell : cellOf(space, under, cell);
}
