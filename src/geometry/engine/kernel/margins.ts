// Every error bound of the kernel, each beside its derivation. docs/engine.md explains the terms, with drawings.
// `npm test audit` compares the bounds with exact errors, and shows that it notices when any constant here is zero.
//
// Notation, for one cell with the coordinates (u, v):
//
//   ε      2^−53. One rounding changes a value by at most ε times its size.
//   M      The cell's `magnitude`: the greatest |us| + |vs| + |ws| of its stored planes.
//   E      Its `planeError`. Subtract one linear function from all the true planes and scale them alike, which changes
//          no comparison. Each stored plane is then within E of its true one, all over the padded square.
//   gap    The height of one plane less that of another, at some point. Every decision is the sign of a gap.
//   slope  For a linear function, the sum of the sizes of its coefficients of u and of v. Those two are its gradient.
//   size   For a plane, its slope plus the size of its constant term.
//
// The distance between two points is the greater of their differences in u and in v. So a linear function changes by
// at most its slope times the distance. In the padded square |u| and |v| are at most 1.02, and the sums below round
// that up. They leave out products of two ε, which the slack in each constant covers many times over. Underflow loses
// under 2^−1070, and E is never below 2^−150.

const EPSILON: f64 = 1.0 / 9007199254740992;

// ---- Planes ----

/**
 * A child's planes are its parent's, less a reference gradient, with the child's map substituted. Here M and E are the
 * parent's, and `reach` ≥ 1 is the greatest coordinate, in the parent, of a corner of the child.
 *
 * The error that a plane already has is a linear function. It is at most E on the parent's padded square, and so at
 * most reach·E on that square enlarged `reach` times, which holds the child's.
 *
 * The reference is an average of stored gradients, so a plane less the reference has a size of at most 2M, and at most
 * 2·reach·M after the substitution. In `gather` each term of it is rounded at most four times: 8ε·reach·M. Then the
 * first plane's height is subtracted, with a result of at most 4·reach·M and one rounding. In all, 12ε·reach·M.
 *
 * Here and below, a constant or a factor beyond what is derived is only slack. The second `reach` is one such.
 */
const NARROWING_ROUNDING: f64 = 16 * EPSILON;

export function narrowedError(planeError: f64, magnitude: f64, reach: f64): f64 {
  return reach * (planeError + reach * NARROWING_ROUNDING * magnitude);
}

/**
 * How far a plane's interval over a child is widened at each end. The ends are the plane's height at the child's
 * centre, plus and minus its rise to the furthest corner. They carry the inherited reach·E. Their terms add up to at
 * most 2.04·reach·M, as above, and each is rounded at most six times: under 13ε·reach·M. So the child's own
 * `narrowedError` would be just enough, and twice that also covers the rounding in adding it.
 */
const INTERVAL_PLANE_ERRORS: f64 = 2;

export function intervalError(narrowedError: f64): f64 {
  return INTERVAL_PLANE_ERRORS * narrowedError;
}

/**
 * G, the cell's `gapError`, bounds the error of a gap that is computed at a point of the padded square, or along a step
 * within it. Two planes bring 2E. The rest is rounding:
 *
 * - A stored height is rounded three times: 3.1εM. Subtracting it from another plane's `ws` (2.1εM), that plane's two
 *   products and their sum (2.1εM) and the last addition (2.1εM) make under 10εM for the gap at one point.
 *   `gapOf` subtracts the height last, which loses less: under 9εM.
 * - Along a step, the gap at time t is taken to be gap − t·fall. The fall is a difference (2εM) of two sums of two
 *   products (2εM each), as neither |du| nor |dv| is above 1. One of them is 1, to within ε, so t is at most 2.04:
 *   under 13εM more.
 *
 * In all, 23εM.
 */
const PLANES_IN_A_GAP: f64 = 2;
const GAP_ROUNDING: f64 = 32 * EPSILON;

export function gapError(planeError: f64, magnitude: f64): f64 {
  return PLANES_IN_A_GAP * planeError + GAP_ROUNDING * magnitude;
}

// ---- Points ----

/**
 * The distance from a point p of the padded square to the true vertex of the planes a, b and c.
 *
 * The gaps b − a and c − a are zero at the vertex. At p their computed sizes add up to `residual`, so their true sizes
 * add up to at most R = residual + 2G. By Cramer's rule the vertex is within R·S* / D* of p, where S* is the sum of the
 * two true slopes and D* is their determinant. We have only the computed S (`slopes`) and D, so we take 2·R·S / D, and
 * use it only if it lies between 0 and WELL_KNOWN = 2^−16. It remains to show that S* / D* is less than twice S / D.
 *
 * Since R ≥ 2G, that condition gives G·S < 2^−18·D. Since D ≤ S²/4, it also gives G < 2^−20·S. Each slope is within G
 * of the true one, so S* ≤ S + 2G < 1.001·S. The determinant is off by at most G·(S + G) for that reason, and by
 * 2ε·2M·S ≤ G·S/8 through its own rounding, so D* > 0.999·D. In particular D* is positive, like D.
 *
 * `solve` also passes a cell over if p is outside it, where G does not hold. That cannot lose a vertex that is inside.
 * There the computed gaps add up to at most 2G, so the computed lines meet within 2G·S/D < 2^−17 of it; and p is that
 * meeting point, with a relative error below 2^−20.
 */
