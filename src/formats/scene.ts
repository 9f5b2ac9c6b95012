// A picture as lists of shapes in pixels, y down. Canvas, SVG and PNG are all drawn from it.

/** A colour of the theme, or a place in PALETTE. */
export type Paint = "ink" | "background" | "accent" | "error" | number;

export interface Style {
  readonly paint: Paint;
  /** A line's width, a dot's radius or a text's height. */
  readonly size?: number;
  readonly opacity?: number;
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
}

export type Theme = Readonly<Record<Exclude<Paint, number>, string>>;

/** Okabe and Ito's colours for colour-blind readers, and a grey. */
export const PALETTE = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442", "#8c8c8c"];

/** For pictures that leave the editor. */
export const PAPER: Theme = { ink: "#1f2328", background: "#ffffff", accent: "#0550ae", error: "#cf222e" };

const RING_WIDTH = 1.5;

export function colourOf(paint: Paint, theme: Theme): string {
  return typeof paint === "number" ? PALETTE[paint] : theme[paint];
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
