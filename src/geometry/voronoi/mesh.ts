// A finished diagram as half-edges, with its regions numbered. Everything that reads a diagram starts here.
import { nameOf, type VertexName } from "../engine/stars";
import type { Subdivision } from "../engine/subdivision";
import type { Duplicates } from "../exact/duplicates";
import type { Planes } from "../exact/planes";
import { roundVertex } from "../exact/rounding";
import { NONE, type Point } from "../types";

export class Mesh {
  readonly vertexCount: number;
  readonly edgeCount: number;
  readonly regionCount: number;
  /** For each half-edge, the region on its left. */
  readonly region: Int32Array;
  /** For each region, the half-edge that starts its boundary: the one from infinity, if it is unbounded. */
  private readonly start: Int32Array;
  private rounded: Float64Array | undefined;

  constructor(
    readonly planes: Planes,
    readonly duplicates: Duplicates,
    readonly k: number,
    readonly edges: Subdivision,
  ) {
    this.vertexCount = edges.spoke.length;
    this.edgeCount = edges.origin.length / 2;
    this.regionCount = this.edgeCount - this.vertexCount + 1;
    this.region = new Int32Array(2 * this.edgeCount);
    this.start = new Int32Array(this.regionCount);
    if (this.vertexCount > 0) numberRegions(edges, this.region, this.start);
    else for (let half = 0; half < this.region.length; half++) this.region[half] = (half >> 1) + 1 - (half & 1);
  }

  /** The half-edges that have a region on their left, in order. */
  boundaryOf(region: number): number[] {
    if (this.vertexCount === 0)
      return [2 * region - 2, 2 * region + 1].filter((half) => half >= 0 && half < this.region.length);
    const first = this.start[region];
    const boundary = [first];
    for (let half = this.edges.next[first]; half !== first && half !== NONE; half = this.edges.next[half])
      boundary.push(half);
    return boundary;
  }

  /** Every plane that ties along a half-edge, lowest first on its left. */
  planesAlong(half: number): readonly number[] {
    const wide = this.edges.wideEdges.get(half >> 1);
    if (wide) return half & 1 ? [...wide].reverse() : wide;
    return [this.duplicates.first[this.edges.site[half]], this.duplicates.first[this.edges.site[half ^ 1]]];
  }

  /** Every plane through a vertex. */
  planesAt(vertex: number): number[] {
    const { spoke, site, next, hiddenPlanes } = this.edges;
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
    return this.planesAt(vertex)
      .flatMap((plane) => this.duplicates.sitesOf(plane))
      .sort((a, b) => a - b);
  }

  /** Three planes that meet at a vertex and nowhere else, in no particular order. */
  tripleAt(vertex: number): VertexName {
    const { spoke, site, next } = this.edges;
    // Two neighbouring spokes of a convex region are not parallel.
    const half = spoke[vertex];
    const other = next[half ^ 1];
    const { first } = this.duplicates;
    const [a, b, c, d] = [first[site[half]], first[site[half ^ 1]], first[site[other]], first[site[other ^ 1]]];
    if (c === a || c === b) return [a, b, d];
    return d === a || d === b ? [a, b, c] : nameOf(this.planes, [a, b, c, d]);
  }

  /** The doubles nearest to a vertex. */
  pointAt(vertex: number): Point {
    const rounded = (this.rounded ??= new Float64Array(2 * this.vertexCount).fill(NaN));
    if (Number.isNaN(rounded[2 * vertex])) {
      [rounded[2 * vertex], rounded[2 * vertex + 1]] = roundVertex(this.planes, ...this.tripleAt(vertex));
    }
    return [rounded[2 * vertex], rounded[2 * vertex + 1]];
  }
}

function numberRegions({ origin, next }: Subdivision, region: Int32Array, start: Int32Array): void {
  region.fill(NONE);
  let count = 0;
  const follow = (first: number): void => {
    for (let half = first; half !== NONE && region[half] === NONE; half = next[half]) region[half] = count;
    start[count++] = first;
  };
  for (let half = 0; half < origin.length; half++) if (origin[half] === NONE) follow(half);
  for (let half = 0; half < origin.length; half++) if (region[half] === NONE) follow(half);
  if (count !== start.length)
    throw new Error(`The diagram has ${count} regions, where Euler's formula gives ${start.length}.`);
}
