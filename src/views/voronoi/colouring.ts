// Colours for regions: so that neighbours differ, by their sites alone, or by the vote of their sites' labels.
import { type Legend, PALETTE, TINTS } from "../../formats/scene";
import { counted } from "../../geometry/errors";
import { NONE } from "../../geometry/types";
import { hashOf } from "../../geometry/verify/diagrams/listed-regions";
import type { Mesh } from "../../geometry/diagram/mesh";
import type { Regions } from "../../geometry/diagram/regions";

const NEIGHBOUR_COLOURS = TINTS.length;
/** A larger diagram is too slow to be dragged, and too large to be kept beside the next. */
const MOST_REMEMBERED = 500_000;
const GREY = PALETTE.length - 1;

/**
 * Some region of a planar map has at most five neighbours. Peel such regions off, and colour them in reverse. Those
 * that have a colour already keep it, and another may then find all the colours taken.
 */
export function colourNeighbours(mesh: Mesh, colours = new Int8Array(mesh.regionCount).fill(NONE)): Int8Array {
  const { region: regionOf } = mesh;
  const degree = new Int32Array(mesh.regionCount);
  for (let half = 0; half < regionOf.length; half++) degree[regionOf[half]]++;
  const order = new Int32Array(mesh.regionCount);
  let end = 0;
  for (let region = 0; region < degree.length; region++) if (degree[region] < NEIGHBOUR_COLOURS) order[end++] = region;
  for (let i = 0; i < end; i++) {
    for (let half = mesh.firstSide(order[i]); half !== NONE; half = mesh.nextSide(order[i], half))
      if (degree[regionOf[half ^ 1]]-- === NEIGHBOUR_COLOURS) order[end++] = regionOf[half ^ 1];
  }
  for (const region of order.reverse()) {
    if (colours[region] !== NONE) continue;
    let taken = 0;
    for (let half = mesh.firstSide(region); half !== NONE; half = mesh.nextSide(region, half))
      taken |= 1 << colours[regionOf[half ^ 1]];
    let colour = region % NEIGHBOUR_COLOURS;
    for (let tries = 0; tries < NEIGHBOUR_COLOURS && (taken >> colour) & 1; tries++)
      colour = (colour + 1) % NEIGHBOUR_COLOURS;
    colours[region] = colour;
  }
  return colours;
}

/** For each region, a number that all but surely stands for its sites alone. */
function fingerprintsOf(regions: Regions): Float64Array {
  const terms = new Float64Array(regions.mesh.planes.count);
  for (let site = 0; site < terms.length; site++) terms[site] = hashOf(site) >>> 0;
  return regions.sumsOf(terms, 1).sums;
}

/** Lets a region keep its colour from one diagram to the next, as a site is moved or added. */
export class ColourMemory {
  private last: { readonly regions: Regions; readonly colours: Int8Array; fingerprints?: Float64Array } | undefined;

  remembers({ k }: Mesh): boolean {
    return this.last?.regions.mesh.k === k;
  }

  colour(regions: Regions): Int8Array {
    const { last } = this;
    const { mesh } = regions;
    const colours = new Int8Array(mesh.regionCount).fill(NONE);
    let fingerprints;
    if (last && this.remembers(mesh)) {
      const known = new Map(
        Array.from(last.fingerprints ?? fingerprintsOf(last.regions), (print, region) => [print, last.colours[region]]),
      );
      fingerprints = fingerprintsOf(regions);
      fingerprints.forEach((print, region) => (colours[region] = known.get(print) ?? NONE));
    }
    this.last =
      mesh.regionCount <= MOST_REMEMBERED ? { regions, colours, ...(fingerprints && { fingerprints }) } : undefined;
    return colourNeighbours(mesh, colours);
  }
}

/**
 * Colours that depend only on a region's sites, so that every window gives it the same. Each site adds a number of its
 * own, so two neighbours are alike one time in six.
 */
export function colourBySites(regions: Regions): Int8Array {
  const terms = new Float64Array(regions.mesh.planes.count);
  for (let site = 0; site < terms.length; site++) terms[site] = hashOf(site) >>> 16;
  return Int8Array.from(regions.sumsOf(terms, 1).sums, (sum) => sum % NEIGHBOUR_COLOURS);
}

/** The sites' labels as classes, with a paint for each. */
export class Classes {
  /** In order of first appearance. */
  readonly names: string[] = [];
  readonly ofSite: Int32Array;
  readonly paints: number[];

  constructor(private readonly labels: { readonly column: string; readonly values: readonly string[] }) {
    const numbers = new Map<string, number>();
    const sizes: number[] = [];
    this.ofSite = Int32Array.from(labels.values, (label) => {
      const number = numbers.get(label) ?? this.names.push(label) - 1;
      numbers.set(label, number);
      sizes[number] = (sizes[number] ?? 0) + 1;
      return number;
    });
    const largest = [...sizes.keys()]
      .sort((a, b) => sizes[b] - sizes[a])
      .slice(0, GREY)
      .sort((a, b) => a - b);
    this.paints = sizes.map((_, number) => (largest.includes(number) ? largest.indexOf(number) : GREY));
  }

  paintOfSite(site: number): number {
    return this.paints[this.ofSite[site]];
  }

  legend(): Legend {
    const entries = this.paints.flatMap((paint, number) =>
      paint === GREY ? [] : [{ paint, text: this.names[number].slice(0, 60) || "(empty)" }],
    );
    const others = this.names.length - entries.length;
    return {
      title: `Majority of ${this.labels.column}`,
      entries: others > 0 ? [...entries, { paint: GREY, text: counted(others, "other") }] : entries,
      note: "A tied vote goes to the label that comes first in the data.",
    };
  }
}

/** The k-nearest-neighbour classifier. A tied vote goes to the label that comes first in the data. */
export class Vote {
  private readonly winners: Int32Array;

  constructor(
    private readonly regions: Regions,
    readonly classes: Classes,
  ) {
    this.winners = new Int32Array(regions.mesh.regionCount).fill(NONE);
  }

  /** Classes and their votes, the winner first. */
  tally(region: number): [number, number][] {
    const { ofSite } = this.classes;
    const votes = new Map<number, number>();
    for (const site of this.regions.sitesOf(region)) votes.set(ofSite[site], (votes.get(ofSite[site]) ?? 0) + 1);
    return [...votes].sort((a, b) => b[1] - a[1] || a[0] - b[0]);
  }

  winnerOf(region: number): number {
    if (this.winners[region] === NONE) this.winners[region] = this.tally(region)[0][0];
    return this.winners[region];
  }

  paintOfRegion(region: number): number {
    return this.classes.paints[this.winnerOf(region)];
  }
}
