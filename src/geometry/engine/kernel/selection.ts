// Which planes of a list conflict with a cell, given a low bin and a high bin for each: the ends of its interval there.
// A plane whose high is under the (rank + 1)-th smallest low is always taken, and one whose low is over the rank-th
// smallest high never is; neither can lie on an edge. Binning never reverses the order of two heights, so a strict
// inequality between bins holds for the heights too.
import { allocateInts, intAt, setInt } from "./memory";
import { problem } from "./problem";

export const MAX_BINS: i32 = 1024;
/** Where the list is SURVEY_FROM times as long as its rank, a sample first shows which bins need counting. */
const SURVEY_STRIDE: i32 = 8;
const SURVEY_FROM: i32 = 48;

const lowHistogram = memory.data(4 * MAX_BINS, 16);
const highHistogram = memory.data(4 * MAX_BINS, 16);
/** For each mask of four bits, the places of its ones. */
const places = memory.data(16 * 16, 16);

@unmanaged
class Selection {
  /** For each plane of the list, its two bins as 16-bit numbers; afterwards, the slots that conflict. */
  bins: usize = 0;
  /** How many of the sites that conflict are taken. */
  rank: i32 = 0;
}

export const selection = changetype<Selection>(memory.data(offsetof<Selection>(), 8));

export function prepareSelection(siteCount: i32): void {
  selection.bins = allocateInts(siteCount + 8);
  for (let mask = 0; mask < 16; mask++)
    for (let rest = mask, at = 4 * mask; rest; rest &= rest - 1) setInt(places, at++, ctz(rest));
}

/** Overwrites the bins with the slots of the planes that conflict, and counts them. */
export function selectConflicts(ids: usize, count: i32, rank: i32, binCount: i32): i32 {
  const bins = selection.bins;
  // The last group of four is filled up with planes that are beyond every bin.
  v128.store(bins + ((<usize>count) << 2), i16x8.splat(i16.MAX_VALUE));
  clearHistograms(binCount);
  if (count < SURVEY_FROM * (rank + 1)) tally(ids, 0, count);
  else {
    // The rank-th smallest of some is at least that of all.
    for (let first = 0; first + 4 <= count; first += 4 * SURVEY_STRIDE) tally(ids, first, first + 4);
    const caps = i32x4.splat(
      binOfRank(lowHistogram, binCount, rank + 1) | (binOfRank(highHistogram, binCount, rank) << 16),
    );
    clearHistograms(binCount);
    for (let first = 0; first < count; first += 4) {
      if (v128.any_true(i16x8.le_s(v128.load(bins + ((<usize>first) << 2)), caps)))
        tally(ids, first, min(count, first + 4));
    }
  }
  const lowBin = binOfRank(lowHistogram, binCount, rank + 1);
  const highBin = binOfRank(highHistogram, binCount, rank);
  selection.rank = rank;
  for (let bin = 0; bin < lowBin; bin++) selection.rank -= intAt(highHistogram, bin);
  return selection.rank > 0 ? compact(count, lowBin, highBin) : 0;
}

function clearHistograms(binCount: i32): void {
  const zero = i32x4.splat(0);
  for (let at: usize = 0; at < (<usize>binCount) << 2; at += 16) {
    v128.store(lowHistogram + at, zero);
    v128.store(highHistogram + at, zero);
  }
}

function tally(ids: usize, from: i32, to: i32): void {
  const weighted = problem.hasCopies;
  const copies = problem.copies;
  const pairs = selection.bins;
  for (let i = from; i < to; i++) {
    const pair = intAt(pairs, i);
    const sites = weighted ? intAt(copies, intAt(ids, i)) : 1;
    setInt(lowHistogram, pair & 0xffff, intAt(lowHistogram, pair & 0xffff) + sites);
    setInt(highHistogram, pair >> 16, intAt(highHistogram, pair >> 16) + sites);
  }
}

/** The bin of the rank-th smallest entry, or `binCount` if there are too few. */
function binOfRank(histogram: usize, binCount: i32, rank: i32): i32 {
  let bin = 0;
  while (bin < binCount && (rank -= intAt(histogram, bin)) > 0) bin++;
  return bin;
}

function compact(count: i32, lowBin: i32, highBin: i32): i32 {
  const pairs = selection.bins;
  const least = i32x4.splat(lowBin << 16);
  const most = i32x4.splat(highBin | ((<i32>i16.MAX_VALUE) << 16));
  let kept = 0;
  for (let first = 0; first < count; first += 4) {
    const four = v128.load(pairs + ((<usize>first) << 2));
    const mask = i32x4.bitmask(i32x4.eq(four, i16x8.min_s(most, i16x8.max_s(least, four))));
    v128.store(pairs + ((<usize>kept) << 2), i32x4.add(v128.load(places + ((<usize>mask) << 4)), i32x4.splat(first)));
    kept += popcnt(mask);
  }
  return kept;
}
