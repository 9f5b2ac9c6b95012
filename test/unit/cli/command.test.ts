// The built command and library, as their users meet them.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { orderKVoronoi, orderKVoronoiAsync } from "order-k-voronoi";
import Papa from "papaparse";
import { writePieces, writeWhole } from "../../../src/platform/node/files";
import { scratchFolder } from "../../support/folders";
import { FAMILIES, grid, randomSource } from "../../support/point-sets";

const folder = scratchFolder();
const orderk = (line, input) =>
  spawnSync(process.execPath, [resolve("dist/cli.js"), ...line.split(" ").filter(Boolean)], {
    cwd: folder,
    input,
    encoding: "utf8",
  });
writeFileSync(join(folder, "grid.csv"), `x,y\n${grid(5).join("\n")}`);
writeFileSync(join(folder, "named.csv"), 'name,x,y\n=1+1,0,0\n"<b>&""",4,0\n@c,0,4\n@c,0,4');

test("the summary goes to standard output, and notes to standard error", () => {
  const { status, stdout, stderr } = orderk("voronoi - -k 2", "lon,lat\n0,0\n4,0\n0,4\n0,4");
  assert.equal(status, 0);
  assert.equal(
    stdout,
    "Order-2 Voronoi diagram of 4 sites\n4 regions, 4 edges, 1 vertex\n1 duplicate site: each counts separately, and the lower number is taken first.\nColumns: x = lon, y = lat.\n",
  );
  assert.match(stderr, /^Longitude and latitude are treated as planar/);
});

test("json is the library's diagram file", () => {
  const file = orderKVoronoi(grid(5), 3, { farthest: true }).toJSON();
  const { stdout, stderr } = orderk(
    "voronoi grid.csv -k 3 --farthest --format json --seed 1 --threads 1 --algorithm auto",
  );
  assert.deepEqual([JSON.parse(stdout), stderr], [file, "Columns: x = x, y = y.\n"]);
  assert.deepEqual(
    Object.keys(JSON.parse(orderk("voronoi grid.csv -k 3 --format json --no-regions").stdout)).at(-1),
    "edges",
  );
});

test("geojson has closed counter-clockwise rings within the box, with sites and labels, and verifies", () => {
  assert.equal(orderk("voronoi named.csv -k 1 --format geojson --clip=-1,-1,5,5 -o out.geojson").stdout, "");
  const { features } = JSON.parse(readFileSync(join(folder, "out.geojson"), "utf8"));
  const { properties, geometry } = features.find((feature) => feature.properties.sites[0] === 0);
  const [ring] = geometry.coordinates;
  const start = ring.findIndex(([x, y]) => x === -1 && y === -1);
  assert.deepEqual([properties, ring[0]], [{ sites: [0], labels: ["=1+1"] }, ring.at(-1)]);
  assert.deepEqual(
    [...ring.slice(start, -1), ...ring.slice(0, start)],
    [
      [-1, -1],
      [2, -1],
      [2, 2],
      [-1, 2],
    ],
  );
  assert.equal(orderk("verify out.geojson --sites named.csv -k 1").status, 0);
});

test("labels stay text in CSV, in SVG and on a terminal", () => {
  const { data } = Papa.parse(orderk("voronoi named.csv -k 1 --format csv").stdout.trim(), { header: true });
  assert.deepEqual(data.map(({ labels }) => labels).sort(), ["'=1+1", "'@c", '<b>&"']);
  const svg = orderk("voronoi named.csv -k 1 --format svg").stdout;
  assert.ok(svg.includes(">&#60;b&#62;&#38;&#34;</text>") && !svg.includes("<b>"));
  assert.ok(!orderk("voronoi - -k 1", "\x1b[2Ja,b\n1,2").stdout.includes("\x1b"));
});

