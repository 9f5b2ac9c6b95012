// A k-d tree of the sites, which finds those that may be on or between some circles, and counts those that are not.
import FlatQueue from "flatqueue";
import quickselect from "quickselect";
import type { Band } from "../exact/estimates";
import type { Setting } from "./claim";

const LEAF_SIZE = 6;
/** A node's box and range of weights, and how many sites it has. */
const [X0, Y0, X1, Y1, LIGHTEST, HEAVIEST, TOTAL, FIELDS] = [0, 1, 2, 3, 4, 5, 6, 7];

export interface Found {
  /** Planes that the band does not settle. */
  readonly candidates: number[];
  /** How many sites certainly pass under all of it. */
  below: number;
  /** Nodes and sites looked at. */
  visits: number;
}

export class SiteIndex {
  private readonly order: number[];
  /** Node i has the children 2i and 2i + 1, each with half of its part of `order`. */
  private readonly nodes: Float64Array;

  constructor(private readonly setting: Setting) {
    this.order = [...setting.duplicates.distinct];
    this.nodes = new Float64Array(FIELDS * 2 ** (1 + Math.ceil(Math.log2(Math.max(1, this.order.length / LEAF_SIZE)))));
    this.build(1, 0, this.order.length);
  }

  private build(node: number, start: number, end: number): void {
    const { xy, w } = this.setting.planes;
    const fields = [Infinity, Infinity, -Infinity, -Infinity, Infinity, -Infinity, 0];
    for (let i = start; i < end; i++) {
      const plane = this.order[i];
      fields[X0] = Math.min(fields[X0], xy[2 * plane]);
      fields[Y0] = Math.min(fields[Y0], xy[2 * plane + 1]);
      fields[X1] = Math.max(fields[X1], xy[2 * plane]);
      fields[Y1] = Math.max(fields[Y1], xy[2 * plane + 1]);
      fields[LIGHTEST] = Math.min(fields[LIGHTEST], w ? w[plane] : 0);
      fields[HEAVIEST] = Math.max(fields[HEAVIEST], w ? w[plane] : 0);
      fields[TOTAL] += this.setting.duplicates.copies[plane];
    }
    this.nodes.set(fields, FIELDS * node);
    if (end - start <= LEAF_SIZE) return;
    const axis = fields[X1] - fields[X0] > fields[Y1] - fields[Y0] ? 0 : 1;
    const middle = (start + end) >> 1;
    quickselect(this.order, middle, start, end - 1, (a, b) => xy[2 * a + axis] - xy[2 * b + axis]);
    this.build(2 * node, start, middle);
    this.build(2 * node + 1, middle, end);
  }

  /** Settles a site only if all the bands agree on it. Stops short, leaving the result incomplete, after `patience` visits. */
  search(bands: readonly Band[], patience = Infinity): Found {
    const found = { candidates: [], below: 0, visits: 0 };
    this.visit(bands, found, patience, 1, 0, this.order.length);
    return found;
  }

  private visit(
    bands: readonly Band[],
    found: Found,
    patience: number,
    node: number,
    start: number,
    end: number,
  ): void {
    const { planes, duplicates } = this.setting;
    const { nodes } = this;
    const at = FIELDS * node;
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
      this.visit(bands, found, patience, 2 * node, start, (start + end) >> 1);
      this.visit(bands, found, patience, 2 * node + 1, (start + end) >> 1, end);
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
    const { planes, duplicates } = this.setting;
    const { xy, w, farthest } = planes;
    const queue = new FlatQueue<readonly [node: number, start: number, end: number] | number>();
    const push = (node: number, start: number, end: number): void => {
      const [x0, y0, x1, y1, lightest, heaviest] = this.nodes.subarray(FIELDS * node);
      const near = Math.max(0, x0 - x, x - x1) ** 2 + Math.max(0, y0 - y, y - y1) ** 2 - heaviest;
      const far = Math.max(x - x0, x1 - x) ** 2 + Math.max(y - y0, y1 - y) ** 2 - lightest;
      queue.push([node, start, end], farthest ? -far : near);
    };
    push(1, 0, this.order.length);
    for (let item; (item = queue.pop()) !== undefined;) {
      if (typeof item === "number") {
        yield* duplicates.sitesOf(item);
        continue;
      }
      const [node, start, end] = item;
      if (end - start > LEAF_SIZE) {
        push(2 * node, start, (start + end) >> 1);
        push(2 * node + 1, (start + end) >> 1, end);
      } else {
        for (const plane of this.order.slice(start, end)) {
          queue.push(
            plane,
            planes.sign * ((xy[2 * plane] - x) ** 2 + (xy[2 * plane + 1] - y) ** 2 - (w ? w[plane] : 0)),
          );
        }
      }
    }
  }
}
