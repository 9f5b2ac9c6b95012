// Walks the boundary of a region of the decomposition (Theorem 4.4), with the envelopes of the planes above and below.
//
// The paper shoots rays in dynamic envelopes (Lemma 4.3). Here the claim tells in advance when each plane changes sides,
// so the envelopes are offline: a segment tree over the steps, each node with a static envelope. A ray reaches the next
// vertex unhindered exactly when that vertex is still between the envelopes. That is O(log² m) expected for each step.
import type { Planes } from "../../exact/planes";
import { NONE } from "../../types";
import { Hull, INFINITY, liftingOf } from "../../search/hull";
import type { Places } from "../diagrams/places";

/** With no more planes or places than this, trying every pair is cheaper than an envelope. */
const FEW = 48;
/** Each place's lowest plane is found again whenever the hull has grown by this factor, as in a Delaunay hierarchy. */
const GROWTH = 8;

/** From step `start` up to `end`, the claim has this plane on one side. */
interface Stretch {
  readonly plane: number;
  readonly side: number;
  readonly start: number;
  readonly end: number;
}

/** The planes as they are, for `side` 1, or upside down, for −1. */
/** Those of the planes that have no face on their lower envelope, for `side` 1, or on their upper, for −1. */
export function hiddenFrom(planes: Planes, members: readonly number[], side: number, onUse: () => void): Set<number> {
  const hull = new Hull(members, liftingOf(planes, side, onUse)).grow();
  const exposed = (plane: number): boolean =>
    hull.facetsAt(plane).some(({ corners }) => corners[2] !== INFINITY && planes.orient(...corners) !== 0);
  return new Set(members.filter((plane) => !exposed(plane)));
}

export class BoundaryWalker {
  /** For each plane, the step from which it has been off the path. */
  private readonly since: Int32Array;
  private path: readonly number[] = [];

  constructor(private readonly places: Places) {
    this.since = new Int32Array(places.claim.planes.count).fill(NONE);
  }

  /** Checks that a closed path lies on the level where `rank` of these planes' sites are taken. Returns a step that does not. */
  walk(cycle: readonly number[], planes: readonly number[], rank: number): [from: number, to: number] | undefined {
    this.path = [...cycle, cycle[0]];
    for (const plane of planes) this.since[plane] = 0;
    const step = this.firstFault(planes, rank);
    for (const plane of planes) this.since[plane] = NONE;
    return step === NONE ? undefined : [this.path[Math.max(0, step - 1)], this.path[Math.max(1, step)]];
  }

  /** Returns NONE, or a step such that the fault lies on the way to it. */
  private firstFault(planes: readonly number[], rank: number): number {
    const { places, path, since } = this;
    const { duplicates } = places.claim;
    const listed = path.map((place) => places.planesAt(place));
    const stretches: Stretch[] = [];
    const close = (plane: number, end: number): void => {
      if (since[plane] < end)
        stretches.push({ plane, side: places.side(path[since[plane]], plane), start: since[plane], end });
      since[plane] = end + 1;
    };
    for (const [step, through] of listed.entries()) {
      if (through.some((plane) => since[plane] === NONE)) return step;
      for (const plane of through) close(plane, step);
    }
    for (const plane of planes) close(plane, path.length);
    places.operations += stretches.length + 3 * path.length;
    const fault = stretches.find(({ side }) => side === 0)?.start ?? this.checkStretches(stretches, 0, path.length);
    if (fault !== NONE) return fault;

    // Every plane is now known to be where the claim has it, so it remains to count.
    const changes = new Int32Array(path.length + 1);
    for (const { plane, side, start, end } of stretches) {
      if (side > 0) continue;
      changes[start] += duplicates.copies[plane];
      changes[end] -= duplicates.copies[plane];
    }
    for (let step = 0, free = rank; step + 1 < path.length; step++) {
      free -= changes[step];
      const tied = duplicates.total(listed[step]);
      if (free <= 0 || free >= tied) return step;
      // Some one set of sites must be lowest at both ends of the step.
      const leaving = (side: number): number =>
        duplicates.total(listed[step].filter((plane) => places.side(path[step + 1], plane) === side));
      if (leaving(-1) > free || tied - leaving(1) < free) return step + 1;
    }
    return NONE;
  }

  private checkStretches(stretches: readonly Stretch[], start: number, end: number): number {
    const short = end - start <= FEW / 4;
    const whole = stretches.filter((stretch) => short || (stretch.start <= start && stretch.end >= end));
    for (const side of [1, -1]) {
      const own = whole.filter((stretch) => stretch.side === side);
      const suspects = Math.min(own.length, end - start) <= FEW ? own : this.closest(own, side, start, end);
      for (const stretch of suspects)
        if (this.leaves(stretch, start, end) !== NONE) return this.leaves(stretch, 0, end);
    }
    if (whole.length === stretches.length) return NONE;
    const partial = stretches.filter((stretch) => stretch.start > start || stretch.end < end);
    const middle = (start + end) >> 1;
    this.places.operations += stretches.length;
    const fault = this.checkStretches(
      partial.filter((stretch) => stretch.start < middle),
      start,
      middle,
    );
    return fault !== NONE
      ? fault
      : this.checkStretches(
          partial.filter((stretch) => stretch.end > middle),
          middle,
          end,
        );
  }

  /** The first step in a range at which a plane is not on its side. */
  private leaves({ plane, side, start, end }: Stretch, from: number, to: number): number {
    for (let step = Math.max(start, from); step < Math.min(end, to); step++) {
      this.places.operations++;
      if (this.places.side(this.path[step], plane) !== side) return step;
    }
    return NONE;
  }

  /** Finds, at each step, the plane of the envelope of these. Returns one that is on the wrong side, if any is. */
  private closest(stretches: readonly Stretch[], side: number, start: number, end: number): Stretch[] {
    const { places } = this;
    const count = (): void => void places.operations++;
    const hull = new Hull(
      stretches.map(({ plane }) => plane),
      liftingOf(places.claim.planes, side, count),
    );
    const steps = this.path.slice(start, end);
    const lowerAt =
      (place: number) =>
      (a: number, b: number): boolean => (count(), side * places.compare(place, a, b) < 0);
    const { chain } = hull;
    let best = chain ? steps.map((place) => lowestIn(chain, lowerAt(place))) : [];
    while (!chain && (best.length === 0 || !hull.complete)) {
      hull.grow(GROWTH);
      let previous = hull.anyPlane;
      best = steps.map(
        (place, i) =>
          (previous = hull.descend(
            hull.has(best[i]) && lowerAt(place)(best[i], previous) ? best[i] : previous,
            lowerAt(place),
          )),
      );
    }
    places.operations += steps.length;
    const wrong = best.find((plane, i) => places.side(steps[i], plane) !== side);
    return stretches.filter(({ plane }) => plane === wrong);
  }
}

function lowestIn(chain: readonly number[], isLower: (a: number, b: number) => boolean): number {
  let [low, high] = [0, chain.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isLower(chain[middle + 1], chain[middle])) low = middle + 1;
    else high = middle;
  }
  return chain[low];
}
