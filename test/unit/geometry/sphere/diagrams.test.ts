import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import Papa from "papaparse";
import { checkProblem, solve } from "../../../../src/geometry/build/diagram";
import { chartPoint } from "../../../../src/geometry/exact/globe";
import { areaOf } from "../../../../src/geometry/sphere/area";
import { orderKVoronoi } from "../../../../src/index";
import { holds, randomSource, times } from "../../../support/point-sets";
import { NEEDS_PYTHON, python } from "../../../support/programs";
import {
  anywhere,
  bruteSphere,
  canonicalSphere,
  clearlyFirst,
  distance,
  KM,
  PLACES,
  rounded,
  smallPlaces,
  unit,
} from "../../../support/sphere";

const onSphere = (places, k, options) => orderKVoronoi(places, k, { sphere: true, ...options });
const apart = (a, b) => KM * Math.hypot(...a.map((value, i) => value - b[i]));

function assertTrue(places, farthest, algorithm) {
  const expected = bruteSphere(places, farthest);
  for (let k = 1; k <= places.length; k++) {
    const file = onSphere(places, k, { farthest, algorithm }).toJSON();
    const { vertices, ...rest } = expected[k];
    assert.deepEqual(canonicalSphere(file), rest, `k = ${k}`);
    assert.equal(file.vertices.length, vertices.length);
    for (const { sites, centre } of vertices)
      assert.ok(
        file.vertices.some(
          (vertex) => String(vertex.sites) === String(sites) && apart(unit(vertex.at), rounded(centre)) < 1e-8,
        ),
      );
  }
}

test("every order of small degenerate inputs equals brute force, nearest and farthest", () => {
  holds(fc.tuple(smallPlaces, fc.boolean()), 50, ([places, farthest]) => assertTrue(places, farthest));
});

test("the paper's two algorithms give the same diagrams", () => {
  holds(fc.tuple(smallPlaces, fc.boolean(), fc.constantFrom("paper", "cuttings")), 20, (values) =>
    assertTrue(...values),
  );
});

test("a site is moved by less than a micrometre, and to the same doubles in every JavaScript engine", () => {
  const random = randomSource(1);
  // These places take no trigonometry, so they are the same everywhere too.
  const places = [
    [0, 90],
    [5, -90],
    [5, -89.999999999999],
    [360, 0],
    ...times(5000, () => [720 * random() - 360, 180 * random() - 90]),
  ];
  const points = places.map((place) => chartPoint(...place));
  points.forEach(([x, y], i) => {
    const back = [2 * x, 2 * y, 1 - x * x - y * y].map((value) => value / (1 + x * x + y * y));
    assert.ok(apart(back, unit(places[i])) < 2e-10, String(places[i]));
  });
  // Saved diagrams are exact for these doubles, so this must never change.
  assert.equal(createHash("sha256").update(JSON.stringify(points)).digest("hex").slice(0, 16), "b37519f48e058157");
});

test("one place spelt in two ways is a duplicate", () => {
  const random = randomSource(2);
  // prettier-ignore
  const pairs = [[[180, 5], [-180, 5]], [[0, 5], [360, 5]], [[10, 90], [-70, 90]], [[10, -90], [-70, -90]], [[-9.9, 1], [350.1, 1]]];
  for (const lon of times(300, () => -180 * random()))
    pairs.push(
      [
        [lon, 3],
        [lon + 360, 3],
      ],
      [lon, lon + 360].map((x) => [Number(x.toFixed(7)), 3]),
    );
  for (const pair of pairs) assert.equal(onSphere(pair, 1).duplicateCount, 1, String(pair));
});

test("one, two and three sites, and sites exactly on one circle, have the counts that they must", () => {
  const counts = (places, k) => ["vertexCount", "edgeCount", "regionCount"].map((name) => onSphere(places, k)[name]);
  const meridian = times(7, (i) => [0, 20 * i - 60]);
  assert.deepEqual(counts(meridian.slice(0, 1), 1), [0, 0, 1]);
  assert.deepEqual(counts(meridian.slice(0, 2), 1), [0, 1, 2]);
  assert.deepEqual(counts(PLACES.worldwide(3, randomSource(1)), 2), [2, 3, 3]);
  assert.deepEqual(counts(meridian, 3), [2, 7, 7]);
});

