// Which part of the plane a scene shows. The renderer shares this file.
import type { Box, Point } from "../geometry/types";
import { Camera, type Frame } from "./globe";

export type { Box, Point };
export { Camera };

export interface Viewport extends Frame {
  /** Whether it shows the globe, with points in degrees. globe.ts says what its box then means. */
  readonly globe?: boolean | undefined;
}

/** The viewport of this size, that just holds the box: with equal scales on both axes, unless it is `stretched`. */
export function fitted([x0, y0, x1, y1]: Box, width: number, height: number, stretched = false): Viewport {
  const [halfX, halfY] = [x1 / 2 - x0 / 2, y1 / 2 - y0 / 2];
  const [growX, growY] = [Math.max(0, (halfY / height) * width - halfX), Math.max(0, (halfX / width) * height - halfY)];
  const box: Box = [x0 - growX, y0 - growY, x1 + growX, y1 + growY];
  return { box: !stretched && box.every(Number.isFinite) ? box : [x0, y0, x1, y1], width, height };
}

/** NaN for a pixel that is off the globe. */
export function toPlane(viewport: Viewport, [x, y]: Point): Point {
  if (viewport.globe) return new Camera(viewport).toPlace([x, y]);
  const { box, width, height } = viewport;
  const [u, v] = [x / width, y / height];
  return [box[0] * (1 - u) + box[2] * u, box[3] * (1 - v) + box[1] * v];
}

/** NaN for a place on the far side of the globe. */
export function toPixel(viewport: Viewport, [x, y]: Point): Point {
  if (viewport.globe) return new Camera(viewport).toPixel([x, y]);
  const { box, width, height } = viewport;
  // Halving first keeps differences finite.
  return [
    ((x / 2 - box[0] / 2) / (box[2] / 2 - box[0] / 2)) * width,
    ((box[3] / 2 - y / 2) / (box[3] / 2 - box[1] / 2)) * height,
  ];
}

/** A box around all that is in the picture, or within this many pixels of it. */
export function visibleBox(viewport: Viewport, margin = 0): Box {
  if (viewport.globe) return new Camera(viewport).bounds(margin);
  const { box, width, height } = viewport;
  const wider: Box = [
    ...toPlane(viewport, [-margin, height + margin]),
    ...toPlane(viewport, [width + margin, -margin]),
  ];
  return margin > 0 && wider.every(Number.isFinite) ? wider : box;
}

export function pixelLength({ box, width }: Viewport): number {
  return ((box[2] / 2 - box[0] / 2) / width) * 2;
}

/** The view after each pixel p has gone to scale · p + shift; or the same view, if doubles cannot go that far. */
export function moved(viewport: Viewport, scale: number, [dx, dy]: Point): Viewport {
  if (viewport.globe) return { ...viewport, box: new Camera(viewport).moved(scale, [dx, dy]) };
  const { width, height } = viewport;
  const box: Box = [
    ...toPlane(viewport, [-dx / scale, (height - dy) / scale]),
    ...toPlane(viewport, [(width - dx) / scale, -dy / scale]),
  ];
  const size = Math.max(...box.map(Math.abs));
  const resolved = box[2] - box[0] > 64 * Number.EPSILON * size && box[3] - box[1] > 64 * Number.EPSILON * size;
  return box.every(Number.isFinite) && box[0] < box[2] && box[1] < box[3] && (resolved || scale <= 1)
    ? { box, width, height }
    : viewport;
}

/** The same centre and scale at another size. */
export function resized(viewport: Viewport, width: number, height: number): Viewport {
  const [dx, dy] = [(width - viewport.width) / 2, (height - viewport.height) / 2];
  const flat = { ...viewport, globe: false };
  const box: Box = [...toPlane(flat, [-dx, viewport.height + dy]), ...toPlane(flat, [viewport.width + dx, -dy])];
  return { ...viewport, box: box.every(Number.isFinite) ? box : viewport.box, width, height };
}
