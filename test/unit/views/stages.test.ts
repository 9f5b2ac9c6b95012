import assert from "node:assert/strict";
import { test } from "node:test";
import { fitted } from "../../../src/formats/viewport";
import { parseLine } from "../../../src/jobs/cell";
import { summaryOf } from "../../../src/jobs/results/result";
import { run } from "../../../src/jobs/run";
import { Sketch } from "../../../src/views/sketch";
import { defaultLook } from "../../../src/views/view";
import { FAMILIES, randomSource, times } from "../../support/point-sets";
import { textOf } from "../../support/pieces";

const points = FAMILIES.uniform(60, randomSource(1));
const tangents = points.map(([x, y]) => [-2 * x, -2 * y, x * x + y * y]);

function resultOf(line, rows) {
  const columns = ["a", "b", "c"].slice(0, rows[0].length);
  const data = { columns, values: Float64Array.from(rows.flat()), lines: new Int32Array(rows.length), notes: [] };
  return run(parseLine(line), { data });
}

test("--explain tells of each stage, the same for one seed, and only for the paper's algorithm", () => {
  const told = (options) => summaryOf(resultOf(`voronoi -k 1 ${options}`, points));
  const text = told("--algorithm paper --explain --seed 3");
  const [, vertices] = /(\d+) vertices/.exec(text);
  for (const part of [
    "on 60 planes in convex position, with seed 3",
    /Shallow cutting: \d+ cells, with [\d.]+ conflicts on average/,
    /Round 1: \d+ cells/,
    /Reduced to \d+ subproblems/,
    /Guesses: [1-9]\d* right and [1-9]\d* wrong/,
    /Active cells: \d+ at the start of a subproblem; [\d.]+ left/,
    `Joined: ${vertices} vertices`,
  ])
    assert.match(text, new RegExp(part));
  assert.equal(told("--algorithm paper --explain --seed 3"), text);
  assert.notEqual(told("--algorithm paper --explain --seed 4").replace("seed 4", "seed 3"), text);
  assert.equal(told("--algorithm paper"), told(""));
  assert.throws(() => told("--explain"), /stages of --algorithm paper/);
});

test("a level explains both its diagrams, and a note says where the paper does not apply", () => {
  const level = (rows) => resultOf("level -k 1 --algorithm paper --explain", rows);
  assert.deepEqual(summaryOf(level(tangents)).match(/at order \d/g), ["at order 1", "at order 2"]);
  assert.deepEqual(level(tangents).notes, []);
  assert.match(level([...tangents, [-1, -1, 9]]).notes[0], /neither convex nor concave/);
  const line = times(5, (i) => [i, i]);
  assert.match(resultOf("voronoi -k 2 --algorithm paper", line).notes[0], /no vertex/);
});

test("for sites and for planes, each stage has a cell over each place, and the guesses mark the vertices", () => {
  for (const [line, rows] of [
    ["voronoi -k 1", points],
    ["level -k 0", tangents],
  ]) {
    const result = resultOf(`${line} --algorithm paper`, rows);
    const { view } = result;
    const sketch = () => new Sketch(fitted([0, 0, 1, 1], 400, 400));
    const look = (mode) => ({ ...defaultLook(view.describe()), mode });
    const inspect = (mode, [x, y]) => view.inspect({ kind: "place", x, y, pixel: 1e-9 }, sketch(), look(mode));
    for (const mode of ["shallow", "reduced", "subproblems", "guesses"]) {
      const drawn = sketch();
      view.draw(drawn, look(mode));
      const { legend, batches } = drawn.finish();
      for (const { paint } of legend.entries) assert.ok(batches.some((batch) => batch.paint === paint));
    }
    // The shallow cell over a site has that site's plane, which is the lowest there.
    points.forEach((point, site) => {
      const { Conflicts, Planes } = Object.fromEntries(inspect("shallow", point).rows);
      assert.ok(Conflicts > 24 || Planes.split(", ").includes(String(site)), Planes);
    });
    const { vertices } = JSON.parse(textOf(result.write("json", {})));
    for (const { at, sites, planes = sites } of vertices) {
      const { Planes } = Object.fromEntries(inspect("guesses", at).rows);
      assert.ok(planes.every((plane) => Planes.split(", ").includes(String(plane))));
      assert.equal(
        inspect(
          "subproblems",
          at.map((value) => value + 1e-7),
        ).title,
        "Subproblem",
      );
    }
  }
});

test("a window of the paper's diagram is that of the default, and still has its stages", () => {
  const [usual, staged] = ["", "--algorithm paper --explain"].map((options) =>
    resultOf(`voronoi -k 2 --window=0.3,0.3,0.6,0.6 ${options}`, points),
  );
  assert.deepEqual(staged.summary, usual.summary);
  assert.match(summaryOf(staged), /Shallow cutting/);
});
