// Over a cell's padded square, each plane's height lies in an interval. This puts the ends of those intervals into bins,
// from which selection.ts finds the planes that may reach the level. `map` leads from the cell to `source`.
import * as audit from "./audit";
import { AUDIT } from "./audit";
import { Cell } from "./cell";
import { PADDED } from "./limits";
import { heights, laneMax, laneMin } from "./memory";
import { reference, strideOf } from "./reference";
import { selection } from "./selection";

/** Adding 2^52 to a small number leaves it, rounded, in the low bits. */
const TO_INTEGER: f64 = 4503599627370496.0;

/** Writes each plane's low bin and high bin, as two 16-bit numbers. The bins span a sample, or else the heights around the pivot. */
export function binIntervals(source: Cell, map: Cell, widening: f64, binCount: i32, aroundPivot: bool): void {
  const us = source.us;
  const vs = source.vs;
  const ws = source.ws;
  const end = (<usize>source.count) << 3;
  const fromU = f64x2.splat(reference.u);
  const fromV = f64x2.splat(reference.v);
  const centreU = f64x2.splat(map.u0);
  const centreV = f64x2.splat(map.v0);
  const uu = f64x2.splat(PADDED * map.uu);
  const uv = f64x2.splat(PADDED * map.uv);
  const vu = f64x2.splat(PADDED * map.vu);
  const vv = f64x2.splat(PADDED * map.vv);
  const errors = f64x2.splat(widening);

  let lows = f64x2.splat(Infinity);
  let highs = f64x2.splat(-Infinity);
  for (let at: usize = 0, stride = strideOf(source); at + 8 < end; at += stride) {
    const u = f64x2.sub(v128.load(us + at), fromU);
    const v = f64x2.sub(v128.load(vs + at), fromV);
    const middle = heights(u, v, v128.load(ws + at), centreU, centreV);
    const radius = f64x2.add(f64x2.add(rise(u, v, uu, vu), rise(u, v, uv, vv)), errors);
    lows = f64x2.pmin(lows, f64x2.sub(middle, radius));
    highs = f64x2.pmax(highs, f64x2.add(middle, radius));
  }
  // The first and last bins lie beyond the sample, so that a far site does not share one with the others.
  const bottom = aroundPivot ? reference.low : laneMin(lows);
  const range = (aroundPivot ? reference.high : laneMax(highs)) - bottom;
  const base = f64x2.splat(bottom - range / 8);
  const scale = f64x2.splat(range > 0 ? (0.8 * binCount) / range : 0);

  const first = f64x2.splat(0);
  const last = f64x2.splat(binCount - 1);
  const toInteger = f64x2.splat(TO_INTEGER);
  const out = selection.bins;
  for (let at: usize = 0; at < end; at += 16) {
    const u = f64x2.sub(v128.load(us + at), fromU);
    const v = f64x2.sub(v128.load(vs + at), fromV);
    const middle = heights(u, v, v128.load(ws + at), centreU, centreV);
    const radius = f64x2.add(f64x2.add(rise(u, v, uu, vu), rise(u, v, uv, vv)), errors);
    const low = f64x2.sub(middle, radius);
    const high = f64x2.add(middle, radius);
    if (AUDIT) audit.bounded(<i32>(at >> 3), f64x2.extract_lane(low, 0), f64x2.extract_lane(high, 0));
    if (AUDIT) audit.bounded(<i32>(at >> 3) + 1, f64x2.extract_lane(low, 1), f64x2.extract_lane(high, 1));
    const lowBins = f64x2.pmin(last, f64x2.pmax(first, f64x2.mul(f64x2.sub(low, base), scale)));
    const highBins = f64x2.pmin(last, f64x2.pmax(first, f64x2.mul(f64x2.sub(high, base), scale)));
    const both = v128.or(f64x2.add(lowBins, toInteger), i64x2.shl(f64x2.add(highBins, toInteger), 16));
    v128.store64_lane(out + (at >> 1), v128.shuffle<i32>(both, both, 0, 2, 0, 2), 0);
  }
}

/** How much planes with these slopes rise or fall along (du, dv). */
function rise(us: v128, vs: v128, du: v128, dv: v128): v128 {
  return f64x2.abs(f64x2.add(f64x2.mul(us, du), f64x2.mul(vs, dv)));
}
