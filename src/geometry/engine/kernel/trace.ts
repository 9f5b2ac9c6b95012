// Follows the edge on which planes a and b tie, from cell to cell, to the first plane that crosses it.
// Floating point only ever rules planes out: whatever the error bounds cannot clear is a candidate, and the trace goes
// on until some plane has certainly crossed. So the planes at the true end are always among the candidates.
import { ABSENT, Cell, ROUNDING } from "./cell";
import { heights } from "./conflicts";
import { exactLine } from "./host";
import {
  allocateInts,
  allocateZeroed,
  doubleAt,
  greater,
  intAt,
  laneMax,
  laneMin,
  lesser,
  setDouble,
  setInt,
} from "./memory";
import { WELL_KNOWN } from "./place";
import { ascend, cursor, descend, moveCursor, planeAt, planeCount } from "./tree";
import { Vertex } from "./vertices";

/** A step leaves its cell here: outside the square, so it makes progress, and well inside the padding. */
const EXIT: f64 = 1 + 1.0 / 128;
/** A scan keeps a plane's slot in these low bits of its rate. */
const SLOT_MASK: i64 = (1 << 26) - 1;
/** Undoes what that, and the division, may have taken from a rate. */
const RATE_ERROR: f64 = 1 + 1.0 / <f64>(1 << 24);
/** An edge crosses at most four faces. More changes mean that it hugs a seam or the horizon too closely to follow. */
const MAX_FACE_CHANGES: i32 = 12;

export let candidates: usize = 0;
export let candidateCount: i32 = 0;
/** Whether the only candidate certainly ends the edge, short of infinity; and if so, whether it was among the k. */
export let certain: bool = false;
export let wasTaken: bool = false;

/** For each plane, the last trace that listed it. */
let stamps: usize = 0;
let stamp: i32 = 0;
const line = memory.data(24, 8);

/** The stretch of edge in one cell: (u, v) + t·(du, dv), on which plane a has the height `height + t·slope`. */
@unmanaged
class Step {
  u: f64 = 0;
  v: f64 = 0;
  du: f64 = 0;
  dv: f64 = 0;
  height: f64 = 0;
  slope: f64 = 0;
  /** What `scan` finds: the two greatest rates, 1 / (time to cross), and the least gap from a at t = 0. */
  bestRate: f64 = 0;
  secondRate: f64 = 0;
  leastGap: f64 = 0;

  @inline gapOf(cell: Cell, slot: i32): f64 {
    return doubleAt(cell.us, slot) * this.u + doubleAt(cell.vs, slot) * this.v + doubleAt(cell.ws, slot) - this.height;
  }

  @inline fallOf(cell: Cell, slot: i32): f64 {
    return this.slope - (doubleAt(cell.us, slot) * this.du + doubleAt(cell.vs, slot) * this.dv);
  }

  /** Whether every plane with at most this rate stays further than `margin` from a until `time`. */
  @inline clearUntil(time: f64, rate: f64, margin: f64): bool {
    return this.leastGap * (1 - time * greater(rate, 0) * RATE_ERROR) > margin;
  }
}

const step = changetype<Step>(memory.data(offsetof<Step>(), 8));

export function prepareTrace(siteCount: i32): void {
  candidates = allocateInts(siteCount);
  stamps = allocateZeroed((<usize>siteCount) << 2);
}

/**
 * Traces the edge (a, b) from the vertex under the cursor, and leaves the cursor in the cell where it stopped.
 * `third` is the slot of another plane through the vertex.
 */
export function trace(vertex: Vertex, a: i32, b: i32, slotA: i32, slotB: i32, third: i32): void {
  candidateCount = 0;
  certain = false;
  stamp++;
  for (let faceChanges = 0; faceChanges < MAX_FACE_CHANGES;) {
    if (!crossCell(vertex, a, b, slotA, slotB, third)) return;
    faceChanges += <i32>ascend();
    descend();
    slotA = third = cursor.cell.slotOf(a);
    slotB = cursor.cell.slotOf(b);
    // An edge's planes are listed wherever it runs, so it has ended.
    if ((slotA | slotB) < 0) return;
  }
  for (let i = 0; i < planeCount; i++) addCandidate(planeAt(i));
}

