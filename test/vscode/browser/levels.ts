import assert from "node:assert/strict";
import { until } from "../support/until";
import { inVsCode } from "./session";

const picture = (output) => output.root.locator(".base canvas:not([hidden])").evaluate((canvas) => canvas.toDataURL());

async function turns(output) {
  const before = await picture(output);
  const { x, y } = await output.surface.boundingBox();
  await output.page.mouse.move(x + 100, y + 100);
  await output.page.mouse.down();
  await output.page.mouse.move(x + 160, y + 120, { steps: 3 });
  await output.page.mouse.up();
  await until(async () => (await picture(output)) !== before, "the picture to turn");
  assert.equal(await output.root.locator(".axis.x").isVisible(), false);
}

inVsCode("the level of lines is drawn over them, with a slider and its cutting", async (bench) => {
  await bench.open("lines.csv", "a,b\n1,0\n-1,0\n0,1\n0,-1.5\n");
  await bench.command("Order-k Voronoi: Compute k-Level");
  await bench.answer("Found 4 lines", "2");
  const output = await bench.output();
  await output.shows("Level 2 of 4 lines");
  const [on, off] = await Promise.all(
    [
      [0.5, 0.5],
      [0.5, -0.5],
    ].map((point) => output.colourAt(point)),
  );
  assert.ok(on[3] === 255 && off[3] > 0 && off[3] < 200);
  assert.equal((await output.hover([0.5, -1])).Line, "y = 1x + 0");
  await output.root.getByRole("spinbutton").fill("1");
  await output.shows("Level 1");
  assert.equal((await output.colourAt([0.5, -0.5]))[3], 255);
  await output.layers("Cutting");
  await output.shows("Cutting, depth 1", ".notice");
});

inVsCode("the level of planes shows its faces, its cutting, and a surface that turns", async (bench) => {
  await bench.runCells("planes.ipynb", "level -k 0\n1 0 1\n0 1 1\n-1 -1 1\n0 0 0");
  const output = await bench.output();
  await output.shows("4 faces, 6 edges, 3 vertices");
  assert.deepEqual([(await output.hover([-0.3, -0.3])).Row, (await output.hover([-1.4, 0.5])).Row], ["3", "0"]);
  assert.equal((await output.hover([-1, -1])).At, "(-1, -1, 0)");
  await output.layers("Cutting");
  await output.shows("Cutting, depth 1", ".notice");
  await output.press("Surface");
  await output.shows("z from", ".notice");
  await turns(output);
});

inVsCode("the minimum-variance subset is shown with its centroid and region", async (bench) => {
  await bench.open("spread.csv", "0,0\n9,1\n5,5\n7,5\n1,8\n");
  await bench.command("Order-k Voronoi: Find Minimum-Variance Subset");
  await bench.answer("Found 5 sites", "2");
  const output = await bench.output();
  await output.shows("Sites: 2, 3. Centroid: (6, 5).", ".notes");
  const [member, inside, outside] = await Promise.all(
    [
      [5, 5],
      [6, 6.5],
      [1, 1.2],
    ].map((point) => output.colourAt(point, "base", 0)),
  );
  assert.deepEqual([member, inside[3] > 0, outside[3]], [[230, 159, 0, 255], true, 0]);
});

inVsCode("a ham-sandwich cut is drawn in the plane, in space, and as distances", async (bench) => {
  await bench.open("groups.csv", "x,y,group\n0,0,a\n0,1,a\n0,2,a\n5,1,b\n5,4,b\n5,-2,b\n");
  await bench.command("Order-k Voronoi: Find Ham-Sandwich Cut");
  let output = await bench.output();
  await output.shows("a: 1 / 1 / 1", ".legend");
  assert.deepEqual(
    await Promise.all(
      [
        [2.5, 1],
        [2.5, 2],
      ].map(async (point) => (await output.colourAt(point))[3] > 100),
    ),
    [true, false],
  );
  assert.match((await output.hover([5, 4])).Side, /^(above|below), by 3\.000$/);
  await output.press("Distances");
  await output.shows("signed distance", ".legend");
  assert.ok((await output.colourAt([0, 0.5]))[3] > 100);
  await bench.closeAll();

  await bench.runCells("space.ipynb", "ham-sandwich\n0 0 0 a\n4 0 1 b\n0 4 2 c\n4 4 9 c\n1 1 -5 c");
  output = await bench.output();
  await output.shows("in 3 dimensions");
  await turns(output);
});
