import assert from "node:assert/strict";
import { stopDebugging, stopInProgram, verifyTriangles } from "../support/debugging";
import { until } from "../support/until";
import { inVsCode } from "./session";

const isRed = ([red, , blue, alpha]) => alpha > 200 && red > 2 * blue;

inVsCode("a wrong triangulation in a stopped program is verified, with the offending circle", async (bench) => {
  await stopInProgram(bench);
  try {
    const output = await verifyTriangles(bench);
    await output.shows("✗ 1 failure");
    await bench.screenshot("wrong-triangulation");
    // The circle through sites 1, 4 and 6 holds site 3.
    const [x, y] = [1.25, 4.625];
    const radius = Math.hypot(4 - x, 2 - y);
    const [onCircle, offCircle] = await Promise.all(
      [radius, radius - 0.5].map((far) => output.colourAt([x, y + far], "marks", 2)),
    );
    assert.ok(onCircle[3] > 200 && onCircle[2] > onCircle[0] && offCircle[3] < 200, `${onCircle}; ${offCircle}`);
    assert.ok(isRed(await output.colourAt([3.5, 5], "marks")), "the wrong edge is red");

    await output.press("Copy as Test Case");
    await bench.page.locator(".statusbar-item", { hasText: "Copied the sites" }).waitFor();
  } finally {
    await stopDebugging(bench);
  }
});

inVsCode(
  "several expressions share a picture, which keeps its zoom at the next stop and marks what changed",
  async (bench) => {
    await stopInProgram(bench);
    try {
      const show = async (expressions) => {
        await bench.page.locator(".tab", { hasText: "mesh.js" }).click();
        await bench.command("Order-k Voronoi: Show Geometry");
        await bench.answer("An expression in the stopped program", expressions);
      };
      await show("points, triangles");
      await (await bench.output()).shows("8 points, 8 triangles");
      await show("path");
      const showing = (text, selector) =>
        until(async () => {
          const output = await bench.output();
          return (
            (
              await output.root
                .locator(selector)
                .innerText({ timeout: 1000 })
                .catch(() => "")
            ).includes(text) && output
          );
        }, text);
      const output = await showing("8 triangles, 1 segment", ".heading");
      assert.equal((await output.hover([5.5, 2.5])).Corners, "4 → 1 → 2");
      await output.zoom([2, 3], 1);
      const axes = await output.axes();
      await bench.command("Debug: Continue");
      const next = await showing("3 new or moved", ".legend");
      await next.settled();
      await bench.screenshot("stepped");
      assert.deepEqual(await next.axes(), axes);
    } finally {
      await stopDebugging(bench);
    }
  },
);

inVsCode("Compute on polygons offers to show them, and their flaws are listed", async (bench) => {
  await bench.open(
    "cells.wkt",
    "POLYGON ((0 0, 9 0, 9 6, 5 3, 0 6, 0 0), (1 1, 3 1, 1 3, 1 1))\nPOLYGON ((10 0, 14 4, 14 0, 10 4, 10 0))",
  );
  await bench.command("Compute order-k Voronoi");
  await bench.page
    .locator(".notification-toast", { hasText: "this is 2 polygons" })
    .getByRole("button", { name: "Show Geometry" })
    .click();
  const output = await bench.output();
  await output.shows("Polygon 1 crosses itself", ".items");
  assert.equal((await output.hover([7, 2])).Direction, "counter-clockwise");
  await bench.screenshot("shapes");
  const [filled, hole] = await Promise.all(
    [
      [7, 2],
      [1.6, 1.6],
    ].map((point) => output.colourAt(point)),
  );
  assert.ok(filled[3] > 0 && hole[3] === 0 && isRed(await output.colourAt([11, 1])));
});
