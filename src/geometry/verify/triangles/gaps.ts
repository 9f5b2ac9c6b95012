// The parts of the hull that a mesh leaves uncovered. Once no triangles overlap, the seams are their outlines.
import { signOf } from "../../exact/dyadic";
import { cross } from "../../exact/vectors";
import { NONE, type Point } from "../../types";
import { centreOf, type Corners, holds, type Vertices } from "./mesh";
import type { Seam } from "./seams";

export interface Gap {
  /** Its outline, counter-clockwise. */
  readonly seams: readonly Seam[];
  /** The vertices that those start from. */
  readonly ring: readonly number[];
  /** False for a slit, where the triangles on the two sides of a line have different vertices on it. */
  readonly hasArea: boolean;
  /** A triangle beside it, or NONE. */
  readonly neighbour: number;
  /** A point inside it. It is found on demand. */
  inside(): Point;
}

export function gapsOf(vertices: Vertices, seams: readonly Seam[]): Gap[] {
  const loops = traceLoops(vertices, seams).map((loop) => ({ loop, sign: signOfArea(vertices, loop) }));
  // A clockwise loop goes round an island of triangles in a larger gap.
  const islands = loops.flatMap(({ loop, sign }) => (sign < 0 ? loop.map(({ from }) => from) : []));
  return loops
    .filter(({ sign }) => sign >= 0)
    .map(({ loop, sign }) => {
      const ring = loop.map(({ from }) => from);
      const neighbour = loop.find(({ triangle }) => triangle !== NONE)?.triangle ?? NONE;
      return { seams: loop, ring, hasArea: sign > 0, neighbour, inside: () => pointInside(vertices, ring, islands) };
    });
}

/** Follows the seams with the gap on the left. Gaps that only touch at a vertex get a loop each. */
function traceLoops(vertices: Vertices, seams: readonly Seam[]): Seam[][] {
  const leaving = new Map<number, Seam[]>();
  for (const seam of seams) if (!leaving.get(seam.from)?.push(seam)) leaving.set(seam.from, [seam]);
  const waiting = new Set(seams);
  const loops: Seam[][] = [];
  for (const first of waiting) {
    const loop: Seam[] = [];
    for (let seam = first; waiting.delete(seam); seam = sharpestLeft(vertices, seam, leaving.get(seam.to) ?? []))
      loop.push(seam);
    loops.push(loop);
  }
  return loops;
}

/** Of the seams that leave the end of this one, the first that is met in turning clockwise from the way back. */
function sharpestLeft(vertices: Vertices, { from: back, to: pivot }: Seam, choices: readonly Seam[]): Seam {
  // 0 is straight back, 1 is to the left, 2 is straight on and 3 is to the right.
  const sectorOf = ({ to }: Seam): number => {
    const side = vertices.orient(back, pivot, to);
    if (side !== 0) return 2 - side;
    return vertices.compareSlopes(pivot, to) === vertices.compareSlopes(pivot, back) ? 0 : 2;
  };
  return choices.reduce((best, seam) =>
    (sectorOf(best) - sectorOf(seam) || vertices.orient(pivot, best.to, seam.to)) > 0 ? seam : best,
  );
}

function signOfArea(vertices: Vertices, loop: readonly Seam[]): number {
  return signOf(loop.reduce((sum, { from, to }) => sum + cross(vertices.exact(from), vertices.exact(to))[2], 0n));
}

/** The centre of an ear that holds no other vertex. If islands reach into every ear, a point of the outline. */
function pointInside(vertices: Vertices, ring: readonly number[], islands: readonly number[]): Point {
  const obstacles = [...ring, ...islands];
  for (let i = 0; i < ring.length; i++) {
    const ear: Corners = [ring[i], ring[(i + 1) % ring.length], ring[(i + 2) % ring.length]];
    if (vertices.orient(...ear) <= 0) continue;
    if (obstacles.every((one) => ear.includes(one) || !holds(vertices, ear, one))) return centreOf(vertices, ear);
  }
  return centreOf(vertices, ring.slice(0, 2));
}
