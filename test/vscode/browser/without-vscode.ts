// Chromium alone: exported pages from the disk, and the library in a page of somebody's own.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import * as library from "order-k-voronoi";
import { scratchFolder } from "../../support/folders";
import { FAMILIES, randomSource } from "../../support/point-sets";
import { Output } from "../support/output";
import { PATIENCE, until } from "../support/until";
import { launchBrowser } from "../support/workbench";

const folder = scratchFolder();
const written = (name, content) => (writeFileSync(join(folder, name), content), join(folder, name));

/** The body is given a way to open a file. No page may throw, or ask for anything that is not on the disk. */
function inChromium(name, body) {
  test(name, async () => {
    const browser = await launchBrowser();
    const faults = [];
    try {
      const page = await browser.newPage({ viewport: { width: 1200, height: 760 } });
      page.setDefaultTimeout(PATIENCE);
      await page.addInitScript("globalThis.__name = (named) => named");
      page.on("pageerror", (error) => faults.push(error.message));
      page.on(
        "console",
        (message) =>
          ["error", "warning"].includes(message.type()) &&
          !/willReadFreq/.test(message.text()) &&
          faults.push(message.text()),
      );
      page.on("request", (request) => /^(?:file|blob|data):/.test(request.url()) || faults.push(request.url()));
      await body(page, (path) => page.goto(pathToFileURL(path).href));
    } finally {
      await browser.close();
      assert.deepEqual(faults, []);
    }
  });
}

function exported(status, ...words) {
  const path = join(folder, "exported.html");
  const result = spawnSync(process.execPath, ["dist/cli.js", ...words, "-o", path], { encoding: "utf8" });
  assert.equal(result.status, status, result.stderr);
  return path;
}

async function explorerIn(page, heading) {
  const output = new Output(page, page.mainFrame(), page.locator(".orderk"));
  await output.shows(heading);
  return output;
}

const MARKUP = "</script><img src=x onerror=hacked=1><!--";

inChromium(
  "an exported page changes k, hovers, edits and saves itself, and its text stays text",
  async (page, open) => {
    const sites = written("<b>&amp;.csv", `name,x,y\n${MARKUP},0,0\nchurch,8,0\ninn,0,6\nfarm,10,9\n`);
    const path = exported(0, "voronoi", sites, "-k", "2");
    assert.ok(statSync(path).size < 2_000_000 && !readFileSync(path, "utf8").includes(folder));
    await open(path);
    let output = await explorerIn(page, "4 sites, 5 regions");
    assert.equal(await page.title(), "<b>&amp;.csv: Order-2 Voronoi diagram");
    assert.ok(
      Object.values(await output.hover([3, 1.5]))
        .join()
        .includes(MARKUP),
    );
    await output.shows("Verified");
    await page.screenshot({ path: "test/output/page.png" });

    await output.root.getByRole("spinbutton", { name: "k" }).fill("1");
    await output.shows("Order-1 Voronoi diagram");
    await output.press("Edit");
    await output.moveTo([5, 4]);
    await page.mouse.down();
    await page.mouse.up();
    await page.mouse.down({ clickCount: 2 });
    await page.mouse.up({ clickCount: 2 });
    await output.shows("5 sites");

    const download = page.waitForEvent("download");
    await output.menu("Save", (panel) => panel.getByRole("button", { name: "Web page to explore" }).click());
    await (await download).saveAs(join(folder, "again.html"));
    await open(join(folder, "again.html"));
    output = await explorerIn(page, "5 sites, 5 regions");
    assert.ok(
      Object.values(await output.hover([1, 1]))
        .join()
        .includes(MARKUP),
    );
    assert.equal(await page.evaluate("window.hacked"), undefined);
  },
);

inChromium("exported pages show the map, and a claim's failures", async (page, open) => {
  await open(exported(0, "voronoi", "media/samples/airports.csv", "-k", "3", "--sphere"));
  const map = await explorerIn(page, "3,376 sites");
  const card = await map.hover([-104, 27.5]);
  await page.screenshot({ path: "test/output/page-map.png" });
  assert.match(card["3 nearest"], /Marfa.* km/);

  const claim = {
    points: [
      [0, 0],
      [10, 0],
      [5, 1],
      [5, -1],
    ],
    triangles: [
      [0, 1, 2],
      [0, 3, 1],
    ],
  };
  await page.emulateMedia({ colorScheme: "dark" });
  await open(exported(1, "verify", written("claim.json", JSON.stringify(claim))));
  const wrong = await explorerIn(page, "✗");
  const [before] = await wrong.axes();
  await wrong.root.getByRole("button", { name: "Site 3 is inside the circumcircle" }).click();
  await until(async () => (await wrong.axes())[0].scale < before.scale / 2, "the whole circle to come into view");
  await wrong.settled();
  await page.screenshot({ path: "test/output/page-failure.png" });
});

function bundled(contents) {
  const options = { stdin: { contents, resolveDir: resolve(".") }, bundle: true, write: false };
  return buildSync(options).outputFiles[0].text;
}

inChromium(
  "the bundled library gives on two workers, with no shared memory, what it gives in Node",
  async (page, open) => {
    written("library.js", bundled('import * as library from "order-k-voronoi"; self.library = library;'));
    await open(written("library.html", '<script src="library.js"></script>'));
    assert.equal(await page.evaluate("typeof SharedArrayBuffer"), "undefined");
    const sample = async ([points, options], { orderKVoronoiAsync } = self.library) => {
      const shares = [];
      const diagram = await orderKVoronoiAsync(points, 100, {
        ...options,
        threads: 2,
        onProgress: (done) => shares.push(done),
      });
      const regions = points.slice(0, 40).map(([x, y]) => diagram.locate(x, y));
      const rises = shares.every((share, i) => i === 0 || share >= shares[i - 1]);
      return [
        diagram.vertexCount,
        rises,
        regions.map((one) => [one, diagram.sitesOf(one), diagram.polygonOf(one, [0, 0, 1, 1])]),
      ];
    };
    const points = FAMILIES.uniform(2000, randomSource(1));
    for (const options of [{}, { sphere: true }])
      assert.deepEqual(await page.evaluate(sample, [points, options]), await sample([points, options], library));
    // One joins the pieces that the two others make.
    assert.equal(page.workers().length, 3);
    const refusal = page.evaluate((all) => self.library.orderKVoronoiAsync(all, 100, { maxVertices: 9 }), points);
    await assert.rejects(refusal, /over the limit of 9/);
  },
);

inChromium("the page in the manual draws a diagram on its canvas", async (page, open) => {
  const [, html] = /```html\n([^]*?)```/.exec(readFileSync("docs/browser.md", "utf8"));
  const [script, code] = /<script type="module">([^]*)<\/script>/.exec(html);
  written("manual.js", bundled(code));
  await open(written("manual.html", html.replace(script, '<script src="manual.js"></script>')));
  const colours = () =>
    page.locator("canvas").evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return new Set(new Uint32Array(data.buffer)).size;
    });
  await until(async () => (await colours()) > 100, "the regions to be painted");
});
