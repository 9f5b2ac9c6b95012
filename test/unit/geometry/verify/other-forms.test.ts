import assert from "node:assert/strict";
import { test } from "node:test";
import turfVoronoi from "@turf/voronoi";
import { Delaunay } from "d3-delaunay";
import fc from "fast-check";
import { orderKVoronoi, verify } from "../../../../src/index";
import { bruteForce } from "../../../support/brute-force";
import { shuffle } from "../../../support/damage";
import { FAMILIES, grid, holds, randomSource, smallInputs, times } from "../../../support/point-sets";
import { distanceFunctions } from "../../../support/rational";

const kinds = ({ failures }) => [...new Set(failures.map(({ kind }) => kind))].sort();

test("site sets from brute force pass; with one dropped or added, that one is named", () => {
  holds(fc.tuple(smallInputs, fc.nat(), fc.boolean()), 500, ([{ points, weights }, number, farthest]) => {
    const random = randomSource(number);
    const k = 1 + (number % points.length);
    const texts = bruteForce(distanceFunctions(points, { weights, farthest }))[k].regions;
    const sets = shuffle(texts, random).map((text) => text.split(",").map(Number));
    const options = { sites: points, k, weights, farthest };
    assert.deepEqual(verify(sets, options).failures, []);

    const found = (claim) => verify(claim, options).failures.map(({ kind, sites }) => [kind, sites]);
    assert.deepEqual(found(sets.slice(1)), [["missing-region", sets[0]]]);
    const extra = shuffle([...points.keys()], random)
      .slice(0, k)
      .sort();
    assert.deepEqual(found([...sets, extra]), [
      [texts.includes(String(extra)) ? "doubled-region" : "empty-region", extra],
    ]);
  });
});

test("the place of a missing set has that set as its nearest sites", () => {
  const random = randomSource(1);
  const sites = FAMILIES.uniform(40, random);
  const diagram = orderKVoronoi(sites, 3);
  const { regions } = diagram.toJSON();
  for (let drop = 0; drop < regions.length; drop += 5) {
    const [{ at }] = verify(regions.toSpliced(drop, 1), { sites }).failures;
    const distances = sites.map(([x, y]) => Math.hypot(x - at[0], y - at[1]));
    const third = distances.toSorted((a, b) => a - b)[2];
    assert.ok(
      regions[drop].every((site) => distances[site] <= third * (1 + 1e-9)),
      `region ${drop}`,
    );
  }
});

test("the sets of larger degenerate inputs pass, and fail at another order", () => {
  for (const name of ["grid", "lattice with repeats", "exact circle and others", "near-duplicates"]) {
    const file = {
      ...orderKVoronoi(FAMILIES[name](100, randomSource(1)), 4).toJSON(),
      vertices: undefined,
      edges: undefined,
    };
    assert.deepEqual(verify(file).failures, [], name);
    assert.deepEqual(kinds(verify({ ...file, k: 5 })), ["not-a-region"]);
  }
});

const random = randomSource(7);
const SITES = times(80, () => [10 * random(), 10 * random()]);
const WINDOW = [-1, -1, 11, 11];
const feature = (ring, properties = {}) => ({
  type: "Feature",
  properties,
  geometry: { type: "Polygon", coordinates: [ring] },
});
const collection = (features) => ({ type: "FeatureCollection", features });
const fromD3 = (sites, window = WINDOW) => [...Delaunay.from(sites).voronoi(window).cellPolygons()];
const fromTurf = (sites) =>
  turfVoronoi(
    collection(
      sites.map((coordinates) => ({ type: "Feature", properties: {}, geometry: { type: "Point", coordinates } })),
    ),
    { bbox: WINDOW },
  );
const PROGRAMS = {
  "d3-delaunay": fromD3,
  "@turf/voronoi": (sites) => fromTurf(sites).features.map(({ geometry }) => geometry.coordinates[0]),
};
const judged = (rings, options = {}) =>
  verify(collection(rings.map((ring) => feature(ring))), { sites: SITES, k: 1, ...options });
const nearestTo = ([x, y]) =>
  [...SITES.keys()].sort(
    (a, b) => Math.hypot(SITES[a][0] - x, SITES[a][1] - y) - Math.hypot(SITES[b][0] - x, SITES[b][1] - y),
  )[0];
const MIDDLE = nearestTo([5, 5]);

test("the output of d3-delaunay and Turf passes just as they give it", () => {
  for (const sites of [SITES, grid(8), [...SITES, SITES[3]]]) {
    assert.deepEqual(verify(fromD3(sites), { sites, k: 1 }).failures, []);
  }
  assert.deepEqual(verify(JSON.parse(JSON.stringify(fromTurf(SITES))), { sites: SITES, k: 1 }).failures, []);
});

