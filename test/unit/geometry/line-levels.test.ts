import assert from "node:assert/strict";
import { test } from "node:test";
import { lineLevel } from "../../../src/geometry/engine/lines/sweep";
import { bruteLineLevel, smallLines } from "../../support/line-levels";
import { FAMILIES, holds, randomSource, times } from "../../support/point-sets";

const levelOf = (rows, k) => lineLevel(Float64Array.from(rows.flat()), k);

test("every level of a few lines agrees with brute force", () => {
  holds(smallLines, 600, (rows) => {
    for (const k of rows.keys()) assert.deepEqual(levelOf(rows, k), bruteLineLevel(rows, k));
  });
});

for (const [name, make] of Object.entries(FAMILIES)) {
  test(`levels of lines agree with brute force: ${name}`, () => {
    const rows = make(30, randomSource(1)).slice(0, 36);
    for (const k of [2, rows.length >> 1]) assert.deepEqual(levelOf(rows, k), bruteLineLevel(rows, k));
  });
}

test("a bend lists every line of a large pencil", () => {
  const rows = times(5000, (i) => [i, 7 - 3 * i]);
  assert.deepEqual(levelOf(rows, 10), { pieces: [4989, 10], bends: [[...rows.keys()]] });
});

test("tangents to a parabola give the known number of bends", () => {
  const [n, k] = [20_000, 5000];
  const tangents = times(n, (i) => [-2 * i, i * i]);
  // The k + 1 lowest are consecutive, and so are the k lowest: each window moves one step at a bend.
  assert.equal(levelOf(tangents, k).bends.length, n - k - 1 + (n - k));
});
