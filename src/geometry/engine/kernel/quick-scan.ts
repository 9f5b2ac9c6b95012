// The first pass over a short list, in single precision and so four planes at a time. It settles nearly every step.
//
// At time t a plane's gap from the edge is gap·(1 − t·rate), as in scan.ts. A plane that starts all but on the edge has
// no useful rate, and is always listed. Every other gap is at least `least`, so the margin is at most a share
// blur = margin / least of it. Such a plane is clear of the edge until (1 − blur) / rate, and has crossed it by
// (1 + blur) / rate. So the plane with the greatest rate ends the step, and only those with nearly that rate can rival it.
// A plane whose rate is not positive never comes closer. One whose rate is under 1 − 2·blur times the greatest is still
// clear when that one has crossed, since (1 − 2·blur)(1 + blur) ≤ 1 − blur.
//
// The edge's own two planes, and a third through its start, have a true gap of zero there. So they have no rate, and
// are never taken to end the step. The caller takes them off the list.
import * as audit from "./audit";
import { AUDIT } from "./audit";
import { Cell, GROUP_BYTES, SHORT_LIST } from "./cell";
import { quickMargin } from "./margins";
import { step } from "./step";

/** A plane starts all but on the edge if its gap is within this many margins. It must exceed 2, to keep blur under 1/2. */
const NEAR: f64 = 8;

const rates = memory.data(4 * SHORT_LIST, 16);

@unmanaged
class QuickScan {
  /** Whether a plane certainly crosses the step, and if so, a time by which it has. */
  ended: bool = false;
  time: f64 = 0;
}

export const quick = changetype<QuickScan>(memory.data(offsetof<QuickScan>(), 8));

/** Fills `quick`, and returns a bit for each slot whose plane may meet the true edge by then, or else by the exit. */
export function scanQuickly(cell: Cell): u64 {
  const scale = cell.singleScale;
  const margin = scale * quickMargin(cell.gapError, cell.magnitude, step.pathError);
  const near = f32x4.splat(<f32>(NEAR * margin));
  const u = f32x4.splat(<f32>step.u);
  const v = f32x4.splat(<f32>step.v);
  const du = f32x4.splat(<f32>step.du);
  const dv = f32x4.splat(<f32>step.dv);
  const height = f32x4.splat(<f32>(scale * step.height));
  const rise = f32x4.splat(<f32>(scale * step.rise));
  const end = (<usize>cell.count) << 2;
  let group = cell.singles;
  let best = f32x4.splat(0);
  let least = f32x4.splat(Infinity);
  let at: usize = 0;
  do {
    const us = v128.load(group);
    const vs = v128.load(group, 16);
    const gaps = f32x4.add(f32x4.add(f32x4.mul(us, u), f32x4.mul(vs, v)), f32x4.sub(v128.load(group, 32), height));
    const falls = f32x4.sub(rise, f32x4.add(f32x4.mul(us, du), f32x4.mul(vs, dv)));
    const sizes = f32x4.abs(gaps);
    // A lane of ones is NaN, which pmin and pmax pass over.
    const nearOnes = f32x4.le(sizes, near);
    const four = v128.or(f32x4.div(falls, gaps), nearOnes);
    least = f32x4.pmin(least, v128.or(sizes, nearOnes));
    best = f32x4.pmax(best, four);
    v128.store(at, four, rates);
    if (AUDIT) reportGroup(cell, <i32>(at >> 2), gaps, falls, margin);
    group += GROUP_BYTES;
    at += 16;
  } while (at < end);

  const blur = margin / leastLane(least);
  const bestRate = greatestLane(best);
  const exitRate = 1 / step.exit;
  const ended = bestRate * step.exit > 1 + blur;
  quick.ended = ended;
  quick.time = (1 + blur) / bestRate;
  const listed = ratesFrom(<f32>(ended ? bestRate * (1 - 2 * blur) : exitRate * (1 - blur)), cell.count);
  if (AUDIT) audit.quickScanEnded(<u32>listed, <u32>(listed >> 32), ended, ended ? quick.time : step.exit);
  return listed;
}

/** A bit for each of the first rates that is at least this one, or NaN. */
function ratesFrom(rate: f32, count: i32): u64 {
  const limit = f32x4.splat(rate);
  let below: u64 = 0;
  let first = 0;
  do {
    const at = (<usize>first) << 2;
    const low = i16x8.narrow_i32x4_s(f32x4.lt(v128.load(at, rates), limit), f32x4.lt(v128.load(at, rates + 16), limit));
    const high = i16x8.narrow_i32x4_s(
      f32x4.lt(v128.load(at, rates + 32), limit),
      f32x4.lt(v128.load(at, rates + 48), limit),
    );
    below |= (<u64>i8x16.bitmask(i8x16.narrow_i16x8_s(low, high))) << first;
    first += 16;
  } while (first < count);
  return ~below & (u64.MAX_VALUE >> (64 - count));
}

function leastLane(four: v128): f64 {
  const two = f32x4.pmin(four, v128.shuffle<f32>(four, four, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmin(two, v128.shuffle<f32>(two, two, 1, 0, 3, 2)), 0);
}

function greatestLane(four: v128): f64 {
  const two = f32x4.pmax(four, v128.shuffle<f32>(four, four, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmax(two, v128.shuffle<f32>(two, two, 1, 0, 3, 2)), 0);
}

/** The numbers go back to the scale of the cell's doubles. */
function reportGroup(cell: Cell, first: i32, gaps: v128, falls: v128, margin: f64): void {
  const scale = cell.singleScale;
  for (let slot = first; slot < min(cell.count, first + 4); slot++) {
    const gap: f64 = f32x4.extract_lane(gaps, 0);
    const fall: f64 = f32x4.extract_lane(falls, 0);
    audit.scannedQuickly(slot, gap / scale, fall / scale, margin / scale);
    gaps = v128.shuffle<f32>(gaps, gaps, 1, 2, 3, 0);
    falls = v128.shuffle<f32>(falls, falls, 1, 2, 3, 0);
  }
}
