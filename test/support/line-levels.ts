// The level of lines by brute force in exact arithmetic, and small sets of lines that are mostly degenerate.
import { smallInputs } from "./point-sets";
import { crossing, difference, fraction, ranking, sign, valueAt } from "./rational";

/** Rows [a, b]. Collinear points are concurrent or parallel lines, and repeated points are repeated lines. */
export const smallLines = smallInputs.map(({ points }) => points);

/** Ranks all lines on each side of every crossing. */
export function bruteLineLevel(rows: number[][], k: number) {
  const fractions = rows.map((row) => row.map(fraction));
  const common = fractions.flat().reduce((most, [, bottom]) => (bottom > most ? bottom : most), 1n);
  const heights = fractions.map(([a, b]) => [(a[0] * common) / a[1], 0n, (b[0] * common) / b[1]]);
  const places = heights
    .flatMap((f, i) => heights.slice(0, i).map((g) => crossing(difference(f, g), [0n, 1n, 0n])))
    .filter((place) => place[2] !== 0n)
    .sort((p, q) => sign(p[0] * q[2] - q[0] * p[2]));
  const levelAt = (...points) => {
    const [a, b] = rows[ranking(heights, ...points)[k]];
    return rows.findIndex((row) => row[0] === a && row[1] === b);
  };

  const pieces = [levelAt([-1n, 0n, 0n], [0n, 0n, 1n])];
  const bends: number[][] = [];
  for (const place of places) {
    const next = levelAt(place, [1n, 0n, 0n]);
    if (next === pieces.at(-1)) continue;
    pieces.push(next);
    bends.push([...rows.keys()].filter((row) => valueAt(heights[row], place) === valueAt(heights[next], place)));
  }
  return { pieces, bends };
}
