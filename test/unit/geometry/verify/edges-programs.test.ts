// The edges, ridges and cells that d3-delaunay, SciPy and Qhull really give.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Delaunay } from "d3-delaunay";
import { verify } from "../../../../src/index";
import { found, judged, nudged, scatter, sidesOf, SITES, WINDOW } from "../../../support/edge-claims";
import { FAMILIES, grid, latticeCircle } from "../../../support/point-sets";
import { NEEDS_PYTHON, NEEDS_QHULL } from "../../../support/programs";
import {
  apart,
  areSameSegments,
  edgesByDefinition,
  endsOf,
  fromQhull,
  fromSciPy,
  graphOf,
  isBounded,
} from "../../../support/rounded-claims";

test("what d3-delaunay draws passes, with its box or without", () => {
  for (const sites of [scatter(1000, 5), grid(10)]) {
    const segments = [];
    let pen;
    const context = { moveTo: (...at) => (pen = at), lineTo: (...at) => segments.push([pen, (pen = at)]) };
    Delaunay.from(sites).voronoi(WINDOW).render(context);
    assert.deepEqual(found(segments, { sites }), []);
    assert.deepEqual(found([...segments, ...sidesOf(WINDOW)], { sites, window: WINDOW }), []);
  }
});

const turned = ([x, y]) => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y];
const REAL_INPUTS = [
  SITES,
  scatter(30, 6),
  [...SITES, SITES[4]],
  grid(5),
  grid(5).map(turned),
  [...latticeCircle(25), [1, 0]],
];

test("SciPy's Voronoi agrees with brute force and passes, and fails once damaged", NEEDS_PYTHON, () => {
  const inputs = [
    ...REAL_INPUTS.map((sites) => [sites, null, false]),
    [grid(5), "Qbb Qc Qz Qt", false],
    [SITES, null, true],
  ];
  fromSciPy(inputs).forEach((claim, i) => {
    const [sites, , farthest] = inputs[i];
    const { vertices, ridge_vertices: ridges, ridge_points: pairs } = claim;
    const bounded = ridges.filter((ends) => !ends.includes(-1)).map((ends) => ends.map((end) => vertices[end]));
    assert.ok(
      areSameSegments(bounded, edgesByDefinition({ sites, farthest }).filter(isBounded).map(endsOf)),
      `input ${i}`,
    );
    const failuresWith = (change) => verify({ ...claim, ...change }, { farthest }).failures;
    const summary = (change) => failuresWith(change).map(({ kind, path }) => [kind, path]);
    assert.deepEqual(summary({}), [], `input ${i}`);
    for (const number of vertices.keys()) {
      const change = { vertices: vertices.with(number, nudged(vertices[number])) };
      assert.deepEqual(summary(change), [["misplaced-vertex", `$.vertices[${number}]`]], `input ${i}`);
    }
    const ridge = ridges.findIndex(([a, b]) => a >= 0 && b >= 0 && apart(vertices[a], vertices[b]) > 0.1);
    const lost = failuresWith({ ridge_vertices: ridges.toSpliced(ridge, 1), ridge_points: pairs.toSpliced(ridge, 1) });
    assert.deepEqual(
      lost.map(({ kind, sites }) => [kind, new Set(sites)]),
      [["missing-edge", new Set(pairs[ridge])]],
    );
    const other = [...sites.keys()].find((site) => !pairs[ridge].includes(site));
    assert.deepEqual(summary({ ridge_points: pairs.with(ridge, [pairs[ridge][0], other]) }), [
      ["wrong-sites", `$.ridge_vertices[${ridge}]`],
    ]);
  });
});

test("SciPy may merge the vertices of sites that share a circle but for rounding", NEEDS_PYTHON, () => {
  const [claim] = fromSciPy([[FAMILIES["rounded circle"](40), null, false]]);
  assert.equal(claim.vertices.length, 1);
  assert.deepEqual(verify(claim).failures, []);
});

test("the cells of qvoronoi agree with brute force and pass, and fail once damaged", NEEDS_QHULL, () => {
  for (const [i, sites] of REAL_INPUTS.entries()) {
    const claim = fromQhull(sites);
    const { vertices, regions } = claim;
    const asSegments = (points) => points.map((point) => [point, nudged(point)]);
    assert.ok(areSameSegments(asSegments(vertices), asSegments(graphOf(edgesByDefinition({ sites })).vertices)));
    const summary = (change) =>
      judged({ ...claim, ...change }, { sites }).failures.map(({ kind, path }) => [kind, path]);
    assert.deepEqual(summary({}), [], `input ${i}`);
    assert.deepEqual(summary({ vertices: vertices.with(2, nudged(vertices[2])) }), [
      ["misplaced-vertex", "$.vertices[2]"],
    ]);

    const open = regions.findIndex((region) => region.includes(-1));
    const closed = regions.findIndex((region) => region.length > 0 && !region.includes(-1));
    const stranger = [...vertices.keys()].find((vertex) => !regions[open].includes(vertex));
    for (const [site, region] of [
      [closed, regions[closed].slice(1)],
      [closed, [...regions[closed], -1]],
      [open, regions[open].filter((vertex) => vertex >= 0)],
      [open, [...regions[open], stranger]],
    ])
      assert.deepEqual(summary({ regions: regions.with(site, region) }), [["wrong-cell", `$.regions[${site}]`]]);
    assert.deepEqual(summary({ regions: regions.with(closed, []) }), [["missing-region", "$"]]);
  }
});
