import assert from "node:assert/strict";
import { test } from "node:test";
import { NUMBER_BYTES, writeNumber } from "../../../src/formats/write/digits";
import { randomSource, times } from "../../support/point-sets";
import { nextDouble } from "../../support/rational";

const bytes = Buffer.alloc(NUMBER_BYTES);
const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const withNeighbours = (x) => [x, nextDouble(x, 1), nextDouble(x, -1), -x];

function assertWritten(values) {
  for (const value of values) assert.equal(bytes.toString("latin1", 0, writeNumber(view, 0, value)), String(value));
}

test("random doubles of every size are written as String writes them", () => {
  const random = randomSource(1);
  const count = 100_000 * (process.env.ORDERK_EFFORT ?? 1);
  assertWritten(times(count, () => (random() - 0.5) * 10 ** (26 * random() - 8)));
  assertWritten(times(count / 10, () => (random() - 0.5) * 10 ** (600 * random() - 300)));
});

test("so are short decimals, ties, powers of two and of ten, and their neighbours", () => {
  const random = randomSource(2);
  const short = times(20_000, (i) => Number((random() * 10 ** ((i % 23) - 6)).toPrecision(1 + (i % 17))));
  const ties = times(20_000, (i) => Math.floor(random() * 2 ** (1 + (i % 53))) / 2 ** (i % 31));
  const powers = times(140, (i) => [2 ** (i - 70), Number(`1e${i - 70}`), Number(`9.9999999e${i - 70}`)]).flat();
  assertWritten([0, 5e-324, 1.7e308, 99_999_999, ...short, ...ties, ...powers].flatMap(withNeighbours));
});
