import { solveLevel } from "../../src/geometry/build/level";
import { minVarianceSubset, orderKVoronoi } from "../../src/index";
import { randomSource } from "../support/point-sets";
import { flatPoints, heading, row, timed } from "./measure";

export function levels() {
  heading("Levels with auto, in seconds, of rows whose coefficients are uniform");
  for (const [name, width, n, k] of [
    ["lines", 2, 100_000, 50_000],
    ["planes", 3, 1000, 500],
    ["planes", 3, 100_000, 10],
  ]) {
    const rows = new Float64Array(width * n).map(randomSource(1));
    const [time, { lines, surface }] = timed(() => solveLevel(rows, k, { width }), 3);
    row(`Level ${k} of ${n} ${name}`, time / 1000, undefined, `${(lines?.bends ?? surface.vertices).length} vertices`);
  }

  heading("Minimum variance, as a multiple of the diagram's own time");
  const points = flatPoints(100_000);
  const [diagram] = timed(() => orderKVoronoi(points, 10).regionCount, 3);
  const [subset] = timed(() => minVarianceSubset(points, 10), 3);
  row("Uniform (100000, 10)", subset / diagram, 1.5, `${Math.round(subset)} ms`);
}