test("verify exits with 0, 1 or 2, and gives the line of each failure", () => {
  const text = orderk("voronoi grid.csv -k 2 --format json").stdout;
  assert.match(
    orderk("verify - --method separators", text).stdout,
    /^Verified: this is the order-2 Voronoi diagram of 25 sites\.\n.*separator verifier/,
  );

  const line = text.split("\n").findIndex((row) => row.includes('"at":[1,1]')) + 1;
  const wrong = text.replace('"at":[1,1]', '"at":[1,1.5]');
  const { status, stdout } = orderk("verify - --format json", wrong);
  assert.deepEqual(
    [status, JSON.parse(stdout).ok, JSON.parse(stdout).failures.map((one) => [one.kind, one.line])],
    [1, false, [["misplaced-vertex", line]]],
  );
  assert.match(
    orderk("verify -", wrong).stdout,
    new RegExp(`1 failure:\n  line ${line}: misplaced-vertex: Vertex \\d+ is at \\(1, 1.5\\)`),
  );
  assert.match(orderk("verify - --format svg", wrong).stdout, /stroke="#cf222e"/);

  const malformed = orderk("verify -", text.replace('"at":[1,1]', '"at":[1]'));
  assert.equal(malformed.status, 2);
  assert.match(
    malformed.stderr,
    new RegExp(`^orderk: standard input, line ${line}: \\$\\.vertices\\[\\d+\\]\\.at must be a pair`),
  );
  assert.match(orderk("verify - --sites named.csv", "0\n1\n").stdout, /missing-region: The region with site 2/);
});

test("--window limits every format to a box, and its files verify", async () => {
  const window = [-1, 0.5, 1.25, 2.5];
  const run = (format) => orderk(`voronoi grid.csv -k 2 --window=${window} --format ${format}`).stdout;
  const file = orderKVoronoi(grid(5), 2, { window }).toJSON();
  assert.deepEqual(JSON.parse(run("json")), file);
  assert.deepEqual((await orderKVoronoiAsync(grid(5), 2, { window })).toJSON(), file);
  const { regions, edges, vertices } = file;
  assert.equal(
    run("summary").split("\n")[1],
    `${regions.length} regions, ${edges.length} edges, ${vertices.length} vertices in the window [-1, 0.5, 1.25, 2.5]`,
  );
  const { bbox, features } = JSON.parse(run("geojson"));
  assert.deepEqual([bbox, features.map(({ properties }) => properties.sites)], [window, regions]);
  const rows = Papa.parse(run("csv").trim(), { header: true }).data;
  assert.deepEqual([rows.length, rows.reduce((sum, { area }) => sum + Number(area), 0)], [regions.length, 4.5]);
  assert.match(run("svg"), /^<svg.*in the window.*<path/s);

  assert.match(orderk("verify -", run("json")).stdout, /^Verified: .* of 25 sites, within the window\./);
  assert.equal(orderk("verify - --sites grid.csv -k 2", run("geojson")).status, 0);
  const wider = orderk("verify - --format svg", JSON.stringify({ ...file, window: [-1, 0.5, 3, 2.5] }));
  assert.deepEqual([wider.status, wider.stdout.includes("missing-edge")], [1, true]);
});

test("bad input and usage get one sentence and status 2", () => {
  const cases = {
    "": /Begin with a command: voronoi, coverage, multicover, verify/,
    "voronio grid.csv": /Unknown command 'voronio'\. Did you mean voronoi\?/,
    "voronoi grid.csv": /Required option '-k <K>' not specified/,
    "voronoi -k 1": /Name a file/,
    "voronoi grid.csv -k 2.5": /k must be a whole number from 1 up, not "2.5"/,
    "voronoi grid.csv -k 26": /from 1 to 25, the number of sites, not 26/,
    "voronoi absent.csv -k 1": /Cannot read absent.csv: there is no such file/,
    "voronoi . -k 1": /it is a folder/,
    "voronoi grid.csv -k 1 -o absent/out.txt": /Cannot write absent\/out.txt/,
    "voronoi grid.csv -k 1 --format gif": /Allowed choices/,
    "voronoi grid.csv -k 5 --max-vertices 10": /over the limit of 10; .*--max-vertices/,
    "voronoi grid.csv -k 6 --max-vertices 10": /compute a part of it with --window=X0,Y0,X1,Y1/,
    "voronoi grid.csv -k 5 --max-vertices 10 --window=0,0,4,4": /limit of 10; choose a smaller window or k/,
    "min-variance grid.csv -k 5 --max-vertices 10": /limit of 10; choose a smaller k/,
    "voronoi grid.csv -k 1 --window=0,0,1": /--window must be \[x0, y0, x1, y1\] .* not \[0, 0, 1\]/,
    "voronoi grid.csv -k 1 --window=2,0,1,1": /with x0 < x1 and y0 < y1, not \[2, 0, 1, 1\]/,
    "voronoi grid.csv -k 1 --window=0,0,east,1": /Each side of --window must be a finite number, not "east"/,
    "verify grid.csv": /line 1: the claim is one list of points\. A claim is a diagram/,
  };
  for (const [line, message] of Object.entries(cases)) {
    const { status, stdout, stderr } = orderk(line);
    assert.deepEqual([status, stdout], [2, ""], line);
    assert.match(stderr.replace(/^Columns.*\n/, ""), /^orderk: .*\n$/);
    assert.match(stderr, message);
  }
  assert.match(orderk("voronoi --help").stdout, /--skip-invalid/);
});

