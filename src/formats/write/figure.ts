// A figure: a picture with its axes and its legend around it, as one scene.
import type { Point } from "../../geometry/types";
import { axisOf, GUTTERS } from "../axes";
import { type Batch, type Legend, type Scene, type Style, textWidth, translated } from "../scene";
import type { Viewport } from "../viewport";

const TEXT = { paint: "ink", size: 12, bare: true } as const;
const LINE_HEIGHT = 19;
const TICK = 4;
/** Around the picture: left, top, right and bottom. */
const [WITH_AXES, WITHOUT_AXES] = [
  [GUTTERS.left + 10, 8, 8, GUTTERS.bottom + 6],
  [1, 1, 1, 1],
];

const shapes = (shape: Batch["shape"], style: Style, data: readonly number[]): Batch => ({
  ...style,
  shape,
  data: Float32Array.from(data),
});
const texts = (style: Style, items: readonly (readonly [Point, string])[]): Batch => ({
  ...shapes(
    "texts",
    style,
    items.flatMap(([at]) => at),
  ),
  texts: items.map(([, text]) => text),
});
const rectangle = (x0: number, y0: number, x1: number, y1: number): number[] => [4, x0, y0, x1, y0, x1, y1, x0, y1];
const border = (x0: number, y0: number, x1: number, y1: number): number[] => [
  x0,
  y0,
  x1,
  y0,
  x1,
  y0,
  x1,
  y1,
  x1,
  y1,
  x0,
  y1,
  x0,
  y1,
  x0,
  y0,
];

/** The legend's parts run on from left to right, in as many lines as they need. */
function legendOf(legend: Legend | undefined, left: number, width: number): { batches: Batch[]; height: number } {
  const batches: Batch[] = [];
  let [x, y] = [left, legend ? LINE_HEIGHT - 3 : 0];
  for (const part of legend ? [{ text: `${legend.title}:` }, ...legend.entries, { text: legend.note }] : []) {
    const indent = "paint" in part ? 15 : 0;
    const needed = indent + textWidth(part.text, TEXT.size);
    if (x > left && x + needed > width) [x, y] = [left, y + LINE_HEIGHT];
    if ("paint" in part)
      batches.push(
        shapes("areas", { paint: part.paint, opacity: part.opacity ?? 1 }, rectangle(x, y - 10, x + 11, y + 1)),
        shapes("lines", { paint: "ink", size: 0.5 }, border(x, y - 10, x + 11, y + 1)),
      );
    batches.push(texts(TEXT, [[[x + indent, y], part.text]]));
    x += needed + 10;
  }
  return { batches, height: legend ? y + 8 : 0 };
}

/** What a figure of this width adds to its picture's width and height. */
export function roomAround(width: number, hasAxes: boolean, legend?: Legend): Point {
  const [left, top, right, bottom] = hasAxes ? WITH_AXES : WITHOUT_AXES;
  return [left + right, top + bottom + legendOf(legend, left, width).height];
}

function axesOf(viewport: Viewport, left: number, top: number, end?: number): Batch[] {
  const [x, y] = [axisOf(viewport, 0, end), axisOf(viewport, 1)];
  const bottom = top + viewport.height;
  const [across, down] = [x.ticks.map((tick) => left + x.scale(tick)), y.ticks.map((tick) => top + y.scale(tick))];
  const ticks = [
    ...across.flatMap((at) => [at, bottom, at, bottom + TICK]),
    ...down.flatMap((at) => [left - TICK, at, left, at]),
  ];
  return [
    shapes("lines", { paint: "ink", size: 1 }, ticks),
    texts(
      { ...TEXT, align: "middle" },
      across.map((at, i) => [[at, bottom + TICK + 13], x.labels[i]]),
    ),
    texts(
      { ...TEXT, align: "end" },
      down.map((at, i) => [[left - TICK - 3, at + 4], y.labels[i]]),
    ),
    texts({ ...TEXT, bare: false }, y.note ? [[[left + 4, top + 14], y.note]] : []),
  ];
}

export function figureOf(picture: Scene, viewport: Viewport, hasAxes: boolean): Scene {
  const [left, top, right, bottom] = hasAxes ? WITH_AXES : WITHOUT_AXES;
  const [x1, y1] = [left + picture.width, top + picture.height];
  const legend = legendOf(picture.legend, left, x1 + right);
  const [width, height] = [x1 + right, y1 + bottom + legend.height];
  // A picture runs a little beyond its sides, which the margins cover.
  const margins = [
    rectangle(0, 0, width, top),
    rectangle(0, y1, width, height),
    rectangle(0, 0, left, height),
    rectangle(x1, 0, width, height),
  ];
  const batches = [
    ...picture.batches.map((batch) => translated(batch, left, top)),
    shapes("areas", { paint: "background" }, margins.flat()),
    shapes("lines", { paint: "ink", size: 1 }, border(left, top, x1, y1)),
    ...(hasAxes ? axesOf(viewport, left, top, picture.axisEnd) : []),
    ...legend.batches.map((batch) => translated(batch, 0, y1 + bottom)),
  ];
  return { width, height, batches: batches.filter(({ data }) => data.length > 0), notice: picture.notice };
}
