// What the Debug Adapter Protocol allows an adapter to do, though the real ones at hand do not.
import assert from "node:assert/strict";
import { test } from "node:test";
import { expressionIn } from "../../../src/extension/debugger/menus";
import { readValue } from "../../../src/extension/debugger/values";
import { times } from "../../support/point-sets";

const leaf = (name, value) => ({ name, value: String(value), variablesReference: 0 });

/** Its value is reference 1, and `children` has the children of each reference. */
const adapterWith = (children, value = {}) => ({
  type: "other",
  request: async (command, { variablesReference, start = 0 }) =>
    command === "evaluate"
      ? { result: "", variablesReference: 1, ...value }
      : { variables: (children[variablesReference] ?? assert.fail("no such reference")).slice(start) },
});

test("a variable without an evaluateName is named through its container, or refused", () => {
  const named = (name, container) => expressionIn({ variable: { name }, container });
  assert.equal(named("points", { name: "Locals", expensive: false }), "points");
  assert.equal(named("points", { expression: "shape" }), "shape.points");
  assert.equal(named("points", { expression: "*shape" }), "(*shape).points");
  for (const name of ["0", "[0]"]) assert.equal(named(name, { value: "", evaluateName: "a.rings" }), "a.rings[0]");
  assert.throws(() => named("points", { name: "shape", value: "{…}" }), /no expression for "points"/);
  assert.throws(() => named("[0..99]", { value: "", evaluateName: "all" }), /no expression for "\[0\.\.99\]"/);
});

test("a lazy variable gives its value", async () => {
  const getter = (name, variablesReference) => ({
    name,
    value: "",
    variablesReference,
    presentationHint: { lazy: true },
  });
  const adapter = adapterWith({ 1: [getter("x", 2), getter("y", 3)], 2: [leaf("", 1.5)], 3: [leaf("", 2)] });
  assert.deepEqual(JSON.parse(await readValue(adapter, "p", 1)), { x: 1.5, y: 2 });
});

test("indexed children are counted whatever their names", async () => {
  const adapter = adapterWith({ 1: times(6, (i) => leaf(`(${i + 1})`, i)) }, { indexedVariables: 8 });
  await assert.rejects(readValue(adapter, "p", 1), /gave 6 of 8 elements/);
});

test("references are not trusted once the program has moved on, and a failure to follow one is named", async () => {
  const moved = { ...adapterWith({ 1: [leaf("0", 1), leaf("1", 2)] }), movedOn: () => true };
  await assert.rejects(readValue(moved, "p", 1), /moved on/);
  await assert.rejects(readValue(adapterWith({}), "p", 1), { name: "InputError", message: /no such reference/ });
});

test("an adapter without the clipboard context is asked in another", async () => {
  const request = async (_, { expression, context }) =>
    context === "clipboard" ? assert.fail("unknown context") : { result: eval(expression) };
  assert.equal(await readValue({ type: "node", request }, "[1, 2]", 1), "[1,2]");
});

test("a script's answer that the adapter cuts short is refused", async () => {
  const adapter = { type: "pwa-node", request: async () => ({ result: "'<900<%5B1…%5D>'" }) };
  await assert.rejects(readValue(adapter, "v", 1), /cut the value of v short/);
});

test("a cancelled reading stops", async () => {
  const reading = readValue(adapterWith({ 1: [leaf("0", 1)] }), "p", 1, AbortSignal.abort());
  await assert.rejects(reading, { name: "AbortError" });
});

const numbers = (count, from = 0) => times(count, (i) => leaf(`[${from + i}]`, from + i));

/** Microsoft's C++ adapter over a GDB without Python: no count, and `{...}` as the summary of a container. */
function cppdbg(children, { type = "std::vector<double>", result = "{...}", size } = {}) {
  const { request } = adapterWith(children, { type, result });
  return {
    type: "cppdbg",
    request: async (command, args) => {
      if (command !== "evaluate" || args.expression === "v") return request(command, args);
      const isSize = size !== undefined && args.expression.includes("_M_finish");
      return { result: isSize ? String(size) : "-var-create: unable to create variable object", variablesReference: 0 };
    },
  };
}
const lengthThrough = async (adapter) => JSON.parse(await readValue(adapter, "v", 1)).length;