for (const [name, make] of Object.entries(PLACES)) {
  test(`${name}: places have their nearest and farthest sites, and the areas add up to the Earth's`, () => {
    const random = randomSource(Number(process.env.ORDERK_SEED ?? 1));
    const places = make(100, random);
    const n = places.length;
    const besideSite = () => {
      const [a, b] = times(2, () => places[Math.floor(random() * n)]);
      return a.map((value, axis) => value + random() * (b[axis] - value));
    };
    for (const [k, farthest] of [
      [1, false],
      [4, false],
      [3, true],
      [n >> 1, false],
      [n - 1, false],
    ]) {
      const diagram = onSphere(places, k, { farthest });
      if (/worldwide|city|hemisphere|around/.test(name))
        assert.equal(diagram.vertexCount, 4 * k * n - 4 * k * k - 2 * n);
      for (const at of [...times(30, () => anywhere(random)), ...times(30, besideSite), [0, 90], [0, -90]]) {
        const expected = clearlyFirst(places, k, at, farthest, 1e-9);
        if (expected) assert.deepEqual(diagram.sitesOf(diagram.locate(...at)), expected, `k = ${k}, at ${at}`);
      }
      const mesh = solve(checkProblem(places, k, { sphere: true, farthest }));
      const total = times(mesh.regionCount, (region) => areaOf(mesh, region)).reduce((a, b) => a + b);
      assert.ok(Math.abs(total / (4 * Math.PI * KM * KM) - 1) < 1e-9, `k = ${k}: ${total} km²`);
    }
  });
}

test("order 1 has the vertices and areas of SciPy's SphericalVoronoi", NEEDS_PYTHON, () => {
  const places = PLACES["worldwide, with both poles"](400, randomSource(3));
  const script = `import json, sys, numpy, scipy.spatial
v = scipy.spatial.SphericalVoronoi(numpy.array(json.load(sys.stdin)))
print(json.dumps([[v.vertices[r].tolist() for r in v.regions], v.calculate_areas().tolist()]))`;
  const [corners, areas] = JSON.parse(
    execFileSync(python, ["-c", script], { input: JSON.stringify(places.map(unit)) }),
  );
  const diagram = onSphere(places, 1);
  const { vertices } = diagram.toJSON();
  const mesh = solve(checkProblem(places, 1, { sphere: true }));
  places.forEach((place, site) => {
    const ours = vertices.filter(({ sites }) => sites.includes(site)).map(({ at }) => unit(at));
    assert.equal(ours.length, corners[site].length);
    assert.ok(corners[site].every((corner) => ours.some((vertex) => apart(vertex, corner) < 1e-6)));
    assert.ok(Math.abs(areaOf(mesh, diagram.locate(...place)) / (areas[site] * KM * KM) - 1) < 1e-9);
  });
});

test("for all 42,049 zip codes, locate names the nearest airports by great circle", () => {
  const read = (path) =>
    Papa.parse(readFileSync(path, "utf8").trim(), { header: true }).data.map((row) => [
      Number(row.longitude),
      Number(row.latitude),
    ]);
  const [airports, zipCodes] = ["media/samples/airports.csv", "node_modules/vega-datasets/data/zipcodes.csv"].map(read);
  assert.equal(zipCodes.length, 42_049);
  const vectors = Float64Array.from(airports.flatMap(unit));
  const diagrams = [1, 5, 20].map((k) => onSphere(airports, k));
  const squares = new Float64Array(airports.length);
  for (const at of zipCodes) {
    const [x, y, z] = unit(at);
    for (let i = 0; i < squares.length; i++)
      squares[i] = (vectors[3 * i] - x) ** 2 + (vectors[3 * i + 1] - y) ** 2 + (vectors[3 * i + 2] - z) ** 2;
    for (const diagram of diagrams) {
      const named = diagram.sitesOf(diagram.locate(...at));
      const reach = Math.max(...named.map((site) => squares[site]));
      for (let i = 0; i < squares.length; i++)
        if (squares[i] < reach && !named.includes(i))
          assert.fail(`At ${at}, airport ${i} is only ${distance(at, airports[i])} km away.`);
    }
  }
});

test("weights, and points off the globe, are refused with the cause", () => {
  assert.throws(
    () =>
      onSphere(
        [
          [0, 0],
          [1, 1],
        ],
        1,
        { weights: [1, 2] },
      ),
    /cannot have weights/,
  );
  assert.throws(
    () =>
      onSphere(
        [
          [40, -74],
          [37, -122],
        ],
        1,
      ),
    /Site 1 has the latitude -122, .* look swapped/,
  );
  assert.throws(() => onSphere([[500000, 4649776]], 1), /latitude 4649776, .* in degrees\.$/);
  assert.throws(() => onSphere([[400, 0]], 1), /longitude 400/);
  assert.throws(() => onSphere([[0, 0]], 1).locate(0, 91), /latitude 91/);
  assert.throws(() => onSphere([[0, 0]], 1, { window: [0, -100, 10, 10] }), /latitudes within ±90/);
  assert.throws(() => orderKVoronoi([[0, 0]], 1, { sphere: "yes" }), /sphere must be true or false/);
});
