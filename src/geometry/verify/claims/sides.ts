// Which sites the regions on the two sides of an edge take, from among planes that tie on it.
import type { Problem } from "../../exact/problem";

/** Those of the planes that tie all along the edge (a, b), lowest first on its left. They must tie at some point of it. */
export function tiedAlong({ planes }: Problem, a: number, b: number, through: readonly number[]): number[] {
  const order = planes.compareSlopes(b, a);
  return through.filter((plane) => planes.orient(a, b, plane) === 0).sort((p, q) => order * planes.compareSlopes(p, q));
}

/** How many sites each plane gives, when `rank` are taken from the planes in turn. */
export function share({ duplicates }: Problem, planes: readonly number[], rank: number): Map<number, number> {
  const shares = new Map<number, number>();
  for (const plane of planes) {
    const count = Math.max(0, Math.min(rank, duplicates.copies[plane]));
    shares.set(plane, count);
    rank -= count;
  }
  return shares;
}

export interface Sides {
  readonly left: Map<number, number>;
  readonly right: Map<number, number>;
  /** Whether site a is on the left only, and site b on the right only. */
  readonly swaps: boolean;
}

/** The planes that are `below` the edge (a, b) come first on both sides, and those `tied` along it in opposite orders. */
export function sidesOf(
  setting: Problem,
  a: number,
  b: number,
  below: readonly number[],
  tied: readonly number[],
  rank: number,
): Sides {
  const { duplicates } = setting;
  const left = share(setting, [...below, ...tied], rank);
  const right = share(setting, [...below, ...[...tied].reverse()], rank);
  const has = (side: Map<number, number>, site: number): boolean =>
    duplicates.copyIndex(site) < (side.get(duplicates.first[site]) ?? 0);
  return { left, right, swaps: has(left, a) && !has(right, a) && has(right, b) && !has(left, b) };
}

/** The sides of the edge (a, b) where it leaves a vertex of these planes, of whose sites `rank` are taken. */
export function sidesAtVertex(setting: Problem, a: number, b: number, through: readonly number[], rank: number): Sides {
  const below = through.filter((plane) => setting.planes.orient(a, b, plane) > 0);
  return sidesOf(setting, a, b, below, tiedAlong(setting, a, b, through), rank);
}

export function sitesIn({ duplicates }: Problem, shares: ReadonlyMap<number, number>): number[] {
  return [...shares].flatMap(([plane, count]) => duplicates.sitesOf(plane).slice(0, count)).sort((a, b) => a - b);
}
