// A simplex of directions, with the points that may be medians somewhere in it: the "prune" of prune and search.
// In the dual, point p is the hyperplane u ↦ p·u, and a group's median level lies in a slab about the hyperplane that
// agrees with it at the corners. What stays clear of the slab is dropped, in expected linear time.
import { comparePerturbed } from "../../exact/perturbed";
import { type Direction, HEIGHT_ERROR } from "../../exact/point-cloud";
import { type Group, type CutProblem, selectMedian } from "./problem";

/** Covers the error of a height and the few roundings that follow it. */
const SLACK = 2 * HEIGHT_ERROR;
/** Heights are multiplied by no more than this, and no less than its inverse. */
const MAX_SCALE = 2 ** 300;
/** More than the scaled error of a height that underflows. Its inverse is less than any scaled height that overflows. */
const TINY = 2 ** -700;
const SCALE_SAMPLE = 7;

/** A group seen along one direction. */
export interface Profile {
  readonly median: number;
  /** Of each member, above the median. */
  readonly heights: readonly number[];
}

interface Band extends Group {
  /** One for each corner. */
  readonly profiles: readonly Profile[];
}

/** The directions Σ x_c · corner c with x ≥ 0. Over them, the bands have the median levels of the whole groups. */
export interface Simplex {
  readonly corners: readonly Direction[];
  readonly bands: readonly Band[];
}

/** At each corner, how far below and above a group's median the slab that holds its level reaches. */
interface Slab {
  readonly below: readonly number[];
  readonly above: readonly number[];
}

export interface PrunedSimplex extends Simplex {
  readonly slabs: readonly Slab[];
  /** The number of points that are left. */
  readonly size: number;
}

export function medianAlong(problem: CutProblem, group: Group, direction: Direction): number {
  const { members } = group;
  return members[
    selectMedian(problem, group, (i, j) => comparePerturbed(problem.cloud, members[i], members[j], direction))
  ];
}

export function profileOf(problem: CutProblem, group: Group, direction: Direction): Profile {
  const median = medianAlong(problem, group, direction);
  return { median, heights: group.members.map((member) => problem.cloud.height(member, median, direction)) };
}

/** The facet opposite a corner. */
export function facetOf({ corners, bands }: Simplex, corner: number): Simplex {
  return {
    corners: corners.toSpliced(corner, 1),
    bands: bands.map(({ members, rank, profiles }) => ({ members, rank, profiles: profiles.toSpliced(corner, 1) })),
  };
}

export function prune(problem: CutProblem, simplex: Simplex): PrunedSimplex {
  const pruned = simplex.bands.map((band) => pruneBand(problem, band));
  return {
    corners: simplex.corners,
    bands: pruned.map(([band]) => band),
    slabs: pruned.map(([, slab]) => slab),
    size: pruned.reduce((size, [band]) => size + band.members.length, 0),
  };
}

/** True only if the level of one group is strictly above that of another, all over the simplex. */
export function staysAbove(problem: CutProblem, simplex: PrunedSimplex, upper: number, lower: number): boolean {
  const { corners, bands, slabs } = simplex;
  return corners.every((corner, c) => {
    const gap = problem.cloud.height(bands[upper].profiles[c].median, bands[lower].profiles[c].median, corner);
    return gap > (slabs[upper].below[c] + slabs[lower].above[c]) * (1 + SLACK);
  });
}

function pruneBand(problem: CutProblem, band: Band): [Band, Slab] {
  const { members, profiles } = band;
  const scales = profiles.map(({ heights }) => scaleOf(heights));
  const lows: number[] = [];
  const highs: number[] = [];
  for (let i = 0; i < members.length; i++) {
    let low = 1 / TINY;
    let high = -1 / TINY;
    for (let c = 0; c < profiles.length; c++) {
      const height = profiles[c].heights[i] * scales[c];
      low = Math.min(low, height);
      high = Math.max(high, height);
    }
    lows.push(low - SLACK * Math.abs(low) - TINY);
    highs.push(high + SLACK * Math.abs(high) + TINY);
  }
  const [floor, ceiling] = [lows, highs].map(
    (keys) => keys[selectMedian(problem, band, (i, j) => (keys[i] < keys[j] ? -1 : keys[i] > keys[j] ? 1 : 0))],
  );
  problem.cloud.operations += members.length * profiles.length;

  let { rank } = band;
  const kept: number[] = [];
  for (let i = 0; i < members.length; i++) {
    if (highs[i] < floor) rank -= problem.weights[members[i]];
    else if (lows[i] <= ceiling) kept.push(i);
  }
  const pick = (values: readonly number[]): number[] => kept.map((i) => values[i]);
  return [
    {
      members: pick(members),
      rank,
      profiles: profiles.map(({ median, heights }) => ({ median, heights: pick(heights) })),
    },
    { below: scales.map((scale) => -floor / scale), above: scales.map((scale) => ceiling / scale) },
  ];
}

/** A factor that brings typical heights near 1. Any positive factor is correct, but this one keeps the slab thin. */
function scaleOf(heights: readonly number[]): number {
  const stride = Math.ceil(heights.length / SCALE_SAMPLE);
  const sizes: number[] = [];
  for (let i = 0; i < heights.length; i += stride) if (heights[i] !== 0) sizes.push(Math.abs(heights[i]));
  const typical = sizes.sort((a, b) => a - b).at(sizes.length >> 1) ?? 1;
  return Math.min(Math.max(1 / typical, 1 / MAX_SCALE), MAX_SCALE);
}
