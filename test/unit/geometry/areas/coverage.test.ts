import assert from "node:assert/strict";
import { test } from "node:test";
import { coverage } from "../../../../src/index";
import { BOUNDARIES, boxRing, holds, multiPolygon, sidesOf } from "../../../support/boundaries";
import { randomSource, times } from "../../../support/point-sets";
import { anywhere, distance, KM, PLACES } from "../../../support/sphere";

const flat = ([x, y], [u, v]) => Math.hypot(x - u, y - v);
const near = (actual, expected, within) =>
  assert.ok(Math.abs(actual - expected) <= within, `${actual} is not ${expected}`);

function check(sites, k, options, samples) {
  const needed = (at) => sites.map((site) => (options.sphere ? distance : flat)(site, at)).sort((a, b) => a - b)[k - 1];
  const { radius, at, sites: nearest } = coverage(sites, k, options);
  const slack = 1e-9 * radius + (options.sphere ? 1e-8 : 0);
  near(needed(at), radius, slack);
  assert.equal(nearest.length, k);
  const needs = samples.map(needed);
  assert.ok(Math.max(...needs) <= radius + slack, `${Math.max(...needs)} is over ${radius}`);
  return { radius, at, needs };
}

const along = ([a, b], count) => times(count, (i) => [0, 1].map((axis) => a[axis] + ((b[axis] - a[axis]) * i) / count));

for (const [name, makeBoundary] of Object.entries(BOUNDARIES)) {
  test(`no place needs more than the radius, and the share is that of a fine grid: ${name}`, () => {
    const random = randomSource(1);
    for (const [sphere, k] of [
      [false, 1],
      [false, 3],
      [true, 1],
      [true, 4],
    ]) {
      const move = ([x, y]) => (sphere ? [176 + x, y - 5] : [x, y]);
      const polygons = makeBoundary(random).map((rings) => rings.map((ring) => ring.map(move)));
      const sites = times(14, () =>
        move(k === 3 ? [Math.floor(10 * random()), Math.floor(10 * random())] : [10 * random(), 10 * random()]),
      );
      const isInside = (at) => polygons.some((rings) => holds(rings, at));
      const grid = times(4900, (i) => move([((i % 70) + random()) / 7, (Math.floor(i / 70) + random()) / 7])).filter(
        isInside,
      );
      const options = { sphere, boundary: multiPolygon(polygons) };
      const { radius, at, needs } = check(sites, k, options, [
        ...grid,
        ...polygons
          .flat()
          .flatMap(sidesOf)
          .flatMap((side) => along(side, 30)),
      ]);
      const [x, y] = [at[0] < -90 ? at[0] + 360 : at[0], at[1]];
      assert.ok(times(720, (i) => [x + 1e-7 * Math.cos(i), y + 1e-7 * Math.sin(i)]).some(isInside));
      const share = needs.slice(0, grid.length).filter((need) => need <= radius / 2).length / grid.length;
      near(coverage(sites, k, { ...options, radius: radius / 2 }).covered, share, 0.012);
    }
  });
}

test("on the whole globe, the worst place may be a vertex, a point of an edge or an antipode", () => {
  const random = randomSource(2);
  const samples = times(1500, () => anywhere(random));
  for (const make of Object.values(PLACES)) {
    const sites = make(6, random);
    for (const k of [1, 2, sites.length - 1, sites.length]) check(sites, k, { sphere: true }, samples);
  }
  near(coverage([[10, 20]], 1, { sphere: true }).radius, Math.PI * KM, 1e-6);
  near(
    coverage(
      [
        [-10, 0],
        [10, 0],
      ],
      1,
      { sphere: true, window: [170, -9, 190, 9] },
    ).radius,
    (170 / 180) * Math.PI * KM,
    1e-6,
  );
  near(
    coverage(
      [
        [-90, 0],
        [90, 0],
      ],
      1,
      { sphere: true },
    ).radius,
    (Math.PI * KM) / 2,
    1e-6,
  );
  near(coverage([[0, 89]], 1, { sphere: true, window: [100, 80, 300, 85] }).radius, (11 / 180) * Math.PI * KM, 1e-6);
});

test("known radii and shares", () => {
  const corners = boxRing(0, 0, 6, 8).slice(1);
  assert.deepEqual(coverage(corners, 1), {
    format: "orderk-coverage",
    version: 1,
    k: 1,
    radius: 5,
    at: [3, 4],
    sites: [1],
  });
  assert.equal(
    coverage(
      [
        [0, 0],
        [6, 0],
      ],
      1,
      { window: [0, 0, 6, 4] },
    ).radius,
    5,
  );
  near(coverage(corners, 1, { radius: 2 }).covered, (4 * Math.PI) / 48, 1e-12);
  const lens = (2 * Math.PI) / 3 - Math.sqrt(3) / 2;
  near(
    coverage(
      [
        [0, 0],
        [1, 0],
      ],
      2,
      { window: [-2, -2, 2, 2], radius: 1 },
    ).covered,
    lens / 16,
    1e-12,
  );
  assert.equal(coverage(corners, 1, { radius: 5 }).covered, 1);
  assert.equal(coverage(corners, 1, { radius: 0 }).covered, 0);
  for (const site of [
    [0, 0],
    [33, 44],
    [0, 90],
    [180, -20],
  ])
    for (const angle of [0.3, 2.9])
      near(coverage([site], 1, { sphere: true, radius: angle * KM }).covered, (1 - Math.cos(angle)) / 2, 1e-4);
  near(
    coverage(
      [
        [0, 0],
        [90, 0],
      ],
      2,
      { sphere: true, radius: (Math.PI * KM) / 2 },
    ).covered,
    0.25,
    1e-4,
  );
});

test("what has no answer is refused", () => {
  assert.throws(
    () =>
      coverage(
        [
          [0, 0],
          [1, 1],
        ],
        1,
      ),
    /on one line.*boundary or a window/,
  );
  assert.throws(() => coverage([[0, 0]], 1, { window: [0, 0, 1, 1], boundary: boxRing(0, 0, 1, 1) }), /not both/);
  assert.throws(() => coverage([[0, 0]], 1, { window: [0, 0, 1, 1], radius: -1 }), /from 0 up/);
});
