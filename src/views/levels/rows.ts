// Lines and planes as the views of levels name and frame them.
import type { Dataset } from "../../formats/dataset";
import { boundsOf, padded } from "../../geometry/boxes";
import type { Box } from "../../geometry/types";

/** "y = 2x − 1", or "z = 2x + 0y − 1". */
export function equationOf({ values, columns }: Dataset, row: number): string {
  const terms = columns.map((_, i) => `${values[columns.length * row + i]}${i + 1 < columns.length ? "xy"[i] : ""}`);
  return `${"yz"[columns.length - 2]} = ${terms.join(" + ")}`.replaceAll("+ -", "− ");
}

/** Boxes around most of some points, and around all. A level's outermost vertices can lie very far out. */
export function framesAround(coordinates: readonly number[], share: number): { home: Box; whole: Box } {
  const [xs, ys] = [0, 1].map((axis) =>
    Float64Array.from(coordinates.filter((value, i) => i % 2 === axis && Number.isFinite(value))).sort(),
  );
  if (xs.length === 0 || ys.length === 0) return { home: [-1, -1, 1, 1], whole: [-1, -1, 1, 1] };
  const [cutX, cutY] = [xs, ys].map(({ length }) => Math.floor(length * share));
  const widened = ([x0, y0, x1, y1]: Box): Box => {
    const [across, up] = [padded([x0, 0, x1, 0], 0.2), padded([y0, 0, y1, 0], 0.2)];
    return [across[0], up[0], across[2], up[2]];
  };
  return {
    home: widened([xs[cutX], ys[cutY], xs[xs.length - 1 - cutX], ys[ys.length - 1 - cutY]]),
    whole: widened(boundsOf([xs[0], ys[0], xs[xs.length - 1], ys[ys.length - 1]])),
  };
}

/** At most this many of the numbers below `count`, evenly spread. */
export function sampleOf(count: number, most = 2000): number[] {
  const size = Math.min(count, most);
  return Array.from({ length: size }, (_, i) => Math.round((i * (count - 1)) / Math.max(1, size - 1)));
}
