// Cuts segments wherever they meet, until they share only their ends. A crossing has to be rounded, which bends both
// segments a little, so that they may meet others. Those meetings are near an end, and are moved to it.
import { orient2d } from "robust-predicates";
import { between, distanceToSegment } from "../boxes";
import { exactPoint, meet, roundPoint } from "../exact/homogeneous";
import { cross } from "../exact/vectors";
import type { Point } from "../types";
import { boxOf, comparePoints, samePoint, type Segment, SegmentIndex, turn } from "./segments";

/** Two or three are needed in practice. */
const MOST_ROUNDS = 100;

export type OnCrossing = (one: Segment, other: Segment, at: Point) => void;

const endsOf = ({ from, to }: Segment): Point[] => (comparePoints(from, to) < 0 ? [from, to] : [to, from]);
const lengthOf = ([from, to]: readonly Point[]): number => Math.abs(to[0] - from[0]) + Math.abs(to[1] - from[1]);

/** The same point whichever way the two run, so that neighbouring polygons get the same. */
function crossingOf(one: Segment, other: Segment): Point {
  const [short, long] = [endsOf(one), endsOf(other)].sort(
    (a, b) => lengthOf(a) - lengthOf(b) || comparePoints(a[0], b[0]) || comparePoints(a[1], b[1]),
  );
  const [before, after] = short.map((end) => Math.abs(orient2d(...long[0], ...long[1], ...end)));
  const lineOf = (ends: readonly Point[]): ReturnType<typeof cross> =>
    cross(exactPoint(...ends[0], 0), exactPoint(...ends[1], 0));
  const point =
    before + after < 1e200 && before + after > 1e-200
      ? between(short[0], short[1], before / (before + after))
      : roundPoint(meet(lineOf(short), lineOf(long)), 0);
  const [a, b] = [boxOf(one), boxOf(other)];
  const within = (axis: number): number => Math.min(a[axis + 2], b[axis + 2], Math.max(a[axis], b[axis], point[axis]));
  return [within(0), within(1)];
}

function nearestEnd(one: Segment, other: Segment): Point {
  const ends = [one.from, one.to, other.from, other.to].map((end, i) => {
    const [from, to] = endsOf(i < 2 ? other : one);
    return { end, away: distanceToSegment(end, from, to) };
  });
  return ends.sort((a, b) => a.away - b.away || comparePoints(a.end, b.end))[0].end;
}

/** The points at which each segment must be cut. Only the `fresh` ones can meet others. */
function cutsOf(all: readonly Segment[], fresh: readonly Segment[], cross: typeof crossingOf): Map<Segment, Point[]> {
  const index = new SegmentIndex(all);
  const cuts = new Map<Segment, Point[]>();
  const cut = (segment: Segment, at: Point): void => {
    if (samePoint(at, segment.from) || samePoint(at, segment.to)) return;
    if (!cuts.get(segment)?.push(at)) cuts.set(segment, [at]);
  };
  /** Cuts a segment at another's ends if they are on it. Returns whether they are on opposite sides of its line. */
  const straddles = (segment: Segment, { from, to }: Segment): boolean => {
    const sides = [turn(segment.from, segment.to, from), turn(segment.from, segment.to, to)];
    sides.forEach((side, i) => {
      const end = i === 0 ? from : to;
      if (side === 0 && Math.sign(comparePoints(segment.from, end)) === Math.sign(comparePoints(end, segment.to)))
        cut(segment, end);
    });
    return sides[0] * sides[1] < 0;
  };
  for (const one of fresh) {
    for (const other of index.near(boxOf(one))) {
      if (other === one) continue;
      const [first, second] = [straddles(one, other), straddles(other, one)];
      if (!first || !second) continue;
      const at = cross(one, other);
      cut(one, at);
      cut(other, at);
    }
  }
  return cuts;
}

function piecesOf({ from, to, weight }: Segment, cuts: Point[]): Segment[] {
  const axis = Math.abs(to[0] - from[0]) >= Math.abs(to[1] - from[1]) ? 0 : 1;
  const [along, across] = [axis, 1 - axis].map((one) => Math.sign(to[one] - from[one]));
  cuts.sort((a, b) => along * (a[axis] - b[axis]) || across * (a[1 - axis] - b[1 - axis]));
  return [...cuts, to]
    .map((end, i) => ({ from: i === 0 ? from : cuts[i - 1], to: end, weight }))
    .filter((piece) => !samePoint(piece.from, piece.to));
}

/** The `settled` segments are known not to meet each other. `onCrossing` is told of the given segments that cross. */
export function cutApart(
  segments: readonly Segment[],
  settled: readonly Segment[] = [],
  onCrossing?: OnCrossing,
): Segment[] {
  let fresh = segments.filter(({ from, to }) => !samePoint(from, to));
  let all = fresh.concat(settled);
  const firstCrossing: typeof crossingOf = (one, other) => {
    const at = crossingOf(one, other);
    onCrossing?.(one, other, at);
    return at;
  };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const cuts = cutsOf(all, fresh, round === 0 ? firstCrossing : nearestEnd);
    if (cuts.size === 0) return all;
    fresh = [...cuts].flatMap(([segment, points]) => piecesOf(segment, points));
    all = fresh.concat(all.filter((segment) => !cuts.has(segment)));
  }
  throw new Error("Some segments could not be cut apart.");
}
