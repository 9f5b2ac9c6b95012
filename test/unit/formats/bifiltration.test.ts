// The exported bifiltration, read back from its text.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { multicover } from "../../../src/index";
import { parseCommand } from "../../../src/jobs/request/command";
import { readInput } from "../../../src/jobs/request/input";
import { run } from "../../../src/jobs/run";
import { persistenceOf, persistenceOverOrders } from "../../support/multicover";
import { FAMILIES, grid, holds, randomSource, smallInputs, times } from "../../support/point-sets";

function exported(points, k, format) {
  const command = parseCommand(["multicover", "-k", String(k), "--format", format]);
  const main = { name: "points.json", content: JSON.stringify(points) };
  const pieces = run(command, readInput(command, { main })).write(format);
  return Buffer.concat([...pieces].map((piece) => Buffer.from(piece))).toString();
}

/** The cells of each dimension. Each is checked to enter no earlier than its faces, and to have a closed boundary. */
function cellsOf(points, k) {
  const [name, parameters, sizes, ...rows] = exported(points, k, "scc2020").trimEnd().split("\n");
  assert.deepEqual([name, parameters, sizes.split(" ")[3]], ["scc2020", "2", "0"]);
  const cells = times(3, (block) =>
    rows.splice(0, sizes.split(" ")[block]).map((row) => {
      assert.match(row, /^\d+(\.\d+)? -\d+ ;( \d+)*$/);
      const [square, time, , ...faces] = row.split(" ").map(Number);
      return { square, order: -time, faces };
    }),
  ).reverse();
  assert.equal(rows.length, 0);
  for (const dimension of [1, 2])
    for (const { square, order, faces } of cells[dimension]) {
      const below = faces.map((face) => cells[dimension - 1][face]);
      assert.ok(below.every((face) => face.square <= square && face.order >= order));
      const corners = below.flatMap((face) => face.faces).sort();
      assert.ok(corners.every((corner, i) => corner === corners[i ^ 1]));
    }
  return cells;
}

const filtered = (cells, timeOf) =>
  persistenceOf(cells.map((some) => some.map((cell) => ({ time: timeOf(cell), faces: cell.faces }))));

test("at sampled grades, the Betti numbers are those of the single orders", () => {
  const families = ["uniform", "grid", "grid of tenths", "lattice with repeats", "polar grid", "line and one more"];
  for (const family of families) {
    const [points, highest] = [FAMILIES[family](36, randomSource(5)), 5];
    const cells = cellsOf(points, highest);
    const radii = [...new Set(cells.flat().map(({ square }) => Math.sqrt(square)))].sort((a, b) => a - b);
    // The radii and the squares are rounded apart, so the samples lie well between two grades.
    const samples = radii.flatMap((r, i) => (radii[i + 1] < r * (1 + 1e-9) ? [] : [r * (1 + 5e-10)]));
    const counts = (pairs, size) =>
      samples.map((r) => pairs.filter(([birth, death]) => birth <= size(r) && size(r) < (death ?? Infinity)).length);
    for (let k = 1; k <= highest; k++) {
      const { components, holes } = multicover(points, k);
      assert.deepEqual(
        filtered(cells, ({ square, order }) => (order >= k ? square : Infinity)).map((pairs) =>
          counts(pairs, (r) => r * r),
        ),
        [components, holes].map((pairs) => counts(pairs, (r) => r)),
        `${family}, k = ${k}`,
      );
    }
  }
});

test("the maps from one order to the next are those of brute force, on small degenerate sets", () => {
  const isModerate = ({ points }) =>
    points.flat().every((value) => value === 0 || Math.abs(Math.log10(Math.abs(value))) < 50);
  holds(fc.tuple(smallInputs.filter(isModerate), fc.nat(5), fc.nat(1000)), 200, ([input, choice, sample]) => {
    const points = input.points.slice(0, 6);
    const highest = points.length - (choice % points.length);
    const cells = cellsOf(points, highest);
    const squares = [...new Set(cells.flat().map(({ square }) => square))];
    for (const most of times(3, (i) => squares[(sample + 5 * i) % squares.length]))
      assert.deepEqual(
        filtered(cells, ({ square, order }) => (square <= most ? -order : Infinity)),
        persistenceOverOrders(points, highest, most),
      );
  });
});

test("firep has the same rows, without those of the 0-cells", () => {
  const [, , sizes, ...rows] = exported(grid(4), 3, "scc2020").split("\n");
  const [faces, edges, vertices] = sizes.split(" ").map(Number);
  assert.equal(
    exported(grid(4), 3, "firep"),
    ["firep", "squared radius", "minus k", `${faces} ${edges} ${vertices}`, ...rows.slice(0, faces + edges), ""].join(
      "\n",
    ),
  );
});

test("small and large scales keep all their digits, without an exponent, until a square is no number", () => {
  const squares = (scale) => {
    const points = FAMILIES.uniform(12, randomSource(1)).map((point) => point.map((value) => value * scale));
    return cellsOf(points, 2).flatMap((some) => some.map(({ square }) => square / scale ** 2).sort());
  };
  for (const scale of [2 ** -400, 2 ** -30, 2 ** 400]) assert.deepEqual(squares(scale), squares(1));
  assert.throws(() => squares(2 ** -600), /too small for a number; scale the sites up/);
  assert.throws(() => squares(2 ** 600), /too large for a number; scale the sites down/);
});

test("the size is predicted, and a bifiltration that is too large is refused before any diagram is built", () => {
  const points = FAMILIES.uniform(20_000, randomSource(1));
  assert.throws(() => exported(points, 5000, "firep"), {
    name: "InputError",
    message: /would have about [\d,]+ cells \([\d,]+ GB\), over the limit of 50,000,000 cells/,
  });
});
