// The vertices and edges of a diagram, or of a part of one: their planes and their places.
import { nameOf, type VertexName } from "./tied-vertices";
import type { Subdivision } from "./subdivision";
import type { Duplicates } from "../exact/duplicates";
import type { Triple } from "../exact/vectors";
import type { Planes } from "../exact/planes";
import { roundVertex } from "../exact/rounding";
import { type Box, NONE, type Point } from "../types";

/**
 * A subdivision, perhaps cropped to the edges that have length inside a window. `next` then leads to the region's next
 * such edge, always in a cycle, and the ends that are not strictly inside have no `spoke`.
 */
export interface Edges extends Subdivision {
  readonly window?: Box;
  /** For each end that is not strictly inside the window, every plane through it. */
  readonly outerPlanes?: ReadonlyMap<number, readonly number[]>;
}

export class Graph {
  readonly vertexCount: number;
  readonly edgeCount: number;
  private rounded: Float64Array | undefined;

  constructor(
    readonly planes: Planes,
    readonly duplicates: Duplicates,
    readonly edges: Edges,
  ) {
    this.vertexCount = edges.spoke.length;
    this.edgeCount = edges.origin.length / 2;
  }

  /** Whether a half-edge leaves a vertex that has all its edges: not infinity, nor one outside the window. */
  startsInside(half: number): boolean {
    const vertex = this.edges.origin[half];
    return vertex !== NONE && this.edges.spoke[vertex] !== NONE;
  }

  /** Where a half-edge starts, unless that is infinity. */
  exactOrigin(half: number): Triple | undefined {
    const vertex = this.edges.origin[half];
    return vertex === NONE ? undefined : this.planes.meet(...this.tripleAt(vertex));
  }

  /** Every plane that ties along a half-edge, lowest first on its left. */
  planesAlong(half: number): readonly number[] {
    const wide = this.edges.tiedEdges.get(half >> 1);
    if (wide) return half & 1 ? [...wide].reverse() : wide;
    return [this.duplicates.first[this.edges.site[half]], this.duplicates.first[this.edges.site[half ^ 1]]];
  }

  /** Every plane through a vertex. */
  planesAt(vertex: number): number[] {
    const { spoke, site, next, hiddenPlanes, outerPlanes } = this.edges;
    if (spoke[vertex] === NONE) return [...(outerPlanes?.get(vertex) ?? [])];
    const planes: number[] = [];
    let half = spoke[vertex];
    do {
      // The spokes on which one plane is lowest lie side by side.
      const plane = this.duplicates.first[site[half]];
      if (plane !== planes[planes.length - 1]) planes.push(plane);
      half = next[half ^ 1];
    } while (half !== spoke[vertex]);
    if (this.planes.convex) return planes[0] === planes[planes.length - 1] ? planes.slice(1) : planes;
    return [...new Set([...planes, ...(hiddenPlanes.get(vertex) ?? [])])];
  }

  /** Every site on a vertex's circle, ascending. */
  sitesAt(vertex: number): number[] {
    const { spoke, site, next } = this.edges;
    const first = spoke[vertex];
    if (first !== NONE && this.planes.convex && this.duplicates.repeats === 0) {
      const second = next[first ^ 1];
      const third = next[second ^ 1];
      if (next[third ^ 1] === first) return ascending(site[first], site[second], site[third]);
    }
    return this.planesAt(vertex)
      .flatMap((plane) => this.duplicates.sitesOf(plane))
      .sort((a, b) => a - b);
  }

  /** Three planes that meet at a vertex and nowhere else, in no particular order. */
  tripleAt(vertex: number): VertexName {
    const { spoke, site, next } = this.edges;
    if (spoke[vertex] === NONE) return nameOf(this.planes, this.planesAt(vertex));
    // Two neighbouring spokes of a convex region are not parallel.
    const half = spoke[vertex];
    const other = next[half ^ 1];
    const { first } = this.duplicates;
    const a = first[site[half]];
    const b = first[site[half ^ 1]];
    const c = first[site[other]];
    const d = first[site[other ^ 1]];
    if (c === a || c === b) return [a, b, d];
    return d === a || d === b ? [a, b, c] : nameOf(this.planes, [a, b, c, d]);
  }

  /** The doubles nearest to a vertex. */
  pointAt(vertex: number): Point {
    const rounded = (this.rounded ??= new Float64Array(2 * this.vertexCount).fill(NaN));
    if (Number.isNaN(rounded[2 * vertex])) {
      const triple = this.tripleAt(vertex);
      const point = roundVertex(this.planes, triple[0], triple[1], triple[2]);
      rounded[2 * vertex] = point[0];
      rounded[2 * vertex + 1] = point[1];
      return point;
    }
    return [rounded[2 * vertex], rounded[2 * vertex + 1]];
  }
}

function ascending(a: number, b: number, c: number): number[] {
  const least = Math.min(a, b, c);
  const most = Math.max(a, b, c);
  return [least, a + b + c - least - most, most];
}
