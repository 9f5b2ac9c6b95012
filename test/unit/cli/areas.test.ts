// Boundaries, areas by site, kept columns and coverage, through the built command.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import Papa from "papaparse";
import { scratchFolder } from "../../support/folders";
import { NEEDS_PYTHON, python } from "../../support/programs";

const folder = scratchFolder();
const orderk = (line, input) =>
  spawnSync(process.execPath, [resolve("dist/cli.js"), ...line.split(" ")], { cwd: folder, input, encoding: "utf8" });
const featuresOf = (line, input) => JSON.parse(orderk(`${line} --format geojson`, input).stdout).features;
const write = (name, text) => writeFileSync(join(folder, name), text);

write(
  "gauges.csv",
  "code,x,y,rain,area,zip,big\n007,3,3,1.5,north,00501,12345678901234567890\n12,1,1,,south,10001,1\n=A1,3,1,-2e3,south,10002,2\n12b,1,3,4,north,10003,3",
);
write("field.wkt", "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (0.5 0.5, 1.5 0.5, 1.5 1.5, 0.5 1.5, 0.5 0.5))");

test("at k = 1, features come in the order of their sites, with true areas and their own columns", () => {
  const line = "voronoi gauges.csv -k 1 --boundary field.wkt --keep code,rain,area,zip,big";
  assert.deepEqual(
    featuresOf(line).map(({ id, properties }) => [id, ...Object.values(properties)]),
    [
      [0, [0], 4, "007", 1.5, "north", "00501", "12345678901234567890"],
      [1, [1], 3, "12", null, "south", "10001", "1"],
      [2, [2], 4, "=A1", -2000, "south", "10002", "2"],
      [3, [3], 4, "12b", 4, "north", "10003", "3"],
    ],
  );
  const { stdout, stderr } = orderk(`${line} --format csv`);
  const rows = Papa.parse(stdout.trim(), { header: true }).data;
  assert.deepEqual([rows[0].code, rows[0].area_2, rows[2].code, rows[2].rain], ["007", "north", "'=A1", "-2000"]);
  assert.match(stderr, /"area" is written as "area_2"/);
  assert.equal(orderk("verify - --sites gauges.csv --boundary field.wkt", stdout).status, 0);
});

test("a set of sites has lists, and a site has values", () => {
  const [first] = featuresOf("voronoi gauges.csv -k 2 --window=0,2.5,1,2.6 --keep all");
  assert.deepEqual(
    [first.properties.sites, first.properties.code, first.properties.x],
    [
      [1, 3],
      ["12", "12b"],
      [1, 1],
    ],
  );
  for (const [by, total] of [
    ["kth", 15],
    ["site", 30],
  ]) {
    const features = featuresOf(`voronoi gauges.csv -k 2 --boundary field.wkt --by ${by} --keep code`);
    assert.deepEqual(features.map(({ id, properties: { site, code } }) => [id, site, code])[0], [0, 0, "007"]);
    assert.equal(
      features.reduce((sum, { properties }) => sum + properties.area, 0),
      total,
    );
  }
  assert.match(orderk("voronoi gauges.csv -k 2 --by kth --format csv").stdout, /^site,area,wkt\r\n0,,/);
});

test("JSON says itself what is text, and a decimal comma is a number", () => {
  const kept = (input) => featuresOf("voronoi - -k 1 --keep v", input).map(({ properties }) => properties.v);
  assert.deepEqual(kept('[{"x": 0, "y": 0, "v": "12"}, {"x": 1, "y": 0, "v": "3"}]'), ["12", "3"]);
  assert.deepEqual(kept('[{"x": 0, "y": 0, "v": 12}, {"x": 1, "y": 0, "v": null}]'), [12, null]);
  assert.deepEqual(kept("x;y;v\n0,5;0;1,25\n1,5;0;2"), [1.25, 2]);
  assert.deepEqual(kept("x,y,v\n0.5,0,1.10\n1.5,0,NA"), [1.1, null]);
  assert.deepEqual(kept("x,y,v\n0.5,0,NA\n1.5,0,EU"), ["NA", "EU"]);
  assert.deepEqual(kept("x  y  v\n0.5  0  7\n1.5  0  8"), [7, 8]);
  assert.match(orderk("voronoi gauges.csv -k 1 --keep snow").stderr, /no column "snow"/);
});

test("a boundary may be a table whose first column is WKT, as GDAL writes it", () => {
  for (const rest of ["field", "7", '"a, b"']) {
    const table = `WKT,name\n"POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))",${rest}\n`;
    assert.match(orderk("voronoi gauges.csv -k 1 --boundary -", table).stdout, /1 part, and an area of 16\./);
  }
});

test("a boundary may be a shapefile", NEEDS_PYTHON, () => {
  const script = `import shapefile
with shapefile.Writer("field") as file:
    file.field("name", "C")
    file.poly([[[0, 0], [0, 4], [4, 4], [4, 0], [0, 0]], [[1, 1], [2, 1], [2, 2], [1, 2], [1, 1]], [[5, 0], [5, 1], [6, 1], [5, 0]]])
    file.record("field")`;
  execFileSync(python, ["-c", script], { cwd: folder });
  assert.match(orderk("voronoi gauges.csv -k 1 --boundary field.shp").stdout, /2 parts, and an area of 15.5\./);
});

test("blank areas, options without effect and far boundaries are explained", () => {
  assert.match(orderk("voronoi gauges.csv -k 1 --clip=0,0,4,4 --format csv").stderr, /use --window or --boundary/);
  assert.match(orderk("voronoi gauges.csv -k 1 --by kth --format json").stderr, /For --by, write geojson or csv/);
  const far = orderk("voronoi gauges.csv -k 1 --boundary -", "POLYGON ((10 10, 11 10, 11 11, 10 10))");
  assert.deepEqual([far.status, /far from every site/.test(far.stderr)], [0, true]);
  const crossed = orderk("coverage gauges.csv -k 1 --boundary -", "POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))");
  assert.deepEqual([crossed.status, /crosses itself at \(2, 2\)/.test(crossed.stderr)], [2, true]);
});

test("coverage in each format", () => {
  const line = "coverage gauges.csv -k 1 --window=0,0,4,4 --radius 1";
  const { radius, sites, covered } = JSON.parse(orderk(`${line} --format json`).stdout);
  assert.ok(Math.abs(radius - Math.SQRT2) < 1e-15 && sites.length === 1 && Math.abs(covered - Math.PI / 4) < 1e-12);
  assert.match(orderk(line).stdout, /78\.54% of the area has 1 site within 1\./);
  assert.match(orderk(`${line} --format csv`).stdout, /^k,radius,x,y,sites,within,covered\r\n1,1\.414/);
  assert.equal(featuresOf(line)[0].geometry.type, "Point");
  assert.match(orderk(`${line} --format svg`).stdout, /gaps, over 1</);
});
