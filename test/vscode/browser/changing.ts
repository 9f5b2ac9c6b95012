import assert from "node:assert/strict";
import { until } from "../support/until";
import { inVsCode, numbersIn, VILLAGE } from "./session";

inVsCode("k, the side and the sites change live, are written to the cell, and Undo takes that back", async (bench) => {
  const { page } = bench;
  let output = await bench.compute("village.csv", VILLAGE, 1);
  const axes = await output.axes();
  await output.root.getByRole("slider", { name: "k slider" }).focus();
  for (const key of ["End", "Home", "ArrowRight"]) await page.keyboard.press(key);
  await output.press("Farthest");
  await output.shows("Farthest order-2 Voronoi diagram");
  assert.deepEqual(numbersIn((await output.hover([4, 1]))["2 farthest"]), [2, 3]);
  assert.deepEqual(await output.axes(), axes);

  await output.press("Edit");
  await output.hover([8, 0]);
  await page.mouse.down();
  await output.moveTo([7, 2], { steps: 4 });
  await page.mouse.up();
  await output.settled();
  await output.pin([0, 6]);
  await page.keyboard.press("Delete");
  await output.shows("3 sites");
  await output.moveTo([2, 3]);
  for (const clickCount of [1, 2]) {
    await page.mouse.down({ clickCount });
    await page.mouse.up({ clickCount });
  }
  await output.shows("4 sites");
  assert.deepEqual(await output.axes(), axes);

  await output.press("Write to cell");
  const written =
    /voronoi -k 2 --farthest\nname,x,y\nmill,0,0\nchurch,(7|7\.0\d|6\.9\d),(2|2\.0\d|1\.9\d)\nfarm,10,9\n,[12][.\d]*,[23][.\d]*\n/;
  await until(async () => written.test(await bench.editorText()), "the cell to change");
  output = await bench.output();
  await output.shows("Farthest order-2");
  assert.equal(await output.root.locator(".banner.info").isVisible(), false);

  await bench.command("Undo");
  await until(async () => (await bench.editorText()).includes("church,8,0\ninn,0,6"), "the cell to come back");
  await (await bench.output()).shows("Order-1 Voronoi diagram");
});

inVsCode("an output says that it is stale when its file changes, and can be run again", async (bench) => {
  bench.write("growing.csv", VILLAGE);
  await bench.runCells("stale.ipynb", "voronoi growing.csv -k 2");
  const output = await bench.output();
  await output.shows("Verified");
  bench.write("growing.csv", `${VILLAGE}well,4,4\n`);
  await output.shows("This output is stale: growing.csv has changed.", ".banner");
  await output.press("Run again");
  await output.shows("5 sites");
  assert.equal(await output.root.locator(".banner.warning").isVisible(), false);
});
