import Delaunator from "delaunator";
import { FAMILIES, randomSource, SLOW_FAMILIES } from "../support/point-sets";

/** The least time of a few runs, in milliseconds, and what the last returned. Slow work is run fewer times. */
export function timed(work, runs = 5) {
  let [best, spent] = [Infinity, 0];
  const last = {};
  for (let run = 0; run < runs && (run < 2 || spent < 8000) && spent < 20_000; run++) {
    delete last.value;
    globalThis.gc();
    const start = performance.now();
    last.value = work();
    spent += performance.now() - start;
    best = Math.min(best, performance.now() - start);
  }
  return [best, last.value];
}

export const flatPoints = (n, family = "uniform") =>
  Float64Array.from({ ...FAMILIES, ...SLOW_FAMILIES }[family](n, randomSource(1)).flat());

let many;

/** One timing of the unit, which is Delaunator's time a triangle on 500,000 uniform points. */
function timedUnit() {
  const [time, { triangles }] = timed(() => new Delaunator((many ??= flatPoints(500_000))), 1);
  return time / (triangles.length / 3);
}

/**
 * A row in units a vertex. `work` gives the number of vertices. It takes turns with Delaunator, so that the machine's
 * load falls on both, and the least time of each counts.
 */
export async function unitsRow(name, target, work, { runs = 5, things = "vertices" } = {}) {
  many ??= flatPoints(500_000);
  let [unit, best, spent, vertexCount] = [timedUnit(), Infinity, 0, 0];
  for (let run = 0; run < runs && (run < 2 || spent < 4000) && spent < 10_000; run++) {
    globalThis.gc();
    const start = performance.now();
    vertexCount = await work();
    const time = performance.now() - start;
    [best, spent] = [Math.min(best, time), spent + time];
    if (run % 2 === 1) unit = Math.min(unit, timedUnit());
  }
  const remark = `${vertexCount} ${things}, ${Math.round(best)} ms, a unit of ${Math.round(unit * 1e6)} ns`;
  row(name, best / vertexCount / unit, target, remark);
}

let withTargets = true;

export function heading(title, { targets = true } = {}) {
  withTargets = targets;
  const head = targets
    ? "| Case | Measured | Target | |\n| --- | --- | --- | --- |"
    : "| Case | Measured |\n| --- | --- |";
  console.log(`\n### ${title}\n\n${head}`);
}

/** A row of the table. A target is an upper bound. */
export function row(name, value, target, remark = "") {
  const verdict = target === undefined ? "" : value <= target ? "met" : "MISSED";
  const judged = withTargets ? ` ${target ?? ""} | ${verdict} |` : "";
  console.log(`| ${name} | ${Number(value.toPrecision(3))}${remark && ` (${remark})`} |${judged}`);
}

/** The least-squares slope of log y against log x, for pairs [x, y]. */
export function fittedExponent(points) {
  const logs = points.map((point) => point.map(Math.log));
  const mean = (term) => logs.reduce((sum, [x, y]) => sum + term(x, y), 0) / logs.length;
  const centre = mean((x) => x);
  return mean((x, y) => (x - centre) * y) / mean((x) => (x - centre) ** 2);
}
