import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { decode } from "fast-png";
import { verify } from "../../../src/index";
import { NEEDS_PYTHON, python } from "../../support/programs";
import { until } from "../support/until";
import { inVsCode, VILLAGE } from "./session";

inVsCode("the view is saved as SVG, PNG, GeoJSON, CSV and a diagram file", async (bench) => {
  const output = await bench.compute("village.csv", VILLAGE, 1);
  await output.root.getByRole("spinbutton").fill("2");
  await output.shows("Order-2");
  const saved = async (name, file) => {
    await output.menu("Save", (panel) => panel.getByRole("button", { name, exact: true }).click());
    await bench.saveAs(file);
    return until(() => readFileSync(join(bench.folder, file)), file);
  };
  const file = JSON.parse(await saved("JSON file", "d.json"));
  assert.deepEqual([file.k, verify(file).ok], [2, true]);
  assert.equal(verify(JSON.parse(await saved("GeoJSON", "d.geojson")), { sites: file.sites, k: 2 }).ok, true);
  assert.match(String(await saved("CSV", "d.csv")), /,0 1,mill \| church,/);
  assert.match(
    String(await saved("SVG picture", "d.svg")),
    /<title>Order-2 Voronoi diagram<\/title>[^]*>church<\/text>/,
  );
  const { width, data } = decode(await saved("PNG picture", "d.png"));
  assert.deepEqual([width, ...data.slice(0, 3), new Set(data).size > 20], [1400, 255, 255, 255, true]);
});

inVsCode(
  "a saved notebook is valid and small, and shows its diagram in a new window without its data file",
  async (bench) => {
    await bench.compute("gone.csv", readFileSync("media/samples/airports.csv"), 5);
    await bench.command("File: Save");
    await bench.saveAs("saved.ipynb");
    const path = join(bench.folder, "saved.ipynb");
    const text = await until(() => readFileSync(path, "utf8"), "the notebook");
    assert.ok(text.length < 1e6);
    assert.deepEqual(Object.keys(JSON.parse(text).cells[0].outputs[0].data).sort(), [
      "application/vnd.orderk+json",
      "image/png",
      "text/plain",
    ]);
    execFileSync(python, ["-W", "error", "-c", "import sys, json, nbformat; nbformat.validate(json.load(sys.stdin))"], {
      input: text,
    });

    await bench.closeAll();
    rmSync(join(bench.folder, "gone.csv"));
    await bench.page.reload();
    await bench.page.locator(".monaco-workbench .statusbar").waitFor();
    await bench.open("saved.ipynb");
    const output = await bench.output();
    await output.shows("3,376 sites, 30,336 regions");
    await output.root.getByRole("searchbox").fill("Thigpen");
    await bench.page.keyboard.press("Enter");
    await output.shows("(-89.23450472, 31.95376472)", ".card");
  },
  NEEDS_PYTHON,
);
