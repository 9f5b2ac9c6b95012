import { createRequire } from "node:module";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { flatPoints, heading, row, unitsRow } from "./measure";

export async function threads() {
  // The built library, because its workers' scripts lie beside it.
  const { orderKVoronoiAsync } = createRequire(resolve("package.json"))("./dist/index.js");
  const points = flatPoints(10_000);
  heading("Threads that are warm, with the regions numbered by a first `locate`, in units a vertex");
  const build = async () => {
    const diagram = await orderKVoronoiAsync(points, 20, { threads: 2 });
    diagram.locate(0.5, 0.5);
    return diagram.vertexCount;
  };
  await build();
  await unitsRow("Two threads, uniform (10000, 20)", 0.4, build, { runs: 9 });
  await sleep(300);
  const resting = process.cpuUsage();
  await sleep(1000);
  row("Their processor time in a second of rest, in milliseconds", process.cpuUsage(resting).user / 1000, 10);

  const best = [Infinity, Infinity];
  for (let run = 0; run < 8; run++) {
    globalThis.gc();
    const start = performance.now();
    await orderKVoronoiAsync(points, 200, { threads: 1 + (run & 1) });
    best[run & 1] = Math.min(best[run & 1], performance.now() - start);
  }
  heading("Threads, at uniform (10000, 200)");
  row(
    "The time on two, as a share of that on one",
    best[1] / best[0],
    0.625,
    `${(best[0] / best[1]).toFixed(2)} times as fast`,
  );

  // The process's own clock says how much work was done after the signal.
  const controller = new AbortController();
  let before;
  const onProgress = (done) => {
    if (done < 0.3) return;
    before ??= process.cpuUsage();
    controller.abort();
  };
  await orderKVoronoiAsync(points, 200, { threads: 2, signal: controller.signal, onProgress }).catch(() => sleep(1000));
  const { user, system } = process.cpuUsage(before);
  row("Processor time of all threads after cancelling, in milliseconds", (user + system) / 1000, 100);
}
