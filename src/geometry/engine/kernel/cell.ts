// A cell is a square with its own coordinates (u, v) in [−1, 1]², and a conflict list: every plane that can lie on an
// edge there. A plane is stored as us·u + vs·v + ws, after subtracting one linear function from all and scaling all
// alike, so its numbers describe only what happens inside the cell, however small or remote that is.
// The list holds on a slightly larger square, the padded one (limits.ts), except where that overhangs an ancestor.
import { allocateZeroed, doubleAt, greater, intAt, setDouble } from "./memory";

/** The height of a plane that a scan should pass over. Real planes stay far below it. */
export const ABSENT: f64 = 1e150;
const ABSENT_SINGLE: f32 = 1e15;

/**
 * A list of at most this many planes is also kept in single precision, for quick-scan.ts. That gives each a bit of 64,
 * and reads them 16 at a time, so this must be a multiple of 16 up to 64.
 */
export const SHORT_LIST: i32 = 64;
/** Those come in groups of four planes: their us, then their vs, then their ws. */
export const GROUP_BYTES: usize = 48;

/** A list longer than this is worth some trouble to shorten. */
export const LONG_LIST: i32 = 256;

/** How a cell has been cut into four children. cuts.ts has the shapes. */
export enum Cut {
  None,
  Quarters,
  /** The slabs run along the direction (1, shear), or along (shear, 1). */
  SlabsAlongU,
  SlabsAlongV,
}

@unmanaged
class CellTotals {
  /** How many cells have been made. */
  made: i32 = 0;
  /** The bytes in all conflict lists, and how many there may be before idle cells are freed. */
  listBytes: usize = 0;
  listBudget: usize = 0;
  /** The bytes that the last freeing allowed for new lists, and how many vertices there were then. */
  allowance: usize = 0;
  verticesAtFreeing: i32 = 0;
}

export const totals = changetype<CellTotals>(memory.data(offsetof<CellTotals>(), 8));

@unmanaged
export class Cell {
  /** The first fields are the addresses of the children, which are made on first use. The root has five. */
  child0: usize = 0;
  child1: usize = 0;
  child2: usize = 0;
  child3: usize = 0;
  child4: usize = 0;
  parent: usize = 0;
  /** Which child this is. For a child of the root, which face. */
  index: i32 = 0;
  serial: i32 = 0;
  /** 0 for a face. */
  depth: i32 = 0;
  /** Whether the side v = −1 lies at infinity. */
  horizon: bool = false;
  /** Whether part of its padded square is outside an ancestor's. Its list holds only for the rest. */
  overhangs: bool = false;
  cut: Cut = Cut.None;
  /** The vertices that it has held so far, and the edges that have entered it. splitting.ts uses these five. */
  vertexVisits: i32 = 0;
  edgeVisits: i32 = 0;
  /** How many cuts in a row, down to this cell, have hardly shortened the list. */
  futileCuts: i32 = 0;
  /** How many of the last of those were made for edges; and whether its own cut was. */
  futileEdgeCuts: i32 = 0;
  cutForEdges: bool = false;
  /** Whether it is known to hold no vertex. */
  empty: bool = false;
  /** Whether an edge has entered it since idle cells were last freed. */
  visited: bool = false;
  /** The first vertex that waits here, and one bit for each child under which some wait. */
  waiting: usize = 0;
  pending: i32 = 0;

  count: i32 = 0;
  /** How many of the list's sites are among the k. The others of the k are lower all over the cell. */
  rank: i32 = 0;
  /** The planes' numbers, ascending, and their coefficients, padded to an even length. */
  ids: usize = 0;
  us: usize = 0;
  vs: usize = 0;
  ws: usize = 0;
  /** For a short list: the same planes in single precision, times a factor that brings `magnitude` to 1. */
  singles: usize = 0;
  singleScale: f64 = 0;
  /** How many steps in a row the scan has failed to settle here. */
  failedScans: i32 = 0;
  /** No stored plane is further than this from the true one, anywhere in the padded square. See margins.ts. */
  planeError: f64 = 0;
  /** The greatest |us| + |vs| + |ws|. */
  magnitude: f64 = 0;
  /** A bound on the error of the difference of two planes, evaluated in floating point in the padded square. */
  gapError: f64 = 0;

