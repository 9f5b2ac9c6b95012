import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { orderKVoronoi, verify } from "../../../../src/index";
import { shuffle } from "../../../support/damage";
import { found, judged, nudged, scatter, sidesOf, SITES, WINDOW } from "../../../support/edge-claims";
import { FAMILIES, grid, holds, randomSource, times } from "../../../support/point-sets";
import {
  apart,
  areSameSegments,
  clipped,
  cutOff,
  edgesByDefinition,
  endsOf,
  graphOf,
  isBounded,
  pointOn,
} from "../../../support/rounded-claims";

const moved = (segments, point, to = nudged(point)) =>
  segments.map((ends) => ends.map((end) => (apart(end, point) < 1e-7 ? to : end)));

const EDGES = edgesByDefinition({ sites: SITES });
const SETTINGS = [
  { sites: SITES, k: 1 },
  { sites: scatter(12, 2), k: 3 },
  { sites: scatter(12, 3), k: 2, farthest: true },
  { sites: scatter(12, 4), k: 2, weights: times(12, (i) => i) },
  { sites: grid(4).map(([x, y]) => [3 * x, 3 * y]), k: 2 },
];

test("edges by the definition pass in every form, on small lattices with ties, repeats and weights", () => {
  const small = fc.integer({ min: -3, max: 3 });
  const inputs = fc.record({
    rows: fc.array(fc.tuple(small, small, small), { minLength: 2, maxLength: 9, size: "max" }),
    order: fc.nat(),
    weighted: fc.boolean(),
    farthest: fc.boolean(),
    collinear: fc.constantFrom(false, false, false, true),
  });
  holds(inputs, 150, ({ rows, order, weighted, farthest, collinear }) => {
    const sites = rows.map(([x, y]) => [x, collinear ? 2 * x : y]);
    const weights = weighted ? rows.map((row) => row[2]) : undefined;
    const setting = { sites, k: 1 + (order % (sites.length - 1)), weights, farthest };
    const edges = edgesByDefinition(setting);
    const window = [-2.3, -1.9, 3.1, 2.2];
    const inside = clipped(edges, window);
    assert.deepEqual(found(graphOf(edges), setting), []);
    assert.deepEqual(
      found(
        edges.map((edge) => cutOff(edge, 1.5)),
        setting,
      ),
      [],
    );
    assert.deepEqual(found(inside, { ...setting, window }), []);
    assert.deepEqual(found([...inside, ...sidesOf(window)], setting), []);
    if (inside.length > 0) assert.deepEqual(found(inside.slice(1), { ...setting, window }), ["missing-edge"]);
  });
});

test("without an outline, the report says how the claim was read", () => {
  const outlineOf = (claim) => {
    const { failures, outline } = judged(claim, { sites: SITES });
    assert.deepEqual(failures, []);
    return [outline.text.replace(/-?[\d.]+(e-\d+)?/g, (number) => Math.round(number)), outline.complete];
  };
  const random = randomSource(1);
  assert.deepEqual(outlineOf(graphOf(EDGES)), ["the whole plane", true]);
  assert.deepEqual(outlineOf(graphOf(EDGES.filter(isBounded))), ["the whole plane, without the rays", true]);
  assert.deepEqual(outlineOf(EDGES.map((edge) => cutOff(edge, random()))), [
    "the whole plane, with the rays cut off",
    true,
  ]);
  assert.deepEqual(outlineOf(clipped(EDGES, WINDOW)), ["the box [-1, -1, 11, 11]", true]);
  assert.deepEqual(outlineOf(clipped(EDGES, [2, 2, 7, 8])), ["the box [2, 2, 7, 8]", false]);
  assert.equal(judged(clipped(EDGES, WINDOW), { sites: SITES, window: WINDOW }).outline, undefined);
});

test("any one segment that is left out is the only failure, whichever way the claim ends", () => {
  for (const setting of SETTINGS) {
    const edges = edgesByDefinition(setting);
    const inside = clipped(edges, WINDOW);
    const claims = [
      [inside, { window: WINDOW }],
      [inside, {}],
      [edges.filter(isBounded).map(endsOf), {}],
      [edges.map((edge) => cutOff(edge, 2)), {}],
    ];
    for (const [form, [segments, options]] of claims.entries()) {
      for (let drop = form % 3; drop < segments.length; drop += setting.k === 1 ? 1 : 3) {
        const { failures } = judged(segments.toSpliced(drop, 1), { ...setting, ...options });
        const name = `k = ${setting.k}, form ${form}, segment ${drop}`;
        assert.deepEqual(
          failures.map(({ kind, sites }) => [kind, sites.length]),
          [["missing-edge", 2]],
          name,
        );
        const [shown, lost] = [failures[0].segments[0], segments[drop]];
        if (form % 2 === 0) assert.ok(areSameSegments([shown], [lost]), name);
        else
          assert.ok(
            shown.some((end) => lost.some((other) => apart(end, other) < 1e-3)),
            name,
          );
      }
    }
  }
});

