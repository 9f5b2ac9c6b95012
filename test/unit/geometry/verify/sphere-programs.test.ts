// Other programs' triangles and polygons on the sphere.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { Delaunay } from "d3-delaunay";
import { geoDelaunay, geoVoronoi } from "d3-geo-voronoi";
import fc from "fast-check";
import { orderKVoronoi, verify } from "../../../../src/index";
import { parseLine } from "../../../../src/jobs/cell";
import { viewportFor } from "../../../../src/jobs/results/figures";
import { run } from "../../../../src/jobs/run";
import { sketchFor } from "../../../../src/views/globe/sketch";
import { defaultLook } from "../../../../src/views/view";
import { randomSource } from "../../../support/point-sets";
import { NEEDS_PYTHON, python } from "../../../support/programs";
import { dataOf } from "../../../support/scenes";
import { distance, KM, PLACES, smallPlaces, unit } from "../../../support/sphere";
import { textOf } from "../../../support/pieces";

const judged = (claim, sites, options = {}) => verify(claim, { sites, sphere: true, ...options });
const kindsOf = (report) => [...new Set(report.failures.map(({ kind }) => kind))];
const assertPasses = (report) => assert.deepEqual(report.failures.slice(0, 2), []);
const fromSciPy = (script, places) =>
  JSON.parse(
    execFileSync(
      python,
      ["-c", `import json, sys, numpy, scipy.spatial\npoints = numpy.array(json.load(sys.stdin))\n${script}`],
      { input: JSON.stringify(places.map(unit)) },
    ),
  );
const hullOf = (places) => fromSciPy("print(scipy.spatial.ConvexHull(points).simplices.tolist())", places);

function ours(line, places, options = {}) {
  const result = run(parseLine(`voronoi --sphere ${line}`), { data: dataOf(places) });
  return JSON.parse(textOf(result.write("geojson", options)));
}
const without = (collection, index) => ({ ...collection, features: collection.features.toSpliced(index, 1) });
const unlabelled = ({ features }) => features.map(({ geometry }) => geometry);

test("SciPy's convex hull is the triangulation, with any diagonal on a graticule", NEEDS_PYTHON, () => {
  const graticule = PLACES["a graticule"](100).filter(([x, y]) => Math.abs(y) < 90 || x === 0);
  const random = randomSource(1);
  for (const places of [
    graticule,
    ...["worldwide", "one hemisphere", "a city"].map((name) => PLACES[name](60, random)),
  ]) {
    const report = judged(hullOf(places), places);
    assertPasses(report);
    assert.deepEqual([report.method, report.sphere], ["triangles", true]);
  }
  assert.ok(
    kindsOf(judged(hullOf(graticule), graticule, { as: "triangles", tolerance: 0 })).includes("site-in-circle"),
  );
});

test("d3's triangles pass, with the hull's far side or without it, and each kind of damage fails", () => {
  for (const name of ["worldwide", "one hemisphere", "around the date line"]) {
    const places = PLACES[name](40, randomSource(2));
    const { triangles: all, centers } = geoDelaunay(places);
    assertPasses(judged(all, places));
    const triangles = all.filter(([site], i) => distance(centers[i], places[site]) < (KM * Math.PI) / 2);
    const report = judged(triangles, places, { as: "triangles" });
    assertPasses(report);
    assert.equal(/leave out the rest/.test(report.notes), name !== "worldwide");
    const kinds = (claim, sites = places) => kindsOf(judged(claim, sites, { as: "triangles" }));
    triangles.forEach((_, i) => assert.match(String(kinds(triangles.toSpliced(i, 1))), /^(hole|omitted-site)$/));
    assert.deepEqual(kinds([...triangles, triangles[3].toReversed()]), ["overlap"]);
    assert.deepEqual(kinds([...triangles, [1, 2, 1]]), ["flat-triangle"]);
    assert.deepEqual(kinds(triangles, [...places, [1, 2]]), ["omitted-site"]);
    assertPasses(
      judged(
        triangles.map((corners) => corners.map((site) => places[site])),
        places,
      ),
    );
  }
});

test("a planar triangulation of longitudes and latitudes is wrong on the sphere", () => {
  const places = PLACES["a city"](60, randomSource(3));
  const { failures } = judged(Array.from(Delaunay.from(places).triangles), places, { as: "triangles" });
  assert.ok(
    failures.length > 0 && failures.every(({ kind, circles }) => kind === "site-in-circle" && circles[0].radius > 0.1),
  );
});

