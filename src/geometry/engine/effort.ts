// Whether a walk should use its cells, or sieve all the planes for each edge. Cells are far quicker unless they need
// exact arithmetic again and again, as they do for sites on many scales. The choice affects only speed. It rests on
// counts and never on a clock, so the result is the same on every run.
import type { Problem } from "../exact/problem";

/** What each kind of work costs, in about nanoseconds. */
export const COST = { exactAnswer: 4000, filledPlane: 100, candidate: 150, sievedPlane: 12 };

/** With more planes than this, the sieve is never the quicker. */
const MOST_SIEVED_PLANES = 20_000;
const EDGES_PER_VERTEX = 1.5;

/** The cost so far of one way of working, starting from a guess that counts as so many vertices. */
class Account {
  constructor(
    public cost: number,
    public vertices: number,
  ) {}

  get perVertex(): number {
    return this.cost / this.vertices;
  }
}

export class Effort {
  /** The choice is made again after this many vertices. */
  readonly stretch: number;
  bypassesCells = false;
  private readonly cells: Account;
  private readonly sieve: Account;
  private charged = 0;

  constructor({ planes, duplicates: { distinct } }: Problem) {
    const canSieve = planes.filtered && planes.lifted === 1 && distinct.length <= MOST_SIEVED_PLANES;
    this.stretch = canSieve ? 128 : Infinity;
    // The first cells are the dearest, so they are given some credit.
    this.cells = new Account(0, 128);
    this.sieve = new Account(canSieve ? EDGES_PER_VERTEX * COST.sievedPlane * distinct.length : Infinity, 1);
  }

  spend(cost: number): void {
    (this.bypassesCells ? this.sieve : this.cells).cost += cost;
  }

  /** Chooses the way for the next stretch, when the walk has this many vertices. */
  review(vertexCount: number): void {
    (this.bypassesCells ? this.sieve : this.cells).vertices += vertexCount - this.charged;
    this.charged = vertexCount;
    this.bypassesCells = this.sieve.perVertex < this.cells.perVertex;
  }
}