test("any one vertex that is moved is the only failure", () => {
  for (const setting of SETTINGS) {
    const edges = edgesByDefinition(setting);
    const graph = graphOf(edges);
    const inside = clipped(edges, WINDOW);
    graph.vertices.forEach((vertex, number) => {
      if (setting.k > 1 && number % 3 > 0) return;
      const to = number % 2 === 0 ? nudged(vertex) : [vertex[0] - 1.3, vertex[1] + 0.9];
      const summary = (claim) => judged(claim, setting).failures.map(({ kind, at }) => [kind, at]);
      const claim = { ...graph, vertices: graph.vertices.with(number, to) };
      assert.deepEqual(summary(claim), [["misplaced-vertex", to]]);
      assert.equal(judged(claim, setting).failures[0].path, `$.vertices[${number}]`);
      if (vertex.every((value) => value > -1 && value < 11))
        assert.deepEqual(summary(moved(inside, vertex, to)), [["misplaced-vertex", to]]);
    });
  }
});

test("both ends of an edge may be misplaced, or one end of one segment", () => {
  const segments = clipped(EDGES, WINDOW);
  const number = segments.findIndex((ends) => ends.flat().every((value) => value > 2 && value < 8));
  const [from, to] = segments[number];
  assert.deepEqual(found(moved(moved(segments, from), to), { sites: SITES }), ["misplaced-vertex", "misplaced-vertex"]);
  const { failures } = judged(segments.with(number, [from, nudged(to)]), { sites: SITES });
  assert.deepEqual(
    failures.map(({ kind, at, path, sites }) => [kind, at, path, sites.length]),
    [["misplaced-vertex", nudged(to), `$[${number}]`, 3]],
  );
});

test("an edge that should not be there is named, inside the box or outside it", () => {
  const segments = [...clipped(EDGES, WINDOW), ...sidesOf(WINDOW)];
  for (const extra of [
    [SITES[0], SITES[1]],
    [
      [12, 3],
      [14, 4],
    ],
    [segments[0][0], segments[9][1]],
  ]) {
    const { failures } = judged([...segments, extra], { sites: SITES });
    assert.deepEqual(
      failures.map(({ kind, path }) => [kind, path]),
      [["not-an-edge", `$[${segments.length}]`]],
    );
    assert.ok(areSameSegments(failures[0].segments, [extra]));
  }
});

test("edges may come in pieces, in any order, but the pieces may leave no gap", () => {
  const pieces = (gap) =>
    EDGES.filter(isBounded).flatMap((edge, i) => {
      const middle = (edge.start + edge.end) / 2;
      return [
        [pointOn(edge, middle), pointOn(edge, edge.start)],
        [pointOn(edge, middle + (i === 5 ? gap : 0)), pointOn(edge, edge.end)],
      ];
    });
  assert.deepEqual(found(shuffle(pieces(0), randomSource(1)), { sites: SITES }), []);
  assert.deepEqual(found(pieces(1e-3), { sites: SITES }), ["missing-edge"]);
  const twice = judged([...pieces(0), pieces(0)[0]], { sites: SITES });
  assert.deepEqual([twice.ok, twice.notes], [true, ["1 edge repeats an earlier one."]]);
});

test("marked rays must be just the true ones, and a window needs its rays drawn to the rim", () => {
  const graph = graphOf(EDGES);
  const ray = graph.edges.findIndex((ends) => ends.includes(-1));
  const inner = graph.vertices.findIndex((_, v) => !graph.edges.some((ends) => ends.includes(v) && ends.includes(-1)));
  assert.deepEqual(found({ ...graph, edges: graph.edges.toSpliced(ray, 1) }, { sites: SITES }), ["missing-edge"]);
  assert.deepEqual(found({ ...graph, edges: [...graph.edges, [inner, -1]] }, { sites: SITES }), ["not-an-edge"]);
  assert.deepEqual(found({ ...graph, vertices: [...graph.vertices, SITES[0]] }, { sites: SITES }), ["not-a-vertex"]);
  assert.deepEqual(found(graph, { sites: SITES, window: WINDOW }), []);
  const short = found(clipped(EDGES, [-1, -1, 10.5, 11]), { sites: SITES, window: WINDOW });
  assert.deepEqual(new Set(short), new Set(["missing-edge"]));
});

