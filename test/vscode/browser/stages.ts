import assert from "node:assert/strict";
import { FAMILIES, randomSource } from "../../support/point-sets";
import { inVsCode } from "./session";

inVsCode("each stage of the paper's algorithm is drawn, and its cells can be inspected", async (bench) => {
  bench.write("staged.txt", FAMILIES.uniform(100, randomSource(1)).join("\n"));
  await bench.runCells("stages.ipynb", "voronoi staged.txt -k 1 --algorithm paper --explain");
  const output = await bench.output();
  await output.shows("Verified");
  await output.shows(/Guesses: \d+ right and \d+ wrong/, ".notes");
  const notes = await output.root.locator(".notes").textContent();
  /** How many pixels have this colour in full. */
  const painted = (colour) =>
    output.root.locator(".base canvas:not([hidden])").evaluate((canvas, wanted) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return new Uint32Array(data.buffer).filter((_, i) => wanted.every((part, j) => data[4 * i + j] === part)).length;
    }, colour);
  const [orange, green, vermilion] = [
    [230, 159, 0, 255],
    [0, 158, 115, 255],
    [213, 94, 0, 255],
  ];

  assert.equal(await painted(orange), 0);
  await output.press("Shallow");
  await output.shows(/Shallow cutting: (.*? at most)/.exec(notes)[1], ".legend");
  assert.ok((await painted(orange)) > 500);
  const shallow = await output.hover([0.5, 0.5]);
  assert.deepEqual(
    [shallow.title, shallow["Planes below"], Number(shallow.Conflicts) <= 32],
    ["Shallow cell", "0", true],
  );

  await output.press("Reduced");
  await output.shows(/Round 1: (.*? at most)/.exec(notes)[1], ".legend");
  await output.press("Subproblems");
  await output.shows("Subproblems", ".legend");
  assert.equal((await output.hover([0.5, 0.5])).title, "Subproblem");

  await output.press("Guesses");
  await output.shows(`Right guess: ${/(\d+) right/.exec(notes)[1]}`, ".legend");
  assert.ok((await painted(green)) > 100 && (await painted(vermilion)) > 100);
  await output.press("Diagram");
  await output.settled();
  assert.match((await output.hover([0.5, 0.5])).title, /^(Region|Edge|Vertex|Site)/);
});
