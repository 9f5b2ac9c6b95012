import assert from "node:assert/strict";
import { test } from "node:test";
import { serviceAreas, verify } from "../../../../src/index";
import {
  BOUNDARIES,
  boxRing,
  flatArea,
  holds,
  multiPolygon,
  objections,
  partsOf,
  sidesOf,
  sum,
} from "../../../support/boundaries";
import { randomSource, times } from "../../../support/point-sets";
import { NEEDS_PYTHON } from "../../../support/programs";
import { distance, KM, PLACES } from "../../../support/sphere";

const SITES = {
  random: (random) => times(30, () => [12 * random() - 1, 12 * random() - 1]),
  "a grid": () => times(36, (i) => [2 * (i % 6), 2 * Math.floor(i / 6)]),
  "whole numbers, with repeats": (random) =>
    times(24, () => [Math.floor(5 * random()) * 2 + 1, Math.floor(4 * random()) * 3]),
  "one line": () => times(6, (i) => [2 * i, 2 * i]),
};

const flat = ([x, y], [u, v]) => Math.hypot(x - u, y - v);
const areaOf = (polygons, measure) =>
  sum(
    polygons.map(
      ([outline, ...holes]) => Math.abs(measure(outline)) - sum(holes.map((hole) => Math.abs(measure(hole)))),
    ),
  );
/** By Simpson's rule along each side. */
const areaOnEarth = (ring) =>
  sum(
    sidesOf(ring).flatMap(([a, b]) =>
      times(
        201,
        (i) =>
          ((((a[0] - b[0]) * Math.PI) / 180) *
            KM *
            KM *
            Math.sin(((a[1] + ((b[1] - a[1]) * i) / 200) * Math.PI) / 180) *
            (i % 200 === 0 ? 1 : 2 + 2 * (i % 2))) /
          600,
      ),
    ),
  );

/** Checks the three kinds of area against brute force, and returns them. */
function checkAll(sites, k, polygons, places, options = {}) {
  const { sphere, farthest } = options;
  const boundary = multiPolygon(polygons);
  const whole = areaOf(polygons, sphere ? areaOnEarth : flatArea);
  return ["set", "kth", "site"].map((by) => {
    const collection = serviceAreas(sites, k, { ...options, boundary, by });
    const { features } = collection;
    const total = sum(features.map(({ properties }) => properties.area));
    assert.ok(
      Math.abs(total / whole / (by === "site" ? k : 1) - 1) < (sphere ? 1e-6 : 1e-12),
      `${by}: ${total} of ${whole}`,
    );
    for (const at of places) {
      const away = sites.map((site) => (farthest ? -1 : 1) * (sphere ? distance : flat)(site, at));
      const first = [...sites.keys()].sort((a, b) => away[a] - away[b] || a - b).slice(0, k);
      const expected = by === "kth" ? first.slice(-1) : first.sort((a, b) => a - b);
      const written = [at[0] > 180 ? at[0] - 360 : at[0], at[1]];
      const found = features.filter((feature) => holds(partsOf(feature).flat(), written));
      assert.deepEqual(
        found.flatMap(({ properties }) => properties.sites ?? properties.site),
        polygons.some((rings) => holds(rings, at)) ? expected : [],
      );
    }
    if (by === "set") assert.deepEqual(verify(collection, { ...options, sites, boundary }).failures.slice(0, 1), []);
    return collection;
  });
}

