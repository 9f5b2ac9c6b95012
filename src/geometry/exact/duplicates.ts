import type { Planes } from "./planes";

type Sites = Pick<Planes, "count" | "coordinates" | "weights">;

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

  constructor(sites: Sites) {
    const { count } = sites;
    this.first = firstOfEach(sites);
    this.copies = new Int32Array(count);
    const distinct = new Int32Array(count);
    this.distinct = distinct.subarray(0, this.countCopies(distinct));
  }

  /** Fills `copies`, `shared` and this list, whose length it returns. */
  private countCopies(distinct: Int32Array): number {
    const { first, copies, shared } = this;
    let length = 0;
    for (let site = 0; site < first.length; site++) {
      const plane = first[site];
      if (++copies[plane] === 2) shared.set(plane, [plane]);
      if (plane === site) distinct[length++] = site;
      else shared.get(plane)?.push(site);
    }
    return length;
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

/** For each site, the lowest with the same place and weight. */
export function firstOfEach({ count, coordinates, weights }: Sites): Int32Array {
  const first = new Int32Array(count);
  const mask = (1 << (32 - Math.clz32(2 * count))) - 1;
  // It holds site + 1, and above that whatever fits of the site's hash, which spares most looks at other sites.
  const table = new Int32Array(mask + 1);
  for (let site = 0; site < count; site++) {
    const x = coordinates[2 * site];
    const y = coordinates[2 * site + 1];
    const key = weights ? hash(hash(hash(0, x), y), weights[site]) : hash(hash(0, x), y);
    for (let slot = key & mask; ; slot = (slot + 1) & mask) {
      const entry = (table[slot] ||= (key & ~mask) | (site + 1));
      const other = (first[site] = (entry & mask) - 1);
      if (((entry ^ key) & ~mask) !== 0) continue;
      if (coordinates[2 * other] === x && coordinates[2 * other + 1] === y && weights?.[other] === weights?.[site])
        break;
    }
  }
  return first;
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
