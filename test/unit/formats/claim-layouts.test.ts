// One triangulation and one diagram, laid out as programs and their users write them. Each is verified, and is wrong
// once a piece is taken out.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Delaunay } from "d3-delaunay";
import { readPlain } from "../../../src/formats/read";
import { drawingOf } from "../../../src/geometry/shapes/drawing";
import { orderKVoronoi, verify } from "../../../src/index";
import { closed } from "../../support/boundaries";
import { FAMILIES, randomSource, times } from "../../support/point-sets";

const sites = FAMILIES.uniform(14, randomSource(5)).map((point) => point.map((value) => 100 * value));
const delaunay = Delaunay.from(sites);
const WINDOW = [-200, -200, 200, 200];

const triangles = times(delaunay.triangles.length / 3, (i) => [...delaunay.triangles.subarray(3 * i, 3 * i + 3)]);
const pairs = sites.flatMap((_, a) => [...delaunay.neighbors(a)].filter((b) => a < b).map((b) => [a, b]));
const cells = [...delaunay.voronoi(WINDOW).cellPolygons()];
const sides = cells.flatMap((ring) => ring.slice(1).map((to, i) => [ring[i], to]));
const ridges = sides.filter(([a, b], i) => !sides.slice(0, i).some((side) => String(side) === String([b, a])));

const json = JSON.stringify;
const lines = (items, write) => items.map(write).join("\n");
const at = (list) => list.map((site) => sites[site]);
const column = (rows, i) => rows.map((row) => row[i]);
const blocks = (shapes) => shapes.map((corners) => lines(corners, (corner) => corner.join(" "))).join("\n\n");
const read = (content, isClaim) =>
  readPlain({ name: "f", content }, { shapes: isClaim ? "certain" : "possible" }).value;

const OF_TRIANGLES = {
  "a pandas printout": (all) => `    0  1  2\n${lines(all, (row, i) => [i, ...row].join("  "))}`,
  "pandas' CSV": (all) => `,0,1,2\n${lines(all, (row, i) => [i, ...row].join())}`,
  "a table with its own index": (all) => `tri,a,b,c\n${lines(all, (row, i) => [i, ...row].join())}`,
  "named columns among others": (all) => `area,v1,v2,v3,kind\n${lines(all, (row) => `0.5,${row},7`)}`,
  "an R matrix": (all) =>
    `     [,1] [,2] [,3]\n${lines(all, (row, i) => `[${i + 1},] ${row.map((n) => n + 1).join(" ")}`)}`,
  "a log": (all) => lines(all, (row, i) => `triangle ${i}: ${row.join(" ")}`),
  "three long rows": (all) => json([0, 1, 2].map((i) => column(all, i))),
  "six numbers in each list": (all) => json(all.map((row) => at(row).flat())),
  "six columns": (all) => lines(all, (row) => at(row).join()),
  "blocks for gnuplot": (all) => blocks(all.map((row) => closed(at(row)))),
  "a TIN": (all) => `TIN Z (${all.map((row) => `((${closed(at(row)).map(([x, y]) => `${x} ${y} 0`)}))`)})`,
};
const OF_PAIRS = {
  "segments between sites": (all) => json(all.map(at)),
  "a field of edges": (all) => json({ points: sites, edges: all }),
  "vertices and edges": (all) => json({ vertices: sites, edges: all }),
};
const OF_CELLS = {
  "a dictionary": (all) => `{${all.map((ring) => `${ring.index}: ${json(ring)}`)}}`,
  "a row for each corner": (all) =>
    `cell,x,y\n${lines(all, (ring) => lines(ring.slice(1), (p) => `${ring.index},${p}`))}`,
  "closed rings by any column": (all) => `x,y,L2\n${lines(all, (ring) => lines(ring, (p) => `${p},${ring.index}`))}`,
  blocks,
  "a list of x and a list of y": (all) => json(all.map((ring) => ({ x: column(ring, 0), y: column(ring, 1) }))),
  "flat lists": (all) => json(all.map((ring) => ring.flat())),
};
const OF_RIDGES = {
  "four columns": (all) => lines(all, (ends) => ends.flat().join(" ")),
  "a log with arrows": (all) => lines(all, ([from, to]) => `edge (${from.join(", ")}) -> (${to.join(", ")})`),
  "blocks of two": blocks,
};

