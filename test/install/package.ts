// What must hold of the package, however it was installed outside the checkout.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, test } from "node:test";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { outsideEnvironment, root, run } from "../../scripts/lib/run.mjs";
import { scratchFolder } from "../support/folders";
import { FAMILIES, randomSource } from "../support/point-sets";

/** Runs a program as a user would in that folder, and returns what it printed. Throws if it fails. */
export const runIn = (cwd, program, ...args) =>
  run(program, args, { cwd, env: outsideEnvironment(), stdio: "pipe", encoding: "utf8" });

/** A diagram that is large enough to be shared among threads. */
const LARGE = { points: FAMILIES.uniform(4000, randomSource(1)), k: 60, vertices: 400_000 };

const FILES = [
  ...["LICENSE", "README.md", "dist"],
  ...[
    "THIRD-PARTY-NOTICES.txt",
    "browser.mjs",
    "cli.js",
    "index.d.ts",
    "index.js",
    "page.js",
    "tile-worker.js",
    "web-worker.js",
    "worker.js",
  ].map((name) => join("dist", name)),
  "package.json",
];

/** As a .mts file it is compiled to `import`, and as a .cts file to `require`. */
const CONSUMER = `
import { type Diagram, hamSandwich, kLevel, minVarianceSubset, orderKVoronoi, orderKVoronoiAsync, verify } from "order-k-voronoi";

const points = [[0, 0], [8, 0], [0, 6], [10, 9]];
const diagram: Diagram = orderKVoronoi(points, 2);
const sites: number[] = diagram.sitesOf(diagram.locate(4, 1));
// @ts-expect-error The types are not \`any\`.
() => orderKVoronoi(points, "2");
orderKVoronoiAsync(points, 2, { signal: new AbortController().signal }).then(({ regionCount }) =>
  console.log(JSON.stringify([
    sites, regionCount, verify(diagram.toJSON()).ok, kLevel([[1, 0], [-1, 0]], 0).k,
    minVarianceSubset(points, 2).sites, hamSandwich([[[0, 0]], [[5, 1]]]).through,
  ])));
`;

const THREADED = `
import { readFileSync } from "node:fs";
import { orderKVoronoiAsync } from "order-k-voronoi";

const points = JSON.parse(readFileSync("large.json", "utf8"));
const diagram = await orderKVoronoiAsync(points, ${LARGE.k}, { threads: Number(process.argv[2]) });
const polygons = points.slice(0, 100).map(([x, y]) => diagram.polygonOf(diagram.locate(x, y), [0, 0, 1, 1]));
console.log(JSON.stringify({ vertices: diagram.vertexCount, polygons }));
`;

/** `source` is given a scratch folder, and returns what to pass to `npm install`. */
export function installedFrom(name, source) {
  const scratch = scratchFolder();
  describe(`installed from ${name}`, () => {
    const folder = join(scratch, `from ${name}`);
    const installed = join(folder, "node_modules", "order-k-voronoi");
    const tileWorker = join(installed, "dist", "tile-worker.js");
    const write = (file, text) => writeFileSync(join(folder, file), text);
    const node = (...args) => runIn(folder, process.execPath, ...args);
    const orderk = (line) => runIn(folder, join(folder, "node_modules", ".bin", "orderk"), ...line.split(" "));

    before(() => {
      mkdirSync(folder);
      write("package.json", '{ "private": true }');
      write("large.json", JSON.stringify(LARGE.points));
      runIn(folder, "npm", "install", "--prefer-offline", "--no-audit", source(scratch));
    });

    test("it holds only what it needs, and brings no other package", () => {
      assert.deepEqual(readdirSync(installed, { recursive: true }).sort(), FILES);
      assert.deepEqual(
        readdirSync(join(folder, "node_modules")).filter((one) => !one.startsWith(".")),
        ["order-k-voronoi"],
      );
    });

    test("orderk computes a diagram and verifies it", () => {
      write("points.csv", "x,y\n0,0\n8,0\n0,6\n10,9");
      orderk("voronoi points.csv -k 2 --format json -o diagram.json");
      orderk("voronoi points.csv -k 2 -o page.html");
      assert.match(readFileSync(join(folder, "page.html"), "utf8"), /<title>points.csv: Order-2/);
      assert.match(orderk("verify diagram.json").stdout, /^Verified: this is the order-2 Voronoi diagram of 4 sites/);
    });

    test("it bundles for a browser with no configuration, and orderKVoronoi alone is under 80 KB", () => {
      const bundled = (contents) =>
        buildSync({ stdin: { contents, resolveDir: folder }, bundle: true, minify: true, write: false }).outputFiles[0];
      const { length } = gzipSync(
        bundled('import { orderKVoronoi } from "order-k-voronoi"; self.f = orderKVoronoi;').contents,
      );
      assert.ok(length < 80_000, `${length} bytes`);
      assert.doesNotMatch(
        bundled('import * as all from "order-k-voronoi"; self.f = all;').text,
        /\bBuffer\b|\bprocess\.|"node:/,
      );
    });

    test("strict TypeScript compiles against it, and runs with import and with require", () => {
      const files = ["consumer.mts", "consumer.cts"];
      for (const file of files) write(file, CONSUMER);
      node(join(root, "node_modules/typescript/bin/tsc"), "--strict", "--module", "node16", ...files);
      assert.match(readFileSync(join(folder, "consumer.cjs"), "utf8"), /require\("order-k-voronoi"\)/);
      for (const file of ["consumer.mjs", "consumer.cjs"])
        assert.deepEqual(JSON.parse(node(file).stdout), [[0, 1], 5, true, 0, [0, 2], [0, 1]], file);
    });

    test("orderKVoronoiAsync gives on two threads what it gives on one", () => {
      write("threaded.mjs", THREADED);
      // A warning may be lost with the worker that gives it, so here each further thread leaves a mark.
      const script = readFileSync(tileWorker, "utf8");
      writeFileSync(tileWorker, `"use strict"; require("node:fs").appendFileSync("marks", "+");\n${script}`);
      const [one, two] = ["1", "2"].map((threads) => node("threaded.mjs", threads));
      writeFileSync(tileWorker, script);
      assert.equal(readFileSync(join(folder, "marks"), "utf8"), "+");
      assert.ok(JSON.parse(two.stdout).vertices > LARGE.vertices);
      assert.deepEqual([two.stdout, two.stderr], [one.stdout, ""]);
    });

    test("orderk writes on two threads what it writes on one, and would warn if the second could not start", () => {
      const line = `voronoi large.json -k ${LARGE.k}`;
      const [one, two] = [1, 2].map((threads) => {
        const { stderr } = orderk(`${line} --threads ${threads} --format json --no-regions -o large-diagram.json`);
        assert.match(stderr, /^Columns: .*\n$/);
        return createHash("sha256")
          .update(readFileSync(join(folder, "large-diagram.json")))
          .digest("hex");
      });
      assert.equal(two, one);
      rmSync(tileWorker);
      assert.match(orderk(`${line} --threads 2`).stderr, /A thread failed/);
    });
  });
}
