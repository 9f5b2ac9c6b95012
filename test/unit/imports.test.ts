// The linter's rule against cycles of imports.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { Linter } from "eslint";
import { cycleFinder, noImportCycles } from "../../scripts/lib/import-cycles.mjs";

/** The cycle through the first of these imports, each written "from to". */
function cycleIn(...lines) {
  const imports = lines.map((line) => line.split(" ").map((path) => join(path)));
  return cycleFinder(imports)(...imports[0])?.join(" ");
}

test("cycles are found between files, between folders at any depth, and between a folder's files and a subfolder", () => {
  assert.match(cycleIn("s/a s/b", "s/b s/c", "s/c s/a"), /^s.a s.b s.c s.a$/);
  assert.equal(cycleIn("s/x/a s/y/b", "s/y/c s/x/d"), "s/x s/y s/x");
  assert.equal(cycleIn("s/x/p/a s/x/q/r/b", "s/x/q/c s/x/p/d"), "s/x/p s/x/q s/x/p");
  assert.equal(cycleIn("s/a s/x/b", "s/x/c s/d"), "s/* s/x s/*");
  assert.equal(cycleIn("s/x/a s/y/b", "s/y/b s/z/c", "s/x/a s/z/c", "s/x/a s/x/d"), undefined);
});

test("the rule refuses an import that would close a cycle in the project", () => {
  const config = { plugins: { own: { rules: { cycles: noImportCycles } } }, rules: { "own/cycles": "error" } };
  const lint = (file, name) => new Linter().verify(`import "${name}";`, config, join("src", "geometry", file));
  assert.match(lint("exact/new.js", "../engine/walk")[0].message, /cycle: src.geometry.exact → src.geometry.engine → /);
  assert.deepEqual(lint("engine/new.js", "../exact/planes"), []);
});