/** Takes the cursor across its cell. Returns whether the edge may go on beyond. */
function crossCell(vertex: Vertex, a: i32, b: i32, slotA: i32, slotB: i32, third: i32): bool {
  const cell = cursor.cell;
  const u = cursor.u;
  const v = cursor.v;
  const aU = doubleAt(cell.us, slotA);
  const aV = doubleAt(cell.vs, slotA);
  const aW = doubleAt(cell.ws, slotA);
  const bW = doubleAt(cell.ws, slotB);
  let lineU = doubleAt(cell.us, slotB) - aU;
  let lineV = doubleAt(cell.vs, slotB) - aV;
  let lineW = bW - aW;
  let inverse = 1 / greater(abs(lineU), abs(lineV));
  let lineError = cell.noise * inverse;
  if (!(lineError < WELL_KNOWN)) {
    exactLine(changetype<usize>(cell), a, b, line);
    lineU = doubleAt(line, 0);
    lineV = doubleAt(line, 1);
    lineW = doubleAt(line, 2);
    inverse = 1 / greater(abs(lineU), abs(lineV));
    lineError = 2 * ROUNDING;
  }
  const du = lineV * inverse;
  const dv = -lineU * inverse;
  step.u = u;
  step.v = v;
  step.du = du;
  step.dv = dv;
  step.height = aU * u + aV * v + aW;
  step.slope = aU * du + aV * dv;

  const thirdW = doubleAt(cell.ws, third);
  setDouble(cell.ws, slotA, ABSENT);
  setDouble(cell.ws, slotB, ABSENT);
  setDouble(cell.ws, third, ABSENT);
  scan(cell);

  const exit = lesser((EXIT - copysign(1.0, du) * u) / abs(du), (EXIT - copysign(1.0, dv) * v) / abs(dv));
  // The true edge stays within `drift` of the step, so a gap beyond `margin` has the sign of the true gap.
  const drift = 3 * (cursor.radius + lineError);
  const margin = 4 * cell.noise + 2 * cell.magnitude * drift;
  let ended: bool = false;
  if (!step.clearUntil(exit, step.bestRate, margin)) {
    const slot = <i32>(reinterpret<i64>(step.bestRate) & SLOT_MASK);
    const gap = step.leastGap > margin && step.bestRate > 0 ? step.gapOf(cell, slot) : 0;
    const crossed = gap == 0 ? Infinity : (abs(gap) + margin) / abs(step.fallOf(cell, slot));
    if (crossed <= exit && step.clearUntil(crossed, step.secondRate, margin)) {
      ended = true;
      certain = candidateCount == 0 && (!cell.horizon || v + crossed * dv > drift - 1);
      wasTaken = gap < 0;
      if (certain) setInt(candidates, candidateCount++, intAt(cell.ids, slot));
      else addCandidate(intAt(cell.ids, slot));
    } else ended = collect(vertex, cell, exit, margin);
  }
  setDouble(cell.ws, third, thirdW);
  setDouble(cell.ws, slotA, aW);
  setDouble(cell.ws, slotB, bW);
  if (ended) return false;

  // Put the exit back on the line, so that errors do not add up from cell to cell.
  let exitU = u + exit * du;
  let exitV = v + exit * dv;
  if (abs(lineU) > abs(lineV)) exitU = -(lineV * exitV + lineW) / lineU;
  else exitV = -(lineU * exitU + lineW) / lineV;
  const radius = 2 * lineError;
  if (cell.horizon && exitV < -1 - radius) return false;
  moveCursor(cell, exitU, exitV, radius);
  return true;
}

function scan(cell: Cell): void {
  const us = cell.us;
  const vs = cell.vs;
  const ws = cell.ws;
  const end = (<usize>cell.count) << 3;
  const u = f64x2.splat(step.u);
  const v = f64x2.splat(step.v);
  const du = f64x2.splat(step.du);
  const dv = f64x2.splat(step.dv);
  const height = f64x2.splat(step.height);
  const slope = f64x2.splat(step.slope);
  const slotMask = i64x2.splat(SLOT_MASK);
  const two = i64x2.splat(2);
  let slots = i64x2(0, 1);
  let best = f64x2.splat(-Infinity);
  let second = best;
  let least = f64x2.splat(Infinity);
  for (let at: usize = 0; at < end; at += 16) {
    const planeU = v128.load(us + at);
    const planeV = v128.load(vs + at);
    const gap = heights(planeU, planeV, f64x2.sub(v128.load(ws + at), height), u, v);
    const fall = f64x2.sub(slope, f64x2.add(f64x2.mul(planeU, du), f64x2.mul(planeV, dv)));
    const rate = v128.or(v128.andnot(f64x2.div(fall, gap), slotMask), slots);
    least = f64x2.pmin(least, f64x2.abs(gap));
    second = f64x2.pmax(second, f64x2.pmin(best, rate));
    best = f64x2.pmax(best, rate);
    slots = i64x2.add(slots, two);
  }
  step.bestRate = laneMax(best);
  step.secondRate = greater(laneMin(best), laneMax(second));
  step.leastGap = laneMin(least);
}

/** The careful step: lists every plane that may cross before the first that certainly does. Returns whether one does. */
function collect(vertex: Vertex, cell: Cell, exit: f64, margin: f64): bool {
  for (let i = 0; i < vertex.degree; i++) setInt(stamps, vertex.spoke(i).left, stamp);
  let time = exit;
  for (let slot = 0; slot < cell.count; slot++) {
    const gap = step.gapOf(cell, slot);
    const approach = copysign(1.0, gap) * step.fallOf(cell, slot);
    if (abs(gap) + margin < time * approach && abs(gap) > margin) time = (abs(gap) + margin) / approach;
  }
  for (let slot = 0; slot < cell.count; slot++) {
    const gap = step.gapOf(cell, slot);
    const approach = copysign(1.0, gap) * step.fallOf(cell, slot);
    if (abs(gap) - greater(0, time * approach) <= margin) addCandidate(intAt(cell.ids, slot));
  }
  return time < exit;
}

function addCandidate(plane: i32): void {
  if (intAt(stamps, plane) == stamp) return;
  setInt(stamps, plane, stamp);
  setInt(candidates, candidateCount++, plane);
}
