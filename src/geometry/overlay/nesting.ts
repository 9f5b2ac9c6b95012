// Rings that do not say which of them are holes. A ring within another is its hole, and one within a hole is an island.
import Flatbush from "flatbush";
import { contains } from "../boxes";
import type { Point } from "../types";
import { boxOf, boxOfRing, type Ring, type Segment, sidesOf, turn } from "./segments";
import { Windings } from "./windings";

/** Each outline, followed by its holes. The rings keep their own winding. */
export function nested<Item extends Ring>(rings: readonly Item[]): Item[][] {
  if (rings.length < 2) return rings.map((ring) => [ring]);
  const boxes = rings.map(boxOfRing);
  const index = new Flatbush(rings.length);
  for (const box of boxes) index.add(...box);
  index.finish();
  const windings = new Map<number, Windings>();
  const isWithin = (inner: number, outer: number): boolean => {
    const [x0, y0, x1, y1] = boxes[inner];
    if (inner === outer || !contains(boxes[outer], x0, y0) || !contains(boxes[outer], x1, y1)) return false;
    const around = windings.get(outer) ?? new Windings(sidesOf(rings[outer]));
    windings.set(outer, around);
    // A hole may touch its outline, and so may a neighbour that fills a notch.
    const free = rings[inner].filter((corner) => !isOnSide(around, corner));
    if (free.length === 0 || free.some((corner) => around.at(corner) === 0)) return false;
    return !sidesOf(rings[inner]).some((side) => around.index.near(boxOf(side)).some((other) => cross(side, other)));
  };
  const outers = boxes.map((box, ring) => index.search(...box, (other) => isWithin(ring, other)));
  const polygons = rings.map((ring) => [ring]);
  for (const [ring, around] of outers.entries()) {
    const parent = around.find((other) => outers[other].length === around.length - 1);
    if (parent !== undefined && around.length % 2 === 1) polygons[parent].push(...polygons[ring].splice(0));
  }
  return polygons.filter(({ length }) => length > 0);
}

const separates = ({ from, to }: Segment, other: Segment): boolean =>
  turn(from, to, other.from) * turn(from, to, other.to) < 0;
const cross = (one: Segment, other: Segment): boolean => separates(one, other) && separates(other, one);

const isOnSide = ({ index }: Windings, point: Point): boolean =>
  index.near([...point, ...point]).some(({ from, to }) => turn(from, to, point) === 0);
