import assert from "node:assert/strict";
import { test } from "node:test";
import { parseLine } from "../../../src/jobs/cell";
import { readInput } from "../../../src/jobs/request/input";
import { viewportFor } from "../../../src/jobs/results/figures";
import { written } from "../../../src/jobs/results/result";
import { run } from "../../../src/jobs/run";
import { Sketch } from "../../../src/views/sketch";
import { defaultLook } from "../../../src/views/view";
import { shp } from "../../support/file-forms";
import { textOf } from "../../support/pieces";

function shown(content, { options = "", sites, previous } = {}) {
  const command = parseLine(`show --format geojson ${options}`);
  const input = readInput(command, { main: { name: "f", content }, sites: sites && { name: "s", content: sites } });
  const result = run(command, { ...input, previous: previous && { name: "p", content: previous } });
  const { features } = JSON.parse(textOf(written(result, command)));
  return { ...result, geometries: features.map(({ geometry }) => `${geometry.type} ${geometry.coordinates}`) };
}

function looked({ view }, place) {
  const description = view.describe();
  const sketch = new Sketch(viewportFor(description.home, 500));
  const look = defaultLook(description);
  if (place) return view.inspect({ kind: "place", x: place[0], y: place[1], pixel: 0.01 }, sketch, look);
  view.draw(sketch, look);
  return sketch.finish();
}

const CORNERS = ["Point 0,0", "Point 4,0", "Point 0,4"];
const TRIANGLE = "Polygon 0,0,4,0,0,4,0,0";

for (const [content, expected, given] of [
  ["name,y,x\na,0,0\nb,0,4\nc,4,0", CORNERS],
  ["0 0\n4 0\n0 4", CORNERS],
  [
    shp([
      [0, 0],
      [4, 0],
      [0, 4],
    ]),
    CORNERS,
  ],
  ["[(0, 0), (4, 0), (0, 4)]", [TRIANGLE], { options: "--as polygons" }],
  ["[[(0, 0), (4, 0), (0, 4)], [(1, 1), (2, 2)]]", [TRIANGLE, "LineString 1,1,2,2"]],
  ["[[[0, 0], [0, 4], [4, 0]]]", ["Polygon 0,0,0,4,4,0,0,0"]],
  ["[[[0, 0], [4, 0], [0, 4]]]", ["LineString 0,0,4,0,0,4"], { options: "--as lines" }],
  ["cells = [[(0, 0), (4, 0), (0, 4)]]", [TRIANGLE]],
  ["x1,y1,x2,y2\n0,1,2,3", ["LineString 0,1,2,3"]],
  [
    '[{"start": {"x": 0, "y": 1}, "end": {"x": 2, "y": 3}}, {"end": {"x": 6, "y": 7}, "start": {"x": 4, "y": 5}}]',
    ["LineString 0,1,2,3", "LineString 4,5,6,7"],
  ],
  [
    "GEOMETRYCOLLECTION (POINT (1 2), POLYGON ((0 0, 9 0, 0 9, 0 0), (1 1, 1 2, 2 1, 1 1)))",
    ["Point 1,2", "Polygon 0,0,9,0,0,9,0,0,1,1,1,2,2,1,1,1"],
  ],
  ["const mesh = { points: [[0, 0], [4, 0], [0, 4]], triangles: [[0, 1, 2]] };", [...CORNERS, TRIANGLE]],
  ["v 0 0\nv 4 0\nv 0 4\nf 1 2 3\nl 1 -1", [...CORNERS, TRIANGLE, "LineString 0,0,0,4"]],
  ['{"vertices": [[0, 0], [4, 0], [0, 4]], "ridge_vertices": [[0, 1], [-1, 2]]}', [...CORNERS, "LineString 0,0,4,0"]],
  ["1 2 3", [...CORNERS, TRIANGLE], { sites: "0 0\n4 0\n0 4" }],
  ["[[[0, 1], [0, 2], [1, 2]]]", [...CORNERS, "Polygon 2,0,0,2,2,2,2,0"], { sites: "0 0\n4 0\n0 4" }],
]) {
  test(`${JSON.stringify(String(content).slice(0, 60))} is shown as it is`, () =>
    assert.deepEqual(shown(content, given).geometries, expected));
}

test("numbers of points need the points, and expressions are still refused", () => {
  assert.throws(() => shown("[[0, 1, 2], [1, 2, 3]]"), /Give the points with --sites/);
  assert.throws(() => shown("[[(0, 0), (sqrt(2), 1)], [(1, 1), (2, 2)]]"), /line 1: "sqrt\(2\)" is not a number/);
});

