// Matches a claim's list of regions with the regions that its edges, once verified, are known to make.
import { meanOf } from "../../boxes";
import { counted } from "../../errors";
import { NONE, type Point } from "../../types";
import type { DiagramClaim, Lists, SetsClaim } from "../claims/claim";
import type { Faces } from "./embedding";
import { centroidOf, type Failures, named, nearness } from "../claims/failures";
import type { Places } from "./places";
import { share, sidesAtVertex, sitesIn, tiedAlong } from "../claims/sides";

/** A set's hash is the sum of these, so that it follows a swap in constant time. Matches are then confirmed in full. */
export function hashOf(site: number): number {
  const mixed = Math.imul(site + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) ^ (mixed >>> 13);
}

/** A set of sites that changes. */
export class SiteSet {
  readonly has: Uint8Array;
  hash = 0;

  constructor(siteCount: number) {
    this.has = new Uint8Array(siteCount);
  }

  set(site: number, present: number): void {
    this.hash = (this.hash + (present - this.has[site]) * hashOf(site)) | 0;
    this.has[site] = present;
  }

  sites(): number[] {
    return [...this.has.keys()].filter((site) => this.has[site]);
  }
}

export class ListedRegions {
  /** For each listed region, whether it has k different sites and is the first with them. */
  readonly sound: Uint8Array;
  private readonly hashes: Int32Array;
  private readonly slots: Int32Array;
  private readonly matched: Uint8Array;

  constructor(
    private readonly setting: DiagramClaim | SetsClaim,
    private readonly regions: Lists,
    private readonly failures: Failures,
    private readonly path: string,
  ) {
    this.sound = new Uint8Array(regions.count);
    this.matched = new Uint8Array(regions.count);
    this.hashes = new Int32Array(regions.count);
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * regions.count + 2))).fill(NONE);
    const seen = new Int32Array(setting.planes.count).fill(NONE);
    const { starts, items } = regions;
    for (let region = 0; region < regions.count; region++) {
      let hash = 0;
      let size = 0;
      for (let i = starts[region]; i < starts[region + 1]; i++) {
        if (seen[items[i]] !== region) size++;
        seen[items[i]] = region;
        hash = (hash + hashOf(items[i])) | 0;
      }
      if (size !== setting.k || size !== regions.sizeOf(region)) {
        this.fail(
          "not-a-region",
          region,
          `lists ${named(regions.at(region))}, but must list ${counted(setting.k, "site")}, each once`,
        );
        continue;
      }
      const slot = this.slotOf((this.hashes[region] = hash), seen, region);
      if (this.slots[slot] === NONE) this.sound[(this.slots[slot] = region)] = 1;
      else
        this.fail(
          "doubled-region",
          region,
          `repeats region ${this.slots[slot]}: both have ${named(regions.at(region))}`,
        );
    }
  }

  /** The slot of the listed region whose sites all have this mark, or else an empty slot. */
  private slotOf(hash: number, marks: Int32Array | Uint8Array, mark: number): number {
    const { slots, regions } = this;
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const region = slots[slot];
      if (region === NONE) return slot;
      if (this.hashes[region] !== hash) continue;
      let i = regions.starts[region];
      while (i < regions.starts[region + 1] && marks[regions.items[i]] === mark) i++;
      if (i === regions.starts[region + 1]) return slot;
    }
  }

  /** Notes that a region with these sites exists, and returns whether it is listed. */
  match(set: SiteSet): boolean {
    const region = this.slots[this.slotOf(set.hash, set.has, 1)];
    if (region !== NONE) this.matched[region] = 1;
    return region !== NONE;
  }

  matchSites(sites: Iterable<number>): boolean {
    const set = new SiteSet(this.setting.planes.count);
    for (const site of sites) set.set(site, 1);
    return this.match(set);
  }

  reportMissing(sites: readonly number[], at: Point, planes = this.setting.planes): void {
    const { k } = this.setting;
    const last = sites.reduce((a, b) => (Number.isFinite(at[0] + at[1]) && planes.compareAt(a, b, ...at) < 0 ? b : a));
    this.failures.add(
      "missing-region",
      `The region with ${named(sites)} as its ${k} ${nearness(this.setting.planes)} is not listed.`,
      { at, sites, circles: [[at, last]], path: this.path },
    );
  }

  reportEmpty(region: number): void {
    const { planes, k } = this.setting;
    const area = this.setting.window ? "area in the window" : "area";
    this.fail(
      "empty-region",
      region,
      `lists ${named(this.regions.at(region))}, but no ${area} has these as its ${k} ${nearness(planes)}`,
    );
  }

  reportUnmatched(): void {
    for (let region = 0; region < this.regions.count; region++)
      if (this.sound[region] && !this.matched[region]) this.reportEmpty(region);
  }

  fail(kind: string, region: number, problem: string): void {
    const sites = this.regions.at(region);
    this.failures.add(kind, `Region ${region} ${problem}.`, {
      at: centroidOf(this.setting.planes, sites),
      sites,
      path: `${this.path}[${region}]`,
    });
  }
}

/** Goes depth first through the faces, carrying the set of sites across each edge and back. */
export function matchFaces(places: Places, { next, face, first }: Faces, listed: ListedRegions): void {
  const { claim } = places;
  const { origin, site, duplicates, vertices } = claim;
  const set = new SiteSet(claim.planes.count);
  const vertexOf = (half: number): number => (origin[half] === NONE ? origin[half ^ 1] : origin[half]);
  const crossToLeft = (half: number): void => {
    if (vertices.sizeOf(vertexOf(half)) === 3) {
      set.set(site[half ^ 1], 0);
      set.set(site[half], 1);
      return;
    }
    const tied = tiedAlong(claim, site[half], site[half ^ 1], places.planesAt(vertexOf(half)));
    const rank = tied.flatMap((plane) => duplicates.sitesOf(plane)).filter((one) => set.has[one]).length;
    for (const [plane, count] of share(claim, tied, rank))
      duplicates.sitesOf(plane).forEach((one, i) => set.set(one, i < count ? 1 : 0));
  };

  const root = origin[0] === NONE ? 1 : 0;
  const below = duplicates.distinct.filter((plane) => places.side(origin[root], plane) < 0);
  const { left } = sidesAtVertex(
    claim,
    site[root],
    site[root ^ 1],
    places.planesAt(origin[root]),
    claim.k - duplicates.total(below),
  );
  for (const one of [...[...below].flatMap((plane) => duplicates.sitesOf(plane)), ...sitesIn(claim, left)])
    set.set(one, 1);

  const visited = new Uint8Array(first.length);
  const enter = (current: number): number => {
    visited[current] = 1;
    if (!listed.match(set)) listed.reportMissing(set.sites(), insideOf(places, next, first[current]));
    return first[current];
  };
  // The half-edges that have been crossed, each of which is also where its own face goes on.
  const crossed: number[] = [];
  for (let half: number | undefined = enter(face[root]); half !== undefined;) {
    if (!visited[face[half ^ 1]]) {
      crossed.push(half);
      crossToLeft(half ^ 1);
      half = enter(face[half ^ 1]);
    } else if (next[half] !== NONE && next[half] !== first[face[half]]) half = next[half];
    else if ((half = crossed.pop()) !== undefined) crossToLeft(half);
  }
  listed.reportUnmatched();
}

function insideOf(places: Places, next: Int32Array, first: number): Point {
  const corners = [places.pointOf(places.endOf(first ^ 1))];
  for (let half = first; half !== NONE && next[half] !== first; half = next[half])
    corners.push(places.pointOf(places.endOf(half)));
  return meanOf(corners);
}
