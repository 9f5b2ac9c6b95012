import { execFileSync } from "node:child_process";
import Delaunator from "delaunator";
import { orderKVoronoi } from "../../src/index";
import { flatPoints, heading, row, timed } from "./measure";

export function construction() {
  const many = flatPoints(500_000);
  const [time, { triangles }] = timed(() => new Delaunator(many));
  const unit = time / (triangles.length / 3);
  heading(
    `Construction on one thread, in units a vertex (the unit, Delaunator's time a triangle, was ${Math.round(unit * 1e6)} ns)`,
  );
  const measure = (name, points, k, target) => {
    const [spent, vertexCount] = timed(() => orderKVoronoi(points, k).vertexCount);
    row(name, spent / vertexCount / unit, target, `${vertexCount} vertices, ${Math.round(spent)} ms`);
  };
  for (const [n, k, target] of [
    [1000, 100, 2],
    [10_000, 20, 2],
    [10_000, 200, 2],
    [2000, 1000],
    [100_000, 5],
    [500_000, 1],
  ]) {
    measure(`Uniform (${n}, ${k})`, flatPoints(n), k, target);
  }
  for (const family of ["grid", "UTM-like offsets", "one stray site", "30 orders of magnitude"])
    measure(`${family} (10000, 20)`, flatPoints(10_000, family), 20);

  heading("Peak memory above the baseline, in bytes a vertex");
  row(
    "Uniform (10000, 200)",
    Number(execFileSync(process.execPath, ["--expose-gc", process.argv[1], "--memory"])),
    120,
  );
}

/** Runs in a process of its own, whose peak is then this diagram's. */
export function printMemory() {
  const points = flatPoints(10_000);
  orderKVoronoi(points, 1);
  globalThis.gc();
  const baseline = process.memoryUsage.rss();
  const { vertexCount } = orderKVoronoi(points, 200);
  console.log((process.resourceUsage().maxRSS * 1024 - baseline) / vertexCount);
}
