// The components and holes of the k-fold cover, as its radius grows. Components are regions that the edges join, in
// ascending order. Holes are what the cover leaves out: vertices that the edges join in descending order.
import type { Regions } from "../../diagram/regions";
import { InputError } from "../../errors";
import { NONE, type Point } from "../../types";
import { type Filtration, filtrationOf } from "./filtration";
import { byKey, byValue, ranksOf } from "./ranks";

/** The persistence of the k-fold cover. Each list has the longest-lived first. */
export interface Multicover {
  format: "orderk-multicover";
  version: 1;
  k: number;
  /** The radius at which each appears, and that at which it joins an older one. The first never does. */
  components: [birth: number, death: number | null][];
  /** The radius at which each is enclosed, and that at which it is filled. */
  holes: [birth: number, death: number][];
}

/** Components or holes, the longest-lived first. One that never dies does so at an infinite radius. */
export interface Pairs {
  readonly births: Float64Array;
  readonly deaths: Float64Array;
  /** The circles of the filtration that have those radii. */
  readonly birthCircles: Int32Array;
  readonly deathCircles: Int32Array;
}

export class Persistence {
  readonly filtration: Filtration;
  readonly components: Pairs;
  readonly holes: Pairs;
  private readonly ranks: Int32Array;

  constructor(regions: Regions) {
    const { mesh } = regions;
    const { circles, ofEdge, ofRegion } = (this.filtration = filtrationOf(regions));
    const ranks = (this.ranks = ranksOf(circles));
    const edgeRanks = ofEdge.map((circle) => ranks[circle]);

    const regionRanks = ofRegion.map((circle) => ranks[circle]);
    const merged = merges(regionRanks, mesh.region, edgeRanks, circles.count);
    this.components = this.pairsOf(
      [merged.oldest, ...merged.nodes].map((region) => ofRegion[region]),
      [NONE, ...merged.edges.map((edge) => ofEdge[edge])],
    );

    // Infinity is one more vertex, which the cover never reaches.
    const outside = mesh.vertexCount;
    const split = merges(
      new Int32Array(outside + 1).map((_, vertex) => (vertex < outside ? circles.count - ranks[vertex] : 0)),
      mesh.edges.origin.map((vertex) => (vertex === NONE ? outside : vertex)),
      edgeRanks.map((rank) => circles.count - rank),
      circles.count + 1,
    );
    this.holes = this.pairsOf(
      split.edges.map((edge) => ofEdge[edge]),
      split.nodes,
    );
  }

  private pairsOf(born: readonly number[], dead: readonly number[]): Pairs {
    const radiusOf = (circle: number): number => {
      if (circle === NONE) return Infinity;
      const radius = this.filtration.circles.radiusOf(circle);
      if (radius < Infinity) return radius;
      throw new InputError("The sites are so far apart that a radius is too large for a number; scale them down.");
    };
    const [births, deaths] = [born.map(radiusOf), dead.map(radiusOf)];
    const order = byValue(new Float64Array(births).map((birth, i) => deaths[i] - birth)).reverse();
    return {
      births: new Float64Array(order).map((i) => births[i]),
      deaths: new Float64Array(order).map((i) => deaths[i]),
      birthCircles: order.map((i) => born[i]),
      deathCircles: order.map((i) => dead[i]),
    };
  }

  /** The steps of a loop around a hole, which lies in the cover as soon as the hole is born. */
  loopAround(hole: number): [Point, Point][] {
    const { regions, circles, ofEdge, ofRegion } = this.filtration;
    const { region, edges } = regions.mesh;
    const birth = this.ranks[this.holes.birthCircles[hole]];
    const inside = new Set([this.holes.deathCircles[hole]]);
    const covered: number[] = [];
    for (const vertex of inside) {
      let half = edges.spoke[vertex];
      do {
        if (this.ranks[ofEdge[half >> 1]] > birth) inside.add(edges.origin[half ^ 1]);
        else covered.push(half);
        half = edges.next[half ^ 1];
      } while (half !== edges.spoke[vertex]);
    }
    return covered
      .filter((half) => !inside.has(edges.origin[half ^ 1]))
      .flatMap((half) =>
        [half, half ^ 1].map((side): [Point, Point] => [
          circles.centreOf(ofEdge[half >> 1]),
          circles.centreOf(ofRegion[region[side]]),
        ]),
      );
  }

  toJSON(): Multicover {
    const { components, holes } = this;
    return {
      format: "orderk-multicover",
      version: 1,
      k: this.filtration.regions.mesh.k,
      components: Array.from(components.births, (birth, i) => [birth, i === 0 ? null : components.deaths[i]]),
      holes: Array.from(holes.births, (birth, i) => [birth, holes.deaths[i]]),
    };
  }
}

/**
 * Adds the edges of a connected graph in the order of their times, which are under a limit; edge e joins `ends[2e]`
 * and `ends[2e + 1]`. When two parts are joined, the younger ends. Returns each such part's first node and that edge,
 * unless they have the same time.
 */
function merges(
  nodeTimes: Int32Array,
  ends: Int32Array,
  edgeTimes: Int32Array,
  limit: number,
): { nodes: number[]; edges: number[]; oldest: number } {
  const older = nodeTimes.map((_, node) => node);
  const oldestWith = (node: number): number => {
    while (older[node] !== node) node = older[node] = older[older[node]];
    return node;
  };
  // An edge that comes with one of its ends can be added at once: nothing meets that end any earlier.
  const waiting = new Int32Array(edgeTimes.length);
  let count = 0;
  for (let edge = 0; edge < edgeTimes.length; edge++) {
    const one = oldestWith(ends[2 * edge]);
    const other = oldestWith(ends[2 * edge + 1]);
    if (one === other) continue;
    if (nodeTimes[one] === edgeTimes[edge]) older[one] = other;
    else if (nodeTimes[other] === edgeTimes[edge]) older[other] = one;
    else waiting[count++] = edge;
  }
  const [nodes, edges]: number[][] = [[], []];
  const order = byKey(edgeTimes, limit, waiting.subarray(0, count));
  for (let i = 0; i < count; i++) {
    const edge = order[i];
    const one = oldestWith(ends[2 * edge]);
    const other = oldestWith(ends[2 * edge + 1]);
    if (one === other) continue;
    const younger = nodeTimes[one] > nodeTimes[other] ? one : other;
    older[younger] = one + other - younger;
    if (nodeTimes[younger] === edgeTimes[edge]) continue;
    nodes.push(younger);
    edges.push(edge);
  }
  return { nodes, edges, oldest: oldestWith(0) };
}
