import assert from "node:assert/strict";
import { test } from "node:test";
import { orderKVoronoi, verify } from "../../../../src/index";
import { grid, latticeCircle, times } from "../../../support/point-sets";

const triangle = orderKVoronoi([0, 0, 4, 0, 0, 4], 1).toJSON();

test("a site inside a circle is reported with the circle and the site", () => {
  for (const method of ["direct", "separators"]) {
    const [failure] = verify({ ...triangle, sites: [...triangle.sites, [3, 3]] }, { method }).failures;
    assert.deepEqual(failure, {
      kind: "wrong-order",
      message: "The circle through sites 0, 1 and 2 holds 1 site (3); at order 1 it must hold 0.",
      at: [2, 2],
      sites: [0, 1, 2, 3],
      offenders: [3],
      circles: [{ centre: [2, 2], radius: Math.hypot(2, 2) }],
      path: "$.vertices[0]",
    });
  }
});

test("each fault has its kind", () => {
  const circle = orderKVoronoi(latticeCircle(25), 3).toJSON();
  const line = orderKVoronoi(
    times(5, (i) => [i, 0]),
    2,
  ).toJSON();
  const [edge, ...others] = triangle.edges;
  const cases = {
    "unlisted-site": { ...triangle, sites: [...triangle.sites, [4, 4]] },
    "crossed-edge": { ...triangle, sites: [...triangle.sites, [9, 9]] },
    "misplaced-vertex": { ...triangle, vertices: [{ sites: [0, 1, 2], at: [2, 2.001] }] },
    "not-a-vertex": { ...triangle, vertices: [{ sites: [0, 1] }] },
    "not-an-edge": { ...triangle, edges: [{ ...edge, left: edge.right }, ...others] },
    "doubled-edge": { ...triangle, edges: [edge, edge, ...others] },
    "reflex-angle": { ...triangle, edges: [{ ...edge, from: null, to: 0 }, ...others] },
    "wrong-edge": { ...triangle, k: 2, regions: undefined },
    "missing-edge": { ...circle, edges: circle.edges.slice(1) },
    "missing-region": { ...line, regions: line.regions.slice(1) },
    "empty-region": { ...line, regions: [...line.regions, [0, 4]] },
    "doubled-region": { ...triangle, regions: [...triangle.regions, [0]] },
    "not-a-region": { ...triangle, regions: [...triangle.regions, [0, 1]] },
    overlap: {
      ...triangle,
      vertices: [...triangle.vertices, ...triangle.vertices],
      edges: [...triangle.edges, ...triangle.edges.map((one) => ({ ...one, from: 1 }))],
    },
  };
  for (const [kind, claim] of Object.entries(cases)) assert.equal(verify(claim).failures[0].kind, kind);
  assert.equal(verify(cases["misplaced-vertex"], { tolerance: 0.01 }).ok, true);
});

test("the direct verifier lists faults that are far apart", () => {
  const file = orderKVoronoi(grid(12), 1).toJSON();
  const { failures } = verify({ ...file, sites: [...file.sites, [1.5, 1.5], [9.5, 8.5]] }, { method: "direct" });
  assert.deepEqual([...new Set(failures.flatMap(({ offenders }) => offenders))].sort(), [144, 145]);
});

test("a malformed claim is an error that gives the path", () => {
  const cases = [
    [{ ...triangle, version: 3 }, /^\$\.version is 3, which needs a newer release/],
    [{ ...triangle, format: "other" }, /^\$\.format must be "orderk-diagram" or "orderk-level", not "other"/],
    [{ ...triangle, k: undefined }, /^\$\.k is missing/],
    [{ ...triangle, k: 4 }, /^\$\.k is not valid: k must be a whole number from 1 to 3/],
    [
      {
        ...triangle,
        sites: [
          [0, 0],
          [1, null],
        ],
      },
      /^\$\.sites\[1\] must be a pair/,
    ],
    [{ ...triangle, edges: undefined }, /^\$\.edges is missing/],
    [
      { ...triangle, edges: [{ from: 1, to: null, left: 0, right: 1 }] },
      /^\$\.edges\[0\]\.from must be null or a vertex's number, from 0 to 0, not 1/,
    ],
    [{ ...triangle, edges: [{ from: 0, to: null, left: 0 }] }, /^\$\.edges\[0\]\.right is missing/],
    [
      { ...triangle, vertices: [{ sites: [0, 1, 3] }] },
      /^\$\.vertices\[0\]\.sites\[2\] must be a site's number, from 0 to 2, not 3/,
    ],
    [{ ...triangle, regions: [[0], [0.5]] }, /^\$\.regions\[1\]\[0\] must be/],
    [[[0], [1]], /does not hold its sites/],
    [7, /^\$ must be a diagram file/],
  ];
  for (const [claim, message] of cases) assert.throws(() => verify(claim), { name: "InputError", message });
  assert.throws(() => verify(triangle, { k: 2 }), /\$\.k is 1, but 2 was asked for/);
  assert.throws(() => verify(triangle, { method: "guess" }), /no method "guess"/);
});
