// Holds the kernel's error bounds to exact arithmetic, and shows that the audit notices the loss of any one margin.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { before, test } from "node:test";
import { buildAround, buildSubdivision } from "../../src/geometry/engine/build";
import { buildByDelaunay } from "../../src/geometry/engine/delaunay";
import { Duplicates } from "../../src/geometry/exact/duplicates";
import { Planes } from "../../src/geometry/exact/planes";
import { MeshDiagram } from "../../src/geometry/diagram/diagram";
import { Mesh } from "../../src/geometry/diagram/mesh";
import { certify } from "../support/certify";
import { audited, compileAudit, MARGINS } from "./audited-kernel";
import { INPUTS } from "./inputs";
import { BrokenBound, Ledger } from "./ledger";

let module;
before(async () => (module = await compileAudit()));

function problemOf({ points, weights, farthest = false, lifted, k }) {
  const planes = new Planes(Float64Array.from(points.flat()), weights && Float64Array.from(weights), farthest, lifted);
  return [planes, new Duplicates(planes), k];
}

function build(input, problem, startKernel) {
  const [planes, duplicates, k] = problem;
  if (input.triangulated) return buildByDelaunay({ planes, duplicates, k }, undefined, startKernel);
  const options = { maxVertices: 1e6, tiles: input.tiles ?? 0, startKernel };
  return input.window ? buildAround(...problem, input.window, options) : buildSubdivision(...problem, options);
}

function audit(input, ledger, zeroed) {
  const problem = problemOf(input);
  return audited(module, problem[0], ledger, zeroed, (startKernel) => build(input, problem, startKernel));
}

const ledger = new Ledger();

function testBounds(name, input) {
  test(`${name}: every bound holds, and the diagram is the product's and is right`, () => {
    const problem = problemOf(input);
    const edges = audit(input, ledger);
    assert.deepEqual(edges, build(input, problem));
    if (!input.window && input.lifted !== 0) certify(new MeshDiagram(new Mesh(...problem, edges)).toJSON(), 200);
  });
}

for (const [name, input] of Object.entries(INPUTS)) testBounds(name, input);

const outside = join(process.env.ORDERK_CASES ?? "", "weighted-near-duplicates.csv");
if (existsSync(outside)) {
  const rows = readFileSync(outside, "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").map(Number));
  testBounds("weighted-near-duplicates.csv", {
    points: rows.map(([x, y]) => [x, y]),
    weights: rows.map((row) => row[2]),
    k: 1,
  });
}

test("those inputs reach every kind of cell, and every stage that decides", () => {
  console.log(`\n${ledger}\n`);
  const events = [
    ...["a face", "a fitted face", "a quarter", "a sheared slab", "a straight slab"].map((kind) => `cell: ${kind}`),
    ...["cleared", "ended", "listed"].map((how) => `step: ${how} by the quick scan`),
    ...["cleared by the scan", "ended by the scan", "left to the careful pass", "through a long list"].map(
      (how) => `step: ${how}`,
    ),
    ...["fillPlanes", "exactLine", "exactVertex", "exactCrossing", "settle", "exactTurn", "exactInCircle"].map(
      (call) => `host: ${call}`,
    ),
  ];
  assert.deepEqual(
    events.filter((event) => !ledger.counts.has(event)),
    [],
  );
});

for (const margin of MARGINS) {
  test(`with the margin ${margin} set to zero, a bound is broken`, (context) => {
    const inputs = Object.entries(INPUTS);
    for (const [name, input] of [...inputs.filter(([, { madeFor }]) => madeFor === margin), ...inputs]) {
      try {
        audit(input, new Ledger(), margin);
      } catch (error) {
        if (!(error instanceof BrokenBound)) throw error;
        return context.diagnostic(`${name}; ${error.message}`);
      }
    }
    assert.fail("Every bound still held.");
  });
}
