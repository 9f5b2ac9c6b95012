// Stand-ins for the cells of Theorem 3.3's arrangement in R^3b: random inputs of b planes, no two in the same cell.
// Inputs and witnesses are labelled by one rule, so that those of a like shape give like answers.
import { Planes } from "../exact/planes";
import type { Sampler } from "../search/sampler";
import { type Tally, triplesOf } from "./direct";

/** How many inputs are drawn. Those that fall in a cell that has a witness already, or on its boundary, are dropped. */
const DRAWS = 64;
/** The planes of a small cell are sites near one circle, so witnesses lie in a ring. This is its relative width. */
const RING_WIDTH = 0.2;

/** An input whose planes are numbered by their labels, and its sign vector. A set of labels is the bits of a number. */
export interface Witness {
  readonly planes: Planes;
  /** For each set of three planes: how they turn, in ascending order, and the set of those below their point. */
  readonly turns: Int8Array;
  readonly below: Int32Array;
}

export function setOf(labels: readonly number[]): number {
  return labels.reduce((set, label) => set | (1 << label), 0);
}

/** The planes in the order of their labels: the least slope, and then the others counter-clockwise about it. */
export function labelled(planes: Planes, members: readonly number[], tally: Tally): number[] {
  const least = members.reduce((a, b) => (planes.compareSlopes(b, a) < 0 ? b : a));
  tally.operations += members.length;
  const others = members.filter((plane) => plane !== least);
  return [least, ...others.sort((a, b) => (tally.operations++, planes.orient(least, b, a)))];
}

/** Inputs in convex position, or else in concave, with distinct sign vectors. */
export function drawWitnesses(size: number, concave: boolean, sampler: Sampler, tally: Tally): Witness[] {
  const labels = Array.from({ length: size }, (_, label) => label);
  const lifted = (sites: number[][]): Planes => new Planes(Float64Array.from(sites.flat()), undefined, concave);
  const bySigns = new Map<string, Witness>();
  for (let draw = 0; draw < DRAWS; draw++) {
    const sites = labels.map(() => siteInRing(sampler));
    const witness = witnessOf(lifted(labelled(lifted(sites), labels, tally).map((site) => sites[site])), labels, tally);
    if (witness) bySigns.set(String([witness.turns, witness.below]), witness);
  }
  return [...bySigns.values()];
}

function siteInRing(sampler: Sampler): number[] {
  const [angle, radius] = [2 * Math.PI * sampler.fraction(), 1 - RING_WIDTH * sampler.fraction()];
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
}

/** Makes every comparison. Undefined if one is a tie. */
function witnessOf(planes: Planes, labels: readonly number[], tally: Tally): Witness | undefined {
  const [turns, below] = [new Int8Array(1 << labels.length), new Int32Array(1 << labels.length)];
  for (const triple of triplesOf(labels)) {
    const turn = planes.orient(...triple);
    const others = labels.filter((label) => !triple.includes(label));
    const sides = others.map((label) => turn * planes.lift(...triple, label));
    tally.operations += 1 + sides.length;
    if (sides.includes(0)) return undefined;
    turns[setOf(triple)] = turn;
    below[setOf(triple)] = setOf(others.filter((_, i) => sides[i] < 0));
  }
  return { planes, turns, below };
}
