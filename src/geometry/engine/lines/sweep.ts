// The k-level of lines by Edelsbrunner and Welzl's sweep, with kinetic tournaments in place of dynamic hulls.
// One tournament holds the k + 1 lowest lines and the other the rest, so the winner of the first is the level.
// With m exchanges between them, the cost is O((n + m) α(n) log² n).
import { LinesOfRows, type SortedLines } from "../../exact/crossings";
import { NONE, Sweep, Tournament } from "./tournament";
import type { LineLevel } from "../../level/types";

/** The sweep just after a crossing. */
interface Stop {
  /** The line that the level is on. */
  readonly level: number;
  /** Whether the k + 1 lowest lines are others than before. */
  readonly exchanged: boolean;
  /** The lines through the level's point: those among the k + 1 lowest, and the others. */
  linesThrough(): [number[], number[]];
}

/** Level k, from 0 to n − 1, of the lines y = ax + b, given as finite flat rows [a, b, …]. */
export function lineLevel(rows: Float64Array, k: number): LineLevel {
  const lines = new LinesOfRows(rows);
  const pieces: number[] = [];
  const bends: number[][] = [];
  sweepLevel(lines, k, (stop) => {
    const row = lines.rowOf[lines.firstCopy[stop.level]];
    if (row === pieces.at(-1) || pieces.push(row) === 1) return;
    const [lower, upper] = stop.linesThrough();
    bends.push([...lower, ...upper].map((line) => lines.rowOf[line]).sort((a, b) => a - b));
  });
  return { pieces, bends };
}

/** Stops at the far left, and then at every crossing that may change the level or the lines under it. */
export function sweepLevel(lines: SortedLines, k: number, visit: (stop: Stop) => void): void {
  const sweep = new Sweep(lines);
  const order = upwardsAtFarLeft(lines);
  const lower = new Tournament(sweep, "highest", order.slice(0, k + 1));
  const upper = new Tournament(sweep, "lowest", order.slice(k + 1));
  const linesThrough: Stop["linesThrough"] = () => {
    const found: [number[], number[]] = [[], []];
    lower.collect(lower.winner, found[0]);
    upper.collect(lower.winner, found[1]);
    return found;
  };

  visit({ level: lower.winner, exchanged: false, linesThrough });
  for (let event = nextEvent(lines, lower, upper); event; event = nextEvent(lines, lower, upper)) {
    sweep.moveTo(event[0], event[1]);
    lower.catchUp();
    upper.catchUp();
    let exchanged = false;
    for (; upper.winner !== NONE && sweep.isBelow(upper.winner, lower.winner); exchanged = true) {
      const [rising, falling] = [lower.winner, upper.winner];
      lower.replace(rising, falling);
      upper.replace(falling, rising);
    }
    visit({ level: lower.winner, exchanged, linesThrough });
  }
}

function upwardsAtFarLeft(lines: SortedLines): number[] {
  const order: number[] = [];
  for (let end = lines.count, start = end - 1; end > 0; end = start--) {
    while (start > 0 && lines.parallel(start - 1, start)) start--;
    for (let line = start; line < end; line++) order.push(line);
  }
  return order;
}

/** The first crossing ahead within either tournament, or between their winners. */
function nextEvent(lines: SortedLines, lower: Tournament, upper: Tournament): [number, number] | undefined {
  const closing = upper.winner !== NONE && upper.winner < lower.winner && !lines.parallel(upper.winner, lower.winner);
  const inside = earlier(lines, lower.nextEvent, upper.nextEvent);
  return closing ? earlier(lines, inside, [upper.winner, lower.winner]) : inside;
}

function earlier(lines: SortedLines, a?: [number, number], b?: [number, number]): [number, number] | undefined {
  if (!a || !b) return a ?? b;
  return lines.compare(lines.estimate(a[0], a[1]), a[0], a[1], lines.estimate(b[0], b[1]), b[0], b[1]) <= 0 ? a : b;
}
