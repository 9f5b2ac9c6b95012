import assert from "node:assert/strict";
import { test } from "node:test";
import { geoOrthographic } from "d3-geo";
import { Camera, moved, toPixel, toPlane } from "../../../src/formats/viewport";
import { parseLine } from "../../../src/jobs/cell";
import { changedCell } from "../../../src/jobs/changes";
import { viewportFor } from "../../../src/jobs/results/figures";
import { runToExplore } from "../../../src/jobs/run";
import { sketchFor } from "../../../src/views/globe/sketch";
import { defaultLook } from "../../../src/views/view";
import { randomSource, times } from "../../support/point-sets";
import { dataOf, filledArea } from "../../support/scenes";
import { clearlyFirst, distance, PLACES } from "../../support/sphere";
import { textOf } from "../../support/pieces";

const geographic = (places) => ({ ...dataOf(places), columns: ["lon", "lat"] });
const resultOf = (line, places) => runToExplore(parseLine(line), { data: geographic(places) });
/** A square picture that reaches this many degrees from its middle. */
const around = ([x, y], reach) => ({
  box: [x - reach, y - reach, x + reach, y + reach],
  width: 300,
  height: 300,
  globe: true,
});

function sceneOf(view, viewport, layers = ["fill"]) {
  const sketch = sketchFor(viewport);
  view.draw(sketch, { ...defaultLook(view.describe()), layers });
  return sketch.finish();
}

function inspect(view, viewport, [x, y], pixel = 1e-12) {
  const sketch = sketchFor(viewport);
  const { title, rows } = view.inspect({ kind: "place", x, y, pixel }, sketch, { layers: [] });
  return { title, ...Object.fromEntries(rows), marks: sketch.finish() };
}

test("the map's projection is d3's, and a drag keeps the place under the pointer there", () => {
  for (const centre of [
    [0, 0],
    [179, -40],
    [-100, 70],
  ]) {
    const viewport = around(centre, 0.5);
    const projection = geoOrthographic()
      .rotate([-centre[0], -centre[1]])
      .scale(new Camera(viewport).radius)
      .translate([150, 150]);
    const place = toPlane(viewport, [40, 200]);
    assert.ok(Math.hypot(projection(place)[0] - 40, projection(place)[1] - 200) < 1e-6);
    const [x, y] = toPixel(moved(viewport, 1, [10, -5]), place);
    assert.ok(Math.hypot(x - 50, y - 195) < 0.5);
  }
});

for (const [name, make] of Object.entries(PLACES)) {
  test(`${name}: the regions fill the picture once, from the whole globe down to centimetres`, () => {
    const places = make(40, randomSource(1));
    for (const [count, options] of [
      [40, "-k 3"],
      [40, "-k 2 --farthest"],
      [1, "-k 1"],
      [2, "-k 1"],
      [3, "-k 2"],
    ]) {
      const { view } = resultOf(`voronoi --sphere ${options}`, places.slice(0, count));
      const { home, globe } = view.describe();
      assert.ok(globe && home.every(Number.isFinite));
      const disc = Math.PI * new Camera(around([0, 0], 70)).radius ** 2;
      for (const centre of [places[0], [0, 90]]) {
        assert.ok(Math.abs(filledArea(sceneOf(view, around(centre, 70))) / disc - 1) < 0.005, `${options}, the globe`);
        for (const reach of [20, 0.1, 3e-7])
          assert.ok(
            Math.abs(filledArea(sceneOf(view, around(centre, reach))) / 316 ** 2 - 1) < 0.002,
            `${options}, ${reach}°`,
          );
      }
    }
  });
}

test("the first picture shows all the sites of a country, across the date line too", () => {
  for (const name of ["a city", "around the date line", "around the South Pole", "a centimetre apart"]) {
    const places = PLACES[name](50, randomSource(2));
    const viewport = {
      ...viewportFor(resultOf("voronoi -k 1 --sphere", places).view.describe().home, 500),
      globe: true,
    };
    const pixels = places.map((place) => toPixel(viewport, place));
    assert.ok(
      pixels.every(([x, y]) => x > 0 && x < viewport.width && y > 0 && y < viewport.height),
      name,
    );
    assert.ok(Math.max(...pixels.map(([x, y]) => Math.hypot(x - pixels[0][0], y - pixels[0][1]))) > 150, name);
  }
});

test("hovering lists the k nearest in order with their distances, and a vertex has its circle", () => {
  const places = PLACES["around the date line"](50, randomSource(3));
  const result = resultOf("voronoi -k 4 --sphere", places);
  const at = [179.9, -15];
  const lines = inspect(result.view, around(at, 10), at)["4 nearest"].split("\n");
  const order = [...places.keys()].sort((a, b) => distance(places[a], at) - distance(places[b], at)).slice(0, 4);
  assert.deepEqual(
    lines,
    order.map((site) => `${site}\u2002· ${Number(distance(places[site], at).toPrecision(4))} km`),
  );

  const { vertices } = JSON.parse(textOf(result.write("json", {})));
  const vertex = vertices.find(({ at, sites }) => distance(at, places[sites[0]]) < 400);
  const viewport = around(vertex.at, 5);
  const { title, Radius, marks } = inspect(result.view, viewport, vertex.at, 1e-4);
  const radius = distance(vertex.at, places[vertex.sites[0]]);
  assert.deepEqual([title, Radius], [`Vertex ${vertices.indexOf(vertex)}`, `${Number(radius.toPrecision(4))} km`]);
  const { data } = marks.batches.find(({ shape }) => shape === "lines");
  for (let i = 0; i < data.length; i += 2)
    assert.ok(Math.abs(distance(toPlane(viewport, [data[i], data[i + 1]]), vertex.at) - radius) < 0.01);
});

