// What users have saved must keep opening.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { verify } from "../../src/index";
import { parseLine } from "../../src/jobs/cell";
import { Explorer } from "../../src/jobs/explorer";
import { parsePayload } from "../../src/jobs/payload";

const saved = (name) => JSON.parse(readFileSync(`test/fixtures/${name}`, "utf8"));

test("diagram and level files of version 1 verify", () => {
  for (const name of ["diagram-v1.json", "lines-v1.json", "planes-v1.json"])
    assert.deepEqual(verify(saved(name)).failures, [], name);
});

test("each output of a notebook of version 1 gives the result that was saved with it", () => {
  const { cells } = saved("notebook-v1.ipynb");
  assert.equal(cells.length, 5);
  for (const { data } of cells.flatMap(({ outputs }) => outputs)) {
    const payload = parsePayload(data["application/vnd.orderk+json"]);
    assert.equal(
      new Explorer({ command: parseLine(payload.command), payload }, () => undefined).present().text,
      data["text/plain"],
    );
  }
});
