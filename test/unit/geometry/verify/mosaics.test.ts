import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { orderKVoronoi, verify } from "../../../../src/index";
import { bruteMosaic, damaged, encloses, pick, shuffled } from "../../../support/mosaics";
import { FAMILIES, grid, holds, randomSource, smallInputs, times } from "../../../support/point-sets";

const check = (cells, sites, k, options) => verify(cells, { sites, k, as: "mosaic", ...options });
const kindsOf = (...claim) => check(...claim).failures.map(({ kind }) => kind);
const trueCells = (...problem) =>
  bruteMosaic(...problem)
    .cells()
    .map(({ ring }) => ring);
const centroidOf = (set, sites) => [0, 1].map((axis) => set.reduce((sum, i) => sum + sites[i][axis], 0) / set.length);

const SITES = FAMILIES.uniform(12, randomSource(1));
const CELLS = trueCells(SITES, 3);

/** The one failure of a claim about SITES at order 3. */
function onlyFailure(cells) {
  const { failures } = check(cells, SITES, 3);
  assert.equal(failures.length, 1);
  return failures[0];
}

test("verdicts agree with brute force on degenerate sites, with weights, farthest and at any scale", () => {
  const verdicts = { true: 0, false: 0 };
  holds(fc.tuple(smallInputs, fc.boolean(), fc.nat()), 300, ([{ points, weights }, farthest, seed]) => {
    const random = randomSource(seed);
    const k = 1 + Math.floor(random() * points.length);
    const options = { weights, farthest };
    const brute = bruteMosaic(points, k, options);
    const cells = brute.cells();
    const polygons = cells.map(({ ring }) => shuffled(ring, random));
    const mixed = cells.flatMap((cell) => pick([brute.cutUp(cell, random), [cell.lowest]], random));
    for (const claim of [polygons, mixed]) assert.deepEqual(kindsOf(claim, points, k, options), []);

    const anySet = () => shuffled([...points.keys()], random).slice(0, k);
    const once = times(4, () => damaged(mixed, anySet, random));
    const recut = cells.flatMap((cell) => brute.cutUp(cell, random));
    const spliced = [...mixed.slice(0, mixed.length >> 1), ...recut.slice(mixed.length >> 1)];
    for (const claim of [[], spliced, ...once, ...once.map((one) => damaged(one, anySet, random))]) {
      const { ok } = check(claim, points, k, options);
      assert.equal(ok, brute.isRight(claim), JSON.stringify(claim));
      verdicts[ok]++;
    }
  });
  assert.ok(verdicts.true > 100 && verdicts.false > 1000, JSON.stringify(verdicts));
});

test("a square at order 2 is one cell, two triangles, or four around either diagonal's set", () => {
  // prettier-ignore
  const ring = [[0, 1], [1, 3], [2, 3], [0, 2]];
  const halves = [ring.slice(0, 3), ring.toSpliced(1, 1)];
  const around = (centre) => ring.map((corner, i) => [centre, corner, ring[(i + 1) % 4]]);
  for (const cells of [[ring], halves, around([0, 3]), around([1, 2])])
    assert.deepEqual(kindsOf(cells, grid(2), 2), []);
  assert.deepEqual(kindsOf([halves[0]], grid(2), 2), ["missing-cell"]);
  assert.deepEqual(kindsOf([ring, ring.toReversed()], grid(2), 2), ["doubled-cell"]);
  assert.deepEqual(kindsOf([...halves, ring.slice(1)], grid(2), 2), ["overlap"]);
});

test("one missing cell is one failure, drawn at the centroids of its corners", () => {
  CELLS.forEach((cell, i) => {
    const { kind, at, segments } = onlyFailure(CELLS.toSpliced(i, 1));
    assert.deepEqual([kind, segments.length], ["missing-cell", 3]);
    assert.ok(encloses(segments, at));
    for (const [x, y] of cell.map((set) => centroidOf(set, SITES)))
      assert.ok(segments.some(([from]) => Math.hypot(from[0] - x, from[1] - y) < 1e-12));
  });
});

test("a repeated or altered cell is one failure, at that cell", () => {
  const random = randomSource(2);
  CELLS.forEach((cell, i) => {
    const repeat = onlyFailure([...CELLS, cell.toReversed()]);
    assert.deepEqual([repeat.kind, repeat.path], ["doubled-cell", `$[${CELLS.length}]`]);
    const strangers = [...SITES.keys()].filter((site) => !cell.flat().includes(site));
    const altered = cell.with(0, cell[0].with(0, pick(strangers, random)));
    const { kind, path, message } = onlyFailure(CELLS.with(i, altered));
    // The change may happen to make another true cell.
    assert.ok(path === `$[${i}]` || (kind === "doubled-cell" && message.endsWith(`repeats cell ${i}.`)));
    const short = onlyFailure(CELLS.with(i, cell.with(0, cell[0].slice(1))));
    assert.deepEqual([short.kind, short.path], ["wrong-order", `$[${i}]`]);
  });
});

test("a cell whose circle holds other sites than its corners share shows them", () => {
  const cell = trueCells(SITES, 4).find(([a, b, c]) => new Set([...a, ...b, ...c]).size === 6);
  const shared = cell[0].find((site) => cell.every((set) => set.includes(site)));
  const { kind, offenders, circles } = onlyFailure([...CELLS, cell.map((set) => set.filter((one) => one !== shared))]);
  assert.deepEqual([kind, offenders], ["wrong-order", [shared]]);
  const [{ centre, radius }] = circles;
  assert.ok(Math.hypot(SITES[shared][0] - centre[0], SITES[shared][1] - centre[1]) < radius);
});

test("a mosaic of another order is one failure", () => {
  assert.equal(onlyFailure(trueCells(SITES, 2)).kind, "wrong-order");
});

test("the dual of a computed diagram passes, and fails without one cell", () => {
  const sites = FAMILIES.uniform(300, randomSource(3));
  for (const farthest of [false, true]) {
    const k = 5;
    const cells = orderKVoronoi(sites, k, { farthest })
      .toJSON()
      .vertices.map(({ sites: tied, at }) => {
        const distance = (site) => (farthest ? -1 : 1) * Math.hypot(sites[site][0] - at[0], sites[site][1] - at[1]);
        const inside = [...sites.keys()].filter((site) => !tied.includes(site) && distance(site) < distance(tied[0]));
        return tied.map((site) => [...inside, ...(inside.length === k - 1 ? [site] : tied.filter((t) => t !== site))]);
      });
    assert.deepEqual(kindsOf(cells, sites, k, { farthest }), []);
    assert.deepEqual(kindsOf(cells.slice(1), sites, k, { farthest }), ["missing-cell"]);
  }
});
