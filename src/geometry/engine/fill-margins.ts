// The errors of the planes that the host writes for a cell. They become its `planeError`, from which all the kernel's
// bounds start. The notation is that of kernel/margins.ts, and the audit sets each of these to zero too.
import { DOUBLE_DOUBLE_ERROR } from "../exact/double-double";
import { EPSILON } from "../exact/dyadic";

export const FILL_MARGINS = Object.seal({
  /**
   * For a face, in doubles, as a share of the greatest sum of the sizes of one coefficient's terms. The longest chain of
   * roundings is through a square: the offset counts twice, and then come the product, the sum of two squares, the
   * weight, the frame's entry and the last difference. That is 7ε for each of three coefficients, times 1.02: 21.5ε.
   */
  face: 32 * EPSILON,
  /**
   * For any cell, in doubles, as a share of the sizes of the terms. A term has at most five roundings in its offset, one
   * in the frame's entry, one in the product and two in the sums. With the 1.02, that is 9.2ε.
   */
  double: 16 * EPSILON,
  /** Coefficients scaled to at most 1 + 2^−40, each rounded once to a double, and times 1.02: 3.1ε. */
  rounding: 4 * EPSILON,
  /**
   * For the sums in double-double arithmetic, before that rounding, as a share of the sizes of their terms. DOUBLE_DOUBLE_ERROR
   * covers the ten operations that a term passes through at most, and the factor of two covers the 1.02. These planes are
   * `filtered`, with coordinates within 2^±150, and a frame's entry is zero or at least 2^−400. So nothing underflows.
   */
  doubleDouble: 2 * DOUBLE_DOUBLE_ERROR,
});
