// The doubles nearest to a vertex. Double-double arithmetic settles nearly all of them, and integers the rest,
// so coordinates never depend on which sites were used to name the vertex.
import type { Point } from "../types";
import { scaled } from "./dyadic";
import { roundPoint } from "./homogeneous";
import type { Planes } from "./planes";
import { offset, DoubleDouble, DOUBLE_DOUBLE_ERROR } from "./double-double";

const SMALLEST_NORMAL = 2 ** -1022;

const [spare, ux, uy, uz, vx, vy, vz, area, top, quotient] = Array.from({ length: 10 }, () => new DoubleDouble());

/** The point where the planes a, b and c meet, correctly rounded. A coordinate past the range of doubles is infinite. */
export function roundVertex(planes: Planes, a: number, b: number, c: number): Point {
  if (planes.filtered) {
    const uSize = offset(planes, a, b, ux, uy, uz);
    const vSize = offset(planes, a, c, vx, vy, vz);
    area.products(ux, vy, -1, uy, vx);
    const areaSize = Math.abs(ux.high * vy.high) + Math.abs(uy.high * vx.high);
    top.products(uz, vy, -1, vz, uy);
    const x = coordinate(planes, 2 * a, uSize * Math.abs(vy.high) + vSize * Math.abs(uy.high), areaSize);
    top.products(vz, ux, -1, uz, vx);
    const y = coordinate(planes, 2 * a + 1, uSize * Math.abs(vx.high) + vSize * Math.abs(ux.high), areaSize);
    if (!Number.isNaN(x) && !Number.isNaN(y)) return [x, y];
  }
  return roundPoint(planes.meet(a, b, c), planes.unit);
}

/** xy[index], if the planes are lifted sites, plus top / (2 · area), correctly rounded, or NaN if the error bound leaves the rounding open. */
function coordinate({ xy, scale, lifted }: Planes, index: number, topSize: number, areaSize: number): number {
  if (!(Math.abs(area.high) > 2 ** -80 * areaSize)) return NaN;
  const first = top.high / area.high;
  top.add(spare.product(quotient.sum(first, 0), area), -1);
  const second = top.high / area.high;
  const { high, low } = quotient.sum(lifted * xy[index], first / 2, second / 2);
  const error =
    DOUBLE_DOUBLE_ERROR * ((topSize + Math.abs(first) * areaSize) / Math.abs(area.high) + lifted * Math.abs(xy[index]));
  if (high + (low + error) !== high || high + (low - error) !== high) return NaN;
  const result = scaled(high, scale);
  return Math.abs(result) > SMALLEST_NORMAL ? result : NaN;
}
