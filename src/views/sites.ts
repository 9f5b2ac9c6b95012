// Sites as every view shows them: drawn, named, found and picked.
import { median, quantile } from "d3-array";
import type { Dataset } from "../formats/dataset";
import { globeFrame } from "../formats/globe";
import type { Paint } from "../formats/scene";
import { boundsOf, padded, pointOf } from "../geometry/boxes";
import { grouped, pointText } from "../geometry/errors";
import { angleBetween, EARTH_RADIUS, RADIANS, vectorOf } from "../geometry/exact/unit-vectors";
import type { Box, Point } from "../geometry/types";
import { hashOf } from "../geometry/verify/diagrams/listed-regions";
import { drawCrowd } from "./crowd";
import { distanceText } from "./measures";
import type { Sketch } from "./sketch";
import type { Inspection, Target } from "./view";

/** How near, in pixels, the pointer must be to pick a site. */
const REACH = 5;
const MOST_LISTED = 24;
const MOST_JOINED = 200;
/** While regions are labelled, so are the sites, if there are no more than this in the picture. */
const FEW_IN_VIEW = 60;
const SAMPLE = 5000;
/** The first view may leave out the sites that are this many times farther from the middle than this share of them is. */
const CORE = { share: 0.88, slack: 1.35 };
const MOST_LABELLED = 2000;
/** More sites than this are drawn as a crowd: on the screen, and in a file, which has a finer grain. */
const MOST_DOTS = 50_000;
const MOST_FINE_DOTS = 250_000;
/** With more sites than this around the pointer, none is picked. */
const MOST_NEAR = 400;

/** Rows by number, and each on a line with its label if there are labels. */
export function listRows({ labels }: Dataset, rows: ArrayLike<number>, remark?: (row: number) => string): string {
  const names = Array.from({ length: Math.min(rows.length, MOST_LISTED) }, (_, i) => rows[i]).map((row) =>
    [row, labels?.values[row].replace(/\s+/g, " ").slice(0, 80), remark?.(row)]
      .filter((part) => part !== undefined)
      .join("\u2002"),
  );
  if (rows.length > MOST_LISTED) names.push(`and ${grouped(rows.length - MOST_LISTED)} more`);
  return names.join(labels || remark ? "\n" : ", ") || "none";
}

interface Frames {
  readonly home: Box;
  readonly whole: Box;
}

/** In the plane and on the globe, by the sites' coordinates, so that a change of k does not find them again. */
const knownFrames = [new WeakMap<object, Frames>(), new WeakMap<object, Frames>()];

export class Sites {
  readonly count: number;

  constructor(
    readonly data: Dataset,
    readonly onGlobe = false,
  ) {
    this.count = data.lines.length;
  }

  at(site: number): Point {
    return pointOf(this.data.values, site);
  }

  /** A box around all the sites, and one without those that lie far from the rest. */
  frames(): Frames {
    const known = knownFrames[Number(this.onGlobe)];
    const frames = known.get(this.data.values) ?? this.findFrames();
    known.set(this.data.values, frames);
    return frames;
  }

  private findFrames(): Frames {
    const margin = this.count < 100 ? 0.2 : 0.04;
    const stride = Math.ceil(this.count / SAMPLE);
    // Rows that take turns among clusters would show only some of them to an even stride.
    const places = Array.from({ length: this.count / stride }, (_, i) =>
      this.at(stride * i + ((hashOf(i) >>> 0) % stride)),
    );
    const frameOf = (some: readonly Point[]): Box =>
      this.onGlobe ? globeFrame(some, margin) : padded(boundsOf(some.flat()), margin);
    const whole = this.onGlobe ? frameOf(places) : padded(boundsOf(this.data.values), margin);
    if (this.count < 500) return { home: whole, whole };
    const middle: Point = [median(places, ([x]) => x) ?? 0, median(places, ([, y]) => y) ?? 0];
    const away = places.map((place) => this.between(place, middle));
    const reach = CORE.slack * (quantile(away, CORE.share) ?? 0);
    const core = frameOf(places.filter((_, i) => away[i] <= reach));
    const share = (axis: number): number =>
      (core[axis + 2] / 2 - core[axis] / 2) / (whole[axis + 2] / 2 - whole[axis] / 2);
    return { home: reach > 0 && share(0) * share(1) < 0.5 ? core : whole, whole };
  }

  /** A site's label, cut to this length, or else its number. */
  nameOf(site: number, longest = 80): string {
    const name = this.data.labels?.values[site].replace(/\s+/g, " ") || String(site);
    return name.length > longest ? `${name.slice(0, longest - 1)}…` : name;
  }

  /** What to show of a site that was looked for: it and so many of its neighbours. */
  around(site: number, neighbours: number): Box {
    const at = this.at(site);
    const reach =
      quantile(
        Array.from({ length: this.count }, (_, other) => this.distance(other, at)),
        Math.min(1, neighbours / this.count),
      ) ?? 0;
    const half = this.onGlobe ? reach / (EARTH_RADIUS * RADIANS) : reach;
    return padded([at[0] - half, at[1] - half, at[0] + half, at[1] + half], 0.1);
  }

