// What RFC 7946 asks of the GeoJSON that is read and written.
import assert from "node:assert/strict";
import { test } from "node:test";
import { readDataset } from "../../../src/formats/read";
import { parseLine } from "../../../src/jobs/cell";
import { readInput } from "../../../src/jobs/request/input";
import { written } from "../../../src/jobs/results/result";
import { run } from "../../../src/jobs/run";
import { lowestBit, toInteger } from "../../../src/geometry/exact/dyadic";
import { grid, times } from "../../support/point-sets";
import { textOf } from "../../support/pieces";

const feature = (type, coordinates, more) => ({
  type: "Feature",
  geometry: { type, coordinates },
  properties: null,
  ...more,
});
const read = (features, options) =>
  readDataset({ name: "f", content: JSON.stringify({ type: "FeatureCollection", features }) }, options);

function write(k, content) {
  const command = parseLine(`voronoi -k ${k} --format geojson`);
  return JSON.parse(textOf(written(run(command, readInput(command, { main: { name: "f", content } })), command)));
}

test("a feature's id is a column, unless a property has that name", () => {
  const features = [
    feature("Point", [0, 1], { id: "a" }),
    feature("Point", [2, 3], { id: 7, properties: { kind: "x" } }),
    feature("Point", [4, 5], { id: "b", properties: { id: "own" } }),
  ];
  assert.deepEqual(read(features, { label: "id" }).labels.values, ["a", "7", "own"]);
});

test("properties and foreign members that look like points are not read as points", () => {
  const more = { properties: { wkt: "POINT (8 9)", at: [8, 9] }, centre: { type: "Point", coordinates: [8, 9] } };
  assert.deepEqual([...read([feature("Point", [0, 1, 2], more)]).values], [0, 1]);
});

test("coordinates of the wrong depth are refused, and not read in part", () => {
  const pairs = times(2, (i) => [i, 5]);
  assert.throws(() => read([feature("Point", pairs)]), /a position must be a list of two or more numbers/);
  assert.throws(() => read([feature("MultiPoint", [pairs])]), /a position must be/);
  assert.throws(() => read([feature("Point", [0, 1]), feature("MultiPoint", null)]), /"coordinates" must be a list/);
});

test("every ring is closed and turns only left, though rounding bends the slivers of a decimal grid", () => {
  const sites = grid(7).map(([x, y]) => [0.1 * x + 0.7, 0.1 * y + 0.3]);
  for (const k of [2, 3, 6]) {
    const { features } = write(k, sites.join("\n"));
    assert.ok(features.length > sites.length);
    for (const [ring] of features.map(({ geometry }) => geometry.coordinates)) {
      assert.ok(ring.length >= 4);
      assert.deepEqual(ring[0], ring.at(-1));
      const unit = Math.min(...ring.flat().map(lowestBit));
      const corners = ring.slice(1).map((corner) => corner.map((value) => toInteger(value, unit)));
      corners.forEach(([x, y], i) => {
        const [[ax, ay], [bx, by]] = [corners.at(i - 2), corners.at(i - 1)];
        assert.ok((bx - ax) * (y - ay) > (by - ay) * (x - ax), JSON.stringify(ring));
      });
    }
  }
});

test("the box stays between the poles, even with longitudes from 0 to 360", () => {
  assert.deepEqual(write(1, "lon,lat\n-175,-80\n175,80").bbox, [-180, -90, 180, 90]);
  assert.deepEqual(write(1, "lon,lat\n50,-80\n350,80").bbox, [20, -90, 380, 90]);
});
