// The pass over a cell's planes in double precision, with one margin for all the planes. It is for long lists, and for
// the steps that quick-scan.ts leaves open.
//
// At time t a plane's gap from the edge is gap − t·fall = gap·(1 − t·rate), where rate = fall / gap. So the plane with
// the greatest rate crosses first, at time 1 / rate. Until then, every gap is at least (least gap)·(1 − t·that rate).
// The pass therefore keeps only three numbers: the least gap, and the two greatest rates.
import * as audit from "./audit";
import { AUDIT } from "./audit";
import { Cell } from "./cell";
import { rateAtMost, scanMargin } from "./margins";
import { greater, heights, laneMax, laneMin } from "./memory";
import { SLOT_BITS } from "./shared";
import { step } from "./step";

/** A rate carries its plane's slot in these low bits, which spares the loop from keeping track of it. */
export const SLOT_MASK: i64 = ((<i64>1) << SLOT_BITS) - 1;

@unmanaged
class Scan {
  bestRate: f64 = 0;
  secondRate: f64 = 0;
  leastGap: f64 = 0;
  /** A computed gap that is larger than this has the sign of the true one. */
  margin: f64 = 0;

  /** The plane with the greatest rate. */
  @inline get bestSlot(): i32 {
    return <i32>(reinterpret<i64>(this.bestRate) & SLOT_MASK);
  }

  /** Whether no plane with at most this rate can meet the true edge before `time`. */
  @inline isClearUntil(time: f64, rate: f64): bool {
    return this.leastGap * (1 - time * rateAtMost(greater(rate, 0))) > this.margin;
  }

  /** A time by which the best plane has certainly crossed the true edge, or Infinity. */
  @inline bestCrossing(cell: Cell): f64 {
    if (!(this.leastGap > this.margin && this.bestRate > 0)) return Infinity;
    return (abs(step.gapOf(cell, this.bestSlot)) + this.margin) / abs(step.fallOf(cell, this.bestSlot));
  }
}

export const scan = changetype<Scan>(memory.data(offsetof<Scan>(), 8));

/** Fills `scan` for the present step. It takes two planes at a time. */
export function scanPlanes(cell: Cell): void {
  const us = cell.us;
  const vs = cell.vs;
  const ws = cell.ws;
  const end = (<usize>cell.count) << 3;
  const u = f64x2.splat(step.u);
  const v = f64x2.splat(step.v);
  const du = f64x2.splat(step.du);
  const dv = f64x2.splat(step.dv);
  const height = f64x2.splat(step.height);
  const rise = f64x2.splat(step.rise);
  const slotMask = i64x2.splat(SLOT_MASK);
  const two = i64x2.splat(2);
  let slots = i64x2(0, 1);
  let best = f64x2.splat(-Infinity);
  let second = best;
  let least = f64x2.splat(Infinity);
  for (let at: usize = 0; at < end; at += 16) {
    const planeU = v128.load(us + at);
    const planeV = v128.load(vs + at);
    const gaps = heights(planeU, planeV, f64x2.sub(v128.load(ws + at), height), u, v);
    const falls = f64x2.sub(rise, f64x2.add(f64x2.mul(planeU, du), f64x2.mul(planeV, dv)));
    // A gap of zero may make a rate NaN. The least gap is then zero too, and so the scan settles nothing.
    const rates = v128.or(v128.andnot(f64x2.div(falls, gaps), slotMask), slots);
    least = f64x2.pmin(least, f64x2.abs(gaps));
    second = f64x2.pmax(second, f64x2.pmin(best, rates));
    best = f64x2.pmax(best, rates);
    slots = i64x2.add(slots, two);
    if (AUDIT) audit.scanned(<i32>(at >> 3), f64x2.extract_lane(gaps, 0), f64x2.extract_lane(falls, 0));
    if (AUDIT) audit.scanned(<i32>(at >> 3) + 1, f64x2.extract_lane(gaps, 1), f64x2.extract_lane(falls, 1));
  }
  scan.bestRate = laneMax(best);
  scan.secondRate = greater(laneMin(best), laneMax(second));
  scan.leastGap = laneMin(least);
  scan.margin = scanMargin(cell.gapError, cell.magnitude, step.pathError);
  if (AUDIT) audit.scanEnded(scan.margin, scan.bestSlot, rateAtMost(scan.bestRate), rateAtMost(scan.secondRate));
}
