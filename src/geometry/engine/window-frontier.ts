// Completes the regions that meet a window. The kernel walks the vertices inside it, and leaves those outside unfinished.
// Here the walk is resumed from each of them that lies on such a region. Those are the regions beside the edges that
// meet the window, and their boundaries lead from one unfinished vertex to the next.
import { OpenBox } from "../exact/open-box";
import type { Planes } from "../exact/planes";
import { type Box, NONE } from "../types";
import type { Address } from "./instance";
import type { VertexName } from "../diagram/tied-vertices";
import type { Subdivision } from "../diagram/subdivision";
import type { Walk } from "./walk";

/** The first vertex of the walk. It must lie on a region that meets the box. */
const SEED = 0;

interface Outsider {
  readonly name: VertexName;
  readonly zone: number;
  /** Until the walk resumes from it. */
  record: Address | undefined;
}

export class WindowFrontier {
  private readonly outsiders = new Map<number, Outsider>();
  /** The half-edges with an end outside, whose regions are to be completed. */
  private readonly wanted = new Set<number>();
  /** Those of them whose neighbours are not yet known. */
  private waiting: number[] = [];
  private halvesSeen = 0;
  private readonly box: OpenBox;

  constructor(
    private readonly walk: Walk,
    private readonly planes: Planes,
    box: Box,
  ) {
    this.box = new OpenBox(planes, box);
  }

  /** How many vertices outside the box it knows of. */
  get size(): number {
    return this.outsiders.size;
  }

  /** Resumes the walk from the vertices that are needed, whenever the walk has come to rest. Returns whether there were any. */
  extend(): boolean {
    const { walk, outsiders } = this;
    for (const record of walk.takeUnfinished()) {
      const name = walk.nameAt(record);
      outsiders.set(walk.idAt(record), { name, zone: this.box.zoneOf(name), record });
    }
    const edges = walk.edges;
    const { origin, next, spoke } = edges;
    const todo = this.waiting;
    this.waiting = [];
    const reachesOut = (half: number): boolean => outsiders.has(origin[half]) || outsiders.has(origin[half ^ 1]);
    const want = (half: number): void => {
      if (half === NONE || this.wanted.has(half) || !reachesOut(half)) return;
      this.wanted.add(half);
      todo.push(half);
    };

    for (let half = this.halvesSeen; half < origin.length; half += 2)
      if (reachesOut(half) && this.mayMeetBox(edges, half)) [half, half + 1].forEach(want);
    this.halvesSeen = origin.length;

    const needed = spoke[SEED] === NONE ? [SEED] : [];
    for (const half of todo) {
      const unfinished = [origin[half], origin[half ^ 1]].filter((end) => end !== NONE && spoke[end] === NONE);
      needed.push(...unfinished);
      if (unfinished.length > 0) this.waiting.push(half);
      else [next[half], previous(edges, half)].forEach(want);
    }
    for (const vertex of needed) this.resume(vertex);
    return needed.length > 0;
  }

  private resume(vertex: number): void {
    const outsider = this.outsiders.get(vertex);
    if (outsider?.record === undefined) return;
    this.walk.resume(outsider.record);
    outsider.record = undefined;
  }

  /** An edge at the seed, or at a vertex inside, is assumed to meet the box. */
  private mayMeetBox({ origin, site }: Subdivision, half: number): boolean {
    const { planes, box } = this;
    const ends = [origin[half], origin[half ^ 1]];
    if (ends.some((end) => end === SEED || (end !== NONE && !this.outsiders.has(end)))) return true;
    const [from, to] = ends.map((end) => this.outsiders.get(end));
    if (from && to && OpenBox.misses(from.zone, to.zone)) return false;
    const [start, end] = [from, to].map((outsider) => outsider && planes.meet(...outsider.name));
    return box.partOf(site[half], site[half ^ 1], start, end) !== undefined;
  }
}

/** The half-edge before this one around its region, or NONE. Its origin must be finished. */
function previous({ origin, next }: Subdivision, half: number): number {
  if (origin[half] === NONE) return NONE;
  let spoke = half;
  while (next[spoke ^ 1] !== half) spoke = next[spoke ^ 1];
  return spoke ^ 1;
}
