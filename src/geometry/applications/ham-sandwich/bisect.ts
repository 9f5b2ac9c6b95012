// Splits a simplex in two, across the edge along which most sampled pairs of points change order, at their median.
// Any split is correct, so the floating point here decides only how soon the search ends.
import { Direction } from "../../exact/point-cloud";
import { mix } from "../../exact/vectors";
import type { CutProblem } from "./problem";
import { type PrunedSimplex, profileOf, type Simplex } from "./simplex";

/** Within these limits, one pair is sampled for each point. */
const LEAST_PAIRS = 64;
const MOST_PAIRS = 200;
/** A split is placed with few bits, to keep the corners short, unless the pairs change order close together. */
const LEAST_BITS = 4;
const MOST_BITS = 24;
/** Pruning has made progress once no more than this share of the points is left. */
const PROGRESS = 7 / 8;

export interface Bisection {
  /** The two corners between which the new one lies. */
  readonly ends: readonly [number, number];
  /** Half i has the new corner in place of ends[i]. */
  readonly halves: readonly [Simplex, Simplex];
}

/** Undefined if no sampled pair changes order. */
export function bisect(problem: CutProblem, simplex: PrunedSimplex): Bisection | undefined {
  const { corners, bands } = simplex;
  const pairs = samplePairs(problem, simplex);
  let ends: [number, number] = [0, 0];
  let swaps: number[][] = [];
  for (let a = 0; a < corners.length; a++) {
    for (let b = 0; b < a; b++) {
      const found = pairs.filter((gaps) => Math.sign(gaps[a]) * Math.sign(gaps[b]) < 0);
      if (found.length > swaps.length) [ends, swaps] = [[a, b], found];
    }
  }
  const places = swaps
    .map((gaps) => Math.log2(Math.abs(gaps[ends[0]])) - Math.log2(Math.abs(gaps[ends[1]])))
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  if (places.length === 0) return undefined;

  const middle = between(corners[ends[0]], corners[ends[1]], places);
  const added = bands.map((band) => profileOf(problem, band, middle));
  const half = (end: number): Simplex => ({
    corners: corners.with(end, middle),
    bands: bands.map(({ members, rank, profiles }, g) => ({ members, rank, profiles: profiles.with(end, added[g]) })),
  });
  return { ends, halves: [half(ends[0]), half(ends[1])] };
}

/** How long a chain of nested simplices has gone without progress. Where many points tie, no split can drop them. */
export interface Progress {
  readonly size: number;
  readonly idleSplits: number;
}

export const NO_SPLITS: Progress = { size: Infinity, idleSplits: 0 };

export function progressAfter(before: Progress, size: number): Progress {
  return size <= PROGRESS * before.size ? { size, idleSplits: 0 } : { ...before, idleSplits: before.idleSplits + 1 };
}

/** For random pairs of points in one group, the differences of their heights at the corners. */
function samplePairs({ sampler }: CutProblem, { bands, size }: PrunedSimplex): number[][] {
  const pairs: number[][] = [];
  const rate = Math.min(Math.max(size, LEAST_PAIRS), MOST_PAIRS) / size;
  for (const { members, profiles } of bands) {
    for (let drawn = 0; drawn < rate * (members.length - 1); drawn++) {
      const i = sampler.below(members.length);
      const j = (i + 1 + sampler.below(members.length - 1)) % members.length;
      pairs.push(profiles.map(({ heights }) => heights[i] - heights[j]));
    }
  }
  return pairs;
}

/** About a + 2^t · b, where t is the median of the sorted places. */
function between(a: Direction, b: Direction, places: readonly number[]): Direction {
  const last = places.length - 1;
  const place = (places[last >> 1] + places[(last + 1) >> 1]) / 2;
  const spread = places[last - (last >> 2)] - places[last >> 2];
  const bits = Math.min(LEAST_BITS + Math.max(0, Math.ceil(-Math.log2(spread))), MOST_BITS);
  const exponent = Math.floor(place) - bits;
  const shift = exponent + a.shift - b.shift;
  const factor = BigInt(Math.round(2 ** (place - exponent))) << BigInt(Math.max(shift, 0));
  return new Direction(mix(1n << BigInt(Math.max(-shift, 0)), a.exact, factor, b.exact));
}
