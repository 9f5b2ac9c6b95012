// The d independent directions whose orthants start the search. Any would be correct.
// These take the proportions of the data, so that a thin cloud is searched like a round one.
import { abs } from "../../exact/dyadic";
import { cofactors, mix, dot, magnitude, unitVector, type Vector } from "../../exact/vectors";
import type { CutProblem } from "./problem";

/** The lengths in bits that are tried for the axes. Every integer in the search grows with them. */
const PRECISIONS = [24, 48, 96];
/** Each axis leans by up to 1/LEAN towards each other one, so that ties on a lattice seldom fall on a wall. */
const LEAN = 8;
const LEAN_STEPS = 1 << 12;

/** `spanning` is d + 1 affinely independent points. */
export function axesFor({ cloud, sampler }: CutProblem, spanning: readonly number[]): Vector[] {
  const leaning = (vectors: readonly Vector[]): Vector[] =>
    vectors.map((own, i) =>
      vectors.reduce(
        (sum, other, j) => (i === j ? sum : mix(1n, sum, BigInt(1 + sampler.below(LEAN_STEPS)), other)),
        own.map((value) => value * BigInt(LEAN * LEAN_STEPS)),
      ),
    );
  const edges = spanning.slice(1).map((p) => mix(1n, cloud.exact(p), -1n, cloud.exact(spanning[0])));
  const exact = leaning(edges.map((_, i) => cofactors(edges.toSpliced(i, 1))));
  for (const bits of PRECISIONS) {
    const axes = exact.map((axis) => {
      const dropped = BigInt(Math.max(0, magnitude(axis) - bits));
      return axis.map((value) => value >> dropped);
    });
    if (axes.every((axis, i) => favours(axis, edges, i))) return axes;
  }
  return leaning(edges.map((_, i) => unitVector(edges.length, i)));
}

/** Whether one edge rises more along an axis than the others together. Axes that favour one each are independent. */
function favours(axis: Vector, edges: readonly Vector[], favourite: number): boolean {
  const rises = edges.map((edge) => abs(dot(edge, axis)));
  return 2n * rises[favourite] > rises.reduce((sum, rise) => sum + rise);
}
