import { FAMILIES, randomSource } from "../support/point-sets";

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

export const flatPoints = (n, family = "uniform") => Float64Array.from(FAMILIES[family](n, randomSource(1)).flat());

export function heading(title) {
  console.log(`\n### ${title}\n\n| Case | Measured | Target | |\n| --- | --- | --- | --- |`);
}

/** A row of the table. A target is an upper bound. */
export function row(name, value, target, remark = "") {
  const verdict = target === undefined ? "" : value <= target ? "met" : "MISSED";
  console.log(
    `| ${name} | ${Number(value.toPrecision(3))}${remark && ` (${remark})`} | ${target ?? ""} | ${verdict} |`,
  );
}
