import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { findCut } from "../../../src/geometry/applications/ham-sandwich";
import { bruteCuts, checkCut } from "../../support/cuts";
import { CLOUDS, groupedPoints } from "../../support/grouped-points";
import { holds, times } from "../../support/point-sets";
import { nextDouble } from "../../support/rational";

const cutOf = ({ points, groups }, count?) =>
  findCut(points[0].length, Float64Array.from(points.flat()), Int32Array.from(groups), count);

const check = (input) => checkCut(input.points, input.groups, cutOf(input));

const small = (reach) => fc.integer({ min: -reach, max: reach });

/** Groups of 1 to `most` points: lattices and flats, scaled, shifted and nudged by single bits, or any doubles at all. */
function smallGroups(d, most) {
  const vector = (entry) => fc.array(entry, { minLength: d, maxLength: d });
  const groupsOf = (point, maxLength = most) => vector(fc.array(point, { minLength: 1, maxLength, size: "max" }));
  const inFlat = fc
    .tuple(fc.array(vector(small(2)), { minLength: 1, maxLength: d - 1 }), groupsOf(vector(small(3))))
    .map(([spans, groups]) =>
      groups.map((group) => group.map((t) => t.map((_, axis) => spans.reduce((x, v, i) => x + t[i] * v[axis], 1)))),
    );
  const shapes = fc.oneof(
    groupsOf(vector(small(1))),
    groupsOf(vector(small(3))),
    groupsOf(vector(fc.constantFrom(0, 0, 0, 1, -2))),
    groupsOf(vector(small(1000))),
    inFlat,
  );
  const placed = fc
    .record({
      shape: shapes,
      scale: fc.constantFrom(1, 1, 1, 1, 0.1, 1e-300, 1e300, 2 ** -1070),
      offset: fc.constantFrom(0, 0, 0, 1e15, 1 / 3),
      nudges: fc.oneof(fc.constant([]), fc.array(fc.constantFrom(0, 0, 1, -1), { maxLength: 12 })),
    })
    .map(({ shape, scale, offset, nudges }) => {
      let index = 0;
      const place = (value) => {
        const [moved, nudge] = [(value + (scale > 1 ? 0 : offset)) * scale, nudges[index++]];
        return nudge ? nextDouble(moved, nudge) : moved;
      };
      return shape.map((group) => group.map((point) => point.map(place)));
    });
  const anyDoubles = groupsOf(vector(fc.double({ noNaN: true, noDefaultInfinity: true })), 3);
  return fc
    .oneof({ weight: 15, arbitrary: placed }, { weight: 1, arbitrary: anyDoubles })
    .map((groups) => ({ points: groups.flat(), groups: groups.flatMap((group, g) => group.map(() => g)) }));
}

for (const { d, most, runs, large, odd } of [
  { d: 2, most: 16, runs: 400, large: 300, odd: 21 },
  { d: 3, most: 10, runs: 120, large: 30, odd: 9 },
  { d: 4, most: 6, runs: 30, large: 8, odd: 7 },
]) {
  test(`small degenerate groups are bisected in ${d} dimensions`, () => holds(smallGroups(d, most), runs, check));

  test(`in general position, the cut is one that brute force finds in ${d} dimensions`, () => {
    holds(fc.nat(), Math.ceil(runs / 30), (seed) => {
      const input = groupedPoints("uniform", d, odd, seed);
      assert.ok(
        bruteCuts(input.points, input.groups)
          .map(String)
          .includes(String(cutOf(input).through)),
      );
    });
  });

  for (const name of Object.keys(CLOUDS)) {
    test(`${d} groups of ${large} are bisected: ${name}`, () => {
      holds(fc.nat(), 1, (seed) => check(groupedPoints(name, d, large + (seed % 2), seed)));
    });
  }
}

test("a vertical cut has a horizontal normal", () => {
  const points = [-1, 3, 8, 2, 3, 9].map((x, row) => [x, row < 3 ? 0 : 5]);
  const sides = Int8Array.of(-1, 0, 1, -1, 0, 1);
  assert.deepEqual(cutOf({ points, groups: [0, 0, 0, 1, 1, 1] }), {
    through: [1, 4],
    normal: [1, 0],
    offset: 3,
    sides,
  });
});

test("points at one place are spanned by the first", () => {
  const input = { points: times(3, () => [1, 2, 3]), groups: [2, 0, 1] };
  check(input);
  assert.deepEqual(cutOf(input).through, [0]);
});

test("the offset is finite next to the largest doubles", () => {
  const most = Number.MAX_VALUE;
  check({ points: times(2, (i) => times(2, (axis) => (axis === i ? most : 0.9 * most))), groups: [0, 1] });
});

test("one input gives one cut", () => {
  const input = groupedPoints("fine lattice", 3, 40);
  assert.deepEqual(cutOf(input), cutOf(input));
});

test("the work in the plane is about linear", () => {
  const [few, many] = [2000, 16_000].map((n) => {
    let operations = 0;
    cutOf(groupedPoints("uniform", 2, n), (count) => (operations = count));
    return operations;
  });
  assert.ok(few > 0 && many < 8 ** 1.4 * few);
});
