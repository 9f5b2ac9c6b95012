// Sites as every view shows them: drawn, named, found and picked.
import type { Dataset } from "../formats/dataset";
import type { Paint } from "../formats/scene";
import { boundsOf, contains, padded, pointOf } from "../geometry/boxes";
import { grouped, pointText } from "../geometry/errors";
import type { Box, Point } from "../geometry/types";
import { hashOf } from "../geometry/verify/diagrams/listed-regions";
import { drawCrowd } from "./crowd";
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
export function listRows({ labels }: Dataset, rows: ArrayLike<number>): string {
  const names = Array.from({ length: Math.min(rows.length, MOST_LISTED) }, (_, i) => rows[i]).map((row) =>
    labels ? `${row}\u2002${labels.values[row].replace(/\s+/g, " ").slice(0, 80)}` : String(row),
  );
  if (rows.length > MOST_LISTED) names.push(`and ${grouped(rows.length - MOST_LISTED)} more`);
  return names.join(labels ? "\n" : ", ") || "none";
}

export class Sites {
  readonly count: number;

  constructor(readonly data: Dataset) {
    this.count = data.lines.length;
  }

  at(site: number): Point {
    return pointOf(this.data.values, site);
  }

  /** A box around all the sites, and one without the few that lie far from the rest. */
  frames(): { home: Box; whole: Box } {
    const margin = this.count < 100 ? 0.2 : 0.04;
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

  draw(sketch: Sketch, layers: readonly string[], paintOf?: (site: number) => Paint): void {
    const visible = this.within(sketch.box);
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

  private within(box: Box): Int32Array {
    const { values } = this.data;
    const found = new Int32Array(this.count);
    let size = 0;
    for (let site = 0; site < this.count; site++)
      if (contains(box, values[2 * site], values[2 * site + 1])) found[size++] = site;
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
      const square = dx * dx + dy * dy;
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
