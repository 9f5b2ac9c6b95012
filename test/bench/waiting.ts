// How long a first picture takes in real VS Code, beside a notebook with one plain image; and how lively the slider is.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { FAMILIES, randomSource, times } from "../support/point-sets";
import { until } from "../vscode/support/until";
import { Workbench } from "../vscode/support/workbench";
import { heading, row } from "./measure";

const RUNS = 3;
const PICTURE = ".waiting img, .base canvas:not([hidden])[width]";

/** Runs in every frame, and notes when it first holds a picture, and each title that is on show when one is painted. */
function watch(selector) {
  globalThis.painted = new Set();
  const look = () => {
    const roots = [...document.querySelectorAll(".orderk-output")].map((host) => host.shadowRoot);
    if (document.querySelector(".output img") ?? roots.find((root) => root.querySelector(selector)))
      globalThis.firstPicture ??= Date.now();
  };
  setInterval(look, 15);
}

async function secondsTo(bench, start) {
  const began = Date.now();
  await start();
  const seen = async () =>
    (
      await Promise.all(
        bench.page.frames().map((frame) => frame.evaluate(() => globalThis.firstPicture).catch(() => 0)),
      )
    ).find((time) => time > began);
  return ((await until(seen, "a picture")) - began) / 1000;
}

/** Types into the palette, and returns what chooses its first row. */
async function ready({ page, quickInput }, text) {
  await page.keyboard.press("F1");
  await quickInput.fill(text);
  await page.waitForTimeout(1500);
  return () => page.keyboard.press("Enter");
}

/** Drags k from 1 to 30 in three seconds, and counts the orders that are painted meanwhile. */
async function ordersInDrag(bench) {
  const { page } = bench;
  const output = await bench.output();
  await output.root.getByRole("spinbutton", { name: "k", exact: true }).fill("1");
  await output.shows(/Order-1 .*Verified/);
  await output.root.evaluate((root) => {
    const note = () => globalThis.painted.add(root.querySelector(".heading strong").textContent);
    new MutationObserver(note).observe(root.querySelector(".base"), { subtree: true, attributeFilter: ["hidden"] });
  });
  const { x, y, width, height } = await output.root.getByRole("slider", { name: "k slider" }).boundingBox();
  await page.mouse.move(x + 8, y + height / 2);
  await page.mouse.down();
  for (const began = Date.now(); Date.now() < began + 3000; await page.waitForTimeout(25))
    await page.mouse.move(x + 8 + ((width - 12) * (Date.now() - began)) / 3000, y + height / 2);
  const shown = await output.frame.evaluate(() => globalThis.painted.size);
  await page.mouse.up();
  return shown;
}

const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];

async function main() {
  const bench = await Workbench.start({ size: { width: 1440, height: 900 } });
  try {
    const { page } = bench;
    await page.addInitScript(watch, PICTURE);
    await bench.load({ sideBar: true });
    for (let i = 0; i < 12; i++) bench.write(`${i}.csv`, FAMILIES.uniform(2000, randomSource(i)).join("\n"));
    await bench.runCells("twelve.ipynb", ...times(12, (i) => `voronoi ${i}.csv -k ${i + 1}`));
    const saved = await until(async () => {
      await bench.command("File: Save");
      await page.waitForTimeout(2000);
      const notebook = JSON.parse(readFileSync(join(bench.folder, "twelve.ipynb"), "utf8"));
      return notebook.cells.every(({ outputs }) => outputs.length > 0) && notebook;
    }, "twelve outputs");
    const withImageOnly = (cell) => ({
      ...cell,
      outputs: [
        { output_type: "display_data", metadata: {}, data: { "image/png": cell.outputs[0].data["image/png"] } },
      ],
    });
    bench.write("plain.ipynb", JSON.stringify({ ...saved, cells: [withImageOnly(saved.cells[0])] }));

    bench.write("plain-twelve.ipynb", JSON.stringify({ ...saved, cells: saved.cells.map(withImageOnly) }));

    const starts = {
      plain: () => ready(bench, join(bench.folder, "plain.ipynb")),
      "For comparison, 12 plain images": () => ready(bench, join(bench.folder, "plain-twelve.ipynb")),
      "A saved notebook with 12 outputs": () => ready(bench, join(bench.folder, "twelve.ipynb")),
      "The tour": () => ready(bench, ">Order-k Voronoi: Open the Tour"),
      "The airports at k = 5, from giving k": async () => {
        await bench.open("airports.csv", readFileSync("media/samples/airports.csv"));
        await bench.command("Compute order-k Voronoi");
        await page.locator(".quick-input-widget", { hasText: "How many nearest sites" }).waitFor();
        await bench.quickInput.fill("5");
        return () => page.keyboard.press("Enter");
      },
    };
    const [seconds, orders] = [{}, []];
    for (let run = 0; run < RUNS; run++) {
      for (const [name, prepare] of Object.entries(starts)) {
        // A tour that is closed while its cells are still being added may be opened again.
        await until(() => bench.closeAll().then(() => bench.workerCount() === 0), "the workers to end");
        (seconds[name] ??= []).push(await secondsTo(bench, await prepare()));
      }
      orders.push(await ordersInDrag(bench));
    }
    const [[, plain], ...others] = Object.entries(seconds).map(([name, all]) => [name, median(all)]);
    heading(
      `Seconds to the first picture, beyond the ${plain.toFixed(2)} of a notebook with one plain image: the median of ${RUNS}, with no worker running`,
    );
    for (const [name, time] of others) row(name, time - plain, name.startsWith("For") ? undefined : 1.5);

    heading("A three-second drag of k from 1 to 30, on the airports. The target is at least 12", { targets: false });
    row(
      "Orders painted before it ends",
      median(orders),
      undefined,
      `the median of ${orders.join(", ")}, each on a new worker`,
    );
  } finally {
    await bench.stop();
  }
}

main();
