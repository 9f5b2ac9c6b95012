// A k-d tree of the sites, which finds those that may be on or between some circles, and counts those that are not.
import FlatQueue from "flatqueue";
import quickselect from "quickselect";
import { Band } from "../exact/estimates";
import type { Problem } from "../exact/problem";
import { Sampler } from "./sampler";

const LEAF_SIZE = 6;
/** A node is split at the median of this many of its sites, chosen at random. */
const SAMPLE_SIZE = 7;
/**
 * A node's box and range of weights, and how many sites it has. Its first child follows it, and has its part of `order`
 * up to MIDDLE. Its second child is at SECOND.
 */
const [X0, Y0, X1, Y1, LIGHTEST, HEAVIEST, TOTAL, MIDDLE, SECOND, FIELDS] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

export interface Found {
  /** Planes that the band does not settle. */
  readonly candidates: number[];
  /** How many sites certainly pass under all of it. */
  below: number;
  /** Nodes and sites looked at. */
  visits: number;
}

export class SiteIndex {
  private readonly order: Int32Array;
  private readonly nodes: Float64Array;
  private readonly sampler = new Sampler();

  constructor(private readonly problem: Problem) {
    const { xy } = problem.planes;
    this.order = problem.duplicates.distinct.slice();
    // This is room for a leaf for every site. Pages that are never written cost nothing.
    this.nodes = new Float64Array(FIELDS * 2 * this.order.length);
    const points = new Float64Array(2 * this.order.length);
    for (let i = 0; i < points.length; i++) points[i] = xy[2 * this.order[i >> 1] + (i & 1)];
    this.build(points, 0, 0, this.order.length);
  }