test("a map has coasts where there are coasts, and a scale bar of the length that it says", () => {
  const { view } = resultOf("voronoi -k 1 --sphere", [
    [0, 0],
    [5, 5],
  ]);
  const inkIn = (centre) =>
    sceneOf(view, around(centre, 2), ["outlines"]).batches.filter(({ opacity }) => opacity === 0.85).length;
  assert.deepEqual([inkIn([1, 51]), inkIn([-30, 30])], [1, 0]);
  const viewport = around([10, 60], 2);
  const [bar, { texts }] = sceneOf(view, viewport, []).batches.slice(-2);
  const km = distance(toPlane(viewport, [150, 150]), toPlane(viewport, [150 + bar.data[2] - bar.data[0], 150]));
  assert.deepEqual([texts, Math.round(km)], [["100 km"], 100]);
});

test("a window is drawn only within its sides", () => {
  const { view } = resultOf("voronoi -k 2 --sphere --window=178,-1,-178,1", PLACES.worldwide(3000, randomSource(4)));
  const viewport = around([180, 0], 3);
  assert.ok(Math.abs(filledArea(sceneOf(view, viewport)) / (200 * 100) - 1) < 0.005);
  for (const { data } of sceneOf(view, viewport, ["edges"]).batches.slice(0, 1))
    for (let i = 0; i < data.length; i += 2)
      assert.ok(Math.abs(data[i] - 150) < 101 && Math.abs(data[i + 1] - 150) < 51);
});

test("an oversize diagram names the k nearest from afar, and is drawn a window at a time", () => {
  const random = randomSource(5);
  const places = PLACES.worldwide(6000, random);
  const { view, summary } = resultOf("voronoi -k 20 --sphere --max-vertices 200000", places);
  assert.match(summary[1], /only the part in view/);
  assert.match(sceneOf(view, around([0, 0], 60)).notice, /Zoom in/);
  for (const [centre, reach] of [
    [[0, 0], 60],
    [[180, 20], 3],
    [[0, -90], 3],
  ]) {
    const viewport = around(centre, reach);
    if (reach < 60) assert.ok(Math.abs(filledArea(sceneOf(view, viewport)) / 316 ** 2 - 1) < 0.002);
    for (const at of times(5, () => toPlane(viewport, [100 + 100 * random(), 100 + 100 * random()]))) {
      const card = inspect(view, viewport, at);
      const listed = card["20 nearest"].split("\n").map((line) => parseInt(line));
      assert.deepEqual(
        listed.sort((a, b) => a - b),
        clearlyFirst(places, 20, at),
      );
    }
  }
});

test("the classifier and the mosaic are drawn on the sphere", () => {
  const places = PLACES["around the date line"](40, randomSource(6));
  const data = {
    ...geographic(places),
    labels: { column: "side", values: places.map(([x]) => (x > 0 ? "west" : "east")) },
  };
  const { view } = runToExplore(parseLine("voronoi -k 1 --sphere --label side"), { data });
  const viewport = around([180, -15], 15);
  const { legend, batches } = sceneOf(view, viewport, ["fill", "mosaic"]);
  assert.equal(legend.entries.length, 2);
  // At order 1 the mosaic's corners are the sites.
  const corners = batches.find(({ paint }) => paint === "accent").data;
  const isCorner = ([x, y]) =>
    corners.some((value, i) => i % 2 === 0 && Math.hypot(value - x, corners[i + 1] - y) < 0.01);
  assert.ok(places.every((place) => isCorner(toPixel(viewport, place))));
});

test("only longitudes and latitudes have the switch, and it is written to the cell", () => {
  const places = [
    [0, 0],
    [5, 5],
  ];
  const switchOf = (data) => runToExplore(parseLine("voronoi -k 1"), { data }).view.describe().globe;
  assert.deepEqual([geographic(places), dataOf(places), geographic([[0, 95]])].map(switchOf), [
    false,
    undefined,
    undefined,
  ]);
  assert.equal(changedCell("voronoi a.csv -k 1", { sphere: true, edits: [] }), "voronoi a.csv -k 1 --sphere");
  assert.equal(
    changedCell("voronoi a.csv --sphere --window=170,0,-170,9 -k 1", { sphere: false, edits: [] }),
    "voronoi a.csv -k 1 --window=170,0,190,9",
  );
  const swapped = { ...dataOf(places), columns: ["lat", "lon"] };
  assert.throws(() => runToExplore(parseLine("voronoi -k 1 --sphere"), { data: swapped }), /look swapped/);
});
