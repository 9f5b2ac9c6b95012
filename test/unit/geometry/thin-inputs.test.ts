// Inputs whose edges run side by side, so that the kernel cuts slabs, fits its frame and sharpens its steps.
import assert from "node:assert/strict";
import { test } from "node:test";
import { judge } from "../../../src/geometry/verify";
import { asClaim } from "../../../src/geometry/build/as-claim";
import { checkProblem, solve } from "../../../src/geometry/build/diagram";
import { FAMILIES, randomSource, SLOW_FAMILIES, times } from "../../support/point-sets";

const { ORDERK_EFFORT = 1, ORDERK_SEED = 1 } = process.env;

/** The points turned by any angle, so that slabs get any shear. */
function turned(points, random) {
  const angle = 2 * Math.PI * random();
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  return points.map(([x, y]) => [c * x - s * y, s * x + c * y]);
}

const SHAPES = {
  ...SLOW_FAMILIES,
  "rounded circle": FAMILIES["rounded circle"],
  "rounded line": FAMILIES["rounded line"],
  "one stray site": FAMILIES["one stray site"],
  "line and one more": FAMILIES["line and one more"],
  "clusters of any size": (n, random) => {
    const clusters = times(3, () => [random(), random(), 10 ** (-3 - 10 * random())]);
    return times(n, (i) => clusters[i % 3].slice(0, 2).map((value) => value + clusters[i % 3][2] * random()));
  },
  "thin strip": (n, random) => {
    const width = 10 ** (-2 - 12 * random());
    return turned(
      times(n, () => [random(), width * random()]),
      random,
    );
  },
  "two circles": (n, random) =>
    FAMILIES["rounded circle"](n, random).map(([x, y], i) => (i % 2 ? [x, y] : [0.3 + x / 2, y / 2])),
  "two lines": (n, random) =>
    turned(
      times(n, (i) => (i % 2 ? [random(), 0] : [0.25, random()])),
      random,
    ),
};

for (const [name, make] of Object.entries(SHAPES)) {
  test(`${name}: the verifier accepts nearest, farthest and weighted diagrams`, () => {
    for (let run = 0; run < Number(ORDERK_EFFORT); run++) {
      const random = randomSource(1000 * Number(ORDERK_SEED) + run);
      const points = make(300 + Math.floor(run * 300 * random()), random);
      const weights = points.map(() => 1e-6 * random());
      for (const options of [{}, { farthest: true }, { weights }]) {
        const k = 1 + Math.floor(6 * random());
        const { failures } = judge(asClaim(solve(checkProblem(points, k, options))), {});
        assert.deepEqual(failures, [], `run ${run}, k = ${k}, ${Object.keys(options)}`);
      }
    }
  });
}
