// Hard inputs, each large enough that the kernel splits its cells.
import { FAMILIES, randomSource, SLOW_FAMILIES, times } from "../support/point-sets";

const random = randomSource(1);
const family = (name, n) => ({ ...FAMILIES, ...SLOW_FAMILIES })[name](n, random);

/** Pairs of sites a few bits apart, whose weights differ by far more. The line between two such is badly known. */
function weightedPairs(n) {
  const points = family("uniform", n / 2).flatMap((point) => [
    point,
    point.map((x) => x * (1 + 2 ** (-52 + 16 * random()))),
  ]);
  return { points, weights: points.map(([x, y]) => x * x + y * y + 2e-6 * random()) };
}

/** Pairs whose gaps are of every size, so that the lines between them are known to every precision. */
function pairsOfAnyWidth(n) {
  return family("uniform", n / 2).flatMap((point) => {
    const width = 2 ** (-10 - 40 * random());
    return [point, point.map((x) => x + width * random())];
  });
}

function clusters(n, widths) {
  const centres = family("uniform", widths.length);
  return times(n, (i) => centres[i % widths.length].map((x) => x + widths[i % widths.length] * random()));
}

/** Once the stray site has left a list, the ring's planes are made again in doubles, and nearly cancel. */
function ringAndStray(n) {
  const ring = family("rounded circle", n).map((point) => point.map((x) => x * (1 + 1e-3 * random())));
  return [...ring, [-1e6, -1e6]];
}

/**
 * Each has `points` and `k`, and perhaps `weights`, `farthest`, `tiles`, `window`, `triangulated`, or `lifted: 0` for any
 * planes. `madeFor` names a margin that is tried on that input first.
 */
export const INPUTS = {
  "a rounded circle": { points: family("rounded circle", 300), k: 1 },
  "weighted near-duplicates": { ...weightedPairs(150), k: 1 },
  "pairs of any width": { points: pairsOfAnyWidth(120), k: 2 },
  "clusters of three sizes": { points: clusters(240, [1e-5, 1e-10, 1e-14]), k: 1 },
  "two rounded circles": {
    points: family("rounded circle", 140).map((point, i) => point.map((x) => x / (1 + (i % 2)))),
    k: 1,
  },
  "a rounded line": { points: family("rounded line", 300), k: 1 },
  "two parallel rounded lines": { points: family("two parallel rounded lines", 130), k: 1 },
  "a grid of tenths": { points: family("grid of tenths", 144), k: 3 },
  "a lattice with repeats": { points: family("lattice with repeats", 200), k: 4 },
  "30 orders of magnitude": { points: family("30 orders of magnitude", 150), k: 1 },
  "each axis over 30 orders of magnitude": { points: family("each axis over 30 orders of magnitude", 80), k: 1 },
  "600 orders of magnitude": { points: family("600 orders of magnitude", 8), k: 2 },
  "an offset of 1e15": { points: family("offset of 1e15", 100), k: 1 },
  "one stray site": { points: family("one stray site", 300), k: 2, farthest: true },
  "a line and one more": { points: family("line and one more", 100), k: 1 },
  "uniform, in tiles": { points: family("uniform", 300), k: 2, tiles: 4 },
  "uniform, in a window": { points: family("uniform", 2000), k: 300, window: [0.5, 0.5, 0.51, 0.51] },
  "a turned grid, triangulated": { points: family("grid turned by one radian", 100), k: 1, triangulated: true },
  "many scales, triangulated": {
    points: family("each axis over 30 orders of magnitude", 100),
    k: 1,
    triangulated: true,
  },
  "a polar grid, triangulated": { points: family("polar grid", 144), k: 1, triangulated: true },
  "any planes": { points: family("uniform", 400), weights: times(400, random), lifted: 0, k: 4 },
  "a thin ring and a stray site": { points: ringAndStray(280), k: 1, madeFor: "double" },
};
