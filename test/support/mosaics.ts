// Mosaics and triangulations from their definitions, by trying every set of k sites. It shares nothing with src/.
import { crossing, difference, distanceFunctions, sign, valueAt } from "./rational";

function subsets(items, size) {
  if (size === 0) return [[]];
  return items.flatMap((item, i) => subsets(items.slice(i + 1), size - 1).map((rest) => [item, ...rest]));
}

/** Twice the signed area of the slopes of three functions. */
const area = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
const order = (a, b) => sign(a[0] - b[0]) || sign(a[1] - b[1]);
const isBetween = (a, b, c) => area(a, b, c) === 0n && order(a, b) * order(b, c) > 0;
const sidesOf = (ring) => ring.map((corner, i) => [corner, ring[(i + 1) % ring.length]]);
const areaOf = (ring) => sidesOf(ring).reduce((sum, [a, b]) => sum + area(ring[0], a, b), 0n);

/** The strict corners of the hull of some slopes, counter-clockwise, by gift wrapping. */
function wrap(slopes) {
  const ring = [slopes.reduce((a, b) => (order(b, a) < 0 ? b : a))];
  for (;;) {
    const last = ring.at(-1);
    const isBetter = (a, b) => order(a, last) === 0 || area(last, a, b) < 0n || isBetween(last, a, b);
    const next = slopes.reduce((a, b) => (isBetter(a, b) ? b : a));
    if (order(next, ring[0]) === 0) return ring;
    ring.push(next);
  }
}

/** The true mosaic of a few sites, and a judge of claims about it. */
export function bruteMosaic(points, k, options) {
  const functions = distanceFunctions(points, options);
  const sumOf = (set) => set.reduce((sum, site) => sum.map((v, i) => v + functions[site][i]), [0n, 0n, 0n]);
  const isLowest = (set, point) => {
    const top = set.map((site) => valueAt(functions[site], point)).reduce((a, b) => (a > b ? a : b));
    return functions.every((f, site) => set.includes(site) || valueAt(f, point) >= top);
  };
  const centreOf = ([a, b, c]) => crossing(difference(b, a), difference(c, a));
  const allSets = () => subsets([...points.keys()], k);

  function isTrueCell(cell) {
    if (cell.length < 3 || cell.some((set) => set.length !== k || new Set(set).size !== k)) return false;
    const ring = wrap(cell.map(sumOf));
    return ring.length > 2 && cell.every((set) => isLowest(set, centreOf(ring)));
  }

  function isRight(cells) {
    if (!cells.every(isTrueCell)) return false;
    const rings = cells.map((cell) => wrap(cell.map(sumOf)));
    const keepsOut = (ring, other) => sidesOf(ring).some(([a, b]) => other.every((c) => area(a, b, c) <= 0n));
    return (
      rings.reduce((sum, ring) => sum + areaOf(ring), 0n) === areaOf(wrap(allSets().map(sumOf))) &&
      rings.every((a, i) => rings.slice(0, i).every((b) => keepsOut(a, b) || keepsOut(b, a)))
    );
  }

  /** For k = 1. Triangles must also meet side to side. */
  function isTriangulation(triangles) {
    const used = [...new Set(triangles.flat())].map((site) => functions[site]);
    const sides = triangles.flatMap((triangle) => sidesOf(triangle.map((site) => functions[site])));
    return (
      isRight(triangles.map((triangle) => triangle.map((site) => [site]))) &&
      sides.every(([a, b]) => !used.some((site) => isBetween(a, site, b)))
    );
  }

  /** Each true cell: its corners in turn, and all the sets that are lowest at its centre. */
  function cells() {
    const found = new Map();
    const sets = allSets();
    for (const centre of subsets(functions, 3).map(centreOf)) {
      if (centre[2] === 0n) continue;
      const lowest = sets.filter((set) => isLowest(set, centre));
      const sums = lowest.map(sumOf);
      const ring = wrap(sums).map((sum) => lowest[sums.indexOf(sum)]);
      if (ring.length > 2) found.set(lowest.join(" "), { ring, lowest });
    }
    return [...found.values()];
  }

  /** A true cell as a fan from a random corner, which is then split at some of its other sets. */
  function cutUp({ ring, lowest }, random) {
    const apex = Math.floor(random() * ring.length);
    const corner = (i) => ring[(apex + i) % ring.length];
    let triangles = ring.slice(2).map((_, i) => [corner(0), corner(i + 1), corner(i + 2)]);
    for (const set of lowest.filter(() => random() < 0.5)) {
      triangles = triangles.flatMap((triangle) => {
        const parts = sidesOf(triangle).map((side) => [...side, set]);
        const areas = parts.map((part) => area(...part.map(sumOf)));
        return areas.some((one) => one < 0n) ? [triangle] : parts.filter((_, i) => areas[i] > 0n);
      });
    }
    return triangles;
  }

  return { cells, cutUp, isRight, isTriangulation };
}

export const pick = (items, random) => items[Math.floor(random() * items.length)];

export const shuffled = (items, random) =>
  items
    .map((item) => [random(), item])
    .sort((a, b) => a[0] - b[0])
    .map(([, item]) => item);

/** The cells with one of them dropped, repeated, changed at a corner or made up. `anyCorner` makes a random corner. */
export function damaged(cells, anyCorner, random) {
  const madeUp = [anyCorner(), anyCorner(), anyCorner()];
  if (cells.length === 0) return [madeUp];
  const i = Math.floor(random() * cells.length);
  const changed = cells[i].with(0, anyCorner());
  return pick(
    [cells.toSpliced(i, 1), [...cells, cells[i]], cells.with(i, changed), [...cells, changed], [madeUp, ...cells]],
    random,
  );
}

/** Whether a point is strictly inside an outline, in floating point. */
export function encloses(segments, [x, y]) {
  const crossings = segments.filter(
    ([a, b]) => a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]),
  );
  return crossings.length % 2 === 1;
}
