import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { decode } from "fast-png";
import { toPixel } from "../../../src/formats/viewport";
import { toPng } from "../../../src/formats/write/png";
import { Persistence } from "../../../src/geometry/applications/multicover/persistence";
import { checkProblem, solve } from "../../../src/geometry/build/diagram";
import { Regions } from "../../../src/geometry/diagram/regions";
import { parseLine } from "../../../src/jobs/cell";
import { runToExplore } from "../../../src/jobs/run";
import { sketchFor } from "../../../src/views/globe/sketch";
import { defaultLook } from "../../../src/views/view";
import { FAMILIES, holds, randomSource, smallInputs, times } from "../../support/point-sets";
import { dataOf } from "../../support/scenes";

const viewOf = (points, k) => runToExplore(parseLine(`multicover -k ${k}`), { data: dataOf(points) }).view;
const kthDistance = (points, k, [x, y]) =>
  points.map(([u, v]) => Math.hypot(u - x, v - y)).sort((a, b) => a - b)[k - 1];

test("the picture is painted where k sites are within the radius", () => {
  const [random, k, radius] = [randomSource(1), 3, 0.15];
  const points = FAMILIES.uniform(40, random);
  const viewport = { box: [0, 0, 1, 1], width: 300, height: 300 };
  const sketch = sketchFor(viewport);
  const view = viewOf(points, k);
  view.draw(sketch, { ...defaultLook(view.describe()), layers: [], radius });
  const { data } = decode(toPng(sketch.finish()));
  const places = times(300, () => [random(), random()]);
  for (const place of places.filter((one) => Math.abs(kthDistance(points, k, one) - radius) > 0.015)) {
    const [x, y] = toPixel(viewport, place).map(Math.floor);
    assert.equal(data[3 * (300 * y + x)] < 255, kthDistance(points, k, place) < radius);
  }
});

test("the loop of a hole lies in the cover at its birth, and goes round the place that is filled last", () => {
  for (const family of ["uniform", "grid", "lattice with repeats"]) {
    const [points, k] = [FAMILIES[family](60, randomSource(3)), 3];
    const persistence = new Persistence(new Regions(solve(checkProblem(points, k, {}))));
    const { births, deathCircles } = persistence.holes;
    assert.ok(births.length > 0);
    births.forEach((birth, hole) => {
      const steps = persistence.loopAround(hole);
      assert.ok(steps.flat().every((place) => kthDistance(points, k, place) < birth * (1 + 1e-12)));
      const [x, y] = persistence.filtration.circles.centreOf(deathCircles[hole]);
      const crossings = steps.filter(
        ([p, q]) => p[1] > y !== q[1] > y && p[0] + ((y - p[1]) / (q[1] - p[1])) * (q[0] - p[0]) > x,
      );
      assert.equal(crossings.length % 2, 1);
    });
  }
});

test("any small set has a picture of finite shapes, and a first component that never dies", () => {
  const isModerate = ({ points }) => points.flat().every((value) => Math.abs(value) < 1e100);
  holds(fc.tuple(smallInputs.filter(isModerate), fc.nat(8)), 60, ([{ points }, choice]) => {
    const view = viewOf(points, 1 + (choice % points.length));
    const description = view.describe();
    const [sketch, look] = [sketchFor({ box: description.home, width: 500, height: 250 }), defaultLook(description)];
    view.draw(sketch, look);
    assert.equal(view.inspect({ kind: "item", index: 1 }, sketch, look).rows[1][1], "never");
    assert.ok(sketch.finish().batches.every(({ data }) => data.every(Number.isFinite)));
  });
});
