// Step 3 of §5 for planes: the vertices that the cells found, joined into half-edges.
// A vertex knows its spokes from its own planes. Along the line of a spoke they must point forward and back by turns,
// and neighbours that face each other are one edge. Sorting v vertices along their lines costs O(v log v).
import { hiddenPlanesOf, nameOf, spokesOf, type TiedVertex, type VertexName } from "../diagram/tied-vertices";
import type { Subdivision } from "../diagram/subdivision";
import { leftSite, reversed, type TiedEdge } from "../diagram/tied-edges";
import type { Duplicates } from "../exact/duplicates";
import type { Planes } from "../exact/planes";
import { NONE } from "../types";
import type { Space } from "./space";

/** Whether some planes that have a point in common have no other. */
export function meetInPoint(planes: Planes, tied: readonly number[]): boolean {
  return tied.length > 2 && tied.some((plane) => planes.orient(tied[0], tied[1], plane) !== 0);
}

/** Takes the ties of the order-k subdivision, with repeats and with points of its edges, and joins the vertices. */
export class Joiner {
  private readonly names = new Set<string>();
  /** Spokes are numbered vertex by vertex, counter-clockwise. These are the first of each vertex. */
  private readonly starts: number[] = [];
  /** For each spoke: its vertex, and the sites on its left and its right. */
  private readonly vertex: number[] = [];
  private readonly left: number[] = [];
  private readonly right: number[] = [];
  /** A plane through the vertex that crosses the line, and 1 if it falls along the line, −1 if it rises. */
  private readonly crosser: number[] = [];
  private readonly fall: number[] = [];
  /** The planes of the spokes that have more than two. */
  private readonly tiedEdges = new Map<number, readonly number[]>();
  /** The spokes on each line, under a · n + b. The line runs along the edge (a, b) of its outermost planes, a < b. */
  private readonly lines = new Map<number, number[]>();
  private readonly hiddenPlanes = new Map<number, readonly number[]>();

  constructor(
    private readonly space: Pick<Space, "planes" | "operations">,
    private readonly duplicates: Duplicates,
  ) {}

  add(tie: TiedVertex): void {
    const { planes } = this.space;
    const tied = tie.planes;
    this.space.operations += tied.length;
    if (!meetInPoint(planes, tied)) return;
    const name = nameOf(planes, tied);
    if (this.names.size === this.names.add(`${name[0]} ${name[1]} ${name[2]}`).size) return;

    const vertex = this.starts.push(this.vertex.length) - 1;
    const edges = spokesOf(planes, this.duplicates, tie);
    const hidden = hiddenPlanesOf(planes, tie, edges);
    if (hidden.length > 0) this.hiddenPlanes.set(vertex, hidden);
    for (const edge of edges) this.addSpoke(vertex, name, edge);
  }

  private addSpoke(vertex: number, name: VertexName, edge: TiedEdge): void {
    const { planes } = this.space;
    const a = Math.min(edge.planes[0], edge.planes[edge.planes.length - 1]);
    const b = Math.max(edge.planes[0], edge.planes[edge.planes.length - 1]);
    const falls = name.map((plane) => (plane === a || plane === b ? 0 : planes.orient(a, b, plane)));
    const i = falls.findIndex((fall) => fall !== 0);
    const spoke = this.vertex.push(vertex) - 1;
    this.left.push(leftSite(edge, this.duplicates));
    this.right.push(leftSite(reversed(edge), this.duplicates));
    this.crosser.push(name[i]);
    this.fall.push(falls[i]);
    if (edge.planes.length > 2) this.tiedEdges.set(spoke, edge.planes);
    const line = this.lines.get(a * planes.count + b);
    if (line) line.push(spoke);
    else this.lines.set(a * planes.count + b, [spoke]);
  }

  result(): Subdivision {
    const { space, duplicates, starts, vertex, left, crosser, fall, hiddenPlanes } = this;
    const { planes } = space;
    const origin: number[] = [];
    const site: number[] = [];
    const tiedEdges = new Map<number, readonly number[]>();
    const half = new Int32Array(vertex.length);
    const connect = (from: number, to: number | undefined): void => {
      half[from] = origin.length;
      if (to !== undefined) half[to] = origin.length + 1;
      const tied = this.tiedEdges.get(from);
      if (tied) tiedEdges.set(origin.length / 2, tied);
      origin.push(vertex[from], to === undefined ? NONE : vertex[to]);
      site.push(left[from], this.right[from]);
    };

    for (const [key, spokes] of this.lines) {
      const [a, b] = [Math.floor(key / planes.count), key % planes.count];
      const forward = (spoke: number): boolean => duplicates.first[left[spoke]] === a;
      spokes.sort((p, q) => {
        space.operations++;
        if (vertex[p] === vertex[q]) return Number(forward(p)) - Number(forward(q));
        return fall[p] * fall[q] * planes.lift(a, b, crosser[q], crosser[p]);
      });
      spokes.forEach((spoke, i) => {
        if (i > 0 && forward(spoke) === forward(spokes[i - 1])) throw new Error("The pieces of the level do not join.");
        if (forward(spoke)) connect(spoke, spokes.at(i + 1));
        else if (i === 0) connect(spoke, undefined);
      });
    }

    // Arriving along one spoke, the region on the left goes on along the spoke before it.
    const next = new Int32Array(origin.length).fill(NONE);
    vertex.forEach((own, i) => (next[half[vertex.at(i + 1) === own ? i + 1 : starts[own]] ^ 1] = half[i]));
    const spoke = Int32Array.from(starts, (first) => half[first]);
    return { origin: Int32Array.from(origin), site: Int32Array.from(site), next, spoke, tiedEdges, hiddenPlanes };
  }
}
