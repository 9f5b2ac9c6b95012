// Claims as programs write them, from text to verdict.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { Delaunay } from "d3-delaunay";
import Delaunator from "delaunator";
import fc from "fast-check";
import { orderKVoronoi, verify } from "../../../src/index";
import { parseLine } from "../../../src/jobs/cell";
import { Explorer } from "../../../src/jobs/explorer";
import { readInput } from "../../../src/jobs/request/input";
import { UNCHANGED } from "../../../src/jobs/protocol";
import { written } from "../../../src/jobs/results/result";
import { run } from "../../../src/jobs/run";
import { FAMILIES, grid, holds, randomSource, times } from "../../support/point-sets";
import { NEEDS_QHULL } from "../../support/programs";
import { textOf } from "../../support/pieces";

const sites = FAMILIES.uniform(14, randomSource(3));
const json = JSON.stringify;
const source = (name, content) => content && { name, content };

function job(line, content, { points, boundary } = {}) {
  const command = parseLine(line);
  const sources = {
    main: { name: "f", content },
    sites: source("s", points?.join("\n")),
    boundary: source("b", boundary),
  };
  return { command, input: readInput(command, sources) };
}
function result(...values) {
  const { command, input } = job(...values);
  return run(command, input);
}
const judged = (content, options = "", more = { points: sites }) => result(`verify ${options}`, content, more);

const flat = [...Delaunator.from(sites).triangles];
const triangles = times(flat.length / 3, (i) => flat.slice(3 * i, 3 * i + 3));
const cells = [...Delaunay.from(sites).voronoi([0, 0, 1, 1]).cellPolygons()].map((ring) => [...ring]);
const wkt = (ring) => `(${ring.map((corner) => corner.join(" ")).join(", ")})`;
const tuples = (ring) => `[${ring.map(([x, y]) => `(${x}, ${y})`).join(", ")}]`;
const plus = (list, by) => list.map((site) => site + by);

/** Each writes a list of triangles. Those that hold their own points are given none. */
const TRIANGLES = {
  JSON: (list) => json(list),
  flat: (list) => `Uint32Array(${3 * list.length}) [ ${list.flat().join(", ")} ]`,
  "from 1, turned": (list) => list.map((one) => plus(one, 1).reverse().join(" ")).join("\n"),
  "NumPy's repr": (list) => `array([${list.map((one) => `[${one.join(", ")}]`).join(",\n")}], dtype=int32)`,
  "CSV with an index": (list) => `id,a,b,c\n${list.map((one, i) => [i, ...one]).join("\n")}`,
  "C++ structures": (list) => `std::vector<Tri> t = {${list.map(([a, b, c]) => `{.a = ${a}, .b = ${b}, .c = ${c}}`)}};`,
  ".ele": (list) =>
    `${list.length} 3 1\n${list.map((one, i) => `${i + 1} ${plus(one, 1).join(" ")} 7`).join("\n")}\n# by Triangle`,
  "WKT by corners": (list) =>
    list.map((one) => `POLYGON (${wkt([...one, one[0]].map((site) => sites[site]))})`).join("\n"),
  "tuples by corners": (list) => `[${list.map((one) => tuples(one.map((site) => sites[site])))}]`,
  "own: OBJ": (list) =>
    `${sites.map(([x, y]) => `v ${x} ${y} 0\n`).join("")}${list.map((one) => `f ${plus(one, 1).join(" ")}\n`).join("")}`,
  "own: OFF": (list) =>
    `OFF\n14 ${list.length} 0\n${sites.map(([x, y]) => `${x} ${y} 0\n`).join("")}${list.map((one) => `3 ${one.join(" ")}\n`).join("")}`,
  "own: a script": (list) => `points = ${tuples(sites)}\nsimplices = ${json(list)}`,
  "own: a Delaunator": (list) => json({ coords: sites.flat(), triangles: list.flat() }),
  "own: from the debugger": (list) => json({ sites: sites.map(([lon, lat]) => ({ lat, lon })), claim: list }),
};

for (const [name, write] of Object.entries(TRIANGLES)) {
  test(`triangles, as ${name}`, () => {
    const given = name.startsWith("own") ? {} : { points: sites };
    const right = judged(write(triangles), "", given);
    assert.deepEqual(
      [right.summary, /^Read as triangles/.test(right.reading[0])],
      [["Verified: this is the Delaunay triangulation of 14 sites."], true],
    );
    assert.match(
      judged(write(triangles.slice(1)), "", given).summary.join("\n"),
      /^Wrong: .* 1 failure:\n.*(hole|missing-hull)/,
    );
  });
}

