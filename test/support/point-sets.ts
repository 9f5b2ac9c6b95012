// Seeded point sets, most of them degenerate or nearly so.
import fc from "fast-check";
import { nextDouble } from "./rational";

/** Numbers in [0, 1) with all 53 bits random, from a counter and an integer hash. */
export function randomSource(seed) {
  let counter = Math.imul(seed, 0x632be5ab);
  const word = () => {
    let z = (counter = (counter + 0x9e3779b9) | 0);
    z = Math.imul(z ^ (z >>> 16), 0x7feb352d);
    z = Math.imul(z ^ (z >>> 15), 0x846ca68b);
    return (z ^ (z >>> 16)) >>> 0;
  };
  return () => ((word() >>> 5) * 2 ** 26 + (word() >>> 6)) / 2 ** 53;
}

export const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));

export const grid = (side) => times(side * side, (i) => [i % side, Math.floor(i / side)]);

/** Every integer point on the circle x² + y² = squaredRadius. */
export function latticeCircle(squaredRadius) {
  const reach = Math.floor(Math.sqrt(squaredRadius));
  return times(2 * reach + 1, (i) => i - reach).flatMap((x) => {
    const y = Math.sqrt(squaredRadius - x * x);
    return !Number.isInteger(y)
      ? []
      : y === 0
        ? [[x, 0]]
        : [
            [x, y],
            [x, -y],
          ];
  });
}

const turn = (share, radius = 1) => [radius * Math.cos(2 * Math.PI * share), radius * Math.sin(2 * Math.PI * share)];

const turned = ([x, y]) => [x * Math.cos(1) - y * Math.sin(1), x * Math.sin(1) + y * Math.cos(1)];

/** Points within a thousandth of the radius of one circle. */
export const nearCircle = (n, random) => times(n, () => turn(random(), 1 + random() / 1000));

/** Each makes about n points. */
export const FAMILIES = {
  uniform: (n, random) => times(n, () => [random(), random()]),
  grid: (n) => grid(Math.round(Math.sqrt(n))),
  "grid of tenths": (n) => grid(Math.round(Math.sqrt(n))).map(([x, y]) => [x * 0.1, y * 0.1]),
  "grid turned by one radian": (n) => grid(Math.round(Math.sqrt(n))).map(turned),
  "hexagonal lattice": (n) => grid(Math.round(Math.sqrt(n))).map(([x, y]) => [x + (y % 2) / 2, (y * Math.sqrt(3)) / 2]),
  "polar grid": (n) => grid(Math.round(Math.sqrt(n))).map(([i, j]) => turn(i / Math.round(Math.sqrt(n)), j + 1)),
  "lattice with repeats": (n, random) => times(n, () => times(2, () => Math.floor(random() * Math.sqrt(n)))),
  "tight clusters": (n, random) => {
    const centres = times(Math.min(20, Math.ceil(n / 80)), () => [random(), random()]);
    return times(n, (i) => centres[i % centres.length].map((value) => value + 1e-9 * random()));
  },
  "rounded circle": (n) => times(n, (i) => turn(i / n)),
  "exact circle and others": (n, random) => [
    ...latticeCircle(5525),
    ...times(Math.max(0, n - 48), () => turn(random(), 80 + 50 * random())),
  ],
  "rounded line": (n, random) => times(n, () => random()).map((t) => [t, 0.3 * t + 0.1]),
  "line and one more": (n) => [...times(n - 1, (i) => [i, 2 * i]), [0.5, 7]],
  parabola: (n) => times(n, (i) => [i - (n >> 1), (i - (n >> 1)) ** 2]),
  "10 orders of magnitude": (n, random) => times(n, () => turn(random(), 10 ** (10 * random() - 5))),
  "30 orders of magnitude": (n, random) => times(n, () => turn(random(), 10 ** (30 * random() - 15))),
  "600 orders of magnitude": (n, random) => times(n, () => turn(random(), 10 ** (600 * random() - 300))),
  "UTM-like offsets": (n, random) =>
    times(n, () => [500000 + Math.round(random() * 1e5) / 100, 4649776 + Math.round(random() * 1e5) / 100]),
  "offset of 1e15": (n, random) => times(n, () => [1e15 + 100 * random(), -1e15 + 100 * random()]),
  "near-duplicates": (n, random) =>
    times(n >> 1, () => [random(), random()]).flatMap(([x, y]) => [
      [x, y],
      [nextDouble(x, 1), random() < 0.5 ? y : nextDouble(y, -1)],
    ]),
  "one stray site": (n, random) => [...times(n - 1, () => [random(), random()]), [-999999999, -999999999]],
  "far outlier": (n, random) => [...times(n - 1, () => [random(), random()]), [1e200, -1e190]],
};

