// The three squares around a cell, and the largest errors that the kernel works with. margins.ts relies on them.
//
//        the cell     a vertex is still      a step        the conflict list
//        ends         taken to be in it      leaves it     holds up to here
//     ------|----------------|-------------------|-----------------|------>  |u| or |v|
//           1             ACCEPTED              EXIT             PADDED
//
// Because the squares differ by more than any error, no point ever has to be placed exactly against a cell's side.

export const ACCEPTED: f64 = 1 + 1.0 / 2048;
export const EXIT: f64 = 1 + 1.0 / 128;
export const PADDED: f64 = 1 + 1.0 / 64;

/** A line or a vertex whose error bound reaches this is worked out exactly instead. */
export const WELL_KNOWN: f64 = 1.0 / 65536;
/** The cursor goes no further down the tree once its error reaches this. One level multiplies it by four at most. */
export const DESCENT_LIMIT: f64 = 1.0 / 16384;
/** No step starts from a cursor with a greater error. */
export const MAX_POSITION_ERROR: f64 = 1.0 / 2048;

/** A cell whose `stretch` is above this is not cut into slabs, which could grow without end, and errors with them. */
export const STRETCH_FOR_SLABS: f64 = 2;
/** A slab's map lengthens nothing by more than 1.5, and a quarter's halves everything, so no `stretch` is above this. */
const MAX_STRETCH: f64 = 1.5 * STRETCH_FOR_SLABS;

/** Stops the walk if the limits do not fit together. `mostPathError` is the greatest `pathError` that they allow. */
export function assertLimits(mostPathError: f64): void {
  // A vertex is accepted by the cell that the cursor carries it down to, so it is not passed back and forth.
  assert(ACCEPTED - 1 > 4 * DESCENT_LIMIT + MAX_STRETCH * WELL_KNOWN);
  // Going down the tree leaves a cursor that a step may start from.
  assert(MAX_POSITION_ERROR > 4 * DESCENT_LIMIT);
  // A step ends further along its edge than the true point that it starts from.
  assert(EXIT - ACCEPTED > MAX_STRETCH * MAX_POSITION_ERROR);
  // The true edge beside a step stays where the conflict list holds. The third that is to spare covers the rounding
  // in `exitTime` and `overhangs`, which is a few ε for each level of the tree.
  assert(PADDED - EXIT > 1.5 * MAX_STRETCH * mostPathError);
  // margins.ts counts a coordinate as at most 1.02.
  assert(PADDED <= 1.02);
}
