// Vertices in floating point, with proven error bounds. They settle most signs at once, and say when they cannot.
import { circumcentreX } from "./circumcentre";
import { EPSILON } from "./dyadic";
import type { Planes } from "./planes";

/** A sum of a few products is rounded fewer than eight times; the quotients that place a vertex, fewer than 32. */
export const SUM_ERROR = 8 * EPSILON;
const VERTEX_ERROR = 32 * EPSILON;

/**
 * A box that holds some points, and a range that holds the power |q − p|² − w of each point q from a site p of its own.
 * All in the units of `Planes.xy`.
 */
export class Band {
  x0 = Infinity;
  y0 = Infinity;
  x1 = -Infinity;
  y1 = -Infinity;
  low = Infinity;
  high = -Infinity;

  /** Takes in the point within `error`, on each axis, of (dx, dy) from this site. */
  add({ xy, w, filtered }: Planes, site: number, dx: number, dy: number, error: number): void {
    const x = xy[2 * site] + dx;
    const y = xy[2 * site + 1] + dy;
    const reach = error + SUM_ERROR * (Math.abs(x) + Math.abs(y));
    const square = dx * dx + dy * dy;
    const weight = w ? w[site] : 0;
    const powerError =
      2 * error * (Math.abs(dx) + Math.abs(dy) + error) + SUM_ERROR * (square + Math.abs(weight)) + UNDERFLOW;
    if (filtered && powerError < Infinity) {
      this.x0 = Math.min(this.x0, x - reach);
      this.y0 = Math.min(this.y0, y - reach);
      this.x1 = Math.max(this.x1, x + reach);
      this.y1 = Math.max(this.y1, y + reach);
      this.low = Math.min(this.low, square - weight - powerError);
      this.high = Math.max(this.high, square - weight + powerError);
    } else this.widen();
  }

  /** Takes in any point that rounds to (x, y), as seen from this site. */
  addRounded(planes: Planes, site: number, x: number, y: number): void {
    const [dx, dy] = [x - planes.xy[2 * site], y - planes.xy[2 * site + 1]];
    const error = SUM_ERROR * (Math.abs(x) + Math.abs(y) + Math.abs(dx) + Math.abs(dy)) + Number.MIN_VALUE;
    this.add(planes, site, dx, dy, error);
  }

  /** Takes in everything. */
  widen(): void {
    this.x0 = this.y0 = this.low = -Infinity;
    this.x1 = this.y1 = this.high = Infinity;
  }

  /** −1 if every site in a box, with a weight in a range, is inside all the circles; 1 if outside all; otherwise 0. */
  classify(x0: number, y0: number, x1: number, y1: number, lightest: number, heaviest: number): number {
    const nearX = Math.max(0, x0 - this.x1, this.x0 - x1);
    const nearY = Math.max(0, y0 - this.y1, this.y0 - y1);
    const near = nearX * nearX + nearY * nearY;
    if (near - heaviest - SUM_ERROR * (near + Math.abs(heaviest)) > this.high) return 1;
    const farX = Math.max(x1 - this.x0, this.x1 - x0);
    const farY = Math.max(y1 - this.y0, this.y1 - y0);
    const far = farX * farX + farY * farY;
    return far - lightest + SUM_ERROR * (far + Math.abs(lightest)) < this.low ? -1 : 0;
  }

  classifySite({ xy, w }: Planes, site: number): number {
    const weight = w ? w[site] : 0;
    return this.classify(xy[2 * site], xy[2 * site + 1], xy[2 * site], xy[2 * site + 1], weight, weight);
  }
}

const UNDERFLOW = 2 ** -1000;

/** Writes the offset of a vertex from its site a, and a bound on the error of each coordinate, which may be infinite. */
export function estimateVertex(
  { xy, w, filtered, lifted }: Planes,
  a: number,
  b: number,
  c: number,
  out: Float64Array,
  at: number,
): void {
  const bx = xy[2 * b] - xy[2 * a];
  const by = xy[2 * b + 1] - xy[2 * a + 1];
  const cx = xy[2 * c] - xy[2 * a];
  const cy = xy[2 * c + 1] - xy[2 * a + 1];
  const bSquare = bx * bx + by * by;
  const cSquare = cx * cx + cy * cy;
  const bWeight = w ? w[b] - w[a] : 0;
  const cWeight = w ? w[c] - w[a] : 0;
  const area = bx * cy - by * cx;
  const areaSize = Math.abs(bx * cy) + Math.abs(by * cx);
  const topSize =
    (bSquare + Math.abs(bWeight)) * (Math.abs(cx) + Math.abs(cy)) +
    (cSquare + Math.abs(cWeight)) * (Math.abs(bx) + Math.abs(by));
  const dx = circumcentreX(bx, by, bSquare - bWeight, cx, cy, cSquare - cWeight);
  const dy = circumcentreX(by, bx, bSquare - bWeight, cy, cx, cSquare - cWeight);
  // These formulas are for sites. Other planes are left to the exact predicates.
  const usable = filtered && lifted === 1 && Math.abs(area) > VERTEX_ERROR * areaSize;
  out[at] = usable ? dx : 0;
  out[at + 1] = usable ? dy : 0;
  // This also covers the rounding of products with dx and dy in `estimateSign`.
  out[at + 2] = usable
    ? (VERTEX_ERROR * (topSize + 2 * (Math.abs(dx) + Math.abs(dy)) * areaSize)) / Math.abs(area)
    : Infinity;
}

/** At an estimated vertex of site a: 1 if site s is farther than site t, −1 if nearer, 0 if the estimate cannot tell. */
export function estimateSign(
  { xy, w }: Planes,
  a: number,
  estimates: Float64Array,
  at: number,
  s: number,
  t: number,
): number {
  const x = xy[2 * s] - xy[2 * t];
  const y = xy[2 * s + 1] - xy[2 * t + 1];
  const fromX = xy[2 * t] - xy[2 * a];
  const fromY = xy[2 * t + 1] - xy[2 * a + 1];
  const weight = w ? w[s] - w[t] : 0;
  const difference = x * (x + 2 * (fromX - estimates[at])) + y * (y + 2 * (fromY - estimates[at + 1])) - weight;
  const size = Math.abs(x) + Math.abs(y);
  const error =
    size * (2 * estimates[at + 2] + SUM_ERROR * (size + 2 * (Math.abs(fromX) + Math.abs(fromY)))) +
    SUM_ERROR * Math.abs(weight);
  return Number(difference > error) - Number(difference < -error);
}
