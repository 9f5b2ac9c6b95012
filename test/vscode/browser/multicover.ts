import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { inVsCode } from "./session";

const RING = /multicover -k 8\n([^`]*)/.exec(readFileSync("media/tour.md", "utf8"))[1];

/** The pixel of the orange dot that is nearest to the chart's upper left corner. */
const longestHole = ({ root }) =>
  root.locator(".base canvas:not([hidden])").evaluate((canvas) => {
    const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let best = { x: Infinity, y: Infinity };
    for (let i = 0; i < data.length / 4; i++) {
      const [x, y] = [(i % width) + 2, Math.floor(i / width) + 2];
      if (data[4 * i] > data[4 * i + 2] + 100 && x + y < best.x + best.y) best = { x, y };
    }
    return best;
  });

inVsCode("a ring's hole is chosen on the persistence diagram, and is lost at k = 1", async (bench) => {
  await bench.open("ring.txt", RING);
  await bench.command("Order-k Voronoi: Compute Multicover Persistence");
  await bench.answer("How many sites must be near", "8");
  const output = await bench.output();
  await output.shows("Persistence of the 8-fold cover");
  await bench.screenshot("multicover");
  const radius = output.root.getByRole("spinbutton", { name: "Radius" });
  await radius.fill("1");
  await output.shows("0 holes", ".legend");
  await output.surface.click({ position: await longestHole(output) });
  await output.shows("Hole", ".card.pinned");
  const card = await output.cardText();
  await output.shows("1 hole", ".legend");
  await bench.screenshot("multicover-hole");
  assert.ok(Number(card["Enclosed at"]) < Number(await radius.inputValue()));
  assert.ok(Number(card["Filled at"]) > 6);

  await output.root.getByRole("spinbutton", { name: "k", exact: true }).fill("1");
  await output.shows("Persistence of the 1-fold cover");
  await bench.screenshot("multicover-k1");
  assert.ok(Number((await output.cardText())["Filled at"]) < 4);
});
