import assert from "node:assert/strict";
import { test } from "node:test";
import { Delaunay } from "d3-delaunay";
import { orderKVoronoi, verify } from "../../../../src/index";
import { FAMILIES, grid, randomSource, times } from "../../../support/point-sets";
import { NEEDS_PYTHON } from "../../../support/programs";
import {
  apart,
  areSameSegments,
  clipped,
  edgesByDefinition,
  fromShapely,
  ownersAt,
} from "../../../support/rounded-claims";

const scatter = (n, seed) => FAMILIES.uniform(n, randomSource(seed)).map(([x, y]) => [10 * x, 10 * y]);
const SITES = scatter(30, 1);
const WINDOW = [0, 0, 10, 10];
const cellsIn = (box, sites = SITES) => [...Delaunay.from(sites).voronoi(box).cellPolygons()];
const judged = (claim, options = {}) => verify(claim, { sites: SITES, k: 1, ...options });
const kinds = (claim, options) => [...new Set(judged(claim, options).failures.map(({ kind }) => kind))];
const ringOf = ([x0, y0, x1, y1]) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
  [x0, y0],
];
const polygon = (...coordinates) => ({ type: "Polygon", coordinates });
const islands = (...coordinates) => ({ type: "MultiPolygon", coordinates });
const collection = (geometries) => ({ type: "GeometryCollection", geometries });

test("cells must fill a stated window, and stay within it", () => {
  assert.deepEqual(kinds(cellsIn(WINDOW), { window: WINDOW }), []);
  assert.deepEqual(kinds(cellsIn([0, 0, 10 + 5e-6, 10 - 5e-6]), { window: WINDOW }), []);
  for (const [right, kind] of [
    [7.5, "gap"],
    [9.999, "gap"],
    [10.001, "outside-outline"],
  ]) {
    const { failures } = judged(cellsIn([0, 0, right, 10]), { window: WINDOW });
    assert.deepEqual([...new Set(failures.map((failure) => failure.kind))], [kind]);
    for (const { at } of failures) assert.ok(at[0] >= Math.min(right, 10) && at[0] <= Math.max(right, 10));
  }
});

test("without an outline, the report says which was assumed, and whether it is a box around the sites", () => {
  const outlineOf = (claim, options) => {
    const { ok, outline } = judged(claim, options);
    return [ok, outline];
  };
  assert.deepEqual(outlineOf(cellsIn(WINDOW)), [true, { text: "the box [0, 0, 10, 10]", complete: true }]);
  assert.deepEqual(outlineOf(cellsIn([0, 0, 7.5, 10])), [true, { text: "the box [0, 0, 7.5, 10]", complete: false }]);
  assert.deepEqual(outlineOf(cellsIn(WINDOW), { window: WINDOW }), [true, undefined]);
  const triangle = [
    [-5, -5],
    [5, -5],
    [0, 5],
  ];
  assert.deepEqual(outlineOf([polygon(triangle)], { sites: [[0, 0]] }), [
    true,
    { text: "the convex hull of the polygons", complete: false },
  ]);
});

test("any one polygon that is missing from a window is the only failure, at any order", () => {
  const sites = SITES.slice(10, 20);
  for (const options of [{ k: 1 }, { k: 3 }, { k: 2, farthest: true }, { k: 2, weights: times(10, (i) => i) }]) {
    const diagram = orderKVoronoi(sites, options.k, options);
    const regions = times(diagram.regionCount, (region) => region).filter(
      (region) => diagram.polygonOf(region, WINDOW).length > 0,
    );
    const rings = regions.map((region) => diagram.polygonOf(region, WINDOW));
    const setting = { sites, ...options, window: WINDOW };
    assert.deepEqual(kinds(rings, setting), []);
    regions.forEach((region, drop) => {
      const { failures } = judged(rings.toSpliced(drop, 1), setting);
      assert.deepEqual(
        failures.map(({ kind, at }) => [kind, ownersAt(at, setting)]),
        [["gap", diagram.sitesOf(region)]],
      );
    });
  }
});

test("a moved corner is one failure at that corner, in all its polygons or in one", () => {
  const cells = cellsIn(WINDOW);
  const site = ownersAt([5, 5], { sites: SITES })[0];
  for (const corner of cells[site].slice(1)) {
    for (const share of [0.02, -0.02]) {
      const to = corner.map((value, axis) => value + share * (SITES[site][axis] - value));
      const bend = (ring) => ring.map((point) => (apart(point, corner) < 1e-9 ? to : point));
      for (const claim of [cells.map(bend), cells.with(site, bend(cells[site]))])
        assert.deepEqual(
          judged(claim, { window: WINDOW }).failures.map(({ at }) => at),
          [to],
        );
    }
  }
});

