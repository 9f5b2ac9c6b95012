// Collects shapes given in the plane's coordinates into a scene in pixels, leaving out what cannot be seen.
import { type Batch, type Legend, type Scene, type Style, textWidth } from "../formats/scene";
import { toPixel, toPlane, type Viewport, visibleBox } from "../formats/viewport";
import { between, clipPolygon, contains, overlapOf } from "../geometry/boxes";
import type { Box, Point } from "../geometry/types";

/** Shapes are cut this many pixels outside the viewport, where the cuts do not show. */
export const MARGIN = 8;
const ARC_STEPS = 180;
const LONGEST_TEXT = 28;

type Draft = Style & { shape: Batch["shape"]; data: number[]; texts?: string[] };

export class Sketch {
  legend: Legend | undefined;
  notice: string | undefined;
  outside: number | undefined;
  axisEnd: number | undefined;
  /** Whether the sites have been labelled. */
  namesSites = false;
  /** The viewport with its margin, in the plane. */
  readonly box: Box;
  /** Shapes smaller than this many pixels may be left out. */
  readonly grain: number;
  private readonly sides: readonly ((pixel: Point) => number)[];
  private readonly written: Box[] = [];

  constructor(
    readonly viewport: Viewport,
    grain = 1,
    private readonly drafts: Draft[] = [],
  ) {
    const { width, height } = viewport;
    this.box = visibleBox(viewport, MARGIN);
    this.grain = grain;
    this.sides = [
      ([x]) => x + MARGIN,
      ([x]) => width + MARGIN - x,
      ([, y]) => y + MARGIN,
      ([, y]) => height + MARGIN - y,
    ];
  }

  /** The same picture, for coordinates whose unit is this many of this one's. */
  inUnitsOf(unit: number): Sketch {
    const [x0, y0, x1, y1] = this.viewport.box.map((side) => side / unit);
    return new Sketch({ ...this.viewport, box: [x0, y0, x1, y1] }, this.grain, this.drafts);
  }

  /** The same picture, for coordinates in pixels from its lower left corner. */
  overlay(): Sketch {
    const { width, height } = this.viewport;
    return new Sketch({ box: [0, 0, width, height], width, height }, this.grain, this.drafts);
  }

  /** The same picture, up to so many pixels from its left side. */
  leftPart(width: number): Sketch {
    const [x0, y0, , y1] = this.viewport.box;
    const box = [x0, y0, this.toPlane(width, 0)[0], y1] as const;
    return new Sketch({ ...this.viewport, box, width }, this.grain, this.drafts);
  }

  /** Whether a point is in the viewport or its margin. */
  holds(x: number, y: number): boolean {
    return contains(this.box, x, y);
  }

  toPixel(point: Point): Point {
    return toPixel(this.viewport, point);
  }

  toPlane(x: number, y: number): Point {
    return toPlane(this.viewport, [x, y]);
  }

  shows(pixel: Point): boolean {
    const { width, height } = this.viewport;
    return pixel[0] >= -MARGIN && pixel[0] <= width + MARGIN && pixel[1] >= -MARGIN && pixel[1] <= height + MARGIN;
  }

  /** The visible part of a polygon, in pixels. */
  clipped(corners: readonly Point[]): Point[] {
    return this.clippedPixels(corners.map((corner) => this.toPixel(corner)));
  }

  protected clippedPixels(pixels: Point[]): Point[] {
    return pixels.every((pixel) => this.shows(pixel)) ? pixels : this.sides.reduce(clipPolygon, pixels);
  }

  // Each of the following starts a batch, in front of those before, and returns the function that adds to it.

  /** Takes polygons that `clipped` gave. */
  areas(style: Style): (pixels: readonly Point[]) => void {
    const { data } = this.start("areas", style);
    return (pixels) => {
      if (pixels.length < 3) return;
      data.push(pixels.length);
      for (const [x, y] of pixels) data.push(x, y);
    };
  }

  /** Takes polygons in pixels, back to front, each with how strongly it has the paint. */
  facets(style: Style): (pixels: readonly Point[], tone: number) => void {
    const { data } = this.start("facets", style);
    return (pixels, tone) => {
      if (pixels.flat().every(Number.isFinite)) data.push(tone, pixels.length, ...pixels.flat());
    };
  }

  lines(style: Style): (from: Point, to: Point) => void {
    const line = this.pixelLines(style);
    return (from, to) => line(this.toPixel(from), this.toPixel(to));
  }

