// The small picture that a notebook keeps for viewers without this extension. The extension host has no canvas, so the
// scene's shapes are filled here, at twice the size, and then averaged. Texts are left out.
import { encode } from "fast-png";
import type { Point } from "../../geometry/types";
import { colourOf, lineWidthOf, PAPER, plainBatches, type Scene, traceShapes } from "../scene";

const FINE = 2;
const CIRCLE_CORNERS = 12;
/** Fewer distinct colours pack smaller. */
const COLOUR_STEP = 5;

const channelsOf = (colour: string): number[] => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));

class Raster {
  readonly pixels: Uint8ClampedArray;
  colour = [0, 0, 0];
  opacity = 1;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.pixels = new Uint8ClampedArray(3 * width * height).fill(255);
  }

  fill(corners: readonly Point[]): void {
    let [top, bottom] = [Infinity, -Infinity];
    for (const [, y] of corners) [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
    for (let row = Math.max(0, Math.round(top)); row < Math.min(this.height, Math.round(bottom)); row++) {
      const crossings: number[] = [];
      corners.forEach(([x0, y0], i) => {
        const [x1, y1] = corners[(i + 1) % corners.length];
        if (y0 <= row + 0.5 !== y1 <= row + 0.5) crossings.push(x0 + ((row + 0.5 - y0) / (y1 - y0)) * (x1 - x0));
      });
      crossings.sort((a, b) => a - b);
      for (let i = 0; i < crossings.length; i += 2) {
        const end = 3 * (row * this.width + Math.min(this.width, Math.round(crossings[i + 1])));
        for (let at = 3 * (row * this.width + Math.max(0, Math.round(crossings[i]))); at < end; at++)
          this.pixels[at] += (this.colour[at % 3] - this.pixels[at]) * this.opacity;
      }
    }
  }

  stroke([x0, y0]: Point, [x1, y1]: Point, width: number): void {
    const scale = width / 2 / Math.hypot(x1 - x0, y1 - y0);
    const [dx, dy] = [(y0 - y1) * scale, (x1 - x0) * scale];
    // prettier-ignore
    this.fill([[x0 + dx, y0 + dy], [x1 + dx, y1 + dy], [x1 - dx, y1 - dy], [x0 - dx, y0 - dy]]);
  }
}

export function toPng({ width, height, batches }: Scene): Uint8Array {
  const raster = new Raster(FINE * width, FINE * height);
  for (const batch of batches.flatMap((one) => (one.texts ? [] : [...plainBatches(one)]))) {
    raster.colour = channelsOf(colourOf(batch.paint, PAPER));
    raster.opacity = batch.opacity ?? 1;
    const lineWidth = FINE * lineWidthOf(batch);
    let path: Point[] = [];
    traceShapes(batch, 0, Infinity, {
      moveTo: (x, y) => (path = [[FINE * x, FINE * y]]),
      lineTo: (x, y) => {
        path.push([FINE * x, FINE * y]);
        if (batch.shape === "lines") raster.stroke(path[0], path[1], lineWidth);
      },
      closePath: () => {
        raster.fill(path);
      },
      circle: (x, y, radius) => {
        const ring = Array.from({ length: CIRCLE_CORNERS }, (_, i): Point => {
          const angle = (2 * Math.PI * i) / CIRCLE_CORNERS;
          return [FINE * (x + radius * Math.cos(angle)), FINE * (y + radius * Math.sin(angle))];
        });
        if (batch.shape === "dots") raster.fill(ring);
        else for (let i = 0; i < CIRCLE_CORNERS; i++) raster.stroke(ring[i], ring[(i + 1) % CIRCLE_CORNERS], lineWidth);
      },
    });
  }

  const data = new Uint8Array(3 * width * height);
  const below = 3 * raster.width;
  for (let at = 0; at < data.length; at++) {
    const pixel = Math.floor(at / 3);
    const from = FINE * (Math.floor(pixel / width) * below + 3 * (pixel % width)) + (at % 3);
    const sum =
      raster.pixels[from] + raster.pixels[from + 3] + raster.pixels[from + below] + raster.pixels[from + below + 3];
    data[at] = COLOUR_STEP * Math.round(sum / 4 / COLOUR_STEP);
  }
  return encode({ width, height, data, channels: 3 });
}
