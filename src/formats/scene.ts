// A picture as lists of shapes in pixels, y down. Canvas, SVG and PNG are all drawn from it.
import type { Box } from "../geometry/types";

/** A colour of the theme, a place in PALETTE, or one of the TINTS, which are numbered on from there. */
export type Paint = "ink" | "background" | "accent" | "error" | number;

export interface Style {
  readonly paint: Paint;
  /** A line's width, a dot's radius or a text's height. */
  readonly size?: number;
  readonly opacity?: number;
  /** For texts: which part is at the given point, and whether they go without an outline in the background's colour. */
  readonly align?: keyof typeof ALIGNMENTS;
  readonly bare?: boolean;
}

export const ALIGNMENTS = { start: 0, middle: 0.5, end: 1 };

/** About how wide a text is, in any common font without serifs. */
export function textWidth(text: string, size: number): number {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return (
    size *
    (0.6 * text.length - 0.28 * count(/[ ,.:'ijlft]/g) + 0.2 * count(/[A-Zmw]/g) + 0.4 * count(/[\u2e80-\uffff]/g))
  );
}

/**
 * `data` holds, for each of its shapes:
 * - areas: the number of corners, then x and y of each
 * - facets: a tone, then the same. Each hides what is behind it, and has an outline.
 * - lines: x and y of both ends
 * - dots, rings and texts: x and y
 */
export interface Batch extends Style {
  readonly shape: "areas" | "facets" | "lines" | "dots" | "rings" | "texts";
  readonly data: Float32Array;
  readonly texts?: readonly string[];
}

export interface Legend {
  readonly title: string;
  readonly entries: readonly { readonly paint: Paint; readonly opacity?: number; readonly text: string }[];
  readonly note: string;
}

export interface Scene {
  readonly width: number;
  readonly height: number;
  /** Back to front. */
  readonly batches: readonly Batch[];
  readonly legend?: Legend | undefined;
  /** What could not be drawn. */
  readonly notice?: string | undefined;
  /** How many sites are not in the picture. */
  readonly outside?: number | undefined;
  /** The pixel at which the x axis ends, if a chart with its own axes lies to the right of that. */
  readonly axisEnd?: number | undefined;
}

export type Theme = Readonly<Record<Exclude<Paint, number>, string>> & { readonly dark?: boolean };

/** Okabe and Ito's colours for colour-blind readers, and a grey. */
export const PALETTE = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442", "#8c8c8c"];

/** Quiet fills that text can be read on, for a light theme and for a dark one. None is near the background. */
const LIGHT_TINTS = ["#c6def5", "#fbdfb6", "#c9e9c9", "#f6cfdc", "#dcd3f3", "#bfe9e4"];
const DARK_TINTS = ["#214d80", "#6a3d5e", "#235c40", "#4e3b87", "#37446e", "#155a66"];
export const TINTS: readonly Style[] = LIGHT_TINTS.map((_, tint) => ({ paint: PALETTE.length + tint }));

/** For pictures that leave the editor. */
export const PAPER: Theme = { ink: "#1f2328", background: "#ffffff", accent: "#0550ae", error: "#cf222e" };

const RING_WIDTH = 1.5;

export function colourOf(paint: Paint, theme: Theme): string {
  if (typeof paint !== "number") return theme[paint];
  return PALETTE.at(paint) ?? (theme.dark ? DARK_TINTS : LIGHT_TINTS)[paint - PALETTE.length];
}

export interface PathSink {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  closePath(): void;
  circle(x: number, y: number, radius: number): void;
}

export function isFilled({ shape }: Batch): boolean {
  return shape === "areas" || shape === "dots";
}

export function lineWidthOf({ shape, size = 1 }: Batch): number {
  return shape === "rings" ? RING_WIDTH : size;
}

/** Traces up to `count` shapes, from this place in the batch's data, and returns the place of the next.
 * Facets are only passed over: `plainBatches` turns them into shapes that can be traced. */
export function traceShapes({ shape, data, size = 1 }: Batch, at: number, count: number, sink: PathSink): number {
  for (; at < data.length && count > 0; count--) {
    if (shape === "facets") at += 2 + 2 * data[at + 1];
    else if (shape === "areas" || shape === "lines") {
      const corners = shape === "lines" ? 2 : data[at++];
      sink.moveTo(data[at++], data[at++]);
      for (let corner = 1; corner < corners; corner++) sink.lineTo(data[at++], data[at++]);
      if (shape === "areas") sink.closePath();
    } else sink.circle(data[at++], data[at++], size);
  }
  return at;
}

export function translated(batch: Batch, dx: number, dy: number): Batch {
  const data = batch.data.slice();
  const head = batch.shape === "facets" ? 2 : batch.shape === "areas" ? 1 : 0;
  for (let at = 0; at < data.length;) {
    const end = head > 0 ? at + head + 2 * data[at + head - 1] : data.length;
    for (at += head; at < end; at += 2) [data[at], data[at + 1]] = [data[at] + dx, data[at + 1] + dy];
  }
  return { ...batch, data };
}

/** Boxes around a scene's shapes, but for a veil over all of it. */
export function boxesOf({ batches }: Scene): Box[] {
  const boxes: Box[] = [];
  for (const batch of batches.filter(({ paint, shape }) => paint !== "background" || shape !== "areas")) {
    const grow = (x: number, y: number): void => {
      const [x0, y0, x1, y1] = boxes[boxes.length - 1];
      boxes[boxes.length - 1] = [Math.min(x0, x), Math.min(y0, y), Math.max(x1, x), Math.max(y1, y)];
    };
    traceShapes(batch, 0, Infinity, {
      moveTo: (x, y) => boxes.push([x, y, x, y]),
      lineTo: grow,
      closePath: () => undefined,
      circle: (x, y, radius) => boxes.push([x - radius, y - radius, x + radius, y + radius]),
    });
  }
  return boxes;
}

export function* plainBatches(batch: Batch): Generator<Batch> {
  const { shape, data, paint } = batch;
  if (shape !== "facets") yield batch;
  for (let at = 0; shape === "facets" && at < data.length; at += 2 + 2 * data[at + 1]) {
    const area = data.subarray(at + 1, at + 2 + 2 * data[at + 1]);
    // Each side runs from a corner to the next.
    const sides = Float32Array.from(
      { length: 4 * area[0] },
      (_, i) => area[1 + ((2 * (i >> 2) + (i & 3)) % (2 * area[0]))],
    );
    yield { shape: "areas", data: area, paint: "background" };
    yield { shape: "areas", data: area, paint, opacity: data[at] };
    yield { shape: "lines", data: sides, paint: "ink", opacity: 0.4, size: 0.6 };
  }
}
