// The polygons where the winding number reaches some value, from segments that share only their ends. They are valid as
// GIS programs ask: rings are simple and touch only at points, and each polygon's inside is connected.
import { contains } from "../boxes";
import type { Box, Point } from "../types";
import {
  boxOfRing,
  comparePoints,
  type Polygon,
  type Ring,
  samePoint,
  type Segment,
  sidesOf,
  turn,
  turnOfRing,
} from "./segments";
import { Windings } from "./windings";

/** A segment as it leaves one of its ends. */
class Spoke {
  twin: Spoke = this;
  /** All the spokes of its vertex, counter-clockwise. The last has the direction (1, ε) on its left. */
  star: Spoke[] = [];
  /** The winding number on its left. */
  left = NaN;
  traced = false;

  constructor(
    readonly from: Point,
    readonly to: Point,
    readonly weight: number,
  ) {}
}

export interface FaceRequest {
  readonly least: number;
  /** The winding number at (x + ε, y + ε²). By default it comes from the segments, which must then be closed. */
  readonly windingAt?: (point: Point) => number;
  /** Holds the result, and all the segments that meet it are given. */
  readonly box?: Box;
  readonly onNegative?: (at: Point) => void;
}

/** Segments with the same ends become one, or none if they cancel. */
function merged(segments: readonly Segment[]): Segment[] {
  const sorted = segments
    .map((one) => (comparePoints(one.from, one.to) < 0 ? one : { from: one.to, to: one.from, weight: -one.weight }))
    .sort((a, b) => comparePoints(a.from, b.from) || comparePoints(a.to, b.to));
  const sums: Segment[] = [];
  for (const segment of sorted) {
    const last = sums.at(-1);
    if (last && samePoint(last.from, segment.from) && samePoint(last.to, segment.to))
      sums[sums.length - 1] = { ...last, weight: last.weight + segment.weight };
    else sums.push(segment);
  }
  return sums.filter(({ weight }) => weight !== 0);
}

function starsOf(segments: readonly Segment[]): Spoke[][] {
  const spokes: Spoke[] = [];
  for (const { from, to, weight } of merged(segments)) {
    const [out, back] = [new Spoke(from, to, weight), new Spoke(to, from, -weight)];
    [out.twin, back.twin] = [back, out];
    spokes.push(out, back);
  }
  const halfOf = ({ from, to }: Spoke): number => ((to[1] - from[1] || from[0] - to[0]) > 0 ? 0 : 1);
  spokes.sort((a, b) => comparePoints(a.from, b.from) || halfOf(a) - halfOf(b) || turn(a.from, b.to, a.to));
  const stars: Spoke[][] = [];
  spokes.forEach((spoke, i) => {
    if (i === 0 || !samePoint(spokes[i - 1].from, spoke.from)) stars.push([]);
    (spoke.star = stars[stars.length - 1]).push(spoke);
  });
  return stars;
}

/** From the winding number beside one spoke, gives those of all the spokes that are joined to it within the box. */
function spread(start: Spoke, winding: number, box: Box | undefined): void {
  const waiting = [[start, winding] as const];
  for (let next; (next = waiting.pop());) {
    const [first] = next;
    const { star, from } = first;
    if (!Number.isNaN(first.left) || (box && !contains(box, ...from))) continue;
    for (let step = 0, at = star.indexOf(first), left = next[1]; step < star.length; step++) {
      const spoke = star[(at + step) % star.length];
      spoke.left = left += step > 0 ? spoke.weight : 0;
      if (Number.isNaN(spoke.twin.left)) waiting.push([spoke.twin, left - spoke.weight]);
    }
  }
}

/** Follows one border of a face, and cuts it into simple rings wherever it comes back to a vertex. */
function ringsFrom(start: Spoke, isBorder: (spoke: Spoke) => boolean): Ring[] {
  const rings: Ring[] = [];
  const path: Spoke[] = [];
  const visited = new Map<Spoke[], number>();
  for (let spoke = start; !spoke.traced;) {
    const earlier = visited.get(spoke.star) ?? path.length;
    if (path.at(earlier)?.star === spoke.star) rings.push(path.splice(earlier).map(({ from }) => from));
    if (spoke.star.length > 2) visited.set(spoke.star, path.length);
    path.push(spoke);
    spoke.traced = true;
    const { star } = spoke.twin;
    const at = star.indexOf(spoke.twin);
    const next = star.findLast((one, i) => i < at && isBorder(one)) ?? star.findLast(isBorder);
    if (!next) throw new Error("The border of a polygon does not close.");
    spoke = next;
  }
  return [...rings, path.map(({ from }) => from)];
}

export function facesOf(segments: readonly Segment[], { least, windingAt, box, onNegative }: FaceRequest): Polygon[] {
  const stars = starsOf(segments);
  let own: Windings | undefined;
  const isBorder = ({ left, weight }: Spoke): boolean => left >= least && left - weight < least;
  for (const star of stars) {
    const last = star[star.length - 1];
    if (Number.isNaN(last.left) && (!box || contains(box, ...last.from)))
      spread(last, windingAt ? windingAt(last.from) : (own ??= new Windings(segments)).at(last.from), box);
    if (onNegative && star.some(({ left }) => left < 0)) onNegative(last.from);
  }
  const polygons: Ring[][] = [];
  const innerBorders: Ring[][] = [];
  for (const star of stars) {
    for (const spoke of star) {
      if (spoke.traced || !isBorder(spoke)) continue;
      const rings = ringsFrom(spoke, isBorder);
      const outline = rings.find((ring) => turnOfRing(ring) > 0);
      if (outline) polygons.push([outline, ...rings.filter((ring) => ring !== outline)]);
      else innerBorders.push(rings);
    }
  }
  if (innerBorders.length > 0) placeHoles(polygons, innerBorders);
  return polygons;
}

/** Just to the right of a border's rightmost point is the face that it belongs to: the innermost outline around that. */
function placeHoles(polygons: Ring[][], innerBorders: readonly Ring[][]): void {
  const outlines = polygons.map((rings) => ({
    rings,
    box: boxOfRing(rings[0]),
    windings: undefined as Windings | undefined,
  }));
  // Outlines were found from left to right, so an inner one comes after those around it.
  for (const holes of innerBorders) {
    const point = holes.flat().reduce((a, b) => (comparePoints(a, b) > 0 ? a : b));
    const around = outlines.filter(({ box }) => contains(box, ...point));
    const holds = (one: (typeof outlines)[number]): boolean =>
      (one.windings ??= new Windings(sidesOf(one.rings[0]))).at(point) > 0;
    (around.length === 1 ? around[0] : around.findLast(holds))?.rings.push(...holes);
  }
}
