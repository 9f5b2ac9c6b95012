// A fault in the kernel is an internal error. It is never blamed on the input, and never runs on.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { mostVertices } from "../../../src/geometry/diagram/size";
import { instantiate } from "../../../src/geometry/engine/instance";
import { SLOT_BITS } from "../../../src/geometry/engine/kernel/shared";
import { Duplicates } from "../../../src/geometry/exact/duplicates";
import { Planes } from "../../../src/geometry/exact/planes";
import { MAX_SITES } from "../../../src/geometry/input";
import { bruteForce } from "../../support/brute-force";
import { scratchFolder } from "../../support/folders";
import { grid, holds, smallInputs } from "../../support/point-sets";
import { distanceFunctions } from "../../support/rational";

const folder = scratchFolder();

test("a scan has a slot for every site that the input may have, and the kernel refuses more", () => {
  assert.ok(MAX_SITES < 2 ** SLOT_BITS);
  const kernel = instantiate({});
  assert.throws(() => kernel.prepare(0, 2 ** SLOT_BITS, 0, 2 ** SLOT_BITS, 1, 0), /failed one of its own checks/);
});

test("no true diagram has more vertices than the bound", () => {
  holds(fc.tuple(smallInputs, fc.boolean()), 200, ([{ points, weights }, farthest]) => {
    const planes = new Planes(Float64Array.from(points.flat()), weights && Float64Array.from(weights), farthest);
    const diagrams = bruteForce(distanceFunctions(points, { weights, farthest }));
    for (let k = 1; k <= points.length; k++)
      assert.ok(diagrams[k].vertices.length <= mostVertices({ planes, duplicates: new Duplicates(planes), k }));
  });
});

/** Each is loaded before the command, and changes what a kernel imports or exports. */
const FAULTS = {
  "a kernel that never recognises a vertex runs away": [
    `const { exports } = new Instance(module, { host, env });
     // Sites that are not plain have their ties settled by the host, which looks vertices up.
     const setSites = (xy, w, arePlain, sign) => exports.setSites(xy, w, false, sign);
     return { exports: { ...exports, setSites, findVertex: () => 0 } };`,
    /where at most 5,102 are possible/,
  ],
  "a kernel whose planes are wrong loses its way": [
    `let calls = 0;
     const fillPlanes = (cell, count, ids, us, vs, ws, precision) => {
       const error = host.fillPlanes(cell, count, ids, us, vs, ws, precision);
       new Float64Array(env.memory.buffer, ws, count).forEach((w, i, all) => (all[i] = w + 0.3 * Math.sin(++calls)));
       return error;
     };
     return new Instance(module, { host: { ...host, fillPlanes }, env });`,
    /failed one of its own checks|are possible/,
  ],
};

for (const [name, [body, message]] of Object.entries(FAULTS)) {
  test(`${name}: the command ends with status 3, and gives no advice to raise a limit`, () => {
    const preload = join(folder, "fault.cjs");
    writeFileSync(
      preload,
      `const { Instance } = WebAssembly; WebAssembly.Instance = function (module, { host, env }) { ${body} };`,
    );
    for (const options of [[], ["--window=0,0,16,16"]]) {
      const words = ["--require", preload, "dist/cli.js", "voronoi", "-", "-k", "5", ...options];
      const { status, stderr } = spawnSync(process.execPath, words, {
        input: grid(17).join("\n"),
        encoding: "utf8",
        timeout: 60_000,
      });
      assert.equal(status, 3, stderr);
      assert.match(stderr, message);
      assert.doesNotMatch(stderr, /limit|smaller/);
    }
  });
}
