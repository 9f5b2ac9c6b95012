// Real threads, running the built scripts.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { orderKVoronoi, orderKVoronoiAsync } from "order-k-voronoi";
import { buildSubdivision } from "../../../src/geometry/engine/build";
import { Duplicates } from "../../../src/geometry/exact/duplicates";
import { Planes } from "../../../src/geometry/exact/planes";
import { usingThreads } from "../../../src/platform/node/tiles";
import { scratchFolder } from "../../support/folders";
import { FAMILIES, randomSource } from "../../support/point-sets";
import { PLACES } from "../../support/sphere";

const folder = scratchFolder();
const script = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));

const planes = new Planes(
  Float64Array.from(FAMILIES["lattice with repeats"](900, randomSource(1)).flat()),
  undefined,
  false,
);
const build = (startWorkers) =>
  buildSubdivision(planes, new Duplicates(planes), 7, { maxVertices: 1e6, tiles: 8, startWorkers });

test("pieces from other threads give the arrays that one thread gives", () => {
  let received = 0;
  const giveUp = Date.now() + 120_000;
  const startWorkers = (...orders) => {
    const pool = usingThreads(3, assert.fail, resolve("dist/tile-worker.js"))(...orders);
    const collect = () => {
      const pieces = [];
      while (received + pieces.length < 8 && Date.now() < giveUp) pieces.push(...pool.collect());
      received += pieces.length;
      return pieces;
    };
    return { ...pool, collect };
  };
  assert.deepEqual(build(startWorkers), build(undefined));
  assert.equal(received, 8);
});

test("a diagram on the sphere comes back from its threads the same", async () => {
  const places = PLACES["worldwide, with both poles"](300, randomSource(2));
  for (const options of [{ sphere: true }, { sphere: true, farthest: true, window: [170, 0, -170, 30] }]) {
    const diagram = await orderKVoronoiAsync(places, 4, { ...options, threads: 2 });
    assert.deepEqual(diagram.toJSON(), orderKVoronoi(places, 4, options).toJSON());
  }
});

test("a thread that dies with a tile in hand costs only a warning", async () => {
  const dying = script(
    "dying.js",
    'require("node:worker_threads").parentPort.on("message", (job) => { Atomics.add(job.claimed, 0, 1); throw new Error("gone"); });',
  );
  const warned = once(process, "warning");
  // The thread itself does not keep the process running.
  const patience = setTimeout(() => undefined, 60_000);
  let pool;
  const startWorkers = (...orders) => ({
    ...(pool = usingThreads(2, undefined, dying)(...orders)),
    claim: () => pool.claim() + 1,
    close() {},
  });
  assert.deepEqual(build(startWorkers), build(undefined));
  assert.match((await warned)[0].message, /^A thread failed, and the others did its work: gone$/);
  pool.close();
  clearTimeout(patience);
});

test("the library gives one diagram on any number of threads", async () => {
  const points = FAMILIES.uniform(1500, randomSource(2));
  const sample = (diagram) => [
    diagram.vertexCount,
    ...points
      .slice(0, 50)
      .map(([x, y]) => [diagram.locate(x, y), diagram.polygonOf(diagram.locate(x, y), [0, 0, 1, 1])]),
  ];
  const expected = sample(orderKVoronoi(points, 150));
  for (const threads of [1, 3]) assert.deepEqual(sample(await orderKVoronoiAsync(points, 150, { threads })), expected);
  await assert.rejects(
    orderKVoronoiAsync(points, 1, { threads: 0 }),
    /threads must be a whole number from 1 up, not 0/,
  );
});

test("the library warns when its threads cannot start", async () => {
  for (const name of ["index.js", "worker.js"]) script(name, readFileSync(join("dist", name)));
  const warned = once(process, "warning");
  const library = createRequire(resolve("package.json"))(script("main.js", 'module.exports = require("./index.js");'));
  await library.orderKVoronoiAsync(FAMILIES.uniform(1500, randomSource(2)), 300, { threads: 2 });
  assert.match((await warned)[0].message, /^A thread failed.*tile-worker/);
});

test("threads are used again, and let the program end", () => {
  const program = script(
    "twice.cjs",
    `const { orderKVoronoiAsync } = require(${JSON.stringify(resolve("dist/index.js"))});
    const points = Float64Array.from({ length: 3000 }, (_, i) => Math.sin(i * i));
    let started = 0;
    process.on("worker", () => started++);
    const build = async () => (await orderKVoronoiAsync(points, 150, { threads: 2 })).vertexCount;
    (async () => console.log(JSON.stringify([await build(), await build(), started, process.getActiveResourcesInfo()])))();`,
  );
  const { status, stdout } = spawnSync(process.execPath, [program], { encoding: "utf8" });
  const [first, second, started, active] = JSON.parse(stdout);
  assert.deepEqual([status, second, started], [0, first, 1]);
  assert.ok(!active.includes("Timeout") && !active.includes("MessagePort"), String(active));
});

test("many threads print nothing", () => {
  const input = FAMILIES.uniform(2400, randomSource(3)).join("\n");
  const words = ["dist/cli.js", "voronoi", "-", "-k", "500", "--threads", "12"];
  const { status, stderr } = spawnSync(process.execPath, words, { input, encoding: "utf8" });
  assert.deepEqual([status, stderr], [0, ""]);
});

test("activation loads no engine", () => {
  assert.match(readFileSync("dist/worker.js", "utf8"), /WebAssembly/);
  assert.doesNotMatch(readFileSync("dist/extension.js", "utf8"), /WebAssembly|incircle/);
});