const POLYGONS = {
  WKT: (rings) => `MULTIPOLYGON (${rings.map((ring) => `(${wkt(ring)})`)})`,
  "WKT in JSON": (rings) => json(rings.map((ring) => `POLYGON (${wkt(ring)})`)),
  "psql's WKT": (rings) =>
    ` id | st_astext\n----+----\n${rings.map((ring, i) => ` ${i} | POLYGON(${wkt(ring)})\n`).join("")}(${rings.length} rows)`,
  "Python tuples": (rings) => `cells = [\n${rings.map(tuples).join(",\n")}\n]`,
  "JavaScript records": (rings) =>
    `const cells = [${rings.map((ring) => `[${ring.map(([x, y]) => `{ y: ${y}, x: ${x} }`)}]`)}];`,
  "records of a site and its ring": (rings) => json(rings.map((polygon, id) => ({ id, polygon }))),
  "GeoJSON lines": (rings) =>
    rings.map((ring) => json({ type: "Feature", geometry: { type: "Polygon", coordinates: [ring] } })).join("\n"),
  "closed line strings": (rings) => rings.map((ring) => `LINESTRING ${wkt(ring)}`).join("\n"),
};

for (const [name, write] of Object.entries(POLYGONS)) {
  test(`polygons, as ${name}`, () => {
    assert.match(judged(write(cells), "-k 1").summary[0], /^Verified: .*, within the box \[0, 0, 1, 1\]\.$/);
    assert.match(judged(write(cells.slice(1)), "-k 1 --window=0,0,1,1").summary[1], /gap/);
  });
}

test("our own CSV verifies, and its labels give the order", () => {
  const { command, input } = job("voronoi -k 3 --format csv", sites.join("\n"));
  const csv = textOf(written(run(command, input), command));
  assert.match(judged(csv).summary[0], /^Verified: this is the order-3 Voronoi diagram/);
  assert.equal(judged(csv, "-k 2").ok, false);
});

test("triples are judged as triangles and as sets, unless -k or --as says", () => {
  const sets = json(orderKVoronoi(sites, 3).toJSON().regions);
  assert.match(judged(sets).reading[0], /^Read as site sets/);
  assert.match(judged(sets).notes[0], /fits better as site sets than as triangles/);
  for (const options of ["-k 3", "--as sets"]) assert.equal(judged(json(triangles), options).ok, false);
  for (const options of ["-k 1", "--as triangles"]) {
    assert.equal(judged(sets, options).ok, false);
    assert.deepEqual([judged(json(triangles), options).ok, judged(json(triangles), options).notes], [true, []]);
  }
});

test("a face of four corners is right only if they share a circle", () => {
  assert.equal(verify([[0, 1, 2, 3]], { sites: [0, 0, 2, 0, 2, 2, 0, 2], as: "triangles" }).ok, true);
  for (const face of [
    [0, 1, 2, 3],
    [1, 2, 3, 0],
  ])
    assert.equal(
      verify([face], { sites: [0, 0, 2, 0, 3, 3, 0, 2], as: "triangles" }).failures[0].kind,
      "site-in-circle",
    );
});

test("a corner that is at no site is the failure", () => {
  const corners = triangles.map((one) => one.map((site) => sites[site]));
  corners[4][1] = [0.123, 0.456];
  assert.deepEqual(
    verify(corners, { sites }).failures.map(({ kind, at, path }) => [kind, at, path]),
    [["not-a-site", [0.123, 0.456], "$[4]"]],
  );
});

test("what Qhull prints is read as it is", NEEDS_QHULL, () => {
  for (const points of [sites, grid(4)]) {
    const input = `2\n${points.length}\n${points.map((point) => point.join(" ")).join("\n")}`;
    for (const line of ["qdelaunay i Qz", "qdelaunay i Qt Qz", "qdelaunay Fv Qt Qz", "qvoronoi o"]) {
      const [program, ...options] = line.split(" ");
      const { ok, summary } = judged(execFileSync(program, options, { input, encoding: "utf8" }), "", { points });
      assert.ok(ok, `${line}: ${summary.join("\n")}`);
    }
  }
});

test("the slice of a mosaic is chosen by -k", () => {
  const text = "Slice 1:\n[[0], [1], [2]]\nSlice 2:\n[[0, 1], [0, 2], [1, 2]]\n";
  const points = [
    [0, 0],
    [4, 0],
    [0, 4],
  ];
  for (const k of [1, 2])
    assert.match(
      judged(text, `-k ${k}`, { points }).summary[0],
      new RegExp(`^Verified: this is the order-${k} Delaunay mosaic`),
    );
  assert.throws(() => judged(text, "", { points }), /give it with -k/);
});

test("cells that fill only a part of the box are not called verified, and fail once it is stated", () => {
  const short = json([...Delaunay.from(sites).voronoi([0, 0, 0.75, 1]).cellPolygons()]);
  const { ok, summary, view } = judged(short, "-k 1");
  assert.deepEqual([ok, view.describe().verdict.text], [true, "Right in part"]);
  assert.match(summary[0], /^Right only in part: .* within the box \[0, 0, 0.75, 1\]/);
  assert.equal(judged(short, "-k 1 --window=0,0,1,1").ok, false);
  const within = (boundary) => judged(short, "-k 1", { points: sites, boundary }).ok;
  assert.deepEqual(
    [within("POLYGON ((0 0, 0.75 0, 0.75 1, 0 1, 0 0))"), within("x,y\n0,0\n1,0\n1,1\n0,1")],
    [true, false],
  );
  assert.throws(() => judged(json(triangles), "--as triangles --window=0,0,1,1"), /does not apply/);
});