  /** Returns where the subtree ends. `points` has the coordinates in the order of `order`, where they are quicker to reach. */
  private build(points: Float64Array, at: number, start: number, end: number): number {
    const { nodes, order } = this;
    for (let axis = 0; axis < 2; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = 2 * start + axis; i < 2 * end; i += 2) {
        if (points[i] < low) low = points[i];
        if (points[i] > high) high = points[i];
      }
      nodes[at + X0 + axis] = low;
      nodes[at + X1 + axis] = high;
    }
    nodes[at + LIGHTEST] = Infinity;
    nodes[at + HEAVIEST] = -Infinity;
    if (end - start <= LEAF_SIZE) {
      const { planes, duplicates } = this.problem;
      for (let i = start; i < end; i++) {
        const weight = planes.w ? planes.w[order[i]] : 0;
        this.takeIn(at, weight, weight, duplicates.copies[order[i]]);
      }
      return at + FIELDS;
    }
    const axis = nodes[at + X1] - nodes[at + X0] > nodes[at + Y1] - nodes[at + Y0] ? 0 : 1;
    const middle = (nodes[at + MIDDLE] = this.split(points, axis, start, end));
    const second = (nodes[at + SECOND] = this.build(points, at + FIELDS, start, middle));
    const next = this.build(points, second, middle, end);
    for (const child of [at + FIELDS, second])
      this.takeIn(at, nodes[child + LIGHTEST], nodes[child + HEAVIEST], nodes[child + TOTAL]);
    return next;
  }

  /** Moves about half of the points to the front, those that are least on an axis. Returns where the rest begin. */
  private split(points: Float64Array, axis: number, start: number, end: number): number {
    const sample: number[] = [];
    for (let i = 0; i < SAMPLE_SIZE; i++) sample.push(points[2 * (start + this.sampler.below(end - start)) + axis]);
    quickselect(sample, SAMPLE_SIZE >> 1);
    const pivot = sample[SAMPLE_SIZE >> 1];
    let next = start;
    for (let i = start; i < end; i++) if (points[2 * i + axis] < pivot) exchange(points, this.order, i, next++);
    // Points on the dividing line may go to either side, and so even the two out.
    for (let i = next; i < end && next < (start + end) >> 1; i++)
      if (points[2 * i + axis] === pivot) exchange(points, this.order, i, next++);
    return next;
  }

  private takeIn(at: number, lightest: number, heaviest: number, total: number): void {
    const { nodes } = this;
    nodes[at + LIGHTEST] = Math.min(nodes[at + LIGHTEST], lightest);
    nodes[at + HEAVIEST] = Math.max(nodes[at + HEAVIEST], heaviest);
    nodes[at + TOTAL] += total;
  }

  /** Sites that include the k lowest at a point, and all that tie with them. The point is rounded, as for `ranked`. */
  contenders(x: number, y: number): number[] {
    const { planes, duplicates, k } = this.problem;
    const band = new Band();
    let count = 0;
    for (const site of this.ranked(x, y)) {
      band.addRounded(planes, site, x, y);
      if (++count === k) break;
    }
    if (planes.farthest) band.high = Infinity;
    else band.low = -Infinity;
    return this.search([band]).candidates.flatMap((plane) => duplicates.sitesOf(plane));
  }

  /** Settles a site only if all the bands agree on it. Stops short, leaving the result incomplete, after `patience` visits. */
  search(bands: readonly Band[], patience = Infinity): Found {
    const found = { candidates: [], below: 0, visits: 0 };
    this.visit(bands, found, patience, 0, 0, this.order.length);
    return found;
  }

  private visit(bands: readonly Band[], found: Found, patience: number, at: number, start: number, end: number): void {
    const { planes, duplicates } = this.problem;
    const { nodes } = this;
    let side = 0;
    for (let i = 0; i < bands.length && (i === 0 || side !== 0); i++, found.visits++) {
      const own = bands[i].classify(
        nodes[at + X0],
        nodes[at + Y0],
        nodes[at + X1],
        nodes[at + Y1],
        nodes[at + LIGHTEST],
        nodes[at + HEAVIEST],
      );
      side = i === 0 || own === side ? own : 0;
    }
    if (side !== 0) found.below += planes.sign * side < 0 ? nodes[at + TOTAL] : 0;
    else if (found.visits > patience) return;
    else if (end - start > LEAF_SIZE) {
      this.visit(bands, found, patience, at + FIELDS, start, nodes[at + MIDDLE] | 0);
      this.visit(bands, found, patience, nodes[at + SECOND] | 0, nodes[at + MIDDLE] | 0, end);
    } else {
      found.visits += end - start;
      for (let i = start; i < end; i++) {
        const plane = this.order[i];
        // Trying one site against many bands would cost as much as keeping it.
        const own = bands.length === 1 ? planes.sign * bands[0].classifySite(planes, plane) : 0;
        if (own === 0) found.candidates.push(plane);
        else if (own < 0) found.below += duplicates.copies[plane];
      }
    }
  }

  /** The sites from lowest to highest at a point, in the units of `Planes.xy`. Floating point orders them. */
  *ranked(x: number, y: number): Generator<number> {
    const { planes, duplicates } = this.problem;
    const { xy, w, farthest } = planes;
    const queue = new FlatQueue<readonly [node: number, start: number, end: number] | number>();
    const push = (node: number, start: number, end: number): void => {
      const { nodes } = this;
      const left = nodes[node + X0] - x;
      const right = x - nodes[node + X1];
      const under = nodes[node + Y0] - y;
      const over = y - nodes[node + Y1];
      const near = Math.max(0, left, right) ** 2 + Math.max(0, under, over) ** 2 - nodes[node + HEAVIEST];
      const far = Math.min(left, right) ** 2 + Math.min(under, over) ** 2 - nodes[node + LIGHTEST];
      queue.push([node, start, end], farthest ? -far : near);
    };
    push(0, 0, this.order.length);
    for (let item; (item = queue.pop()) !== undefined;) {
      if (typeof item === "number") {
        yield* duplicates.sitesOf(item);
        continue;
      }
      const [node, start, end] = item;
      if (end - start > LEAF_SIZE) {
        push(node + FIELDS, start, this.nodes[node + MIDDLE]);
        push(this.nodes[node + SECOND], this.nodes[node + MIDDLE], end);
      } else {
        for (let i = start; i < end; i++) {
          const plane = this.order[i];
          queue.push(
            plane,
            planes.sign * ((xy[2 * plane] - x) ** 2 + (xy[2 * plane + 1] - y) ** 2 - (w ? w[plane] : 0)),
          );
        }
      }
    }
  }
}

function exchange(points: Float64Array, sites: Int32Array, i: number, j: number): void {
  swap(points, 2 * i, 2 * j);
  swap(points, 2 * i + 1, 2 * j + 1);
  swap(sites, i, j);
}

function swap(values: Float64Array | Int32Array, i: number, j: number): void {
  const value = values[i];
  values[i] = values[j];
  values[j] = value;
}
