// Sites that are too many to draw one by one, as squares whose strength shows how many each holds. The scene is then no
// larger than the picture allows, however many sites there are.
import type { Paint } from "../formats/scene";
import { pointOf } from "../geometry/boxes";
import type { Sketch } from "./sketch";

/** In pixels. */
const SQUARE = 2;
const STRENGTHS = [0.2, 0.28, 0.36, 0.46, 0.58, 0.72];

/** A square has the paint of one of its sites. */
export function drawCrowd(
  sketch: Sketch,
  coordinates: Float64Array,
  sites: Int32Array,
  paintOf: (site: number) => Paint = () => "ink",
): void {
  const { box, width, height, globe } = sketch.viewport;
  const [columns, rows] = [Math.ceil(width / SQUARE), Math.ceil(height / SQUARE)];
  const [across, down] = [width / SQUARE / (box[2] / 2 - box[0] / 2), height / SQUARE / (box[3] / 2 - box[1] / 2)];
  const counts = new Int32Array(columns * rows);
  const lastSites = new Int32Array(counts.length);
  let filled = 0;
  for (let i = 0; i < sites.length; i++) {
    const pixel = globe ? sketch.toPixel(pointOf(coordinates, sites[i])) : undefined;
    const column = Math.floor(pixel ? pixel[0] / SQUARE : (coordinates[2 * sites[i]] / 2 - box[0] / 2) * across);
    const row = Math.floor(pixel ? pixel[1] / SQUARE : (box[3] / 2 - coordinates[2 * sites[i] + 1] / 2) * down);
    if (!(column >= 0 && column < columns && row >= 0 && row < rows)) continue;
    if (counts[row * columns + column]++ === 0) filled++;
    lastSites[row * columns + column] = sites[i];
  }

  // Each step is twice as many sites, and the mean is at the centre of a step, so an even spread looks even.
  const mean = sites.length / filled;
  const pens = new Map<string, ReturnType<Sketch["areas"]>>();
  const penAt = (square: number): ReturnType<Sketch["areas"]> | undefined => {
    if (counts[square] === 0) return undefined;
    const step = Math.max(0, Math.min(STRENGTHS.length - 1, 2 + Math.round(Math.log2(counts[square] / mean))));
    const paint = paintOf(lastSites[square]);
    const key = `${paint} ${step}`;
    if (!pens.has(key)) pens.set(key, sketch.areas({ paint, opacity: STRENGTHS[step] }));
    return pens.get(key);
  };
  for (let row = 0; row < rows; row++) {
    const line = Array.from({ length: columns }, (_, column) => penAt(row * columns + column));
    for (let start = 0, end = 0; start < columns; start = end) {
      while (end < columns && line[end] === line[start]) end++;
      const [x0, y0, x1, y1] = [start, row, end, row + 1].map((side) => side * SQUARE);
      // prettier-ignore
      line[start]?.([[x0, y0], [x1, y0], [x1, y1], [x0, y1]]);
    }
  }
}
