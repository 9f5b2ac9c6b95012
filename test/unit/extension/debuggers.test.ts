// C++ and Rust under real GDB and LLDB.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { compiled, firstPoints, gdb, lldb, readerOf, rustFormatters, stopped } from "../../support/debuggers";
import { scratchFolder } from "../../support/folders";
import { NEEDS_EIGEN, NEEDS_GDB, NEEDS_LLDB, NEEDS_RUST } from "../../support/programs";

const folder = scratchFolder();
const [CPP, RUST] = ["cpp", "rs"].map((ending) => resolve(`test/support/debuggees/containers.${ending}`));
const needing = (...needs) => ({ skip: needs.find(({ skip }) => skip)?.skip, timeout: 120_000 });
const FIVE = firstPoints(5);
const POINTER = /is a pointer .* Give \*\S+@n for n elements/;
const FORMATTERS = /does not show the elements .* formatters/;

async function checkCpp(context, { gives, refuses, json, text }) {
  await context.test("containers give their elements in order", async () => {
    await gives("five alias reference address plain fixed flat list forward deque set span fixedSpan derived", FIVE);
    await gives("unique shared optional pointers uniques shareds map byName", FIVE);
    assert.deepEqual([await json("none"), await json("absent")], [[], null]);
  });
  await context.test("a long or round count arrives whole, one point on a line", async () => {
    await gives("hundred", firstPoints(100));
    await gives("fiveHundred", firstPoints(500));
    await gives("many grid longDeque", firstPoints(1200));
    await gives("listAtLimit", firstPoints(256));
    assert.equal((await text("hundred")).split("\n").length, 100);
  });
  await context.test("a point keeps its axes", async () => {
    await gives("pairs tuples arrays nested complexes named hidden linked vectors", FIVE);
    assert.deepEqual((await json("triples"))[2], [2 / 7, 4.1, 2]);
    assert.equal((await json("named"))[3].name, "site 3");
  });
  await context.test("a float has its exact value", () =>
    gives("singles aliasedSingles singleComplexes singleVectors", FIVE.map(Math.fround)),
  );
  await context.test("an Eigen matrix gives its rows however it is stored", async () => {
    await gives("matrix tall wide fixedMatrix fixedRows coefficients rowMajor", FIVE);
    assert.deepEqual((await json("matrices")).flat(2), FIVE);
    await refuses("block mapped", /assign it to an Eigen::Matrix/);
  });
  await context.test("a record keeps its fields, and a number that is not finite its name", async () => {
    const { points, triangles } = await json("mesh");
    assert.deepEqual([points.flatMap(({ x, y }) => [x, y]), triangles], [firstPoints(3), [[0, 1, 2]]]);
    assert.equal(await text("undefined"), '[{"y":1,"x":"NaN"},\n{"y":"-Infinity","x":2}]');
  });
  await context.test("a pointer is refused with the remedy", async () => {
    await refuses("pointer aliasedPointer null rowPointers uniqueArray buffer head", POINTER);
    await gives("*pointer@5 *aliasedPointer@5 *buffer.points@buffer.count", FIVE);
    await refuses("uniqueArray", /Give \*uniqueArray\.get\(\)@n/);
    await gives("*uniqueArray.get()@5", FIVE);
    await gives("*(pointer+1)@2", FIVE.slice(2, 6));
    await refuses("undeclared", /cannot evaluate undeclared/);
  });
}

test("C++ under GDB", needing(NEEDS_GDB, NEEDS_EIGEN), async (context) => {
  const program = await stopped(context, gdb(compiled(CPP, folder)), CPP, "return 0");
  await checkCpp(context, program);
  await program.gives("longList longForward", firstPoints(300));
  await program.gives(["huge", "*huge._M_impl._M_start@20000"], firstPoints(20_000));
  assert.deepEqual(await program.json("hashed").then((map) => [Object.keys(map).length, map[2].y]), [5, 4.1]);
});

test("C++ under LLDB", needing(NEEDS_LLDB, NEEDS_EIGEN), async (context) => {
  const program = await stopped(context, lldb(compiled(CPP, folder)), CPP, "return 0");
  await checkCpp(context, program);
  // LLDB 19 says that this map is empty.
  const hashed = await program.json("hashed").catch((error) => error);
  if (hashed instanceof Error) assert.match(hashed.message, FORMATTERS);
  else assert.equal(Object.keys(hashed).length, 5);
  await program.refuses("longList aliasedList", /gave \d+ of 300 .*max-children-count/);
  await program.refuses("longForward", /of an unknown number .*max-children-count/);
});

