import { lineLevelByCuttings, subdivisionByCuttings } from "../../src/geometry/cuttings";
import { Duplicates } from "../../src/geometry/exact/duplicates";
import { Planes } from "../../src/geometry/exact/planes";
import { planesOfRows } from "../../src/geometry/exact/planes";
import { randomSource } from "../support/point-sets";
import { fittedExponent, flatPoints, heading, row, timed } from "./measure";

function coefficients(count) {
  const random = randomSource(1);
  return Float64Array.from({ length: count }, () => 2 * random() - 1);
}

/** Tangents to a parabola: every one is on the envelope, so even a low level has Θ(n) bends. */
const tangents = (n) => Float64Array.from([...coefficients(n)].flatMap((x) => [-2 * x, x * x]));

const lines = (make) => (n, k, count) => lineLevelByCuttings(make(n), k, { count }).bends.length;
const planes = (make) => (n, k, count) => {
  const input = make(n);
  return subdivisionByCuttings(input, new Duplicates(input), k, { count }).spoke.length;
};
const randomLines = lines((n) => coefficients(2 * n));
const randomPlanes = planes((n) => planesOfRows(coefficients(3 * n)));
const sites = planes((n) => new Planes(flatPoints(n), undefined, false));

const half = (n) => n / 2;
const five = () => 5;

/** What is cut, how, the least n of four that double, k, and the paper's exponent. */
const SERIES = [
  ["Random lines, k = n/2", randomLines, 2000, half, 4 / 3],
  ["Random planes, k = n/2", randomPlanes, 40, half, 5 / 2],
  ["Lifted sites, k = n/2", sites, 40, half, 5 / 2],
  ["Random lines, k = 5", randomLines, 4000, five, 1],
  ["Tangents to a parabola, k = 5", lines(tangents), 2000, five, 1],
  ["Random planes, k = 5", randomPlanes, 1000, five, 1],
  ["Lifted sites, k = 5", sites, 400, five, 1],
];

export function cuttings() {
  heading("Cuttings: millions of operations, and their growth with n", { targets: false });
  for (const [name, build, least, order, paper] of SERIES) {
    const counts = [1, 2, 4, 8].map((factor) => {
      const n = least * factor;
      let operations;
      const [time, vertices] = timed(() => build(n, order(n), (count) => (operations = count)), 1);
      row(`${name}, n = ${n}`, operations / 1e6, undefined, `${vertices} vertices, ${Math.round(time)} ms`);
      return [n, operations];
    });
    row(`${name}: fitted exponent`, fittedExponent(counts), undefined, `the paper's is ${Number(paper.toFixed(2))}`);
  }
}