test("a write that fails midway leaves the old file, and nothing else", async () => {
  const path = join(folder, "grid.csv");
  const [before, listing] = [readFileSync(path, "utf8"), readdirSync(folder)];
  function* failing() {
    yield "half";
    throw new Error("midway");
  }
  await assert.rejects(
    writeWhole(path, (draft) => writePieces(draft, failing())),
    /midway/,
  );
  assert.deepEqual([readFileSync(path, "utf8"), readdirSync(folder)], [before, listing]);
});

test("orderKVoronoiAsync gives the same diagram, reports progress, and can be aborted", async () => {
  assert.deepEqual((await orderKVoronoiAsync(grid(5), 3)).toJSON(), orderKVoronoi(grid(5), 3).toJSON());
  const points = FAMILIES.uniform(5000, randomSource(1));
  const shares = [];
  await orderKVoronoiAsync(points, 10, { onProgress: (share) => shares.push(share) });
  assert.ok(shares.length > 2 && shares.at(-1) === 1 && shares.every((share, i) => i === 0 || share >= shares[i - 1]));
  const controller = new AbortController();
  await assert.rejects(
    orderKVoronoiAsync(points, 500, { signal: controller.signal, onProgress: () => controller.abort() }),
    { name: "AbortError" },
  );
  await assert.rejects(orderKVoronoiAsync(points, 500, { maxVertices: 9 }), { name: "InputError" });
});

test("level reads lines or planes, and its file verifies", () => {
  assert.equal(
    orderk("level - -k 0", "b,a\n0,1\n0,-1").stdout,
    "Level 0 of 2 lines\n2 pieces, 1 vertex\nColumns: a = a, b = b.\n",
  );
  assert.equal(orderk("level - -k 0 --format csv", "1 0 1\n0 1 2\n0 0 3").stdout, "x,y,z,rows\r\n2,1,3,0 1 2\r\n");
  const text = orderk("level - -k 1 --format json --algorithm cuttings", "1 0 1\n0 1 2\n0 0 3\n-1 -1 0").stdout;
  assert.match(orderk("verify -", text).stdout, /^Verified: this is the 1-level of 4 planes\./);
  const wrong = orderk("verify - --format svg", text.replace('"k": 1', '"k": 3'));
  assert.deepEqual([wrong.status, wrong.stdout.includes("wrong-order")], [1, true]);
  const shape = (algorithm) =>
    JSON.parse(orderk(`voronoi grid.csv -k 3 --format json --algorithm ${algorithm}`).stdout).regions.sort();
  assert.deepEqual(shape("cuttings"), shape("auto"));
});

test("min-variance and ham-sandwich give their fields", () => {
  const { sites, centroid, variance } = JSON.parse(orderk("min-variance - -k 2 --format json", "0 0\n9 9\n2 0").stdout);
  assert.deepEqual([sites, centroid, variance], [[0, 2], [1, 0], 1]);
  for (const [text, options] of [
    ["x,y,group\n0,0,7\n4,1,8", ""],
    ["0 0 7\n4 1 8", ""],
    ["kind,y,x\n7,0,0\n8,1,4", ""],
    ["u,g,v,t\n0,7,0,1\n4,8,1,1", "--columns u,v,g"],
  ]) {
    const { through, groups } = JSON.parse(orderk(`ham-sandwich - --format json ${options}`, text).stdout);
    assert.deepEqual(
      [through, groups],
      [[0, 1], ["7", "8"].map((name) => ({ name, below: 0, on: 1, above: 0 }))],
      text,
    );
  }
  const { status, stderr } = orderk("ham-sandwich -", "x,y,z,group\n0,0,0,a\n1,1,1,b");
  assert.deepEqual(
    [status, stderr],
    [
      2,
      'orderk: A ham-sandwich cut in 3 dimensions needs exactly 3 groups, but the points are in 2 groups ("a", "b").\n',
    ],
  );
});
