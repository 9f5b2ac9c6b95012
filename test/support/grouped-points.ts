// Seeded groups of points in two to four dimensions, most of them degenerate or nearly so.
import { randomSource, times } from "./point-sets";

const whole = (random, limit) => Math.floor(random() * limit);
const sum = (values) => values.reduce((a, b) => a + b, 0);
const withLast = (point, last) => [...point, last(point)];

/** Each makes point i of a group, in d dimensions. */
export const CLOUDS = {
  uniform: (d, random) => times(d, random),
  "apart from each other": (d, random, group) => times(d, (axis) => random() + (axis === group ? 5 : 0)),
  "coarse lattice": (d, random) => times(d, () => whole(random, 4)),
  "fine lattice": (d, random) => times(d, () => whole(random, 30)),
  "lattice of tenths": (d, random) => times(d, () => whole(random, 7) / 10),
  "moment curve": (d, random, group, i) => times(d, (axis) => (d * i + group) ** (axis + 1)),
  "nearly the same groups": (d, random, group, i) => times(d, randomSource(i + 1 + group)),
  "a line for each group": (d, random, group, i) => times(d, (axis) => (axis === group ? i : axis * group + 1)),
  "a vertical cut": (d, random, group, i) => [[0, -1 - random(), 1 + random()][i % 3], ...times(d - 1, random)],
  "mostly in one hyperplane": (d, random, group, i) =>
    withLast(
      times(d - 1, () => whole(random, 1e6)),
      (point) => sum(point) + (i % 10 ? 0 : random() - 0.5),
    ),
  "all in one hyperplane": (d, random) =>
    withLast(
      times(d - 1, () => whole(random, 1e6)),
      sum,
    ),
  "rounded hyperplane": (d, random) => withLast(times(d - 1, random), (point) => 0.3 * sum(point) + 0.1),
  "offset of 1e15": (d, random) => times(d, () => 1e15 + 100 * random()),
  "axes of 1e300 and 1e-300": (d, random) => times(d, (axis) => random() * (axis % 2 ? 1e300 : 1e-300)),
  "far outlier": (d, random, group, i) => times(d, () => random() * (i + group === 0 ? 1e200 : 1)),
  "600 orders of magnitude": (d, random) => {
    const scale = 10 ** (600 * random() - 300);
    return times(d, () => scale * (random() - 0.5));
  },
};

/** d groups of n points. */
export function groupedPoints(name, d, n, seed = 1) {
  const random = randomSource(seed);
  const groups = times(d * n, (row) => row % d);
  return { points: groups.map((group, row) => CLOUDS[name](d, random, group, Math.floor(row / d))), groups };
}
