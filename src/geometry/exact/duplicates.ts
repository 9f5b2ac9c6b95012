import { NONE } from "../types";
import type { Planes } from "./planes";

/**
 * Sites with the same place and weight have one plane between them. The plane goes by the lowest of their numbers,
 * and its sites are taken in ascending order.
 */
export class Duplicates {
  /** For each site, the lowest site with the same plane. */
  readonly first: Int32Array;
  /** For the lowest site of each plane, how many sites share it; 0 for the others. */
  readonly copies: Int32Array;
  /** The lowest site of each plane, ascending. */
  readonly distinct: Int32Array;
  private readonly shared = new Map<number, number[]>();

  constructor({ count, coordinates, weights }: Pick<Planes, "count" | "coordinates" | "weights">) {
    this.first = new Int32Array(count);
    this.copies = new Int32Array(count);
    const distinct = new Int32Array(count);
    let distinctCount = 0;

    const mask = 2 ** Math.ceil(Math.log2(2 * count)) - 1;
    const table = new Int32Array(mask + 1).fill(NONE);
    const same = (a: number, b: number): boolean =>
      coordinates[2 * a] === coordinates[2 * b] &&
      coordinates[2 * a + 1] === coordinates[2 * b + 1] &&
      weights?.[a] === weights?.[b];

    for (let site = 0; site < count; site++) {
      const place = hash(hash(0, coordinates[2 * site]), coordinates[2 * site + 1]);
      let slot = (weights ? hash(place, weights[site]) : place) & mask;
      while (table[slot] !== NONE && !same(table[slot], site)) slot = (slot + 1) & mask;
      if (table[slot] === NONE) table[slot] = distinct[distinctCount++] = site;
      const plane = (this.first[site] = table[slot]);
      if (++this.copies[plane] === 2) this.shared.set(plane, [plane]);
      if (plane !== site) this.shared.get(plane)?.push(site);
    }
    this.distinct = distinct.subarray(0, distinctCount);
  }

  /** How many sites repeat an earlier one. */
  get repeats(): number {
    return this.first.length - this.distinct.length;
  }

  /** The sites of a plane, ascending. */
  sitesOf(plane: number): readonly number[] {
    return this.shared.get(plane) ?? [plane];
  }

  /** Which of its plane's sites this is, from 0. */
  copyIndex(site: number): number {
    return this.first[site] === site ? 0 : this.sitesOf(this.first[site]).indexOf(site);
  }

  /** How many sites these planes have in all. */
  total(planes: Iterable<number>): number {
    let total = 0;
    for (const plane of planes) total += this.copies[plane];
    return total;
  }
}

const double = new Float64Array(1);
const words = new Int32Array(double.buffer);

function hash(seed: number, value: number): number {
  double[0] = value + 0; // −0 becomes 0
  let mixed = Math.imul(seed ^ words[0], 0x9e3779b1);
  mixed = Math.imul(mixed ^ (mixed >>> 15) ^ words[1], 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0xc2b2ae35);
  return mixed ^ (mixed >>> 13);
}
