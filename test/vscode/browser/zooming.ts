import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { FAMILIES, randomSource } from "../../support/point-sets";
import { until } from "../support/until";
import { inVsCode, numbersIn } from "./session";

const K = 1000;

/** By every distance, in floating point: random points have no near ties. */
function nearest(points, [x, y]) {
  const squares = Float64Array.from(points, (point) => (point[0] - x) ** 2 + (point[1] - y) ** 2);
  const reach = squares.toSorted()[K - 1];
  return [...squares.keys()].filter((site) => squares[site] <= reach);
}

function measured(corners) {
  const middle = [0, 1].map((axis) => corners.reduce((sum, corner) => sum + corner[axis] / corners.length, 0));
  const spokes = corners.map(([x, y]) => [x - middle[0], y - middle[1]]);
  return {
    middle,
    area: spokes.reduce((sum, [x, y], i) => sum + spokes.at(i - 1)[0] * y - spokes.at(i - 1)[1] * x, 0) / 2,
  };
}

/** The card lists the nearest few sites, and counts the rest. */
function assertLists(card, expected) {
  const listed = card[`${K} nearest`].split("\n");
  assert.equal(listed.pop(), `and ${K - listed.length} more`);
  assert.ok(numbersIn(listed.join("\n")).every((site) => expected.includes(site)));
  const distances = listed.map((line) => Number(line.split("· ")[1]));
  assert.deepEqual(
    distances,
    distances.toSorted((a, b) => a - b),
  );
}

inVsCode("a million sites at order 1,000 answer hovers, and fill in exactly as the view zooms in", async (bench) => {
  const points = FAMILIES.uniform(1_000_000, randomSource(1)).map((point) =>
    point.map((value) => Math.round(value * 1e9) / 1e6),
  );
  bench.write("million.csv", `x,y\n${points.join("\n")}`);
  await bench.runCells("million.ipynb", `voronoi million.csv -k ${K}`);
  const output = await bench.output();
  await output.shows("1,000,000 sites, computed as you zoom in");
  await output.shows("about 4,000,000,000 vertices", ".notes");
  await output.shows("Zoom in about", ".notice");
  await output.shows("Not checked", ".verdict");
  assert.ok((await output.colourAt([500, 500]))[3] > 0, "the sites are drawn");

  const place = await output.placeUnder([300, 600]);
  const [fromAfar, expected] = [await output.hover(place), nearest(points, place)];
  assertLists(fromAfar, expected);
  const away = (site) => Math.hypot(points[site][0] - place[0], points[site][1] - place[1]);
  assert.equal(
    parseInt(fromAfar["The farthest of them"]),
    expected.reduce((a, b) => (away(a) < away(b) ? b : a)),
  );
  await bench.screenshot("million-far");

  await output.zoom(place, 12);
  await output.shows("Zoom in about", ".notice");
  await output.zoom(place, 7);
  assert.equal(await output.root.locator(".notice").textContent(), "");
  await bench.screenshot("million-drawn");
  await output.zoom(place, 8);

  // The whole of each region's list is in what the view saves.
  await output.menu("Save", (panel) => panel.getByRole("button", { name: "GeoJSON" }).click());
  await bench.saveAs("part.geojson");
  const path = join(bench.folder, "part.geojson");
  await until(() => existsSync(path), "the saved file");
  const { bbox, features } = JSON.parse(readFileSync(path, "utf8"));
  const regions = features
    .map(({ properties: { sites }, geometry: { coordinates } }) => ({ sites, corners: coordinates[0].slice(1) }))
    .filter(({ corners }) => corners.flat().every((value) => !bbox.includes(value)))
    .map(({ sites, corners }) => ({ sites, ...measured(corners) }))
    .sort((a, b) => b.area - a.area);
  assert.ok(regions.length > 10);
  for (const { sites, middle } of regions.slice(0, 3)) assert.deepEqual(sites, nearest(points, middle));
  const card = await output.hover(regions[0].middle);
  assert.ok(Math.abs(card.Area / regions[0].area - 1) < 1e-4, "the pointer is on that region");
  assertLists(card, regions[0].sites);
  await bench.screenshot("million-near");
});

inVsCode("the order can cross the size limit both ways, and a cell's own window is verified", async (bench) => {
  bench.write("some.csv", FAMILIES.uniform(2000, randomSource(1)).join("\n"));
  await bench.runCells("limit.ipynb", "voronoi some.csv -k 2 --max-vertices 50000");
  let output = await bench.output();
  await output.shows("✓ Verified");
  const order = output.root.getByRole("spinbutton");
  await order.fill("40");
  await output.shows("computed as you zoom in");
  await output.shows("Not checked", ".verdict");
  await output.shows("Zoom in", ".notice");
  await order.fill("1");
  await output.shows("2,000 regions");
  await output.shows("✓ Verified");
  assert.equal(await output.root.locator(".notice").textContent(), "");
  await bench.closeAll();

  await bench.runCells("window.ipynb", "voronoi some.csv -k 40 --window=0.4,0.45,0.55,0.52");
  output = await bench.output();
  await output.shows("vertices in the window [0.4, 0.45, 0.55, 0.52]");
  await output.shows("✓ Window verified");
  const [inside, outside] = await Promise.all([0.402, 0.397].map((x) => output.colourAt([x, 0.48])));
  assert.deepEqual([inside[3] > 0, outside[3]], [true, 0]);
  await bench.screenshot("window");
});
