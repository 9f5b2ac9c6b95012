// Takes the pictures in media/screenshots, in real VS Code.
import { readFileSync } from "node:fs";
import { orderKVoronoi } from "../../src/index";
import { FAMILIES, randomSource } from "../support/point-sets";
import { stopDebugging, stopInProgram, verifyTriangles } from "./support/debugging";
import { until } from "./support/until";
import { THEMES, Workbench } from "./support/workbench";

const tour = readFileSync("media/tour.md", "utf8")
  .split(/^```(?:orderk)?\n/m)
  .filter((cell, i) => i % 2 === 1 && !cell.startsWith("coverage"));

async function takeAll(bench) {
  const whole = (name) => bench.screenshot(name, "media/screenshots");
  const close = async (name, output) => {
    await output.shows(/Verified|failure|Level|cut|Persistence|zoom in/);
    await bench.page.locator(".notification-toast", { hasText: "Running the cell" }).waitFor({ state: "detached" });
    await bench.screenshot(name, "media/screenshots", { clip: await output.root.boundingBox() });
  };
  const theme = async (name, output) => {
    bench.settings({ "workbench.colorTheme": THEMES[name] });
    const kind = {
      dark: "dark",
      light: "light",
      "contrast-dark": "high-contrast",
      "contrast-light": "high-contrast-light",
    }[name];
    await until(() => output.frame.locator(`body[data-vscode-theme-kind="vscode-${kind}"]`).count(), "the theme");
    await output.settled();
  };
  const fromTour = (index) => {
    const [line, ...data] = tour[index].split("\n");
    bench.write("points.txt", data.join("\n"));
    return bench.runCells(`tour-${index}.ipynb`, `${line} points.txt`).then(() => bench.output());
  };

  let output = await bench.compute("airports.csv", readFileSync("media/samples/airports.csv"), 5);
  await output.shows("Verified");
  await output.hover([-91.5, 26.6]);
  await whole("airports");
  await bench.closeAll();

  await bench.runCells(
    "us.ipynb",
    "coverage media/samples/airports.csv -k 3 --sphere --boundary media/samples/us.geojson --radius 100",
  );
  await close("coverage", await bench.output());
  await bench.closeAll();

  await stopInProgram(bench);
  await verifyTriangles(bench);
  await whole("debugger");
  await stopDebugging(bench);
  await bench.closeAll();

  await bench.page.setViewportSize({ width: 960, height: 900 });
  output = await fromTour(0);
  await theme("contrast-dark", output);
  await output.pin([3.5, 3]);
  await close("territory", output);
  await bench.closeAll();

  output = await fromTour(1);
  await theme("contrast-light", output);
  await output.hover([2.5, 2.5]);
  await close("vertex", output);
  await bench.closeAll();

  output = await fromTour(2);
  await theme("light", output);
  await output.hover([4.6, 3.4]);
  await close("classifier", output);
  await bench.closeAll();

  for (const [index, name] of [
    [4, "lines"],
    [5, "surface"],
    [6, "multicover"],
    [9, "cut"],
  ]) {
    output = await fromTour(index);
    if (name === "surface") await output.press("Surface");
    await close(name, output);
    await bench.closeAll();
  }

  const sites = FAMILIES.uniform(40, randomSource(3)).map((point) =>
    point.map((value) => Math.round(1000 * value) / 10),
  );
  const file = orderKVoronoi(sites, 3).toJSON();
  bench.write("claim.json", JSON.stringify({ ...file, sites: [...sites, [50, 50]] }));
  await bench.runCells("claim.ipynb", "verify claim.json");
  output = await bench.output();
  await theme("dark", output);
  await output.root.getByRole("button", { name: "holds 3 sites" }).first().click();
  await close("failure", output);
  await bench.closeAll();

  bench.write("points.txt", FAMILIES.uniform(300, randomSource(1)).join("\n"));
  await bench.runCells("separators.ipynb", "voronoi points.txt -k 3");
  output = await bench.output();
  await output.menu("Layers", (panel) => panel.getByRole("slider").fill("4"));
  await close("separators", output);
  await bench.closeAll();

  bench.write("points.txt", FAMILIES.uniform(150, randomSource(1)).join("\n"));
  await bench.runCells("stages.ipynb", "voronoi points.txt -k 2 --algorithm paper");
  output = await bench.output();
  await output.press("Shallow");
  await output.hover([0.5, 0.5]);
  await close("shallow", output);
  await output.press("Guesses");
  await close("guesses", output);
  await bench.closeAll();

  bench.write("points.txt", FAMILIES.uniform(1_000_000, randomSource(1)).join("\n"));
  await bench.runCells("million.ipynb", "voronoi points.txt -k 1000");
  output = await bench.output();
  await output.zoom([0.3, 0.6], 22);
  await close("million", output);
  await bench.closeAll();
}

async function main() {
  const bench = await Workbench.start();
  try {
    await takeAll(await bench.load());
  } catch (error) {
    await bench.screenshot("failed-screenshots");
    throw error;
  } finally {
    await bench.stop();
  }
}

main();
