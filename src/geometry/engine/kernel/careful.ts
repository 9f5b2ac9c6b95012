// The careful pass over a cell's planes, for a step that the scan could not settle. Each plane gets a margin of its own,
// which is far smaller than the scan's for a plane that is nearly parallel to the edge's. The step must start on its line.
import * as audit from "./audit";
import { AUDIT } from "./audit";
import { candidates } from "./candidates";
import { Cell } from "./cell";
import { cursor } from "./cursor";
import { carefulMargins } from "./margins";
import { heights, intAt, laneMin } from "./memory";
import { step } from "./step";

/** A time by which some plane has certainly crossed the true edge, or else the step's exit. */
export function firstCertainCrossing(cell: Cell): f64 {
  let times = f64x2.splat(step.exit);
  for (let at: usize = 0, end = (<usize>cell.count) << 3; at < end; at += 16) {
    const gaps = gapsAt(cell, at);
    const falls = fallsAt(cell, at);
    const margins = marginsAt(cell, at, falls);
    const speeds = closingSpeeds(gaps, falls);
    // A plane has certainly crossed once its gap has gone from beyond its margin on one side to that on the other.
    const willCross = v128.and(f64x2.gt(f64x2.abs(gaps), margins), f64x2.gt(speeds, f64x2.splat(0)));
    const crossings = f64x2.div(f64x2.add(f64x2.abs(gaps), margins), speeds);
    times = f64x2.pmin(times, v128.bitselect(crossings, times, willCross));
    if (AUDIT) reportPair(<i32>(at >> 3), gaps, falls, margins);
  }
  return laneMin(times);
}

/** Lists every plane whose gap comes within its margin by this time. No other can meet the true edge until then. */
export function listCandidatesUntil(cell: Cell, time: f64): void {
  for (let at: usize = 0, end = (<usize>cell.count) << 3; at < end; at += 16) {
    const gaps = gapsAt(cell, at);
    const falls = fallsAt(cell, at);
    const closed = f64x2.pmax(f64x2.splat(0), f64x2.mul(f64x2.splat(time), closingSpeeds(gaps, falls)));
    const near = i64x2.bitmask(f64x2.le(f64x2.sub(f64x2.abs(gaps), closed), marginsAt(cell, at, falls)));
    if (near & 1) candidates.add(intAt(cell.ids, <i32>(at >> 3)));
    if (near & 2) candidates.add(intAt(cell.ids, <i32>(at >> 3) + 1));
  }
}

// Each of these is for the two planes whose coefficients are `at` bytes into the cell's arrays.

function gapsAt(cell: Cell, at: usize): v128 {
  const ws = f64x2.sub(v128.load(cell.ws + at), f64x2.splat(step.height));
  return heights(v128.load(cell.us + at), v128.load(cell.vs + at), ws, f64x2.splat(step.u), f64x2.splat(step.v));
}

function fallsAt(cell: Cell, at: usize): v128 {
  const alongU = f64x2.mul(v128.load(cell.us + at), f64x2.splat(step.du));
  const alongV = f64x2.mul(v128.load(cell.vs + at), f64x2.splat(step.dv));
  return f64x2.sub(f64x2.splat(step.rise), f64x2.add(alongU, alongV));
}

function marginsAt(cell: Cell, at: usize, falls: v128): v128 {
  const slopesU = f64x2.abs(f64x2.sub(v128.load(cell.us + at), f64x2.splat(step.aU)));
  const slopesV = f64x2.abs(f64x2.sub(v128.load(cell.vs + at), f64x2.splat(step.aV)));
  return carefulMargins(f64x2.add(slopesU, slopesV), falls, cell.gapError, step.lineError, cursor.positionError);
}

/** How fast the gaps shrink, whichever side the planes are on. */
function closingSpeeds(gaps: v128, falls: v128): v128 {
  return v128.bitselect(f64x2.neg(falls), falls, f64x2.lt(gaps, f64x2.splat(0)));
}

function reportPair(slot: i32, gaps: v128, falls: v128, margins: v128): void {
  audit.weighed(slot, f64x2.extract_lane(gaps, 0), f64x2.extract_lane(falls, 0), f64x2.extract_lane(margins, 0));
  audit.weighed(slot + 1, f64x2.extract_lane(gaps, 1), f64x2.extract_lane(falls, 1), f64x2.extract_lane(margins, 1));
}
