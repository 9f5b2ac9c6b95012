// The two signs that a Delaunay triangulation needs. Floating point gives most of them, digits.ts most of the rest, and
// the host whatever is left.
import * as audit from "./audit";
import { AUDIT } from "./audit";
import { compareCrossings, CROSSING_BYTES, digitScale, largestCoordinate, SITE_BYTES } from "./digits";
import { writeCrossing, writeSite } from "./digits";
import { exactInCircle, exactTurn } from "./host";
import { inCircleError, turnError } from "./margins";
import { greater } from "./memory";
import { problem } from "./problem";

const digits = memory.data(4 * SITE_BYTES, 16);
const crossings = memory.data(2 * CROSSING_BYTES, 16);

export function xOf(site: i32): f64 {
  return load<f64>(problem.xy + ((<usize>site) << 4));
}

export function yOf(site: i32): f64 {
  return load<f64>(problem.xy + ((<usize>site) << 4), 8);
}

/** 1 if the sites turn counter-clockwise, −1 if clockwise, 0 if they are in line. */
export function turn(a: i32, b: i32, c: i32): i32 {
  const first = (xOf(a) - xOf(c)) * (yOf(b) - yOf(c));
  const second = (yOf(a) - yOf(c)) * (xOf(b) - xOf(c));
  const error = turnError(abs(first) + abs(second));
  if (AUDIT) audit.turned(a, b, c, first - second, error);
  if (abs(first - second) > error) return first > second ? 1 : -1;
  return writeSites(a, b, c, c) ? crossingOf(2, crossings) : exactTurn(a, b, c);
}

/** 1 if d is inside the circle through the counter-clockwise a, b and c, −1 if outside, 0 if on it. */
export function inCircle(a: i32, b: i32, c: i32, d: i32): i32 {
  const ax = xOf(a) - xOf(d);
  const ay = yOf(a) - yOf(d);
  const bx = xOf(b) - xOf(d);
  const by = yOf(b) - yOf(d);
  const cx = xOf(c) - xOf(d);
  const cy = yOf(c) - yOf(d);
  const aSquare = ax * ax + ay * ay;
  const bSquare = bx * bx + by * by;
  const cSquare = cx * cx + cy * cy;
  const determinant = aSquare * (bx * cy - by * cx) + bSquare * (cx * ay - cy * ax) + cSquare * (ax * by - ay * bx);
  const error = inCircleError(aSquare * (bSquare + cSquare) + bSquare * cSquare);
  if (AUDIT) audit.encircled(a, b, c, d, determinant, error);
  return abs(determinant) > error ? (determinant > 0 ? 1 : -1) : inCircleExactly(a, b, c, d);
}

function inCircleExactly(a: i32, b: i32, c: i32, d: i32): i32 {
  if (!writeSites(a, b, c, d)) return exactInCircle(a, b, c, d);
  crossingOf(2, crossings);
  crossingOf(3, crossings + CROSSING_BYTES);
  return compareCrossings(crossings, crossings + CROSSING_BYTES);
}

function writeSites(a: i32, b: i32, c: i32, d: i32): bool {
  const size = greater(largestCoordinate(a), largestCoordinate(b));
  const scale = digitScale(greater(size, greater(largestCoordinate(c), largestCoordinate(d))));
  return (
    writeSite(a, scale, digits) &&
    writeSite(b, scale, digits + SITE_BYTES) &&
    writeSite(c, scale, digits + 2 * SITE_BYTES) &&
    writeSite(d, scale, digits + 3 * SITE_BYTES)
  );
}

function crossingOf(place: i32, out: usize): i32 {
  return writeCrossing(digits, digits + SITE_BYTES, digits + <usize>(place * SITE_BYTES), out);
}
