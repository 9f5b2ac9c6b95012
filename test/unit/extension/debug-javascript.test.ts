// The script for JavaScript, evaluated in this process. The API suite runs it under js-debug, inside VS Code.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Delaunay } from "d3-delaunay";
import Delaunator from "delaunator";
import { firstPoints, inThisProcess } from "../../support/debuggers";

const FIVE = firstPoints(5);
const PAIRS = "const pairs = [0, 1, 2, 3, 4].map((i) => [i / 7, i * i + 0.1]);";

test("collections give their elements in order, though locals hide the built-ins", async () => {
  const { gives } = inThisProcess(`${PAIRS}
    const set = new Set(pairs), map = new Map(pairs.map((pair, i) => [9 - i, pair]));
    const typed = Float64Array.from(pairs.flat()), singles = Float32Array.from(typed);
    class Point { #at; constructor(at) { this.#at = at; } get x() { return this.#at[0]; } get y() { return this.#at[1]; } }
    const getters = pairs.map((pair) => new Point(pair));
    const Array = 0, Object = 0, JSON = 0, Number = 0, String = 0, encodeURIComponent = 0;`);
  await gives("pairs set map typed getters map.values() set.keys() pairs.values()", FIVE);
  await gives(["pairs // with a comment"], FIVE);
  await gives("singles", FIVE.map(Math.fround));
});

test("numbers that JSON lacks, dates and quotation marks arrive", async () => {
  const value = `[NaN, -Infinity, 5n, undefined, new Date(0), "'<é>\\""]`;
  const expected = ["NaN", "-Infinity", 5, null, "1970-01-01T00:00:00.000Z", `'<é>"`];
  assert.deepEqual(await inThisProcess("").json(value), expected);
});

test("an iterator is refused, and not used up", async () => {
  const { refuses, json } = inThisProcess(`${PAIRS}
    const held = pairs.values(), generator = (function* () { yield* pairs; })(), source = { values: () => held };`);
  await refuses("held generator source.values() {points:generator}", /would use it up/);
  assert.deepEqual((await json("[...held, ...generator]")).flat(), [...FIVE, ...FIVE]);
});

test("points in a list lose their links to each other, and one node is not taken for the list", async () => {
  const { gives, refuses } = inThisProcess(`${PAIRS}
    const nodes = pairs.map(([x, y]) => ({ x, y, neighbours: [] }));
    for (const node of nodes) node.neighbours.push(...nodes);`);
  await gives("nodes", FIVE);
  await refuses("nodes[0]", /nodes\[0\]\.neighbours\[0\] links to more values/);
});

test("a Delaunator and a d3 Delaunay give their coordinates and triangles, and a record its own fields", async () => {
  globalThis.triangulations = [new Delaunator(Float64Array.from(FIVE)), new Delaunay(Float64Array.from(FIVE))];
  const { json } = inThisProcess("const mesh = { points: [[0, 0]], triangles: [[0, 1, 2]], halfedges: [-1] };");
  for (const [i, { triangles }] of globalThis.triangulations.entries())
    assert.deepEqual(await json(`triangulations[${i}]`), { coords: FIVE, triangles: [...triangles] });
  assert.deepEqual(await json("mesh"), { points: [[0, 0]], triangles: [[0, 1, 2]], halfedges: [-1] });
});
