// A kinetic tournament (Basch, Guibas and Hershberger): the highest or lowest of a changing set of lines, as x grows.
// Each node holds the winner of its leaves just right of the sweep, and the first crossing that changes one under it.
// A change of the set or of a winner costs O(log n).
import type { SortedLines } from "../../exact/crossings";

export const NONE = -1;

/** A vertical line that moves right from crossing to crossing. Lines are compared just to the right of it. */
export class Sweep {
  private p = NONE;
  private q = NONE;
  private x = NaN;

  constructor(readonly lines: SortedLines) {}

  /** Negative if lines p < q, which cross at about x, cross behind the sweep, and zero if on it. */
  locate(x: number, p: number, q: number): number {
    return this.p === NONE ? 1 : this.lines.compare(x, p, q, this.x, this.p, this.q);
  }

  /** Goes to where lines p < q cross. */
  moveTo(p: number, q: number): void {
    this.p = p;
    this.q = q;
    this.x = this.lines.estimate(p, q);
  }

  /** Whether p is below q. Of equal lines, the earlier counts as lower. */
  isBelow(p: number, q: number): boolean {
    if (p > q) return !this.isBelow(q, p);
    return this.lines.parallel(p, q) || this.locate(this.lines.estimate(p, q), p, q) <= 0;
  }

  /** Whether p and q have one height on the sweep itself. */
  meet(p: number, q: number): boolean {
    if (p > q) return this.meet(q, p);
    if (this.lines.parallel(p, q)) return this.lines.firstCopy[p] === this.lines.firstCopy[q];
    return this.locate(this.lines.estimate(p, q), p, q) === 0;
  }
}

const ROOT = 1;

export class Tournament {
  /** Line p is the leaf `leaves + p`, so the left child of a node always has the lesser slope. */
  private readonly leaves: number;
  private readonly winners: Int32Array;
  /** For each node, the two lines of the first event under it, and about where they cross. */
  private readonly eventP: Int32Array;
  private readonly eventQ: Int32Array;
  private readonly eventX: Float64Array;

  constructor(
    private readonly sweep: Sweep,
    private readonly keeps: "highest" | "lowest",
    workers: Iterable<number>,
  ) {
    this.leaves = 2 ** (32 - Math.clz32(sweep.lines.count - 1));
    this.winners = new Int32Array(2 * this.leaves).fill(NONE);
    this.eventP = new Int32Array(2 * this.leaves).fill(NONE);
    this.eventQ = new Int32Array(2 * this.leaves);
    this.eventX = new Float64Array(2 * this.leaves);
    for (const line of workers) this.winners[this.leaves + line] = line;
    for (let node = this.leaves - 1; node >= ROOT; node--) this.play(node);
  }

  get winner(): number {
    return this.winners[ROOT];
  }

  /** The lines whose crossing is the next to change a winner. */
  get nextEvent(): [number, number] | undefined {
    return this.eventP[ROOT] === NONE ? undefined : [this.eventP[ROOT], this.eventQ[ROOT]];
  }

  /** Replays the matches that the sweep has overtaken. */
  catchUp(node = ROOT): void {
    const p = this.eventP[node];
    if (p === NONE || this.sweep.locate(this.eventX[node], p, this.eventQ[node]) > 0) return;
    this.catchUp(2 * node);
    this.catchUp(2 * node + 1);
    this.play(node);
  }

  replace(leaving: number, entering: number): void {
    let [first, second] = [this.leaves + leaving, this.leaves + entering];
    this.winners[first] = NONE;
    this.winners[second] = entering;
    while (first > ROOT) {
      this.play((first >>= 1));
      if ((second >>= 1) !== first) this.play(second);
    }
  }

  /** Adds to `found` the workers that meet a line on the sweep. None may be beyond that line there. */
  collect(line: number, found: number[], node = ROOT): void {
    const winner = this.winners[node];
    if (winner === NONE || !this.sweep.meet(line, winner)) return;
    found.push(winner);
    for (let below = this.leaves + winner; below > node; below >>= 1) this.collect(line, found, below ^ 1);
  }

  private play(node: number): void {
    const { winners, eventP, sweep } = this;
    const p = winners[2 * node];
    const q = winners[2 * node + 1];
    eventP[node] = NONE;
    if (p === NONE || q === NONE) {
      winners[node] = Math.max(p, q);
    } else {
      let crossed = true;
      if (!sweep.lines.parallel(p, q)) {
        const x = sweep.lines.estimate(p, q);
        crossed = sweep.locate(x, p, q) <= 0;
        if (!crossed) this.offer(node, x, p, q);
      }
      winners[node] = crossed === (this.keeps === "highest") ? q : p;
    }
    for (let child = 2 * node; child <= 2 * node + 1; child++) {
      if (eventP[child] !== NONE) this.offer(node, this.eventX[child], eventP[child], this.eventQ[child]);
    }
  }

  private offer(node: number, x: number, p: number, q: number): void {
    const { eventP, eventQ, eventX } = this;
    if (eventP[node] !== NONE && this.sweep.lines.compare(x, p, q, eventX[node], eventP[node], eventQ[node]) >= 0)
      return;
    eventP[node] = p;
    eventQ[node] = q;
    eventX[node] = x;
  }
}
