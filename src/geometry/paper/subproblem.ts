// A cell as a level problem of its own. A cell owns the points that have some of it directly beneath them: all of it
// but its floors. There, the diagram is that of the planes that meet those points, at an order lessened by the rest.
import type { CuttingCell } from "../cuttings/cell";
import type { Polytope } from "../cuttings/polytope";
import { AT_INFINITY, Corner, type Hyperplane, type Space } from "../cuttings/space";
import type { TiedVertex } from "../diagram/tied-vertices";

export interface Subproblem {
  readonly cell: CuttingCell;
  /** Its conflicts, and the planes that touch it from above. */
  readonly planes: readonly number[];
  /** How many of their rows are among the k. */
  readonly rank: number;
}

/** Undefined for a cell that cannot own a vertex of the order-k diagram. */
export function subproblemOf(space: Space, cell: CuttingCell, k: number): Subproblem | undefined {
  const rank = k - cell.below;
  if (rank <= 0) return undefined;
  const planes = planesMeeting(space, cell);
  space.operations += cell.shape.edges.length + planes.length;
  return planes.length >= 3 && rank < rowsOf(space, planes) ? { cell, planes, rank } : undefined;
}

export function rowsOf({ copies }: Space, planes: readonly number[]): number {
  let rows = 0;
  for (const plane of planes) rows += copies[plane];
  return rows;
}

/** A plane that only touches the cell does so in a facet, an edge or a corner. */
function planesMeeting({ listed }: Space, { shape, conflicts }: CuttingCell): number[] {
  const planes = conflicts.slice();
  for (const plane of conflicts) listed[plane] = 1;
  const add = (plane: number): void => {
    if (listed[plane] === 0) planes.push(plane);
    listed[plane] = 1;
  };
  const { ceilings, floors, edges, corners } = shape;
  for (const ceiling of ceilings) add(ceiling.planes[0]);
  for (const { from, to, first, second } of edges) {
    if (!(from.finite || to.finite)) continue;
    for (const plane of from.planes)
      if (listed[plane] === 0 && to.planes.includes(plane) && !floors.includes(first) && !floors.includes(second))
        add(plane);
  }
  for (const corner of corners) if (isOwn(corner, floors)) for (const plane of corner.planes) add(plane);
  for (const plane of planes) listed[plane] = 0;
  return planes;
}

function isOwn({ finite, planes }: Corner, floors: readonly Hyperplane[]): boolean {
  for (const floor of floors) for (const plane of planes) if (plane === floor.planes[0]) return false;
  return finite;
}

export function ownCorners({ corners, floors }: Polytope): Corner[] {
  return corners.filter((corner) => isOwn(corner, floors));
}

/** Those of some vertices that a cell owns. The first three planes of each must meet in one point. */
export function ownedBy(space: Space, { shape }: CuttingCell, ties: readonly TiedVertex[]): TiedVertex[] {
  const facets = facetsOf(space, shape);
  return ties.filter(({ planes }) => {
    const { hyperplanes } = space;
    const point = new Corner(hyperplanes[planes[0]], hyperplanes[planes[1]], hyperplanes[planes[2]], true);
    point.orientation = point.side(AT_INFINITY);
    point.planes = [...planes];
    for (const [facet, inside] of facets) {
      space.operations++;
      const side = point.side(facet);
      if (side === -inside || (side === 0 && shape.floors.includes(facet))) return false;
    }
    return true;
  });
}

/** Each facet, and the side of it that the polytope is on. */
function facetsOf(space: Space, { corners, edges, ceilings, floors }: Polytope): Map<Hyperplane, number> {
  const facets = new Map<Hyperplane, number>();
  for (const floor of floors) facets.set(floor, 1);
  for (const ceiling of ceilings) facets.set(ceiling, -1);
  for (const { first, second } of edges) {
    for (const facet of [first, second]) {
      for (let i = 0; !facets.get(facet); i++, space.operations++) facets.set(facet, corners[i].side(facet));
    }
  }
  return facets;
}
