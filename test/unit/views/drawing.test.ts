import assert from "node:assert/strict";
import { test } from "node:test";
import { fitted } from "../../../src/formats/viewport";
import { boundsOf, padded } from "../../../src/geometry/boxes";
import { checkProblem, solve } from "../../../src/geometry/build/diagram";
import { Regions } from "../../../src/geometry/diagram/regions";
import { orderKVoronoi } from "../../../src/index";
import { parseLine } from "../../../src/jobs/cell";
import { run, runToExplore } from "../../../src/jobs/run";
import { Sketch } from "../../../src/views/sketch";
import { Classes, colourNeighbours, Vote } from "../../../src/views/voronoi/colouring";
import { DAMAGE } from "../../support/damage";
import { FAMILIES, holds, randomSource, smallInputs } from "../../support/point-sets";
import { dataOf, filledArea } from "../../support/scenes";

test("the regions fill the picture once, from far out to deep in", () => {
  for (const name of ["uniform", "grid", "line and one more", "tight clusters", "30 orders of magnitude"]) {
    const points = FAMILIES[name](60, randomSource(1));
    const { view } = run(parseLine("voronoi -k 3"), { data: dataOf(points) });
    const [x, y] = points[0];
    for (const reach of [1e-9, 1, 1e20].map((scale) => scale * (1 + Math.hypot(x, y)))) {
      const sketch = new Sketch(fitted([x - reach, y - reach, x + reach, y + reach], 200, 200));
      view.draw(sketch, { layers: ["fill"], colouring: "neighbours", depth: 1 });
      assert.ok(Math.abs(filledArea(sketch.finish()) / 216 ** 2 - 1) < 1e-3, `${name} at ${reach}`);
    }
  }
});

test("every layer and inspection of any small diagram, window or wrong claim is made of finite numbers", () => {
  holds(smallInputs, 80, ({ points, weights }) => {
    const k = Math.ceil(points.length / 3);
    const file = orderKVoronoi(points, k, { weights }).toJSON();
    const claims = Object.values(DAMAGE).flatMap((damage) => damage(file, randomSource(k)) || []);
    const window = padded(boundsOf(points.slice(0, 2).flat()), 0.01);
    const results = [
      run(parseLine(`voronoi -k ${k}`), { data: dataOf(points, weights) }),
      run(parseLine(`voronoi -k ${k} --window=${window}`), { data: dataOf(points, weights) }),
      run(parseLine("verify"), { claim: { name: "c", content: JSON.stringify({ ...file, window }) } }),
      runToExplore(parseLine(`voronoi -k ${k} --max-vertices 2`), { data: dataOf(points, weights) }),
      ...claims.map((claim) => run(parseLine("verify"), { claim: { name: "c", content: JSON.stringify(claim) } })),
    ];
    for (const { view } of results) {
      const { home, layers } = view.describe();
      const look = { layers: layers.map(({ id }) => id), colouring: "neighbours", depth: 2 };
      const sketch = new Sketch(fitted(home, 100, 80));
      view.draw(sketch, look);
      const [x, y] = sketch.toPlane(37, 41);
      for (const target of [
        { kind: "place", x, y, pixel: home[2] / 100 - home[0] / 100 },
        { kind: "site", site: 0 },
        { kind: "item", index: 0 },
      ])
        view.inspect(target, sketch, look);
      assert.ok(sketch.finish().batches.every(({ data }) => data.every(Number.isFinite)));
    }
  });
});

test("neighbouring regions never share a colour", () => {
  for (const name of ["uniform", "grid", "exact circle and others"]) {
    const mesh = solve(checkProblem(FAMILIES[name](300, randomSource(1)), 4, {}));
    const colours = colourNeighbours(mesh);
    assert.ok(
      mesh.region.every((region, half) => colours[region] >= 0 && colours[region] !== colours[mesh.region[half ^ 1]]),
    );
  }
});

test("the majority wins, and a tie goes to the label that comes first in the data", () => {
  const points = [
    [0, 0],
    [1, 0],
    [2, 0],
    [3, 0],
  ];
  const winner = (k, x) => {
    const regions = new Regions(solve(checkProblem(points, k, {})));
    const vote = new Vote(regions, new Classes({ column: "c", values: ["b", "a", "a", "b"] }));
    return vote.classes.names[vote.winnerOf(regions.locate(x, 0))];
  };
  assert.deepEqual([winner(3, 0), winner(2, 1.5), winner(2, 0), winner(2, 3)], ["a", "a", "b", "b"]);
});