  draw(sketch: Sketch, layers: readonly string[], paintOf?: (site: number) => Paint): void {
    const visible = this.within(sketch);
    sketch.outside = this.count - visible.length;
    for (const site of layers.includes("sites") && visible.length <= MOST_LABELLED ? visible : []) {
      const [x, y] = sketch.toPixel(this.at(site));
      sketch.reserve([x - 4, y - 4, x + 4, y + 4]);
    }
    if (layers.includes("sites") && visible.length > (sketch.grain < 1 ? MOST_FINE_DOTS : MOST_DOTS))
      drawCrowd(sketch, this.data.values, visible, paintOf);
    else if (layers.includes("sites")) {
      // Dots are smaller the more of them share a square of the picture.
      const squares = new Set(
        Array.from(visible, (site) => sketch.toPixel(this.at(site))).map(([x, y]) => (x >> 5) * 1000 + (y >> 5)),
      );
      const size = Math.max(0.7, 3.2 * Math.min(1, 1.15 * Math.sqrt(squares.size / visible.length)));
      const ink = sketch.dots({
        paint: "ink",
        size: paintOf ? size + 1 : size,
        opacity: visible.length > MOST_DOTS ? 0.4 : 1,
      });
      const pens = new Map<Paint, (at: Point) => void>();
      for (const site of visible) {
        ink(this.at(site));
        const paint = paintOf?.(site);
        if (paint === undefined) continue;
        if (!pens.has(paint)) pens.set(paint, sketch.dots({ paint, size: size + 0.2 }));
        pens.get(paint)?.(this.at(site));
      }
    }
    if (layers.includes("labels") || (layers.includes("owners") && visible.length <= FEW_IN_VIEW)) {
      const text = sketch.texts({ paint: "ink", size: 12 });
      sketch.namesSites = true;
      const stride = Math.ceil(visible.length / MOST_LABELLED);
      for (let i = 0; i < visible.length; i += stride) text(this.at(visible[i]), this.nameOf(visible[i]));
    }
  }

  private within(sketch: Sketch): Int32Array {
    const { values } = this.data;
    const found = new Int32Array(this.count);
    let size = 0;
    for (let site = 0; site < this.count; site++)
      if (sketch.holds(values[2 * site], values[2 * site + 1])) found[size++] = site;
    return found.subarray(0, size);
  }

  /** Draws these sites large, with their numbers under them if they have labels. */
  mark(sketch: Sketch, sites: ArrayLike<number>, paint: Paint, shape: "dots" | "rings" = "dots"): void {
    const size = sites.length > 100 ? 2 : 4;
    const pens = [sketch.dots({ paint: "background", size: size + 1.5 }), sketch.dots({ paint, size }, shape)];
    const text = sketch.texts({ paint: "ink", size: 12 }, this.data.labels !== undefined);
    for (const site of Array.from(sites)) {
      for (const pen of pens) pen(this.at(site));
      if (sites.length <= MOST_LISTED) text(this.at(site), String(site));
    }
  }

  list(sites: ArrayLike<number>): string {
    return listRows(this.data, sites);
  }

  /** In km on the globe. */
  distance(site: number, from: Point): number {
    return this.between(this.at(site), from);
  }

  private between(a: Point, b: Point): number {
    return this.onGlobe ? EARTH_RADIUS * angleBetween(vectorOf(a), vectorOf(b)) : Math.hypot(a[0] - b[0], a[1] - b[1]);
  }

  /** The same, as seen from a place: nearest or farthest first, with their distances. Weights count in the order. */
  listFrom(sites: ArrayLike<number>, from: Point, farthest: boolean): string {
    const { weights } = this.data;
    const key = (site: number): number =>
      weights ? this.distance(site, from) ** 2 - weights.values[site] : this.distance(site, from);
    const order = Array.from(sites, (site) => [site, key(site)]).sort((a, b) => (farthest ? b[1] - a[1] : a[1] - b[1]));
    return listRows(
      this.data,
      order.map(([site]) => site),
      (site) => `· ${distanceText(this.distance(site, from), this.onGlobe)}`,
    );
  }

  /** Marks some sites, and joins a place to each. */
  join(sketch: Sketch, sites: ArrayLike<number>, from: Point): void {
    const line = sketch.lines({ paint: "accent", size: sites.length > MOST_LISTED ? 0.6 : 1.2, opacity: 0.9 });
    for (const site of sites.length <= MOST_JOINED ? Array.from(sites) : []) line(from, this.at(site));
    this.mark(sketch, sites, "accent");
  }

  /** The site that a target means, if it means one. */
  pick(target: Target, layers: readonly string[]): number | undefined {
    if (target.kind === "site") return target.site < this.count ? target.site : undefined;
    if (target.kind !== "place" || !layers.includes("sites")) return undefined;
    const { values } = this.data;
    let [best, least, near] = [-1, Infinity, 0];
    for (let site = 0; site < this.count; site++) {
      const dx = (values[2 * site] - target.x) / target.pixel;
      const dy = (values[2 * site + 1] - target.y) / target.pixel;
      // On the globe, a site is at least as far away as its latitude is.
      const isNear = this.onGlobe && Math.abs(dy) < 4 * REACH;
      const square = isNear
        ? (this.distance(site, [target.x, target.y]) / (EARTH_RADIUS * RADIANS * target.pixel)) ** 2
        : dx * dx + dy * dy;
      if (square < least) [best, least] = [site, square];
      if (square < (4 * REACH) ** 2) near++;
    }
    // In a crowd the reach shrinks, so that the regions between the sites can still be picked.
    return near <= MOST_NEAR && least <= REACH ** 2 / Math.max(1, near / 2) ? best : undefined;
  }

  inspect(site: number, sketch: Sketch): Inspection {
    const { labels, weights, lines } = this.data;
    this.mark(sketch, [site], "accent");
    const rows: [string, string][] = [["At", pointText(this.at(site))]];
    if (labels) rows.unshift(["Label", labels.values[site].slice(0, 200)]);
    if (weights) rows.push(["Weight", String(weights.values[site])]);
    return { title: `Site ${site}`, rows, site: { index: site, at: this.at(site), line: lines[site] } };
  }
}
