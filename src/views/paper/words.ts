// A run of the paper's algorithm, in words.
import { counted, grouped } from "../../geometry/errors";
import type { Stage, Trace } from "../../geometry/paper/trace";

const mean = (total: number, count: number): string => (total / count).toFixed(1);

/** "12 cells, with 8.5 planes on average and 14 at most". */
export function sizesOf({ count, total, largest }: Stage, noun: string, member = "planes"): string {
  const sizes = `, with ${mean(total, count)} ${member} on average and ${grouped(largest)} at most`;
  return counted(count, noun) + (count > 0 ? sizes : "");
}

export function activeCellsOf({ tree, left }: Trace): string {
  const ends = `; ${mean(left.total, left.paths)} left at its end on average, and ${left.fewest} at least`;
  return `${tree.witnesses} at the start of a subproblem${left.paths > 0 ? ends : ""}`;
}

/** Where the paper's algorithm, or its bound, did not apply. */
export function caveatsOf(trace: Trace | undefined): string[] {
  if (!trace) return ["There can be no vertex, so the stages of the paper's algorithm were not needed."];
  return trace.position === "neither"
    ? [
        "These planes are in neither convex nor concave position. The result is exact, but the paper's bound does not apply.",
      ]
    : [];
}

export function explanationOf(trace: Trace): string[] {
  const { space, k, position, right, wrong, unguessed } = trace;
  const n = space.planes.count;
  const tasks = Object.entries(trace.operations).map(([task, count]) => `${grouped(count)} ${task}`);
  const where = position === "neither" ? "" : ` in ${position} position`;
  return [
    `The paper's algorithm at order ${grouped(k)}, on ${counted(n, "plane")}${where}, with seed ${trace.seed}:`,
    `1. Shallow cutting: ${sizesOf(trace.shallow, "cell", "conflicts")}`,
    `2. Reduced to ${sizesOf(trace.subproblems, "subproblem")}`,
    ...trace.rounds.map((round, i) => `   Round ${i + 1}: ${sizesOf(round, "cell")}`),
    `3. Guesses: ${grouped(right.count)} right and ${grouped(wrong.count)} wrong; ${counted(unguessed.count, "question")} solved without one`,
    `   Active cells: ${activeCellsOf(trace)}`,
    `   Decision tree: ${counted(trace.tree.size, "guess", "guesses")} worked out and kept`,
    `4. Joined: ${counted(trace.vertexCount, "vertex", "vertices")}`,
    `Operations: ${tasks.join(", ")}; in all ${mean(space.operations, n * Math.log2(n) + n * k)} × (n log₂ n + nk)`,
  ];
}
