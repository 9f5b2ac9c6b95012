// Where two convex polygons lie on either side of the very same side, there is neither a gap nor an overlap along it.
// The number of polygons over a point changes only across the other sides, so only those need to be followed.
import { signedArea } from "../../boxes";
import { firstOfEach } from "../../exact/duplicates";
import { NONE, type Point } from "../../types";
import type { ClaimedPolygon } from "../claims/claim";
import { convexWay, perimeterOf } from "./area";

/**
 * The polygons that have a side that no other shares, ascending. A polygon no wider than `thin` has no point deep enough
 * to show an overlap, so its neighbours are listed with it.
 */
export function looselyJoined(polygons: readonly ClaimedPolygon[], thin: number): number[] {
  const rings = polygons.map(({ rings: own }): readonly Point[] => {
    const ring = own[0];
    const way = own.length > 1 ? 0 : convexWay(ring);
    return way > 0 ? ring : way < 0 ? ring.toReversed() : [];
  });
  const starts = new Int32Array(rings.length + 1);
  rings.forEach((ring, polygon) => (starts[polygon + 1] = starts[polygon] + ring.length));
  const owners = new Int32Array(starts[rings.length]);
  rings.forEach((_, polygon) => owners.fill(polygon, starts[polygon], starts[polygon + 1]));
  const twins = twinsOf(rings, starts);

  const loose = new Set<number>();
  rings.forEach((ring, polygon) => ring.length === 0 && loose.add(polygon));
  twins.forEach((twin, side) => twin === NONE && loose.add(owners[side]));
  for (const polygon of loose) {
    const ring = rings[polygon];
    if (ring.length === 0 || signedArea(ring) > thin * perimeterOf(ring)) continue;
    for (const twin of twins.subarray(starts[polygon], starts[polygon + 1])) if (twin !== NONE) loose.add(owners[twin]);
  }
  return [...loose].sort((a, b) => a - b);
}

/** For each side of the rings, the one that runs back between the same corners, if no third runs between them. */
function twinsOf(rings: readonly (readonly Point[])[], starts: Int32Array): Int32Array {
  const count = starts[rings.length];
  const pairs = new Float64Array(2 * count);
  rings.forEach((ring, polygon) => {
    for (let i = 0, at = 2 * starts[polygon]; i < ring.length; i++) {
      pairs[at++] = ring[i][0];
      pairs[at++] = ring[i][1];
    }
  });
  const corners = firstOfEach({ count, coordinates: pairs, weights: undefined });

  const ascends = new Uint8Array(count);
  for (let polygon = 0; polygon < rings.length; polygon++) {
    for (let side = starts[polygon]; side < starts[polygon + 1]; side++) {
      const to = corners[side + 1 < starts[polygon + 1] ? side + 1 : starts[polygon]];
      pairs[2 * side] = Math.min(corners[side], to);
      pairs[2 * side + 1] = Math.max(corners[side], to);
      ascends[side] = Number(corners[side] < to);
    }
  }
  const firsts = firstOfEach({ count, coordinates: pairs, weights: undefined });
  const users = new Int32Array(count);
  for (let side = 0; side < count; side++) users[firsts[side]]++;

  const twins = new Int32Array(count).fill(NONE);
  for (let side = 0; side < count; side++) {
    const first = firsts[side];
    if (users[first] !== 2 || ascends[first] === ascends[side]) continue;
    twins[side] = first;
    twins[first] = side;
  }
  return twins;
}
