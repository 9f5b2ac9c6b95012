// Where the paper would triangulate, a cell is parted by a vertical wall on which two planes tie.
import { type Corner, type Hyperplane, type Space, wallBetween } from "../cuttings/space";
import type { Sampler } from "../search/sampler";

const PAIRS_TRIED = 8;

/** Of the walls between a few random pairs of the planes, the one that parts the corners most evenly, if any parts them. */
export function sampledWall(
  space: Space,
  planes: readonly number[],
  corners: readonly Corner[],
  sampler: Sampler,
): Hyperplane | undefined {
  let best: Hyperplane | undefined;
  let most = 0;
  for (let i = 0; i < PAIRS_TRIED; i++) {
    const [a, b] = [sampler.pick(planes), sampler.pick(planes)];
    if (a === b) continue;
    const wall = wallBetween(space.hyperplanes[a], space.hyperplanes[b]);
    const sides = corners.map((corner) => corner.side(wall));
    space.operations += corners.length;
    const fewer = Math.min(sides.filter((side) => side < 0).length, sides.filter((side) => side > 0).length);
    if (fewer > most) [best, most] = [wall, fewer];
  }
  return best;
}
