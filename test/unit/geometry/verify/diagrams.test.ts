import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { orderKVoronoi, verify } from "../../../../src/index";
import { DAMAGE, restated } from "../../../support/damage";
import { FAMILIES, grid, holds, randomSource, smallInputs } from "../../../support/point-sets";

const METHODS = ["direct", "separators"];
const seed = Number(process.env.ORDERK_SEED ?? 1);
const rejected = Object.fromEntries(Object.keys(DAMAGE).map((name) => [name, 0]));

function accepts(file, random) {
  const claim = restated(file, random);
  for (const method of METHODS) assert.deepEqual(verify(claim, { method }).failures, [], `${method}, k = ${file.k}`);
}

function rejectsDamage(file, random) {
  for (const [name, damage] of Object.entries(DAMAGE)) {
    const wrong = damage(file, random);
    if (!wrong) continue;
    const claim = restated(wrong, random);
    for (const method of METHODS) {
      const { ok, failures } = verify(claim, { method });
      assert.equal(ok, false, `${method} accepts ${name} at k = ${file.k}`);
      for (const { kind, message, at, sites } of failures) {
        assert.ok(kind && at.every(Number.isFinite) && sites.every((site) => site in claim.sites));
        assert.match(message, /^[A-Z].*\.$/);
        assert.doesNotMatch(message, /undefined|NaN/);
      }
    }
    rejected[name]++;
  }
}

test("on small degenerate inputs, both verifiers accept the diagram and reject all damage to it", () => {
  holds(fc.tuple(smallInputs, fc.nat(), fc.boolean()), 700, ([{ points, weights }, number, farthest]) => {
    const random = randomSource(number);
    const file = orderKVoronoi(points, 1 + (number % points.length), { weights, farthest }).toJSON();
    accepts(file, random);
    rejectsDamage(file, random);
  });
});

for (const [name, make] of Object.entries(FAMILIES)) {
  test(`${name}: the same, with separators several levels deep`, () => {
    const random = randomSource(seed);
    const extreme = /600|outlier/.test(name);
    const points = make(extreme ? 18 : name.startsWith("rounded") ? 60 : 130, random);
    const size = Math.min(1e100, Math.abs(points[0][0] - points[9][0]) + Math.abs(points[0][1] - points[9][1]));
    const weights = points.map(() => (Math.floor(4 * random()) * size * size) / 16);
    for (const [k, options] of [
      [1, {}],
      [4, {}],
      [5, { farthest: true }],
      [3, { weights }],
    ]) {
      const file = orderKVoronoi(points, k, options).toJSON();
      accepts(file, random);
      if (k === 3 || k === 4) rejectsDamage(file, random);
    }
    if (!extreme) accepts(orderKVoronoi(points, 30, { farthest: true }).toJSON(), random);
  });
}

test("each kind of damage was tried many times", () => {
  for (const [name, count] of Object.entries(rejected)) assert.ok(count >= 100, `${name}: ${count}`);
  assert.ok(Object.values(rejected).reduce((a, b) => a + b) >= 4000);
});

test("a site that the claim leaves out is found, however small its territory, when the envelopes are large", () => {
  const random = randomSource(seed);
  for (const points of [FAMILIES.uniform(2500, random), grid(45), FAMILIES["30 orders of magnitude"](2000, random)]) {
    for (const options of [{}, { weights: points.map(() => random() * 1e-4) }]) {
      const file = orderKVoronoi(points, 2, options).toJSON();
      accepts(file, random);
      const extra = points[0].map((value, axis) => (value + points[1][axis]) / 2);
      const claim = { ...file, sites: [...points, extra], weights: file.weights && [...file.weights, 1e-4] };
      for (const method of METHODS)
        assert.ok(verify(claim, { method }).failures[0].sites.includes(points.length), method);
    }
  }
});

test("auto turns to separators for sites near one circle, and still lists every failure", () => {
  const file = orderKVoronoi(FAMILIES["rounded circle"](700), 2).toJSON();
  assert.deepEqual([verify(file).ok, verify(file).method], [true, "separators"]);
  assert.equal(verify(orderKVoronoi(grid(20), 2).toJSON()).method, "direct");
  const { failures, truncated } = verify({ ...file, k: 5, regions: undefined });
  assert.deepEqual([failures.length, truncated], [200, true]);
});
