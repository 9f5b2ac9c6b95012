// The area that polygons on the sphere must fill, if it is not the whole globe. Its sides are straight in degrees.
import { between, boundsOf } from "../../boxes";
import { degreesOf, RADIANS, type Vector3 } from "../../exact/unit-vectors";
import type { Box, Point } from "../../types";
import type { Area } from "../rounded/area";

export class MapArea {
  constructor(readonly area: Area) {}

  /** Whether a place is more than this angle inside. With a negative depth, it may be that far outside. */
  holds(place: Vector3, depth: number): boolean {
    return this.holdsDegrees(degreesOf(place), depth);
  }

  /** Whether a side of a polygon runs along one of the area's, to this angle. */
  runsAlong([from, to]: readonly Point[], tolerance: number): boolean {
    return [0, 0.5, 1]
      .map((share) => between(from, to, share))
      .every((place) => this.holdsDegrees(place, -tolerance) && !this.holdsDegrees(place, tolerance));
  }

  private holdsDegrees([x, y]: Point, depth: number): boolean {
    return [0, 360, -360].some((turn) => this.area.holds([x + turn, y], depth / RADIANS));
  }
}

/** The least box around some places, with longitudes as written or from 0 to 360, whichever is narrower. */
export function boxAround(places: readonly Point[]): Box {
  const [plain, eastward] = [0, 360].map((turn) => boundsOf(places.flatMap(([x, y]) => [x < 0 ? x + turn : x, y])));
  // Places on both sides of a cut at ±180° have a gap somewhere else, unless they go all the way round.
  const isCut = plain[2] - plain[0] === 360 && eastward[2] - eastward[0] < 180;
  return isCut ? eastward : plain;
}
