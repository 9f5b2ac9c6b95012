// Sites as every view shows them: drawn, named, found and picked.
import type { Dataset } from "../formats/dataset";
import { globeFrame } from "../formats/globe";
import type { Paint } from "../formats/scene";
import { boundsOf, middleOf, padded, pointOf } from "../geometry/boxes";
import { grouped, pointText } from "../geometry/errors";
import { angleBetween, dot3, EARTH_RADIUS, RADIANS, vectorOf } from "../geometry/exact/unit-vectors";
import type { Box, Point } from "../geometry/types";
import { hashOf } from "../geometry/verify/diagrams/listed-regions";
import { drawCrowd } from "./crowd";
import { lengthText } from "./measures";
import type { Sketch } from "./sketch";
import type { Inspection, Target } from "./view";

/** How near, in pixels, the pointer must be to pick a site. */
const REACH = 5;
const MOST_LISTED = 24;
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

  /** A box around all the sites, and one without the few that lie far from the rest. */
  frames(): { home: Box; whole: Box } {
    const margin = this.count < 100 ? 0.2 : 0.04;
    if (this.onGlobe) return this.globeFrames(margin);
    const whole = padded(boundsOf(this.data.values), margin);
    if (this.count < 500) return { home: whole, whole };
    const stride = Math.ceil(this.count / 5000);
    // Rows that take turns among clusters would show only some of them to an even stride.
    const sampled = (i: number): number => stride * i + ((hashOf(i) >>> 0) % stride);
    const [xs, ys] = [0, 1].map((axis) =>
      Float64Array.from({ length: this.count / stride }, (_, i) => this.data.values[2 * sampled(i) + axis]).sort(),
    );
    const cut = Math.floor(xs.length / 200);
    const core = padded([xs[cut], ys[cut], xs[xs.length - 1 - cut], ys[ys.length - 1 - cut]], margin);
    const smaller =
      2 * Math.max(core[2] - core[0], core[3] - core[1]) < Math.max(whole[2] - whole[0], whole[3] - whole[1]);
    return { home: smaller ? core : whole, whole };
  }

  private globeFrames(margin: number): { home: Box; whole: Box } {
    const stride = Math.ceil(this.count / 20_000);
    const places = Array.from({ length: this.count / stride }, (_, i) =>
      this.at(stride * i + ((hashOf(i) >>> 0) % stride)),
    );
    const whole = globeFrame(places, margin);
    if (this.count < 500) return { home: whole, whole };
    const middle = vectorOf(middleOf(whole));
    const nearFirst = places
      .map((place) => ({ place, nearness: dot3(vectorOf(place), middle) }))
      .sort((a, b) => b.nearness - a.nearness);
    const core = globeFrame(
      nearFirst.slice(0, -Math.floor(places.length / 50)).map(({ place }) => place),
      margin,
    );
    return { home: 1.3 * (core[3] - core[1]) < whole[3] - whole[1] ? core : whole, whole };
  }

  draw(sketch: Sketch, layers: readonly string[], paintOf?: (site: number) => Paint): void {
    const visible = this.within(sketch);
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
    if (layers.includes("labels")) {
      const text = sketch.texts({ paint: "ink", size: 11 });
      const stride = Math.ceil(visible.length / MOST_LABELLED);
      for (let i = 0; i < visible.length; i += stride)
        text(this.at(visible[i]), this.data.labels?.values[visible[i]] || String(visible[i]));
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

  /** Draws these sites large, with their numbers. */
  mark(sketch: Sketch, sites: ArrayLike<number>, paint: Paint, shape: "dots" | "rings" = "dots"): void {
    const size = sites.length > 100 ? 2 : 4;
    const pens = [sketch.dots({ paint: "background", size: size + 1.5 }), sketch.dots({ paint, size }, shape)];
    const text = sketch.texts({ paint: "ink", size: 11 }, this.data.labels !== undefined);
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
    return EARTH_RADIUS * angleBetween(vectorOf(this.at(site)), vectorOf(from));
  }

  /** The same, as seen from a place. On the globe they come nearest or farthest first, with their distances. */
  listFrom(sites: ArrayLike<number>, from: Point, farthest: boolean): string {
    if (!this.onGlobe) return this.list(sites);
    const away = new Map(Array.from(sites, (site) => [site, this.distance(site, from)]));
    const order = [...away].sort((a, b) => (farthest ? b[1] - a[1] : a[1] - b[1])).map(([site]) => site);
    return listRows(this.data, order, (site) => `· ${lengthText(away.get(site) ?? 0)}`);
  }

  /** The site that a target means, if it means one. */
  pick(target: Target, layers: readonly string[]): number | undefined {
    if (target.kind === "site") return target.site < this.count ? target.site : undefined;
    if (target.kind === "search") return this.find(target.text.trim());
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

  private find(text: string): number | undefined {
    if (/^\d+$/.test(text) && Number(text) < this.count) return Number(text);
    const wanted = text.toLowerCase();
    const labels = this.data.labels?.values ?? [];
    const tests = [
      (label: string) => label === wanted,
      (label: string) => label.startsWith(wanted),
      (label: string) => label.includes(wanted),
    ];
    return tests.map((test) => labels.findIndex((label) => test(label.toLowerCase()))).find((site) => site >= 0);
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
