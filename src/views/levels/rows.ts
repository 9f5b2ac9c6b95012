// Lines and planes as the views of levels name and frame them.
import type { Dataset } from "../../formats/dataset";
import { padded } from "../../geometry/boxes";
import type { Box } from "../../geometry/types";

/** "y = 2x − 1", or "z = 2x + 0y − 1". */
export function equationOf({ values, columns }: Dataset, row: number): string {
  const terms = columns.map((_, i) => `${values[columns.length * row + i]}${i + 1 < columns.length ? "xy"[i] : ""}`);
  return `${"yz"[columns.length - 2]} = ${terms.join(" + ")}`.replaceAll("+ -", "− ");
}

/** Boxes around most of some points, by Tukey's fences, and around all. A level's outer vertices can lie very far out. */
export function framesAround(coordinates: readonly number[]): { home: Box; whole: Box } {
  const axes = [0, 1].map((axis) =>
    Float64Array.from(coordinates.filter((value, i) => i % 2 === axis && Number.isFinite(value))).sort(),
  );
  const boxOf = (keep: (values: Float64Array) => Float64Array): Box => {
    const [across, up] = axes.map(keep).map((values) => padded([values.at(0) ?? 0, 0, values.at(-1) ?? 0, 0], 0.2));
    return [across[0], up[0], across[2], up[2]];
  };
  const fenced = (values: Float64Array): Float64Array => {
    const [low, high] = [0.25, 0.75].map((share) => values[Math.floor(share * (values.length - 1))]);
    return high > low
      ? values.filter((value) => value >= low - 1.5 * (high - low) && value <= high + 1.5 * (high - low))
      : values;
  };
  return { home: boxOf(fenced), whole: boxOf((values) => values) };
}

/** At most this many of the numbers below `count`, evenly spread. */
export function sampleOf(count: number, most = 2000): number[] {
  const size = Math.min(count, most);
  return Array.from({ length: size }, (_, i) => Math.round((i * (count - 1)) / Math.max(1, size - 1)));
}
