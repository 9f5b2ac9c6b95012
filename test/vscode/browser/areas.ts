import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inVsCode } from "./session";

const SITES = "name,x,y\nmill,1,1\nchurch,8,1\nschool,9,8\ninn,1,9\nfarm,5,4\nbridge,4,7\nwell,7,5";
const PARISH = "POLYGON ((0 0, 6 -1, 10 0, 10 10, 6 10, 5.5 8, 5 10, 0 10, 0 0), (1.5 3, 3 3, 3 6, 1.5 6, 1.5 3))";

inVsCode("a boundary is chosen from the view, which can then show where each site is second", async (bench) => {
  writeFileSync(join(bench.folder, "parish.wkt"), PARISH);
  let output = await bench.compute("village.csv", SITES, 2);
  await output.menu("Layers", (panel) => panel.getByRole("button", { name: "Choose a boundary…" }).click());
  await bench.chooseFile("Choose the file with the boundary", "parish.wkt");
  await bench.cellShows(/--boundary.parish.wkt/);
  output = await bench.output();
  await output.settled();
  assert.ok(Number((await output.hover([0.7, 7.5]))["Area in the boundary"]) > 1);
  await bench.screenshot("boundary");

  await output.layers("Where each site is the k-th");
  const card = await output.hover([8.5, 0.8]);
  assert.deepEqual([card.Label, /^an area of/.test(card["The 2nd nearest in"])], ["well", true]);
  await bench.screenshot("by-kth");
  await output.layers("Where each site is among the k");
  assert.equal((await output.hover([8.8, 0.5])).Label, "church");
  await bench.screenshot("by-site");
  await output.press("Write to cell");
  await bench.cellShows(/--by.site/);
});

inVsCode("Find Coverage shows the worst place and the gaps, and follows a dragged site", async (bench) => {
  await bench.open("square.csv", "x,y\n0,0\n12,0\n12,16\n0,16\n1,1");
  await bench.command("Order-k Voronoi: Find Coverage");
  await bench.answer("How many sites does each place need", "1");
  await bench.pick("convex", "The convex hull of the sites");
  const output = await bench.output();
  await output.shows("has 1 site within 9.");
  await output.root.getByRole("spinbutton", { name: "Radius" }).fill("6");
  await output.shows("% of the area has 1 site within 6", ".legend");
  await bench.screenshot("coverage-plane");
  await output.press("Edit");
  await output.hover([1, 1]);
  await bench.page.mouse.down();
  await output.moveTo([6, 8], { steps: 3 });
  await bench.page.mouse.up();
  await output.shows("has 1 site within 6.");
});

inVsCode("the samples answer where the third-nearest airport is farthest away", async (bench) => {
  await bench.runCells(
    "us.ipynb",
    "coverage media/samples/airports.csv -k 3 --sphere --boundary media/samples/us.geojson",
  );
  const output = await bench.output();
  await output.shows("has 3 sites within 217.3 km");
  assert.match((await output.hover([-103.151, 28.972]))["3 nearest"], /Marfa/);
  await bench.screenshot("coverage");
  await output.root.getByRole("spinbutton", { name: "Radius" }).fill("100");
  await output.shows("% of the area has 3 sites within 100 km", ".legend");
  await bench.screenshot("coverage-gaps");
});
