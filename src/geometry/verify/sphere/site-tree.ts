// A k-d tree of the sites as unit vectors. It works in floating point, and only proposes sites for exact tests or for
// tests with a tolerance.
import FlatQueue from "flatqueue";
import quickselect from "quickselect";
import type { Globe } from "../../exact/globe";
import type { Vector3 } from "../../exact/unit-vectors";

const LEAF_SIZE = 8;

interface Node {
  readonly low: readonly number[];
  readonly high: readonly number[];
  /** A leaf has sites, and any other node has two children. */
  readonly sites: readonly number[];
  readonly children: readonly Node[];
}

function squareTo({ low, high }: Node, point: Vector3): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) sum += Math.max(0, low[axis] - point[axis], point[axis] - high[axis]) ** 2;
  return sum;
}

export class SiteTree {
  readonly vectors: readonly Vector3[];
  private readonly root: Node;

  constructor(private readonly globe: Globe) {
    this.vectors = Array.from({ length: globe.planes.count }, (_, site) => globe.vectorOf(site));
    this.root = this.build([...globe.duplicates.distinct]);
  }

  private build(sites: number[]): Node {
    const { vectors } = this;
    const low = [0, 1, 2].map((axis) => sites.reduce((least, site) => Math.min(least, vectors[site][axis]), Infinity));
    const high = [0, 1, 2].map((axis) => sites.reduce((most, site) => Math.max(most, vectors[site][axis]), -Infinity));
    if (sites.length <= LEAF_SIZE) return { low, high, sites, children: [] };
    const widths = high.map((value, axis) => value - low[axis]);
    const axis = widths.indexOf(Math.max(...widths));
    const middle = sites.length >> 1;
    quickselect(sites, middle, 0, sites.length - 1, (a, b) => vectors[a][axis] - vectors[b][axis]);
    return { low, high, sites: [], children: [this.build(sites.slice(0, middle)), this.build(sites.slice(middle))] };
  }

  /** The square of the straight distance, through the globe. */
  squareFrom(site: number, point: Vector3): number {
    const vector = this.vectors[site];
    return (vector[0] - point[0]) ** 2 + (vector[1] - point[1]) ** 2 + (vector[2] - point[2]) ** 2;
  }

  /** The first site of each place within this straight distance. */
  within(point: Vector3, distance: number): number[] {
    const found: number[] = [];
    const visit = (node: Node): void => {
      if (squareTo(node, point) > distance ** 2) return;
      for (const site of node.sites) if (this.squareFrom(site, point) <= distance ** 2) found.push(site);
      for (const child of node.children) visit(child);
    };
    visit(this.root);
    return found;
  }

  /** So many sites, or all of them, nearest first. */
  nearest(point: Vector3, count: number): number[] {
    const found: number[] = [];
    const queue = new FlatQueue<Node | number>();
    queue.push(this.root, 0);
    for (let item; found.length < count && (item = queue.pop()) !== undefined;) {
      if (typeof item === "number") for (const site of this.globe.duplicates.sitesOf(item)) found.push(site);
      else {
        for (const site of item.sites) queue.push(site, this.squareFrom(site, point));
        for (const child of item.children) queue.push(child, squareTo(child, point));
      }
    }
    return found.slice(0, count);
  }
}
