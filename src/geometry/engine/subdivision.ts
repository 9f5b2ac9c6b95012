/**
 * What every constructor produces: the edges of the diagram, as half-edges. Edge e is the half-edges 2e and 2e + 1,
 * so `h ^ 1` is h reversed. A half-edge has its region on its left.
 *
 * Without vertices the edges are parallel lines, in order: the region left of half-edge 2e is right of 2e + 2.
 */
export interface Subdivision {
  /** For each half-edge, the vertex that it leaves, or NONE when it comes from infinity. */
  readonly origin: Int32Array;
  /** For each half-edge, a site that the region on its left has and the one on its right lacks. */
  readonly site: Int32Array;
  /** For each half-edge, the next one around its region, or NONE when it goes to infinity. */
  readonly next: Int32Array;
  /** For each vertex, a half-edge that leaves it. */
  readonly spoke: Int32Array;
  /** For the edges on more than two planes, all of them, lowest first on the left of half-edge 2e. */
  readonly wideEdges: ReadonlyMap<number, readonly number[]>;
  /** For the vertices that have them, the planes through the vertex that no half-edge leaving it names. */
  readonly hiddenPlanes: ReadonlyMap<number, readonly number[]>;
}