test("the polygons of d3-geo-voronoi pass, and fail with one missing, repeated or bent", () => {
  for (const name of ["worldwide, with both poles", "one hemisphere", "around the date line"]) {
    const places = PLACES[name](30, randomSource(4));
    const cells = geoVoronoi(places).polygons();
    const report = judged(cells, places, { k: 1 });
    assertPasses(report);
    assert.deepEqual(report.outline, { text: "the whole globe", complete: true });
    const kinds = (claim) => kindsOf(judged(claim, places, { k: 1 }));
    cells.features.forEach((_, i) => assert.deepEqual(kinds(without(cells, i)), ["gap"]));
    assert.deepEqual(kinds([...cells.features, cells.features[5]]), ["doubled-region"]);
    const [ring] = cells.features.find(({ geometry }) => geometry.coordinates[0].length > 5).geometry.coordinates;
    const [corner] = ring.splice(2, 1);
    assert.deepEqual(kinds(cells), ["gap"]);
    ring.splice(2, 0, [corner[0] + 0.01, corner[1]]);
    assert.ok(!judged(cells, places, { k: 1 }).ok);
  }
});

test("the regions of SciPy's SphericalVoronoi pass", NEEDS_PYTHON, () => {
  const places = PLACES.worldwide(200, randomSource(5));
  const script = `v = scipy.spatial.SphericalVoronoi(points)
v.sort_vertices_of_regions()
x, y, z = v.vertices.T
corners = numpy.degrees([numpy.arctan2(y, x), numpy.arcsin(z)]).T
print([corners[region].tolist() for region in v.regions])`;
  assertPasses(judged(fromSciPy(script, places), places, { k: 1 }));
});

test("planar cells of longitudes and latitudes have wrong owners on the sphere", () => {
  const places = PLACES["a city"](20, randomSource(6));
  const cells = [...Delaunay.from(places).voronoi([-0.3, 51.3, 0.1, 51.7]).cellPolygons()];
  assert.ok(verify(cells, { sites: places, k: 1 }).ok);
  assert.deepEqual(kindsOf(judged(cells, places, { k: 1 })), ["wrong-owner"]);
});

test("our own GeoJSON passes, whole and clipped, and fails without a part", () => {
  const places = PLACES["worldwide, with both poles"](9, randomSource(7));
  const whole = ours("-k 2", places);
  assertPasses(judged(whole, places));
  const cut = whole.features.find(({ geometry }) => geometry.type === "MultiPolygon");
  cut.geometry.coordinates.pop();
  assert.deepEqual(kindsOf(judged(whole, places)), ["gap"]);

  const clipped = ours("-k 2 --farthest", places, { clip: [150, -20, 220, 40] });
  const report = judged(unlabelled(clipped), places, { k: 2, farthest: true });
  assertPasses(report);
  assert.deepEqual(report.outline, { text: "the box [150, -20, 220, 40]", complete: false });
  const within = (window, claim = clipped) => kindsOf(judged(claim, places, { farthest: true, window }));
  assert.deepEqual(within([150, -20, -140, 40]), []);
  assert.deepEqual(within([150, -20, -140, 41]), ["gap"]);
  assert.deepEqual(within([150, -20, -140, 39]), ["outside-outline"]);
  clipped.features.forEach((_, i) => assert.deepEqual(within([150, -20, -140, 40], without(clipped, i)), ["gap"]));
});

test("so does that of degenerate places in a window", () => {
  const windows = [
    [170, -10, 185, 65],
    [0, 85, 360, 90],
    [-5, -90, 95, -85],
  ];
  fc.assert(
    fc.property(smallPlaces, fc.nat(), fc.constantFrom(...windows), (places, order, window) => {
      const k = 1 + (order % places.length);
      const claim = ours(`-k ${k} --window=${window}`, places);
      assertPasses(judged(claim, places, { window }));
      assertPasses(judged(unlabelled(claim), places, { k, window, as: "polygons" }));
    }),
    { seed: 8, numRuns: 60 },
  );
});

test("a claim on the sphere is drawn on the map, with its failures where they are", () => {
  const places = PLACES["around the date line"](20, randomSource(9));
  const file = orderKVoronoi(places, 2, { sphere: true }).toJSON();
  file.edges.splice(
    file.edges.findIndex(({ from }) => Math.abs(file.vertices[from].at[1] + 15) < 3),
    1,
  );
  const { view, summary, testCase } = run(parseLine("verify"), {
    claim: { name: "claim.json", content: JSON.stringify(file) },
  });
  assert.match(summary[0], /^Wrong: this is not the order-2 Voronoi diagram of 20 sites on the sphere/);
  assert.ok(JSON.parse(testCase(0)).sites.every((site) => places.some((place) => String(place) === String(site))));
  const description = view.describe();
  const look = defaultLook(description);
  const sketch = sketchFor({ ...viewportFor(description.home, 400), globe: true });
  view.draw(sketch, { ...look, layers: [...look.layers, "correct"] });
  const paints = sketch.finish().batches.map(({ shape, paint }) => `${paint} ${shape}`);
  for (const drawn of ["ink lines", "accent lines", "error rings"]) assert.ok(paints.includes(drawn), drawn);
  const [x, y] = verify(file).failures[0].at;
  assert.ok(view.inspect({ kind: "place", x: x + 360, y, pixel: 1e-3 }, sketch, look).focus);
});