test("LLDB gives a long list once its limit is raised", needing(NEEDS_LLDB, NEEDS_EIGEN), async (context) => {
  const configuration = lldb(compiled(CPP, folder), ["settings set target.max-children-count 200000"]);
  const { gives } = await stopped(context, configuration, CPP, "return 0");
  await gives("longList longForward", firstPoints(300));
});

test("GDB without pretty-printers reads a vector, and no list", needing(NEEDS_GDB, NEEDS_EIGEN), async (context) => {
  const { adapter, gives, refuses } = await stopped(context, gdb(compiled(CPP, folder)), CPP, "return 0");
  await adapter.request("evaluate", {
    expression: ">disable pretty-printer",
    context: "repl",
    frameId: adapter.frameId,
  });
  await gives("five pairs arrays vectors", FIVE);
  await refuses("list deque map tuples", FORMATTERS);
});

test("GDB without Python reads an array, and no vector", needing(NEEDS_GDB, NEEDS_EIGEN), async (context) => {
  const { adapter } = await stopped(context, gdb(compiled(CPP, folder)), CPP, "return 0");
  const request = (command, args) =>
    adapter.request(command, { ...args, expression: args.expression?.replace(/^>python/, ">undefined-command") });
  const { gives, refuses } = readerOf({ ...adapter, request });
  await gives("plain fixed *pointer@5", FIVE);
  await gives("grid", firstPoints(1200));
  await refuses("five", FORMATTERS);
  await refuses("pointer aliasedPointer", POINTER);
});

test("LLDB without formatters refuses a standard container", needing(NEEDS_LLDB, NEEDS_EIGEN), async (context) => {
  const configuration = lldb(compiled(CPP, folder), ["type category disable -l c++"]);
  const { gives, refuses } = await stopped(context, configuration, CPP, "return 0");
  await refuses("five alias list deque map mesh", FORMATTERS);
  await gives("plain fixed span matrix", FIVE);
});

test("GDB reads in the chosen frame, sees a change, and is left as it was", needing(NEEDS_GDB), async (context) => {
  const source = join(folder, "frames.cpp");
  writeFileSync(
    source,
    `#include <vector>
    void inner(std::vector<double> points) {
      points.insert(points.end(), {5, 6}); // here
    }
    int main() { std::vector<double> points = {1, 2}; inner({3, 4}); }`,
  );
  const { adapter, json } = await stopped(context, gdb(compiled(source, folder)), source, "here");
  const { stackFrames } = await adapter.request("stackTrace", { threadId: 1 });
  assert.deepEqual(await readerOf({ ...adapter, frameId: stackFrames[1].id }).json("points"), [1, 2]);
  assert.deepEqual(await json("points"), [3, 4]);
  const ask = (expression, context) => adapter.request("evaluate", { expression, context, frameId: adapter.frameId });
  await ask(">set var *points._M_impl._M_start = 7", "repl");
  assert.deepEqual(await json("points"), [7, 4]);
  const inPython = async (name, code) => {
    await ask(`>python gdb.set_convenience_variable('${name}', ${code})`, "repl");
    return (await ask(`$${name}`, "watch")).result;
  };
  assert.equal(await inPython("left", "sum(one.name.startswith('orderk') for one in gdb.pretty_printers)"), "0");
  assert.equal(await inPython("limit", "gdb.parameter('max-value-size')"), "65536");
});

const RUST_DEBUGGERS = [
  ["GDB", NEEDS_GDB, (program, formatted) => gdb(program, formatted ? { gdb: "rust-gdb" } : {})],
  ["LLDB", NEEDS_LLDB, (program, formatted) => lldb(program, formatted ? rustFormatters() : [])],
];

for (const [name, needs, configure] of RUST_DEBUGGERS) {
  test(`Rust under ${name}, with its formatters`, needing(needs, NEEDS_RUST), async (context) => {
    const { gives, refuses, json } = await stopped(context, configure(compiled(RUST, folder), true), RUST, "println");
    await gives("points tuples arrays pairs references slice borrowed boxed counted optional fixed deque", FIVE);
    await gives("singles", FIVE.map(Math.fround));
    assert.deepEqual(
      Object.values(await json("hashed")).flatMap(({ x, y }) => [x, y]),
      FIVE,
    );
    await refuses("pointer", POINTER);
    await gives("*pointer@5", FIVE);
    await refuses("iterator", FORMATTERS);
  });

  test(`Rust under ${name}, without its formatters`, needing(needs, NEEDS_RUST), async (context) => {
    const { gives, refuses } = await stopped(context, configure(compiled(RUST, folder), false), RUST, "println");
    await gives("slice boxed fixed", FIVE);
    await refuses("points tuples borrowed counted optional deque hashed ordered", FORMATTERS);
  });
}
