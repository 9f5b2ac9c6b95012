import assert from "node:assert/strict";
import * as vscode from "vscode";
import { until } from "../support/until";
import { command, outputOf, storedPoints, test, write } from "./support";

const PROGRAM = `(function () {
const pairs = Array.from({ length: 20000 }, (_, i) => [Math.sin(i), i / 20000]);
const objects = pairs.map(([x, y]) => ({ y, x }));
const typed = Float64Array.from(pairs.flat());
const few = [[0, 0], [4, 0], [0, 4]];
const claim = { format: "orderk-diagram", version: 1, k: 1, sites: few, regions: [[0], [1]] };
debugger;
few.push([5, 5]);
console.log(pairs, objects, typed, few, claim);
})();`;

test("js-debug gives 20,000 points whole, a claim is verified, and the diagram follows a step", async () => {
  const program = (await write("program.js", PROGRAM)).fsPath;
  const runtime = { runtimeExecutable: process.execPath, env: { ELECTRON_RUN_AS_NODE: "1" } };
  assert.ok(
    await vscode.debug.startDebugging(undefined, {
      type: "node",
      request: "launch",
      name: "points",
      program,
      ...runtime,
    }),
  );
  try {
    await until(() => vscode.debug.activeStackItem instanceof vscode.DebugStackFrame, "the breakpoint");
    const verified = await command("orderk.verify", { variable: { name: "claim" } });
    assert.match(outputOf(verified.cellAt(0)), /The region with site 2 as its 1 nearest is not listed/);
    await command("workbench.action.revertAndCloseActiveEditor");

    const mesh = await command("orderk.verify", { expression: "[[0, 1, 2]]", sites: "few" });
    assert.match(outputOf(mesh.cellAt(0)), /^Verified: this is the Delaunay triangulation of 3 sites/);
    await command("workbench.action.revertAndCloseActiveEditor");

    for (const name of ["pairs", "objects", "typed"]) {
      const points = storedPoints(
        (await command("orderk.compute", { variable: { name, evaluateName: name }, k: 1 })).cellAt(0),
      );
      assert.deepEqual(points, Array.from({ length: 20_000 }, (_, i) => [Math.sin(i), i / 20_000]).flat(), name);
      await command("workbench.action.revertAndCloseActiveEditor");
    }

    const notebook = await command("orderk.compute", { expression: "few", k: 2 });
    assert.match(outputOf(notebook.cellAt(0)), /of 3 sites/);
    for (let step = 0; step < 2; step++) {
      const before = vscode.debug.activeStackItem;
      await command("workbench.action.debug.stepOver");
      await until(
        () => vscode.debug.activeStackItem !== before && vscode.debug.activeStackItem instanceof vscode.DebugStackFrame,
        "the step",
      );
    }
    await until(
      () => /^Order-2 Voronoi diagram of 4 sites/.test(outputOf(notebook.cellAt(0))),
      "the diagram to follow",
    );
  } finally {
    await vscode.debug.stopDebugging();
  }
});
