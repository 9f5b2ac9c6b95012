import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { readDataset, readPlain } from "../../../src/formats/read";
import { excerpt } from "../../../src/formats/read/selection";
import { FORMS } from "../../support/forms";
import { holds, randomSource, times } from "../../support/point-sets";

const number = fc
  .oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer({ min: -2e6, max: 2e6 }),
    fc.integer().map((value) => value / 1000),
    fc.integer({ min: -9, max: 9 }),
  )
  .map((value) => value + 0);
// The last point shows which mark is the decimal one; without it some of these files would rightly be refused.
const pointSets = fc
  .array(fc.tuple(number, number), { minLength: 2, maxLength: 12 })
  .map((points) => [...points, [0.25, -1234.5]]);

for (const [name, write] of Object.entries(FORMS)) {
  test(`${name}: the same doubles come back`, () => {
    holds(pointSets, 60, (points) => {
      assert.deepEqual([...readDataset({ name, content: write(points) }).values], points.flat());
    });
  });
}

test("real files open with no options", () => {
  for (const [name, count, first] of [
    ["airports", 3376, [-89.23450472, 31.95376472]],
    ["zipcodes", 42_049, [-72.637078, 40.922326]],
  ]) {
    const { values, columns, notes } = readDataset({
      name,
      content: readFileSync(`node_modules/vega-datasets/data/${name}.csv`),
    });
    assert.deepEqual([values.length / 2, [...values.slice(0, 2)], columns], [count, first, ["longitude", "latitude"]]);
    assert.match(notes.join(), /treated as planar.*--sphere.*project the points first/);
  }
});

test("every form is read the same when it runs over many pages", () => {
  const random = randomSource(1);
  const points = times(5000, () => [random() - 0.5, Math.round(1e7 * random()) / 100]);
  for (const [name, write] of Object.entries(FORMS))
    assert.deepEqual([...readDataset({ name, content: Buffer.from(write(points)) }).values], points.flat(), name);
});

test("damaged files give a result or a clear error, and nothing else", () => {
  const scraps = [
    ..."\"',;|\t\n ()[]{}:=#%-.e\\\0é",
    "...",
    "NaN",
    "1e999",
    "null",
    "/*",
    "POINT",
    '"type":',
    "__proto__",
    "<",
    "&x;",
    "°",
    "*",
    "\xff",
    "x",
    "99999999999",
  ];
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom("", ...scraps)), {
    minLength: 1,
    maxLength: 4,
  });
  const onlyClearErrors = (read) => {
    try {
      read();
    } catch (error) {
      if (error.name !== "InputError") throw error;
      assert.match(error.message, /^[^\n]{10,600}[.…]$/);
      assert.doesNotMatch(error.message, /undefined|\[object/);
    }
  };
  holds(
    fc.tuple(fc.constantFrom(...Object.values(FORMS)), edits, fc.boolean()),
    8000,
    ([write, changes, skipInvalid]) => {
      const content = changes.reduce(
        (bytes, [at, length, scrap]) =>
          Buffer.concat([
            bytes.subarray(0, at % (bytes.length + 1)),
            Buffer.from(scrap),
            bytes.subarray((at % (bytes.length + 1)) + length),
          ]),
        Buffer.from(
          write([
            [1, 2.5],
            [-3, 4],
            [5000, 0.125],
          ]),
        ),
      );
      onlyClearErrors(() => {
        const { values, lines } = readDataset({ name: "f", content }, { skipInvalid });
        assert.ok(values.every(Number.isFinite) && values.length === 2 * lines.length);
      });
      onlyClearErrors(() => readPlain({ name: "f", content: String(content) }).linesOf(["$.sites[1]"]));
      onlyClearErrors(() => excerpt(`${content}\n\n\n`, [{ startLine: 1, startColumn: 0, endLine: 3, endColumn: 0 }]));
    },
  );
});
