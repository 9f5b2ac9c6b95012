import assert from "node:assert/strict";
import { test } from "node:test";
import { orderKVoronoi } from "../../../src/index";
import { bruteForce, canonical } from "../../support/brute-force";
import { certify } from "../../support/certify";
import { grid, holds, latticeCircle, smallInputs, times } from "../../support/point-sets";
import { distanceFunctions } from "../../support/rational";

const counts = (points, orders, field) => orders.map((k) => orderKVoronoi(points, k)[field]);

test("three sites give the documented file", () => {
  const file = orderKVoronoi([0, 0, 4, 0, 0, 4], 1).toJSON();
  const { edges, regions, ...rest } = file;
  assert.deepEqual(rest, {
    format: "orderk-diagram",
    version: 1,
    k: 1,
    farthest: false,
    sites: [
      [0, 0],
      [4, 0],
      [0, 4],
    ],
    vertices: [{ sites: [0, 1, 2], at: [2, 2] }],
  });
  assert.deepEqual(edges, [
    { from: 0, to: null, left: 1, right: 0 },
    { from: 0, to: null, left: 2, right: 1 },
    { from: 0, to: null, left: 0, right: 2 },
  ]);
  assert.deepEqual(regions.sort(), [[0], [1], [2]]);
});

test("a grid, a circle and a line have their known counts at any scale", () => {
  for (const scale of [1, 2 ** -1000, 2 ** 1000]) {
    const scaled = (points) => points.map((point) => point.map((value) => value * scale));
    assert.deepEqual(counts(scaled(grid(5)), [2, 3, 5], "regionCount"), [40, 76, 133]);
    assert.deepEqual(counts(scaled(grid(5)), [2, 3, 5], "vertexCount"), [37, 77, 160]);
    assert.deepEqual(counts(scaled(latticeCircle(25)), [2, 3, 5], "regionCount"), [12, 12, 12]);
    assert.deepEqual(counts(scaled(latticeCircle(25)), [2, 3, 5], "vertexCount"), [1, 1, 1]);
    const line = scaled(times(8, (i) => [i, 3 * i]));
    assert.deepEqual(counts(line, [2, 3, 5], "regionCount"), [7, 6, 4]);
    assert.deepEqual(counts(line, [2, 3, 5], "vertexCount"), [0, 0, 0]);
  }
});

test("sites in convex position have k(n − k) + 1 regions", () => {
  const points = times(200, (i) => [i, i ** 3]);
  assert.deepEqual(counts(points, [1, 7, 100, 199], "regionCount"), [200, 1352, 10001, 200]);
});

test("of sites at one place the lower number is taken first, nearest and farthest alike", () => {
  const points = [
    [0, 0],
    [5, 0],
    [0, 0],
    [5, 0],
  ];
  for (const farthest of [false, true]) {
    assert.deepEqual(orderKVoronoi(points, 1, { farthest }).toJSON().regions.sort(), [[0], [1]]);
    assert.deepEqual(orderKVoronoi(points, 3, { farthest }).toJSON().regions.sort(), [
      [0, 1, 2],
      [0, 1, 3],
    ]);
  }
  assert.equal(orderKVoronoi(points, 1).duplicateCount, 2);
  assert.equal(
    orderKVoronoi(
      [
        [0, 1],
        [-0, 1],
      ],
      1,
    ).duplicateCount,
    1,
  );
});

function equalsBruteForce({ points, weights }) {
  for (const farthest of [false, true]) {
    const expected = bruteForce(distanceFunctions(points, { weights, farthest }));
    for (let k = 1; k <= points.length; k++) {
      const file = orderKVoronoi(points, k, { weights, farthest }).toJSON();
      assert.deepEqual(canonical(file), expected[k], `k = ${k}, farthest = ${farthest}`);
      certify(file);
    }
  }
}

test("every order of the 5 × 5 grid equals brute force", () => {
  equalsBruteForce({ points: grid(5) });
});

test("every order of small degenerate inputs equals brute force, nearest and farthest", () => {
  holds(smallInputs, 250, equalsBruteForce);
});