test("NaN, zero length and crossing are marked, and sound shapes are not", () => {
  const result = shown(`{"p": [[0, 0], [NaN, 1]], "s": [[[1, 1], [1, 1]], [[0, 0], [Infinity, 1]], [[0, 0], [2, 1]]],
    "r": [[[0, 0], [4, 4], [4, 0], [0, 4]], [[0, 0], [1, 1], [3, 3]], [[0, 0], [4, 0], [1, 1], [0, 4], [0, 0]]]}`);
  assert.deepEqual(result.summary.slice(2), [
    "  Point 1 of p is (NaN, 1).",
    "  Segment 0 of s has no length.",
    "  Segment 1 of s has (Infinity, 1) as its corner 1.",
    "  Polygon 0 of r crosses itself, between its sides from corners 0 and 2.",
    "  Triangle 1 of r has all its corners on one line.",
  ]);
  const { batches, legend } = looked(result);
  assert.equal(batches.find(({ shape, paint }) => shape === "rings" && paint === "error").data.length, 8);
  assert.deepEqual(
    [legend.entries.map(({ text }) => text), new Set(legend.entries.map(({ paint }) => paint)).size],
    [["p", "s", "r"], 3],
  );
});

test("a long ring is found to cross itself, or not, exactly", () => {
  const ring = Array.from({ length: 200 }, (_, i) => [i, i * i]);
  assert.equal(shown(JSON.stringify([ring])).summary.length, 1);
  assert.match(shown(JSON.stringify([ring.with(100, [100, 19_900 + 2 ** -38])])).summary[2], /crosses itself/);
  assert.equal(shown(JSON.stringify([ring.with(100, [100, 19_900 - 2 ** -38])])).summary.length, 1);
});

test("hovering gives the index, the corners and the direction", () => {
  const result = shown('{"points": [[0, 0], [4, 0], [0, 4]], "triangles": [[0, 2, 1]], "edges": [[2, 1]]}');
  const { title, rows } = looked(result, [1, 1]);
  assert.deepEqual(
    [title, Object.fromEntries(rows)],
    ["Triangle 0 of triangles", { Corners: "0 → 2 → 1", Direction: "clockwise", Area: "8" }],
  );
  assert.equal(Object.fromEntries(looked(result, [2, 2]).rows).Direction, "(0, 4) → (4, 0)");
  assert.equal(looked(result, [4, 0]).title, "Point 1 of points");
});

test("what changed since the last stop is marked", () => {
  const mesh = (x) => `{"points": [[${x}, 0], [4, 0], [0, 4], [5, 5]], "tri": [[0, 1, 2], [1, 2, 3]]}`;
  assert.match(shown(mesh(1), { previous: mesh(0) }).summary.at(-1), /2 new or moved .* 2 gone/);
  assert.match(looked(shown(mesh(0), { previous: mesh(0) })).legend.note, /Nothing has changed/);
});

test("a list of points is the shape that its name, its type or its closing says", () => {
  const ring = ["Polygon 0,0,4,0,0,4,0,0"];
  for (const [content, expected, options] of [
    ["Polygon([(0, 0), (4, 0), (0, 4)])", ring],
    ["hull = np.array([[0, 0], [4, 0], [0, 4]])", ring],
    ['{"outline": [[0, 0], [4, 0], [0, 4]]}', ring],
    ["[(0, 0), (4, 0), (0, 4), (0, 0)]", ring],
    ['{"points": [[0, 0], [4, 0], [0, 4]], "hull": [[0, 0], [4, 0], [0, 4]]}', [...CORNERS, ...ring]],
    ['{"points": [[0, 0], [4, 0], [0, 4]], "convex_hull": [[0, 1], [1, 2], [2, 0]]}', CORNERS],
    ["LineString([(0, 0), (4, 0), (0, 4)])", ["LineString 0,0,4,0,0,4"]],
    [
      "[LineString([(0, 0), (4, 0), (0, 4)]), LineString([(1, 1), (2, 2)])]",
      ["LineString 0,0,4,0,0,4", "LineString 1,1,2,2"],
    ],
    ["tri 0: (0, 0) (4, 0) (0, 4)\ntri 1: (0, 0) (4, 0) (0, 4)", [...ring, ...ring]],
    ["0 0 4 0\n4 0 0 4", ["LineString 0,0,4,0", "LineString 4,0,0,4"], "--as edges"],
    ["polygon = [(0, 0), (4, 0), (0, 4)]", CORNERS, "--as points"],
    ["[[0, 0, 0, 1], [4, 0, 0, 1], [0, 4, 0, 1]]", CORNERS, "--as points"],
    ["2\n3\n0 0\n4 0\n0 4", CORNERS],
    ["3 2 0 0\n1 0 0\n2 4 0\n3 0 4", CORNERS],
  ])
    assert.deepEqual(shown(content, { options }).geometries, expected, content);
});
