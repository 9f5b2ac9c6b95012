import assert from "node:assert/strict";
import { test } from "node:test";
import { quotedForCmd } from "../../scripts/lib/run.mjs";

test("a word reaches a Windows program whole, whatever its path holds", () => {
  assert.equal(quotedForCmd("--install-extension"), "--install-extension");
  assert.equal(quotedForCmd("C:\\My Maps\\a.vsix"), '"C:\\My Maps\\a.vsix"');
  assert.equal(quotedForCmd("C:\\R&D\\code.cmd"), '"C:\\R&D\\code.cmd"');
  assert.equal(quotedForCmd("C:\\My Maps\\"), '"C:\\My Maps\\\\"');
});
