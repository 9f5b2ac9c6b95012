// A site's territory is where it is among the k nearest. Its border is made of the sides of its regions that have no
// region of the same site beyond them.
import type { Regions } from "../diagram/regions";
import { firstOfEach } from "../exact/duplicates";
import type { Segment } from "../overlay/segments";
import type { RegionShapes } from "./region-shapes";

/** The members of one ascending list that are not in another. */
function without(sites: readonly number[], others: readonly number[]): number[] {
  const rest: number[] = [];
  for (let i = 0, j = 0; i < sites.length; i++) {
    while (j < others.length && others[j] < sites[i]) j++;
    if (others[j] !== sites[i]) rest.push(sites[i]);
  }
  return rest;
}

/** For each site, closed curves that wind `weight` times round its territory in the listed regions. */
export function territoryBorders(
  regions: Regions,
  shapes: RegionShapes,
  listed: Iterable<number>,
  weight: number,
): Segment[][] {
  const rings = [...listed].flatMap((region) => shapes.ringsOf(region).map((ring) => ({ region, ring })));
  const count = rings.reduce((total, { ring }) => total + ring.length, 0);
  const coordinates = new Float64Array(2 * count);
  let size = 0;
  for (const { ring } of rings) for (const corner of ring) coordinates.set(corner, 2 * size++);
  const first = firstOfEach({ count, coordinates, weights: undefined });

  const borders = Array.from({ length: regions.mesh.planes.count }, (): Segment[] => []);
  /** Sides whose reverse has not been seen, by the numbers of their ends. */
  const open = new Map<number, { side: Segment; sites: readonly number[] }>();
  const give = (side: Segment, sites: Iterable<number>): void => {
    for (const site of sites) borders[site].push(side);
  };
  let start = 0;
  for (const { region, ring } of rings) {
    const sites = regions.sitesOf(region);
    ring.forEach((from, i) => {
      const next = (i + 1) % ring.length;
      const [a, b] = [first[start + i], first[start + next]];
      const side = { from, to: ring[next], weight };
      const other = open.get(b * count + a);
      if (other) {
        open.delete(b * count + a);
        give(side, without(sites, other.sites));
        give(other.side, without(other.sites, sites));
      } else if (open.has(a * count + b)) give(side, sites);
      else open.set(a * count + b, { side, sites });
    });
    start += ring.length;
  }
  for (const { side, sites } of open.values()) give(side, sites);
  return borders;
}
