// Questions about a mesh's regions. What each kind of question needs is built when it is first asked.
import { NONE } from "../types";
import { Locator } from "./locate";
import type { Mesh } from "./mesh";
import { RegionSites } from "./region-sites";

export class Regions {
  private knownLocator: Locator | undefined;
  private regionSites: RegionSites | undefined;

  constructor(readonly mesh: Mesh) {}

  private get locator(): Locator {
    return (this.knownLocator ??= new Locator(this.mesh));
  }

  locate(x: number, y: number): number {
    return this.locator.locate(x, y);
  }

  /** Ascending. */
  sitesOf(region: number): number[] {
    const { mesh } = this;
    if (mesh.k === 1 && mesh.edgeCount > 0) return [mesh.edges.site[mesh.firstSide(region)]];
    return (this.regionSites ??= new RegionSites(this.mesh, this.locator)).sitesOf(region);
  }

  /** Every region that has this site. */
  territoryOf(site: number): number[] {
    const { mesh } = this;
    const plane = mesh.duplicates.first[site];
    const has = (region: number): boolean => this.sitesOf(region).includes(site);
    // Only across an edge of its own plane can the site come or go.
    const own = (half: number): boolean =>
      mesh.duplicates.first[mesh.edges.site[half]] === plane ||
      (mesh.edges.tiedEdges.get(half >> 1)?.includes(plane) ?? false);
    const found = new Set<number>(has(0) ? [0] : []);
    for (let half = 0; half < 2 * mesh.edgeCount; half++)
      if (own(half) && has(mesh.region[half])) found.add(mesh.region[half]);
    for (const region of found) {
      for (const half of mesh.boundaryOf(region)) if (!own(half) && !own(half ^ 1)) found.add(mesh.region[half ^ 1]);
    }
    return [...found];
  }

  /**
   * For each region, the sums over its sites of `width` terms that each site has. They are carried across edges, so a
   * region costs O(1). `via` is the half-edge of its own that they came across, or NONE if they were added up afresh,
   * and `depth` the most edges that any crossed.
   */
  sumsOf(terms: Float64Array, width: number): { sums: Float64Array; via: Int32Array; depth: number } {
    const { mesh } = this;
    const { site, tiedEdges } = mesh.edges;
    const { copies } = mesh.duplicates;
    const sums = new Float64Array(width * mesh.regionCount);
    const via = new Int32Array(mesh.regionCount).fill(NONE);
    const depths = new Int32Array(mesh.regionCount);
    const queue = new Int32Array(mesh.regionCount);
    const addUp = (region: number): void => {
      for (const one of this.sitesOf(region))
        for (let i = 0; i < width; i++) sums[width * region + i] += terms[width * one + i];
    };
    addUp(0);
    depths[0] = 1;
    for (let head = 0, tail = 1; head < tail; head++) {
      const region = queue[head];
      for (let half = mesh.firstSide(region); half !== NONE; half = mesh.nextSide(region, half)) {
        const next = mesh.region[half ^ 1];
        if (depths[next] > 0) continue;
        depths[(queue[tail++] = next)] = depths[region] + 1;
        const lost = site[half];
        const gained = site[half ^ 1];
        if (copies[lost] !== 1 || copies[gained] !== 1 || (tiedEdges.size > 0 && tiedEdges.has(half >> 1))) addUp(next);
        else {
          via[next] = half ^ 1;
          for (let i = 0; i < width; i++)
            sums[width * next + i] = sums[width * region + i] - terms[width * lost + i] + terms[width * gained + i];
        }
      }
    }
    return { sums, via, depth: depths[queue[mesh.regionCount - 1]] };
  }

  /** For each region, the mean place of its sites. */
  centroids(): Float64Array {
    return this.sumsOf(
      this.mesh.planes.coordinates.map((value) => value / this.mesh.k),
      2,
    ).sums;
  }
}
