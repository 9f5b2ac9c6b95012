// Exact points and lines in the plane, as triples of integers.
// As a point, (X, Y, W) with W > 0 is (X / W, Y / W), and with W = 0 a direction to infinity.
// As a linear function a triple has the value `dot(triple, point)`; as a line it is where that is zero.
import type { Box, Point } from "../types";
import { lowestBit, roundRatio, signOf, toInteger } from "./dyadic";
import { cross, dot, mix, negated, type Triple } from "./vectors";

/** The point (x, y), measured in units of 2^unit. */
export function exactPoint(x: number, y: number, unit: number): Triple {
  const low = Math.min(lowestBit(x), lowestBit(y), unit);
  return [toInteger(x, low), toInteger(y, low), 1n << BigInt(unit - low)];
}

/** The doubles nearest to a finite point that is measured in units of 2^unit. */
export function roundPoint(point: Triple, unit: number): Point {
  return [roundRatio(point[0], point[2], unit), roundRatio(point[1], point[2], unit)];
}

/** The part of a convex polygon where `keep` is not negative, or [] if that has no area. Corners may lie at infinity. */
export function clip(polygon: readonly Triple[], keep: Triple): Triple[] {
  const values = polygon.map((corner) => dot(keep, corner));
  if (!values.some((value) => value > 0n)) return [];
  const result: Triple[] = [];
  polygon.forEach((corner, i) => {
    const j = (i + 1) % polygon.length;
    const side = signOf(values[i]);
    if (side >= 0) result.push(corner);
    if (side * signOf(values[j]) < 0) {
      const flip = BigInt(side);
      result.push(mix(-flip * values[j], corner, flip * values[i], polygon[j]));
    }
  });
  return result;
}

/** Counter-clockwise from the lower left. */
export function boxCorners([x0, y0, x1, y1]: Box, unit: number): Triple[] {
  return [exactPoint(x0, y0, unit), exactPoint(x1, y0, unit), exactPoint(x1, y1, unit), exactPoint(x0, y1, unit)];
}

/** The lines of the bottom, right, top and left sides, each positive inside. */
export function boxSides(box: Box, unit: number): Triple[] {
  return boxCorners(box, unit).map((corner, i, corners) => cross(corner, corners[(i + 1) % 4]));
}

/** The direction of a line, with its positive side on the left. */
export function directionOf(line: Triple): Triple {
  return [line[1], -line[0], 0n];
}

/** Where two lines meet, with W ≥ 0. */
export function meet(a: Triple, b: Triple): Triple {
  const point = cross(a, b);
  return point[2] < 0n ? negated(point) : point;
}

/** The ends of the part of a line, between two points or infinity, that runs inside a bounded convex polygon. */
export function clipLine(
  line: Triple,
  from: Triple | undefined,
  to: Triple | undefined,
  sides: readonly Triple[],
): [Triple, Triple] | undefined {
  const forward = directionOf(line);
  for (const side of sides) {
    const rise = dot(side, forward);
    if (rise === 0n && dot(side, meet(line, forward)) <= 0n) return undefined;
    if (rise > 0n && (!from || dot(side, from) < 0n)) from = meet(line, side);
    if (rise < 0n && (!to || dot(side, to) < 0n)) to = meet(line, side);
  }
  return from && to && dot(forward, from) * to[2] < dot(forward, to) * from[2] ? [from, to] : undefined;
}
