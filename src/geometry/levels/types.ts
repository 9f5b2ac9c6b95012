// What the constructors of levels take and give. Rows are numbered from 0 in input order, and level k is the
// (k + 1)-th lowest value over each point, counting repeated rows separately: level 0 is the lower envelope.
import { Planes } from "../exact/planes";

/** The level of the lines y = ax + b, from left to right. */
export interface LineLevel {
  /** The line of each piece, by the lowest of the rows that give it. Neighbouring pieces are on different lines. */
  readonly pieces: readonly number[];
  /** For the bend between pieces i and i + 1, every row through it, ascending. */
  readonly bends: readonly (readonly number[])[];
}

/**
 * The planes z = ax + by + c, from flat rows [a, b, c, …], as the engine takes them. So that no coefficient is rounded,
 * the engine's point q stands for (x, y) = 2q.
 */
export function planesOfRows(rows: Float64Array): Planes {
  const count = rows.length / 3;
  const slopes = Float64Array.from({ length: 2 * count }, (_, i) => 0 - rows[3 * (i >> 1) + (i & 1)]);
  return new Planes(
    slopes,
    Float64Array.from({ length: count }, (_, i) => 0 - rows[3 * i + 2]),
    false,
    0,
  );
}

/** Told of each cell of a cutting that may meet the level, as its shadow: an interval of x, or a polygon's x, y, x, y, … */
export type CellWatcher = (depth: number, shadow: () => number[], conflicts: number) => void;
