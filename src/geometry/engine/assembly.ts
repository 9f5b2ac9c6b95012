// Puts the pieces that several walks have made into one subdivision, in the order in which they are added.
import { NONE } from "../types";
import { endOf, ID, isJoined, VALUE, type UnfinishedVertices, SPOKE_SIZE, SPOKES } from "./unfinished";
import type { Subdivision } from "../diagram/subdivision";

/** What a walk in one tile leaves: the edges within it, and the vertices whose other edges lead out. */
export interface Piece {
  readonly edges: Subdivision;
  readonly unfinished: UnfinishedVertices;
}

export class Assembly {
  vertexCount = 0;
  /** The unfinished vertices of all the pieces, in the numbering of the whole. */
  readonly unfinished: UnfinishedVertices[] = [];
  unfinishedCount = 0;
  private halfCount = 0;
  private origin: Int32Array;
  private site: Int32Array;
  private next: Int32Array;
  private spoke: Int32Array;
  private readonly tiedEdges = new Map<number, readonly number[]>();
  private readonly hiddenPlanes = new Map<number, readonly number[]>();

  /** Pages that are never written cost nothing, so the room may be generous. More is found if it is needed. */
  constructor(room: number) {
    this.spoke = new Int32Array(room);
    [this.origin, this.site, this.next] = [0, 1, 2].map(() => new Int32Array(3 * room));
  }

  add({ edges, unfinished }: Piece): void {
    const numbers = unfinished.numbers.slice();
    for (let at = 0; at < numbers.length; at = endOf(numbers, at), this.unfinishedCount++) {
      numbers[at + ID] += this.vertexCount;
      for (let spoke = at + SPOKES; spoke < endOf(numbers, at); spoke += SPOKE_SIZE)
        if (isJoined(numbers, spoke)) numbers[spoke + VALUE] += this.halfCount;
    }
    this.unfinished.push({ ...unfinished, numbers });
    this.append(edges, 0);
  }

  /** Adds the walk that adopted every unfinished vertex, in order, and gives the whole. `finished` is as it left them. */
  finish(edges: Subdivision, finished: readonly UnfinishedVertices[]): Subdivision {
    const { halfCount, tiedEdges, hiddenPlanes } = this;
    this.append(edges, this.unfinishedCount);
    const { origin, site, next, spoke } = this;
    this.unfinished.forEach(({ numbers }, piece) => {
      const halfAt = (at: number): number =>
        isJoined(numbers, at) ? numbers[at + VALUE] : finished[piece].numbers[at + VALUE] + halfCount;
      for (let at = 0; at < numbers.length; at = endOf(numbers, at)) {
        const end = endOf(numbers, at);
        let previous = (spoke[numbers[at + ID]] = halfAt(end - SPOKE_SIZE));
        for (let place = at + SPOKES; place < end; place += SPOKE_SIZE) {
          const half = halfAt(place);
          origin[half] = numbers[at + ID];
          next[half ^ 1] = previous;
          previous = half;
        }
      }
    });
    return {
      origin: origin.subarray(0, this.halfCount),
      site: site.subarray(0, this.halfCount),
      next: next.subarray(0, this.halfCount),
      spoke: spoke.subarray(0, this.vertexCount),
      tiedEdges,
      hiddenPlanes,
    };
  }

  /** Copies all but the first vertices. The half-edges that leave those get no meaningful origin. */
  private append({ origin, site, next, spoke, tiedEdges, hiddenPlanes }: Subdivision, skipped: number): void {
    const { vertexCount, halfCount } = this;
    const vertexShift = vertexCount - skipped;
    this.vertexCount += spoke.length - skipped;
    this.halfCount += origin.length;
    this.spoke = extended(this.spoke, vertexCount, spoke.subarray(skipped), halfCount);
    this.origin = extended(this.origin, halfCount, origin, vertexShift);
    this.site = extended(this.site, halfCount, site, 0);
    this.next = extended(this.next, halfCount, next, halfCount);
    for (const [edge, planes] of tiedEdges) this.tiedEdges.set(edge + halfCount / 2, planes);
    for (const [vertex, planes] of hiddenPlanes) this.hiddenPlanes.set(vertex + vertexShift, planes);
  }
}

/** The first `used` entries of an array and then more, with a shift added to those that are not NONE. */
function extended(array: Int32Array, used: number, more: Int32Array, shift: number): Int32Array {
  let target = array;
  if (used + more.length > array.length) {
    target = new Int32Array(used + more.length + (used >> 1));
    target.set(array.subarray(0, used));
  }
  if (shift === 0) target.set(more, used);
  else copyShifted(more, target.subarray(used), shift);
  return target;
}

function copyShifted(from: Int32Array, to: Int32Array, shift: number): void {
  for (let i = 0, { length } = from; i < length; i++) {
    const value = from[i];
    to[i] = value === NONE ? NONE : value + shift;
  }
}
