import assert from "node:assert/strict";
import { Delaunay } from "d3-delaunay";
import { orderKVoronoi } from "../../../src/index";
import { FAMILIES, randomSource } from "../../support/point-sets";
import { until } from "../support/until";
import { inVsCode, VILLAGE } from "./session";

inVsCode("a wrong claim lists its failures, and choosing one shows its witness", async (bench) => {
  const file = orderKVoronoi(
    [
      [0, 0],
      [8, 0],
      [0, 6],
      [40, 30],
      [-30, 40],
    ],
    1,
  ).toJSON();
  await bench.open("claim.json", JSON.stringify({ ...file, sites: [...file.sites, [6, 5]] }, null, 1));
  await bench.command("Order-k Voronoi: Verify Diagram");
  const output = await bench.output();
  await output.shows(/✗ \d+ failures/);
  const [before] = await output.axes();
  await output.root
    .getByRole("button", { name: "The circle through sites 0, 1 and 2 holds 1 site (5); at order 1 it must hold 0." })
    .click();
  await output.settled();
  assert.ok((await output.axes())[0].scale > 3 * before.scale, "the view zooms to it");
  const [onCircle, offCircle, offender] = await Promise.all(
    [
      [[4, 8], 1],
      [[4, 6], 1],
      [[6, 5], 0],
    ].map(([point, reach]) => output.colourAt(point, "marks", reach)),
  );
  assert.ok(onCircle[3] > 200 && onCircle[2] > onCircle[0] && offCircle[3] < 200);

  assert.ok(offender[3] === 255 && offender[0] > 2 * offender[2], "the site inside is red");

  // The true edge between sites 0 and 5 passes through their middle, and the claim has nothing there.
  assert.equal((await output.colourAt([3, 2.5]))[3], 0);
  await output.layers("Correct diagram");
  assert.ok((await output.colourAt([3, 2.5]))[3] > 0);
  await bench.screenshot("witness");
});

inVsCode("for polygons, the editor asks for the sites and the order", async (bench) => {
  const sites = FAMILIES.uniform(12, randomSource(1));
  bench.write("sites.csv", sites.join("\n"));
  await bench.open("cells.json", JSON.stringify([...Delaunay.from(sites).voronoi([0, 0, 1, 1]).cellPolygons()]));
  await bench.command("Order-k Voronoi: Verify Diagram");
  await bench.chooseFile("Choose the file with the sites", "sites.csv");
  await bench.answer("does not say its order", "1");
  const output = await bench.output();
  await output.shows("12 sites, 12 polygons");
  await output.shows("✓ Verified");
});

inVsCode(
  "a computed diagram is verified in the background, up to a limit, and shows its separator tree",
  async (bench) => {
    const output = await bench.compute("some.csv", FAMILIES.uniform(60, randomSource(1)).join("\n"), 2);
    await output.shows("✓ Verified");
    await output.layers("Separator tree");
    await output.shows("level 1: 2 pieces", ".notice");
    await output.menu("Layers", (panel) => panel.getByRole("slider").fill("3"));
    await output.shows("level 3: 8 pieces", ".notice");
    await bench.closeAll();

    bench.settings({ "orderk.verify.maxVertices": 3 });
    await (await bench.compute("village.csv", VILLAGE, 2)).shows("Not checked");
    bench.settings({});
  },
);

inVsCode("a claim's problems go when its notebook closes", async (bench) => {
  await bench.open("mesh.py", "points = [(0, 0), (4, 0), (0, 4), (5, 5)]\ntriangles = [(0, 1, 3), (0, 3, 2)]");
  await bench.command("Order-k Voronoi: Verify Diagram");
  await (await bench.output()).shows("✗ 1 failure");
  const errors = async () => parseInt(await bench.page.locator("#status\\.problems").innerText());
  await until(async () => (await errors()) === 1, "the failure in the Problems panel");
  await bench.closeAll();
  await until(async () => (await errors()) === 0, "the problem to go");
});
