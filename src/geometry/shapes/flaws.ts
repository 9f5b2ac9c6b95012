// What is wrong with a shape by itself: a corner that is not a number, a side of no length, or sides that cross.
import Flatbush from "flatbush";
import { between, boundsOf, meanOf } from "../boxes";
import { Planes } from "../exact/planes";
import type { Point } from "../types";
import type { Shape } from "./drawing";

export interface Flaw {
  readonly kind: "not finite" | "zero length" | "no area" | "crosses itself";
  /** The rest of a sentence about the shape. */
  readonly text: string;
  /** Undefined if no part of it has a place. */
  readonly at: Point | undefined;
}

export const isFinitePoint = ([x, y]: Point): boolean => Number.isFinite(x) && Number.isFinite(y);

/** With fewer sides than this, every pair is tried. */
const FEW_SIDES = 24;

/** The first flaw of each kind. */
export function flawsOf({ kind, rings }: Shape): Flaw[] {
  const corners = rings.flat();
  const bad = corners.findIndex((corner) => !isFinitePoint(corner));
  if (bad >= 0) {
    const at = [corners[bad - 1], corners[bad + 1], ...corners].find(
      (corner?: Point) => corner && isFinitePoint(corner),
    );
    return [{ kind: "not finite", text: `has (${corners[bad].join(", ")}) as its corner ${bad}`, at }];
  }
  if (corners.length === 0) return [];
  const all = sidesOf(rings, kind === "polygon");
  const isEmpty = ({ from, to }: Side): boolean =>
    corners[from][0] === corners[to][0] && corners[from][1] === corners[to][1];
  const empty = all.find(isEmpty);
  const flaws: Flaw[] = [];
  if (empty ?? corners.length === 1) {
    const text =
      corners.length <= 2 || !empty ? "has no length" : `has a side of no length, at its corner ${empty.from}`;
    flaws.push({ kind: "zero length", text, at: corners[empty?.from ?? 0] });
  }
  const sides = all.filter((side) => !isEmpty(side));
  if (sides.length < 2) return flaws;
  const exact = new Planes(Float64Array.from(corners.flat()), undefined, false);
  if (kind === "polygon" && corners.every((_, corner) => exact.orient(sides[0].from, sides[0].to, corner) === 0))
    return [...flaws, { kind: "no area", text: "has all its corners on one line", at: meanOf(corners) }];
  const crossing = crossingAmong(sides, corners, exact, kind === "polygon");
  return crossing ? [...flaws, crossing] : flaws;
}

/** Its ends are places in the list of all the shape's corners. */
interface Side {
  readonly from: number;
  readonly to: number;
  readonly ring: number;
}

function sidesOf(rings: Shape["rings"], closed: boolean): Side[] {
  let start = 0;
  return rings.flatMap(({ length }, ring) => {
    const first = start;
    start += length;
    return Array.from({ length: closed ? length : length - 1 }, (_, i) => ({
      from: first + i,
      to: first + ((i + 1) % length),
      ring,
    }));
  });
}

/** A ring may not even touch itself. A line may, and so may a hole its outline. */
function crossingAmong(
  sides: readonly Side[],
  corners: readonly Point[],
  exact: Planes,
  closed: boolean,
): Flaw | undefined {
  const boxes = sides.map(({ from, to }) => boundsOf([...corners[from], ...corners[to]]));
  const index = sides.length < FEW_SIDES ? undefined : new Flatbush(sides.length);
  for (const box of index ? boxes : []) index?.add(...box);
  index?.finish();
  const overlaps = (i: number, j: number): boolean =>
    [0, 1].every((axis) => boxes[i][axis] <= boxes[j][axis + 2] && boxes[j][axis] <= boxes[i][axis + 2]);
  const endsRing = (i: number, step: number): boolean => sides[i + step]?.ring !== sides[i].ring;
  for (const [i, one] of sides.entries()) {
    for (const j of index?.search(...boxes[i]) ?? sides.keys()) {
      const other = sides[j];
      const adjacent = one.ring === other.ring && (j === i + 1 || (closed && endsRing(i, -1) && endsRing(j, 1)));
      if (j <= i || adjacent || !overlaps(i, j)) continue;
      const turns = [
        [one, other],
        [other, one],
      ].map(([a, b]) => exact.orient(a.from, a.to, b.from) * exact.orient(a.from, a.to, b.to));
      if (!turns.every((turn) => turn < 0 || (turn === 0 && closed && one.ring === other.ring))) continue;
      const text = `crosses itself, between its sides from corners ${one.from} and ${other.from}`;
      return {
        kind: "crosses itself",
        text,
        at: meetingOf(corners[one.from], corners[one.to], corners[other.from], corners[other.to]),
      };
    }
  }
  return undefined;
}

/** Where to put the mark. */
function meetingOf(a: Point, b: Point, c: Point, d: Point): Point {
  const [atA, atB] = [a, b].map(([x, y]) => (d[0] - c[0]) * (y - c[1]) - (d[1] - c[1]) * (x - c[0]));
  const share = atA / (atA - atB);
  return between(a, b, share >= 0 && share <= 1 ? share : 0.5);
}
