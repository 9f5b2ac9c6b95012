// Files as users bring them, each with its right result, in the folder that ORDERK_CASES names.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { readSource } from "../../src/cli/sources";
import { parseCommand } from "../../src/jobs/request/command";
import { readInput } from "../../src/jobs/request/input";
import { run } from "../../src/jobs/run";

const cases = process.env.ORDERK_CASES;
const listed = (folder) => (cases ? JSON.parse(readFileSync(join(cases, folder, "expected.json"), "utf8")) : []);

test("there are cases", { skip: !cases && "ORDERK_CASES is not set" }, () => assert.ok(listed("inputs").length > 0));

for (const { file, command, expect, rows } of listed("inputs")) {
  test(`${file}: ${expect}`, async () => {
    const main = await readSource(join(cases, "inputs", file));
    const read = (...options) => [...readInput(parseCommand([command, "-k", "1", ...options]), { main }).data.values];
    let values;
    try {
      values = read();
    } catch (error) {
      if (expect === "read" || error.name !== "InputError") throw error;
      if (!error.message.includes("--skip-invalid")) return;
      values = read("--skip-invalid");
    }
    assert.deepEqual(values, rows?.flat());
  });
}

for (const { file, args, right } of listed("claims")) {
  test(`${file} is ${right ? "right" : "wrong"}`, async () => {
    const command = parseCommand(["verify", file, ...args]);
    const [main, sites, boundary] = await Promise.all(
      [file, command.sites, command.boundary].map((name) => name && readSource(join(cases, "claims", name))),
    );
    const { ok, summary } = run(command, readInput(command, { main, sites, boundary }));
    assert.equal(ok, right, summary.join("\n"));
  });
}
