// Exact arithmetic for sites without weights, so that near-ties need not go to the host. Nothing here is ever rounded.
//
// Along the edge (a, b), the site c crosses where the three are on one circle. That circle's centre is N / D half-lengths
// of ab from the middle of ab, where N = (c − a)·(c − b) and D = (c − a) × (c − b). So N / D is the time at which c
// crosses, and D is positive if a, b and c turn counter-clockwise.
//
// Each number is a few signed digits in base 2^25, the highest first, held in doubles. The two lanes of a vector are x
// and y for a site, and N and D for a crossing. Every sum of products below is a whole number under 2^53.
import { laneMax } from "./memory";
import { problem } from "./problem";

const BASE: f64 = 33554432;
/** A site has three digits. The first is at most 2^23 in size, and the others 2^24. */
export const SITE_BYTES: i32 = 3 * 16;
const FIRST_DIGIT_BITS: u64 = 23;
/** A crossing has six digits, of at most 2^24 + 2. */
export const CROSSING_BYTES: i32 = 6 * 16;

const EXPONENT_BIAS: u64 = 1023;

function coordinatesOf(site: i32): v128 {
  return v128.load(problem.xy + ((<usize>site) << 4));
}

export function largestCoordinate(site: i32): f64 {
  return laneMax(f64x2.abs(coordinatesOf(site)));
}

/** The power of two that makes a coordinate of this size fill a first digit. */
export function digitScale(size: f64): f64 {
  const exponent = reinterpret<u64>(size) >> 52;
  return reinterpret<f64>((2 * EXPONENT_BIAS + FIRST_DIGIT_BITS - 1 - exponent) << 52);
}

/** Returns false if three digits cannot hold the site. They can unless a coordinate is a million times under the largest. */
export function writeSite(site: i32, scale: f64, out: usize): bool {
  const whole = f64x2.mul(coordinatesOf(site), f64x2.splat(scale));
  const first = f64x2.nearest(whole);
  const rest = f64x2.mul(f64x2.sub(whole, first), f64x2.splat(BASE));
  const second = f64x2.nearest(rest);
  const third = f64x2.mul(f64x2.sub(rest, second), f64x2.splat(BASE));
  v128.store(out, first);
  v128.store(out, second, 16);
  v128.store(out, third, 32);
  return i64x2.all_true(f64x2.eq(third, f64x2.nearest(third)));
}

/** Writes N and D from the digits of three sites, and returns the sign of D. */
export function writeCrossing(a: usize, b: usize, c: usize, out: usize): i32 {
  const p0 = f64x2.sub(v128.load(c), v128.load(a));
  const p1 = f64x2.sub(v128.load(c, 16), v128.load(a, 16));
  const p2 = f64x2.sub(v128.load(c, 32), v128.load(a, 32));
  const q0 = f64x2.sub(v128.load(c), v128.load(b));
  const q1 = f64x2.sub(v128.load(c, 16), v128.load(b, 16));
  const q2 = f64x2.sub(v128.load(c, 32), v128.load(b, 32));
  // A column has at most six products of at most 2^50.
  let carry = writeDigit(dotAndCross(p2, q2), out + 80);
  carry = writeDigit(f64x2.add(carry, f64x2.add(dotAndCross(p1, q2), dotAndCross(p2, q1))), out + 64);
  carry = f64x2.add(carry, dotAndCross(p1, q1));
  carry = writeDigit(f64x2.add(carry, f64x2.add(dotAndCross(p0, q2), dotAndCross(p2, q0))), out + 48);
  carry = writeDigit(f64x2.add(carry, f64x2.add(dotAndCross(p0, q1), dotAndCross(p1, q0))), out + 32);
  v128.store(out, writeDigit(f64x2.add(carry, dotAndCross(p0, q0)), out + 16));

  let total: f64 = 0;
  for (let at = out; at < out + CROSSING_BYTES; at += 16) total = withDigit(total, load<f64>(at, 8));
  return signOf(total);
}

/** The sign of N·D′ − N′·D, for two crossings. */
export function compareCrossings(one: usize, other: usize): i32 {
  const q0 = swapped(v128.load(other));
  const q1 = swapped(v128.load(other, 16));
  const q2 = swapped(v128.load(other, 32));
  const q3 = swapped(v128.load(other, 48));
  const q4 = swapped(v128.load(other, 64));
  const q5 = swapped(v128.load(other, 80));
  // Long multiplication from the top, with five columns still open. A column has at most twelve products of about 2^48.
  let column0 = f64x2.splat(0);
  let column1 = column0;
  let column2 = column0;
  let column3 = column0;
  let column4 = column0;
  let total: f64 = 0;
  for (let at = one; at < one + CROSSING_BYTES; at += 16) {
    const digit = v128.load(at);
    total = withColumn(total, f64x2.add(column0, f64x2.mul(digit, q0)));
    column0 = f64x2.add(column1, f64x2.mul(digit, q1));
    column1 = f64x2.add(column2, f64x2.mul(digit, q2));
    column2 = f64x2.add(column3, f64x2.mul(digit, q3));
    column3 = f64x2.add(column4, f64x2.mul(digit, q4));
    column4 = f64x2.mul(digit, q5);
  }
  total = withColumn(withColumn(withColumn(total, column0), column1), column2);
  return signOf(withColumn(withColumn(total, column3), column4));
}

/** Horner's rule. It is rounded only once it is past 2^53, and by then no later digit can change its sign. */
function withDigit(total: f64, digit: f64): f64 {
  return total * BASE + digit;
}

function withColumn(total: f64, column: v128): f64 {
  return withDigit(total, f64x2.extract_lane(column, 0) - f64x2.extract_lane(column, 1));
}

/** Writes the lowest digit of a column, and returns what it carries. */
function writeDigit(column: v128, out: usize): v128 {
  const carry = f64x2.nearest(f64x2.mul(column, f64x2.splat(1 / BASE)));
  v128.store(out, f64x2.sub(column, f64x2.mul(carry, f64x2.splat(BASE))));
  return carry;
}

function dotAndCross(p: v128, q: v128): v128 {
  const turned = f64x2.mul(swapped(q), f64x2(1, -1));
  return f64x2.add(f64x2.mul(v128.shuffle<f64>(p, p, 0, 0), q), f64x2.mul(v128.shuffle<f64>(p, p, 1, 1), turned));
}

function swapped(pair: v128): v128 {
  return v128.shuffle<f64>(pair, pair, 1, 0);
}

function signOf(value: f64): i32 {
  return i32(value > 0) - i32(value < 0);
}
