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
import { FAMILIES, holds, randomSource, smallInputs } from "../../support/point-sets";
import { distanceFunctions } from "../../support/rational";

const folder = scratchFolder();

test("a scan has a slot for every site that the input may have, and the kernel refuses more", () => {
  assert.ok(MAX_SITES < 2 ** SLOT_BITS);
  const kernel = instantiate(new Proxy({}, { get: () => assert.fail }));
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

/** Loaded before the command, this moves each plane that the host writes by far more than the error that it reports. */
const SABOTAGE = `
const { Instance } = WebAssembly;
WebAssembly.Instance = function (module, { host, env }) {
  if (!host) return new Instance(...arguments);
  let calls = 0;
  const fillPlanes = (cell, count, ids, us, vs, ws, precision) => {
    const error = host.fillPlanes(cell, count, ids, us, vs, ws, precision);
    new Float64Array(env.memory.buffer, ws, count).forEach((w, i, all) => (all[i] = w + 0.3 * Math.sin(++calls)));
    return error;
  };
  return new Instance(module, { host: { ...host, fillPlanes }, env });
};`;

test("a kernel that runs away ends the command with status 3, and with no advice to raise a limit", () => {
  const preload = join(folder, "sabotage.cjs");
  writeFileSync(preload, SABOTAGE);
  const input = FAMILIES.uniform(300, randomSource(1)).join("\n");
  for (const options of [[], ["--window=0,0,1,1"]]) {
    const { status, stderr } = spawnSync(
      process.execPath,
      ["--require", preload, "dist/cli.js", "voronoi", "-", "-k", "5", ...options],
      { input, encoding: "utf8", timeout: 60_000 },
    );
    assert.equal(status, 3, stderr);
    assert.match(stderr, /where at most 5,300 are possible/);
    assert.doesNotMatch(stderr, /limit|window/);
  }
});
