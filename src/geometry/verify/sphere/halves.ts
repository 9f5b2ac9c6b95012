// Cuts a spherical claim into two planar ones. A cap that does not hold the South Pole is the inside of a circle in the
// chart, and belongs to the planar nearest diagram. One that does is the outside of a circle, and belongs to the planar
// farthest diagram, seen in a mirror. An edge from one half to the other is a ray in both.
// Between the halves is the seam: the caps whose rims pass through the pole, which are half-planes in the chart.
import { Planes } from "../../exact/planes";
import { NONE } from "../../types";
import { type DiagramClaim, Lists, type OnSphere } from "../claims/claim";
import type { Centres } from "./centres";

export const [NEAR, SEAM, FAR] = [1, 0, -1];

export interface Half {
  readonly planes: Planes;
  /** The number that each of its vertices and edges has in the whole claim. */
  readonly vertices: readonly number[];
  readonly edges: readonly number[];
}

export function planesOf(planes: Planes, side: number): Planes {
  return planes.sign === side ? planes : new Planes(planes.coordinates, undefined, side === FAR);
}

export class Halves {
  /** For each vertex, NEAR, SEAM or FAR. */
  readonly sides: Int8Array;

  constructor(
    readonly claim: OnSphere<DiagramClaim>,
    readonly centres: Centres,
  ) {
    this.sides = new Int8Array(claim.vertices.count).map((_, vertex) => claim.planes.orient(...centres.capOf(vertex)));
  }

  /** The sites on the left and right of a half-edge. A farthest diagram is first mirrored, which makes it the nearest. */
  sitesBeside(half: number): [left: number, right: number] {
    const { site, planes } = this.claim;
    return planes.farthest ? [site[half ^ 1], site[half]] : [site[half], site[half ^ 1]];
  }

  /** For a vertex on the seam, two sites such that its half-plane is on the left of the way from one to the other. */
  headingOf(vertex: number): [from: number, to: number] {
    const [a, b, c] = this.centres.capOf(vertex);
    const order = (from: number, to: number): number => this.claim.planes.compareSlopes(from, to);
    // Of the three steps round the cap, only the one that passes through infinity goes backwards.
    return order(a, b) === order(b, c) || order(a, b) === order(c, a) ? [a, b] : [b, a];
  }

  /** The half that a half-edge is in just after it leaves its vertex. */
  sideAfter(half: number): number {
    const { origin, planes } = this.claim;
    if (this.sides[origin[half]] !== SEAM) return this.sides[origin[half]];
    const along = planes.compareSlopes(...this.headingOf(origin[half]));
    return planes.compareSlopes(...this.sitesBeside(half)) === along ? FAR : NEAR;
  }

  private reaches(half: number, side: number): boolean {
    const { origin } = this.claim;
    // The one whole circle between two places has no ends.
    if (origin[half] === NONE) return true;
    const [from, to] = [this.sides[origin[half]], this.sides[origin[half + 1]]];
    return from === SEAM && to === SEAM ? this.sideAfter(half) === side : from === side || to === side;
  }

  cut(side: number): { half: Half; claim: DiagramClaim } {
    const { claim, sides } = this;
    const numbers = new Int32Array(sides.length).fill(NONE);
    const [vertices, edges]: number[][] = [[], []];
    for (let vertex = 0; vertex < sides.length; vertex++)
      if (sides[vertex] === side) numbers[vertex] = vertices.push(vertex) - 1;
    for (let half = 0; half < claim.origin.length; half += 2) if (this.reaches(half, side)) edges.push(half >> 1);

    const mirror = claim.planes.sign === side ? 0 : 1;
    const [origin, site] = [new Int32Array(2 * edges.length), new Int32Array(2 * edges.length)];
    for (let half = 0; half < origin.length; half++) {
      const own = 2 * edges[half >> 1] + (half & 1);
      origin[half] = claim.origin[own] === NONE ? NONE : numbers[claim.origin[own]];
      site[half] = claim.site[own ^ mirror];
    }
    const planes = planesOf(claim.planes, side);
    const lists = Lists.of(vertices.length, (vertex) => claim.vertices.at(vertices[vertex]));
    return {
      half: { planes, vertices, edges },
      claim: { ...claim, globe: undefined, turns: undefined, at: undefined, planes, vertices: lists, origin, site },
    };
  }
}
