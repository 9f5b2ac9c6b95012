// The overlay of the diagrams of orders k and k + 1. A face of it, called a facet, is the part of a lower region in
// which one place has the next nearest site. It is convex, and lies in the upper region that has that site too.
import type { Regions } from "../../diagram/regions";
import { Sampler } from "../../search/sampler";
import { NONE } from "../../types";

/** How the edges of one diagram lie in the overlay. */
interface Sides {
  /** For each half-edge, the facet on its left. */
  readonly facet: Int32Array;
  /** For each edge, 1 if the other diagram has it too, which takes duplicate sites. */
  readonly isShared: Uint8Array;
}

export interface Facets {
  /** For each facet, the regions that hold it. */
  readonly lowerRegion: Int32Array;
  readonly upperRegion: Int32Array;
  readonly lower: Sides;
  readonly upper: Sides;
}

export function facetsOf(lower: Regions, upper: Regions): Facets {
  const { mesh } = lower;
  const below = sitesAlong(lower, 1);
  // Each facet has an edge of its lower region, since it reaches towards its site, which is outside. If there are no
  // edges, all the sites are at one place.
  const room = Math.max(1, 2 * mesh.edgeCount);
  const [regionOf, planeOf] = [new Int32Array(room), new Int32Array(room)];
  const latest = new Int32Array(mesh.planes.count).fill(NONE);
  let count = mesh.edgeCount === 0 ? 1 : 0;
  for (let region = 0; region < mesh.regionCount; region++) {
    const first = count;
    for (let half = mesh.firstSide(region); half !== NONE; half = mesh.nextSide(region, half)) {
      const plane = below.plane[half];
      if (latest[plane] < first) {
        regionOf[count] = region;
        planeOf[count] = plane;
        latest[plane] = count++;
      }
      below.plane[half] = latest[plane];
    }
  }
  const lowerRegion = regionOf.slice(0, count);
  const upperRegion = grownRegions(lower, upper, lowerRegion, planeOf);
  const above = sitesAlong(upper, 0);
  return {
    lowerRegion,
    upperRegion,
    lower: { facet: below.plane, isShared: below.isShared },
    upper: { facet: upperFacets(upper, above.plane, upperRegion, planeOf), isShared: above.isShared },
  };
}

/** For each half-edge, the plane of the (k + step)-th nearest site just to its left; and the edges that the other order has. */
function sitesAlong(regions: Regions, step: 0 | 1): { plane: Int32Array; isShared: Uint8Array } {
  const { edges, duplicates, region, edgeCount } = regions.mesh;
  const { first, copies } = duplicates;
  const plane = new Int32Array(2 * edgeCount);
  const isShared = new Uint8Array(edgeCount);
  for (let half = 0; half < plane.length; half += 2) {
    const a = first[edges.site[half]];
    const b = first[edges.site[half + 1]];
    const tied = copies[a] + copies[b];
    // Each side takes this many of the tied sites, its own first.
    const taken =
      tied === 2 ? 1 : regions.sitesOf(region[half]).filter((site) => first[site] === a || first[site] === b).length;
    plane[half] = taken + step <= copies[a] ? a : b;
    plane[half + 1] = taken + step <= copies[b] ? b : a;
    isShared[half >> 1] = Number(step === 1 ? taken + 1 < tied : taken > 1);
  }
  return { plane, isShared };
}

/**
 * For each of some lower regions and planes, the upper region that has one more site of that plane. Each plane gets a
 * random whole number, and a region is known by the sum over its sites. If two have one sum, it is tried again.
 */
function grownRegions(lower: Regions, upper: Regions, regions: Int32Array, planes: Int32Array): Int32Array {
  const { duplicates, k } = upper.mesh;
  const limit = Number.MAX_SAFE_INTEGER / k;
  for (const sampler = new Sampler(); ;) {
    const terms = new Float64Array(duplicates.first.length);
    duplicates.first.forEach((plane, site) => {
      const fraction = sampler.fraction() + sampler.fraction() / 2 ** 32;
      terms[site] = plane === site ? Math.floor((fraction * limit) / 2) : terms[plane];
    });
    const regionWith = finderOf(upper.sumsOf(terms, 1).sums);
    if (!regionWith) continue;
    const { sums } = lower.sumsOf(terms, 1);
    return regions.map((region, i) => regionWith(sums[region] + terms[planes[i]]));
  }
}

/** Finds the place of each of some random whole numbers, unless two of them are equal. */
function finderOf(values: Float64Array): ((value: number) => number) | undefined {
  const mask = (1 << (32 - Math.clz32(2 * values.length))) - 1;
  const table = new Int32Array(mask + 1).fill(NONE);
  const slotOf = (value: number): number => {
    let slot = value & mask;
    while (table[slot] !== NONE && values[table[slot]] !== value) slot = (slot + 1) & mask;
    return slot;
  };
  for (let i = 0; i < values.length; i++) {
    const slot = slotOf(values[i]);
    if (table[slot] !== NONE) return undefined;
    table[slot] = i;
  }
  return (value) => {
    const place = table[slotOf(value)];
    if (place === NONE) throw new Error("A region with its next nearest site is no region of the next order.");
    return place;
  };
}

/** For each half-edge of the upper diagram, the facet of its region that has its plane. */
function upperFacets({ mesh }: Regions, planeAlong: Int32Array, regionOf: Int32Array, planeOf: Int32Array): Int32Array {
  const firstFacet = new Int32Array(mesh.regionCount).fill(NONE);
  const nextFacet = new Int32Array(regionOf.length);
  for (let facet = 0; facet < regionOf.length; facet++) {
    nextFacet[facet] = firstFacet[regionOf[facet]];
    firstFacet[regionOf[facet]] = facet;
  }
  const facetWith = new Int32Array(mesh.planes.count);
  const facets = new Int32Array(planeAlong.length);
  for (let region = 0; region < mesh.regionCount; region++) {
    for (let facet = firstFacet[region]; facet !== NONE; facet = nextFacet[facet]) facetWith[planeOf[facet]] = facet;
    for (let half = mesh.firstSide(region); half !== NONE; half = mesh.nextSide(region, half))
      facets[half] = facetWith[planeAlong[half]];
  }
  return facets;
}
