// Exact arithmetic for the brute-force checks. It shares nothing with src/.

/** [m, e] with x = m / 2^e, found by doubling. */
function split(x) {
  let e = 0;
  for (; !Number.isInteger(x); e++) x *= 2;
  return [BigInt(x), e];
}

/** The double x as a fraction [top, bottom]. */
export function fraction(x) {
  const [m, e] = split(x);
  return [m, 1n << BigInt(e)];
}

export const sign = (value) => (value > 0n ? 1 : value < 0n ? -1 : 0);

/** Each site's distance, less the part that all share, as integers [a, b, c]: a·x + b·y + c. Negated for farthest. */
export function distanceFunctions(points, { weights, farthest } = {}) {
  const parts = points.map(([x, y], i) => [split(x), split(y), split(weights?.[i] ?? 0)]);
  const e = parts.reduce((most, [x, y, w]) => Math.max(most, x[1], y[1], Math.ceil(w[1] / 2)), 0);
  const flip = farthest ? -1n : 1n;
  return parts.map(([x, y, w]) => {
    const [X, Y] = [x, y].map(([m, own]) => m << BigInt(e - own));
    return [-2n * (X << BigInt(e)), -2n * (Y << BigInt(e)), X * X + Y * Y - (w[0] << BigInt(2 * e - w[1]))].map(
      (v) => v * flip,
    );
  });
}

/** The value of [a, b, c] at the homogeneous point [x, y, w]. */
export const valueAt = (f, p) => f[0] * p[0] + f[1] * p[1] + f[2] * p[2];

export const difference = (f, g) => f.map((v, i) => v - g[i]);

export function homogeneous(x, y) {
  const [[a, b], [c, d]] = [fraction(x), fraction(y)];
  return [a * d, c * b, b * d];
}

/** Where two lines cross, with w > 0; w = 0 if they are parallel. */
export function crossing([a, b, c], [d, e, f]) {
  const point = [b * f - c * e, c * d - a * f, a * e - b * d];
  return point[2] < 0n ? point.map((v) => -v) : point;
}

/** All sites, ordered by their values at the first point, ties by those at the next, and last by number. */
export function ranking(functions, ...points) {
  const keys = functions.map((f) => points.map((point) => valueAt(f, point)));
  return functions
    .map((_, i) => i)
    .sort((i, j) => keys[i].reduce((order, v, t) => order || sign(v - keys[j][t]), 0) || i - j);
}

export const ascending = (sites) => [...sites].sort((a, b) => a - b);

export function nextDouble(x, direction) {
  if (x === 0) return direction * Number.MIN_VALUE;
  const bits = new BigInt64Array(new Float64Array([x]).buffer);
  bits[0] += BigInt(direction * Math.sign(x));
  return new Float64Array(bits.buffer)[0];
}

/** Whether no double is nearer than x to top / bottom, where bottom > 0. */
export function isNearest(x, top, bottom) {
  const [a, b] = fraction(x);
  return [-1, 1].every((direction) => {
    const next = nextDouble(x, direction);
    if (!Number.isFinite(next)) return true;
    const [c, d] = fraction(next);
    return direction * sign((a * d + c * b) * bottom - 2n * top * b * d) >= 0;
  });
}
