// Places on the sphere, and their diagrams by brute force in integers. The only thing taken from the engine is the
// chart point that each site is moved to, which defines the problem. sphere.test.ts checks that move by itself.
import fc from "fast-check";
import { chartPoint } from "../../src/geometry/exact/globe";
import { times } from "./point-sets";

const DEGREE = Math.PI / 180;
export const KM = 6371.0088;

export const unit = ([lon, lat]) => [
  Math.cos(lat * DEGREE) * Math.cos(lon * DEGREE),
  Math.cos(lat * DEGREE) * Math.sin(lon * DEGREE),
  Math.sin(lat * DEGREE),
];

/** The great-circle distance in km, in floating point. */
export function distance(a, b) {
  const [p, q] = [unit(a), unit(b)];
  const apart = (sign) => Math.hypot(...p.map((value, i) => value + sign * q[i]));
  return 2 * KM * Math.atan2(apart(-1), apart(1));
}

export const anywhere = (random) => [360 * random() - 180, Math.asin(2 * random() - 1) / DEGREE];

/** Each makes about n places. */
export const PLACES = {
  worldwide: (n, random) => times(n, () => anywhere(random)),
  "worldwide, with both poles": (n, random) => [[0, 90], [77, -90], ...times(n - 2, () => anywhere(random))],
  antipodes: (n, random) =>
    times(n >> 1, () => anywhere(random)).flatMap(([lon, lat]) => [
      [lon, lat],
      [lon + 180, -lat],
    ]),
  "a graticule": (n) => {
    const step = n > 60 ? 30 : n > 20 ? 45 : 90;
    return times(180 / step + 1, (row) => times(360 / step, (column) => [column * step - 180, row * step - 90])).flat();
  },
  "one hemisphere": (n, random) => times(n, () => [170 * random() - 85, 170 * random() - 85]),
  "a city": (n, random) => times(n, () => [-0.2 + 0.2 * random(), 51.4 + 0.2 * random()]),
  "around the date line": (n, random) => times(n, () => [((350 + 20 * random()) % 360) - 180, -20 + 10 * random()]),
  "around the South Pole": (n, random) => times(n, () => [360 * random(), -90 + random()]),
  "the equator": (n) => times(n, (i) => [(360 * i) / n, 0]),
  "one parallel": (n, random) => times(n, () => [360 * random(), 40]),
  "one meridian and its opposite": (n, random) => times(n, (i) => [180 * (i % 2), 180 * random() - 90]),
  "a centimetre apart": (n, random) => times(n, () => [139.7 + 3e-7 * random(), 35.7 + 3e-7 * random()]),
};

const among = (...values) => fc.constantFrom(...values);
const list = (place) => fc.array(place, { minLength: 1, maxLength: 8, size: "max" });

/** Up to eight places, with poles, repeats in other spellings, and many on one circle. */
export const smallPlaces = fc.oneof(
  list(fc.tuple(among(-180, -90, 0, 90, 180, 270, 360), among(-90, -45, 0, 45, 90))),
  list(
    fc.tuple(
      among(0, 180),
      fc.integer({ min: -9, max: 9 }).map((i) => 10 * i),
    ),
  ),
  list(fc.tuple(among(0, 0, 180, 90, 33), among(-90, -60, -10, 0, 20, 70))),
  list(
    fc.tuple(
      fc.integer({ min: -6, max: 6 }).map((i) => 30 * i),
      among(0, 0, 0, 30),
    ),
  ),
  list(
    fc
      .tuple(fc.integer({ min: -1800, max: 1800 }), fc.integer({ min: -900, max: 900 }))
      .map((place) => place.map((x) => x / 10)),
  ),
  list(fc.tuple(among(0, 1, 2), among(0, 1, 2)).map(([x, y]) => [179.9999999 + 1e-7 * x, 60 + 1e-7 * y])),
);

