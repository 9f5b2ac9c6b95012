// Numbers as `String` gives them, written straight into bytes, which is about five times as quick. Each function
// returns where the number ends, and may write a few bytes beyond that.
import { DoubleDouble } from "../../geometry/exact/double-double";

/** No number takes more, with the bytes beyond. */
export const NUMBER_BYTES = 32;
const ZERO = 0x30;
const POINT = 0x2e;
const MINUS = 0x2d;
/** The digits are found to within 10⁻⁷ of the last. A choice that is closer than this is left to `String`. */
const TOO_CLOSE = 1e-6;

/** The four digits of each number under 10,000, as the bytes of a word, the first lowest. */
const FOUR_DIGITS = new Int32Array(10_000).map(
  (_, n) =>
    0x30303030 + ((n / 1000) | 0) + ((((n / 100) | 0) % 10) << 8) + ((((n / 10) | 0) % 10) << 16) + ((n % 10) << 24),
);
/** Up to the last that a double holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

const bits = new DataView(new ArrayBuffer(8));
const [given, power, product] = [new DoubleDouble(), new DoubleDouble(), new DoubleDouble()];

export function writeAscii(out: DataView, at: number, text: string): number {
  for (let i = 0; i < text.length; i++) out.setUint8(at + i, text.charCodeAt(i));
  return at + text.length;
}

/** For a whole number from 0 up to 10⁸. */
export function writeWhole(out: DataView, at: number, value: number): number {
  const high = (value / 10_000) | 0;
  const first = high > 0 ? high : value;
  const zeros = ((first - 1000) >>> 31) + ((first - 100) >>> 31) + ((first - 10) >>> 31);
  out.setInt32(at, FOUR_DIGITS[first] >> (8 * zeros), true);
  if (high === 0) return at + 4 - zeros;
  out.setInt32(at + 4 - zeros, FOUR_DIGITS[value - 10_000 * high], true);
  return at + 8 - zeros;
}

export function writeNumber(out: DataView, at: number, value: number): number {
  if (value >>> 0 === value && value < 1e8) return writeWhole(out, at, value | 0);
  out.setUint8(at, MINUS);
  return writeShortest(out, value < 0 ? at + 1 : at, Math.abs(value)) || writeAscii(out, at, String(value));
}

/** For a number from 0 up: the same digits, but never with an exponent, so it may take some hundreds of bytes. */
export function writePlain(out: DataView, at: number, value: number): number {
  if (value === 0 || (value >= 1e-5 && value < 1e21)) return writeNumber(out, at, value);
  const [lead, exponent] = value.toExponential().split("e");
  const digits = lead.replace(".", "");
  const text = value < 1 ? `0.${"0".repeat(-Number(exponent) - 1)}${digits}` : digits.padEnd(Number(exponent) + 1, "0");
  return writeAscii(out, at, text);
}

/** The fewest digits that read back as this double, and of those the nearest. Returns 0 for the rare hard cases. */
function writeShortest(out: DataView, at: number, value: number): number {
  bits.setFloat64(0, value);
  const top = bits.getInt32(0);
  // Below a power of two the doubles are closer together than above it.
  if (!(value > 1e-5 && value < 1e15) || ((top & 0xfffff) === 0 && bits.getInt32(4) === 0)) return 0;
  // With this many places after the point, it has 17 digits: nine upper ones, and eight lower.
  let places = 16 - Math.floor(((top >> 20) - 1023) * Math.LOG10E * Math.LN2);
  if (value * POWERS_OF_TEN[places] >= 1e17) places--;
  product.product(given.sum(value, 0), power.sum(POWERS_OF_TEN[places], 0));
  let upper = Math.floor(product.high / 1e8);
  const exact = product.high - upper * 1e8 + product.low;
  // Whatever is within half a unit in the last place reads back the same. That is from 0.55 to 11.2 here.
  bits.setInt32(0, (top & 0x7ff00000) - (53 << 20));
  bits.setInt32(4, 0);
  const reach = bits.getFloat64(0) * POWERS_OF_TEN[places];
  let lower;
  for (let step = 100; ; step /= 10) {
    lower = step * Math.floor(exact / step + 0.5);
    const off = Math.abs(lower - exact);
    if (Math.abs(off - reach) < TOO_CLOSE || step / 2 - off < TOO_CLOSE) return 0;
    if (off < reach) break;
  }
  const carry = Math.floor(lower / 1e8);
  upper += carry;
  return upper >= 1e8 && upper < 1e9 ? writeDecimal(out, at, upper | 0, (lower - 1e8 * carry) | 0, places) : 0;
}

function writeDecimal(out: DataView, at: number, upper: number, lower: number, places: number): number {
  const wholeDigits = 17 - places;
  // The digits start one byte late, to leave room for the point; or after "0." and some zeros.
  const start = at + (wholeDigits > 0 ? 1 : 2 - wholeDigits);
  out.setInt32(at, FOUR_DIGITS[0], true);
  out.setInt32(at + 4, FOUR_DIGITS[0], true);
  out.setUint8(start, ZERO + ((upper / 1e8) | 0));
  writeEight(out, start + 1, upper % 1e8);
  writeEight(out, start + 9, lower);
  for (let i = at; i < at + wholeDigits; i++) out.setUint8(i, out.getUint8(i + 1));
  out.setUint8(at + Math.max(1, wholeDigits), POINT);
  let end = start + 17;
  while (out.getUint8(end - 1) === ZERO) end--;
  return out.getUint8(end - 1) === POINT ? end - 1 : end;
}

function writeEight(out: DataView, at: number, value: number): void {
  const high = (value / 10_000) | 0;
  out.setInt32(at, FOUR_DIGITS[high], true);
  out.setInt32(at + 4, FOUR_DIGITS[value - 10_000 * high], true);
}
