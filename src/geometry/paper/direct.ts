// Step 5 of Theorem 3.3: a subproblem solved without a guess.
import { meetInPoint } from "../cuttings/join-planes";
import type { Space } from "../cuttings/space";
import type { TiedVertex } from "../diagram/tied-vertices";
import { ownCorners, rowsOf, type Subproblem } from "./subproblem";

/** Where work is counted. */
export type Tally = Pick<Space, "operations">;

export type Triple = readonly [number, number, number];

/** Each three of the items, in their order. */
export function triplesOf(items: readonly number[]): Triple[] {
  const triples: Triple[] = [];
  for (let c = 2; c < items.length; c++)
    for (let b = 1; b < c; b++) for (let a = 0; a < b; a++) triples.push([items[a], items[b], items[c]]);
  return triples;
}

/** The vertices of the diagram of a few planes, from each triple against each plane. Each begins with such a triple. */
export function verticesOf(space: Space, subproblem: Subproblem): TiedVertex[] {
  return triplesOf(subproblem.planes).flatMap((triple) => tieAt(space, triple, subproblem) ?? []);
}

/** The point where three planes meet, if it is a vertex. */
function tieAt(space: Space, [a, b, c]: Triple, { planes: members, rank }: Subproblem): TiedVertex | undefined {
  const { planes, copies } = space;
  space.operations += members.length - 2;
  const turn = planes.orient(a, b, c);
  if (turn === 0) return undefined;
  const tied = [a, b, c];
  for (const plane of members) {
    if (plane === a || plane === b || plane === c) continue;
    const side = turn * planes.lift(a, b, c, plane);
    if (side < 0) rank -= copies[plane];
    else if (side === 0) tied.push(plane);
  }
  return rank > 0 && rank < rowsOf(space, tied) ? { planes: tied, rank } : undefined;
}

/** The vertices that a cell owns when no plane crosses it. They are among its corners, however many planes touch it. */
export function cornerVertices(space: Space, { cell, rank }: Subproblem): TiedVertex[] {
  space.operations += cell.shape.corners.length;
  return ownCorners(cell.shape)
    .map(({ planes }) => ({ planes, rank }))
    .filter(({ planes }) => rank < rowsOf(space, planes) && meetInPoint(space.planes, planes));
}