const SHIFT = 200;
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [0, 1, 2].map((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);
const minus = (a, b) => a.map((value, i) => value - b[i]);
const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

/** The places as integer vectors that all have exactly the same length. */
function exactVectors(places) {
  const one = 1n << BigInt(SHIFT);
  const points = places.map((place) => chartPoint(...place).map((value) => BigInt(value * 2 ** SHIFT)));
  const lengths = points.map(([x, y]) => one * one + x * x + y * y);
  const common = lengths.reduce((product, length) => product * length);
  return points.map(([x, y], i) =>
    [2n * x * one, 2n * y * one, one * one - x * x - y * y].map((value) => (value * common) / lengths[i]),
  );
}

/** The k sites nearest to, or farthest from, the first direction. The later directions, and then the numbers, break ties. */
function firstAt(vectors, k, sign, ...directions) {
  const keys = vectors.map((vector) => directions.map((direction) => sign * dot(vector, direction)));
  const order = (a, b) => directions.map((_, i) => compare(keys[b][i], keys[a][i])).find(Boolean) ?? a - b;
  return [...vectors.keys()]
    .sort(order)
    .slice(0, k)
    .sort((a, b) => a - b);
}

/**
 * For each k, what `canonicalSphere` gives for the true diagram. Every circle through three sites is tried, with each
 * of its two centres, and around each centre every direction in which two of its sites tie.
 */
export function bruteSphere(places, farthest) {
  const vectors = exactVectors(places);
  const sign = farthest ? -1n : 1n;
  const sites = [...vectors.keys()];
  const distinct = sites.filter((i) => sites.find((j) => String(vectors[j]) === String(vectors[i])) === i);
  const centres = new Map();
  for (const a of distinct)
    for (const b of distinct)
      for (const c of distinct) {
        if (a >= b || a >= c || b === c) continue;
        const centre = cross(minus(vectors[b], vectors[a]), minus(vectors[c], vectors[a]));
        const sides = vectors.map((vector) => compare(dot(minus(vector, vectors[a]), centre), 0n));
        const key = `${sides} ${centre.map((value) => compare(value, 0n))}`;
        centres.set(key, { centre, tied: sites.filter((i) => sides[i] === 0) });
      }

  return times(places.length + 1, (k) => {
    const regions = new Set();
    const spokes = [];
    const vertices = [];
    for (const { centre, tied } of k > 0 ? centres.values() : []) {
      const leaving = new Set();
      for (const a of tied)
        for (const b of tied) {
          if (!distinct.includes(a) || !distinct.includes(b) || a === b) continue;
          const toLeft = minus(vectors[a], vectors[b]).map((value) => sign * value);
          const forward = cross(toLeft, centre);
          const [left, right] = [1n, -1n].map((side) =>
            firstAt(
              vectors,
              k,
              sign,
              centre,
              forward,
              toLeft.map((value) => side * value),
            ),
          );
          if (String(left) === String(right)) continue;
          regions.add(String(left));
          leaving.add(
            `${tied}: ${left.find((site) => !right.includes(site))} | ${right.find((site) => !left.includes(site))}`,
          );
        }
      if (leaving.size >= 3) vertices.push({ sites: tied, centre });
      if (leaving.size >= 3) spokes.push(...leaving);
    }
    // With fewer than three places there is no vertex. Each place is then in a region, and so is its antipode.
    if (vertices.length === 0 && k > 0)
      for (const vector of vectors)
        for (const side of [1n, -1n]) regions.add(String(firstAt(vectors, k, side, vector)));
    return { regions: [...regions].sort(), spokes: spokes.sort(), vertices };
  });
}

/** A file's regions, and each end of each edge as the sites of its vertex, and those on its left and right from there. */
export function canonicalSphere({ regions, vertices, edges }) {
  const spokes = edges.flatMap(({ from, to, left, right }) =>
    from === null ? [] : [`${vertices[from].sites}: ${left} | ${right}`, `${vertices[to].sites}: ${right} | ${left}`],
  );
  return { regions: regions.map(String).sort(), spokes: spokes.sort() };
}

/** An exact direction as a unit vector. */
export function rounded(direction) {
  const excess = Math.max(...direction.map((value) => value.toString(2).length)) - 100;
  const values = direction.map((value) => Number(value >> BigInt(excess)));
  return values.map((value) => value / Math.hypot(...values));
}

/** The k nearest or farthest places in floating point, ascending; or undefined if the k-th is within a millimetre of a tie. */
export function clearlyFirst(places, k, at, farthest = false, tolerance = 1e-6) {
  const away = places.map((place) => (farthest ? -1 : 1) * distance(place, at));
  const order = [...places.keys()].sort((a, b) => away[a] - away[b] || a - b);
  return k < places.length && away[order[k]] - away[order[k - 1]] < tolerance
    ? undefined
    : order.slice(0, k).sort((a, b) => a - b);
}
