import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { multicover } from "../../../src/index";
import { nervePersistence } from "../../support/multicover";
import { FAMILIES, grid, holds, latticeCircle, randomSource, smallInputs } from "../../support/point-sets";
import { NEEDS_PYTHON, python } from "../../support/programs";

/** Pairs are matched one to one. Those left over must be no longer than `shortest` times their radius. */
function assertSamePairs(found, expected, tolerance, shortest = -1) {
  const isNear = (a, b) => a === b || (a !== null && Math.abs(a - b) <= tolerance * b + 2 * Number.MIN_VALUE);
  const left = [...found];
  const unmatched = expected.filter(([birth, death]) => {
    const error = (pair) => Math.abs(pair[0] - birth) + Math.abs(pair[1] - death);
    const [match] = left
      .filter((pair) => isNear(pair[0], birth) && isNear(pair[1], death))
      .sort((a, b) => error(a) - error(b));
    if (match) left.splice(left.indexOf(match), 1);
    return !match;
  });
  const isLong = ([birth, death]) => death === null || shortest < 0 || death - birth > shortest * death;
  assert.deepEqual({ extra: left.filter(isLong), missing: unmatched.filter(isLong) }, { extra: [], missing: [] });
}

test("small degenerate sets have the persistence of the nerve of all k-fold intersections", () => {
  holds(fc.tuple(smallInputs, fc.nat(6)), 500, ([input, choice]) => {
    const points = input.points.slice(0, 7);
    const k = 1 + (choice % points.length);
    const expected = nervePersistence(points, k);
    if (expected.flat(2).includes(Infinity))
      return assert.throws(() => multicover(points, k), /too large for a number/);
    const { components, holes } = multicover(points, k);
    assertSamePairs(components, expected[0], 1e-15);
    assertSamePairs(holes, expected[1], 1e-15);
  });
});

test("a grid has one hole in each square, and sites on a circle have one in all", () => {
  const { components, holes } = multicover(grid(20), 1);
  assert.deepEqual(components, [[0, null], ...Array(399).fill([0, 0.5])]);
  assert.deepEqual(holes, Array(361).fill([0.5, Math.SQRT1_2]));
  for (const k of [1, 2, 7, 20])
    assert.deepEqual(
      multicover(latticeCircle(5525), k).holes.map(([, death]) => death),
      [Math.sqrt(5525)],
    );
});

test("with every site three times, the covers of orders 3k − 2 to 3k are that of order k", () => {
  for (const family of ["uniform", "grid of tenths", "polar grid", "rounded line"]) {
    const points = FAMILIES[family](150, randomSource(2));
    const { components, holes } = multicover(points, 4);
    for (const k of [10, 11, 12]) {
      const tripled = multicover([...points, ...points, ...points], k);
      assertSamePairs(tripled.components, components, 0);
      assertSamePairs(tripled.holes, holes, 0);
    }
  }
});

test("at k = 1 it is the persistence of GUDHI's alpha complex", NEEDS_PYTHON, () => {
  const script = `import sys, json, math, gudhi
def pairs(points):
    tree = gudhi.AlphaComplex(points=points, precision="exact").create_simplex_tree()
    tree.compute_persistence(homology_coeff_field=2)
    return [[[math.sqrt(r) if r < math.inf else None for r in pair] for pair in tree.persistence_intervals_in_dimension(d)] for d in (0, 1)]
print(json.dumps([pairs(points) for points in json.load(sys.stdin)]))`;
  const families = [
    "uniform",
    "grid",
    "hexagonal lattice",
    "tight clusters",
    "UTM-like offsets",
    "10 orders of magnitude",
  ];
  const inputs = families.map((family) => FAMILIES[family](400, randomSource(4)));
  JSON.parse(execFileSync(python, ["-c", script], { input: JSON.stringify(inputs) })).forEach((expected, i) => {
    const { components, holes } = multicover(inputs[i], 1);
    // GUDHI pairs by rounded radii, so it cannot tell the shortest pairs from those of no length.
    assertSamePairs(components, expected[0], 1e-14, 1e-14);
    assertSamePairs(holes, expected[1], 1e-14, 1e-14);
  });
});

const cases = process.env.ORDERK_CASES && join(process.env.ORDERK_CASES, "multicover");
test("it agrees with rhomboidtiling, to its six digits", { skip: !cases && "ORDERK_CASES is not set" }, () => {
  const names = readdirSync(cases).filter((name) => name.endsWith(".json"));
  assert.ok(names.length > 0);
  for (const name of names) {
    const expected = JSON.parse(readFileSync(join(cases, name), "utf8"));
    const [, ...rows] = readFileSync(join(cases, `${name.split(".")[0]}.csv`), "utf8")
      .trim()
      .split("\n");
    const found = multicover(
      rows.map((row) => row.split(",").map(Number)),
      expected.k,
    );
    for (const kind of ["components", "holes"]) assertSamePairs(found[kind], expected[kind], 1e-5, 2e-5);
  }
});

test("the options of other diagrams are refused", () => {
  for (const [options, message] of [
    [{ weights: [1, 2, 3, 4] }, /takes no weights/],
    [{ sphere: true }, /not on the sphere/],
    [{ farthest: true }, /no farthest form/],
  ])
    assert.throws(() => multicover(grid(2), 1, options), { name: "InputError", message });
});