/** Inputs whose many long edges make the engine slow. */
export const SLOW_FAMILIES = {
  "two parallel rounded lines": (n, random) => times(n, () => random()).map((t, i) => [t, 0.3 * t + (i % 2) / 2]),
  "five parallel rounded lines": (n, random) => times(n, () => random()).map((t, i) => [t, 0.3 * t + (i % 5) / 5]),
  "ten evenly sampled survey lines": (n) => times(n, (i) => turned([Math.floor(i / 10) / (n / 10), (i % 10) / 10])),
  "each axis over 30 orders of magnitude": (n, random) => times(n, () => times(2, () => 10 ** (30 * random() - 15))),
};

const small = (reach) => fc.integer({ min: -reach, max: reach });
const list = (point) => fc.array(point, { minLength: 1, maxLength: 9, size: "max" });
const anyDouble = fc.double({ noNaN: true, noDefaultInfinity: true });

const shapes = fc.oneof(
  list(fc.tuple(small(1), small(1))),
  list(fc.tuple(small(3), small(3))),
  list(fc.constantFrom(...latticeCircle(25), [0, 0], [1, 0])),
  fc.tuple(list(small(5)), small(2), small(2)).map(([steps, dx, dy]) => steps.map((t) => [t * dx, t * dy])),
  list(fc.tuple(small(4), fc.constantFrom(0, 0, 0, 1))),
  list(small(6).map((i) => turn(i / 12))),
  list(fc.tuple(small(1000), small(1000))),
);

/** Up to nine points and perhaps weights: lattices, circles and lines, scaled, shifted and nudged by single bits. */
export const smallInputs = fc.oneof(
  {
    weight: 12,
    arbitrary: fc
      .record({
        points: shapes,
        scale: fc.constantFrom(1, 1, 1, 0.1, 1e-300, 1e300, 2 ** -1070, 2 ** 500),
        offset: fc.constantFrom(0, 0, 0, 1e15, 1 / 3),
        nudges: fc.oneof(fc.constant([]), fc.array(fc.constantFrom(0, 0, 1, -1), { maxLength: 18, size: "max" })),
        weights: fc.option(fc.array(small(4), { minLength: 9, maxLength: 9 }), { freq: 2, nil: undefined }),
        flat: fc.boolean(),
      })
      .map(({ points, scale, offset, nudges, weights, flat }) => ({
        points: points.map((point, i) =>
          point.map((value, axis) => {
            const moved = value * scale + (scale > 1 ? 0 : offset * scale);
            return nudges[2 * i + axis] ? nextDouble(moved, nudges[2 * i + axis]) : moved;
          }),
        ),
        // Weights near |p|² make the planes meet in few points, and hide some of them.
        weights:
          weights &&
          points.map(
            ([x, y], i) => (flat ? x * x + y * y + (weights[i] >> 2) : weights[i]) * Math.min(scale * scale, 1e300),
          ),
      })),
  },
  {
    weight: 1,
    arbitrary: fc.array(fc.tuple(anyDouble, anyDouble), { minLength: 1, maxLength: 5 }).map((points) => ({ points })),
  },
);

/** Runs a property with a fixed seed. ORDERK_EFFORT multiplies the runs, and ORDERK_SEED changes the seed. */
export function holds(arbitrary, runs, check) {
  const { ORDERK_EFFORT = 1, ORDERK_SEED = 1 } = process.env;
  fc.assert(
    fc.property(arbitrary, (value) => void check(value)),
    { seed: Number(ORDERK_SEED), numRuns: runs * ORDERK_EFFORT },
  );
}
