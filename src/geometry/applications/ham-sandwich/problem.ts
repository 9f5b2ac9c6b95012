// The groups as weighted points with an odd total each, and their weighted medians.
import type { PointCloud } from "../../exact/point-cloud";
import type { Sampler } from "./sampler";

export interface Problem {
  readonly cloud: PointCloud;
  readonly groupOf: Int32Array;
  /** How many rows each member of a group stands for. */
  readonly weights: Int32Array;
  readonly sampler: Sampler;
}

/** The points of a group that still matter. */
export interface Group {
  readonly members: Int32Array;
  /** The median is the member with at most this weight below it, and more than this on or below it. */
  readonly rank: number;
}

/**
 * Merges the repeats within a group, and fills in the weights. A group of even size loses one row: the rest then have
 * at most |P|/2 − 1 on each side of a cut, so the lost row may fall anywhere.
 */
export function weighGroups({ cloud, groupOf, weights }: Problem): Group[] {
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
  return groups.map((rows) => {
    if (rows.length % 2 === 0) rows.pop();
    const members: number[] = [];
    for (const row of rows.sort(compare)) {
      if (members.length === 0 || compare(members[members.length - 1], row) !== 0) members.push(row);
      weights[members[members.length - 1]]++;
    }
    return { members: Int32Array.from(members), rank: rows.length >> 1 };
  });
}

/** The position among the members of the median, in an order of those positions. Expected linear time. */
export function selectMedian(problem: Problem, group: Group, compare: (i: number, j: number) => number): number {
  const { weights, sampler } = problem;
  const { members } = group;
  const order = members.map((_, i) => i);
  let [start, end, rank] = [0, order.length, group.rank];
  for (;;) {
    const pivot = order[start + sampler.below(end - start)];
    let [less, greater, below, on] = [start, end, 0, 0];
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
    if (rank < below) end = less;
    else if (rank < below + on) return pivot;
    else [start, rank] = [greater, rank - below - on];
  }
}
