// The sites of any region, without storing every region's set. A spanning tree leads from each region to one whose
// sites were selected directly, each edge on the way swaps sites, and about one set in k is remembered. Regions
// are mostly asked for in order, though, and then a neighbour's set is at hand, from which one swap leads.
import { firstSites } from "../exact/planes";
import { NONE } from "../types";
import type { Locator } from "./locate";
import type { Mesh } from "./mesh";

const MIN_STRIDE = 16;
/** The sets of the regions that were last asked for are kept, up to about this many sites in all. */
const RECENT_SITES = 1 << 20;

export class RegionSites {
  /** For each region, the half-edge of its boundary that faces the root. */
  private readonly toRoot: Int32Array;
  private readonly remembered = new Map<number, Int32Array>();
  /** For each plane, how many of its sites the set in hand has. All zero between calls. */
  private readonly taken: Int32Array;

  /** Region r is at the place r mod their number. */
  private readonly recent: Int32Array;
  private readonly recentSites: Int32Array;

  constructor(
    private readonly mesh: Mesh,
    locator: Locator,
  ) {
    const { planes, k } = mesh;
    this.taken = new Int32Array(planes.count);
    this.recent = new Int32Array(Math.min(mesh.regionCount, Math.ceil(RECENT_SITES / k))).fill(NONE);
    this.recentSites = new Int32Array(k * this.recent.length);
    const root = locator.locate(...mesh.anchor);
    this.remembered.set(root, firstSites(k, planes.count, mesh.orderAt(...mesh.anchor)));
    this.toRoot = spanningTree(mesh, root);
  }

  /** Ascending. */
  sitesOf(region: number): number[] {
    const { recent, recentSites } = this;
    const { k } = this.mesh;
    const place = region % recent.length;
    if (recent[place] !== region && !this.swapFromNeighbour(region, k * place))
      recentSites.set(this.fromTree(region), k * place);
    recent[place] = region;
    const sites = new Array<number>(k);
    for (let i = 0; i < k; i++) sites[i] = recentSites[k * place + i];
    return sites;
  }

  /** Writes a region's set from that of a recent neighbour, if one differs by a single site. */
  private swapFromNeighbour(region: number, to: number): boolean {
    const { mesh, recent, recentSites: sites } = this;
    const { site, tiedEdges } = mesh.edges;
    const { copies } = mesh.duplicates;
    for (let half = mesh.firstSide(region); half !== NONE; half = mesh.nextSide(region, half)) {
      const neighbour = mesh.region[half ^ 1];
      const from = mesh.k * (neighbour % recent.length);
      const gained = site[half];
      const lost = site[half ^ 1];
      if (recent[neighbour % recent.length] !== neighbour || copies[gained] !== 1 || copies[lost] !== 1) continue;
      if (tiedEdges.size > 0 && tiedEdges.has(half >> 1)) continue;
      // The two places may be the same.
      let at = to;
      for (let i = from; i < from + mesh.k; i++) if (sites[i] !== lost) sites[at++] = sites[i];
      for (; at > to && sites[at - 1] > gained; at--) sites[at] = sites[at - 1];
      sites[at] = gained;
      return true;
    }
    return false;
  }

  private fromTree(region: number): Int32Array {
    const path: number[] = [];
    let sites: Int32Array | undefined;
    while (!(sites = this.remembered.get(region))) {
      path.push(this.toRoot[region]);
      region = this.mesh.region[this.toRoot[region] ^ 1];
    }
    // Only the root's descendants at multiples of the stride are remembered, so the path starts on one.
    const stride = Math.max(MIN_STRIDE, this.mesh.k);
    while (path.length > 0) {
      const leg = path.splice(-stride).reverse();
      sites = this.follow(sites, leg);
      if (leg.length === stride) this.remembered.set(this.mesh.region[leg[stride - 1]], sites);
    }
    return sites;
  }

  /** The set reached from `sites` by crossing to the left of each half-edge in turn. */
  private follow(sites: Int32Array, halves: readonly number[]): Int32Array {
    const { taken } = this;
    const { duplicates } = this.mesh;
    const touched: number[] = [];
    for (const site of sites) if (taken[duplicates.first[site]]++ === 0) touched.push(site);
    for (const half of halves) {
      const tied = this.mesh.planesAlong(half);
      let rank = 0;
      for (const plane of tied) rank += taken[plane];
      for (const plane of tied) {
        if (taken[plane] === 0) touched.push(plane);
        rank -= taken[plane] = Math.min(rank, duplicates.copies[plane]);
      }
    }
    const result = new Int32Array(sites.length);
    let size = 0;
    for (const plane of touched) {
      while (taken[plane] > 1) result[size++] = duplicates.sitesOf(plane)[--taken[plane]];
      if (taken[plane] === 1) result[size++] = plane;
      taken[plane] = 0;
    }
    return result.sort();
  }
}

/** Breadth first, which keeps paths short. */
function spanningTree(mesh: Mesh, root: number): Int32Array {
  const toRoot = new Int32Array(mesh.regionCount).fill(NONE);
  const queue = new Int32Array(mesh.regionCount);
  queue[0] = root;
  for (let head = 0, tail = 1; head < tail; head++) {
    const region = queue[head];
    for (let half = mesh.firstSide(region); half !== NONE; half = mesh.nextSide(region, half)) {
      const neighbour = mesh.region[half ^ 1];
      if (neighbour === root || toRoot[neighbour] !== NONE) continue;
      toRoot[neighbour] = half ^ 1;
      queue[tail++] = neighbour;
    }
  }
  return toRoot;
}
