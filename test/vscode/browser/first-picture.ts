// What a newcomer gets: the side bar is open, and the window is not large.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { inVsCode } from "./session";

const VILLAGE =
  "name,x,y\nmill,1,1\nchurch,4.5,0.5\nschool,7,2.5\nbridge,3.5,3\ninn,0.5,4.5\nfarm,5.5,5.5\nwell,9,5\npond,2.5,6.5";

/** Runs in the output's frame, and notes each text that is painted. */
function noteTexts() {
  const { prototype } = CanvasRenderingContext2D;
  const paint = (prototype.paintText ??= prototype.fillText);
  globalThis.painted = [];
  prototype.fillText = function (text, ...place) {
    globalThis.painted.push(text);
    paint.call(this, text, ...place);
  };
}

async function assertInView(bench, output) {
  const [picture, editor] = [
    await output.root.locator(".stage").boundingBox(),
    await bench.page.locator(".notebookOverlay").boundingBox(),
  ];
  assert.ok(
    picture.y >= editor.y && picture.y + picture.height <= editor.y + editor.height,
    JSON.stringify([picture, editor]),
  );
  assert.ok(
    picture.height > 0.55 * editor.height && picture.width > 0.55 * bench.page.viewportSize().width,
    JSON.stringify([picture, editor]),
  );
}

async function assertClear(output, place) {
  const [card, surface, [x, y]] = [
    await output.card.boundingBox(),
    await output.surface.boundingBox(),
    await output.pixelOf(place),
  ];
  const [left, top] = [card.x - surface.x, card.y - surface.y];
  assert.ok(x < left || x > left + card.width || y < top || y > top + card.height);
  const marked = await output.root.locator(".marks canvas:not([hidden])").evaluate(
    (canvas, box) =>
      canvas
        .getContext("2d")
        .getImageData(...box)
        .data.filter((value, i) => i % 4 === 3 && value > 0).length,
    [left, top, card.width, card.height],
  );
  assert.ok(marked < 150, `${marked} marked pixels are under the card`);
}

for (const [width, height] of [
  [1440, 900],
  [1280, 720],
]) {
  inVsCode(
    `at ${width} × ${height}, the first picture is whole and labelled, and a drag keeps its colours`,
    async (bench) => {
      const { page } = bench;
      const size = page.viewportSize();
      await page.setViewportSize({ width, height });
      await bench.command("View: Toggle Primary Side Bar Visibility");
      try {
        let output = await bench.compute("village.csv", VILLAGE, 2);
        await output.shows("Verified");
        await assertInView(bench, output);
        assert.equal(await output.root.locator(".notes").textContent(), "");
        assert.equal(
          await page.locator('.notebook-editor .action-item.disabled:has-text("Clear All Outputs")').count(),
          0,
        );
        await output.frame.evaluate(noteTexts);
        await output.press("Fit");
        await output.settled();
        const texts = (await output.frame.evaluate(() => globalThis.painted)).join(" ");
        for (const pair of ["mill, inn", "school, well", "inn, pond", "mill, church", "farm, well"])
          assert.ok(texts.includes(pair), `${pair} in ${texts}`);
        assert.match((await output.hover([7.6, 0.6]))["2 nearest"], /^2\sschool\s· 1\.9\d*\n1\schurch\s· 3\.\d+$/);
        await assertClear(output, [7.6, 0.6]);
        await bench.screenshot(`village-${width}`);

        const far = [
          [-0.3, 2.2],
          [0.3, 6.9],
          [1.5, -0.6],
          [1.3, 5.9],
        ];
        const colours = () => Promise.all(far.map((place) => output.colourAt(place, "base", 0)));
        await output.layers("Sites of each region");
        const before = await colours();
        await output.press("Edit");
        await output.hover([9, 5]);
        await page.mouse.down();
        await output.moveTo([7.2, 6.6], { steps: 8 });
        await output.settled();
        assert.ok((await output.colourAt([7.2, 6.6], "marks"))[3] > 200);
        await page.mouse.up();
        assert.deepEqual(await colours(), before);
        await bench.closeAll();

        output = await bench.compute("airports.csv", readFileSync("media/samples/airports.csv"), 20);
        await assertInView(bench, output);
        await output.shows(/^\d+ sites out of view$/, ".outside");
        await bench.screenshot(`airports-${width}`);
        await output.root.getByRole("searchbox").fill("SFO");
        await output.root.getByRole("button", { name: /San Francisco International/ }).click();
        await output.shows("San Francisco International", ".card");
        await output.press("Close");
        await output.hover([-124, 37]);
        await assertClear(output, [-124, 37]);
        await bench.screenshot(`found-${width}`);
      } finally {
        await bench.command("View: Toggle Primary Side Bar Visibility");
        await page.setViewportSize(size);
      }
    },
  );
}
