import { execFileSync } from "node:child_process";
import { closeSync, openSync, readSync, rmSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { multicover } from "../../src/index";
import { FAMILIES, randomSource } from "../support/point-sets";
import { built } from "./construction";
import { flatPoints, heading, row, timed, unitsRow } from "./measure";

const [SITES, FIREP] = ["test/output/sites.csv", "test/output/cover.firep"];
const PRINT_PEAK = `data:text/javascript,import { peakBytes } from "${pathToFileURL("test/bench/peak.mjs")}";
  process.on("exit", () => console.log(peakBytes()));`;

/** The 2-cells and the 1-cells, which have a row each. */
function cellsWritten() {
  const [file, start] = [openSync(FIREP), Buffer.alloc(100)];
  readSync(file, start);
  closeSync(file);
  const [faces, edges] = String(start).split("\n")[3].split(" ").map(Number);
  return faces + edges;
}

export async function multicovers() {
  heading("Multicover persistence ÷ the diagram of the same input, with its regions numbered");
  for (const [family, target] of [["uniform", 5], ["grid"], ["grid of tenths"]]) {
    const points = flatPoints(10_000, family);
    const [[diagram], [persistence]] = [() => built(points, 20), () => multicover(points, 20)].map((work) =>
      timed(work),
    );
    row(`${family} (10000, 20)`, persistence / diagram, target, `${Math.round(persistence)} ms`);
  }

  heading("The whole command, writing firep");
  for (const [n, k] of [
    [200, 50],
    [10_000, 4],
  ]) {
    writeFileSync(SITES, `x,y\n${FAMILIES.uniform(n, randomSource(1)).join("\n")}`);
    const words = ["--import", PRINT_PEAK, "dist/cli.js", "multicover", SITES, "-k", k, "-o", FIREP];
    let peak = 0;
    const write = () => {
      rmSync(FIREP, { force: true });
      peak = Math.max(peak, Number(execFileSync(process.execPath, words, { encoding: "utf8", stdio: "pipe" })));
      return cellsWritten();
    };
    await unitsRow(`Units a cell written, at (${n}, ${k})`, 2, write, { things: "cells" });
    row(`Peak memory in MB, at (${n}, ${k})`, peak / 1e6, 400);
  }
  rmSync(FIREP);
}