for (const [name, makeBoundary] of Object.entries(BOUNDARIES)) {
  test(`in the plane, areas are valid, fill the boundary and have the right owners: ${name}`, NEEDS_PYTHON, () => {
    const random = randomSource(1);
    const collections = Object.values(SITES).flatMap((makeSites) =>
      [1, 2, 4].flatMap((k) =>
        checkAll(
          makeSites(random),
          k,
          makeBoundary(random),
          times(12, () => [10 * random(), 10 * random()]),
          { farthest: random() < 0.2 },
        ),
      ),
    );
    assert.equal(objections(collections), "");
  });

  test(`and on the sphere: ${name}`, NEEDS_PYTHON, () => {
    const random = randomSource(2);
    const maps = [([x, y]) => [x / 50, 51 + y / 50], ([x, y]) => [175 + x, y - 5], ([x, y]) => [4 * x, 88 + y / 5]];
    const collections = maps.flatMap((move, i) => {
      const makeSites = Object.values(SITES)[i];
      const sites = makeSites(random)
        .map(move)
        .map(([x, y]) => [x, Math.min(90, y)]);
      const polygons = makeBoundary(random).map((rings) => rings.map((ring) => ring.map(move)));
      return checkAll(
        sites,
        3 - i || 1,
        polygons,
        times(12, () => move([10 * random(), 10 * random()])),
        { sphere: true },
      );
    });
    assert.equal(objections(collections), "");
  });
}

test("a region that the boundary only touches, at a vertex that no double holds, is left out", () => {
  const sites = [
    [0, 0],
    [2, -1],
    [3, 3],
  ];
  // The vertex is (11/6, 7/6), on the line x + y = 3, which is also the edge between sites 0 and 2.
  const { features } = serviceAreas(sites, 1, {
    boundary: [
      [-7, 10],
      [10, -7],
      [10, 10],
    ],
  });
  assert.deepEqual(
    features.map(({ id }) => id),
    [1, 2],
  );
});

test("parts that overlap are one area, at any scale", () => {
  for (const scale of [1, 1e-140, 1e140]) {
    const scaled = (ring) => ring.map((corner) => corner.map((value) => scale * value));
    const boundary = multiPolygon([[scaled(boxRing(0, 0, 3, 3))], [scaled(boxRing(1, 1, 4, 4))]]);
    const { features } = serviceAreas(
      scaled([
        [0, 1],
        [3, 2],
        [1, 4],
      ]),
      1,
      { boundary },
    );
    assert.ok(Math.abs(sum(features.map(({ properties }) => properties.area)) / scale ** 2 - 14) < 1e-12);
  }
});

test("without a boundary, a site's area is its whole area, or none if that is unbounded", () => {
  const sites = times(49, (i) => [i % 7, Math.floor(i / 7)]);
  const areaAt = (site, by) => serviceAreas(sites, 2, { by }).features.find(({ id }) => id === site).properties.area;
  assert.deepEqual(
    [areaAt(24, "kth"), areaAt(24, "site"), areaAt(0, "kth"), areaAt(3, "site")],
    [1, 2, undefined, undefined],
  );
  const { features } = serviceAreas(PLACES.worldwide(8, randomSource(3)), 2, { sphere: true, by: "kth" });
  assert.ok(Math.abs(sum(features.map(({ properties }) => properties.area)) / (4 * Math.PI * KM * KM) - 1) < 1e-12);
});

test("a boundary that is wrong is refused, with the cause", () => {
  const refusal = (boundary, message, options = {}) =>
    assert.throws(
      () =>
        serviceAreas(
          [
            [-2, 52],
            [0, 55],
          ],
          1,
          { boundary, ...options },
        ),
      { name: "InputError", message },
    );
  refusal(
    [
      [0, 50],
      [4, 54],
      [4, 50],
      [0, 54],
    ],
    /crosses itself at \(2, 52\)/,
  );
  refusal(
    [
      [0, 50],
      [2, 52],
      [5, 55],
      [5, 49],
      [2, 52],
      [0, 54],
    ],
    /crosses itself/,
  );
  refusal({ type: "Polygon", coordinates: [boxRing(0, 50, 1, 51), boxRing(3, 50, 4, 51)] }, /hole outside its polygon/);
  refusal(
    [
      [0, 50],
      [1, 51],
      [2, 52],
    ],
    /has no area/,
  );
  refusal(boxRing(50, -5, 58, 2), /far from every site.*look swapped/);
  refusal(boxRing(5e5, 5e6, 6e5, 5.1e6), /far from every site.*same coordinates/);
  refusal(boxRing(5e5, 5e6, 6e5, 5.1e6), /must be in degrees/, { sphere: true });
  refusal({ type: "Point", coordinates: [0, 0] }, /must be one or more polygons/);
});
