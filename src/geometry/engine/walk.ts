// The host of the WebAssembly kernel: starts it on some vertices, answers what it cannot prove, and shows the edges.
import type { Duplicates } from "../exact/duplicates";
import { scaled } from "../exact/dyadic";
import type { Planes } from "../exact/planes";
import type { Problem } from "../exact/problem";
import type { Box } from "../types";
import { Faces } from "./faces";
import { fillClosely, fillExactly } from "./fill";
import { crossingIn, type Frame, gridLine, inFrame, innerFrame, normalized } from "./frames";
import { type Address, dismiss, doublesAt, explainTrap, instantiate, intsAt, type Kernel } from "./instance";
import { DEGREE, endOf, HALF, LEFT, type UnfinishedVertices, NAME, RIGHT, SPOKE_SIZE, SPOKES } from "./unfinished";
import {
  areCollinear,
  edgeEnd,
  hiddenPlanesOf,
  nameOf,
  spokesOf,
  type TiedVertex,
  type VertexName,
} from "../diagram/tied-vertices";
import type { Subdivision } from "../diagram/subdivision";
import { leftSite, reversed, type TiedEdge } from "../diagram/tied-edges";

const MOST_FRAMES = 4096;

/** Keeps a walk to the vertices in a box, roughly. An edge that leaves it either ends at a stub or is not made. */
export interface Territory {
  readonly box: Box;
  readonly stubs: boolean;
}

export class Walk {
  private readonly planes: Planes;
  private readonly duplicates: Duplicates;
  private readonly kernel: Kernel;
  private readonly faces: Faces;
  /** The spokes of the frontier's vertices that have more than three sites. */
  private readonly spokes = new Map<number, TiedEdge[]>();
  private readonly tiedEdges = new Map<number, readonly number[]>();
  private readonly hiddenPlanes = new Map<number, readonly number[]>();
  /** By the serial numbers of their cells. */
  private readonly knownFrames = new Map<number, Frame>();

  constructor({ planes, duplicates, k }: Problem, expectedVertices: number, territory?: Territory) {
    this.planes = planes;
    this.duplicates = duplicates;
    const { copies, distinct } = duplicates;
    this.faces = new Faces(planes, distinct);
    const kernel: Kernel = instantiate({
      fillPlanes: (cell, count, ids, us, vs, ws, precision) => {
        const columns = [us, vs, ws].map((column) => doublesAt(kernel, column, count));
        const list = intsAt(kernel, ids, count);
        let error = precision === 0 ? this.faces.fillFace(kernel.cellIndex(cell), list, columns) : NaN;
        if (Number.isNaN(error) && precision < 2) error = fillClosely(planes, this.frameOf(cell), list, columns);
        return Number.isNaN(error) ? fillExactly(planes, this.frameOf(cell), list, columns) : error;
      },
      exactCrossing: (cell, a, b, from, axis, value, out) => {
        const side = gridLine(this.frameOf(from), axis, value);
        doublesAt(kernel, out, 3).set(crossingIn(this.frameOf(cell), planes.bisector(a, b), side));
      },
      exactLine: (cell, a, b, out) => {
        doublesAt(kernel, out, 3).set(normalized(inFrame(planes.bisector(a, b), this.frameOf(cell))));
      },
      exactVertex: (cell, a, b, c, out) => {
        doublesAt(kernel, out, 3).set(crossingIn(this.frameOf(cell), planes.bisector(a, b), planes.bisector(a, c)));
      },
      settle: (record, vertex, spoke, candidates, count) => {
        return this.settle(record, vertex, spoke, intsAt(kernel, candidates, count));
      },
      areCollinear: (ids, count) => areCollinear(planes, intsAt(kernel, ids, count)),
      forget: (vertex) => this.spokes.delete(vertex),
    });
    this.kernel = kernel;

    const upload = ({ buffer, byteOffset, byteLength }: Int32Array | Float64Array): Address => {
      const address = kernel.allocate(byteLength / 4);
      intsAt(kernel, address, byteLength / 4).set(new Int32Array(buffer, byteOffset, byteLength / 4));
      return address;
    };
    kernel.prepare(upload(copies), copies.length, upload(distinct), distinct.length, k, expectedVertices);
    if (territory) {
      const box = upload(Float64Array.from(territory.box, (side) => scaled(side, -planes.scale)));
      const onCurve = !territory.stubs && this.faces.fitted !== undefined;
      kernel.setTerritory(
        upload(planes.xy),
        planes.w ? upload(planes.w) : 0,
        planes.lifted,
        box,
        territory.stubs,
        onCurve,
      );
    }
  }

  /** Starts from this vertex, unless the territory refuses it. */
  startAt(tie: TiedVertex): void {
    this.vertexAt(tie);
  }

  /** Starts from the vertices that another walk left unfinished. All of these come first. Returns their records. */
  adopt({ numbers, swaps }: UnfinishedVertices): Address[] {
    const { kernel } = this;
    const records: Address[] = [];
    for (let at = 0; at < numbers.length; at = endOf(numbers, at)) {
      const spokes = swaps.get(at);
      if (spokes) this.spokes.set(this.vertexCount, spokes);
      const degree = numbers[at + DEGREE];
      const record = kernel.addVertex(numbers[at + NAME], numbers[at + NAME + 1], numbers[at + NAME + 2], degree);
      kernel.adopt(record, !spokes);
      for (let index = 0, spoke = at + SPOKES; index < degree; index++, spoke += SPOKE_SIZE) {
        kernel.setSpoke(record, index, numbers[spoke + LEFT], numbers[spoke + RIGHT]);
        kernel.restoreSpoke(record, index, numbers[spoke + HALF]);
      }
      records.push(record);
    }
    return records;
  }

