// Large files take quick ways through the writers and the verifier, which must give what the plain ways give.
import assert from "node:assert/strict";
import { test } from "node:test";
import { lazyPlainOf } from "../../../src/formats/read/plain";
import { orderKVoronoi, serviceAreas, verify } from "../../../src/index";
import { parseLine } from "../../../src/jobs/cell";
import { readInput } from "../../../src/jobs/request/input";
import { written } from "../../../src/jobs/results/result";
import { run } from "../../../src/jobs/run";
import { FAMILIES, randomSource } from "../../support/point-sets";

const points = FAMILIES.uniform(700, randomSource(1)).map(([x, y]) => [100 * x - 50, 1e-4 * y + 3 * y]);

function resultOf(line, content) {
  const command = parseLine(line);
  return [run(command, readInput(command, { main: { name: "input", content } })), command];
}

const textOf = (line) => Buffer.concat([...written(...resultOf(line, points.join("\n")))]).toString();
const withoutLayout = (text) => text.replace(/\s/g, "");
const file = textOf("voronoi -k 5 --format json");

test("diagram files and GeoJSON are what JSON.stringify writes", () => {
  assert.equal(withoutLayout(file), JSON.stringify(orderKVoronoi(points, 5).toJSON()));
  assert.equal(withoutLayout(textOf("voronoi -k 5 --format geojson")), JSON.stringify(serviceAreas(points, 5)));
});

test("a large diagram file is judged alike, however its lines are broken or damaged", () => {
  assert.ok(lazyPlainOf(file));
  const judged = (text) => resultOf("verify", text)[0];
  const line = file.split("\n").findLastIndex((text) => text.includes('"from"')) - 3000;
  const changed = (change) =>
    file
      .split("\n")
      .map((text, i) => (i === line ? change(text) : text))
      .join("\n");
  assert.ok(judged(file).ok);
  assert.ok(judged(changed((text) => text.replace(",", ",\n"))).ok);
  const wrong = judged(changed((text) => text.replace(/"left":(\d+),"right":(\d+)/, '"left":$2,"right":$1')));
  assert.deepEqual([wrong.problems[0].kind, wrong.problems[0].line], ["swapped-labels", line + 1]);
  assert.throws(() => judged(changed((text) => text.slice(0, -1))), new RegExp(`line ${line + 2}: .*comma expected`));
});

test("among polygons that share their sides, one that is missing, repeated or bent is found", () => {
  const { features } = serviceAreas(points, 3);
  const kinds = (list) => [
    ...new Set(
      verify({ type: "FeatureCollection", features: list }, { sites: points, k: 3 }).failures.map(({ kind }) => kind),
    ),
  ];
  assert.deepEqual(kinds(features), []);
  const large = features.filter(({ properties }) => properties.area > 0.05 && properties.area < 1).slice(0, 3);
  assert.equal(large.length, 3);
  for (const one of large) {
    const others = features.filter((feature) => feature !== one);
    assert.deepEqual(kinds(others), ["gap"]);
    assert.ok(kinds([...features, one]).includes("overlap"));
    // Every polygon that has this corner moves it, so they still share their sides.
    const [x, y] = one.geometry.coordinates[0][0];
    const moved = JSON.stringify(features).replaceAll(`[${x},${y}]`, `[${x + 0.002},${y + 0.001}]`);
    assert.ok(kinds(JSON.parse(moved)).includes("wrong-owner"));
  }
});
