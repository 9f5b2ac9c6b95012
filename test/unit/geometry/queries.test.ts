import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { checkProblem, solve } from "../../../src/geometry/build/diagram";
import { Regions } from "../../../src/geometry/diagram/regions";
import { orderKVoronoi } from "../../../src/index";
import { sitesNear } from "../../support/brute-force";
import { FAMILIES, grid, holds, randomSource, smallInputs, times } from "../../support/point-sets";
import { distanceFunctions } from "../../support/rational";

const area = (ring) =>
  ring.reduce((sum, [x, y], i) => sum + x * ring[(i + 1) % ring.length][1] - y * ring[(i + 1) % ring.length][0], 0) / 2;

test("locate and sitesOf agree with brute force on sites, on vertices and between them", () => {
  holds(fc.tuple(smallInputs, fc.nat(), fc.boolean()), 300, ([{ points, weights }, number, farthest]) => {
    const k = 1 + (number % points.length);
    const diagram = orderKVoronoi(points, k, { weights, farthest });
    const functions = distanceFunctions(points, { weights, farthest });
    const middles = points.map(([x, y]) => [x / 2 + points[0][0] / 2, y / 2 + points[0][1] / 2]);
    for (const [x, y] of [...points, ...middles, ...diagram.toJSON().vertices.flatMap(({ at }) => (at ? [at] : []))]) {
      assert.deepEqual(diagram.sitesOf(diagram.locate(x, y)), sitesNear(functions, k, x, y));
    }
  });
});

test("polygons are counter-clockwise, fill the box, and hold their own middles", () => {
  const random = randomSource(1);
  const box = [-0.5, 0.25, 4, 3];
  for (const points of [grid(5), FAMILIES.uniform(60, random), times(6, (i) => [i, 1]), [[1, 1]]]) {
    for (const options of [{}, { farthest: true }, { weights: points.map(() => random()) }]) {
      const diagram = orderKVoronoi(points, Math.min(3, points.length), options);
      let total = 0;
      for (let region = 0; region < diagram.regionCount; region++) {
        const ring = diagram.polygonOf(region, box);
        if (ring.length === 0) continue;
        assert.ok(area(ring) > 0);
        total += area(ring);
        assert.equal(
          diagram.locate(...[0, 1].map((axis) => ring.reduce((sum, corner) => sum + corner[axis] / ring.length, 0))),
          region,
        );
      }
      assert.ok(Math.abs(total - 4.5 * 2.75) < 1e-9);
    }
  }
});

test("a region that only touches the box has no polygon there", () => {
  const diagram = orderKVoronoi([0, 0, 2, 0], 1);
  assert.deepEqual(diagram.polygonOf(diagram.locate(0, 0), [1, 0, 2, 1]), []);
  assert.deepEqual(diagram.polygonOf(diagram.locate(2, 0), [1, 0, 2, 1]).sort(), [
    [1, 0],
    [1, 1],
    [2, 0],
    [2, 1],
  ]);
});

test("territories and centroids follow from the regions' sites", () => {
  const points = FAMILIES["lattice with repeats"](40, randomSource(1));
  for (const options of [{}, { weights: points.map((_, i) => i % 5) }]) {
    const regions = new Regions(solve(checkProblem(points, 4, options)));
    const sets = times(regions.mesh.regionCount, (region) => [...regions.sitesOf(region)]);
    for (const site of points.keys()) {
      assert.deepEqual(
        regions.territoryOf(site).sort(),
        [...sets.keys()].filter((region) => sets[region].includes(site)).sort(),
      );
    }
    assert.deepEqual(
      [...regions.centroids()],
      sets.flatMap((sites) => [0, 1].map((axis) => sites.reduce((sum, site) => sum + points[site][axis], 0) / 4)),
    );
  }
});

test("bad input is refused with its cause", () => {
  const three = [0, 0, 1, 0, 0, 1];
  const cases = [
    [() => orderKVoronoi([], 1), "There are no points."],
    [() => orderKVoronoi([0, 0, 1], 1), /even number of coordinates, not 3/],
    [() => orderKVoronoi([[0, 0], [1]], 1), /Site 1 must be a pair/],
    [
      () =>
        orderKVoronoi(
          [
            [0, 0],
            [1, NaN],
          ],
          1,
        ),
      "The y of site 1 must be a finite number, not NaN.",
    ],
    [() => orderKVoronoi([[0, "1"]], 1), 'The y of site 0 must be a finite number, not "1".'],
    ...[0, 4, 1.5, undefined].map((k) => [
      () => orderKVoronoi(three, k),
      `k must be a whole number from 1 to 3, the number of sites, not ${k}.`,
    ]),
    [() => orderKVoronoi(three, 1, { weights: [1] }), /1 weight for 3 sites/],
    [() => orderKVoronoi(three, 1, { algorithm: "magic" }), /no algorithm "magic"/],
    [() => orderKVoronoi(three, 1).sitesOf(3), /no region 3/],
    [() => orderKVoronoi(three, 1).locate(Infinity, 0), /x must be a finite number/],
    [() => orderKVoronoi(three, 1).polygonOf(0, [1, 0, 0, 1]), /x0 < x1/],
    [
      () => orderKVoronoi(FAMILIES.uniform(100_000, randomSource(1)), 1000),
      /about 390,000,000 vertices, over the limit of 20,000,000/,
    ],
    [() => orderKVoronoi(FAMILIES.parabola(400), 390, { maxVertices: 2000 }), /more vertices than the limit of 2,000/],
  ];
  for (const [call, message] of cases) assert.throws(call, { name: "InputError", message });
});
