import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { kLevel, orderKVoronoi, verify } from "../../../src/index";
import { restated, shuffle } from "../../support/damage";
import { bruteLineLevel, smallLines } from "../../support/line-levels";
import { brutePlaneLevel, foldKey, PYRAMID, smallPlanes } from "../../support/plane-levels";
import { FAMILIES, holds, randomSource, times } from "../../support/point-sets";
import { fraction, isNearest } from "../../support/rational";

function shapeOf({ vertices, edges }) {
  const name = (vertex) => vertices[vertex] && String(vertices[vertex].planes);
  return {
    vertices: vertices.map((_, i) => name(i)).sort(),
    edges: edges.map(({ from, to, left, right, fold }) => foldKey(name(from), name(to), left, right, fold)).sort(),
  };
}

/** By Euler's formula, with infinity as one more vertex. */
function faceCount({ vertices, edges }) {
  const parts = times(vertices.length + 1, (i) => i);
  const find = (vertex) => (parts[vertex] === vertex ? vertex : find(parts[vertex]));
  for (const { from, to } of edges) parts[find(from ?? vertices.length)] = find(to ?? vertices.length);
  return edges.length - vertices.length + parts.filter((part, i) => part === i).length;
}

test("levels of small degenerate planes equal brute force, by either algorithm", () => {
  holds(fc.tuple(smallPlanes, fc.nat()), 400, ([rows, number]) => {
    const k = number % rows.length;
    const { vertices, edges } = brutePlaneLevel(rows, k);
    for (const algorithm of number % 4 === 0 ? ["auto", "cuttings"] : ["auto"]) {
      const level = kLevel(rows, k, { algorithm });
      assert.deepEqual(shapeOf(level), { vertices: [...vertices.keys()].sort(), edges });
      assert.equal(level.faces.length, faceCount(level));
      for (const { at, planes } of level.vertices.filter((vertex) => vertex.at)) {
        const [x, y, w] = vertices.get(String(planes));
        const [[a, p], [b, q], [c, r]] = rows[planes[0]].map(fraction);
        assert.ok(
          isNearest(at[0], x, w) &&
            isNearest(at[1], y, w) &&
            isNearest(at[2], a * x * q * r + b * y * p * r + c * w * p * q, w * p * q * r),
        );
      }
    }
  });
});

test("a face can have a hole", () => {
  const { vertices, edges, faces } = kLevel(PYRAMID, 3);
  assert.deepEqual(
    [vertices.length, edges.length, faces.map(({ edges: around }) => around.length)],
    [4, 6, [3, 3, 3, 3]],
  );
});

test("the level file of lines has the pieces and the bends", () => {
  assert.deepEqual(
    kLevel(
      [
        [1, 0],
        [-1, 0],
        [0, 1],
        [0, 1],
      ],
      1,
    ),
    {
      format: "orderk-level",
      version: 1,
      k: 1,
      dimension: 2,
      rows: [
        [1, 0],
        [-1, 0],
        [0, 1],
        [0, 1],
      ],
      vertices: [
        { at: [-1, 1], planes: [1, 2, 3] },
        { at: [0, 0], planes: [0, 1] },
        { at: [1, 1], planes: [0, 2, 3] },
      ],
      pieces: [2, 1, 0, 2],
    },
  );
  holds(fc.tuple(smallLines, fc.nat(), fc.constantFrom("auto", "cuttings")), 200, ([rows, number, algorithm]) => {
    const { pieces, vertices } = kLevel(rows, number % rows.length, { algorithm });
    assert.deepEqual(
      { pieces, bends: vertices.map(({ planes }) => planes) },
      bruteLineLevel(rows, number % rows.length),
    );
  });
});

test("the ridges of level k − 1 of lifted sites are the order-k diagram, where the engine's cells must split", () => {
  const sites = FAMILIES.uniform(400, randomSource(1)).map((point) => point.map((value) => Math.round(1e6 * value)));
  const level = kLevel(
    sites.map(([x, y]) => [-2 * x, -2 * y, x * x + y * y]),
    6,
  );
  for (const [fold, order] of [
    ["ridge", 7],
    ["valley", 6],
  ]) {
    const ends = level.edges
      .filter((edge) => edge.fold === fold)
      .flatMap(({ from, to }) => [from, to])
      .filter((end) => end !== null);
    const expected = orderKVoronoi(sites, order)
      .toJSON()
      .vertices.map(({ sites: on, at }) => `${on} ${at}`);
    assert.deepEqual(
      [...new Set(ends)].map((end) => `${level.vertices[end].planes} ${level.vertices[end].at.slice(0, 2)}`).sort(),
      expected.sort(),
    );
  }
});

