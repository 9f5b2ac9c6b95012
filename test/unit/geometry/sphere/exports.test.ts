import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import Papa from "papaparse";
import { orderKVoronoi } from "../../../../src/index";
import { parseLine } from "../../../../src/jobs/cell";
import { runToExplore } from "../../../../src/jobs/run";
import { flatArea, holds, objections, sidesOf, sum } from "../../../support/boundaries";
import { randomSource, times } from "../../../support/point-sets";
import { NEEDS_PYTHON } from "../../../support/programs";
import { dataOf } from "../../../support/scenes";
import { anywhere, clearlyFirst, distance, KM, PLACES, smallPlaces } from "../../../support/sphere";
import { textOf } from "../../../support/pieces";

function written(line, places, format, options = {}) {
  const result = runToExplore(parseLine(`voronoi --sphere ${line}`), { data: dataOf(places) });
  return textOf(result.write(format, options));
}
const geoJson = (line, places, options) => JSON.parse(written(line, places, "geojson", options));
const ringsOf = ({ geometry }) => (geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates.flat());
const sine = (degrees) => Math.sin((degrees * Math.PI) / 180);
const widthOf = ([west, , east]) => east - west + (east < west ? 360 : 0);
const boxArea = (box) => ((widthOf(box) * Math.PI) / 180) * (sine(box[3]) - sine(box[1])) * KM * KM;

/** The sides that are neither on the box nor, backwards, a side of another ring. */
function unshared({ features, bbox }) {
  const open = new Map();
  for (const [a, b] of features.flatMap(ringsOf).flatMap((ring) => sidesOf(ring.slice(1)))) {
    const onBox = (axis, values) => a[axis] === b[axis] && values.includes(a[axis]);
    if (onBox(0, [bbox[0], bbox[2], -180, 180]) || onBox(1, [bbox[1], bbox[3]])) continue;
    if (!open.delete(`${b} ${a}`)) open.set(`${a} ${b}`, true);
  }
  return [...open.keys()];
}

function assertFills(collection) {
  const { features, bbox } = collection;
  const rings = features.flatMap(ringsOf);
  assert.ok(rings.every((ring) => ring.every(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 90)));
  assert.ok(Math.abs(sum(rings.map(flatArea)) / (widthOf(bbox) * (bbox[3] - bbox[1])) - 1) < 1e-9);
  assert.ok(Math.abs(sum(features.map(({ properties }) => properties.area)) / boxArea(bbox) - 1) < 1e-8);
}

for (const [name, make] of Object.entries(PLACES)) {
  test(`GeoJSON is valid, fills the world, and names the nearest sites: ${name}`, NEEDS_PYTHON, () => {
    const random = randomSource(1);
    const places = make(22, random);
    const collections = [1, 3].map((k) => geoJson(`-k ${k}`, places));
    assert.equal(objections(collections), "");
    for (const collection of collections) {
      assertFills(collection);
      const { features } = collection;
      const k = features[0].properties.sites.length;
      for (const at of [...times(4, () => anywhere(random)), ...places.slice(0, 4)]) {
        const expected = clearlyFirst(places, k, at);
        if (!expected || Math.abs(at[0]) >= 180 || Math.abs(at[1]) === 90) continue;
        const found = features.filter((feature) => ringsOf(feature).some((ring) => holds([ring], at)));
        assert.deepEqual(
          found.map(({ properties }) => properties.sites),
          [expected],
        );
      }
    }
  });
}

test("with a site at each pole, neighbours share all their points, even across thin regions", NEEDS_PYTHON, () => {
  const places = PLACES["worldwide, with both poles"](200, randomSource(2));
  // A site that is 20 cm from another makes long regions which are narrower than the tolerance.
  places.push(
    ...places.slice(2, 12).flatMap(([x, y]) => [
      [x + 2e-6, y + 1e-6],
      [x + 4e-6, y + 2e-6],
    ]),
  );
  const collections = [1, 2].map((k) => geoJson(`-k ${k}`, places));
  assert.equal(objections(collections), "");
  for (const collection of collections) assert.deepEqual(unshared(collection), []);
  assert.equal(collections[0].features.length, places.length);
});

test("degenerate places give valid polygons that fill any window", NEEDS_PYTHON, () => {
  const windows = [
    "-180,-90,180,90",
    "170,-10,-175,65",
    "0,80,360,90",
    "-5,-90,95,-85",
    "179.9999,59.9999,180.0001,60.0001",
  ];
  const collections = fc
    .sample(fc.tuple(smallPlaces, fc.nat(), fc.boolean()), { seed: 3, numRuns: 100 })
    .map(([places, k, farthest], i) =>
      geoJson(`-k ${1 + (k % places.length)} --window=${windows[i % 5]}${farthest ? " --farthest" : ""}`, places),
    );
  assert.equal(objections(collections), "");
  collections.forEach(assertFills);
});

test("every side is within a metre of the true edge", () => {
  const places = [
    [10, 70],
    [-100, 55],
    [150, -20],
  ];
  const { features } = geoJson("-k 1", places);
  const strays = features
    .flatMap(ringsOf)
    .flatMap((ring) => sidesOf(ring.slice(1)))
    .filter(([a, b]) => a[0] !== b[0] && a[1] !== b[1])
    .map(([a, b]) => {
      const middle = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
      const [near, next] = places.toSorted((p, q) => distance(p, middle) - distance(q, middle));
      const cosine = (place) => Math.cos(distance(place, middle) / KM);
      return (KM * (cosine(near) - cosine(next))) / (2 * Math.sin(distance(near, next) / KM / 2));
    });
  const worst = strays.reduce((a, b) => Math.max(a, b));
  assert.ok(worst < 0.001 && worst > 0.0001, `${worst} km`);
});

test("a region is cut at ±180° in GeoJSON and CSV, and --clip leaves its area alone", () => {
  const places = [
    [180, 0],
    [90, 0],
    [-90, 0],
    [0, 0],
  ];
  const [first] = geoJson("-k 1", places).features.filter(({ properties }) => properties.sites[0] === 0);
  assert.deepEqual(ringsOf(first).map(flatArea), [45 * 180, 45 * 180]);
  assert.ok(Math.abs(first.properties.area / (Math.PI * KM * KM) - 1) < 1e-12);
  const rows = Papa.parse(written("-k 1", places, "csv", { clip: [170, 0, 190, 10] }).trim(), { header: true }).data;
  assert.deepEqual(
    rows.filter(({ wkt }) => wkt).map(({ region, area, wkt }) => [+region, +area, wkt]),
    [
      [
        first.id,
        first.properties.area,
        "MULTIPOLYGON (((-180 0, -170 0, -170 10, -180 10, -180 0)), ((170 0, 180 0, 180 10, 170 10, 170 0)))",
      ],
    ],
  );
});

test("polygonOf gives one ring in the box's own longitudes, which holds what locate says", () => {
  const random = randomSource(4);
  const diagram = orderKVoronoi(PLACES["worldwide, with both poles"](12, random), 2, { sphere: true });
  for (const box of [
    [-180, -90, 180, 90],
    [150, 10, 250, 50],
  ]) {
    const rings = times(diagram.regionCount, (region) => diagram.polygonOf(region, box));
    assert.ok(Math.abs(sum(rings.map(flatArea)) / (widthOf(box) * (box[3] - box[1])) - 1) < 1e-9);
    for (let i = 0; i < 40; i++) {
      const at = [0, 1].map((axis) => box[axis] + random() * (box[axis + 2] - box[axis]));
      assert.ok(holds([rings[diagram.locate(...at)]], at));
    }
  }
});
