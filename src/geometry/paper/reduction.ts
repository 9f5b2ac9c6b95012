// Lemma 3.1, Ramos's reduction: the randomized incremental construction of Agarwal, de Berg, Matoušek and Schwarzkopf,
// stopped after m / log m of a subproblem's m planes. It keeps only the cells that may meet the level, and each has
// O(log m) conflicts on average. Cells do not affect one another, so they are made depth first, and few are held.
import { cellOf } from "../cuttings/cell";
import { trimmingWall } from "../cuttings/splitting-planes";
import { split } from "../cuttings/polytope";
import type { Hyperplane, Space } from "../cuttings/space";
import type { Sampler } from "../search/sampler";
import { ownCorners, type Subproblem, subproblemOf } from "./subproblem";
import { sampledWall } from "./walls";

/** Told of a subproblem, and of how many applications of the lemma led to it. */
export type Visitor = (subproblem: Subproblem, round: number) => void;

export class Reduction {
  constructor(
    private readonly space: Space,
    private readonly k: number,
    private readonly sampler: Sampler,
  ) {}

  /** Applies the lemma again and again, until each subproblem has at most `size` planes, or none that cross its cell. */
  toSize(whole: Subproblem, size: number, onSmall: (subproblem: Subproblem) => void, watch?: Visitor): void {
    const descend: Visitor = (subproblem, round) => {
      if (round > 0) watch?.(subproblem, round);
      if (isSettled(subproblem, size)) this.trim(subproblem, size, onSmall);
      else this.once(subproblem, size, (part) => descend(part, round + 1));
    };
    descend(whole, 0);
  }

  /** One application. A cell that is small enough already is cut no further. */
  once(whole: Subproblem, size: number, onPart: (part: Subproblem) => void): void {
    const { space } = this;
    // Conflict lists keep their order, so the next plane to be inserted into a cell is the first on its list.
    const conflicts = this.sampler.shuffled(whole.cell.conflicts);
    const inserted = new Set(conflicts.slice(0, Math.ceil(conflicts.length / Math.log2(conflicts.length + 1))));
    space.operations += conflicts.length;

    const pending: Subproblem[] = [{ ...whole, cell: { ...whole.cell, conflicts } }];
    for (let part = pending.pop(); part; part = pending.pop()) {
      const { cell } = part;
      if (isSettled(part, size) || !inserted.has(cell.conflicts[0])) {
        onPart(part);
        continue;
      }
      pending.push(...this.halves(part, trimmingWall(space, cell) ?? space.hyperplanes[cell.conflicts[0]]));
    }
  }

  /** A cell that no plane crosses may still touch too many. Walls part its vertices, for as long as one is found. */
  private trim(whole: Subproblem, size: number, onPart: (part: Subproblem) => void): void {
    const { cell, planes } = whole;
    const vertices = planes.length > size ? ownCorners(cell.shape).filter((corner) => corner.planes.length > 2) : [];
    const wall = vertices.length > 1 ? sampledWall(this.space, planes, vertices, this.sampler) : undefined;
    if (wall) for (const half of this.halves(whole, wall)) this.trim(half, size, onPart);
    else onPart(whole);
  }

  /** The parts on either side of a splitting plane, if they may meet the level. */
  private halves({ cell }: Subproblem, splitter: Hyperplane): Subproblem[] {
    const { space, k } = this;
    return split(space, cell.shape, splitter).flatMap(
      (shape) => subproblemOf(space, cellOf(space, shape, cell), k) ?? [],
    );
  }
}

function isSettled({ cell, planes }: Subproblem, size: number): boolean {
  return planes.length <= size || cell.conflicts.length === 0;
}