  pixelLines(style: Style): (from: Point, to: Point) => void {
    const { data } = this.start("lines", style);
    return (a, b) => {
      if (!this.shows(a) || !this.shows(b)) {
        for (const side of this.sides) {
          const [atA, atB] = [side(a), side(b)];
          if (!(atA >= 0 || atB >= 0)) return;
          if (atA < 0) a = between(b, a, atB / (atB - atA));
          if (atB < 0) b = between(a, b, atA / (atA - atB));
        }
      }
      if (Number.isFinite(a[0] + a[1] + b[0] + b[1])) data.push(a[0], a[1], b[0], b[1]);
    };
  }

  /** Of dots that fall on one pixel, only the first is kept. */
  dots(style: Style, shape: "dots" | "rings" = "dots"): (at: Point) => void {
    const { data } = this.start(shape, style);
    const taken = new Set<number>();
    return (at) => {
      const pixel = this.toPixel(at);
      if (!this.shows(pixel)) return;
      const key =
        this.grain > 0 ? Math.round(pixel[0] / this.grain) * 32768 + Math.round(pixel[1] / this.grain) : taken.size;
      if (taken.size < taken.add(key).size) data.push(...pixel);
    };
  }

  /** Takes some pixels for a text, unless an earlier one has any of them. Returns whether it did. */
  reserve(box: Box): boolean {
    const overlaps = (other: Box): boolean =>
      other[0] < box[2] && box[0] < other[2] && other[1] < box[3] && box[1] < other[3];
    return !this.written.some(overlaps) && this.written.push(box) > 0;
  }

  pixelTexts(style: Style): (pixel: Point, text: string) => void {
    const draft = this.start("texts", style);
    const texts: string[] = (draft.texts = []);
    return (pixel, text) => {
      draft.data.push(...pixel);
      texts.push(text);
    };
  }

  /** Each text goes to the right of its point and above it, or `under` it, unless it would cover an earlier one. */
  texts(style: Style & { readonly size: number }, under = false): (at: Point, text: string) => void {
    const write = this.pixelTexts(style);
    return (at, whole) => {
      const [x, middle] = this.toPixel(at);
      const y = under ? middle + style.size + 10 : middle;
      if (!this.shows([x, middle])) return;
      const text = whole.length > LONGEST_TEXT ? `${whole.slice(0, LONGEST_TEXT - 1)}…` : whole;
      const width = textWidth(text, style.size);
      const left = x + 7 + width > this.viewport.width && x < this.viewport.width ? x - 7 - width : x + 7;
      if (this.reserve([left - 1, y - 5 - style.size, left + 3 + width, y - 5])) write([left, y - 6], text);
    };
  }

  /** The circle about a centre. Only the arc that faces the viewport is traced, so it stays round at any zoom. */
  circle(style: Style, [x, y]: Point, radius: number): void {
    const line = this.lines(style);
    const [x0, y0, x1, y1] = this.box;
    const [dx, dy] = [x0 / 2 + x1 / 2 - x, y0 / 2 + y1 / 2 - y];
    const sine = Math.hypot(x1 - x0, y1 - y0) / 2 / Math.hypot(dx, dy);
    const spread = sine < 1 ? Math.asin(sine) : Math.PI;
    const at = (step: number): Point => {
      const angle = Math.atan2(dy, dx) + spread * ((2 * step) / ARC_STEPS - 1);
      return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
    };
    for (let step = 0; step < ARC_STEPS; step++) line(at(step), at(step + 1));
  }

  /** The sides of a box. */
  frame(style: Style, box: Box): void {
    // Floating point would lose a side that runs far beyond the viewport.
    const part = overlapOf(box, this.box);
    if (!part) return;
    const [x0, y0, x1, y1] = part;
    const line = this.lines(style);
    for (const y of [y0, y1]) line([x0, y], [x1, y]);
    for (const x of [x0, x1]) line([x, y0], [x, y1]);
  }

  /** Fades what is behind, so that what follows stands out. */
  veil(): void {
    const { width, height } = this.viewport;
    const [left, top, right, bottom] = [-MARGIN, -MARGIN, width + MARGIN, height + MARGIN];
    // prettier-ignore
    this.areas({ paint: "background", opacity: 0.6 })([[left, bottom], [right, bottom], [right, top], [left, top]]);
  }

  finish(): Scene {
    const batches = this.drafts
      .filter(({ data }) => data.length > 0)
      .map((draft) => ({ ...draft, data: Float32Array.from(draft.data) }));
    return {
      width: this.viewport.width,
      height: this.viewport.height,
      batches,
      legend: this.legend,
      notice: this.notice,
      outside: this.outside,
      axisEnd: this.axisEnd,
    };
  }

  private start(shape: Batch["shape"], style: Style): Draft {
    const draft = { ...style, shape, data: [] };
    this.drafts.push(draft);
    return draft;
  }
}
