// Tiles and partial walks, against one whole walk, which the other tests hold to brute force.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { buildAround, buildSubdivision } from "../../../src/geometry/engine/build";
import { BufferPool } from "../../../src/geometry/engine/buffer-pool";
import { walkTile } from "../../../src/geometry/engine/tiles";
import { Duplicates } from "../../../src/geometry/exact/duplicates";
import { Planes } from "../../../src/geometry/exact/planes";
import { MeshDiagram } from "../../../src/geometry/diagram/diagram";
import { Mesh } from "../../../src/geometry/diagram/mesh";
import { kLevel, orderKVoronoi } from "../../../src/index";
import { bruteForce, canonical } from "../../support/brute-force";
import { FAMILIES, holds, randomSource, smallInputs } from "../../support/point-sets";
import { distanceFunctions } from "../../support/rational";

const maxVertices = 1e7;

function problemOf({ points, weights }, k, farthest = false) {
  const planes = new Planes(Float64Array.from(points.flat()), weights && Float64Array.from(weights), farthest);
  return [planes, new Duplicates(planes), k];
}

const build = (problem, options) => buildSubdivision(...problem, { maxVertices, ...options });
const fileOf = (problem, options) => new MeshDiagram(new Mesh(...problem, build(problem, options))).toJSON();

test("small degenerate inputs, walked in tiles, equal brute force", () => {
  holds(fc.tuple(smallInputs, fc.constantFrom(1, 2, 8), fc.boolean()), 150, ([input, tiles, farthest]) => {
    const expected = bruteForce(distanceFunctions(input.points, { weights: input.weights, farthest }));
    for (let k = 1; k <= input.points.length; k++)
      assert.deepEqual(canonical(fileOf(problemOf(input, k, farthest), { tiles })), expected[k]);
  });
});

test("tiles do not change the diagram of any family", () => {
  for (const [name, make] of Object.entries(FAMILIES)) {
    const problem = problemOf({ points: make(/600|outlier/.test(name) ? 10 : 70, randomSource(2)) }, 4);
    assert.deepEqual(canonical(fileOf(problem, { tiles: 8 })), canonical(fileOf(problem, { tiles: 0 })), name);
  }
});

test("the arrays are the same whether a pool is quick, late, out of order or dead", () => {
  const problem = problemOf({ points: FAMILIES["lattice with repeats"](600, randomSource(3)) }, 9);
  const alone = build(problem, { tiles: 16 });
  for (const [share, delay] of [
    [1, 0],
    [0.5, 0],
    [0.5, 6],
    [0.5, Infinity],
  ]) {
    const random = randomSource(4);
    let [claimed, closed] = [0, false];
    const startWorkers = (whole, tiles) => {
      const buffers = new BufferPool();
      const putBack = (buffer) => buffers.putBack(buffer);
      let posted = [];
      return {
        claim() {
          for (; claimed < tiles.length && random() < share; claimed++) {
            const post = (piece) =>
              posted.push({ wait: delay * random(), message: { tile: claimed, piece: buffers.keep(piece), putBack } });
            walkTile(whole, tiles[claimed], () => true, post);
          }
          return claimed++;
        },
        collect() {
          const due = posted.filter((entry) => entry.wait-- <= 0);
          posted = posted.filter((entry) => !due.includes(entry));
          return due.map(({ message }) => message);
        },
        close: () => (closed = true),
      };
    };
    assert.deepEqual(build(problem, { tiles: 16, startWorkers }), alone);
    assert.ok(closed);
  }
});

test("a walk around a small box makes few vertices beyond it", () => {
  const problem = problemOf({ points: FAMILIES.uniform(20_000, randomSource(5)) }, 30);
  const { spoke } = buildAround(...problem, [0.48, 0.48, 0.52, 0.52], { maxVertices });
  // The whole has (4k − 2)n vertices, near enough.
  const inside = 118 * 20_000 * 0.04 ** 2;
  assert.ok(spoke.length > 0.7 * inside && spoke.length < 2 * inside, `${spoke.length} vertices`);
});

test("a window inside a region of many sides is within any limit", () => {
  const points = [[0, 0], ...FAMILIES["rounded circle"](2000)];
  const diagram = orderKVoronoi(points, 1, { window: [-0.01, -0.01, 0.01, 0.01], maxVertices: 0 });
  assert.deepEqual([diagram.vertexCount, diagram.sitesOf(diagram.locate(0, 0))], [0, [0]]);
});

test("coordinates and weights whose differences overflow equal brute force", () => {
  const M = 1.7e308;
  // prettier-ignore
  const input = { points: [[M, 0], [-M, 1], [M, M]], weights: [M, -M, M] };
  const expected = bruteForce(distanceFunctions(input.points, input));
  for (const k of [1, 2]) assert.deepEqual(canonical(fileOf(problemOf(input, k))), expected[k]);
  // prettier-ignore
  assert.equal(kLevel([[M, 0, M], [-M, 1, -M], [-M, M, -M]], 0).vertices.length, 1);
});

test("a refused diagram hands its memory on", (context) => {
  const points = FAMILIES.uniform(500, randomSource(6));
  orderKVoronoi(points, 1);
  const made = context.mock.method(WebAssembly, "Memory");
  for (let round = 0; round < 3; round++)
    assert.throws(() => orderKVoronoi(points, 40, { window: [0, 0, 1, 1], maxVertices: 9 }), /more vertices/);
  assert.equal(made.mock.callCount(), 0);
});
