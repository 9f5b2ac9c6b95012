import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { fitted } from "../../../src/formats/viewport";
import { Duplicates } from "../../../src/geometry/exact/duplicates";
import { scaled } from "../../../src/geometry/exact/dyadic";
import { Planes } from "../../../src/geometry/exact/planes";
import { SiteIndex } from "../../../src/geometry/search/site-index";
import { orderKVoronoi, verify } from "../../../src/index";
import { parseLine } from "../../../src/jobs/cell";
import { Explorer } from "../../../src/jobs/explorer";
import { UNCHANGED } from "../../../src/jobs/protocol";
import { runToExplore } from "../../../src/jobs/run";
import { Sketch } from "../../../src/views/sketch";
import { defaultLook } from "../../../src/views/view";
import { sitesNear } from "../../support/brute-force";
import { dataOf, filledArea } from "../../support/scenes";
import { FAMILIES, holds, randomSource, smallInputs, times } from "../../support/point-sets";
import { distanceFunctions } from "../../support/rational";

const POINTS = FAMILIES.uniform(3000, randomSource(1));
const LINE = "voronoi -k 20 --max-vertices 40000";
const around = (x, y, reach) => fitted([x - reach, y - reach, x + reach, y + reach], 300, 300);
const viewOf = (line, points = POINTS) => runToExplore(parseLine(line), { data: dataOf(points) }).view;

function sceneOf(view, viewport, layers = ["fill"]) {
  const sketch = new Sketch(viewport);
  view.draw(sketch, { ...defaultLook(view.describe()), layers });
  return sketch.finish();
}

function inspect(view, viewport, x, y, pixel = 1e-9) {
  const { title, rows } = view.inspect({ kind: "place", x, y, pixel }, new Sketch(viewport), { layers: [] }) ?? {};
  return title && { title, ...Object.fromEntries(rows) };
}

const ascending = (list) =>
  list
    .split("\n")
    .map((line) => parseInt(line))
    .sort((a, b) => a - b)
    .join(", ");

test("the index finds the k lowest exactly, near the sites and far from them", () => {
  const check = (points, weights, k, farthest, places) => {
    const planes = new Planes(Float64Array.from(points.flat()), weights && Float64Array.from(weights), farthest);
    const index = new SiteIndex({ planes, duplicates: new Duplicates(planes), k });
    const functions = distanceFunctions(points, { weights, farthest });
    for (const [x, y] of [...places, [0, 0], [1e300, -1e-300]]) {
      const contenders = index.contenders(scaled(x, -planes.scale), scaled(y, -planes.scale));
      assert.deepEqual([...planes.lowestNear(k, x, y, contenders)], sitesNear(functions, k, x, y));
    }
  };
  const middlesOf = (points) => points.map(([x, y]) => [x / 2 + points[0][0] / 2, y / 2 + points[0][1] / 2]);
  holds(fc.tuple(smallInputs, fc.nat(), fc.boolean()), 300, ([{ points, weights }, number, farthest]) =>
    check(points, weights, 1 + (number % points.length), farthest, middlesOf(points)),
  );
  for (const family of Object.values(FAMILIES)) {
    const points = family(200, randomSource(1));
    for (const weights of [undefined, points.map((_, i) => i % 4)])
      for (const farthest of [false, true]) check(points, weights, 17, farthest, middlesOf(points.slice(0, 4)));
  }
});

test("an oversize diagram shows from afar only a notice, and close up fills the picture, with the same answers", () => {
  const view = viewOf(LINE);
  const functions = distanceFunctions(POINTS);
  const [far, near] = [around(0.5, 0.5, 0.6), around(0.3, 0.6, 0.03)];
  assert.match(sceneOf(view, far).notice, /^Zoom in about \d+× to see the diagram\.$/);
  assert.equal(filledArea(sceneOf(view, far)), 0);
  assert.equal(sceneOf(view, near).notice, undefined);
  assert.ok(Math.abs(filledArea(sceneOf(view, near)) / 316 ** 2 - 1) < 1e-3);
  const random = randomSource(2);
  for (const [x, y] of times(5, () => [0.28 + random() / 25, 0.58 + random() / 25])) {
    const [fromFar, fromNear] = [far, near].map((viewport) => inspect(view, viewport, x, y));
    const expected = sitesNear(functions, 20, x, y).join(", ");
    assert.deepEqual([fromFar["20 nearest"], fromNear["20 nearest"]].map(ascending), [expected, expected]);
    assert.deepEqual([fromFar.Area, Number(fromNear.Area) > 0], [undefined, true]);
  }
  const { vertices } = orderKVoronoi(POINTS, 20, { window: [0.299, 0.599, 0.301, 0.601] }).toJSON();
  const vertex = inspect(view, near, ...vertices[0].at);
  assert.deepEqual([vertex.title, vertex["On the circle"]], ["Vertex", vertices[0].sites.join(", ")]);
});

