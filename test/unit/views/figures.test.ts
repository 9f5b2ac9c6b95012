import assert from "node:assert/strict";
import { test } from "node:test";
import { decode } from "fast-png";
import { axisOf } from "../../../src/formats/axes";
import { isObvious } from "../../../src/formats/dataset";
import { Raster } from "../../../src/formats/write/raster";
import { parseLine } from "../../../src/jobs/cell";
import { Explorer } from "../../../src/jobs/explorer";
import { UNCHANGED } from "../../../src/jobs/protocol";
import { readInput } from "../../../src/jobs/request/input";
import { orderKVoronoi } from "../../../src/index";
import { FAMILIES, randomSource } from "../../support/point-sets";

const VILLAGE =
  "name,x,y,code\nmill,1,1,M1\nchurch,4.5,0.5,C7\nschool,7,2.5,inn\nbridge,3.5,3,B2\ninn,0.5,4.5,I4\nfarm,5.5,5.5,F3";

function explorerOf(line, content) {
  const command = parseLine(line);
  return new Explorer(
    { command, input: readInput(command, { main: { name: "data", content } }, true) },
    () => undefined,
  );
}
const textsOf = (svg) =>
  [...svg.matchAll(/<text x="(.*?)" y="(.*?)">(.*?)</g)].map(([, x, y, text]) => ({ x: +x, y: +y, text }));

test("each region's label names its sites, and stands inside it", () => {
  const points = FAMILIES.uniform(9, randomSource(1));
  const explorer = explorerOf("voronoi -k 3", points.join("\n"));
  const viewport = { box: [-0.2, -0.2, 1.2, 1.2], width: 700, height: 700 };
  const { batches } = explorer.scene(UNCHANGED, explorer.describe(UNCHANGED).look, viewport);
  const diagram = orderKVoronoi(points, 3);
  const labels = batches
    .filter(({ align }) => align === "middle")
    .flatMap(({ texts, base64 }) => {
      const data = new Float32Array(Uint8Array.from(Buffer.from(base64, "base64")).buffer);
      return texts.map((text, i) => ({ text, at: [-0.2 + data[2 * i] / 500, 1.2 - data[2 * i + 1] / 500] }));
    });
  assert.ok(labels.length > diagram.regionCount / 2);
  for (const { text, at } of labels)
    assert.ok(`{${diagram.sitesOf(diagram.locate(...at)).join(", ")}}`.includes(text), text);
});

test("a figure has the size that is asked for, with labels, axes and a legend", () => {
  const explorer = explorerOf("voronoi -k 2 --size 900x600", VILLAGE);
  const svg = explorer.contentOf(UNCHANGED, { format: "svg" });
  assert.match(svg, /^<svg [^>]*width="900" height="600"/);
  const texts = textsOf(svg).map(({ text }) => text);
  for (const text of ["mill, church", "farm", "0", "4"]) assert.ok(texts.includes(text), text);
  for (const line of ["voronoi -k 2", "coverage -k 2"]) {
    const { width, height, data } = decode(
      explorerOf(`${line} --size 901x533`, VILLAGE).contentOf(UNCHANGED, { format: "png" }),
    );
    assert.deepEqual([width, height, ...data.slice(0, 3)], [901, 533, 255, 255, 255]);
  }
  assert.match(
    explorerOf("coverage -k 2", VILLAGE).contentOf(UNCHANGED, { format: "svg" }),
    />To the 2nd nearest site:</,
  );
  assert.throws(() => parseLine("voronoi -k 1 --size 10x10"), /from 150 to 8,000 pixels/);
});

test("the stored picture has its labels", () => {
  const pictureOf = (content) => Buffer.from(explorerOf("voronoi -k 2", content).present().png);
  assert.ok(!pictureOf(VILLAGE).equals(pictureOf(VILLAGE.replace("mill", "moor"))));
});

test("a pixel is painted by the share of it that is covered", () => {
  const raster = new Raster(3, 2);
  raster.addRing([
    [0.5, 0],
    [2, 0],
    [3, 1],
    [0.5, 1],
  ]);
  raster.fill([0, 0, 0], 1);
  assert.deepEqual([...raster.pixels.filter((_, i) => i % 3 === 0)], [128, 0, 128, 255, 255, 255]);
});

test("the y axis has short labels at any scale, and a note that makes them whole", () => {
  const axis = (low, high) =>
    (({ labels, note }) => [labels.join(" "), note])(axisOf({ box: [0, low, 1, high], width: 300, height: 240 }, 1));
  assert.deepEqual(axis(-2.5, 6.5), ["−2 0 2 4 6", ""]);
  assert.deepEqual(axis(4500000.1, 4500000.9), ["0 2 4 6", "×0.1 + 4500000.2"]);
  assert.deepEqual(axis(-7e-300, 1e-300), ["−6 −4 −2 0", "×1e−300"]);
});

test("Find searches every column, best matches first, but a saved output keeps only those that it uses", () => {
  const explorer = explorerOf("voronoi -k 1", VILLAGE);
  const found = (text) => explorer.find(UNCHANGED, text).listed.map(({ site }) => site);
  assert.deepEqual(
    [found("c7"), found("INN"), found("2"), found("ch"), found("moor")],
    [[1], [2, 4], [2, 3], [1, 2], []],
  );
  assert.equal(explorer.find(UNCHANGED, "F3").listed[0].text, "5 · farm · F3");
  assert.doesNotMatch(JSON.stringify(explorer.present().stored), /F3/);
});

test("a region keeps its colour as a site moves", () => {
  const points = FAMILIES.uniform(40, randomSource(2));
  const explorer = explorerOf("voronoi -k 2", points.join("\n"));
  const look = { ...explorer.describe(UNCHANGED).look, layers: ["fill"] };
  const viewport = { box: [0, 0, 0.25, 0.25], width: 200, height: 200 };
  const site = points.findIndex(([x, y]) => x > 0.8 && y > 0.7);
  const fills = (x) =>
    explorer
      .scene({ edits: [{ kind: "move", site, x, y: 0.9 }] }, look, viewport)
      .batches.map(({ paint, base64 }) => [paint, base64.length]);
  assert.deepEqual(fills(0.95), fills(0.6));
});

test("a skipped row of a cell is quoted, and obvious columns are not noted", () => {
  assert.deepEqual(explorerOf("voronoi -k 1 --skip-invalid", "x,y\n0,0\n1,?\n2,2").describe(UNCHANGED).notes, [
    'Left out 1 invalid row: "1,?".',
  ]);
  assert.ok(
    isObvious("Columns: x = longitude, y = latitude, label = name.") &&
      !isObvious("Columns: x = column 3, y = height."),
  );
});
