import assert from "node:assert/strict";
import { until } from "../support/until";
import { inVsCode, numbersIn, VILLAGE } from "./session";

inVsCode("regions, edges, vertices and sites can be inspected", async (bench) => {
  const output = await bench.compute("village.csv", VILLAGE, 2);
  const vertex = await output.hover([4, 3]);
  assert.deepEqual(
    [vertex.At, vertex.Radius, numbersIn(vertex["On the circle"]), vertex.Inside],
    ["(4, 3)", "5", [0, 1, 2], "none"],
  );
  assert.ok((await output.colourAt([8, 6], "marks"))[3] > 100, "its circle is drawn");

  const edge = await output.hover([2, 3 - 8 / 3]);
  assert.deepEqual([...numbersIn(edge["This side has"]), ...numbersIn(edge["The other has"])].sort(), [1, 2]);
  assert.deepEqual(numbersIn(edge["Both have"]), [0]);

  assert.equal((await output.pin([4, 1])).Area, "unbounded");
  assert.deepEqual(
    numbersIn((await output.hover([1, 4]))["2 nearest"]),
    [0, 1],
    "the pin holds while the pointer moves",
  );

  await output.pin([0, 0]);
  await output.shows("2 regions", ".card");
  const tinted = await Promise.all(
    [
      [4, 1],
      [1, 4],
      [9, 6],
    ].map(async (point) => (await output.colourAt(point, "marks"))[3] > 0),
  );
  assert.deepEqual(tinted, [true, true, false]);
  await output.press("Reveal line 3");
  await bench.page.locator(".notebook-editor .monaco-editor.focused .selected-text").waitFor();
  await bench.page.keyboard.type("#");
  await until(
    async () => (await bench.editorText()).includes("name,x,y\n#\nchurch"),
    "the site's line to have been selected",
  );
});

inVsCode("a site is found by its label, and its line revealed in its file", async (bench) => {
  bench.write("village.csv", VILLAGE);
  await bench.runCells("find.ipynb", "voronoi village.csv -k 1");
  const output = await bench.output();
  const find = output.root.getByRole("searchbox");
  await find.fill("castle");
  await find.press("Enter");
  await output.shows("No site matches", ".matches");
  await find.fill("FAR");
  await find.press("Enter");
  await output.shows("Site 3", ".card");
  const [[x], { width }] = [await output.pixelOf([10, 9]), await output.surface.boundingBox()];
  assert.ok(Math.abs(x - width / 2) < 2);
  await output.press("Reveal line 5");
  await bench.page.locator(".tab.active", { hasText: "village.csv" }).waitFor();
  await bench.page.locator(".statusbar-item", { hasText: "Ln 5," }).waitFor();
});

inVsCode("layers change the picture and leave the view, and Fit brings it back", async (bench) => {
  const output = await bench.compute("village.csv", VILLAGE, 2);
  const home = await output.axes();
  await output.zoom([4, 3], 1);
  const zoomed = await output.axes();
  const inked = async (point, reach) => (await output.colourAt(point, "base", reach))[3] > 0;
  await output.layers("Fill", "Edges", "Sites", "Labels", "Sites of each region");
  assert.deepEqual(
    await Promise.all(
      [
        [4, 1],
        [4, 3],
        [0, 0],
        [2, 1.5],
      ].map((point) => inked(point, 3)),
    ),
    [false, false, false, false],
  );
  await output.layers("Vertices", "Delaunay mosaic");
  // The mosaic joins the middle of sites 0 and 1 to the middle of sites 0 and 2.
  assert.deepEqual(
    await Promise.all(
      [
        [4, 3],
        [2, 1.5],
      ].map((point) => inked(point, 3)),
    ),
    [true, true],
  );
  assert.deepEqual(await output.axes(), zoomed);
  await output.press("Fit");
  await output.settled();
  assert.deepEqual(await output.axes(), home);
});

inVsCode("a plain wheel scrolls the notebook, and does not zoom", async (bench) => {
  await bench.runCells("two.ipynb", `voronoi -k 1\n${VILLAGE}`, `voronoi -k 2\n${VILLAGE}`);
  const output = await bench.output("Order-1");
  const [axes, { y }] = [await output.axes(), await output.surface.boundingBox()];
  await output.root.locator(".hint").evaluate((hint) => (hint.animate = () => (globalThis.hinted = true)));
  await output.moveTo([4, 6]);
  await bench.page.mouse.wheel(0, 200);
  await until(async () => (await output.surface.boundingBox()).y < y - 20, "the notebook to scroll");
  assert.deepEqual(await output.axes(), axes);
  assert.ok(await output.frame.evaluate(() => globalThis.hinted));
});

inVsCode("a label column colours the regions by majority, with a legend", async (bench) => {
  await bench.runCells("vote.ipynb", "voronoi -k 3 --label c\nx,y,c\n0,0,red\n1,3,red\n4,1,blue\n7,3,blue\n8,0,blue");
  const output = await bench.output();
  await output.layers("Majority of c");
  assert.deepEqual(await output.root.locator(".legend > *").allTextContents(), [
    "Majority of c",
    "red",
    "blue",
    "A tied vote goes to the label that comes first in the data.",
  ]);
  const [left, right, alsoRight] = await Promise.all(
    [
      [0.5, 1.5],
      [7.5, 1.5],
      [4.6, 3.9],
    ].map((point) => output.colourAt(point)),
  );
  assert.deepEqual(right, alsoRight);
  assert.notDeepEqual(left, right);
  assert.equal((await output.hover([0.5, 1.5])).Votes, "red: 2\nblue: 1");
});
