// Exact arithmetic on the numbers m·2^e, as pairs [m, e]. It shares no code with the engine.

const bits = new DataView(new ArrayBuffer(8));

export function exact(x) {
  if (x === 0) return [0n, 0];
  if (!Number.isFinite(x)) throw new RangeError(`${x} has no exact value.`);
  bits.setFloat64(0, Math.abs(x));
  const field = bits.getUint16(0) >> 4;
  const whole = (bits.getBigUint64(0) & 0xfffffffffffffn) | (field > 0 ? 1n << 52n : 0n);
  return [x < 0 ? -whole : whole, Math.max(field, 1) - 1075];
}

export const ONE = [1n, 0];
export const times = (a, b) => [a[0] * b[0], a[1] + b[1]];
export const negative = (a) => [-a[0], a[1]];
export const size = (a) => (a[0] < 0n ? negative(a) : a);
export const shifted = (a, exponent) => [a[0], a[1] + exponent];

export function plus(a, b) {
  if (a[0] === 0n || b[0] === 0n) return a[0] === 0n ? b : a;
  return a[1] < b[1] ? [a[0] + (b[0] << BigInt(b[1] - a[1])), a[1]] : [b[0] + (a[0] << BigInt(a[1] - b[1])), b[1]];
}

export const less = (a, b) => plus(a, negative(b));
export const isAbove = (a, b) => less(a, b)[0] > 0n;
export const greatest = (values) => values.reduce((a, b) => (isAbove(b, a) ? b : a));
export const least = (values) => values.reduce((a, b) => (isAbove(a, b) ? b : a));

/** About log₂ |a|. */
export function logarithm([whole, exponent]) {
  let rounded = Math.abs(Number(whole));
  for (; rounded === Infinity; exponent += 900) rounded = Math.abs(Number((whole >>= 900n)));
  return Math.log2(rounded) + exponent;
}

// Triples: homogeneous points, and the linear functions on them.

export const valueAt = (f, p) => plus(plus(times(f[0], p[0]), times(f[1], p[1])), times(f[2], p[2]));
export const difference = (f, g) => f.map((value, i) => less(value, g[i]));
export const crossing = (f, g) => [1, 2, 0].map((i) => less(times(f[i], g[(i + 1) % 3]), times(f[(i + 1) % 3], g[i])));
/** The combination of three triples that has these three weights. */
export const combination = (triples, weights) =>
  [0, 1, 2].map((i) =>
    valueAt(
      triples.map((triple) => triple[i]),
      weights,
    ),
  );
export const pointAt = (u, v) => [exact(u), exact(v), ONE];
