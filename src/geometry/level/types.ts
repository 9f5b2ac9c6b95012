// What the constructors of levels take and give. Rows are numbered from 0 in input order, and level k is the
// (k + 1)-th lowest value over each point, counting repeated rows separately: level 0 is the lower envelope.
import type { PlaneLevel } from "./planes";

/** The level of the lines y = ax + b, from left to right. */
export interface LineLevel {
  /** The line of each piece, by the lowest of the rows that give it. Neighbouring pieces are on different lines. */
  readonly pieces: readonly number[];
  /** For the bend between pieces i and i + 1, every row through it, ascending. */
  readonly bends: readonly (readonly number[])[];
}

export type Level = { readonly k: number; readonly rows: Float64Array } & (
  { readonly dimension: 2; readonly lines: LineLevel } | { readonly dimension: 3; readonly surface: PlaneLevel }
);

/** Told of each cell of a cutting that may meet the level, as its shadow: an interval of x, or a polygon's x, y, x, y, … */
export type CellWatcher = (depth: number, shadow: () => number[], conflicts: number) => void;
