// For drawing only: what a cell covers when seen from above, rounded to doubles and cut off far away.
import { scaled } from "../exact/dyadic";
import { boxCorners, clip, roundPoint } from "../exact/homogeneous";
import type { Triple } from "../exact/vectors";
import { negated } from "../exact/vectors";
import { cross } from "../exact/vectors";
import { dot } from "../exact/vectors";
import type { Polytope } from "./polytope";
import type { Corner, Space } from "./space";

/** An unbounded cell is cut off this many times farther out than the data and its own corners lie. */
const MARGIN = 2 ** 20;
/** Nothing is drawn farther out than this, so that the width of any shadow is finite. */
const FARTHEST = Number.MAX_VALUE / 4;
const NEAREST = 2 ** -1000;

function project({ exact: [x, y, , w] }: Corner): Triple {
  return [x, y, w];
}

/** An interval of x, or a counter-clockwise polygon as x, y, x, y, …, where an exact unit of length is 2^unit. */
export function shadowOf({ dimension, extent }: Space, { corners, edges }: Polytope, unit: number): number[] {
  const points = corners.map(project);
  const finite = points.filter((point) => point[2] > 0n).map((point) => roundPoint(point, unit));
  const size = Math.max(NEAREST, scaled(1, extent + unit), ...finite.flat().map(Math.abs));
  const reach = Math.min(FARTHEST, MARGIN * size);

  if (dimension === 2) {
    const ends = finite.map(([x]) => Math.max(-reach, Math.min(reach, x)));
    for (const [x, , w] of points) if (w === 0n && x !== 0n) ends.push(x > 0n ? reach : -reach);
    return [Math.min(...ends), Math.max(...ends)];
  }

  // The outline is made of the edges that have every corner on one side.
  let polygon = boxCorners([-reach, -reach, reach, reach], unit);
  for (const { from, to } of edges) {
    const line = cross(project(from), project(to));
    const values = points.map((point) => dot(line, point));
    const [left, right] = [values.some((value) => value > 0n), values.some((value) => value < 0n)];
    if (left !== right) polygon = clip(polygon, left ? line : negated(line));
  }
  return polygon.flatMap((point) => roundPoint(point, unit));
}
