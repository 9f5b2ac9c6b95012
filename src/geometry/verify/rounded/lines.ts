// Stretches of lines, and which part of a segment with rounded ends lies along one.
import type { Box, Point } from "../../types";
import { distance, type Interval, type Segment } from "./area";

/** The points `origin` + t · `direction`, for t from `start` to `end`. The direction has length 1. */
export interface Stretch {
  readonly origin: Point;
  readonly direction: Point;
  readonly start: number;
  readonly end: number;
}

export function stretchOf([from, to]: Segment): Stretch {
  const length = distance(from, to);
  const direction: Point = length > 0 ? [(to[0] - from[0]) / length, (to[1] - from[1]) / length] : [1, 0];
  return { origin: from, direction, start: 0, end: length };
}

export const pointAlong = ({ origin, direction }: Stretch, t: number): Point => [
  origin[0] + t * direction[0],
  origin[1] + t * direction[1],
];

/** The t of the point of the line that is nearest to this one. */
export const along = ({ origin, direction }: Stretch, [x, y]: Point): number =>
  (x - origin[0]) * direction[0] + (y - origin[1]) * direction[1];

const across = ({ origin, direction }: Stretch, [x, y]: Point): number =>
  (y - origin[1]) * direction[0] - (x - origin[0]) * direction[1];

/** The range of t for which a stretch is in a box, if it meets it. */
export function rangeWithin({ origin, direction, start, end }: Stretch, box: Box): Interval | undefined {
  for (let axis = 0; axis < 2; axis++) {
    const [low, high] = [box[axis] - origin[axis], box[axis + 2] - origin[axis]];
    if (direction[axis] === 0) {
      if (low > 0 || high < 0) return undefined;
      continue;
    }
    start = Math.max(start, (direction[axis] > 0 ? low : high) / direction[axis]);
    end = Math.min(end, (direction[axis] > 0 ? high : low) / direction[axis]);
  }
  return start <= end ? [start, end] : undefined;
}

export interface Contact {
  /** The part of the segment that is within the tolerance of the stretch, as shares of its length. */
  readonly shares: Interval;
  /** The range of t that this part covers, with the tolerance. */
  readonly covered: Interval;
}

/** The tolerance is given at the segment's ends. It changes linearly between them, as the error from rounding them does. */
export function contactOf([from, to]: Segment, [near, far]: Interval, stretch: Stretch): Contact | undefined {
  const [t0, t1] = [along(stretch, from), along(stretch, to)];
  const [off0, off1] = [across(stretch, from), across(stretch, to)];
  let [low, high] = [0, 1];
  /** Keeps the part where a linear function with these values at the ends is within the tolerance of being negative. */
  const keep = (first: number, second: number): void => {
    const [a, b] = [first - near, second - far];
    if (a > 0 && b > 0) low = Infinity;
    else if (a > 0) low = Math.max(low, a / (a - b));
    else if (b > 0) high = Math.min(high, a / (a - b));
  };
  keep(off0, off1);
  keep(-off0, -off1);
  keep(stretch.start - t0, stretch.start - t1);
  keep(t0 - stretch.end, t1 - stretch.end);
  if (low > high || Number.isNaN(t0 + t1)) return undefined;
  const reach = (share: number, way: number): number => (1 - share) * (t0 + way * near) + share * (t1 + way * far);
  return {
    shares: [low, high],
    covered: [Math.min(reach(low, -1), reach(high, -1)), Math.max(reach(low, 1), reach(high, 1))],
  };
}

/** The parts of a range that none of the intervals covers. */
export function uncovered([start, end]: Interval, intervals: readonly Interval[]): Interval[] {
  const gaps: Interval[] = [];
  for (const [low, high] of intervals.toSorted((a, b) => a[0] - b[0])) {
    if (low > start && start < end) gaps.push([start, Math.min(low, end)]);
    start = Math.max(start, high);
  }
  return start < end ? [...gaps, [start, end]] : gaps;
}

/** Whether these contacts between them take in all of a segment. */
export const isAllOf = (contacts: readonly Contact[]): boolean =>
  uncovered(
    [0, 1],
    contacts.map(({ shares }) => shares),
  ).length === 0;
