// Ham-sandwich cuts: a hyperplane with at most half of each of d groups strictly on either side.
import { roundRatio } from "../../exact/dyadic";
import { Direction, PointCloud } from "../../exact/point-cloud";
import { approximate, dot, magnitude } from "../../exact/vectors";
import { flatOf, spannedHyperplane } from "./flats";
import { weighGroups } from "./problem";
import { Sampler } from "../../search/sampler";
import { findBisector } from "./search";

/** The bits after the point in the factor that brings a normal to unit length. */
const FACTOR_BITS = 64;

export interface Cut {
  /** Rows that span the cut exactly, ascending. If all rows lie in a lower flat, they span that flat. */
  through: number[];
  /** Rounded, and of about unit length. Its last component that is not exactly zero is positive. */
  normal: number[];
  /** normal · p on the cut, rounded. */
  offset: number;
  /** For each row, exactly: −1 below, 0 on, 1 above, where the normal points up. */
  sides: Int8Array;
}

/**
 * The coordinates are flat and finite, and each group from 0 to dimension − 1 has a row.
 * `count` is told once how many heights, bounds and signs were computed.
 */
export function findCut(
  dimension: 2 | 3 | 4,
  coordinates: Float64Array,
  groupOf: Int32Array,
  count?: (operations: number) => void,
): Cut {
  const cloud = new PointCloud(dimension, coordinates);
  const sampler = new Sampler();
  const rows = sampler.shuffled(groupOf.keys());
  let flat = flatOf(cloud, rows, dimension + 1);
  if (flat.normals.length === 0) {
    const problem = { cloud, groupOf, weights: new Int32Array(cloud.count), sampler };
    const { normal, point } = findBisector(problem, weighGroups(problem), flat.points);
    flat = spannedHyperplane(cloud, rows, normal, point);
  } else {
    flat = flatOf(cloud, groupOf.keys(), flat.points.length);
  }

  const normal = upwards(flat.normals[0]);
  const sides = new Int8Array(cloud.count).map((_, row) => cloud.side(row, flat.points[0], normal));
  checkBisects(dimension, groupOf, sides);
  count?.(cloud.operations);
  return { through: [...flat.points], ...equationOf(cloud, normal, flat.points[0]), sides };
}

function upwards(normal: Direction): Direction {
  const last = normal.exact.findLast((value) => value !== 0n) ?? 0n;
  return last > 0n ? normal : new Direction(normal.exact.map((value) => -value));
}

function checkBisects(dimension: number, groupOf: Int32Array, sides: Int8Array): void {
  const counts = Array.from({ length: dimension }, () => [0, 0, 0]);
  sides.forEach((side, row) => counts[groupOf[row]][side + 1]++);
  counts.forEach(([below, on, above], group) => {
    if (2 * Math.max(below, above) > below + on + above) {
      throw new Error(`The cut leaves ${below} rows of group ${group} below it, ${on} on it and ${above} above it.`);
    }
  });
}

/** The hyperplane in the input's own axes. The normal is halved, at most twice, if the offset would overflow. */
function equationOf(cloud: PointCloud, direction: Direction, point: number): Pick<Cut, "normal" | "offset"> {
  const greatest = Math.max(...cloud.scales);
  const exact = direction.exact.map((value, axis) => value << BigInt(greatest - cloud.scales[axis]));
  const height = dot(direction.exact, cloud.exact(point));
  const shift = magnitude(exact);
  const length = Math.hypot(...exact.map((value) => approximate(value, -shift)));
  const factor = BigInt(Math.round(2 ** FACTOR_BITS / length));
  for (let exponent = -shift - FACTOR_BITS; ; exponent--) {
    const offset = roundRatio(factor * height, 1n, exponent + cloud.unit + greatest);
    if (Number.isFinite(offset))
      return { normal: exact.map((value) => roundRatio(factor * value, 1n, exponent)), offset };
  }
}
