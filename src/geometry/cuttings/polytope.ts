// Convex polytopes, bounded or not, as corners and edges, and the cut of one by a hyperplane.
// A polygon is a polytope that lies in the hyperplane y = 0, so lines and planes share every step.
import { abs } from "../exact/dyadic";
import { dot } from "../exact/vectors";
import { AT_INFINITY, Corner, type Hyperplane, type Space, X_ZERO, Y_ZERO } from "./space";

export interface Edge {
  readonly from: Corner;
  readonly to: Corner;
  /** The two facets that meet in it. */
  readonly first: Hyperplane;
  readonly second: Hyperplane;
}

export interface Polytope {
  readonly corners: readonly Corner[];
  readonly edges: readonly Edge[];
  /** The input planes that have a facet of it, above it and below it. */
  readonly ceilings: readonly Hyperplane[];
  readonly floors: readonly Hyperplane[];
}

/** The 2^d simplices into which the base plane and the walls through the origin cut all of space. */
export function orthants({ dimension, hyperplanes, base }: Space): Polytope[] {
  return Array.from({ length: 1 << dimension }, (_, negatives) => orthant(dimension, hyperplanes[base], negatives));
}

/** Bits 0, 1 and 2 of `negatives` put it on the negative side of the plane, of x = 0 and of y = 0. */
export function orthant(dimension: 2 | 3, plane: Hyperplane, negatives: number): Polytope {
  const facets = dimension === 2 ? [plane, X_ZERO, AT_INFINITY] : [plane, X_ZERO, Y_ZERO, AT_INFINITY];
  const without = (...skipped: number[]): Hyperplane[] => [
    ...facets.filter((_, i) => !skipped.includes(i)),
    ...(dimension === 2 ? [Y_ZERO] : []),
  ];
  const corners = facets.map((opposite, i) => {
    const [a, b, c] = without(i);
    const corner = new Corner(a, b, c, opposite === AT_INFINITY);
    corner.orientation = corner.side(opposite) * ((negatives >> i) & 1 ? -1 : 1);
    return corner;
  });
  const edges = corners.flatMap((from, i) =>
    corners.slice(0, i).map((to, j) => {
      const [first, second] = without(i, j);
      return { from, to, first, second };
    }),
  );
  const own = plane.planes.length === 1 ? [plane] : [];
  return { corners, edges, ceilings: negatives & 1 ? own : [], floors: negatives & 1 ? [] : own };
}

/** Where a hyperplane crosses an edge whose ends are strictly on either side of it. */
export function crossing({ from, to, first, second }: Edge, splitter: Hyperplane): Corner {
  const corner = new Corner(first, second, splitter, from.finite || to.finite);
  if (corner.finite) corner.orientation = corner.side(AT_INFINITY);
  else {
    // The point is this positive combination of the ends.
    const [p, q, point] = [from.exact, to.exact, corner.exact];
    const along = abs(dot(q, splitter.exact)) * dot(p, point) + abs(dot(p, splitter.exact)) * dot(q, point);
    corner.orientation = along > 0n ? 1 : -1;
  }
  return corner;
}

/** Sets the mark of each corner to its side of a hyperplane. */
export function markSides(space: Space, { corners }: Polytope, hyperplane: Hyperplane): void {
  space.operations += corners.length;
  for (const corner of corners) corner.mark = corner.side(hyperplane);
}

/** The parts on the negative and the positive side of a hyperplane that passes through the interior. */
export function split(space: Space, polytope: Polytope, splitter: Hyperplane): [Polytope, Polytope] {
  markSides(space, polytope, splitter);
  const made: Corner[] = [];
  const negative: Edge[] = [];
  const positive: Edge[] = [];
  for (const edge of polytope.edges) {
    const { from, to, first, second } = edge;
    if (from.mark * to.mark < 0) {
      const corner = crossing(edge, splitter);
      corner.planes = commonPlanes(from.planes, to.planes);
      made.push(corner);
      (from.mark < 0 ? negative : positive).push({ from, to: corner, first, second });
      (to.mark < 0 ? negative : positive).push({ from: to, to: corner, first, second });
    } else if (from.mark + to.mark !== 0) (from.mark + to.mark < 0 ? negative : positive).push(edge);
  }
  space.operations += made.length;
  return [close(polytope, splitter, -1, made, negative), close(polytope, splitter, 1, made, positive)];
}

function commonPlanes(a: readonly number[], b: readonly number[]): number[] {
  return a.filter((plane) => b.includes(plane));
}

/** Completes one part with the edges that lie in the splitting plane. */
function close(whole: Polytope, splitter: Hyperplane, side: number, made: readonly Corner[], edges: Edge[]): Polytope {
  // The boundary of a facet reaches that plane twice or never. Two different places are the ends of a new edge.
  const facets: Hyperplane[] = [];
  const places: Corner[] = [];
  const reach = (facet: Hyperplane, place: Corner): void => {
    const seen = facets.indexOf(facet);
    if (seen < 0) {
      facets.push(facet);
      places.push(place);
    } else if (places[seen] !== place) edges.push({ from: places[seen], to: place, first: facet, second: splitter });
  };
  for (let i = edges.length - 1; i >= 0; i--) {
    const { from, to, first, second } = edges[i];
    if (from.mark !== 0 && to.mark !== 0) continue;
    reach(first, from.mark === 0 ? from : to);
    reach(second, from.mark === 0 ? from : to);
  }

  const corners = made.slice();
  for (const corner of whole.corners) if (corner.mark !== -side) corners.push(corner);
  const remains = (facet: Hyperplane): boolean => edges.some((edge) => edge.first === facet || edge.second === facet);
  const ceilings = whole.ceilings.filter(remains);
  const floors = whole.floors.filter(remains);
  if (splitter.planes.length === 1) (side < 0 ? ceilings : floors).push(splitter);
  return { corners, edges, ceilings, floors };
}
