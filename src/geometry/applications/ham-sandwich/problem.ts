// The groups as weighted points with an odd total each, and their weighted medians.
import type { PointCloud } from "../../exact/point-cloud";
import type { Sampler } from "../../search/sampler";

/** From this many items on, a pivot is aimed at the median with a sample. */
const AIMED_SIZE = 600;

export interface CutProblem {
  readonly cloud: PointCloud;
  readonly groupOf: Int32Array;
  /** How many rows each member of a group stands for. */
  readonly weights: Int32Array;
  readonly sampler: Sampler;
}

/** The points of a group that still matter. */
export interface Group {
  readonly members: readonly number[];
  /** The median is the member with at most this weight below it, and more than this on or below it. */
  readonly rank: number;
}

/**
 * Merges the repeats within a group, and fills in the weights. A group of even size loses one row: the rest then have
 * at most |P|/2 − 1 on each side of a cut, so the lost row may fall anywhere.
 */
export function weighGroups({ cloud, groupOf, weights }: CutProblem): Group[] {
  const { dimension, coordinates } = cloud;
  const compare = (p: number, q: number): number => {
    let order = 0;
    for (let axis = 0; axis < dimension && order === 0; axis++) {
      order = coordinates[dimension * p + axis] - coordinates[dimension * q + axis];
    }
    return order;
  };
  const groups = Array.from({ length: dimension }, (): number[] => []);
  groupOf.forEach((group, row) => groups[group].push(row));
  return groups.map((rowsInOrder) => {
    const rows = rowsInOrder.slice(0, rowsInOrder.length % 2 === 0 ? -1 : undefined).sort(compare);
    let first = rows[0];
    for (const row of rows) {
      if (compare(first, row) !== 0) first = row;
      weights[first]++;
    }
    return { members: rowsInOrder.filter((row) => weights[row] > 0), rank: rows.length >> 1 };
  });
}

/** The position among the members of the median, in an order of those positions. Expected linear time. */
export function selectMedian(problem: CutProblem, group: Group, compare: (i: number, j: number) => number): number {
  const { weights, sampler } = problem;
  const { members } = group;
  const order = members.map((_, i) => i);
  let start = 0;
  let end = order.length;
  let { rank } = group;
  let total = members.reduce((sum, member) => sum + weights[member], 0);
  for (;;) {
    const size = end - start;
    let pivot = order[start + sampler.below(size)];
    if (size >= AIMED_SIZE) {
      // Aiming a little towards the middle leaves the median in the smaller part.
      const sample = Array.from({ length: Math.sqrt(size) }, () => order[start + sampler.below(size)]).sort(compare);
      const share = rank / total;
      pivot = sample[Math.floor(share * sample.length + (1 - 2 * share) * Math.sqrt(sample.length))];
    }
    let less = start;
    let greater = end;
    let below = 0;
    let on = 0;
    for (let at = start; at < greater;) {
      const item = order[at];
      const side = compare(item, pivot);
      if (side < 0) {
        below += weights[members[item]];
        order[at++] = order[less];
        order[less++] = item;
      } else if (side > 0) {
        order[at] = order[--greater];
        order[greater] = item;
      } else {
        on += weights[members[item]];
        at++;
      }
    }
    if (rank < below) {
      end = less;
      total = below;
    } else if (rank < below + on) {
      return pivot;
    } else {
      start = greater;
      rank -= below + on;
      total -= below + on;
    }
  }
}
