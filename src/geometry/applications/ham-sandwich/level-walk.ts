// Builds median levels over a simplex, in any dimension, by pivoting from vertex to vertex of the dual arrangement.
// The points are perturbed, so a vertex has exactly one constraint for each corner, and an edge drops one of them.
// An edge costs O(m) signs for the m points that pruning has left.
import { type Hyperplane, PerturbedFrame } from "../../exact/perturbed";
import { Direction } from "../../exact/point-cloud";
import type { CutProblem } from "./problem";
import type { Simplex } from "./simplex";

/** A hyperplane through some points, with its normal on some walls. Wall c is the facet opposite corner c. */
export interface Place {
  readonly points: readonly number[];
  readonly walls: readonly number[];
}

export interface Vertex {
  readonly points: readonly number[];
  /** For each group, 1 if its median level passes above the vertex, 0 if through it and −1 if below. */
  readonly levels: readonly number[];
  /** Without the perturbation. */
  readonly normal: () => Direction;
}

export class LevelWalk {
  /** In random order, so that the search for an edge's end changes its mind O(log m) times. */
  private readonly points: number[];
  private readonly frame: PerturbedFrame;
  /** The constraints at which an edge ends. */
  private readonly stops: number[];
  private readonly walls: number[];

  /** Walks where the levels of the first `followed` groups coincide, and stops at the points of the first `stopping`. */
  constructor(
    private readonly problem: CutProblem,
    private readonly simplex: Simplex,
    private readonly followed: number,
    stopping: number,
  ) {
    this.points = problem.sampler.shuffled(simplex.bands.flatMap(({ members }) => members));
    this.frame = new PerturbedFrame(problem.cloud, simplex.corners, this.points, simplex.bands[0].profiles[0].median);
    this.walls = simplex.corners.map((_, c) => this.points.length + c);
    this.stops = [...this.points.keys()].filter((i) => problem.groupOf[this.points[i]] < stopping).concat(this.walls);
  }

  /** Every vertex that is connected to one of the starts, once. */
  *from(starts: readonly Place[]): Generator<Vertex, void> {
    const { frame, points } = this;
    const seen = new Set<string>();
    const pending: number[][] = [];
    const reach = (basis: readonly number[]): void => {
      const sorted = basis.toSorted((a, b) => a - b);
      if (seen.size < seen.add(sorted.join()).size) pending.push(sorted);
    };
    for (const start of starts) {
      reach([...start.points.map((p) => points.indexOf(p)), ...start.walls.map((c) => this.walls[c])]);
    }

    const sides = new Int8Array(points.length + this.walls.length);
    for (let basis = pending.pop(); basis; basis = pending.pop()) {
      const plane = frame.hyperplane(basis);
      const below = this.classify(plane, sides);
      const on = basis.filter((i) => i < points.length).map((i) => points[i]);
      yield {
        points: on,
        levels: below.map((_, group) => this.levelSide(group, below, on)),
        normal: () => new Direction(frame.limitNormal(plane)),
      };
      for (let slot = 0; slot < basis.length; slot++) {
        for (const side of slot < on.length ? [1, -1] : [1]) {
          if (this.staysOnLevels(below, on, slot, side)) reach(this.endOfEdge(basis, slot, side, sides));
        }
      }
    }
  }

  /** Fills in the side of every constraint, and returns each group's weight below the hyperplane. */
  private classify(plane: Hyperplane, sides: Int8Array): number[] {
    const { frame, points } = this;
    const { groupOf, weights } = this.problem;
    sides.fill(1);
    for (const i of plane.basis) sides[i] = 0;
    const up = frame.side(plane, sides.indexOf(1, points.length));
    const below = this.simplex.bands.map(() => 0);
    for (let i = 0; i < points.length; i++) {
      if (sides[i] === 0 || frame.side(plane, i) === up) continue;
      sides[i] = -1;
      below[groupOf[points[i]]] += weights[points[i]];
    }
    return below;
  }

  private levelSide(group: number, below: readonly number[], on: readonly number[]): number {
    const { groupOf, weights } = this.problem;
    let rest = this.simplex.bands[group].rank - below[group];
    if (rest < 0) return -1;
    for (const p of on) if (groupOf[p] === group) rest -= weights[p];
    return rest < 0 ? 0 : 1;
  }

  /** Whether the followed levels hold the edge on which one constraint of a vertex goes to the given side. */
  private staysOnLevels(below: readonly number[], on: readonly number[], slot: number, side: number): boolean {
    const { groupOf, weights } = this.problem;
    const belowEdge = [...below];
    if (side < 0) belowEdge[groupOf[on[slot]]] += weights[on[slot]];
    const onEdge = on.toSpliced(slot, 1);
    for (let group = 0; group < this.followed; group++) {
      if (this.levelSide(group, belowEdge, onEdge) !== 0) return false;
    }
    return true;
  }

  /** Turns the hyperplane about the rest of its basis. A constraint comes before an end if it has changed side there. */
  private endOfEdge(basis: readonly number[], slot: number, side: number, sides: Int8Array): readonly number[] {
    const { frame } = this;
    let end: Hyperplane | undefined;
    let up = 0;
    for (const stop of this.stops) {
      if (sides[stop] === 0 || (end && up * frame.side(end, stop) === sides[stop])) continue;
      end = frame.hyperplane(basis.with(slot, stop));
      up = side * frame.side(end, basis[slot]);
    }
    return end?.basis ?? basis;
  }
}
