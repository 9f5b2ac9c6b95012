// The part of the plane that one walk covers: a tile, or a window. A vertex is in it by a floating-point estimate that
// depends on the vertex's name alone. The estimate may be wrong, but every walk agrees on it, and nothing more is needed.
import { circumcentreX } from "../../exact/circumcentre";
import { doubleAt } from "./memory";
import { problem } from "./problem";

@unmanaged
class Scope {
  /** If not, the walk covers the whole plane. */
  hasBox: bool = false;
  x0: f64 = 0;
  y0: f64 = 0;
  x1: f64 = 0;
  y1: f64 = 0;
  /** Whether an edge that leaves the box is made, with an unfinished vertex at its end. If not, its spoke stays open. */
  keepsOutsiders: bool = false;
  /** Whether a vertex is taken to be at the mean of its sites. That suits sites on a curve, whose vertices are remote. */
  bySites: bool = false;

  @inline holds(x: f64, y: f64): bool {
    return x >= this.x0 && x < this.x1 && y >= this.y0 && y < this.y1;
  }
}

export const scope = changetype<Scope>(memory.data(offsetof<Scope>(), 8));

/** Keeps the walk to a box, which is four doubles in the units of `problem.xy`. */
export function setScope(box: usize, keepsOutsiders: bool, bySites: bool): void {
  scope.hasBox = true;
  scope.x0 = doubleAt(box, 0);
  scope.y0 = doubleAt(box, 1);
  scope.x1 = doubleAt(box, 2);
  scope.y1 = doubleAt(box, 3);
  scope.keepsOutsiders = keepsOutsiders;
  scope.bySites = bySites;
}

export function isInScope(a: i32, b: i32, c: i32): bool {
  if (!scope.hasBox) return true;
  const xy = problem.xy;
  const ax = doubleAt(xy, 2 * a);
  const ay = doubleAt(xy, 2 * a + 1);
  const bx = doubleAt(xy, 2 * b) - ax;
  const by = doubleAt(xy, 2 * b + 1) - ay;
  const cx = doubleAt(xy, 2 * c) - ax;
  const cy = doubleAt(xy, 2 * c + 1) - ay;
  if (scope.bySites) return scope.holds(ax + (bx + cx) / 3, ay + (by + cy) / 3);
  let bz = bx * bx + by * by;
  let cz = cx * cx + cy * cy;
  if (problem.w) {
    bz -= doubleAt(problem.w, b) - doubleAt(problem.w, a);
    cz -= doubleAt(problem.w, c) - doubleAt(problem.w, a);
  }
  return scope.holds(ax + circumcentreX(bx, by, bz, cx, cy, cz), ay + circumcentreX(by, bx, bz, cy, cx, cz));
}
