// One run of the WebAssembly kernel. This starts it on some vertices, settles exactly the edges that it cannot prove,
// and shows the edges that it has made.
import { checkVertexCount, mostVertices } from "../diagram/size";
import type { Subdivision } from "../diagram/subdivision";
import { leftSite, reversed, type TiedEdge } from "../diagram/tied-edges";
import {
  areCollinear,
  edgeEnd,
  hiddenPlanesOf,
  nameOf,
  spokesOf,
  type TiedVertex,
  type VertexName,
} from "../diagram/tied-vertices";
import type { Duplicates } from "../exact/duplicates";
import { scaled } from "../exact/dyadic";
import type { Planes } from "../exact/planes";
import type { Problem } from "../exact/problem";
import type { Box } from "../types";
import { frameAnswers } from "./cell-frames";
import { COST, Effort } from "./effort";
import { Faces } from "./faces";
import { type Address, explainTrap, type Host, instantiate, intsAt, type Kernel, recycle } from "./instance";
import { Sieve } from "./sieve";
import {
  DEGREE,
  endOf,
  LEFT,
  NAME,
  RIGHT,
  SPOKE_SIZE,
  SPOKES,
  STATE,
  type UnfinishedVertices,
  VALUE,
} from "./unfinished";

export interface EngineProblem extends Problem {
  /** Starts another build of the kernel in place of the product's. The audit uses it. */
  readonly startKernel?: (host: Host, faces: Faces) => Kernel;
}

/** Keeps a walk to the vertices in a box, roughly. It is for sites, and not for other planes. See kernel/scope.ts. */
interface Scope {
  readonly box: Box;
  readonly keepsOutsiders: boolean;
}

/** The walks of one diagram's tiles share them. */
const knownFaces = new WeakMap<Planes, Faces>();

export class Walk {
  private readonly planes: Planes;
  private readonly duplicates: Duplicates;
  private readonly kernel: Kernel;
  private readonly mostVertices: number;
  private readonly effort: Effort;
  private readonly sieve: Sieve;
  /** The spokes of the frontier's vertices that it has made itself, which the kernel calls hosted. */
  private readonly spokes = new Map<number, TiedEdge[]>();
  private readonly tiedEdges = new Map<number, readonly number[]>();
  private readonly hiddenPlanes = new Map<number, readonly number[]>();

  constructor(problem: EngineProblem, expectedVertices: number, scope?: Scope) {
    const { planes, duplicates, k } = problem;
    const { copies, distinct } = duplicates;
    this.planes = planes;
    this.duplicates = duplicates;
    this.mostVertices = mostVertices(problem);
    this.effort = new Effort(problem);
    this.sieve = new Sieve(planes);
    const faces = knownFaces.get(planes) ?? new Faces(planes, distinct);
    knownFaces.set(planes, faces);
    const host: Host = {
      ...frameAnswers(planes, faces, this.effort, () => kernel),
      settle: (record, vertex, spoke, candidates, count) =>
        this.settle(record, vertex, spoke, intsAt(kernel, candidates, count)),
      areCollinear: (ids, count) => areCollinear(planes, intsAt(kernel, ids, count)),
      forget: (vertex) => this.spokes.delete(vertex),
    };
    const kernel: Kernel = problem.startKernel?.(host, faces) ?? instantiate(host);
    this.kernel = kernel;

    const upload = ({ buffer, byteOffset, byteLength }: Int32Array | Float64Array): Address => {
      const address = kernel.allocate(byteLength / 4);
      intsAt(kernel, address, byteLength / 4).set(new Int32Array(buffer, byteOffset, byteLength / 4));
      return address;
    };
    kernel.prepare(upload(copies), copies.length, upload(distinct), distinct.length, k, expectedVertices);
    kernel.setSites(upload(planes.xy), planes.w ? upload(planes.w) : 0, planes.convex && planes.filtered, planes.sign);
    if (scope) {
      const box = upload(Float64Array.from(scope.box, (side) => scaled(side, -planes.scale)));
      const bySites = !scope.keepsOutsiders && faces.fitted !== undefined;
      kernel.setScope(box, scope.keepsOutsiders, bySites);
    }
  }

  /** Starts from this vertex, unless it is outside the scope. */
  startAt(tie: TiedVertex): void {
    this.vertexAt(tie);
  }

