// The extension in a web-worker extension host, as on vscode.dev; and its own page.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { until } from "../support/until";
import { Workbench } from "../support/workbench";
import { inVsCode, VILLAGE } from "./session";

inVsCode("the extension's own page has no broken picture, and no link that leads nowhere", async (bench) => {
  await bench.command("Extensions: Show Installed Extensions");
  await bench.page.locator(".extension-list-item", { hasText: "Order-k Voronoi" }).first().click();
  const frame = await bench.frame('h2:text("Start here")');
  assert.equal(await frame.locator("img, a[href]:not([href='#'])").count(), 0);
  await bench.screenshot("extension-page");
  await bench.command("View: Show Explorer");
  await bench.command("View: Toggle Primary Side Bar Visibility");
});

test("in a web-worker extension host, the palette computes and verifies, and the view saves a page", async () => {
  const bench = await Workbench.start({
    settings: { "remote.extensionKind": { "order-k-voronoi.order-k-voronoi": ["web"] } },
  });
  try {
    await bench.load();
    const output = await bench.compute("village.csv", VILLAGE, 2);
    assert.match((await output.hover([3, 1.5]))["2 nearest"], /mill[^]*church/);
    await output.shows("Verified");
    assert.equal(bench.workerCount(), 0);
    assert.ok(bench.page.workers().some((worker) => worker.url().startsWith("blob:")));
    await output.menu("Save", (panel) => panel.getByRole("button", { name: "Web page to explore" }).click());
    await bench.saveAs("shared.html");
    await until(() => existsSync(join(bench.folder, "shared.html")), "the page");
    assert.match(readFileSync(join(bench.folder, "shared.html"), "utf8"), /<title>Order-2 Voronoi diagram/);

    await bench.closeAll();
    await bench.open("claim.json", '{"points": [[0,0],[10,0],[5,1],[5,-1]], "triangles": [[0,1,2],[0,3,1]]}');
    await bench.command("Order-k Voronoi: Verify Diagram");
    await (await bench.output("Claim")).shows("✗");
  } catch (error) {
    await bench.screenshot("failed-web");
    throw error;
  } finally {
    await bench.stop();
  }
});
