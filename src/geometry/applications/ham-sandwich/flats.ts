// The flat that some points span, and turning a hyperplane until the points on it span it.
import { signOf } from "../../exact/dyadic";
import { Direction, type PointCloud } from "../../exact/point-cloud";
import { mix, unitVector } from "../../exact/vectors";

export interface Flat {
  /** Affinely independent points that span it. */
  readonly points: readonly number[];
  /** A basis of the directions perpendicular to it. */
  readonly normals: readonly Direction[];
}

/** The flat of some rows, at least one, spanned by the earliest that will do. Stops once it has `most` of them. */
export function flatOf(cloud: PointCloud, rows: Iterable<number>, most: number): Flat {
  const points: number[] = [];
  let normals = cloud.scales.map((_, axis) => new Direction(unitVector(cloud.dimension, axis)));
  for (const row of rows) {
    if (points.length > 0) {
      const lost = normals.find((normal) => cloud.side(row, points[0], normal) !== 0);
      if (!lost) continue;
      normals = normals
        .filter((normal) => normal !== lost)
        .map((normal) => turnedTo(cloud, lost, normal, points[0], row));
    }
    if (points.push(row) === most) break;
  }
  return { points, normals };
}

/**
 * Turns the hyperplane through a point about the points on it, each time as far as the next point, until they span it.
 * No point changes sides, so a cut stays a cut. The rows must be all there are, and span the whole space.
 */
export function spannedHyperplane(cloud: PointCloud, rows: readonly number[], start: Direction, point: number): Flat {
  for (let normal = start; ;) {
    const sides = new Int8Array(cloud.count).map((_, row) => cloud.side(row, point, normal));
    const on = [...sides.keys()].filter((row) => sides[row] === 0);
    const flat = flatOf(cloud, on, cloud.dimension);
    const from = normal;
    const towards = flat.normals.find((other) => !areParallel(other, from));
    if (!towards) return flat;
    for (const row of rows) {
      if (sides[row] !== 0 && (normal === from || cloud.side(row, point, normal) === -sides[row])) {
        normal = turnedTo(cloud, from, towards, point, row);
      }
    }
  }
}

/** The first normal, on turning from `from` away from `towards`, along which a row is level with a point. */
function turnedTo(cloud: PointCloud, from: Direction, towards: Direction, point: number, row: number): Direction {
  const [a, b] = [from, towards].map((direction) => cloud.exactHeight(row, point, direction));
  const sign = BigInt(signOf(a));
  return new Direction(mix(sign * b, from.exact, -sign * a, towards.exact));
}

function areParallel({ exact: a }: Direction, { exact: b }: Direction): boolean {
  return a.every((_, i) => a.every((_, j) => a[i] * b[j] === a[j] * b[i]));
}
