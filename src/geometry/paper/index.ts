// The randomized algorithm of §2 and §3 (Theorem 4.5): a shallow cutting, Ramos's reduction inside each of its cells,
// guessing and verifying on what that leaves, and the join. See docs/paper.md.
import { subdivisionByCuttings } from "../cuttings";
import { Joiner } from "../cuttings/join-planes";
import { Space } from "../cuttings/space";
import { parallelLines, type Subdivision } from "../diagram/subdivision";
import type { Duplicates } from "../exact/duplicates";
import type { Planes } from "../exact/planes";
import { Sampler } from "../search/sampler";
import { Guesser, SUBPROBLEM_SIZE } from "./guessing";
import { positionOf } from "./position";
import { Reduction, type Visitor } from "./reduction";
import { shallowCutting } from "./shallow";
import { type Subproblem, subproblemOf } from "./subproblem";
import { Trace } from "./trace";
import type { Progress } from "../forecast";

export interface PaperOptions {
  seed?: number;
  onProgress?: Progress;
  /** Told, at the end, what each stage did. An input whose diagram can have no vertex has no stages. */
  onTrace?: (trace: Trace) => void;
  /** How many of each stage's cells the trace keeps. */
  keep?: number;
}

/** The subdivision of order k, from 1 to n: the edges that levels k − 1 and k share. */
export function subdivisionByPaper(
  planes: Planes,
  duplicates: Duplicates,
  k: number,
  { seed = 0, keep = 0, onProgress, onTrace }: PaperOptions = {},
): Subdivision {
  if (k === planes.count) return parallelLines([], duplicates);
  const space = new Space(3, planes, [...duplicates.distinct], duplicates.copies);
  // Such planes are lines seen end on, and their level is one of lines, which is the subject of §5.
  if (space.collinear) return subdivisionByCuttings(planes, duplicates, k);

  const trace = new Trace(space, k, seed, positionOf(space), keep);
  const sampler = new Sampler(seed);
  const reduction = new Reduction(space, k, sampler);
  const guesser = new Guesser(space, reduction, sampler, trace);
  const joiner = new Joiner(space, duplicates);

  const watch: Visitor = (part, round) => trace.round(round).add(part);
  const solve = (small: Subproblem): void => {
    trace.subproblems.add(small);
    const ties = guesser.solve(small);
    trace.spend("joining", () => ties.forEach((tie) => joiner.add(tie)));
  };
  let done = 0;
  for (const [cell, share] of shallowCutting(space, k, sampler)) {
    trace.shallow.add({ cell, planes: cell.conflicts });
    trace.spend("reducing", () => {
      const whole = subproblemOf(space, cell, k);
      if (whole) reduction.toSize(whole, SUBPROBLEM_SIZE, solve, watch);
    });
    onProgress?.((done += share));
  }

  const subdivision = trace.spend("joining", () => joiner.result());
  trace.vertexCount = subdivision.spoke.length;
  onTrace?.(trace);
  return subdivision;
}
