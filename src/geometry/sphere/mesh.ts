// A diagram on the sphere. It has the half-edges of a planar one, as seen from outside the globe, but no rays.
// Every region is convex. An edge is at most half a great circle, except that two sites have one whole circle between them.
import { Mesh } from "../diagram/mesh";
import type { Subdivision } from "../diagram/subdivision";
import type { VertexName } from "../diagram/tied-vertices";
import { boundsOf, middleOf } from "../boxes";
import type { Globe } from "../exact/globe";
import { cross3, degreesOf, dot3, type Vector3, withLength } from "../exact/unit-vectors";
import { cross, dot, negated, type Triple } from "../exact/vectors";
import { type Box, NONE, type Point } from "../types";

/** For a window, the mesh is the whole diagram of only the sites that matter there. Outside the window it is not true. */
export interface Excerpt {
  /** West, south, east and north, with west < east ≤ west + 360. */
  readonly window: Box;
  /** Those sites, ascending, and how many of them each region has. The rest of its k sites are the same in every region. */
  readonly members: Int32Array;
  readonly rank: number;
}

export class SphereMesh extends Mesh {
  private vectors: Float64Array | undefined;

  constructor(
    readonly globe: Globe,
    k: number,
    edges: Subdivision,
    readonly excerpt?: Excerpt,
  ) {
    super(globe.planes, globe.duplicates, k, edges);
  }

  override get regionCount(): number {
    return this.edgeCount - this.vertexCount + (this.vertexCount > 0 ? 2 : 1);
  }

  override get places(): Float64Array {
    return this.globe.degrees;
  }

  override get extent(): Box {
    return this.excerpt?.window ?? boundsOf(this.places);
  }

  override get anchor(): Point {
    return middleOf(this.extent);
  }

  override orderAt(longitude: number, latitude: number): (a: number, b: number) => number {
    return this.globe.orderAt(longitude, latitude);
  }

  /** The three least planes of a vertex, counter-clockwise about it. */
  override tripleAt(vertex: number): VertexName {
    const clockwise = this.planesAt(vertex);
    const third = clockwise.length === 3 ? Infinity : clockwise.toSorted((a, b) => a - b)[2];
    const three = clockwise.filter((plane) => plane <= third);
    const first = three.indexOf(Math.min(three[0], three[1], three[2]));
    return [three[first], three[(first + 2) % 3], three[(first + 1) % 3]];
  }

  /** A vertex's place, within 2^−40. */
  vectorAt(vertex: number): Vector3 {
    const vectors = (this.vectors ??= new Float64Array(3 * this.vertexCount).fill(NaN));
    if (Number.isNaN(vectors[3 * vertex])) vectors.set(this.globe.centre(...this.tripleAt(vertex)), 3 * vertex);
    return [vectors[3 * vertex], vectors[3 * vertex + 1], vectors[3 * vertex + 2]];
  }

  /** Its longitude and latitude. */
  override pointAt(vertex: number): Point {
    return degreesOf(this.vectorAt(vertex));
  }

  /** The pole of a half-edge's great circle that is on its left. The half-edge runs counter-clockwise about it. */
  normalOf(half: number): Vector3 {
    const { site } = this.edges;
    return this.planes.farthest
      ? this.globe.chord(site[half ^ 1], site[half])
      : this.globe.chord(site[half], site[half ^ 1]);
  }

  /** Points along a half-edge, from its start to its end, each at most 90° from the last. Its reverse has the same ones. */
  pathOf(half: number): Vector3[] {
    if (half & 1) return this.pathOf(half ^ 1).reverse();
    const { origin } = this.edges;
    if (origin[half] === NONE) {
      const normal = this.normalOf(half);
      const start = withLength(cross3(normal, Math.abs(normal[2]) < 0.5 ? [0, 0, 1] : [1, 0, 0]));
      const quarter = cross3(normal, start);
      return [start, quarter, withLength(start, -1), withLength(quarter, -1), start];
    }
    const [from, to] = [this.vectorAt(origin[half]), this.vectorAt(origin[half + 1])];
    if (dot3(from, to) >= 0) return [from, to];
    // The point a quarter turn after the start, and the one a quarter turn before the end, are either side of the middle.
    const normal = this.normalOf(half);
    return [from, withLength(cross3(normal, [from[0] - to[0], from[1] - to[1], from[2] - to[2]])), to];
  }

  /** The same exactly, as directions. The points between the ends may be others. */
  exactPathOf(half: number): Triple[] {
    const { origin, site } = this.edges;
    const chord = this.globe.exactChord(site[half], site[half ^ 1]);
    const normal = this.planes.farthest ? negated(chord) : chord;
    if (origin[half] === NONE) {
      const start = cross(normal, normal[0] === 0n && normal[1] === 0n ? [1n, 0n, 0n] : [0n, 0n, 1n]);
      const quarter = cross(normal, start);
      return [start, quarter, negated(start), negated(quarter), start];
    }
    const [from, to] = [half, half ^ 1].map((end) => this.globe.exactCentre(...this.tripleAt(origin[end])));
    return dot(from, to) >= 0n ? [from, to] : [from, cross(normal, from), to];
  }
}