  get vertexCount(): number {
    return this.kernel.vertexCount.value;
  }

  /** Walks until the diagram is complete, which it reports, or has at least this many vertices. */
  runUntil(vertexCount: number): boolean {
    return this.kernel.run(vertexCount) !== 0;
  }

  /** The records of the stubs, or else of the vertices with open spokes, that have appeared since the last call. */
  *takeParked(): Generator<Address> {
    for (let record; (record = this.kernel.takeParked());) yield record;
  }

  /** Lets the walk go on from a stub, whose record is then no longer the caller's. */
  release(record: Address): void {
    this.kernel.release(record);
  }

  describe(records: Iterable<Address>): UnfinishedVertices {
    const { kernel } = this;
    const numbers: number[] = [];
    const swaps = new Map<number, TiedEdge[]>();
    for (const record of records) {
      const spokes = this.spokes.get(this.idAt(record));
      if (spokes) swaps.set(numbers.length, spokes);
      const degree = kernel.vertexDegree(record);
      numbers.push(
        this.idAt(record),
        kernel.namePart(record, 0),
        kernel.namePart(record, 1),
        kernel.namePart(record, 2),
        degree,
      );
      for (let index = 0; index < degree; index++)
        numbers.push(
          kernel.spokeLeft(record, index),
          kernel.spokeRight(record, index),
          kernel.spokeHalf(record, index),
        );
    }
    return { numbers: new Int32Array(numbers), swaps };
  }

  /** What has been found so far. The arrays are the kernel's own, and last until it next runs or its use ends. */
  get edges(): Subdivision {
    const { kernel, tiedEdges, hiddenPlanes } = this;
    const halves = kernel.halfEdgeCount.value;
    return {
      origin: intsAt(kernel, kernel.origins.value, halves),
      site: intsAt(kernel, kernel.sites.value, halves),
      next: intsAt(kernel, kernel.nexts.value, halves),
      spoke: intsAt(kernel, kernel.spokes.value, this.vertexCount),
      tiedEdges,
      hiddenPlanes,
    };
  }

  /** Does some work with the walk, and then hands its memory on, whatever happens. */
  use<Value>(work: (walk: this) => Value): Value {
    try {
      return work(this);
    } catch (error) {
      throw explainTrap(error);
    } finally {
      dismiss(this.kernel);
    }
  }

  idAt(record: Address): number {
    return this.kernel.vertexId(record);
  }

  nameAt(record: Address): VertexName {
    const { kernel } = this;
    return [kernel.namePart(record, 0), kernel.namePart(record, 1), kernel.namePart(record, 2)];
  }

  private settle(record: Address, vertex: number, index: number, candidates: Int32Array): number {
    const { kernel, duplicates } = this;
    const edge = this.spokes.get(vertex)?.[index] ?? {
      planes: [kernel.spokeLeft(record, index), kernel.spokeRight(record, index)],
      rank: 1,
    };
    const tie = edgeEnd(this.planes, duplicates, edge, this.nameAt(record), candidates);
    const misses = candidates.length - (tie?.planes.length ?? 0);
    const end = tie ? this.vertexAt(tie) : 0;
    if (tie && !end) {
      if (!this.spokes.has(vertex) && duplicates.total(tie.planes) === 3)
        kernel.noteSpoke(record, index, tie.planes[2], tie.rank === 2);
      return misses;
    }
    const half = kernel.connect(record, index, end, leftSite(edge, duplicates), leftSite(reversed(edge), duplicates));
    if (edge.planes.length > 2) this.tiedEdges.set(half / 2, edge.planes);
    return misses;
  }

  /** The kernel's record of a vertex, or 0 if the territory refuses it. Three planes come as `edgeEnd` orders them. */
  private vertexAt(tie: TiedVertex): Address {
    const { kernel, duplicates } = this;
    const tied = tie.planes;
    if (duplicates.total(tied) === 3) return kernel.addSimpleVertex(tied[0], tied[1], tied[2], tie.rank === 2);
    const name = nameOf(this.planes, tied);
    const known = kernel.findVertex(...name);
    if (known) return known;

    const spokes = spokesOf(this.planes, duplicates, tie);
    const vertex = this.vertexCount;
    const record = kernel.addVertex(...name, spokes.length);
    if (!record) return 0;
    spokes.forEach(({ planes }, index) => {
      kernel.setSpoke(record, index, planes[0], planes[planes.length - 1]);
    });
    this.spokes.set(vertex, spokes);
    const hidden = hiddenPlanesOf(this.planes, tie, spokes);
    if (hidden.length > 0) this.hiddenPlanes.set(vertex, hidden);
    return record;
  }

  private frameOf(cell: Address): Frame {
    const { kernel, knownFrames } = this;
    let frame = knownFrames.get(kernel.cellSerial(cell));
    if (!frame) {
      const parent = kernel.cellParent(cell);
      frame = parent
        ? innerFrame(this.frameOf(parent), doublesAt(kernel, kernel.cellMap(cell), 6))
        : this.faces.frameOf(kernel.cellIndex(cell));
      if (knownFrames.size === MOST_FRAMES) knownFrames.clear();
      knownFrames.set(kernel.cellSerial(cell), frame);
    }
    return frame;
  }
}
