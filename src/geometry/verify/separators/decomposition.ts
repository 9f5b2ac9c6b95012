// The decomposition tree of Lemma 4.2: regions are connected sets of triangles, with few holes, split by simple cycles.
//
// A breadth-first forest grows inward from a region's boundary. The edges outside it connect the triangles, and cutting
// a spanning tree of those in two cuts the region along shortest paths to its boundary. In a long tube such paths are
// long, and a level of the forest is taken instead. Each split costs time in proportion to its region.
import { NONE } from "../../types";
import { nextSide, triangleOf, type Triangulation } from "./triangulation";

/** A region with more holes is split so as to share them out, not its triangles. */
const MOST_HOLES = 3;
/** The least share of the weight that each side of a split gets. */
const BALANCE = 0.3;

export interface Region {
  readonly id: number;
  /** Its triangles are `Decomposition.triangles` from `start` up to `end`. */
  readonly start: number;
  readonly end: number;
  /** Its boundary, as cycles of sides. */
  readonly cycles: readonly (readonly number[])[];
}

export class Decomposition {
  readonly root: Region;
  readonly triangles: Int32Array;
  /** For each triangle, the id of the smallest region so far that holds it. */
  readonly owner: Int32Array;
  /** Triangles and corners visited. */
  visits = 0;
  private ids = 0;
  // For each corner: the region that last reached it, its depth there, and the side by which it was reached.
  private readonly reached: Int32Array;
  private readonly depth: Int32Array;
  private readonly via: Int32Array;
  // For each triangle: the side that faces its parent, and the weight of its subtree.
  private readonly parentSide: Int32Array;
  private readonly weight: Int32Array;

  constructor(readonly mesh: Triangulation) {
    const count = mesh.corner.length / 3;
    this.triangles = new Int32Array(count).map((_, triangle) => triangle);
    [this.owner, this.parentSide, this.weight] = [0, 1, 2].map(() => new Int32Array(count));
    [this.reached, this.depth, this.via] = [0, 1, 2].map(() => new Int32Array(mesh.place.length).fill(NONE));
    this.root = this.region(0, 0, count);
  }

  private ownerBeyond(side: number): number {
    const twin = this.mesh.twin[side];
    return twin === NONE ? NONE : this.owner[triangleOf(twin)];
  }

  private region(id: number, start: number, end: number): Region {
    const border = new Set<number>();
    for (let i = start; i < end; i++) {
      for (let side = 3 * this.triangles[i], last = side + 2; side <= last; side++)
        if (this.ownerBeyond(side) !== id) border.add(side);
    }
    const cycles: number[][] = [];
    for (let side of border) {
      const cycle: number[] = [];
      while (border.delete(side)) {
        cycle.push(side);
        for (side = nextSide(side); this.ownerBeyond(side) === id;) side = nextSide(this.mesh.twin[side]);
      }
      cycles.push(cycle);
    }
    return { id, start, end, cycles };
  }

  /** The children of a region that has at least two triangles. */
  split(region: Region): Region[] {
    const { id, start, end, cycles } = region;
    const levels = this.growForest(region);
    const { order, root, length } = this.cutDualTree(region);
    const chosen = ++this.ids;
    if (cycles.length > MOST_HOLES + 1 || !this.cutAtLevel(region, levels, length, chosen)) {
      this.owner[root] = chosen;
      for (const triangle of order.subarray(1))
        if (this.ownerBeyond(this.parentSide[triangle]) === chosen) this.owner[triangle] = chosen;
    }
    this.visits += 3 * (end - start);

    const ranges: [number, number, number][] = [];
    let free = start;
    for (const triangle of order) {
      const old = this.owner[triangle];
      if (old !== id && old !== chosen) continue;
      const piece = this.flood(triangle, ++this.ids, (other) => this.owner[other] === old);
      this.triangles.set(piece, free);
      ranges.push([this.ids, free, (free += piece.length)]);
    }
    return ranges.map((range) => this.region(...range));
  }

