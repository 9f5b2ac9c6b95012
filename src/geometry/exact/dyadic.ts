// Every double is an integer times a power of two. These functions move between the two forms.

const view = new DataView(new ArrayBuffer(8));

/** The unit roundoff of doubles. */
export const EPSILON = 2 ** -53;

export function signOf(value: bigint): number {
  return value > 0n ? 1 : value < 0n ? -1 : 0;
}

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** The number of bits in |value|, rounded up to a multiple of four. */
export function roughBitLength(value: bigint): number {
  return abs(value).toString(16).length * 4;
}

/** The largest e for which x is a whole multiple of 2^e. Infinity for zero. */
export function lowestBit(x: number): number {
  if (x === 0) return Infinity;
  view.setFloat64(0, x);
  const high = view.getUint32(0);
  const low = view.getUint32(4);
  const word = low || (high & 0xfffff) | 0x100000;
  return Math.max((high >>> 20) & 0x7ff, 1) - 1075 + (low ? 0 : 32) + 31 - Math.clz32(word & -word);
}

/** x · 2^exponent, for exponents beyond the range of one double. Exact unless the result overflows or is subnormal. */
export function scaled(x: number, exponent: number): number {
  if (exponent === 0) return x;
  while (Math.abs(exponent) > 1000) {
    const step = Math.sign(exponent) * 1000;
    x *= 2 ** step;
    exponent -= step;
  }
  return x * 2 ** exponent;
}

/** x / 2^unit, where unit ≤ lowestBit(x). */
export function toInteger(x: number, unit: number): bigint {
  if (x === 0) return 0n;
  const low = lowestBit(x);
  return BigInt(scaled(x, -low)) << BigInt(low - unit);
}

/** The double nearest to numerator / denominator · 2^exponent, ties to even. */
export function roundRatio(numerator: bigint, denominator: bigint, exponent = 0): number {
  if (numerator === 0n) return 0;
  const shift = 64 + roughBitLength(denominator) - roughBitLength(numerator);
  const top = abs(numerator) << BigInt(Math.max(shift, 0));
  const bottom = abs(denominator) << BigInt(Math.max(-shift, 0));
  // The quotient has at least 60 bits, so its last bit can stand for a remainder.
  let quotient = (top / bottom) | (top % bottom === 0n ? 0n : 1n);
  let unit = exponent - shift;
  const excess = Math.max(quotient.toString(2).length - 53, -1074 - unit);
  const half = 1n << BigInt(excess - 1);
  const rest = quotient & (2n * half - 1n);
  quotient >>= BigInt(excess);
  unit += excess;
  if (rest > half || (rest === half && (quotient & 1n) === 1n)) quotient++;
  return quotient === 0n ? 0 : signOf(numerator) * signOf(denominator) * scaled(Number(quotient), unit);
}
