// Programs as users write them, in the folder that ORDERK_CASES names, under real debuggers.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { compiled, debugpy, gdb, inThisProcess, lldb, rustFormatters, stopped } from "../../support/debuggers";
import { scratchFolder } from "../../support/folders";
import { times } from "../../support/point-sets";
import { NEEDS_EIGEN, NEEDS_GDB, NEEDS_LLDB, NEEDS_PYTHON, NEEDS_RUST } from "../../support/programs";

const folder = scratchFolder();
const cases = process.env.ORDERK_CASES;
const sample = (name) => resolve(cases, "debugging", name);
const needing = (...needs) => ({
  skip: cases ? needs.find(({ skip }) => skip)?.skip : "ORDERK_CASES is not set",
  timeout: 120_000,
});
const first = (count) => times(count, (i) => [1 + i / 7, 10 + i * i]).flat();

const DEBUGGERS = [
  ["GDB", NEEDS_GDB, gdb, (program) => gdb(program, { gdb: "rust-gdb" })],
  ["LLDB", NEEDS_LLDB, lldb, (program) => lldb(program, rustFormatters())],
];

for (const [name, needs, forCpp, forRust] of DEBUGGERS) {
  test(`containers.cpp under ${name}`, needing(needs, NEEDS_EIGEN), async (context) => {
    const source = sample("containers.cpp");
    const { gives, refuses } = await stopped(context, forCpp(compiled(source, folder)), source, "return 0");
    await gives("v5 pr ar vv vc ve vp vt raw M *ptr@5", first(5));
    await gives("vf", first(5).map(Math.fround));
    for (const [expression, count] of Object.entries({ v100: 100, v300: 300, F: 4, rows: 3 }))
      await gives(expression, first(count));
    await refuses("ptr", /\*ptr@n/);
  });

  test(`containers.rs under ${name}`, needing(needs, NEEDS_RUST), async (context) => {
    const source = sample("containers.rs");
    const { gives } = await stopped(context, forRust(compiled(source, folder)), source, "println");
    await gives("v t s a", first(7));
  });
}

/** Stops at the end of a sample, or at a line of it. Shapely 1.8 is given the names that it has from version 2. */
function stopInPython(context, name, mark) {
  const program = join(folder, `run-${name}`);
  writeFileSync(
    program,
    `import runpy, shapely, shapely.geometry
shapely.Point, shapely.MultiPoint = shapely.geometry.Point, shapely.geometry.MultiPoint
globals().update(runpy.run_path(${JSON.stringify(sample(name))}))
print("end")`,
  );
  return stopped(context, debugpy(program), mark ? sample(name) : program, mark ?? "print");
}

test("containers.py under debugpy", needing(NEEDS_PYTHON), async (context) => {
  const { gives } = await stopInPython(context, "containers.py", 'print("b")');
  await gives("text pairs zip(xs,ys) named dq dv dv.values() cx mp sp df df2 df3 st T", [0.1, 0, 4, 0.2, 0, 3, 5, 4]);
  await gives("frac", times(4, (i) => [i / 3, (i * i) / 7]).flat());
  await gives("dec", times(4, (i) => [i, i * i]).flat());
});

test("shapes.py under debugpy, and shapes.js, give the same shapes", needing(NEEDS_PYTHON), async (context) => {
  const python = await stopInPython(context, "shapes.py");
  const script = inThisProcess(readFileSync(sample("shapes.js"), "utf8").split("debugger;")[0]);
  const [points, triangles, polygons, vor] = await Promise.all(
    ["points", "simplices", "cells", "vor"].map(python.json),
  );
  assert.deepEqual([points.length, triangles.length, polygons.length, vor.regions.length], [8, 8, 8, 9]);
  assert.deepEqual(await script.json("mesh"), { points, triangles });
  assert.deepEqual(await script.json("result"), { sites: vor.points, polygons });
  const { vertices, edges } = await script.json("graph");
  assert.deepEqual(vertices, vor.vertices);
  assert.deepEqual(
    await script.json("segments"),
    edges.map((edge) => edge.map((i) => vertices[i])),
  );
});
