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

/** The cells one at a time, so that none need be kept. Each comes with a rough share of the whole. */
export function* shallowCutting(space: Space, k: number, sampler: Sampler): Generator<[CuttingCell, number]> {
  const limit = CONFLICTS_PER_LEVEL * (k + 1);
  const pending = quadrants(space).map((cell): [CuttingCell, number] => [cell, 1 / 4]);
  for (let next; (next = pending.pop());) {
    let [cell] = next;
    const [, share] = next;
    for (let i = 0; i < SAMPLE_SIZE && cell.conflicts.length > limit; i++)
      cell = lowered(space, cell, space.hyperplanes[sampler.pick(cell.conflicts)], k);
    if (cell.conflicts.length <= limit) {
      yield [cell, share];
      continue;
    }
    const wall = trimmingWall(space, cell) ?? sampledWall(space, cell.conflicts, cell.shape.corners, sampler);
    const parts = wall ? split(space, cell.shape, wall).map((part) => cellOf(space, part, cell)) : [cell];
    const total = parts.reduce((sum, { conflicts }) => sum + conflicts.length + 1, 0);
    for (const part of parts) pending.push([part, (share * (part.conflicts.length + 1)) / total]);
  }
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
