import { solve, type VoronoiProblem } from "../build/diagram";
import { Regions } from "../diagram/regions";

/** Gives the same problem's diagram of order k − 1, which is computed when it is first asked for. */
export function lowerOrder(problem: VoronoiProblem): () => Regions {
  let lower: Regions | undefined;
  return () => (lower ??= new Regions(solve({ ...problem, k: problem.k - 1 })));
}
