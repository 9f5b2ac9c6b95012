import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { until } from "../support/until";
import { THEMES, Workbench } from "../support/workbench";
import { inVsCode, numbersIn, VILLAGE } from "./session";

const notebookOf = (...payloads) => {
  const outputs = payloads.map((payload) => ({
    output_type: "display_data",
    metadata: {},
    data: { "application/vnd.orderk+json": typeof payload === "string" ? payload : { version: 1, ...payload } },
  }));
  return JSON.stringify({
    nbformat: 4,
    nbformat_minor: 4,
    metadata: {},
    cells: [{ cell_type: "code", source: "", metadata: {}, execution_count: 1, outputs }],
  });
};

inVsCode("opening a notebook reads and writes no file, and its text stays text", async (bench) => {
  const markup = "<img src=x onerror=alert(1)>";
  bench.write("private.csv", VILLAGE);
  const text = notebookOf(
    {
      command: `voronoi -k 1 --format json -o ${join(bench.folder, "written.json")}`,
      points: [
        [0, 0],
        [4, 4],
      ],
      labels: [markup, "b"],
    },
    { command: "voronoi private.csv -k 1" },
    { command: "voronoi -k 1", points: [[0, markup]] },
    "not JSON",
  );
  await bench.open("untrusted.ipynb", text);
  const output = await bench.output();
  assert.equal((await output.hover([0, 0])).Label, markup);
  await output.frame.locator(".banner", { hasText: "There are no points." }).waitFor();
  await output.frame.locator(".banner", { hasText: `points.0.1 may not be "${markup}"` }).waitFor();
  await output.frame.locator(".banner", { hasText: 'it may not be "not JSON"' }).waitFor();
  assert.deepEqual(
    [await output.frame.locator(".orderk img").count(), existsSync(join(bench.folder, "written.json"))],
    [0, false],
  );
});

inVsCode("everything works from the keyboard", async (bench) => {
  const { keyboard } = bench.page;
  const output = await bench.compute("village.csv", VILLAGE, 2);
  await output.root.getByRole("slider", { name: "k slider" }).focus();
  const reached = [];
  for (let step = 0; step < 9; step++) {
    await keyboard.press("Tab");
    reached.push(
      await output.root.evaluate(
        (root) => root.getRootNode().activeElement.ariaLabel ?? root.getRootNode().activeElement.textContent,
      ),
    );
    if (reached.at(-1) === "Edit") await keyboard.press("Enter");
  }
  assert.deepEqual(reached.slice(0, -1), [
    "k",
    "Nearest",
    "Farthest",
    "Find a site by its number or any of its text",
    "Edit",
    "Layers",
    "Save",
    "Help",
  ]);
  assert.match(reached.at(-1), /^Order-2 Voronoi diagram: 4 sites/);

  const [before] = await output.axes();
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "+", "Enter"]) await keyboard.press(key);
  await output.shows("Region", ".card");
  assert.deepEqual(numbersIn((await output.cardText())["2 nearest"]), [0, 1]);
  assert.match(await output.root.locator("[aria-live]").textContent(), /^Region \d+\. 2 nearest: [01].(mill|church)/);
  assert.ok(Math.abs((await output.axes())[0].scale / before.scale - 1.5) < 1e-3);
  await keyboard.press("a");
  await output.shows("Site 4", ".card");
  const { At } = await output.cardText();
  await keyboard.press("Shift+ArrowRight");
  await until(async () => (await output.cardText()).At !== At, "the site to move");
  await keyboard.press("Delete");
  await output.shows("4 sites");
  assert.equal(await bench.page.locator(".code-cell-row").count(), 1, "the notebook did not take the keys");
});

inVsCode("axe-core finds nothing serious in any theme, and the picture follows the theme", async (bench) => {
  const claim = {
    format: "orderk-diagram",
    version: 1,
    k: 1,
    sites: [
      [0, 0],
      [1, 0],
    ],
    regions: [[0]],
  };
  await bench.open(
    "themes.ipynb",
    notebookOf(
      {
        command: "voronoi -k 1",
        points: [
          [0, 0],
          [4, 1],
          [1, 4],
        ],
        labels: ["a", "b", "a"],
      },
      { command: "verify", claim },
    ),
  );
  const output = await bench.output(/^Order-/);
  await bench.output("Claim");
  await output.layers("Majority of labels");
  await output.root.getByRole("spinbutton").fill("2");
  await output.shows("Order-2");
  await output.pin([4, 1]);
  const [{ scale }] = await output.axes();
  await output.frame.evaluate(readFileSync("node_modules/axe-core/axe.min.js", "utf8"));
  for (const [theme, light] of Object.values(THEMES).map((name) => [name, name.includes("Light")])) {
    bench.settings({ "workbench.colorTheme": theme });
    // The marked site has a rim in the colour of the background.
    await until(async () => {
      const [red, , , alpha] = await output.colourAt([4 + 4.7 / scale, 1], "marks", 0);
      return alpha > 200 && red > 128 === light;
    }, `the picture to be drawn for ${theme}`);
    await output.menu("Layers", async () => {
      const { violations, passes } = await output.frame.evaluate(() => globalThis.axe.run(".orderk-output"));
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      assert.deepEqual(
        serious.map(({ id, nodes }) => [theme, id, nodes.map(({ html, failureSummary }) => html + failureSummary)]),
        [],
      );
      assert.ok(passes.some(({ id }) => id === "color-contrast"));
    });
  }
});

inVsCode("several outputs live in one notebook, and let go of their workers when cleared", async (bench) => {
  await until(async () => bench.workerCount() === 0, "earlier workers to end");
  await bench.runCells("several.ipynb", "voronoi -k 1\n0 0\n1 1", "voronoi -k 2\n0 0\n1 1\n2 0");
  await (await bench.output("Order-1")).moveTo([0.5, 0.8]);
  await bench.page.mouse.wheel(0, 600);
  await bench.output("Order-2");
  await until(async () => bench.workerCount() >= 1, "a worker");
  await bench.command("Notebook: Clear All Outputs");
  await until(async () => bench.workerCount() === 0, "the workers to end");
});

test("the main job works in Restricted Mode", async () => {
  const bench = await Workbench.start({ trusted: false });
  try {
    await bench.load();
    await bench.page.locator(".statusbar-item", { hasText: "Restricted Mode" }).waitFor();
    const output = await bench.compute("village.csv", VILLAGE, 2);
    assert.deepEqual(numbersIn((await output.hover([4, 1]))["2 nearest"]), [0, 1]);
    await output.root.getByRole("spinbutton").fill("3");
    await output.press("Write to cell");
    await until(async () => (await bench.editorText()).startsWith("voronoi -k 3"), "the cell to change");
  } finally {
    await bench.stop();
  }
});
