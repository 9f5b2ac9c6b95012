// Reference results and hard inputs from other programs, in the folder that ORDERK_CORPUS names.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { readDataset } from "../../src/formats/read";
import { orderKVoronoi, verify } from "../../src/index";
import { certify } from "../support/certify";
import { restated } from "../support/damage";
import { randomSource } from "../support/point-sets";

const corpus = process.env.ORDERK_CORPUS;
const names = corpus ? readdirSync(corpus, { recursive: true }).sort() : [];
const read = (name) => readDataset({ name, content: readFileSync(join(corpus, name)) }).values;

test("the corpus has reference results and point sets", { skip: !corpus && "ORDERK_CORPUS is not set" }, () => {
  assert.ok(names.some((name) => /\.k\d+\.json$/.test(name)) && names.some((name) => name.endsWith(".tsp")));
});

for (const name of names.filter((one) => /\.k\d+\.json$/.test(one))) {
  test(`${name} is matched`, () => {
    const { k, regions, vertices, regionSetsSha256 } = JSON.parse(readFileSync(join(corpus, name), "utf8"));
    for (const options of [{}, { algorithm: "paper", seed: 1 }, { algorithm: "paper", seed: 2 }]) {
      const diagram = orderKVoronoi(read(name.replace(/\.k\d+\.json$/, ".csv")), k, options);
      const text = Array.from({ length: diagram.regionCount }, (_, region) => String(diagram.sitesOf(region)))
        .sort()
        .join("\n");
      assert.deepEqual(
        [diagram.regionCount, diagram.vertexCount, createHash("sha256").update(text).digest("hex")],
        [regions, vertices, regionSetsSha256],
      );
    }
  });
}

for (const name of names.filter((one) => /\.(csv|tsp)$|^delaunator.*json$/.test(one))) {
  test(`${name} opens, and its diagrams of order 1, 2 and 7 pass every check`, () => {
    const points = read(name);
    for (const k of [1, 2, 7].filter((order) => 2 * order <= points.length)) {
      const file = orderKVoronoi(points, k).toJSON();
      certify(file, 5);
      const claim = restated(file, randomSource(k));
      // The separator verifier would take most of a minute on the largest.
      for (const method of k * points.length < 60_000 ? ["direct", "separators"] : ["direct"])
        assert.deepEqual(verify(claim, { method }).failures, [], `${method}, k = ${k}`);
    }
  });
}
