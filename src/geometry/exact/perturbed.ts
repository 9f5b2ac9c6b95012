// Edelsbrunner and Mücke's simulation of simplicity: coordinate j of point p grows by ε^(2^(dp + j)), for ε → 0.
// No determinant of distinct points and independent walls is then zero, and each sign is that of a leading coefficient.
// A sign costs one floating-point dot product, or at a tie up to (d + 1)^(d + 1) exact determinants.
import { EPSILON, roughBitLength, scaled, signOf } from "./dyadic";
import type { Direction, PointCloud } from "./point-cloud";
import { approximate, cofactors, estimateCofactors, dot, unitVector, type Vector } from "./vectors";

/** In a 5 × 5 determinant a term is rounded 10 times in its entries, 4 times in products and 10 times in sums. */
const DETERMINANT_ERROR = 32 * EPSILON;
/** No entry exceeds 1, so underflow adds far less than this. */
const UNDERFLOW_ERROR = 2 ** -1000;

/** Orders perturbed points along a direction. Zero only if p = q. */
export function comparePerturbed(cloud: PointCloud, p: number, q: number, direction: Direction): number {
  return cloud.side(p, q, direction) || Math.sign(q - p) * signOf(direction.exact.find((value) => value !== 0n) ?? 0n);
}

/** The hyperplane that meets some constraints of a frame, one for each corner. Their order orients it. */
export interface Hyperplane {
  readonly basis: readonly number[];
  readonly estimate: readonly number[];
  exact?: Vector;
}

/**
 * Constraints on a hyperplane whose normal is Σ x_c · corner c. Constraint i < points.length is that it passes through
 * points[i], and constraint points.length + c is the wall x_c = 0. Each is a row, to be multiplied by (x, −offset).
 */
export class PerturbedFrame {
  private readonly rows: Vector[];
  private readonly rounded: number[][];
  /** What a step along each axis adds to the row of a point. */
  private readonly steps: Vector[];

  constructor(
    private readonly cloud: PointCloud,
    private readonly corners: readonly Direction[],
    private readonly points: readonly number[],
    /** A point near the hyperplanes of interest, from which heights are measured. */
    origin: number,
  ) {
    const heights = points.map((p) => corners.map((corner) => cloud.exactHeight(p, origin, corner)));
    const walls = corners.map((_, c) => unitVector(corners.length + 1, c));
    this.rows = [...heights.map((row) => [...row, 1n]), ...walls];
    this.rounded = [...balancedRows(heights), ...walls.map((row) => row.map(Number))];
    this.steps = cloud.scales.map((_, axis) => [...corners.map((corner) => corner.exact[axis]), 0n]);
  }

  hyperplane(basis: readonly number[]): Hyperplane {
    return { basis, estimate: estimateCofactors(basis.map((i) => this.rounded[i])), exact: undefined };
  }

  /** The sign of the determinant of a basis, which must include a point, and one more constraint. Never zero. */
  side(plane: Hyperplane, constraint: number): number {
    const row = this.rounded[constraint];
    let sum = 0;
    let size = 0;
    for (let column = 0; column < row.length; column++) {
      sum += row[column] * plane.estimate[2 * column];
      size += Math.abs(row[column]) * plane.estimate[2 * column + 1];
    }
    this.cloud.operations++;
    if (Math.abs(sum) > DETERMINANT_ERROR * size + UNDERFLOW_ERROR) return sum > 0 ? 1 : -1;
    plane.exact ??= cofactors(plane.basis.map((i) => this.rows[i]));
    return signOf(dot(plane.exact, this.rows[constraint])) || this.breakTie(plane, constraint);
  }

  /** The limit, as ε → 0, of the normal of a hyperplane whose x has no entries of opposite sign, turned to x ≥ 0. */
  limitNormal(plane: Hyperplane): Vector {
    const x = this.leadingTerm(plane.basis, (rows) => {
      const weights = cofactors(rows).slice(0, -1);
      return weights.some((weight) => weight !== 0n) ? weights : undefined;
    });
    const turn = x.some((weight) => weight < 0n) ? -1n : 1n;
    return this.steps.map((step) => turn * dot(x, step));
  }

  private breakTie(plane: Hyperplane, constraint: number): number {
    const determinant = ([last, ...rows]: readonly Vector[]): bigint => dot(cofactors(rows), last);
    return this.leadingTerm([constraint, ...plane.basis], (rows) => signOf(determinant(rows)) || undefined);
  }

  /** The first coefficient, by rising power of ε, that a multilinear function of some rows does not call undefined. */
  private leadingTerm<T>(constraints: readonly number[], evaluate: (rows: readonly Vector[]) => T | undefined): T {
    const rows = constraints.map((i) => this.rows[i]);
    const slots = [...constraints.keys()]
      .filter((slot) => constraints[slot] < this.points.length)
      .sort((a, b) => this.points[constraints[b]] - this.points[constraints[a]]);
    const visit = (depth: number): T | undefined => {
      if (depth === slots.length) return evaluate(rows);
      const own = rows[slots[depth]];
      let term = visit(depth + 1);
      for (const step of this.steps) {
        if (term !== undefined) break;
        if (rows.includes(step)) continue;
        rows[slots[depth]] = step;
        term = visit(depth + 1);
      }
      rows[slots[depth]] = own;
      return term;
    };
    const term = visit(0);
    if (term === undefined) throw new Error("The perturbed constraints are not independent.");
    return term;
  }
}

/** The rows [...heights, 1] in floating point, with columns and rows scaled so that none underflows needlessly. */
function balancedRows(heights: readonly Vector[]): number[][] {
  const lengths = heights.map((row) => row.map(roughBitLength));
  const typical = lengths[0].map((_, c) => lengths.map((row) => row[c]).sort((a, b) => a - b)[lengths.length >> 1]);
  const excesses = lengths.map((row) => Math.max(...row.map((length, c) => length - typical[c])));
  const least = excesses.reduce((low, excess, i) => (heights[i].some(Boolean) ? Math.min(low, excess) : low), 0);
  return heights.map((row, i) => {
    const excess = Math.max(excesses[i], least);
    return [...row.map((value, c) => approximate(value, -typical[c] - excess)), scaled(1, least - excess)];
  });
}
