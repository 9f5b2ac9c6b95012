import assert from "node:assert/strict";
import { inVsCode } from "./session";

inVsCode("the walkthrough leads to the sample and to the tour, whose cells are highlighted", async (bench) => {
  const { page } = bench;
  await bench.command("Welcome: Open Walkthrough...");
  await page.locator('.quick-input-widget input[placeholder*="walkthrough"]').waitFor();
  await bench.pick("Order-k", "Get Started with Order-k Voronoi");
  await (await bench.frame("text=Points, as you have them")).getByText("Thigpen").waitFor();
  await bench.screenshot("walkthrough");
  await page.getByRole("button", { name: "Open the Sample", exact: true }).click();
  await page.locator(".view-line", { hasText: "Thigpen" }).waitFor();

  await bench.closeAll();
  await bench.command("Order-k Voronoi: Open the Tour");
  await (await bench.frame()).locator(".heading", { hasText: "Order-2 Voronoi diagram" }).waitFor();
  await bench.screenshot("tour");

  await bench.closeAll();
  await bench.command("Order-k Voronoi: New Notebook");
  await (await bench.output()).shows("4 sites");
  const line = page.locator(".notebook-editor .view-line:visible", { hasText: "voronoi" }).first();
  await line.locator("span span").nth(3).waitFor();
  const colours = await line
    .locator("span span")
    .evaluateAll((spans) =>
      spans.filter((span) => span.textContent.trim()).map((span) => getComputedStyle(span).color),
    );
  assert.equal(new Set(colours).size, 3);
  await bench.screenshot("starter");
});
