// The k-level of lines by Edelsbrunner and Welzl's sweep, with kinetic tournaments in place of dynamic hulls.
// One tournament holds the k + 1 lowest lines and the other the rest, so the winner of the first is the level.
// With m exchanges between them, the cost is O((n + m) α(n) log² n).
import { SortedLines } from "../../exact/crossings";
import { NONE, Sweep, Tournament } from "./tournament";
import type { LineLevel } from "../../level/types";

/** Level k, from 0 to n − 1, of the lines y = ax + b, given as finite flat rows [a, b, …]. */
export function lineLevel(rows: Float64Array, k: number): LineLevel {
  const lines = new SortedLines(rows);
  const sweep = new Sweep(lines);
  const order = upwardsAtFarLeft(lines);
  const lower = new Tournament(sweep, "highest", order.slice(0, k + 1));
  const upper = new Tournament(sweep, "lowest", order.slice(k + 1));

  let current = lines.firstCopy[lower.winner];
  const pieces = [lines.rowOf[current]];
  const bends: number[][] = [];
  for (let event = nextEvent(lines, lower, upper); event; event = nextEvent(lines, lower, upper)) {
    sweep.moveTo(event[0], event[1]);
    lower.catchUp();
    upper.catchUp();
    while (upper.winner !== NONE && sweep.isBelow(upper.winner, lower.winner)) {
      const [rising, falling] = [lower.winner, upper.winner];
      lower.replace(rising, falling);
      upper.replace(falling, rising);
    }
    if (lines.firstCopy[lower.winner] === current) continue;
    current = lines.firstCopy[lower.winner];
    const through: number[] = [];
    lower.collect(current, through);
    upper.collect(current, through);
    pieces.push(lines.rowOf[current]);
    bends.push(through.map((line) => lines.rowOf[line]).sort((a, b) => a - b));
  }
  return { pieces, bends };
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