for (const [layouts, pieces, form, options] of [
  [OF_TRIANGLES, triangles, /^triangles/, {}],
  [OF_PAIRS, pairs, /^the edges of a triangulation/, {}],
  [OF_CELLS, cells, /^polygons/, { k: 1, window: WINDOW }],
  [OF_RIDGES, ridges, /^segments/, { window: WINDOW }],
])
  for (const [name, write] of Object.entries(layouts))
    test(`a claim as ${name} is judged`, () => {
      const judged = (all) => verify(read(write(all), true), { sites, ...options });
      const report = judged(pieces);
      assert.deepEqual(report.failures, []);
      assert.match(report.form, form);
      const inner = pieces.findLastIndex((piece) => !/200\b/.test(String(piece)));
      assert.equal(judged(pieces.toSpliced(inner, 1)).ok, false);
    });

test("six whole numbers are a triangle's corners only if those are sites", () => {
  const pixels = [
    [10, 20],
    [90, 20],
    [10, 70],
  ];
  assert.equal(verify([pixels.flat()], { sites: pixels }).form, "triangles, by their corners");
  assert.throws(() => verify([[10, 20, 90, 21, 10, 70]], { sites: pixels }), /must be a site's number/);
});

test("a record may hold its sites as a list of x and a list of y", () => {
  const record = { x: column(sites, 0), y: column(sites, 1), triangles };
  assert.equal(verify(record).ok, true);
  assert.equal(verify({ ...record, triangles: triangles.slice(1) }).ok, false);
  assert.equal(drawingOf(record).layers.at(-1).shapes.length, triangles.length);
});

test("cells that hold their own sites need no others, and must belong to those", () => {
  const judged = (siteOf) =>
    verify(read(json(cells.map((vertices, i) => ({ site: sites[siteOf(i)], vertices }))), true), { window: WINDOW });
  assert.deepEqual(judged((i) => i).failures, []);
  assert.equal(judged((i) => (i < 2 ? 1 - i : i)).failures[0].kind, "wrong-owner");
});

test("shapes are shown as shapes only where something says so", () => {
  const counts = (content) =>
    drawingOf(read(content)).layers.map(({ points, shapes }) => [points.length, shapes.length]);
  assert.deepEqual(counts(blocks(cells)), [[0, cells.length]]);
  assert.deepEqual(counts(OF_RIDGES["a log with arrows"](ridges)), [[0, ridges.length]]);
  assert.deepEqual(counts(OF_CELLS["flat lists"](cells)), [[0, cells.length]]);
  assert.deepEqual(counts(blocks([sites.slice(0, 5), sites.slice(5)])), [[14, 0]]);
  assert.deepEqual(counts(`cell_id,x,y\n${lines(sites, (site, i) => `${i < 7 ? "north" : "south"},${site}`)}`), [
    [14, 0],
  ]);
  assert.deepEqual(counts("(0.5, 1), (2, 3)\n(4, 5), (6, 1)"), [[4, 0]]);
});

test("--columns is about the sites, so it is not suggested for a claim", () => {
  assert.throws(
    () => read("u,v,w\n0.5,1,2\n3,4,5", true),
    /f, line 2: it is not clear what the columns are. Name those/,
  );
});

test("what else the text or the table says does not change a claim", () => {
  const judged = (content, options) => verify(read(content, true), { sites, ...options }).failures;
  for (const other of ["y, x = np.mgrid[0:4, 0:6]", "# cells (lat/lon)"])
    assert.deepEqual(judged(`cells = ${json(cells)}\n${other}`, { k: 1 }), [], other);
  assert.deepEqual(judged(`# input: id, x, y\ntris = ${json(triangles)}`), []);
  assert.deepEqual(judged(json({ x: [2, 2], y: [0, 4], cells }), { k: 1 }), []);
  const { regions } = orderKVoronoi(sites, 4).toJSON();
  assert.deepEqual(judged(`i,j,k,m\n${lines(regions, String)}`), []);
});
