// A finished diagram as half-edges, with its regions numbered. Everything that reads a diagram starts here.
import type { Duplicates } from "../exact/duplicates";
import type { Planes } from "../exact/planes";
import { NONE } from "../types";
import { type Edges, Graph } from "./graph";

interface Numbering {
  readonly region: Int32Array;
  /** For each region, the half-edge that starts its boundary: the one from infinity, if it is unbounded. */
  readonly start: Int32Array;
}

export class Mesh extends Graph {
  readonly regionCount: number;
  private numbering: Numbering | undefined;

  constructor(
    planes: Planes,
    duplicates: Duplicates,
    readonly k: number,
    edges: Edges,
  ) {
    super(planes, duplicates, edges);
    // In Euler's formula, all that is outside a window is one vertex with infinity.
    this.regionCount = this.edgeCount - (this.vertexCount - (edges.outerPlanes?.size ?? 0)) + 1;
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
  const follow = (first: number): void => {
    for (let half = first; half !== NONE && region[half] === NONE; half = next[half]) region[half] = count;
    start[count++] = first;
  };
  for (let half = 0; half < origin.length; half++) if (origin[half] === NONE) follow(half);
  for (let half = 0; half < origin.length; half++) if (region[half] === NONE) follow(half);
  if (count !== start.length)
    throw new Error(`The diagram has ${count} regions, where Euler's formula gives ${start.length}.`);
  return { region, start };
}
