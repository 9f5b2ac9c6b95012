import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { orderKVoronoi } from "../../../../src/index";
import { holds, randomSource, times } from "../../../support/point-sets";
import { clearlyFirst, PLACES, smallPlaces, unit } from "../../../support/sphere";

const onSphere = (places, k, options) => orderKVoronoi(places, k, { sphere: true, ...options });
const eastward = (from, to) => (((to - from) % 360) + 360) % 360;
const widthOf = ([west, , east]) => eastward(west, east) || 360;
/** In degrees, how far a place is inside a window. It is negative outside. */
function depthIn(window, [lon, lat]) {
  const along = eastward(window[0], lon);
  const width = widthOf(window);
  const across =
    width === 360 ? Infinity : along < width ? Math.min(along, width - along) : -Math.min(along - width, 360 - along);
  return Math.min(across, lat - window[1], window[3] - lat);
}

/** Points along an edge that is shorter than half a circle. */
function along({ vertices }, { from, to }, count) {
  const [a, b] = [from, to].map((end) => unit(vertices[end].at));
  return times(count + 1, (i) => {
    const [x, y, z] = a.map((value, axis) => value + (i / count) * (b[axis] - value));
    return [Math.atan2(y, x), Math.atan2(z, Math.hypot(x, y))].map((angle) => (angle * 180) / Math.PI);
  });
}

const WINDOWS = [
  [10, 20, 40, 35],
  [170, -30, -170, 10],
  [170, -30, 190, 10],
  [-180, 70, 180, 90],
  [-60, -90, 30, -75],
  [-170, -5, 150, 5],
  [3, 3, 3.01, 3.01],
];

test("a window has just the vertices and edges of the whole diagram that meet it, across ±180° and at the poles too", () => {
  const places = PLACES["worldwide, with both poles"](300, randomSource(1));
  for (const [k, farthest] of [
    [1, false],
    [6, false],
    [5, true],
  ]) {
    const whole = onSphere(places, k, { farthest }).toJSON();
    for (const window of WINDOWS) {
      const part = onSphere(places, k, { farthest, window }).toJSON();
      const names = (vertices) => vertices.map(({ sites, at }) => `${sites} ${at}`).sort();
      assert.deepEqual(names(part.vertices), names(whole.vertices.filter(({ at }) => depthIn(window, at) > 0)));
      const sides = (edges) =>
        edges.map(({ left, right }) => `${Math.min(left, right)} ${Math.max(left, right)}`).sort();
      const meeting = whole.edges.filter((edge) => {
        const near = Math.max(...along(whole, edge, 4).map((at) => depthIn(window, at))) > -10;
        return near && along(whole, edge, 400).some((at) => depthIn(window, at) > 0);
      });
      assert.deepEqual(sides(part.edges), sides(meeting), `k = ${k}, in ${window}`);
    }
  }
});

test("every place of a window, on its sides too, has a listed region with its true sites", () => {
  const window = fc.constantFrom(
    ...WINDOWS,
    [0, 0, 90, 45],
    [-90, -90, 90, 0],
    [-180, -90, 180, 90],
    [15, -10, 45, 10],
  );
  holds(fc.tuple(smallPlaces, window, fc.boolean(), fc.nat()), 200, ([places, window, farthest, choice]) => {
    const k = 1 + (choice % places.length);
    const diagram = onSphere(places, k, { farthest, window });
    for (const u of [0, 0.3, 0.5, 1])
      for (const v of [0, 0.5, 0.8, 1]) {
        const at = [window[0] + u * widthOf(window), window[1] + v * (window[3] - window[1])];
        const sites = diagram.sitesOf(diagram.locate(...at));
        assert.deepEqual(sites, clearlyFirst(places, k, at, farthest) ?? sites);
      }
  });
});

test("an edge along a window's side does not meet it, and a place outside is refused", () => {
  const diagram = onSphere(
    [
      [-10, 0],
      [10, 0],
    ],
    1,
    { window: [0, -10, 20, 10] },
  );
  assert.deepEqual([diagram.edgeCount, diagram.regionCount, diagram.sitesOf(diagram.locate(0, 0))], [0, 1, [1]]);
  assert.throws(() => diagram.locate(-1, 0), /outside the window/);
});

test("a small window of a diagram that is far over the size limit is computed", () => {
  const places = PLACES.worldwide(100_000, randomSource(2));
  assert.throws(() => onSphere(places, 500), /about 200,000,000 vertices.*window/);
  const diagram = onSphere(places, 500, { window: [179.8, 10, -179.8, 10.4] });
  assert.deepEqual(diagram.sitesOf(diagram.locate(-179.9, 10.1)), clearlyFirst(places, 500, [-179.9, 10.1]));
});
