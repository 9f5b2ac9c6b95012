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
  for (const name of ["diagram-v1.json", "window-v1.json", "lines-v1.json", "planes-v1.json"])
    assert.deepEqual(verify(saved(name)).failures, [], name);
});

test("a windowed diagram file of version 1 is judged in its window, and only there", () => {
  const { window, ...whole } = saved("window-v1.json");
  assert.deepEqual(verify({ window, ...whole }).window, window);
  assert.equal(verify(whole).ok, false);
});

for (const [name, count] of Object.entries({ "notebook-v1.ipynb": 5, "notebook-window-paper-v1.ipynb": 3 })) {
  test(`each output of ${name} gives the result that was saved with it`, () => {
    const outputs = saved(name).cells.flatMap(({ outputs }) => outputs);
    assert.equal(outputs.length, count);
    for (const { data } of outputs) {
      const payload = parsePayload(data["application/vnd.orderk+json"]);
      assert.equal(
        new Explorer({ command: parseLine(payload.command), payload }, () => undefined).present().text,
        // A verdict also names the form that it read, which the text of version 1 leaves out.
        data["text/plain"].replace(/^Checked/m, "Read as a diagram file. Checked"),
      );
    }
  });
}
