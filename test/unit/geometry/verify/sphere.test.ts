import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { asClaim } from "../../../../src/geometry/build/as-claim";
import { checkProblem, solve } from "../../../../src/geometry/build/diagram";
import { judge } from "../../../../src/geometry/verify";
import { orderKVoronoi, verify } from "../../../../src/index";
import { randomSource } from "../../../support/point-sets";
import { canonicalSphere, distance, PLACES, smallPlaces } from "../../../support/sphere";

const fileOf = (places, k, farthest = false) => orderKVoronoi(places, k, { sphere: true, farthest }).toJSON();
const withoutAt = (file) => ({ ...file, vertices: file.vertices.map(({ sites }) => ({ sites })) });
const onlyRegions = (file) => ({ ...file, vertices: undefined, edges: undefined });
const kindsOf = (report) => [...new Set(report.failures.map(({ kind }) => kind))];

function assertPasses(claim, options = {}) {
  const report = verify(claim, options);
  assert.deepEqual(report.failures.slice(0, 2), []);
  assert.ok(report.ok && report.sphere);
  return report;
}

function assertTrue(places, k, farthest) {
  const file = fileOf(places, k, farthest);
  for (const method of ["direct", "separators"]) assertPasses(file, { method });
  assertPasses(withoutAt(file));
  assertPasses(onlyRegions(file));
  const mesh = solve(checkProblem(places, k, { sphere: true, farthest }));
  assert.deepEqual(judge(asClaim(mesh), {}).failures, []);
}

test("true diagrams of a few degenerate places pass, at every order and in every form", () => {
  fc.assert(
    fc.property(smallPlaces, fc.boolean(), (places, farthest) => {
      for (let k = 1; k <= places.length; k++) assertTrue(places, k, farthest);
    }),
    { seed: 1, numRuns: 150 },
  );
});

for (const [name, make] of Object.entries(PLACES)) {
  test(`true diagrams pass: ${name}`, () => {
    const places = make(22, randomSource(2));
    assertTrue(places, 1, false);
    assertTrue(places, 3, true);
    assertPasses(withoutAt(fileOf(places, places.length >> 1)));
  });
}

test("the mesh of a window passes", () => {
  const mesh = solve(
    checkProblem(PLACES.worldwide(400, randomSource(3)), 5, { sphere: true, window: [170, 0, 190, 20] }),
  );
  assert.ok(judge(asClaim(mesh), {}).ok);
});

/** Each changes a file in place. `pick` gives a whole number below its argument. */
const DAMAGE = {
  "drop an edge": ({ edges }, pick) => edges.splice(pick(edges.length), 1),
  "repeat an edge": ({ edges }, pick) => edges.push(edges[pick(edges.length)]),
  "swap an edge's sites": ({ edges }, pick) => {
    const edge = edges[pick(edges.length)];
    [edge.left, edge.right] = [edge.right, edge.left];
  },
  "change an edge's site": ({ edges, sites }, pick) => (edges[pick(edges.length)].left = pick(sites.length)),
  "move an edge's end": ({ edges, vertices }, pick) => (edges[pick(edges.length)].to = pick(vertices.length)),
  "cut off an edge's end": ({ edges }, pick) => (edges[pick(edges.length)].to = null),
  "exchange two ends": ({ edges }, pick) => {
    const [one, other] = [edges[pick(edges.length)], edges[pick(edges.length)]];
    [one.to, other.to] = [other.to, one.to];
  },
  "drop a vertex's site": ({ vertices }, pick) => vertices[pick(vertices.length)].sites.pop(),
  "add to a vertex's sites": ({ vertices, sites }, pick) =>
    vertices[pick(vertices.length)].sites.push(pick(sites.length)),
  "repeat a vertex": ({ vertices }, pick) => vertices.push(vertices[pick(vertices.length)]),
  "drop a region": ({ regions }, pick) => regions.splice(pick(regions.length), 1),
  "change a region": ({ regions, sites }, pick) => (regions[pick(regions.length)][0] = pick(sites.length)),
  "drop all edges": (file) => Object.assign(file, { vertices: [], edges: [] }),
};

/** What a file says, whatever the order of its lists. */
function meaningOf(file) {
  const { vertices, edges } = file;
  const end = (vertex) => `${vertices[vertex]?.sites} ${vertices[vertex]?.at}`;
  const halves = edges.flatMap(({ from, to, left, right }) => [
    `${end(from)} ${end(to)} ${left} ${right}`,
    `${end(to)} ${end(from)} ${right} ${left}`,
  ]);
  return String([vertices.map((_, i) => end(i)).sort(), halves.sort(), file.regions.map(String).sort()]);
}

