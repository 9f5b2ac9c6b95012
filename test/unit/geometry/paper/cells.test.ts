import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Reduction } from "../../../../src/geometry/paper/reduction";
import { CONFLICTS_PER_LEVEL, shallowCutting } from "../../../../src/geometry/paper/shallow";
import { subproblemOf } from "../../../../src/geometry/paper/subproblem";
import { Sampler } from "../../../../src/geometry/search/sampler";
import { assertLists, randomRows, spaceOf } from "../../../support/cells";
import { heightOver, placeIn } from "../../../support/cuttings-brute-force";
import { grid, holds, nearCircle, randomSource, times, FAMILIES } from "../../../support/point-sets";
import { crossing, difference } from "../../../support/rational";

const shallowCells = (...values) => Array.from(shallowCutting(...values), ([cell]) => cell);

/** Planes in convex position, or in concave for a sign of −1. The sites are rounded so that their squares are exact. */
function tangents(points, sign = 1) {
  const whole = points.map((point) => point.map((value) => Math.round(value * 2 ** 20)));
  return whole.map(([x, y]) => [-2 * sign * x, -2 * sign * y, sign * (x * x + y * y)]);
}
const spread = (n, seed) => FAMILIES.uniform(n, randomSource(seed));

const inputs = (n) =>
  fc
    .nat()
    .chain((seed) =>
      fc.constantFrom(
        tangents(spread(n, seed)),
        tangents(spread(n, seed), -1),
        tangents(nearCircle(n, randomSource(seed))),
        tangents(grid(Math.round(Math.sqrt(n)))),
        randomRows(n, seed),
      ),
    );

/** The exact point where three planes meet, in the coordinates of the cells; or undefined. */
function meeting(space, triple) {
  const [a, b, c] = triple.map((plane) => space.hyperplanes[plane].exact).map(([x, y, , w]) => [x, y, w]);
  const [x, y, w] = crossing(difference(a, b), difference(a, c));
  return w > 0n ? [x, y, -(a[0] * x + a[1] * y + a[2] * w), w] : undefined;
}

/** The point of level k over a place. */
function onLevel(space, [x, y, , w], k) {
  const heights = space.distinct.map((plane) => {
    const [a, b, , c] = space.hyperplanes[plane].exact;
    return -(a * x + b * y + c * w);
  });
  return [x, y, heights.sort((p, q) => Number(p - q))[k], w];
}

const planesOn = (space, point, side) =>
  space.distinct.filter((plane) => heightOver(space.hyperplanes[plane].exact, point) === side);

test("a shallow cutting covers level k and all beneath it, once, with cells of O(k) conflicts", () => {
  holds(fc.tuple(inputs(100), fc.constantFrom(1, 2), fc.nat()), 8, ([rows, k, seed]) => {
    const space = spaceOf(rows);
    const sampler = new Sampler(seed);
    const cells = shallowCells(space, k, sampler);
    for (const cell of cells) assertLists(space, cell, CONFLICTS_PER_LEVEL * (k + 1));

    // The places are corners of the cells, where they are tightest, and random crossings.
    const corners = cells.flatMap(({ shape }) => shape.corners.map(({ exact }) => exact));
    const crossings = times(25, () => meeting(space, sampler.shuffled(space.distinct).slice(0, 3)));
    for (const place of [
      ...sampler
        .shuffled(corners.keys())
        .map((i) => corners[i])
        .slice(0, 40),
      ...crossings,
    ]) {
      if (!(place?.[3] > 0n)) continue;
      const [x, y, z, w] = onLevel(space, place, k);
      for (const depth of [0n, 1n << 400n]) {
        const holders = cells.map(({ shape }) => placeIn(shape, [x, y, z - depth, w])).filter(({ inside }) => inside);
        assert.ok(holders.length === 1 || (holders.length > 1 && !holders.some(({ interior }) => interior)));
      }
    }
  });
});

test("a shallow cutting has O(n / k) cells, and takes O(n log n) operations", () => {
  for (const make of [FAMILIES.uniform, nearCircle]) {
    for (const [n, k] of [
      [500, 2],
      [4000, 8],
      [4000, 32],
    ]) {
      const space = spaceOf(tangents(make(n, randomSource(k))));
      const { length } = shallowCells(space, k, new Sampler(n));
      assert.ok(length > 4 && length <= (1.5 * n) / k, `${length} cells at (${n}, ${k})`);
      assert.ok(space.operations <= 500 * n * Math.log2(n));
    }
  }
});

function reductionOf(rows, k, seed) {
  const space = spaceOf(rows);
  const sampler = new Sampler(seed);
  const wholes = shallowCells(space, k, sampler).flatMap((cell) => subproblemOf(space, cell, k) ?? []);
  return { space, wholes, reduction: new Reduction(space, k, sampler) };
}

test("one reduction leaves O(n² / log² n) cells of O(log n) conflicts, in O(n²) operations", () => {
  for (const n of [50, 100, 200, 400]) {
    const { space, wholes, reduction } = reductionOf(tangents(spread(n, n)), n / 2, n);
    const sizes = [];
    for (const whole of wholes) reduction.once(whole, 0, ({ cell }) => sizes.push(cell.conflicts.length));
    const log = Math.log2(n);
    assert.ok(sizes.length <= (12 * n * n) / log ** 2, `${sizes.length} cells at ${n}`);
    assert.ok(sizes.reduce((sum, size) => sum + size) <= 5 * log * sizes.length);
    assert.ok(Math.max(...sizes) <= 3 * log ** 2);
    assert.ok(space.operations <= 100 * n * n);
  }
});

test("repeated reductions leave small subproblems, and each vertex is in one that has its planes and its rank", () => {
  holds(fc.tuple(inputs(16), fc.integer({ min: 1, max: 15 }), fc.nat()), 12, ([rows, k, seed]) => {
    const { space, wholes, reduction } = reductionOf(rows, k, seed);
    const parts = [];
    for (const whole of wholes) reduction.toSize(whole, 8, (part) => parts.push(part));
    for (const { cell, planes } of parts) {
      assertLists(space, cell, 8);
      assert.ok(planes.length <= 8 || cell.conflicts.length === 0);
    }

    const triples = times(16 ** 3, (i) => [i >> 8, (i >> 4) & 15, i & 15]).filter(([a, b, c]) => a < b && b < c);
    let vertices = 0;
    for (const point of triples.flatMap((triple) => [meeting(space, triple)].filter(Boolean))) {
      const [below, through] = [1, 0].map((side) => planesOn(space, point, side));
      if (k <= below.length || k >= below.length + through.length) continue;
      vertices++;
      const knows = ({ cell, planes, rank }) =>
        through.every((plane) => planes.includes(plane)) &&
        rank - below.filter((plane) => planes.includes(plane)).length === k - below.length &&
        placeIn(cell.shape, point).inside;
      assert.ok(parts.some(knows));
    }
    assert.ok(vertices > 0);
  });
});