test("under cppdbg's rules, only a multiple of 1,000 needs its count confirmed", async () => {
  for (const count of [100, 500, 999]) assert.equal(await lengthThrough(cppdbg({ 1: numbers(count) })), count);
  const more = { name: "[More...]", value: "", variablesReference: 2 };
  assert.equal(await lengthThrough(cppdbg({ 1: [...numbers(1000), more], 2: numbers(200, 1000) })), 1200);
  const thousand = { 1: numbers(1000) };
  assert.equal(await lengthThrough(cppdbg(thousand, { size: 1000 })), 1000);
  await assert.rejects(lengthThrough(cppdbg(thousand, { size: 4000 })), /gave 1,000 of 4,000 elements/);
  await assert.rejects(lengthThrough(cppdbg(thousand, { result: "std::vector of length 4000" })), /1,000 of 4,000/);
  await assert.rejects(lengthThrough(cppdbg(thousand)), /1,000 of an unknown number/);
});

test("under cppdbg's rules, a map keeps its keys, and a raw vector is refused", async () => {
  const map = cppdbg({ 1: [leaf("[0]", 5), leaf("[1]", 6)] }, { type: "std::map<int, int>" });
  assert.equal(await readValue(map, "v", 1), '{"0":5,"1":6}');
  const raw = cppdbg({ 1: [{ name: "_M_impl", value: "{...}", variablesReference: 2 }] }, { type: "Points" });
  await assert.rejects(readValue(raw, "v", 1), /formatters/);
});

test("an unknown adapter's round count, or a container that claims billions, is refused", async () => {
  await assert.rejects(lengthThrough(adapterWith({ 1: numbers(300) })), /300 of an unknown number/);
  await assert.rejects(lengthThrough(adapterWith({}, { result: "size=4000000000" })), /initialised/);
});

/** Java's adapter, which shows six decimals. It evaluates `Double.toString` if `evaluates` is set. */
function java(values, evaluates) {
  const variables = values.map((value, i) => ({
    ...leaf(`${i}`, value.toFixed(6)),
    type: "double",
    evaluateName: `v[${i}]`,
  }));
  const { request } = adapterWith({ 1: variables }, { result: "double[2]@9", type: "double[]" });
  return {
    type: "java",
    request: async (command, args) => {
      const index = /^java\.lang\.Double\.toString\(v\[(\d)\]\)$/.exec(args.expression)?.[1];
      if (index === undefined) return request(command, args);
      if (!evaluates) throw new Error("Cannot evaluate");
      return { result: `"${String(values[index]).toUpperCase()}"`, variablesReference: 5 };
    },
  };
}

test("Java's doubles are fetched in full, or refused", async () => {
  assert.deepEqual(JSON.parse(await readValue(java([1 / 7, 1e-9], true), "v", 1)), [1 / 7, 1e-9]);
  await assert.rejects(readValue(java([1 / 7, 1e-9], false), "v", 1), /shows v\[0\] rounded \(0\.142857\)/);
});

test("numbers padded to six decimals are refused, even as the weight of a point", async () => {
  const point = { name: "0", value: "", variablesReference: 2 };
  const adapter = adapterWith({ 1: [point], 2: [leaf("x", 1), leaf("y", 2), leaf("weight", "0.500000")] });
  await assert.rejects(readValue(adapter, "v", 1), /shows v\[0\]\.weight rounded/);
});

test("a float has 32 bits only in the languages that say so", async () => {
  const adapter = adapterWith({ 1: [{ ...leaf("0", "0.1"), type: "float" }] });
  assert.equal(await readValue({ ...adapter, type: "coreclr" }, "v", 1), `[${Math.fround(0.1)}]`);
  assert.equal(await readValue({ ...adapter, type: "php" }, "v", 1), "[0.1]");
});

test("a number that the compiler has removed is refused", async () => {
  const adapter = adapterWith({ 1: [leaf("x", "<optimized out>"), leaf("y", 2)] });
  await assert.rejects(readValue(adapter, "p", 1), /cannot read p\.x: <optimized out>/);
});