const GAPS_IN_A_RESIDUAL: f64 = 2;
const CRAMER_SAFETY: f64 = 2;

export function vertexError(residual: f64, slopes: f64, inverseDeterminant: f64, gapError: f64): f64 {
  return CRAMER_SAFETY * (residual + GAPS_IN_A_RESIDUAL * gapError) * slopes * inverseDeterminant;
}

/** For a point from the host. Its X and W are each rounded once, and so is X / W, which is at most 1.02: 3.1ε. */
export const EXACT_POINT_ERROR: f64 = 16 * EPSILON;

/**
 * What going up one level adds to the cursor's error, beside the exact effect of the map. The new coordinate is
 * uu·u + uv·v + u0, where uu + |uv| ≤ 1.5. The products lose 1.53ε, their sum as much again, and the last sum 1.02ε:
 * 4.1ε. The last sum is that small because a cursor is always within the padded squares of its cell's ancestors: see
 * `exitTime`. The errors are themselves rounded, by 3ε of their size. `ascend` asserts that they are below 1/2, and
 * `descend` stops far sooner, so the slack covers that too.
 */
export const ASCENT_ROUNDING: f64 = 8 * EPSILON;

/** Going down into a quarter subtracts ±0.5, which loses at most ε/2 as the result is below 1, and doubles exactly: ε. */
export const QUARTER_ROUNDING: f64 = 2 * EPSILON;

/**
 * Going down into a slab gives (u − u0 − uv·v) / uu, where uu ≤ 0.5 and |uv| ≤ 1. In units from before the division,
 * the first difference loses 1.53ε, the product 1.02ε, and the second difference and the quotient 0.51ε each: 3.6ε.
 */
export const SLAB_ROUNDING: f64 = 8 * EPSILON;

/**
 * On a new face a coordinate is y/x or 2w/|x| − 1, where |x| is at least 1 and is the greatest of |x|, |y| and w (or
 * it is x/w, where w is the greatest). Both x and y move no faster than u and v do, and w half as fast. So y/x moves at
 * most 1 + 1 times as fast, and 2w/|x| at most 1 + 2 times. Rounding w, a quotient of at most 2 and a difference of at
 * most 1 loses 5ε. The cursor's error is never below 8ε, so a fourth multiple of it covers that.
 */
const FACE_STRETCH: f64 = 4;

export function errorOnNewFace(positionError: f64): f64 {
  return FACE_STRETCH * positionError;
}

// ---- Steps ----
//
// An edge lies on the line where the gap b − a is zero. Divide that gap by its larger coefficient, say that of u, and
// call the result n. Then n(p) is how far p lies from the computed line, measured along u. The true gap, divided by the
// same number, is n*. The `lineError` λ bounds |n − n*| on the padded square, and is below WELL_KNOWN. So n* changes
// along u at a rate of at least 1 − λ, and a point p is within 1.001·|n*(p)| of the true line, measured along u.
//
//              X      T(0)                        T(t)
//     ---------*-------+---------------------------+--------->   the true edge, which starts at X
//               .      |                           |
//          ≤ ρ    .    |                           |  ≤ pathError
//                   .  |                           |
//                      o===========================+=========>   the step, S(t) = cursor + t·(du, dv)
//                   cursor                        S(t)
//
// T(t) is the point of the true line with the same v as S(t), and ρ is the cursor's `positionError`.

/**
 * From stored planes, λ is G over the larger coefficient. The three subtractions use only 2.1εM of G's 32εM, and the
 * coefficient is at most 2M. So 14ε of λ is to spare. The direction is rounded twice, which over a step makes it stray
 * from the computed line by 4.1ε; and solving the line for u loses 3.1ε. The spare part covers both.
 */
export function storedLineError(gapError: f64, inverseCoefficient: f64): f64 {
  return gapError * inverseCoefficient;
}

/**
 * From the host, each coefficient is rounded once. The line meets the padded square, so after the division the three
 * are at most 1, 1 and 2.04, and n is off by 4.1ε. With the same 14ε to spare, that is 18.1ε.
 */
export const EXACT_LINE_ERROR: f64 = 32 * EPSILON;

/**
 * The distance from S(t) to T(t), and also from the cursor to X. The cursor is within ρ of X, where n* is zero, and n*
 * has a slope of about 2 at most: so |n*| ≤ 2.001ρ at the cursor. Along the step n stays the same, and n − n* changes
 * by at most 2λ. So |n*(S(t))| ≤ 2.001ρ + 2λ, and T(t) is within 1.001 times that.
 */
const PATH_POSITION_ERRORS: f64 = 3;
const PATH_LINE_ERRORS: f64 = 3;

export function pathError(positionError: f64, lineError: f64): f64 {
  return PATH_POSITION_ERRORS * positionError + PATH_LINE_ERRORS * lineError;
}

