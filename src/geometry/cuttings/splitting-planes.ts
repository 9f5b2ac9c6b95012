// The greedy choice that stands in for the nets of Lemma 5.2: the hyperplane with which to cut a cell next.
// A plane leaves both parts with fewer conflicts, and a wall leaves both with fewer corners, so cutting ends.
// For a cell with few corners, choosing costs O(1) side tests a conflict, and a selection.
import quickselect from "quickselect";
import type { CuttingCell } from "./cell";
import { crossing, markSides, type Polytope } from "./polytope";
import { type Corner, type Hyperplane, type Space, wallBetween } from "./space";

/** A cell with more corners than this is cut by a wall, where the paper would triangulate it. By dimension. */
const MOST_CORNERS = { 2: 6, 3: 14 };
/** With no more conflicts than this, a cell is finished sooner without walls. */
const FEW_CONFLICTS = 8;

export function chooseSplitter(space: Space, cell: CuttingCell): Hyperplane {
  return trimmingWall(space, cell) ?? medianPlane(space, cell);
}

/** For a cell with too many corners, a wall that leaves both parts with fewer, if there is one. */
export function trimmingWall(space: Space, cell: CuttingCell): Hyperplane | undefined {
  const crowded = cell.shape.corners.length > MOST_CORNERS[space.dimension] && cell.conflicts.length > FEW_CONFLICTS;
  return crowded ? evenestWall(space, cell.shape) : undefined;
}

/** Of the walls between two ceilings or two floors, the one whose larger part has fewest corners, if it is a gain. */
function evenestWall(space: Space, shape: Polytope): Hyperplane | undefined {
  let best: Hyperplane | undefined;
  let fewest = shape.corners.length;
  for (const facets of [shape.ceilings, shape.floors]) {
    for (let i = 0; i < facets.length; i++) {
      for (let j = 0; j < i; j++) {
        // Each of the two facets is on its own side of this wall, which therefore passes through the interior.
        const wall = wallBetween(facets[i], facets[j]);
        markSides(space, shape, wall);
        let [negative, positive, larger] = [0, 0, shape.corners.length];
        for (const { mark } of shape.corners) {
          if (mark < 0) negative++;
          else if (mark > 0) positive++;
        }
        for (const { from, to } of shape.edges) if (from.mark * to.mark < 0) larger++;
        larger -= Math.min(negative, positive);
        if (larger < fewest) [best, fewest] = [wall, larger];
      }
    }
  }
  return best;
}

/** The median of the planes that cross the edge that most planes cross. */
function medianPlane(space: Space, { shape, conflicts }: CuttingCell): Hyperplane {
  const { hyperplanes } = space;
  if (conflicts.length <= 2) return hyperplanes[conflicts[0]];
  const { edges } = shape;
  const counts = edges.map(() => 0);
  for (const plane of conflicts) {
    markSides(space, shape, hyperplanes[plane]);
    for (let i = 0; i < edges.length; i++) if (edges[i].from.mark * edges[i].to.mark < 0) counts[i]++;
  }
  const most = Math.max(...counts);
  // A plane can pass through the interior by way of corners alone.
  if (most === 0) return hyperplanes[conflicts[0]];

  const edge = edges[counts.indexOf(most)];
  const across: { hyperplane: Hyperplane; startSide: number; place?: Corner }[] = [];
  for (const plane of conflicts) {
    const hyperplane = hyperplanes[plane];
    const startSide = edge.from.side(hyperplane);
    if (startSide * edge.to.side(hyperplane) < 0) across.push({ hyperplane, startSide, place: undefined });
  }
  space.operations += 2 * conflicts.length;
  const middle = across.length >> 1;
  quickselect(across, middle, 0, across.length - 1, (a, b) => {
    space.operations++;
    return a.startSide * (b.place ??= crossing(edge, b.hyperplane)).side(a.hyperplane);
  });
  return across[middle].hyperplane;
}
