// Questions about a mesh's regions. What each kind of question needs is built when it is first asked.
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

  /** Ascending. The caller must not change the array. */
  sitesOf(region: number): Int32Array {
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
      (mesh.edges.wideEdges.get(half >> 1)?.includes(plane) ?? false);
    const found = new Set<number>(has(0) ? [0] : []);
    for (let half = 0; half < 2 * mesh.edgeCount; half++)
      if (own(half) && has(mesh.region[half])) found.add(mesh.region[half]);
    for (const region of found) {
      for (const half of mesh.boundaryOf(region)) if (!own(half) && !own(half ^ 1)) found.add(mesh.region[half ^ 1]);
    }
    return [...found];
  }

  /** For each region, the mean place of its sites. The sums are carried across edges, so a region costs O(1). */
  centroids(): Float64Array {
    const { mesh } = this;
    const { site, wideEdges } = mesh.edges;
    const { coordinates } = mesh.planes;
    const { copies } = mesh.duplicates;
    const means = new Float64Array(2 * mesh.regionCount).fill(NaN);
    const setDirectly = (region: number): void => {
      const sites = this.sitesOf(region);
      for (const axis of [0, 1])
        means[2 * region + axis] = sites.reduce((sum, one) => sum + coordinates[2 * one + axis] / mesh.k, 0);
    };
    setDirectly(0);
    const queue = [0];
    for (const region of queue) {
      for (const half of mesh.boundaryOf(region)) {
        const next = mesh.region[half ^ 1];
        if (!Number.isNaN(means[2 * next])) continue;
        queue.push(next);
        const [lost, gained] = [site[half], site[half ^ 1]];
        if (copies[lost] !== 1 || copies[gained] !== 1 || wideEdges.has(half >> 1)) setDirectly(next);
        else
          for (const axis of [0, 1])
            means[2 * next + axis] =
              means[2 * region + axis] -
              coordinates[2 * lost + axis] / mesh.k +
              coordinates[2 * gained + axis] / mesh.k;
      }
    }
    return means;
  }
}