test("every kind of damage fails, with the claim's own paths", () => {
  const random = randomSource(4);
  const pick = (count) => Math.floor(count * random());
  fc.assert(
    fc.property(smallPlaces, fc.boolean(), (places, farthest) => {
      const file = fileOf(places, 1 + pick(places.length), farthest);
      // With repeated places, an edge may be named by more than one pair of sites.
      if (file.vertices.length === 0 || file.duplicates) return;
      for (const [name, damage] of Object.entries(DAMAGE)) {
        const claim = structuredClone(file);
        damage(claim, pick);
        if (meaningOf(claim) === meaningOf(file)) continue;
        for (const form of [claim, withoutAt(claim)]) {
          const report = verify(form, { method: pick(2) ? "direct" : "separators" });
          assert.ok(!report.ok, name);
          for (const { at, message } of report.failures) {
            assert.ok(Math.abs(at[0]) <= 180 && Math.abs(at[1]) <= 90);
            assert.doesNotMatch(message, /undefined|NaN|\bline\b|\brays?\b/);
          }
        }
        if (name.endsWith("region")) assert.ok(!verify(onlyRegions(claim)).ok, name);
      }
    }),
    { seed: 5, numRuns: 250 },
  );
});

test("a failure names the claim's own edge and vertex, and its place, in either half", () => {
  for (const farthest of [false, true]) {
    const file = fileOf(PLACES.worldwide(12, randomSource(6)), 3, farthest);
    file.edges.forEach((edge, i) => {
      const claim = structuredClone(file);
      claim.edges.splice(i, 1);
      const { failures } = verify(claim);
      assert.deepEqual(
        failures.map(({ path }) => path).sort(),
        [edge.from, edge.to].map((vertex) => `$.vertices[${vertex}]`).sort(),
      );
      for (const { path, message, at, circles, sites } of failures) {
        const vertex = Number(path.replace(/\D/g, ""));
        assert.match(message, new RegExp(`vertex ${vertex},`));
        assert.ok(distance(at, file.vertices[vertex].at) < 1e-6);
        assert.ok(Math.abs(circles[0].radius - distance(at, file.sites[sites[0]])) < 1e-6);
      }
      claim.edges.splice(i, 0, {
        ...edge,
        left: [...file.sites.keys()].find((site) => !file.vertices[edge.from].sites.includes(site)),
      });
      const [first] = verify(claim).failures;
      assert.equal(first.path, `$.edges[${i}]`);
      assert.match(first.message, new RegExp(`^Edge ${i} `));
    });
  }
});

test("a diagram of another order, or of the other kind, or with a vertex moved, fails", () => {
  const file = { ...fileOf(PLACES.worldwide(15, randomSource(7)), 3), regions: undefined };
  for (const claim of [file, withoutAt(file)]) {
    assert.ok(kindsOf(verify({ ...claim, k: 4 })).includes("wrong-order"));
    assert.ok(!verify({ ...claim, farthest: true }).ok);
  }
  file.vertices[4].at[1] += 1e-5;
  assert.deepEqual(kindsOf(verify(file)), ["misplaced-vertex"]);
  assertPasses(file, { tolerance: 1e-4 });
});

test("a saved file of version 2 verifies", () => {
  const file = JSON.parse(readFileSync("test/fixtures/sphere-v2.json", "utf8"));
  assertPasses(file);
  assert.deepEqual(canonicalSphere(file), canonicalSphere(fileOf(file.sites, file.k)));
});

test("what cannot be judged on the sphere is refused", () => {
  const sites = PLACES.worldwide(6, randomSource(8));
  const file = fileOf(sites, 2);
  assert.throws(() => verify({ ...file, sphere: undefined }), /lacks "sphere": true/);
  assert.throws(() => verify({ ...file, version: 3 }), /needs a newer release/);
  assert.throws(() => verify(orderKVoronoi(sites, 2).toJSON(), { sphere: true }), /planar.*leave out --sphere/);
  assert.throws(() => verify({ ...file, window: [0, 0, 9, 9] }), /without --window/);
  assert.throws(() => verify({ ...file, weights: sites.map(() => 1) }), /cannot have weights/);
  const segments = [[sites[0], sites[1]]];
  assert.throws(() => verify(segments, { sites, sphere: true }), /diagram file, triangles, polygons or site sets/);
});
