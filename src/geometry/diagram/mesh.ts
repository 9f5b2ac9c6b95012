// A finished diagram as half-edges, with its regions numbered. Everything that reads a diagram starts here.
import type { Duplicates } from "../exact/duplicates";
import type { Planes } from "../exact/planes";
import { boundsOf, pointOf } from "../boxes";
import { type Box, NONE, type Point } from "../types";
import { type Edges, Graph } from "./graph";

interface Numbering {
  readonly region: Int32Array;
  /** For each region, the half-edge that starts its boundary: the one from infinity, if it is unbounded. */
  readonly start: Int32Array;
}

export class Mesh extends Graph {
  private numbering: Numbering | undefined;

  constructor(
    planes: Planes,
    duplicates: Duplicates,
    readonly k: number,
    edges: Edges,
  ) {
    super(planes, duplicates, edges);
  }

  get regionCount(): number {
    // In Euler's formula, all that is outside a window is one vertex with infinity.
    return this.edgeCount - (this.vertexCount - (this.edges.outerPlanes?.size ?? 0)) + 1;
  }

  /** The sites' coordinates as they were given. */
  get places(): Float64Array {
    return this.planes.coordinates;
  }

  /** A box around the places where it is most likely to be asked for a region. */
  get extent(): Box {
    return this.edges.window ?? boundsOf(this.places);
  }

  /** One point at which the mesh is true. */
  get anchor(): Point {
    return pointOf(this.edges.window ?? this.places, 0);
  }

  /**
   * Orders sites by their distance from (x + ε, y + ε²), so that a point on an edge always gets the same answer. On a
   * window's right side or its top, the point is moved the other way. It is zero only for sites with the same plane.
   */
  orderAt(x: number, y: number): (a: number, b: number) => number {
    const { planes, edges } = this;
    const across = x === edges.window?.[2] ? -1 : 1;
    const up = y === edges.window?.[3] ? -1 : 1;
    return (a, b) =>
      planes.compareAt(a, b, x, y) || across * planes.compareSlope(a, b, 0) || up * planes.compareSlope(a, b, 1);
  }

  /** For each half-edge, the region on its left. Regions are numbered when they are first asked for. */
  get region(): Int32Array {
    return this.numbered().region;
  }

  /** The half-edges that have a region on their left, in order. A window leaves gaps between them. */
  boundaryOf(region: number): number[] {
    const boundary: number[] = [];
    for (let half = this.firstSide(region); half !== NONE; half = this.nextSide(region, half)) boundary.push(half);
    return boundary;
  }

  /** The same one at a time, ending with NONE. */
  firstSide(region: number): number {
    return this.numbered().start[region];
  }

  nextSide(region: number, half: number): number {
    // A strip between two lines has one of each.
    if (this.vertexCount === 0) return half % 2 === 0 && region < this.edgeCount ? half + 3 : NONE;
    const next = this.edges.next[half];
    return next === this.firstSide(region) ? NONE : next;
  }

  private numbered(): Numbering {
    return (this.numbering ??= numberRegions(this));
  }
}

function numberRegions({ edges: { origin, next }, vertexCount, regionCount }: Mesh): Numbering {
  const start = new Int32Array(regionCount);
  if (vertexCount === 0) {
    return {
      region: origin.map((_, half) => (half >> 1) + 1 - (half & 1)),
      start: start.map((_, region) => (region > 0 ? 2 * region - 2 : origin.length > 0 ? 1 : NONE)),
    };
  }
  const region = new Int32Array(origin.length).fill(NONE);
  let count = 0;
  for (let half = origin.indexOf(NONE); half !== -1; half = origin.indexOf(NONE, half + 1)) {
    start[count] = half;
    markSides(region, next, half, count++);
  }
  count = numberCycles(region, next, start, count);
  if (count !== start.length)
    throw new Error(`The diagram has ${count} regions, where Euler's formula gives ${start.length}.`);
  return { region, start };
}

/** Numbers the regions that have no number yet, from `first` on. Returns how many there are in all. */
function numberCycles(region: Int32Array, next: Int32Array, start: Int32Array, first: number): number {
  let count = first;
  for (let half = 0, { length } = region; half < length; half++) {
    if (region[half] !== NONE) continue;
    start[count] = half;
    markSides(region, next, half, count++);
  }
  return count;
}

function markSides(region: Int32Array, next: Int32Array, first: number, number: number): void {
  for (let half = first; half !== NONE && region[half] === NONE; half = next[half]) region[half] = number;
}
