import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { checkProblem, solve } from "../../src/geometry/build/diagram";
import { kLevel, orderKVoronoi, verify } from "../../src/index";
import { randomSource, SLOW_FAMILIES, times } from "../support/point-sets";
import { flatPoints, heading, row, timed, unitsRow } from "./measure";
import { peakBytes } from "./peak.mjs";

/** Columns of numbers in a text file, as flat points. */
function pointsIn(path, separator, columns) {
  const rows = readFileSync(path, "utf8")
    .split("\n")
    .map((line) => line.trim().split(separator))
    .map((cells) => [0, ...columns].map((column) => Number(cells[column] ?? NaN)));
  return Float64Array.from(rows.filter((numbers) => numbers.every(Number.isFinite)).flatMap(([, x, y]) => [x, y]));
}

/** With its regions numbered. */
export function built(points, k, options = {}) {
  const mesh = solve(checkProblem(points, k, options));
  mesh.firstSide(0);
  return mesh.vertexCount;
}

function measure(family, n, k, target, options) {
  const points = flatPoints(n, family);
  return unitsRow(`${family} (${n}, ${k})${options ? ", farthest" : ""}`, target, () => built(points, k, options));
}

export async function construction() {
  heading("Construction on one thread, with the regions numbered, in units a vertex");
  for (const [n, k, target] of [
    [1000, 100, 0.65],
    [10_000, 20, 0.65],
    [10_000, 200, 0.65],
    [100_000, 5, 0.8],
    [500_000, 1, 1],
  ])
    await measure("uniform", n, k, target);
  await measure("uniform", 10_000, 20, undefined, { farthest: true });

  const zipCodes = pointsIn("node_modules/vega-datasets/data/zipcodes.csv", ",", [2, 1]);
  await unitsRow("Zip codes, k = 10", 3, () => built(zipCodes, 10));
  for (const name of ["usa13509", "pla7397"]) {
    const path = join(process.env.ORDERK_CORPUS ?? "", "tsplib", `${name}.tsp`);
    const points = existsSync(path) && pointsIn(path, /\s+/, [1, 2]);
    if (points) await unitsRow(`${name}, k = 10`, 3, () => built(points, 10));
    else console.log(`| ${name}, k = 10 | not run: it needs ORDERK_CORPUS/tsplib/${name}.tsp | 3 | |`);
  }
}

export async function hard() {
  heading("Hard inputs, in units for each of their own vertices");
  const nearTies = [
    "grid of tenths",
    "grid turned by one radian",
    "near-duplicates",
    "hexagonal lattice",
    "polar grid",
  ];
  for (const family of [...nearTies, "grid"]) await measure(family, 10_000, 20, 3);
  await measure("grid of tenths", 250_000, 1, 3);
  for (const family of Object.keys(SLOW_FAMILIES).filter((name) => name.endsWith("lines")))
    await measure(family, 10_000, 20, 8);
  for (const family of ["10 orders of magnitude", "30 orders of magnitude"]) await measure(family, 160, 80, 25);
  await measure("30 orders of magnitude", 10_000, 20, 25);
  await measure("each axis over 30 orders of magnitude", 1000, 20, 25);
  for (const family of ["tight clusters", "rounded circle", "rounded line", "one stray site"])
    await measure(family, 10_000, 20, 5);
}

export function growth() {
  const alone = (family, n, k) =>
    JSON.parse(execFileSync(process.execPath, ["--expose-gc", process.argv[1], "--alone", family, n, k]));
  const runs = [
    ["uniform", [10_000, 20], [10_000, 200]],
    ["uniform", [10_000, 20], [100_000, 20]],
    ["tight clusters", [10_000, 20], [100_000, 20]],
    ["rounded circle", [10_000, 20], [100_000, 20]],
    ["rounded line", [10_000, 20], [100_000, 20]],
  ].map(([family, from, to]) => ({
    name: `${family}, from (${from.join(", ")}) to (${to.join(", ")})`,
    small: alone(family, ...from),
    large: alone(family, ...to),
  }));
  for (const [what, field] of [
    ["Time", "time"],
    ["Peak memory", "bytes"],
  ]) {
    heading(`${what} for ten times the vertices, as a multiple`);
    for (const { name, small, large } of runs)
      row(name, (10 * (large[field] / large.vertexCount)) / (small[field] / small.vertexCount), 13);
  }
  heading("Peak memory above the baseline, in bytes a vertex");
  for (const { name, large } of runs) row(name.replace(/, from .* to/, ""), large.bytes / large.vertexCount, 80);

  heading("Ten times the input");
  const [half, five] = [500_000, 5_000_000].map((n) => alone("uniform", n, 1));
  row("Processor time of uniform (5000000, 1) ÷ that of (500000, 1)", five.processorTime / half.processorTime, 13);
  row("Its whole process's peak memory, in GB", five.peak / 1e9, 1.5);
  const random = randomSource(1);
  const works = {
    "Verifying the median level of 50,000 lines ÷ that of 5,000": (n) => {
      const file = kLevel(
        times(n, () => [random(), random()]),
        n / 2,
      );
      return () => verify(file);
    },
    "Weighted collinear (50000, 25000) ÷ (5000, 2500)": (n) => {
      const [points, weights] = [times(n, (i) => [i, 2 * i]), times(n, () => 100 * n * random())];
      return () => orderKVoronoi(points, n / 2, { weights });
    },
  };
  for (const [name, make] of Object.entries(works)) {
    const [[small], [large]] = [5000, 50_000].map((n) => timed(make(n), 2));
    row(name, large / small, 20, `${Math.round(large)} ms and ${Math.round(small)} ms`);
  }
}

/** Runs in a process of its own, whose peak is then this diagram's. */
export function printAlone(family, n, k) {
  // A list of pairs would take more memory than the diagram.
  const points = family === "uniform" ? new Float64Array(2 * n).map(randomSource(1)) : flatPoints(Number(n), family);
  orderKVoronoi(flatPoints(1000, family), 5);
  globalThis.gc();
  const baseline = process.memoryUsage.rss();
  const [start, before] = [performance.now(), process.cpuUsage()];
  const vertexCount = built(points, Number(k));
  const [time, { user, system }] = [performance.now() - start, process.cpuUsage(before)];
  const peak = peakBytes();
  console.log(JSON.stringify({ vertexCount, time, processorTime: user + system, peak, bytes: peak - baseline }));
}
