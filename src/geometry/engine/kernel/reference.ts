// The slope from which a list's planes are measured when it is narrowed. Intervals are tightest about the slope of the
// planes near the level. The choice affects how short the list comes out, never whether it is right.
import { Cell } from "./cell";
import { narrowedError } from "./margins";
import { doubleAt, greater, heights, intAt, laneMax, laneMin, laneSum, setInt } from "./memory";

/** Pairs of planes that are sampled. */
const SAMPLE: i32 = 24;
/** The heights that are worth telling apart reach this many sampled planes above and below the pivot. */
const NEIGHBOURS: i32 = 2;

const sorted = memory.data(4 * 2 * SAMPLE, 4);

@unmanaged
class Reference {
  u: f64 = 0;
  v: f64 = 0;
  /** After `usePivotSlope`: the heights that are worth telling apart. */
  low: f64 = 0;
  high: f64 = 0;
}

export const reference = changetype<Reference>(memory.data(offsetof<Reference>(), 8));

/** Heights that are closer together than this cannot be told apart. It keeps a range of heights from being zero. */
function resolution(cell: Cell): f64 {
  return 8 * narrowedError(cell.planeError, cell.magnitude, 1);
}

/** Takes the mean slope of a sample, weighted towards the level. */
export function useMeanSlope(source: Cell, map: Cell): void {
  const us = source.us;
  const vs = source.vs;
  const ws = source.ws;
  const end = (<usize>(source.count & ~1)) << 3;
  const stride = strideOf(source);
  const centreU = f64x2.splat(map.u0);
  const centreV = f64x2.splat(map.v0);

  let lows = f64x2.splat(Infinity);
  let highs = f64x2.splat(-Infinity);
  for (let at: usize = 0; at < end; at += stride) {
    const height = heights(v128.load(us + at), v128.load(vs + at), v128.load(ws + at), centreU, centreV);
    lows = f64x2.pmin(lows, height);
    highs = f64x2.pmax(highs, height);
  }
  const low = laneMin(lows);
  const range = laneMax(highs) - low + resolution(source);
  const level = f64x2.splat(low + (range * source.rank) / max(source.count, source.rank));

  const scale = f64x2.splat(12 / range);
  const one = f64x2.splat(1);
  let total = f64x2.splat(0);
  let sumU = total;
  let sumV = total;
  for (let at: usize = 0; at < end; at += stride) {
    const u = v128.load(us + at);
    const v = v128.load(vs + at);
    const gap = f64x2.mul(f64x2.sub(heights(u, v, v128.load(ws + at), centreU, centreV), level), scale);
    const weight = f64x2.div(one, f64x2.add(one, f64x2.mul(gap, gap)));
    total = f64x2.add(total, weight);
    sumU = f64x2.add(sumU, f64x2.mul(weight, u));
    sumV = f64x2.add(sumV, f64x2.mul(weight, v));
  }
  const usable = laneSum(total) > 0;
  reference.u = usable ? laneSum(sumU) / laneSum(total) : 0;
  reference.v = usable ? laneSum(sumV) / laneSum(total) : 0;
}

/** The bytes from one sampled pair to the next. */
export function strideOf(source: Cell): usize {
  return (<usize>max(1, source.count / (2 * SAMPLE))) << 4;
}

/** Takes the slope of the one sampled plane whose rank is the level's. Unlike a mean, that ignores all far planes. */
export function usePivotSlope(cell: Cell): void {
  const size = 2 * SAMPLE;
  for (let i = 0; i < size; i++) {
    const slot = <i32>((<i64>i * cell.count) / size);
    let at = i;
    for (; at > 0 && doubleAt(cell.ws, intAt(sorted, at - 1)) > doubleAt(cell.ws, slot); at--)
      setInt(sorted, at, intAt(sorted, at - 1));
    setInt(sorted, at, slot);
  }
  const middle = min(size - 1, <i32>((<i64>cell.rank * size) / cell.count));
  const pivot = intAt(sorted, middle);
  reference.u = doubleAt(cell.us, pivot);
  reference.v = doubleAt(cell.vs, pivot);
  let halfRange = resolution(cell);
  for (let i = max(0, middle - NEIGHBOURS); i < min(size, middle + NEIGHBOURS + 1); i++) {
    const slot = intAt(sorted, i);
    const slope = abs(doubleAt(cell.us, slot) - reference.u) + abs(doubleAt(cell.vs, slot) - reference.v);
    halfRange = greater(halfRange, slope + abs(doubleAt(cell.ws, slot) - doubleAt(cell.ws, pivot)));
  }
  reference.low = doubleAt(cell.ws, pivot) - halfRange;
  reference.high = doubleAt(cell.ws, pivot) + halfRange;
}