test("a region has one colour in every window, and a small pan keeps the window", () => {
  const [view, other] = [viewOf(LINE), viewOf(LINE)];
  sceneOf(view, around(0.31, 0.6, 0.03));
  sceneOf(other, around(0.29, 0.61, 0.04));
  const shared = around(0.3, 0.6, 0.01);
  const colours = [view, other].map((one) =>
    sceneOf(one, shared).batches.map((batch) => [batch.paint, Math.round(filledArea({ batches: [batch] }))]),
  );
  assert.equal(colours[0].length, 6);
  assert.deepEqual(colours[0], colours[1]);
  sceneOf(view, around(0.315, 0.605, 0.03));
  assert.deepEqual([view.windows.length, other.windows.length], [1, 1]);
});

test("the guess at a view's vertices is near the truth, and one that is far too low is survived", () => {
  const window = [0.4, 0.4, 0.6, 0.6];
  for (const [k, flag] of [
    [5, ""],
    [60, ""],
    [2900, "--farthest"],
  ]) {
    const guess = viewOf(`voronoi -k ${k} ${flag} --max-vertices 10`).guess(window);
    const { vertexCount } = orderKVoronoi(POINTS, k, { window, farthest: flag !== "" });
    assert.ok(guess > vertexCount / 2 && guess < 2 * vertexCount, `${guess} for ${vertexCount} at k = ${k}`);
  }
  const view = Object.assign(viewOf(LINE), { guess: () => 0 });
  assert.equal(sceneOf(view, around(0.5, 0.5, 0.6)).notice, "Zoom in further to see the diagram.");
  assert.equal(sceneOf(view, around(0.5, 0.5, 0.01)).notice, undefined);
});

test("a crowd of sites makes a scene that the picture's size bounds", () => {
  const view = viewOf("voronoi -k 1000", FAMILIES.uniform(120_000, randomSource(1)));
  const scene = sceneOf(view, fitted([0, 0, 2, 1], 80, 40), ["sites"]);
  assert.equal(Math.round(Math.abs(filledArea(scene))), 40 * 40);
  assert.ok(scene.batches.reduce((size, { data }) => size + data.length, 0) < 3 * 40 * 40);
});

test("an output crosses the limit with k, says that it is not checked, and saves the part in view", () => {
  const explorer = new Explorer({ command: parseLine(LINE), input: { data: dataOf(POINTS) } }, () => undefined);
  assert.match(explorer.present().text, /over the limit of 40,000, so only the part in view is computed/);
  assert.equal(explorer.snapshot(UNCHANGED, Infinity).text, "Not checked");
  const save = (viewport) => explorer.contentOf(UNCHANGED, { format: "json", framing: viewport && { viewport } });
  const viewport = around(0.3, 0.6, 0.02);
  const file = JSON.parse(save(viewport));
  assert.deepEqual([file.window, verify(file).ok], [viewport.box, true]);
  assert.throws(() => save(around(0.5, 0.5, 0.5)), /Zoom in first/);
  assert.throws(() => save(undefined), /--window=X0,Y0,X1,Y1/);
  assert.match(explorer.describe({ k: 1, edits: [] }).facts, /^3,000 sites, 3,000 regions/);
  assert.throws(() => viewOf(`${LINE} --window=0,0,1,1`), /choose a smaller window or k/);
});

test("a cell's own window is drawn, and inspected, within its sides only", () => {
  for (const points of [POINTS, FAMILIES.grid(25).map(([x, y]) => [x / 4, y / 4]), times(9, (i) => [i / 8, i / 8])]) {
    const view = viewOf("voronoi -k 3 --window=0.25,0.375,0.625,0.5", points);
    const viewport = around(0.5, 0.5, 0.5);
    assert.ok(Math.abs(filledArea(sceneOf(view, viewport)) / (0.375 * 0.125 * 300 ** 2) - 1) < 1e-3);
    assert.equal(filledArea(sceneOf(view, around(5, 5, 1))), 0);
    assert.equal(inspect(view, viewport, 0.7, 0.4), undefined);
    const inside = inspect(view, viewport, 0.3, 0.41);
    assert.equal(ascending(inside["3 nearest"]), sitesNear(distanceFunctions(points), 3, 0.3, 0.41).join(", "));
  }
});
