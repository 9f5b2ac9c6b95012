// Colours for regions: so that neighbours differ, by their sites alone, or by the vote of their sites' labels.
import { type Legend, PALETTE } from "../../formats/scene";
import { counted } from "../../geometry/errors";
import { NONE } from "../../geometry/types";
import { hashOf } from "../../geometry/verify/diagrams/listed-regions";
import type { Mesh } from "../../geometry/diagram/mesh";
import type { Regions } from "../../geometry/diagram/regions";

/** Quiet fills for neighbours. They differ in strength as well as in hue. */
export const TINTS = [
  { paint: 0, opacity: 0.14 },
  { paint: 4, opacity: 0.34 },
  { paint: 2, opacity: 0.26 },
  { paint: 3, opacity: 0.24 },
  { paint: 0, opacity: 0.4 },
  { paint: 7, opacity: 0.06 },
];
const NEIGHBOUR_COLOURS = TINTS.length;
const GREY = PALETTE.length - 1;

/** Some region of a planar map has at most five neighbours. Peel such regions off, and colour them in reverse. */
export function colourNeighbours(mesh: Mesh): Int8Array {
  const degree = new Int32Array(mesh.regionCount);
  for (const region of mesh.region) degree[region]++;
  const order = new Int32Array(mesh.regionCount);
  let end = 0;
  degree.forEach((count, region) => {
    if (count < NEIGHBOUR_COLOURS) order[end++] = region;
  });
  for (let i = 0; i < end; i++) {
    for (const half of mesh.boundaryOf(order[i])) {
      if (degree[mesh.region[half ^ 1]]-- === NEIGHBOUR_COLOURS) order[end++] = mesh.region[half ^ 1];
    }
  }
  const colours = new Int8Array(mesh.regionCount).fill(NONE);
  for (const region of order.reverse()) {
    const taken = mesh.boundaryOf(region).map((half) => colours[mesh.region[half ^ 1]]);
    let colour = region % NEIGHBOUR_COLOURS;
    while (taken.includes(colour)) colour = (colour + 1) % NEIGHBOUR_COLOURS;
    colours[region] = colour;
  }
  return colours;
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
