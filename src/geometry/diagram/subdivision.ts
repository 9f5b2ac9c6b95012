import type { Duplicates } from "../exact/duplicates";
import { NONE } from "../types";
import { leftSite, reversed, type TiedEdge } from "./tied-edges";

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
  readonly tiedEdges: ReadonlyMap<number, readonly number[]>;
  /** For the vertices that have them, the planes through the vertex that no half-edge leaving it names. */
  readonly hiddenPlanes: ReadonlyMap<number, readonly number[]>;
}

/** The same, in arrays of its own. */
export function copyOf(edges: Subdivision): Subdivision {
  const { origin, site, next, spoke } = edges;
  return { ...edges, origin: origin.slice(), site: site.slice(), next: next.slice(), spoke: spoke.slice() };
}

/** The memory of the arrays, for moving them to another thread. */
export function buffersOf({ origin, site, next, spoke }: Subdivision): ArrayBuffer[] {
  return [origin, site, next, spoke].map(({ buffer }) => buffer as ArrayBuffer);
}

/** The subdivision without vertices that has these edges, each left of the one before. */
export function parallelLines(lines: readonly TiedEdge[], duplicates: Duplicates): Subdivision {
  const site = Int32Array.from(
    lines.flatMap((line) => [leftSite(line, duplicates), leftSite(reversed(line), duplicates)]),
  );
  return {
    origin: new Int32Array(site.length).fill(NONE),
    site,
    next: new Int32Array(site.length).fill(NONE),
    spoke: new Int32Array(0),
    tiedEdges: new Map(lines.flatMap(({ planes }, edge) => (planes.length > 2 ? [[edge, planes]] : []))),
    hiddenPlanes: new Map(),
  };
}