test("a hole must stay open, and an island must be covered, even inside one region", () => {
  const sites = [
    [2, 5],
    [8, 5],
  ];
  const [left, right, hole, island] = [
    [0, 0, 5, 10],
    [5, 0, 10, 10],
    [1, 1, 2, 2],
    [12, 0, 13, 1],
  ].map(ringOf);
  const boundary = islands([ringOf(WINDOW), hole], [island]);
  const summary = (...claim) =>
    judged(claim, { sites, boundary }).failures.map(({ kind, sites, at }) => [kind, sites, at.map(Math.floor)]);
  assert.deepEqual(summary(polygon(left, hole), polygon(right), polygon(island)), []);
  assert.deepEqual(summary(polygon(left), polygon(right), polygon(island)), [["outside-outline", [0], [1, 1]]]);
  assert.deepEqual(summary(polygon(left, hole), polygon(right)), [["gap", [1], [12, 0]]]);
  assert.deepEqual(summary(polygon(left, hole), polygon(right), polygon(island), polygon(island)), [
    ["overlap", [1], [12, 0]],
  ]);
});

test("a notch may cut a region in two, and leave a piece that does not hold its centre of mass", () => {
  const sites = [
    [5, 1],
    [5, 9],
  ];
  const boundary = polygon([
    [0, 0],
    [10, 0],
    [10, 10],
    [9, 10],
    [9, 1],
    [1, 1],
    [1, 10],
    [0, 10],
  ]);
  const lower = [
    [0, 0],
    [10, 0],
    [10, 5],
    [9, 5],
    [9, 1],
    [1, 1],
    [1, 5],
    [0, 5],
  ];
  const arms = [ringOf([0, 5, 1, 10]), ringOf([9, 5, 10, 10])];
  assert.deepEqual(kinds([lower, ...arms], { sites, boundary }), []);
  assert.deepEqual(kinds([lower, arms[0]], { sites, boundary }), ["gap"]);
  assert.deepEqual(kinds([ringOf([0, 0, 10, 5]), ...arms], { sites, boundary }), ["outside-outline"]);
  const edges = [
    [
      [0, 5],
      [1, 5],
    ],
    [
      [9, 5],
      [10, 5],
    ],
  ];
  assert.deepEqual(kinds(edges, { sites, boundary }), []);
  assert.deepEqual(kinds(edges.slice(1), { sites, boundary }), ["missing-edge"]);
});

test(
  "Shapely's cells and edges pass within a box and within a ragged coast, and fail once damaged",
  NEEDS_PYTHON,
  () => {
    const random = randomSource(2);
    const coast = times(200, (i) => {
      const [angle, radius] = [(i * Math.PI) / 100, 3 + 2 * random()];
      return [5 + radius * Math.cos(angle), 5 + radius * Math.sin(angle)];
    });
    const [box, ragged] = [
      polygon(ringOf(WINDOW)),
      islands([coast, ringOf([4, 4, 5.5, 6.2])], [ringOf([10.5, 0, 12, 3])]),
    ];
    const inputs = [SITES, grid(5).map(([x, y]) => [2 * x + 1, 2 * y + 1])].flatMap((sites) => [
      [sites, box],
      [sites, ragged],
    ]);
    const outputs = fromShapely(inputs);
    outputs.forEach(({ cells, edges }, i) => {
      const [sites, boundary] = inputs[i];
      const segments = edges.map(({ coordinates }) => coordinates);
      if (boundary === box) assert.ok(areSameSegments(segments, clipped(edgesByDefinition({ sites }), WINDOW)));
      else
        assert.deepEqual(kinds(collection(outputs[i - 1].cells), { sites, boundary }).sort(), [
          "gap",
          "outside-outline",
        ]);
      for (const { coordinates } of cells) {
        const corners = coordinates.flat();
        const owns = (site) =>
          corners.every((at) => apart(at, site) < apart(at, sites[ownersAt(at, { sites })[0]]) + 1e-9);
        assert.ok(sites.some(owns));
      }
      for (const [parts, kind] of [
        [cells, "gap"],
        [edges, "missing-edge"],
      ]) {
        assert.deepEqual(kinds(collection(parts), { sites, boundary }), []);
        for (let drop = 0; drop < parts.length; drop += 9)
          assert.deepEqual(
            kinds(collection(parts.toSpliced(drop, 1)), { sites, boundary }),
            [kind],
            `input ${i}, part ${drop}`,
          );
      }
    });
  },
);
