// The reader's rule, tested on every form: alter one coordinate of a valid input, and the result is either the right
// points or a refusal that names the place. It is never other points.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { readDataset } from "../../../src/formats/read";
import { WRITTEN_FORMS } from "../../support/forms";
import { holds } from "../../support/point-sets";

/** Each has a fraction, and no two in a set are equal. */
const pointSets = fc
  .uniqueArray(fc.integer({ min: -99, max: 99 }), { minLength: 8, maxLength: 14 })
  .map((wholes) => wholes.map((whole, i) => whole + (whole < 0 ? -1 : 1) * [0.25, 0.5, 0.75][i % 3]))
  .map((values) => Array.from({ length: values.length >> 1 }, (_, i) => [values[2 * i], values[2 * i + 1]]));

/** What stands in place of a coordinate, and the value that this has, if any. */
const ALTERATIONS = [
  [(v) => `sqrt(${v})`, Math.sqrt],
  [(v) => `f(${v})`],
  [(v) => `Math.abs(${v})`, Math.abs],
  [(v) => `int(${v})`, Math.trunc],
  [(v) => `pow(${v}, 2)`, (v) => v * v],
  [(v) => `Sqrt[${v}]`, Math.sqrt],
  [(v) => `float(${v})`, (v) => v],
  [(v) => `-(${v})`, (v) => -v],
  [(v) => `2*${v}`, (v) => 2 * v],
  [(v) => `2 * ${v}`, (v) => 2 * v],
  [(v) => `${v} * 2`, (v) => 2 * v],
  [(v) => `${v}/2`, (v) => v / 2],
  [(v) => `${v} / 2`, (v) => v / 2],
  [(v) => `${v} + 1`, (v) => v + 1],
  [(v) => `${v}-1`, (v) => v - 1],
  [(v) => `${v} - offset`],
  [(v) => `${v}^2`, (v) => v * v],
  [(v) => `scale * ${v}`],
  [(v) => `${v} pi`, (v) => v * Math.PI],
  [(v) => `${v} million`, (v) => v * 1e6],
  [(v) => `${v}k`, (v) => v * 1000],
  [(v) => `${v} if a else 0`],
  [(v) => `minus ${v}`, (v) => -v],
];

const isText = (content) => typeof content === "string";

/** `allowed` are the right results, and `afterAdvice` those with --skip-invalid. A refusal must give a line, or quote some of the input. */
function assertRightOrRefused(name, content, allowed, afterAdvice = allowed) {
  let values;
  try {
    values = [...readDataset({ name: "f", content }).values];
  } catch (error) {
    assert.equal(error.name, "InputError", error.stack);
    assert.match(
      error.message,
      /^(?:\S+ in )?f, (?:line|row) \d+: |^"\w+( \d)?" has \d+ values/,
      `${name}:\n${content}\n${error.message}`,
    );
    if (!error.message.includes("--skip-invalid")) return;
    values = [...readDataset({ name: "f", content }, { skipInvalid: true }).values];
    allowed = afterAdvice;
  }
  assert.ok(
    allowed.some((points) => String(points) === String(values)),
    `${name}:\n${content}\ngave ${values}`,
  );
}

for (const [name, write] of Object.entries(WRITTEN_FORMS)) {
  const isBinary = !isText(write([[1, 2]]));

  test(`${name}: a call, operator or word at one coordinate`, () => {
    holds(fc.tuple(pointSets, fc.nat(), fc.constantFrom(...ALTERATIONS)), 60, ([points, place, [alter, value]]) => {
      const target = points.flat()[place % (2 * points.length)];
      const replaced = (by) => points.map((point) => point.map((one) => (one === target ? by : one)));
      const content = write(replaced(isBinary ? alter(target) : target));
      const written = new RegExp(
        `(?<![\\d.−-])${String(target).replace("-", "[-−]").replace(".", "[.,]")}(?!\\d)`,
        "g",
      );
      const altered = isBinary ? content : content.replace(written, alter);
      // Numbers that are written in other digits are not found.
      if (!isBinary && altered === content) return;
      assertRightOrRefused(name, altered, value ? [replaced(value(target))] : []);
    });
  });

  if (isBinary) continue;

  test(`${name}: a stray row`, () => {
    const strays = fc.constantFrom("7.5 8.5", "7.5, 8.5", "(7.5, 8.5)", "[7.5, 8.5]", "7.5;8.5", "x=7.5 y=8.5");
    holds(fc.tuple(pointSets, fc.nat(), strays), 40, ([points, place, stray]) => {
      const lines = write(points).split("\n");
      const last = (value) => lines.findLastIndex((line) => line.includes(String(Math.abs(value))));
      // Above the points a line may be a title, so the row goes among them or just after them.
      const at = 1 + last(points[place % points.length][0]);
      const inQuotes = lines.slice(0, at).join().split('"').length % 2 === 0;
      // After a list, "x=7.5" gives a value to another variable.
      if (at === 0 || inQuotes || (stray.startsWith("x=") && /\[|\{|\w\(.*,.*,.*,/.test(lines.slice(0, at).join())))
        return;
      const inserted = [...points.keys(), points.length].flatMap((i) =>
        [
          [7.5, 8.5],
          [8.5, 7.5],
        ].map((point) => points.toSpliced(i, 0, point)),
      );
      assertRightOrRefused(name, lines.toSpliced(at, 0, stray).join("\n"), inserted, [points]);
    });
  });

  test(`${name}: the whole is scaled`, () => {
    const scalings = fc.constantFrom(
      (text) => `${text.trimEnd().replace(/;$/, "")} * 1000`,
      (text) => `1000 * ${text}`,
      (text) => `scale(${text.trimEnd()}, 1000)`,
      (text) => `1.0e+03 *\n\n${text}`,
    );
    holds(fc.tuple(pointSets, scalings), 12, ([points, scale]) => {
      const text = write(points);
      // The factor must touch the data, and not a title, a comment or another statement.
      const isList = /^[\w.]*[[({][^]*[\])}]$/.test(text) && !text.includes("\n");
      const isBare =
        text.split("\n").every((line) => /^\s*[-\d.]+[\s,|]+[-\d.]+\s*$/.test(line)) && /^1\.0e/.test(scale(text));
      if (isList || isBare) assertRightOrRefused(name, scale(text), [points.flat().map((value) => 1000 * value)]);
    });
  });
}
