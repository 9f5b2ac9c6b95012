import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { hamSandwich, minVarianceSubset, orderKVoronoi } from "../../../src/index";
import { FAMILIES, holds, randomSource, smallInputs } from "../../support/point-sets";
import { fraction, isNearest } from "../../support/rational";

function* subsets(n, k, start = 0) {
  if (k === 0) yield [];
  else
    for (let first = start; first <= n - k; first++)
      for (const rest of subsets(n, k - 1, first + 1)) yield [first, ...rest];
}

/** The first of the sets with the least sum of squared distances between pairs, and its variance as a fraction. */
function tightest(points, sets) {
  const parts = points.map((point) => point.map(fraction));
  const scale = parts.flat().reduce((most, [, bottom]) => (bottom > most ? bottom : most), 1n);
  const whole = parts.map((point) => point.map(([top, bottom]) => (top * scale) / bottom));
  const spread = (sites) =>
    sites
      .flatMap((a) => sites.map((b) => (whole[a][0] - whole[b][0]) ** 2n + (whole[a][1] - whole[b][1]) ** 2n))
      .reduce((sum, term) => sum + term);
  const [sites, least] = sets.map((set) => [set, spread(set)]).reduce((a, b) => (b[1] < a[1] ? b : a));
  return {
    sites,
    variance: [least, 2n * (BigInt(sites.length) * scale) ** 2n],
    centroid: [0, 1].map((axis) => [
      sites.reduce((sum, site) => sum + whole[site][axis], 0n),
      BigInt(sites.length) * scale,
    ]),
  };
}

test("the minimum-variance subset is the first best of all subsets", () => {
  holds(fc.tuple(smallInputs, fc.nat()), 400, ([{ points }, number]) => {
    const k = 1 + (number % points.length);
    const { sites, centroid, variance } = minVarianceSubset(points, k);
    const expected = tightest(points, [...subsets(points.length, k)]);
    assert.deepEqual(sites, expected.sites);
    assert.ok(centroid.every((value, axis) => isNearest(value, ...expected.centroid[axis])));
    assert.ok(variance === Infinity || isNearest(variance, ...expected.variance));
  });
});

test("near-ties among many regions are settled exactly", () => {
  for (const name of [
    "grid of tenths",
    "tight clusters",
    "offset of 1e15",
    "rounded circle",
    "lattice with repeats",
    "uniform",
  ]) {
    const points = FAMILIES[name](120, randomSource(1));
    const regions = orderKVoronoi(points, 5)
      .toJSON()
      .regions.sort((a, b) => a.reduce((order, site, i) => order || site - b[i], 0));
    assert.deepEqual(minVarianceSubset(points, 5).sites, tightest(points, regions).sites, name);
  }
});

test("a cut numbers its rows through the groups, and counts each side", () => {
  const { through, groups, normal, offset } = hamSandwich([
    [
      [0, 0],
      [0, 1],
      [0, 2],
    ],
    [
      [5, 1],
      [5, 7],
      [5, -3],
    ],
  ]);
  assert.deepEqual([through, Math.abs(normal[0]), offset / normal[1]], [[1, 3], 0, 1]);
  assert.deepEqual(
    groups,
    ["0", "1"].map((name) => ({ name, below: 1, on: 1, above: 1 })),
  );
  assert.throws(
    () => hamSandwich([[[0, 0]], [[1, 1]], [[2, 0]]]),
    /in 2 dimensions needs exactly 2 groups, but the points are in 3 groups/,
  );
  assert.throws(() => hamSandwich([[[0, 0]], []]), /none of them empty/);
});
