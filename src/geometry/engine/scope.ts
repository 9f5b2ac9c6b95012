// The part of the plane that one walk covers: a tile, or a window. A vertex is in it by a floating-point estimate that
// depends on the vertex's name alone. The estimate may be wrong, but every walk agrees on it, and nothing more is needed.
import { scaled } from "../exact/dyadic";
import { estimateVertex } from "../exact/estimates";
import type { Planes } from "../exact/planes";
import type { Box } from "../types";
import type { Host } from "./instance";

export interface Scope {
  readonly box: Box;
  /** Whether an edge that leaves the box is made, with an unfinished vertex at its end. If not, it is left out. */
  readonly keepsOutsiders: boolean;
}

/** With `bySites`, a vertex is taken to be at the mean of its sites. That suits sites on a curve, whose vertices are remote. */
export function scopeTest(planes: Planes, box: Box, bySites: boolean): Host["isInScope"] {
  const { xy } = planes;
  const [x0, y0, x1, y1] = box.map((side) => scaled(side, -planes.scale));
  const holds = (x: number, y: number): boolean => x >= x0 && x < x1 && y >= y0 && y < y1;
  // Where floating point cannot place any vertex, the sites are the better guide too.
  if (bySites || !planes.filtered)
    return (a, b, c) =>
      holds((xy[2 * a] + xy[2 * b] + xy[2 * c]) / 3, (xy[2 * a + 1] + xy[2 * b + 1] + xy[2 * c + 1]) / 3);
  const offset = new Float64Array(3);
  return (a, b, c) => {
    estimateVertex(planes, a, b, c, offset, 0);
    return offset[2] < Infinity && holds(xy[2 * a] + offset[0], xy[2 * a + 1] + offset[1]);
  };
}