for (const [name, cellsOf] of Object.entries(PROGRAMS)) {
  test(`${name}: damage is found in the right place`, () => {
    const cells = cellsOf(SITES);
    const gap = judged(cells.toSpliced(MIDDLE, 1));
    assert.deepEqual(
      gap.failures.map(({ kind, sites, at }) => [kind, sites, nearestTo(at)]),
      [["gap", [MIDDLE], MIDDLE]],
    );

    const doubled = judged([...cells, cells[MIDDLE]]);
    assert.deepEqual(
      doubled.failures.map(({ kind, at }) => [kind, nearestTo(at)]),
      [
        ["doubled-region", MIDDLE],
        ["overlap", MIDDLE],
      ],
    );

    // One corner moves in all the cells that share it, so the polygons still tile the window.
    const [x, y] = cells[MIDDLE][0];
    const moved = [x + 0.01, y + 0.003];
    const bent = judged(
      cells.map((ring) => ring.map((corner) => (Math.hypot(corner[0] - x, corner[1] - y) < 1e-9 ? moved : corner))),
    );
    assert.deepEqual(kinds(bent), ["wrong-owner"]);
    for (const { at } of bent.failures) assert.deepEqual(at, moved);

    const forgotten = judged(cellsOf(SITES.toSpliced(MIDDLE, 1)));
    assert.deepEqual(kinds(forgotten), ["wrong-owner"]);
    assert.ok(forgotten.failures.every(({ sites }) => sites.includes(MIDDLE)));

    const labels = cells.map((ring, site) => feature(ring, { sites: [site === 4 ? 9 : site === 9 ? 4 : site] }));
    assert.deepEqual(
      verify(collection(labels), { sites: SITES, k: 1 }).failures.map(({ path }) => path),
      ["$.features[4]", "$.features[9]"],
    );
  });
}

test("coarsely rounded corners fail at the default tolerance, and pass at one that suits them", () => {
  const rounded = fromD3(SITES).map((ring) => ring.map((corner) => corner.map((value) => Number(value.toFixed(3)))));
  assert.deepEqual([judged(rounded).tolerance, kinds(judged(rounded))], [1e-5, ["wrong-owner"]]);
  assert.deepEqual(judged(rounded, { tolerance: 1e-3 }).failures, []);
});

test("order-k polygons pass in any order and winding, labelled or not, in a window that is not a box", () => {
  const side = ([x, y]) => 14 - x - y;
  const cut = (ring) =>
    ring.flatMap((a, i) => {
      const b = ring[(i + 1) % ring.length];
      const crossing =
        side(a) * side(b) < 0
          ? [a.map((value, axis) => value + ((b[axis] - value) * side(a)) / (side(a) - side(b)))]
          : [];
      return side(a) >= 0 ? [a, ...crossing] : crossing;
    });
  for (const options of [{}, { farthest: true }, { weights: SITES.map(() => random()) }]) {
    const diagram = orderKVoronoi(SITES, 4, options);
    const parts = times(diagram.regionCount, (region) => [
      cut(diagram.polygonOf(region, WINDOW)),
      diagram.sitesOf(region),
    ]).filter(([ring]) => ring.length > 0);
    const claim = collection(
      shuffle(parts, random).map(([ring, sites]) =>
        feature(random() < 0.5 ? ring : ring.toReversed(), random() < 0.5 ? { sites } : {}),
      ),
    );
    assert.deepEqual(verify(claim, { sites: SITES, k: 4, ...options }).failures, []);
    assert.equal(verify(claim, { sites: SITES, k: 3, ...options }).ok, false);
  }
});

test("a hole in a polygon, and a notch that meets no corner of its neighbour, are gaps", () => {
  const sites = [
    [0, 0],
    [2, 0],
  ];
  const left = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ];
  const right = [
    [1, -1],
    [3, -1],
    [3, 1],
    [1, 1],
  ];
  const gapIn = (...rings) =>
    verify([feature(right), { type: "Polygon", coordinates: rings }], { sites, k: 1 }).failures.map(
      ({ kind, sites }) => [kind, sites],
    );
  assert.deepEqual(gapIn(left), []);
  assert.deepEqual(
    gapIn(left, [
      [0.2, 0.2],
      [0.3, 0.2],
      [0.2, 0.3],
    ]),
    [["gap", [0]]],
  );
  assert.deepEqual(gapIn(left.toSpliced(2, 0, [1, 0.7], [0.99, 0.75], [1, 0.8])), [["gap", [0]]]);
});

test("a polygon missing from a corner is a gap, whichever it is", () => {
  for (const sites of [
    [
      [1, 1],
      [3, 3],
      [8, 5],
      [4, 8],
    ],
    SITES.slice(0, 30),
  ]) {
    const cells = fromD3(sites);
    for (const drop of cells.keys()) {
      const { failures } = verify(cells.toSpliced(drop, 1), { sites, k: 1 });
      assert.deepEqual(
        failures.map(({ kind, sites: owners }) => [kind, owners]),
        [["gap", [drop]]],
      );
    }
  }
});

test("a window far larger than the sites does not loosen the tolerance among them", () => {
  const sites = SITES.map(([x, y]) => [13.4 + x / 2000, 52.5 + y / 2000]);
  const cells = fromD3(sites, [-180, -85, 180, 85]);
  assert.deepEqual(verify(cells, { sites, k: 1 }).failures, []);
  assert.deepEqual(kinds(verify(cells.toSpliced(MIDDLE, 1), { sites, k: 1 })), ["gap"]);
});

test("a region in two pieces is wrong; collapsed rings and other people's properties are passed over", () => {
  const sites = [
    [2, 5],
    [8, 5],
  ];
  const halves = [0, 5].map((x) => [
    [x, 0],
    [x + 5, 0],
    [x + 5, 10],
    [x, 10],
  ]);
  const speck = times(4, () => [1, 1]);
  assert.deepEqual(kinds(verify(halves, { sites, k: 2 })), ["doubled-region"]);
  assert.deepEqual(
    kinds(
      verify([{ type: "Polygon", coordinates: [halves[0], speck] }, feature(halves[1], { site: 100 }), speck], {
        sites,
        k: 1,
      }),
    ),
    [],
  );
  assert.deepEqual(
    kinds(
      verify(
        halves.map((ring) => feature(ring, { sites: "1" })),
        { sites, k: 1 },
      ),
    ),
    ["wrong-owner"],
  );
});