  /** Its point (u, v) is its parent's (uu·u + uv·v + u0, vu·u + vv·v + v0). */
  uu: f64 = 0;
  uv: f64 = 0;
  u0: f64 = 0;
  vu: f64 = 0;
  vv: f64 = 0;
  v0: f64 = 0;
  /** The most that lengths grow on the way to an ancestor that it overhangs. */
  stretch: f64 = 0;
  shear: f64 = 0;

  static create(parent: usize, index: i32): Cell {
    const cell = changetype<Cell>(allocateZeroed(offsetof<Cell>()));
    cell.parent = parent;
    cell.index = index;
    cell.serial = ++totals.made;
    return cell;
  }

  @inline get up(): Cell {
    return changetype<Cell>(this.parent);
  }

  @inline setMap(uu: f64, uv: f64, u0: f64, vu: f64, vv: f64, v0: f64): void {
    this.uu = uu;
    this.uv = uv;
    this.u0 = u0;
    this.vu = vu;
    this.vv = vv;
    this.v0 = v0;
  }

  @inline outerU(u: f64, v: f64): f64 {
    return this.uu * u + this.uv * v + this.u0;
  }

  @inline outerV(u: f64, v: f64): f64 {
    return this.vu * u + this.vv * v + this.v0;
  }

  /** The most that its map lengthens anything, measured along the axes. */
  @inline get norm(): f64 {
    return greater(this.uu + abs(this.uv), abs(this.vu) + this.vv);
  }

  /** Whether the cut that made it shortened the list by enough to have been worth making. */
  @inline get shortened(): bool {
    return 4 * this.count < 3 * this.up.count;
  }

  /** Points the cell at a new list. The caller frees the old one. */
  allocateList(count: i32): void {
    const bytes = (<usize>((count + 2) & ~1)) << 3;
    this.count = count;
    this.us = heap.alloc(listSize(count));
    this.vs = this.us + bytes;
    this.ws = this.vs + bytes;
    this.ids = this.ws + bytes;
    this.singles = this.ids + (bytes >> 1);
    setDouble(this.us, count, 0);
    setDouble(this.vs, count, 0);
    setDouble(this.ws, count, ABSENT);
    totals.listBytes += listSize(count);
  }

  /** Makes the copy of a short list. Its last group is filled up with planes that are far above. */
  writeSingles(): void {
    const scale = (this.singleScale = 1 / this.magnitude);
    for (let slot = 0; slot < ((this.count + 3) & ~3); slot++) {
      const real = slot < this.count;
      const at = this.singles + <usize>(slot >> 2) * GROUP_BYTES + ((<usize>(slot & 3)) << 2);
      store<f32>(at, real ? <f32>(scale * doubleAt(this.us, slot)) : 0);
      store<f32>(at, real ? <f32>(scale * doubleAt(this.vs, slot)) : 0, 16);
      store<f32>(at, real ? <f32>(scale * doubleAt(this.ws, slot)) : ABSENT_SINGLE, 32);
    }
  }

  /** A plane's slot, which is its place in the list, or −1. */
  @inline slotOf(plane: i32): i32 {
    const ids = this.ids;
    let slot = 0;
    let span = this.count;
    if (span == 0) return -1;
    while (span > 1) {
      const half = span >> 1;
      slot += half & -i32(intAt(ids, slot + half) <= plane);
      span -= half;
    }
    return intAt(ids, slot) == plane ? slot : -1;
  }
}

function listSize(count: i32): usize {
  const singles = count <= SHORT_LIST ? <usize>((count + 3) >> 2) * GROUP_BYTES : 0;
  return <usize>((count + 2) & ~1) * 28 + singles;
}

export function freeList(list: usize, count: i32): void {
  heap.free(list);
  totals.listBytes -= listSize(count);
}
