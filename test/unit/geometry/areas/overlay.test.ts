import assert from "node:assert/strict";
import { test } from "node:test";
import { Boundary, sidesOfAll, unionOf } from "../../../../src/geometry/areas/boundary";
import { flatArea, objections, sum } from "../../../support/boundaries";
import { randomSource, times } from "../../../support/point-sets";
import { NEEDS_PYTHON } from "../../../support/programs";

/** Coordinates that make many crossings all but coincide. */
const COORDINATES = [
  (random) => Math.floor(6 * random()),
  (random) => Math.floor(8 * random()) / 10,
  (random) => Math.floor(4 * random()) / 3 + 2 ** -52 * Math.floor(4 * random()),
  (random) => 1 + 2 ** -52 * Math.floor(12 * random()),
];

test("tangled rings give valid polygons, and clipping one by another keeps their areas", NEEDS_PYTHON, () => {
  const random = randomSource(1);
  const area = (polygons) => sum(polygons.flat().map(flatArea));
  const features = times(600, (id) => {
    const coordinate = () => COORDINATES[id % COORDINATES.length](random);
    const [a, b] = times(2, () => unionOf(sidesOfAll([times(3, () => times(6, () => [coordinate(), coordinate()]))])));
    const both = b.length > 0 ? a.map((polygon) => new Boundary(b).clip(polygon)) : [];
    const either = unionOf(sidesOfAll([...a, ...b]));
    assert.ok(Math.abs(area(both.flat()) + area(either) - area(a) - area(b)) < 1e-12);
    return [a, either, ...both].map((polygons) => ({
      id,
      geometry: { type: "MultiPolygon", coordinates: polygons.map((rings) => rings.map((ring) => [...ring, ring[0]])) },
    }));
  });
  assert.equal(objections([{ features: features.flat() }]), "");
});