  /** Gives an id to the triangles that can be reached from a seed. */
  private flood(seed: number, id: number, admits: (triangle: number) => boolean): number[] {
    const piece = [seed];
    this.owner[seed] = id;
    for (const triangle of piece) {
      for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
        const twin = this.mesh.twin[side];
        if (twin === NONE || !admits(triangleOf(twin))) continue;
        this.owner[triangleOf(twin)] = id;
        piece.push(triangleOf(twin));
      }
    }
    return piece;
  }

  /** Returns how many corners lie at each depth. */
  private growForest({ id, cycles }: Region): number[] {
    const { corner, twin } = this.mesh;
    const queue = cycles.flat();
    const levels = [queue.length];
    for (const side of queue)
      [this.reached[corner[side]], this.depth[corner[side]], this.via[corner[side]]] = [id, 0, NONE];
    // The queue holds, for each corner, a side that leaves it. The others follow counter-clockwise.
    for (const first of queue) {
      const depth = this.depth[corner[first]] + 1;
      for (let side = first; ;) {
        const to = corner[nextSide(side)];
        if (this.reached[to] !== id) {
          this.reached[to] = id;
          this.depth[to] = depth;
          this.via[to] = side;
          levels[depth] = (levels[depth] ?? 0) + 1;
          queue.push(nextSide(side));
        }
        const arriving = nextSide(nextSide(side));
        if (this.ownerBeyond(arriving) !== id || (side = twin[arriving]) === first) break;
      }
    }
    return levels;
  }

  /** Spans the triangles without crossing the forest, and chooses the subtree with the shortest balanced cut. */
  private cutDualTree({ id, start, end, cycles }: Region): { order: Int32Array; root: number; length: number } {
    const { corner, twin } = this.mesh;
    const { parentSide, weight, depth, via } = this;
    const byHoles = cycles.length > MOST_HOLES + 1;
    for (let i = start; i < end; i++) {
      parentSide[this.triangles[i]] = NONE;
      weight[this.triangles[i]] = byHoles ? 0 : 1;
    }
    if (byHoles) for (const [side] of cycles) weight[triangleOf(side)]++;
    const order = new Int32Array(end - start);
    order[0] = this.triangles[start];
    for (let head = 0, tail = 1; head < tail; head++) {
      for (let side = 3 * order[head], last = side + 2; side <= last; side++) {
        if (this.ownerBeyond(side) !== id || via[corner[twin[side]]] === side || via[corner[side]] === twin[side])
          continue;
        const next = triangleOf(twin[side]);
        if (parentSide[next] !== NONE || next === order[0]) continue;
        parentSide[next] = twin[side];
        order[tail++] = next;
      }
    }

    const total = byHoles ? cycles.length : order.length;
    let best = { order, root: NONE, length: Infinity };
    let bestBalance = -1;
    for (let i = order.length - 1; i > 0; i--) {
      const side = parentSide[order[i]];
      weight[triangleOf(twin[side])] += weight[order[i]];
      const share = Math.min(weight[order[i]], total - weight[order[i]]) / total;
      const balance = Math.min(BALANCE, share);
      const length = (depth[corner[side]] + depth[corner[twin[side]]] + 1) / Math.sqrt(2 * share);
      if (balance > bestBalance || (balance === bestBalance && length < best.length))
        [best, bestBalance] = [{ order, root: order[i], length }, balance];
    }
    return best;
  }

  /** Marks a balanced piece beyond some level of the forest, if that level is much shorter than `length`. */
  private cutAtLevel({ id, start, end }: Region, levels: readonly number[], length: number, chosen: number): boolean {
    if (!levels.some((size, level) => level < 0.9 * levels.length && 2 * size < length)) return false;
    const { corner } = this.mesh;
    const levelOf = (triangle: number): number =>
      Math.min(
        this.depth[corner[3 * triangle]],
        this.depth[corner[3 * triangle + 1]],
        this.depth[corner[3 * triangle + 2]],
      );
    const sorted = this.triangles.slice(start, end).sort((a, b) => levelOf(a) - levelOf(b));
    const [least, most] = [BALANCE, 1 - BALANCE].map((share) => levelOf(sorted[Math.floor(share * sorted.length)]));
    let level = most;
    for (let other = least + 1; other < most; other++) if (levels[other] < levels[level]) level = other;
    if (level === least || 2 * levels[level] >= length) return false;
    const piece = this.flood(
      sorted[sorted.length - 1],
      chosen,
      (triangle) => this.owner[triangle] === id && levelOf(triangle) >= level,
    );
    if (piece.length >= BALANCE * sorted.length) return true;
    for (const triangle of piece) this.owner[triangle] = id;
    return false;
  }
}
