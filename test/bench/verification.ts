import assert from "node:assert/strict";
import Delaunator from "delaunator";
import { judge } from "../../src/geometry/verify";
import { asClaim } from "../../src/geometry/build/as-claim";
import { checkProblem, solve } from "../../src/geometry/build/diagram";
import { orderKVoronoi, verify } from "../../src/index";
import { flatPoints, heading, row, timed } from "./measure";

export function verification() {
  heading("Verifying (10000, 20) with auto, as a multiple of the construction's time");
  const points = flatPoints(10_000);
  const [building, diagram] = timed(() => orderKVoronoi(points, 20));
  const file = diagram.toJSON();
  const inMemory = asClaim(solve(checkProblem(points, 20, {})));
  const ways = {
    "A computed diagram, as the notebook checks it": () => judge(inMemory, {}),
    "A parsed file, with at and regions": () => verify(file),
  };
  for (const [name, check] of Object.entries(ways)) {
    const [time, { ok }] = timed(check);
    assert.ok(ok);
    row(name, time / building, 3, `${Math.round(time)} ms`);
  }

  heading("The separator verifier's operations a vertex");
  const series = {
    "k = n/2": [200, 400, 800, 1600].map((n) => [n, n / 2]),
    "k = 5": [5000, 15_000, 50_000].map((n) => [n, 5]),
  };
  for (const [name, sizes] of Object.entries(series)) {
    const counts = sizes.map(([n, k]) => {
      const claim = asClaim(solve(checkProblem(flatPoints(n), k, {})));
      let operations;
      const [time, { ok }] = timed(() => judge(claim, { method: "separators" }, (count) => (operations = count)), 1);
      assert.ok(ok);
      row(`(${n}, ${k})`, operations / claim.vertices.count, undefined, `${Math.round(time)} ms`);
      return operations / claim.vertices.count;
    });
    row(`Greatest ÷ least at ${name}`, Math.max(...counts) / Math.min(...counts), 1.5);
  }
  triangulations();
}

function triangulations() {
  heading("Verifying a million triangles, as a multiple of Delaunator's time to make them");
  for (const family of ["uniform", "grid"]) {
    const sites = flatPoints(501_264, family);
    const [building, { triangles }] = timed(() => new Delaunator(sites));
    const [time, { ok }] = timed(() => verify(triangles, { sites, as: "triangles" }));
    assert.ok(ok);
    row(family, time / building, 5, `${Math.round(time)} ms`);
  }
}