test("levels of more planes than a cell holds are verified, at any scale", () => {
  const random = randomSource(1);
  for (const [slope, height, draw] of [
    [1, 1, random],
    [1e-40, 1e30, random],
    [1, 1, () => Math.floor(7 * random())],
  ]) {
    const rows = times(150, () => [slope * draw(), slope * draw(), height * draw()]);
    for (const k of [3, 147]) assert.deepEqual(verify(kLevel(rows, k)).failures, []);
  }
});

const dropped = (list, random) => list.length > 0 && shuffle(list, random).slice(1);

test("a level file is accepted, and rejected once it is damaged", () => {
  let rejected = 0;
  holds(fc.tuple(fc.oneof(smallPlanes, smallLines), fc.nat()), 500, ([rows, number]) => {
    const random = randomSource(number);
    const file = kLevel(rows, number % rows.length);
    const { vertices, edges, faces, pieces } = file;
    assert.deepEqual(verify(file).failures, []);
    if (edges) {
      const mixed = restated(
        {
          edges: edges.map((edge) => ({ ...edge, left: [edge.left, edge.fold], right: [edge.right, edge.fold] })),
          vertices: vertices.map(({ planes }) => ({ sites: planes })),
        },
        random,
      );
      const claim = {
        ...file,
        faces: undefined,
        vertices: mixed.vertices.map(({ sites }) => ({ planes: sites })),
        edges: mixed.edges.map((edge) => ({ ...edge, left: edge.left[0], right: edge.right[0], fold: edge.left[1] })),
      };
      assert.deepEqual(verify(claim).failures, []);
    }
    const bends = (level) => JSON.stringify(level.edges ? shapeOf(level) : [level.pieces, level.vertices]);
    const next = kLevel(rows, (file.k + 1) % rows.length);
    const fewer = rows.length > file.k + 1 && kLevel(rows.slice(0, -1), file.k);
    const [edge] = edges ?? [];
    const changes = [
      bends(next) !== bends(file) && { k: next.k },
      fewer && bends(fewer) !== bends(file) && { ...fewer, rows },
      vertices[0]?.at && {
        vertices: vertices.with(0, { ...vertices[0], at: vertices[0].at.map((value) => value / 2 + 1.25) }),
      },
      vertices.length > 0 && { vertices: [...vertices, vertices[0]] },
      pieces && { pieces: pieces.slice(1) },
      pieces && vertices.length > 0 && { vertices: dropped(vertices, random) },
      faces && { faces: dropped(faces, random) },
      edge && { faces: undefined, edges: dropped(edges, random) },
      edge && { faces: undefined, edges: [], vertices: [] },
      edge && { edges: edges.with(0, { ...edge, fold: edge.fold === "ridge" ? "valley" : "ridge" }) },
    ];
    for (const change of changes.filter(Boolean)) {
      const { ok, failures } = verify({ ...file, ...change });
      assert.equal(ok, false, Object.keys(change).join());
      assert.ok(failures.every(({ at, message }) => at.every(Number.isFinite) && !/undefined|NaN/.test(message)));
      rejected++;
    }
  });
  assert.ok(rejected > 1500);
});

test("a level that leaves out the hole in a face is rejected", () => {
  const rows = [...PYRAMID, [1, 0, -100], [1, 0, -100], [1, 0, -100], [1, 0, -100]];
  const file = kLevel(rows, 7);
  const outer = file.edges.filter(({ from, to }) => from === null && to === null);
  assert.ok(outer.length > 0 && file.vertices.length === 4);
  assert.equal(verify({ ...file, vertices: [], edges: outer, faces: undefined }).failures[0].kind, "missing-vertex");
});

test("bad rows and levels are refused", () => {
  const cases = [
    [[], 0, /no rows/],
    [[[1]], 0, /must be \[a, b\] or \[a, b, c\], but row 0 has 1 value/],
    [
      [
        [1, 2],
        [1, 2, 3],
      ],
      0,
      /Row 1 must have 2 values/,
    ],
    [[[1, NaN]], 0, /row 0 must be a finite number, not NaN/],
    [
      [
        [1, 2],
        [3, 4],
      ],
      2,
      /from 0 to 1, one less than the number of rows, not 2/,
    ],
  ];
  for (const [rows, k, message] of cases) assert.throws(() => kLevel(rows, k), { name: "InputError", message });
  assert.throws(() => verify({ ...kLevel([[1, 2]], 0), pieces: [1] }), /\$\.pieces\[0\] must be/);
});