  /** Starts from the vertices that another walk left unfinished. All of these come first. Returns their records. */
  adopt({ numbers, tiedSpokes }: UnfinishedVertices): Address[] {
    const { kernel } = this;
    const records: Address[] = [];
    for (let at = 0; at < numbers.length; at = endOf(numbers, at)) {
      const spokes = tiedSpokes.get(at);
      if (spokes) this.spokes.set(this.vertexCount, spokes);
      const degree = numbers[at + DEGREE];
      const record = kernel.addVertex(numbers[at + NAME], numbers[at + NAME + 1], numbers[at + NAME + 2], degree);
      kernel.adopt(record, spokes !== undefined);
      for (let index = 0, spoke = at + SPOKES; index < degree; index++, spoke += SPOKE_SIZE) {
        kernel.setSpoke(record, index, numbers[spoke + LEFT], numbers[spoke + RIGHT]);
        kernel.restoreSpoke(record, index, numbers[spoke + STATE], numbers[spoke + VALUE]);
      }
      records.push(record);
    }
    return records;
  }

  get vertexCount(): number {
    return this.kernel.vertexCount();
  }

  /** Walks until the diagram is complete, which it reports, or has at least this many vertices. */
  runUntil(vertexCount: number): boolean {
    const { kernel, effort } = this;
    let complete = false;
    while (!complete && this.vertexCount < vertexCount) {
      complete = kernel.run(Math.min(vertexCount, this.vertexCount + effort.stretch)) !== 0;
      effort.review(this.vertexCount);
      kernel.bypassCells(effort.bypassesCells);
    }
    checkVertexCount(this.vertexCount, this.mostVertices);
    return complete;
  }

  /** The records of the vertices that it has had to leave unfinished, since the last call. */
  *takeUnfinished(): Generator<Address> {
    for (let record; (record = this.kernel.takeSetAside());) yield record;
  }

  /** Lets the walk go on from a vertex outside its scope, whose record is then no longer the caller's. */
  resume(record: Address): void {
    this.kernel.resume(record);
  }

  describe(records: Iterable<Address>): UnfinishedVertices {
    const { kernel } = this;
    const numbers: number[] = [];
    const tiedSpokes = new Map<number, TiedEdge[]>();
    for (const record of records) {
      const spokes = this.spokes.get(this.idAt(record));
      if (spokes) tiedSpokes.set(numbers.length, spokes);
      const degree = kernel.vertexDegree(record);
      numbers.push(this.idAt(record), ...this.nameAt(record), degree);
      for (let index = 0; index < degree; index++)
        numbers.push(
          kernel.spokeLeft(record, index),
          kernel.spokeRight(record, index),
          kernel.spokeState(record, index),
          kernel.spokeValue(record, index),
        );
    }
    return { numbers: new Int32Array(numbers), tiedSpokes };
  }

  /** What has been found so far. The arrays are the kernel's own, and last until it next runs or its use ends. */
  get edges(): Subdivision {
    const { kernel, tiedEdges, hiddenPlanes } = this;
    const halves = kernel.halfEdgeCount();
    return {
      origin: intsAt(kernel, kernel.origins(), halves),
      site: intsAt(kernel, kernel.sites(), halves),
      next: intsAt(kernel, kernel.nexts(), halves),
      spoke: intsAt(kernel, kernel.spokes(), this.vertexCount),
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
      recycle(this.kernel);
    }
  }

  idAt(record: Address): number {
    return this.kernel.vertexId(record);
  }

  nameAt(record: Address): VertexName {
    const { kernel } = this;
    return [kernel.namePart(record, 0), kernel.namePart(record, 1), kernel.namePart(record, 2)];
  }

  private settle(record: Address, vertex: number, index: number, listed: Int32Array): number {
    const { kernel, duplicates, effort } = this;
    const edge = this.spokes.get(vertex)?.[index] ?? {
      planes: [kernel.spokeLeft(record, index), kernel.spokeRight(record, index)],
      rank: 1,
    };
    const start = this.nameAt(record);
    const candidates = effort.bypassesCells
      ? this.sieve.candidates(edge.planes[0], edge.planes[edge.planes.length - 1], start, listed)
      : listed;
    effort.spend(candidates.length * COST.candidate + (effort.bypassesCells ? listed.length * COST.sievedPlane : 0));
    const tie = edgeEnd(this.planes, duplicates, edge, start, candidates);
    const misses = candidates.length - (tie?.planes.length ?? 0);
    const end = tie ? this.vertexAt(tie) : 0;
    if (tie && !end) {
      if (!this.spokes.has(vertex) && duplicates.total(tie.planes) === 3)
        kernel.recordEnd(record, index, tie.planes[2], tie.rank === 2);
      return misses;
    }
    const half = kernel.connect(record, index, end, leftSite(edge, duplicates), leftSite(reversed(edge), duplicates));
    if (edge.planes.length > 2) this.tiedEdges.set(half / 2, edge.planes);
    return misses;
  }

  /** The kernel's record of a vertex, or 0 if the walk leaves it out. Three planes come as `edgeEnd` orders them. */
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
}
