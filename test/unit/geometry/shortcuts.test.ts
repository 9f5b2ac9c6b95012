// The ways in which the engine avoids its general walk, each against brute force or against that walk.
import assert from "node:assert/strict";
import { test } from "node:test";
import { MeshDiagram } from "../../../src/geometry/diagram/diagram";
import { Mesh } from "../../../src/geometry/diagram/mesh";
import { areCollinear } from "../../../src/geometry/diagram/tied-vertices";
import { buildSubdivision } from "../../../src/geometry/engine/build";
import { buildByDelaunay } from "../../../src/geometry/engine/delaunay";
import { Effort } from "../../../src/geometry/engine/effort";
import { instantiate } from "../../../src/geometry/engine/instance";
import { Duplicates } from "../../../src/geometry/exact/duplicates";
import { Planes } from "../../../src/geometry/exact/planes";
import { orderKVoronoi, verify } from "../../../src/index";
import { bruteForce, canonical } from "../../support/brute-force";
import { certify } from "../../support/certify";
import { FAMILIES, holds, randomSource, SLOW_FAMILIES, smallInputs, times } from "../../support/point-sets";
import { distanceFunctions } from "../../support/rational";

function problemOf({ points, weights }, k, farthest = false) {
  const planes = new Planes(Float64Array.from(points.flat()), weights && Float64Array.from(weights), farthest);
  return { planes, duplicates: new Duplicates(planes), k };
}

const fileOf = ({ planes, duplicates, k }, edges) => new MeshDiagram(new Mesh(planes, duplicates, k, edges)).toJSON();
const walked = ({ planes, duplicates, k }, options) =>
  buildSubdivision(planes, duplicates, k, { maxVertices: 1e7, tiles: 0, ...options });

test("triangulating small degenerate inputs equals brute force", () => {
  let tried = 0;
  holds(smallInputs, 600, ({ points }) => {
    const problem = problemOf({ points }, 1);
    if (!problem.planes.filtered || areCollinear(problem.planes, problem.duplicates.distinct)) return;
    tried++;
    assert.deepEqual(
      canonical(fileOf(problem, buildByDelaunay(problem))),
      bruteForce(distanceFunctions(points, {}))[1],
    );
  });
  assert.ok(tried > 150, `${tried} inputs`);
});

test("triangulating gives the diagram that a walk gives, for every family", () => {
  for (const [name, make] of Object.entries({ ...FAMILIES, ...SLOW_FAMILIES })) {
    if (/600|outlier/.test(name)) continue;
    const problem = problemOf({ points: make(400, randomSource(3)) }, 1);
    const [triangulated, expected] = [buildByDelaunay(problem), walked(problem)].map((edges) => fileOf(problem, edges));
    assert.deepEqual(canonical(triangulated), canonical(expected), name);
  }
});

test("lattices are settled in the kernel, and as the host settles them", () => {
  for (const name of ["grid", "grid of tenths", "grid turned by one radian", "hexagonal lattice", "near-duplicates"]) {
    for (const farthest of [false, true]) {
      const problem = problemOf({ points: FAMILIES[name](200, randomSource(4)) }, 12, farthest);
      const [inKernel, inHost] = [true, false].map((arePlain) => {
        let asked = 0;
        const startKernel = (host) => {
          const kernel = instantiate({ ...host, settle: (...values) => (asked++, host.settle(...values)) });
          return { ...kernel, setSites: (xy, w, _, sign) => kernel.setSites(xy, w, arePlain, sign) };
        };
        return { file: canonical(fileOf(problem, walked(problem, { startKernel }))), asked };
      });
      assert.deepEqual(inKernel.file, inHost.file, name);
      assert.ok(inKernel.asked < inHost.asked / 10, `${name}: ${inKernel.asked} of ${inHost.asked}`);
    }
  }
});

test("sieving all the planes equals brute force, with weights and ties too", (context) => {
  const { review } = Effort.prototype;
  context.mock.method(Effort.prototype, "review", function (vertexCount) {
    review.call(this, vertexCount);
    this.bypassesCells = this.stretch < Infinity;
    if (this.bypassesCells) this.stretch = 1;
  });
  // The first stretch of a walk always uses cells, so it is cut to nothing.
  const startKernel = (host) => {
    const kernel = instantiate(host);
    let runs = 0;
    return { ...kernel, run: (until) => kernel.run(runs++ === 0 ? 0 : until) };
  };
  holds(smallInputs, 150, (input) => {
    for (const farthest of [false, true]) {
      const expected = bruteForce(distanceFunctions(input.points, { weights: input.weights, farthest }));
      for (let k = 1; k <= input.points.length; k++) {
        const problem = problemOf(input, k, farthest);
        assert.deepEqual(canonical(fileOf(problem, walked(problem, { startKernel }))), expected[k]);
      }
    }
  });
});

test("sites on many scales turn to the sieve, and uniform ones never do", (context) => {
  const reviews = context.mock.method(Effort.prototype, "review");
  const sieves = (name) => {
    certify(orderKVoronoi(FAMILIES[name](100, randomSource(5)), 50).toJSON(), 100);
    return reviews.mock.calls.at(-1).this.bypassesCells;
  };
  assert.deepEqual([sieves("30 orders of magnitude"), sieves("uniform")], [true, false]);
});

test("weighted sites on one line give what the cuttings give", () => {
  const random = randomSource(6);
  for (const [dx, dy] of [
    [1, 2],
    [0, -1],
    [-3, 0],
  ]) {
    const steps = times(60, () => Math.floor(20 * random()));
    const points = steps.map((t) => [t * dx, t * dy]);
    const weights = steps.map((t) => (dx * dx + dy * dy) * t * t + Math.floor(5 * random()) * (t % 3));
    for (const [k, farthest] of [
      [1, false],
      [7, true],
      [30, false],
      [59, false],
    ]) {
      const [file, expected] = ["auto", "cuttings"].map((algorithm) =>
        orderKVoronoi(points, k, { weights, farthest, algorithm }).toJSON(),
      );
      assert.deepEqual(file, expected);
      assert.ok(verify(file).ok);
    }
  }
});
