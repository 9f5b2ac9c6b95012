// Ham-sandwich cuts by brute force in exact arithmetic. It shares nothing with src/.
import assert from "node:assert/strict";
import { fraction, sign } from "./rational";

/** The rows as integers, and the power of two by which they were multiplied. */
function integers(rows: number[][]) {
  const fractions = rows.map((row) => row.map(fraction));
  const common = fractions.flat().reduce((most, [, bottom]) => (bottom > most ? bottom : most), 1n);
  return { exact: fractions.map((row) => row.map(([top, bottom]) => (top * common) / bottom)), common };
}

const minus = (p, q) => p.map((value, i) => value - q[i]);
const dot = (p, q) => p.reduce((sum, value, i) => sum + value * q[i], 0n);
const size = (value) => (value < 0n ? -value : value);

function determinant(matrix) {
  return matrix.length === 0 ? 1n : dot(matrix[0], perpendicular(matrix.slice(1), matrix.length));
}

function perpendicular(vectors, length) {
  return Array.from({ length }, (_, i) => (i % 2 ? -1n : 1n) * determinant(vectors.map((v) => v.toSpliced(i, 1))));
}

function areIndependent([origin, ...others]) {
  const edges = others.map((p) => minus(p, origin));
  return determinant(edges.map((a) => edges.map((b) => dot(a, b)))) !== 0n;
}

/** The normal of the hyperplane through d points, with its last component that is not zero positive. */
function normalThrough([origin, ...others]) {
  const normal = perpendicular(
    others.map((p) => minus(p, origin)),
    origin.length,
  );
  return normal.findLast((value) => value !== 0n) < 0n ? normal.map((value) => -value) : normal;
}

const sidesOf = (exact, normal, origin) => exact.map((p) => sign(dot(minus(p, origin), normal)));

function bisects(sides, groups) {
  return [...new Set(groups)].every((group) => {
    const own = sides.filter((_, row) => groups[row] === group);
    return [-1, 1].every((side) => own.filter((value) => value === side).length <= Math.floor(own.length / 2));
  });
}

/** Tries the hyperplane through each choice of one row from every group. Returns the choices that bisect, ascending. */
export function bruteCuts(points: number[][], groups: number[]) {
  const { exact } = integers(points);
  const rowsOf = (group) => [...groups.keys()].filter((row) => groups[row] === group);
  const choices = points[0].reduce((all, _, g) => all.flatMap((rows) => rowsOf(g).map((row) => [...rows, row])), [[]]);
  return choices
    .filter((rows) => {
      const normal = normalThrough(rows.map((row) => exact[row]));
      return normal.some((value) => value !== 0n) && bisects(sidesOf(exact, normal, exact[rows[0]]), groups);
    })
    .map((rows) => rows.sort((a, b) => a - b));
}

/** Asserts everything that is promised of a cut. */
export function checkCut(points: number[][], groups: number[], { through, normal, offset, sides }) {
  const { exact, common } = integers([...points, normal, [offset]]);
  const [[shownOffset], shownNormal] = [exact.pop(), exact.pop()];
  const spanning = through.map((row) => exact[row]);
  assert.ok(through.every((row, i) => i === 0 || through[i - 1] < row) && areIndependent(spanning));

  if (through.length === normal.length) {
    const trueNormal = normalThrough(spanning);
    assert.deepEqual([...sides], sidesOf(exact, trueNormal, spanning[0]));
    const [along, squared] = [
      dot(trueNormal, shownNormal),
      dot(trueNormal, trueNormal) * dot(shownNormal, shownNormal),
    ];
    assert.ok(along > 0n && (squared - along * along) << 100n <= squared, "the normal is the true one, rounded");
  } else {
    assert.ok(exact.every((p, row) => sides[row] === 0 && !areIndependent([...spanning, p])));
  }
  assert.ok(bisects([...sides], groups));

  const length = Math.hypot(...normal);
  assert.ok(Math.abs(length - 1) < 1e-12 || (Math.abs(offset) > Number.MAX_VALUE / 4 && length > 0.2));
  for (const p of spanning) {
    const [residue, reach] = [dot(p, shownNormal) - shownOffset * common, dot(p.map(size), shownNormal.map(size))];
    const underflow = (common * p.reduce((sum, value) => sum + size(value), common)) >> 1070n;
    assert.ok(size(residue) <= (reach >> 50n) + underflow, "the offset is the true one, rounded");
  }
}
