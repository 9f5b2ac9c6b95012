// A claim cut off at its far places, with each face cut into triangles. Triangle t has the sides 3t, 3t + 1 and 3t + 2.
import { NONE } from "../../types";
import type { Faces } from "../diagrams/embedding";
import type { Places } from "../diagrams/places";

export interface Triangulation {
  /** For each side, the corner that it leaves. Corners are the vertices, and then the far places. */
  readonly corner: Int32Array;
  /** For each side, the same one in the next triangle, or NONE on the outside. */
  readonly twin: Int32Array;
  /** For each side, the half-edge of the claim that it is, or NONE. */
  readonly half: Int32Array;
  /** For each corner, its place. */
  readonly place: Int32Array;
}

export const nextSide = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);
export const triangleOf = (side: number): number => (side / 3) | 0;

export function triangulate(places: Places, { next, first }: Faces): Triangulation {
  const { origin } = places.claim;
  const farCorners = new Map<number, number>();
  for (const start of first)
    if (origin[start] === NONE) farCorners.set(places.endOf(start ^ 1), places.vertexCount + farCorners.size);
  const cornerOf = (place: number): number => (place < places.vertexCount ? place : (farCorners.get(place) ?? NONE));

  const count = 3 * (origin.length + farCorners.size - 2 * first.length);
  const [corner, twin, half] = [0, 1, 2].map(() => new Int32Array(count).fill(NONE));
  const sideOfHalf = new Int32Array(origin.length).fill(NONE);
  let free = 0;
  /** What lies beyond a side: a half-edge of the claim, a side of a triangle already made, or the outside. */
  const attach = (side: number, { from, claimed, inner }: Rim): void => {
    corner[side] = from;
    half[side] = claimed;
    if (claimed !== NONE) sideOfHalf[claimed] = side;
    const other = claimed === NONE ? inner : sideOfHalf[claimed ^ 1];
    if (other !== NONE) twin[(twin[other] = side)] = other;
  };

  for (const start of first) {
    let rim: Rim[] = [];
    for (let one = start; ; one = next[one]) {
      rim.push({ from: cornerOf(places.endOf(one ^ 1)), claimed: one, inner: NONE });
      if (next[one] === NONE) rim.push({ from: cornerOf(places.endOf(one)), claimed: NONE, inner: NONE });
      if (next[one] === NONE || next[one] === start) break;
    }
    // Cutting off every other corner keeps paths across a large face short.
    while (rim.length > 3) {
      const shorter: Rim[] = [];
      let i = 0;
      for (; i + 1 < rim.length && shorter.length + rim.length - i > 3; i += 2, free += 3) {
        attach(free, rim[i]);
        attach(free + 1, rim[i + 1]);
        corner[free + 2] = rim[(i + 2) % rim.length].from;
        shorter.push({ from: rim[i].from, claimed: NONE, inner: free + 2 });
      }
      rim = shorter.concat(rim.slice(i));
    }
    for (const side of rim) attach(free++, side);
  }
  const place = new Int32Array(places.vertexCount + farCorners.size).map((_, i) => i);
  for (const [far, own] of farCorners) place[own] = far;
  return { corner, twin, half, place };
}

interface Rim {
  readonly from: number;
  readonly claimed: number;
  readonly inner: number;
}
