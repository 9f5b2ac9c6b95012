// A window on the sphere lies between two meridians and two parallels. This decides exactly what meets its inside.
// Its sides are converted from degrees as sites are.
import { middleOf } from "../boxes";
import { abs } from "../exact/dyadic";
import { chartPoint, type ExactPlace, exactPlace } from "../exact/globe";
import { angleBetween, degreesOf, dot3, RADIANS, type Vector3, vectorOf } from "../exact/unit-vectors";
import { clipSegment, cross, dot, negated, type Triple } from "../exact/vectors";
import type { Box, Point } from "../types";

/** In radians: more than a vertex (2^−40), a side (2^−45) and the arithmetic on them can be off by together. */
export const ANGLE_ERROR = 2 ** -36;

/** A cap that holds a window: about its middle or about a pole, whichever is smallest. The radius is an angle. */
export function capOf(window: Box): { centre: Vector3; radius: number } {
  const [west, south, east, north] = window;
  const centre = vectorOf(middleOf(window));
  // Up to half the globe's width, the farthest point from the middle is a corner.
  const corners = [south, north].map((latitude) => angleBetween(centre, vectorOf([west, latitude])));
  const caps: ReturnType<typeof capOf>[] = [
    { centre, radius: east - west > 180 ? Math.PI : Math.max(...corners) },
    { centre: [0, 0, 1], radius: RADIANS * (90 - south) },
    { centre: [0, 0, -1], radius: RADIANS * (90 + north) },
  ];
  return caps.reduce((best, cap) => (cap.radius < best.radius ? cap : best));
}

/** A longitude, turned into the 360° that have the window in their middle. */
export function turnedInto([west, , east]: Box, longitude: number): number {
  return longitude - 360 * Math.round((longitude - (west + east) / 2) / 360);
}

/** With its sides. A pole has every longitude. */
export function windowHolds(window: Box, [longitude, latitude]: Point): boolean {
  const turned = turnedInto(window, longitude);
  const betweenMeridians = Math.abs(latitude) === 90 || (turned >= window[0] && turned <= window[2]);
  return betweenMeridians && latitude >= window[1] && latitude <= window[3];
}

export function windowCovers(window: Box, [west, south, east, north]: Box): boolean {
  const shift = turnedInto(window, (west + east) / 2) - (west + east) / 2;
  const betweenMeridians = window[2] - window[0] === 360 || (west + shift >= window[0] && east + shift <= window[2]);
  return betweenMeridians && south >= window[1] && north <= window[3];
}

/** The normal of a meridian's plane that points east. */
function eastOf(longitude: number): Triple {
  const [x, y] = exactPlace(chartPoint(longitude, 0)).direction;
  return [-y, x, 0n];
}

/** Positive if a direction is north of the parallel through a place. */
function northOf(point: Triple, { direction, length }: ExactPlace): bigint {
  return point[2] * abs(point[2]) * length * length - direction[2] * abs(direction[2]) * dot(point, point);
}

export class OpenWindow {
  /** The longitudes, as overlapping wedges that are each narrower than 180°. A wedge is where its normals are positive. */
  private readonly wedges: Triple[][];
  private readonly south: ExactPlace | undefined;
  private readonly north: ExactPlace | undefined;
  private readonly meridians: Vector3[];

  constructor(private readonly window: Box) {
    const [west, south, east, north] = window;
    const quarter = (east - west) / 4;
    const meridians = [west, west + quarter, west + 2 * quarter, west + 3 * quarter, east].map(eastOf);
    const allRound = east - west === 360;
    this.wedges = allRound ? [[]] : [0, 1, 2].map((i) => [meridians[i], negated(meridians[i + 2])]);
    [this.south, this.north] = [south, north].map((side) =>
      Math.abs(side) < 90 ? exactPlace(chartPoint(0, side)) : undefined,
    );
    this.meridians = allRound ? [] : [vectorOf([west + 90, 0]), vectorOf([east - 90, 0])];
  }

  /** In floating point: positive inside and negative outside, and no larger in size than the angle to the nearest side. */
  depthOf(point: Vector3): number {
    const [west, south, east, north] = this.window;
    const [, latitude] = degreesOf(point);
    const depths = this.meridians.map((normal) => dot3(normal, point));
    const across = depths.length > 0 && east - west > 180 ? Math.max(...depths) : Math.min(...depths);
    return Math.min(
      across,
      this.south ? RADIANS * (latitude - south) : Infinity,
      this.north ? RADIANS * (north - latitude) : Infinity,
    );
  }

  /** Whether an arc of less than 180° has a point strictly inside. Its two ends may be the same. */
  meets(from: Triple, to: Triple): boolean {
    return this.wedges.some((wedge) => {
      const part = wedge.reduce(clipSegment, [from, to]);
      if (part.length === 0) return false;
      const { south, north } = this;
      const extremes = [...part, ...turningPoints(part[0], part[1])];
      return (
        (!south || extremes.some((point) => northOf(point, south) > 0n)) &&
        (!north || extremes.some((point) => northOf(point, north) < 0n))
      );
    });
  }
}

/** The northernmost and southernmost points of an arc's great circle, where they are within the arc. */
function turningPoints(from: Triple, to: Triple): Triple[] {
  const normal = cross(from, to);
  const top = cross(normal, cross([0n, 0n, 1n], normal));
  return [top, negated(top)].filter(
    (point) => dot(cross(from, point), normal) > 0n && dot(cross(point, to), normal) > 0n,
  );
}
