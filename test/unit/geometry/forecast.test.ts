import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { checkProblem, solve } from "../../../src/geometry/build/diagram";
import { solveLevel } from "../../../src/geometry/build/level";
import { announce } from "../../../src/geometry/forecast";
import { judgeValue } from "../../../src/geometry/verify/choose";
import { orderKVoronoi } from "../../../src/index";
import { FAMILIES, randomSource } from "../../support/point-sets";

const points = FAMILIES.uniform(200, randomSource(1));

test("the slow algorithms report progress that rises to nearly the end", () => {
  const works = {
    paper: (onProgress) => solve(checkProblem(points, 3, { algorithm: "paper" }), onProgress),
    cuttings: (onProgress) => solve(checkProblem(points, 3, { algorithm: "cuttings" }), onProgress),
    "cuttings of lines": (onProgress) => solveLevel(points, 100, { algorithm: "cuttings", onProgress }),
    "cuttings of planes": (onProgress) =>
      solveLevel(points.map(([x, y]) => [x, y, x * y]).slice(150), 9, { algorithm: "cuttings", onProgress }),
    separators: (onProgress) => judgeValue(orderKVoronoi(points, 5).toJSON(), { method: "separators", onProgress }),
  };
  for (const [name, work] of Object.entries(works)) {
    const shares = [];
    work((done) => shares.push(done));
    assert.ok(shares.length > 10 && shares.at(-1) > 0.9, `${name}: ${shares}`);
    assert.ok(
      shares.every((share, i) => share < 1 && share > (shares[i - 1] ?? 0)),
      `${name}: ${shares}`,
    );
  }
});

test("only long work has a forecast", () => {
  const told = [];
  for (const vertices of [1000, 600_000]) announce("paper", vertices, (_, forecast) => told.push(forecast));
  assert.deepEqual(told, ["about 48 seconds and 540 MB"]);
});

test("work that cannot fit is refused, with what it would take and what to do", () => {
  const input = FAMILIES.uniform(20_000, randomSource(2)).join("\n");
  for (const algorithm of ["paper", "cuttings"]) {
    const words = ["--max-old-space-size=200", "dist/cli.js", "voronoi", "-", "-k", "50", "--algorithm", algorithm];
    const { status, stderr } = spawnSync(process.execPath, words, { input, encoding: "utf8" });
    assert.equal(status, 2);
    assert.match(
      stderr,
      /would take about 5 minutes and [\d.]+ GB for about 4,000,000 vertices, but the heap holds \d+ MB; use the algorithm auto/,
    );
  }
  assert.throws(() => announce("separators", 1e9), /use the method auto/);
});