test("a boundary is kept in the notebook", () => {
  const first = job("verify -k 1 --boundary b", json(cells), {
    points: sites,
    boundary: "[[0, 0], [2, 0], [2, 1], [0, 1]]",
  });
  const { stored, text } = new Explorer(first, () => undefined).present();
  const reopened = new Explorer(
    { command: first.command, payload: JSON.parse(json({ version: 1, ...stored })) },
    () => undefined,
  );
  assert.match(text, /^Wrong: .* within the boundary/);
  assert.equal(reopened.present().text, text);
});

test("a flipped diagonal in a diagram file is one place, led by a circle, and can be copied", () => {
  const points = [
    [0, 0],
    [5, -1.1],
    [10, 0],
    [5, 1.1],
    [5, 30],
    [5, -30],
    [-20, 0],
    [30, 0],
  ];
  // The diagram of a wider diamond has the other diagonal.
  const other = orderKVoronoi(points.with(1, [5, -6]).with(3, [5, 6]), 1).toJSON();
  const claim = {
    ...other,
    sites: points,
    regions: undefined,
    vertices: other.vertices.map((vertex) => ({ sites: vertex.sites })),
  };
  const { failures } = verify(claim);
  assert.ok(
    failures.length > 2 && failures.slice(1).every(({ cause }) => cause === 0),
    json(failures.map(({ kind, cause }) => [kind, cause])),
  );
  assert.equal(failures[0].kind, "wrong-order");
  assert.deepEqual(failures[0].sites.toSorted(), [0, 1, 2, 3]);
  const wrongEdge = claim.edges.findIndex(({ left, right }) => String([left, right].sort()) === "0,2");
  assert.ok(
    failures.some(({ path }) => path === `$.edges[${wrongEdge}]`),
    "the wrong edge is named, and so is drawn",
  );

  const explorer = new Explorer(job("verify", json(claim)), () => undefined);
  assert.equal(explorer.describe(UNCHANGED).items.length, 1);
  assert.deepEqual(JSON.parse(explorer.testCase(0)).sites, points.slice(0, 4));
});

test("a claim that cannot be judged is refused on the command line, and drawn in a notebook", () => {
  const text = json({ shapes: [cells[0].slice(0, 3)], more: [cells[1].slice(0, 3)] });
  assert.throws(() => judged(text), {
    name: "InputError",
    message: /line 1: the claim has no field that holds .* A claim is a/,
  });
  const { verdict, facts, items } = new Explorer(job("verify", text), () => undefined).describe(UNCHANGED);
  assert.deepEqual([verdict.text, facts], ["Not judged", "2 triangles"]);
  assert.ok(items.some(({ title }) => title === "Triangles"));
});

test("any JSON gets a verdict, a picture or a clear error", () => {
  const keys = fc.constantFrom(
    "points",
    "vertices",
    "edges",
    "triangles",
    "regions",
    "ridge_points",
    "point_region",
    "type",
    "coordinates",
    "x",
    "y",
    "k",
    "slice 1",
    "other",
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4, depthSize: "large" },
      fc.oneof(
        { weight: 9, arbitrary: fc.integer({ min: -1, max: 4 }) },
        fc.constantFrom(0.5, null, "NaN", "Polygon", "LineString"),
      ),
      { weight: 6, arbitrary: fc.array(tie("value"), { maxLength: 4, size: "max" }) },
      {
        weight: 2,
        arbitrary: fc.constantFrom(
          [
            [0, 0],
            [4, 0],
            [0, 4],
            [5, 5],
          ],
          [[0, 1, 2]],
          [
            [0, 1],
            [-1, 0],
          ],
          [cells[0]],
        ),
      },
      { weight: 2, arbitrary: fc.dictionary(keys, tie("value"), { maxKeys: 3 }) },
    ),
  }));
  const lines = fc.constantFrom(
    "verify",
    "verify -k 1",
    "verify -k 2",
    "verify --as edges",
    "verify --as mosaic",
    "verify --as triangles",
    "show",
    "show --as polygons",
  );
  holds(fc.tuple(value, lines, fc.boolean()), 3000, ([claim, line, withSites]) => {
    try {
      const { command, input } = job(
        `${line} --format svg`,
        json(claim),
        withSites ? { points: sites.slice(0, 4) } : {},
      );
      assert.match(textOf(written(run(command, input), command)), /^<svg/);
    } catch (error) {
      if (error.name !== "InputError") throw error;
      assert.doesNotMatch(error.message, /undefined|\[object/);
    }
  });
});
