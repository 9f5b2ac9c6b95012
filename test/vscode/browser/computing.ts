import assert from "node:assert/strict";
import { FAMILIES, randomSource } from "../../support/point-sets";
import { inVsCode, VILLAGE } from "./session";

inVsCode(
  "selected points become a diagram, drawn at equal scales, and hovering shows a region's sites",
  async (bench) => {
    const { page } = bench;
    await bench.open("village.csv", `${VILLAGE}unselected,4,4\n`);
    await page.keyboard.press("ArrowDown");
    for (let line = 0; line < 4; line++) await page.keyboard.press("Shift+ArrowDown");
    await bench.command("Compute order-k Voronoi");
    await page.locator(".quick-input-widget", { hasText: "Found 4 sites" }).waitFor();
    await bench.quickInput.fill("5");
    await page.locator(".quick-input-message", { hasText: "k must be a whole number from 1 to 4." }).waitFor();
    await bench.answer("Compute order-k Voronoi", "2");

    const output = await bench.output();
    await output.shows("4 sites, 5 regions, 8 edges, 4 vertices");
    const [x, y] = await output.axes();
    assert.ok(Math.abs(x.scale / -y.scale - 1) < 1e-3, "equal scales, with y up");
    const [site, edge, below, above] = await Promise.all(
      [
        [8, 0],
        [2, 3 - 8 / 3],
        [4, 1],
        [1, 3],
      ].map((point) => output.colourAt(point)),
    );
    assert.equal(site[3], 255);
    assert.ok(below[3] > 0 && above[3] > 0 && edge[3] > 0, "the regions are filled");
    assert.notDeepEqual(below, above);

    const card = await output.hover([4, 1]);
    assert.match(card["2 nearest"], /^[01]\s(mill|church)\s· 4\.\d+\n[01]\s(?!\1)(mill|church)\s· 4\.\d+$/);
    const marked = await Promise.all(
      [
        [0, 0],
        [8, 0],
        [0, 6],
        [10, 9],
      ].map(async (point) => (await output.colourAt(point, "marks", 0))[3] === 255),
    );
    assert.deepEqual(marked, [true, true, false, false]);
  },
);

inVsCode("the editor asks which columns to use, and offers to skip a bad row", async (bench) => {
  await bench.open("unclear.txt", "p q r\n5 0 0\n3 4 0\n9 0 4\n1 oops 2\n");
  await bench.command("Compute order-k Voronoi");
  for (const [role, column] of [
    ["x", "q"],
    ["y", "r"],
  ]) {
    await bench.page.locator(".quick-input-title", { hasText: `Which column is ${role}?` }).waitFor();
    await bench.pick(column, column);
  }
  const toast = bench.page.locator(".notification-toast", { hasText: 'unclear.txt, line 5: "q" is "oops"' });
  await toast.getByRole("button", { name: "Skip Invalid Rows" }).click();
  await bench.answer("Found 3 sites in q and r", "1");
  await (await bench.output()).shows("Left out 1 invalid row", ".notes");
  assert.match(await bench.editorText(), /voronoi -k 1 --columns=q,r --skip-invalid/);
});

inVsCode("a long computation can be cancelled", async (bench) => {
  await bench.open("many.csv", FAMILIES.uniform(20_000, randomSource(1)).join("\n"));
  await bench.command("Compute order-k Voronoi");
  await bench.answer("Found 20,000 sites", "250");
  const progress = bench.page.locator(".notification-toast", { hasText: "Computing" });
  await progress.getByRole("button", { name: "Cancel" }).click();
  await progress.waitFor({ state: "hidden" });
  assert.equal(await bench.page.locator(".tabs-container .tab").count(), 1);
});