test("open cells given as line strings may leave out their rays", () => {
  const lines = [...SITES.keys()].map((site) => {
    const own = EDGES.filter((edge) => edge.sites.includes(site) && (isBounded(edge) || site % 3 === 0));
    const segments = own.map((edge) => cutOff(edge, 1 + site));
    if (!EDGES.every((edge) => !edge.sites.includes(site) || isBounded(edge)))
      return { type: "MultiLineString", coordinates: segments };
    const angle = ([x, y]) => Math.atan2(y - SITES[site][1], x - SITES[site][0]);
    return { type: "Polygon", coordinates: [graphOf(own).vertices.sort((a, b) => angle(a) - angle(b))] };
  });
  const report = verify({ type: "GeometryCollection", geometries: lines }, { sites: SITES, k: 1 });
  assert.deepEqual([report.method, report.failures, report.notes], ["edges", [], []]);
});

test("rounded ends pass at a tolerance that suits them, at any scale", () => {
  const bounded = EDGES.filter(isBounded).map(endsOf);
  const mapped = (change) => bounded.map((ends) => ends.map((end) => end.map(change)));
  const coarse = mapped((value) => Number(value.toFixed(3)));
  assert.deepEqual(
    found(
      mapped((value) => Number(value.toPrecision(7))),
      { sites: SITES },
    ),
    [],
  );
  assert.deepEqual(new Set(found(coarse, { sites: SITES })), new Set(["misplaced-vertex"]));
  assert.deepEqual(found(coarse, { sites: SITES, tolerance: 1e-3 }), []);
  for (const change of [(x) => x * 1e-200, (x) => x * 1e200, (x) => x + 5e6]) {
    const sites = SITES.map((site) => site.map(change));
    assert.deepEqual(found(mapped(change), { sites }), []);
    assert.deepEqual(found(mapped(change).slice(1), { sites }), ["missing-edge"]);
  }
});

test("the library's diagrams of nearly degenerate sites pass, and fail at another order", () => {
  const names = ["grid of tenths", "lattice with repeats", "rounded circle", "exact circle and others", "rounded line"];
  for (const name of [...names, "line and one more", "parabola", "UTM-like offsets", "near-duplicates"]) {
    const sites = FAMILIES[name](30, randomSource(1));
    for (const options of [{ k: 1 }, { k: 4 }, { k: 2, farthest: true }]) {
      const file = orderKVoronoi(sites, options.k, options).toJSON();
      const claim = {
        vertices: file.vertices.map(({ at }) => at),
        edges: file.edges.map(({ from, to }) => [from ?? -1, to ?? -1]),
      };
      assert.deepEqual(found(claim, { sites, ...options }), [], `${name}, k = ${options.k}`);
      if (options.k === 4 && !/circle|rounded/.test(name)) assert.equal(judged(claim, { sites, k: 7 }).ok, false, name);
    }
  }
});

test("a line with far ends is judged closely where it passes the sites", () => {
  const sites = times(4, (i) => [i, 0]);
  const lines = (...places) =>
    places.map((x) => [
      [x, -1e6],
      [x, 1e6],
    ]);
  assert.deepEqual(found(lines(0.5, 1.5, 2.5), { sites }), []);
  assert.deepEqual(found(lines(0.5, 2.5), { sites }), ["missing-edge"]);
  assert.deepEqual(found(lines(0.5, 1.501, 2.5), { sites }), ["not-an-edge", "missing-edge"]);
});

test("sites that are collinear but for rounding may have their vertex far away, or none", () => {
  const sites = [
    [0, 0],
    [1, 1e-10],
    [2, 0],
  ];
  assert.deepEqual(found({ vertices: [[1, -5e9]], edges: times(3, () => [0, -1]) }, { sites }), []);
  assert.deepEqual(
    found(
      [0.5, 1.5].map((x) => [
        [x, -3],
        [x, 3],
      ]),
      { sites },
    ),
    [],
  );
});
