// The lower envelope of some planes, kept as its dual: the lower convex hull of points in space, closed by a point
// straight up at infinity. It is built by Clarkson and Shor's random insertion, in O(m log m) expected time.
import { lowerChain } from "./chains";
import type { Planes } from "../exact/planes";
import { NONE } from "../types";
import { Sampler } from "./sampler";

/** Planes, by number, as points (slope, slope, height). */
export interface Lifting {
  /** The orientation of the slopes. */
  orient(a: number, b: number, c: number): number;
  /** 1 if d lies above counter-clockwise a, b, c; −1 if below. */
  lift(a: number, b: number, c: number, d: number): number;
  /** Lexicographic order of the slopes, and then the order of parallel planes. */
  compareSlopes(a: number, b: number): number;
  compareHeights(a: number, b: number): number;
  /** For collinear slopes in ascending order: 1 if b lies below the line from a to c, −1 if above. */
  orientAlong(a: number, b: number, c: number): number;
}

/** The lifting of the planes themselves, for `side` 1, or of their mirror images, for −1. */
export function liftingOf(planes: Planes, side = 1, onUse?: () => void): Lifting {
  const counted = (sign: number): number => (onUse?.(), sign);
  return {
    orient: (a, b, c) => counted(planes.orient(a, b, c)),
    lift: (a, b, c, d) => counted(side * planes.lift(a, b, c, d)),
    compareSlopes: (a, b) => counted(planes.compareSlopes(a, b)),
    compareHeights: (a, b) => side * planes.compareParallel(a, b),
    orientAlong: (a, b, c) => counted(side * planes.orientAlong(planes.compareSlope(a, b, 0) === 0 ? 1 : 0, a, b, c)),
  };
}

export const INFINITY = -1;

export interface Facet {
  /** Counter-clockwise from above. Only the last may be INFINITY, and then the outside is left of the first two. */
  readonly corners: readonly [number, number, number];
  /** Across the side that starts at each corner. */
  readonly neighbours: Facet[];
  /** Planes yet to be inserted that see this facet. */
  waiting: number[];
  dead: boolean;
}

export class Hull {
  /** The hull of planes whose slopes are collinear, in order. There are no facets then. */
  readonly chain: number[] | undefined;
  private readonly order: number[];
  private inserted = 3;
  private readonly seen = new Map<number, Facet | undefined>();
  private readonly touching = new Map<number, Facet>();

  constructor(
    members: readonly number[],
    private readonly lifting: Lifting,
  ) {
    const order = (this.order = new Sampler().shuffled(members));
    const second = order.findIndex((plane) => lifting.compareSlopes(plane, order[0]) !== 0);
    const third = second < 0 ? -1 : order.findIndex((plane) => lifting.orient(order[0], order[second], plane) !== 0);
    if (third < 0) {
      this.chain = chainOf(order, lifting);
      this.inserted = order.length;
      return;
    }
    [order[1], order[second]] = [order[second], order[1]];
    [order[2], order[third]] = [order[third], order[2]];
    if (lifting.orient(order[0], order[1], order[2]) < 0) [order[1], order[2]] = [order[2], order[1]];
    const [a, b, c] = order;
    const base = this.facet(a, b, c);
    const walls = [this.facet(b, a, INFINITY), this.facet(c, b, INFINITY), this.facet(a, c, INFINITY)];
    base.neighbours.push(...walls);
    walls.forEach((wall, i) => wall.neighbours.push(base, walls[(i + 2) % 3], walls[(i + 1) % 3]));
    this.assign(order.slice(3), [base, ...walls]);
  }

  get complete(): boolean {
    return this.inserted === this.order.length;
  }

  /** A plane that is on the hull. */
  get anyPlane(): number {
    return this.touching.keys().next().value ?? NONE;
  }

  has(plane: number): boolean {
    return this.touching.has(plane);
  }

  /** Inserts planes until this many times as many are in. */
  grow(factor = Infinity): this {
    const end = Math.min(this.order.length, this.inserted * factor);
    for (; this.inserted < end; this.inserted++) this.insert(this.order[this.inserted]);
    return this;
  }

  /** The facets around a plane, in turn. */
  facetsAt(plane: number): Facet[] {
    const start = this.touching.get(plane);
    const around: Facet[] = [];
    for (
      let facet = start;
      facet && (around.length === 0 || facet !== start);
      facet = facet.neighbours[facet.corners.indexOf(plane)]
    )
      around.push(facet);
    return around;
  }

  /** Walks downhill from a plane on the hull to the lowest, in any linear order. */
  descend(start: number, isLower: (a: number, b: number) => boolean): number {
    for (let best = start; ; start = best) {
      for (const { corners } of this.facetsAt(start)) {
        const neighbour = corners[(corners.indexOf(start) + 1) % 3];
        if (neighbour !== INFINITY && isLower(neighbour, best)) best = neighbour;
      }
      if (best === start) return best;
    }
  }

  private facet(a: number, b: number, c: number): Facet {
    const facet: Facet = {
      corners: a === INFINITY ? [b, c, a] : b === INFINITY ? [c, a, b] : [a, b, c],
      neighbours: [],
      waiting: [],
      dead: false,
    };
    for (const corner of facet.corners) if (corner !== INFINITY) this.touching.set(corner, facet);
    return facet;
  }

  private sees(plane: number, { corners }: Facet): boolean {
    return corners[2] === INFINITY
      ? this.lifting.orient(corners[0], corners[1], plane) > 0
      : this.lifting.lift(corners[0], corners[1], corners[2], plane) < 0;
  }

  private assign(planes: readonly number[], facets: readonly Facet[]): void {
    for (const plane of planes) {
      const facet = facets.find((one) => this.sees(plane, one));
      facet?.waiting.push(plane);
      this.seen.set(plane, facet);
    }
  }

  private insert(plane: number): void {
    const first = this.seen.get(plane);
    if (!first) return;
    first.dead = true;
    const visible = [first];
    // The new facets, by where their side on the horizon starts.
    const cone = new Map<number, { facet: Facet; to: number }>();
    for (const old of visible) {
      old.neighbours.forEach((beyond, i) => {
        if (beyond.dead) return;
        if (this.sees(plane, beyond)) {
          beyond.dead = true;
          visible.push(beyond);
          return;
        }
        const [from, to] = [old.corners[i], old.corners[(i + 1) % 3]];
        const facet = this.facet(from, to, plane);
        facet.neighbours[facet.corners.indexOf(from)] = beyond;
        beyond.neighbours[beyond.corners.indexOf(to)] = facet;
        cone.set(from, { facet, to });
      });
    }
    for (const { facet, to } of cone.values()) {
      const following = cone.get(to)?.facet ?? facet;
      facet.neighbours[facet.corners.indexOf(to)] = following;
      following.neighbours[following.corners.indexOf(plane)] = facet;
    }
    const facets = [...cone.values()].map(({ facet }) => facet);
    for (const old of visible) {
      for (const corner of old.corners) if (!cone.has(corner)) this.touching.delete(corner);
      this.assign(
        old.waiting.filter((other) => other !== plane),
        facets,
      );
    }
  }
}

function chainOf(planes: number[], lifting: Lifting): number[] {
  const lowest = planes
    .sort((a, b) => lifting.compareSlopes(a, b) || lifting.compareHeights(a, b))
    .filter((plane, i) => i === 0 || lifting.compareSlopes(plane, planes[i - 1]) !== 0);
  return lowerChain(lowest, (a, b, c) => lifting.orientAlong(a, b, c));
}