/**
 * The scan's one margin: a computed gap at S(t) that is larger than this has the sign of the true gap at T(t), and for
 * t = 0 at X too. The computed gap is within G of the true one at S(t). The true gap has a slope of at most 2M + 2E, so
 * going on to T(t) changes it by at most (2M + 2E)·pathError, which is less than 2M·pathError + G. That takes 2G. The
 * other 2G, which is at least 64εM, covers the few roundings in comparing a gap of at most 2.04M with the margin. It
 * also joins one step to the next: the exit is rounded, so the next may start 3.1ε further on, over which a gap changes
 * by at most 6.2εM.
 */
const SCAN_GAP_ERRORS: f64 = 4;
const SCAN_SLOPE: f64 = 2;

export function scanMargin(gapError: f64, magnitude: f64, pathError: f64): f64 {
  return SCAN_GAP_ERRORS * gapError + SCAN_SLOPE * magnitude * pathError;
}

/**
 * The quick scan does the same sums in single precision, where one rounding is η = 2^−24, with everything divided by M.
 * Underflow there loses under 2^−140. The height and the rise are `step`'s: those of the edge's plane a at time 0, and
 * in unit time. In those units:
 *
 * - In a gap, a plane's slope goes through four roundings (4.1η): its own, the point's, the product's and the sum's.
 *   Its constant term has fewer.
 *   The height is rounded once (1.02η), then taken from the constant term (2.02η), and the last sum loses 2.04η: 9.2η.
 * - A fall loses 4η in the same way, 1η in the rise and 2η in the difference. Rounding its rate, and the rate that it is
 *   compared with, is like changing the fall, which is at most 2, by 2η each. That is 11η, and t is at most 2.04: 22.5η.
 *
 * In all, 31.7ηM beyond the scan's margin. The slack covers the few steps that are taken in double precision.
 */
const QUICK_ROUNDING: f64 = 40.0 / 16777216;

export function quickMargin(gapError: f64, magnitude: f64, pathError: f64): f64 {
  return scanMargin(gapError, magnitude, pathError) + QUICK_ROUNDING * magnitude;
}

/**
 * A scan divides a fall by a gap, and overwrites the lowest 26 of the quotient's 52 bits of fraction with the plane's
 * slot. That takes at most ε + 2^−26 of it. The slack also covers the two products in which the rate is then used.
 */
const RATE_ERROR: f64 = 1.0 / 16777216;

export function rateAtMost(scannedRate: f64): f64 {
  return scannedRate * (1 + RATE_ERROR);
}

/**
 * The careful pass first moves the step's start along u onto the computed line. Then n is zero all along the step, so
 * S(t) is within 1.001λ of T(t), however large ρ is. And X is T(t) for some |t| ≤ ρ, since v changes at a rate of 1.
 * So a plane's own margin is
 *
 *     4G + (the slope of its gap)·3λ + |its fall|·2ρ.
 *
 * As in `scanMargin`, one G is the error of the gap itself, one covers the errors of the slope and the fall, which are
 * multiplied by less than 2^−9, and two cover the comparisons and the join to the next step. The moved step keeps its
 * exit time. It is within `pathError` of the unmoved one, and so still in the padded square.
 */
const CAREFUL_GAP_ERRORS: f64 = 4;
const CAREFUL_LINE_ERRORS: f64 = 3;
const CAREFUL_POSITION_ERRORS: f64 = 2;

export function carefulMargins(slopes: v128, falls: v128, gapError: f64, lineError: f64, positionError: f64): v128 {
  const across = f64x2.mul(slopes, f64x2.splat(CAREFUL_LINE_ERRORS * lineError));
  const along = f64x2.mul(f64x2.abs(falls), f64x2.splat(CAREFUL_POSITION_ERRORS * positionError));
  return f64x2.add(f64x2.add(across, along), f64x2.splat(CAREFUL_GAP_ERRORS * gapError));
}

/**
 * Where a step leaves its cell, the cursor keeps its v, and its u is solved from the computed line. It then stands for
 * the point of the true line with that v. So v has no error, and as n is zero there, u is off by at most 1.001λ.
 */
const EXIT_LINE_ERRORS: f64 = 2;

export function exitError(lineError: f64): f64 {
  return EXIT_LINE_ERRORS * lineError;
}

// ---- The Delaunay triangulation ----
//
// Its coordinates are zero or within 2^±150, so their differences are zero or at least 2^−202, and nothing underflows.

/** Each of the two products has two differences and its own rounding, and their difference is rounded too: 4ε. */
const TURN_ROUNDING: f64 = 5 * EPSILON;

export function turnError(productSizes: f64): f64 {
  return TURN_ROUNDING * productSizes;
}

/**
 * A term of the determinant is a squared distance (4ε) times a cross product (4ε of the sizes of its two products). With
 * its own rounding and the two sums, that is 11ε. Those two sizes add up to at most the mean of the other two squared
 * distances. So the terms' sizes add up to at most `squareProducts`: the products of the three squares, two at a time.
 */
const IN_CIRCLE_ROUNDING: f64 = 12 * EPSILON;

export function inCircleError(squareProducts: f64): f64 {
  return IN_CIRCLE_ROUNDING * squareProducts;
}
