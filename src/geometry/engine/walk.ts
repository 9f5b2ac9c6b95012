// The host of the WebAssembly kernel: starts it on one vertex, answers what it cannot prove, and collects the edges.
import type { Duplicates } from "../exact/duplicates";
import type { Planes } from "../exact/planes";
import { type Frame, Frames } from "./frames";
import { type Address, doublesAt, instantiate, intsAt, type Kernel } from "./instance";
import { edgeEnd, hiddenPlanesOf, nameOf, spokesOf, type Star, type VertexName } from "./stars";
import type { Subdivision } from "./subdivision";
import { leftSite, reversed, type Swap } from "./swaps";

/** Smaller results are copied out, so that they do not keep the kernel's memory alive. Larger ones stay where they are. */
const COPIED_HALF_EDGES = 1 << 22;

export class Walk {
  private readonly kernel: Kernel;
  private readonly frames: Frames;
  /** The spokes of the frontier's vertices that have more than three sites. */
  private readonly spokes = new Map<number, Swap[]>();
  private readonly wideEdges = new Map<number, readonly number[]>();
  private readonly hiddenPlanes = new Map<number, readonly number[]>();
  private lastFrame: { serial: number; frame: Frame } | undefined;

  constructor(
    private readonly planes: Planes,
    private readonly duplicates: Duplicates,
    k: number,
    first: Star,
    expectedVertices: number,
  ) {
    const { copies, distinct } = duplicates;
    this.frames = new Frames(planes, distinct);
    const kernel: Kernel = instantiate({
      fillPlanes: (cell, count, ids, us, vs, ws, exact) => {
        const columns = [us, vs, ws].map((column) => doublesAt(kernel, column, count));
        const list = intsAt(kernel, ids, count);
        const error = exact ? NaN : this.frames.fillFace(kernel.cellIndex(cell), list, columns);
        return Number.isNaN(error) ? this.frames.fillExactly(this.frameOf(cell), list, columns) : error;
      },
      exactLine: (cell, a, b, out) => {
        doublesAt(kernel, out, 3).set(this.frames.line(this.frameOf(cell), a, b));
      },
      exactVertex: (cell, a, b, c, out) => {
        doublesAt(kernel, out, 3).set(this.frames.vertex(this.frameOf(cell), a, b, c));
      },
      settle: (record, vertex, spoke, candidates, count) => {
        this.settle(record, vertex, spoke, intsAt(kernel, candidates, count));
      },
      forget: (vertex) => this.spokes.delete(vertex),
    });
    this.kernel = kernel;

    const upload = (values: Int32Array): Address => {
      const address = kernel.allocate(values.length);
      intsAt(kernel, address, values.length).set(values);
      return address;
    };
    kernel.prepare(upload(copies), copies.length, upload(distinct), distinct.length, k, expectedVertices);
    this.vertexAt(first);
  }

  get vertexCount(): number {
    return this.kernel.vertexCount.value;
  }

  /** Walks until the diagram is complete, which it reports, or has at least this many vertices. */
  runUntil(vertexCount: number): boolean {
    return this.kernel.run(vertexCount) !== 0;
  }

  result(): Subdivision {
    const { kernel, wideEdges, hiddenPlanes } = this;
    const halves = kernel.halfEdgeCount.value;
    const take = (address: Address, count: number): Int32Array =>
      halves < COPIED_HALF_EDGES ? intsAt(kernel, address, count).slice() : intsAt(kernel, address, count);
    return {
      origin: take(kernel.origins.value, halves),
      site: take(kernel.sites.value, halves),
      next: take(kernel.nexts.value, halves),
      spoke: take(kernel.spokes.value, this.vertexCount),
      wideEdges,
      hiddenPlanes,
    };
  }

  private settle(record: Address, vertex: number, index: number, candidates: Int32Array): void {
    const { kernel, duplicates } = this;
    const edge = this.spokes.get(vertex)?.[index] ?? {
      planes: [kernel.spokeLeft(record, index), kernel.spokeRight(record, index)],
      rank: 1,
    };
    const start: VertexName = [kernel.namePart(record, 0), kernel.namePart(record, 1), kernel.namePart(record, 2)];
    const star = edgeEnd(this.planes, duplicates, edge, start, candidates);
    const end = star ? this.vertexAt(star) : 0;
    const half = kernel.connect(record, index, end, leftSite(edge, duplicates), leftSite(reversed(edge), duplicates));
    if (edge.planes.length > 2) this.wideEdges.set(half / 2, edge.planes);
  }

  /** The kernel's record of a vertex, which starts with the planes of the edge that led to it. */
  private vertexAt(star: Star): Address {
    const { kernel, duplicates } = this;
    const tied = star.planes;
    if (duplicates.total(tied) === 3) return kernel.addSimpleVertex(tied[0], tied[1], tied[2], star.rank === 2);
    const name = nameOf(this.planes, tied);
    const known = kernel.findVertex(...name);
    if (known) return known;

    const spokes = spokesOf(this.planes, duplicates, star);
    const vertex = this.vertexCount;
    const record = kernel.addVertex(...name, spokes.length);
    spokes.forEach(({ planes }, index) => {
      kernel.setSpoke(record, index, planes[0], planes[planes.length - 1]);
    });
    this.spokes.set(vertex, spokes);
    const hidden = hiddenPlanesOf(this.planes, star, spokes);
    if (hidden.length > 0) this.hiddenPlanes.set(vertex, hidden);
    return record;
  }

  private frameOf(cell: Address): Frame {
    const { kernel } = this;
    const serial = kernel.cellSerial(cell);
    if (this.lastFrame?.serial !== serial) {
      const children: number[] = [];
      for (; kernel.cellParent(cell); cell = kernel.cellParent(cell)) children.push(kernel.cellIndex(cell));
      this.lastFrame = { serial, frame: this.frames.frameOf(kernel.cellIndex(cell), children.reverse()) };
    }
    return this.lastFrame.frame;
  }
}
