// A scene as a PNG file, on white.
import { minIndex } from "d3-array";
import { encode } from "fast-png";
import type { Point } from "../../geometry/types";
import {
  ALIGNMENTS,
  type Batch,
  colourOf,
  lineWidthOf,
  type Paint,
  PAPER,
  plainBatches,
  type Scene,
  traceShapes,
} from "../scene";
import { ringsOfText } from "./letters";
import { Raster } from "./raster";

const SMALL_PALETTE = 128;
const CIRCLE_CORNERS = 16;
/** The white around a letter, in pixels of the scene. */
const HALO = 2.4;

function channelsOf(paint: Paint): number[] {
  const colour = colourOf(paint, PAPER);
  return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
}

function addShapes(raster: Raster, batch: Batch, scale: number): void {
  const lineWidth = scale * lineWidthOf(batch);
  let path: Point[] = [];
  const circleOf = (x: number, y: number, radius: number): Point[] =>
    Array.from({ length: CIRCLE_CORNERS }, (_, i) => (2 * Math.PI * i) / CIRCLE_CORNERS).map((angle) => [
      scale * x + radius * Math.cos(angle),
      scale * y + radius * Math.sin(angle),
    ]);
  traceShapes(batch, 0, Infinity, {
    moveTo: (x, y) => (path = [[scale * x, scale * y]]),
    lineTo: (x, y) => {
      path.push([scale * x, scale * y]);
      if (batch.shape === "lines") raster.addStroke(path[0], path[1], lineWidth);
    },
    closePath: () => raster.addRing(path),
    circle: (x, y, radius) => {
      const half = batch.shape === "rings" ? lineWidth / 2 : 0;
      raster.addRing(circleOf(x, y, scale * radius + half));
      if (half > 0) raster.addRing(circleOf(x, y, Math.max(0, scale * radius - half)).reverse());
    },
  });
}

function addTexts(raster: Raster, { texts = [], data, size = 11, align = "start", bare }: Batch, scale: number): void {
  const all = texts.flatMap((text, i) => {
    const { rings, width } = ringsOfText(text, scale * size);
    const [left, baseline] = [scale * data[2 * i] - ALIGNMENTS[align] * width, Math.round(scale * data[2 * i + 1])];
    return rings.map((ring) => ring.map(([x, y]): Point => [left + x, baseline + y]));
  });
  for (const ring of bare ? [] : all)
    ring.forEach((corner, i) => raster.addStroke(corner, ring[(i + 1) % ring.length], scale * HALO));
  raster.fill(channelsOf("background"), 0.85);
  for (const ring of all) raster.addRing(ring);
}

function rasterOf({ width, height, batches }: Scene, scale: number): Raster {
  const raster = new Raster(Math.round(scale * width), Math.round(scale * height));
  for (const batch of batches.flatMap((one) => [...plainBatches(one)])) {
    (batch.texts ? addTexts : addShapes)(raster, batch, scale);
    raster.fill(channelsOf(batch.paint), batch.opacity ?? 1);
  }
  return raster;
}

/** `scale` is the file's pixels for each of the scene's. */
export function toPng(scene: Scene, scale = 1): Uint8Array {
  const { width, height, pixels } = rasterOf(scene, scale);
  return encode({ width, height, data: pixels, channels: 3 });
}

/** A much smaller file, for a notebook to keep. Colours are sorted into 4,096 kinds, and the commonest stand for the rest. */
export function toSmallPng(scene: Scene): Uint8Array {
  const { width, height, pixels } = rasterOf(scene, 1);
  const kinds = new Uint16Array(width * height);
  const sums = Array.from({ length: 4096 }, () => [0, 0, 0, 0]);
  for (let i = 0; i < kinds.length; i++) {
    const sum = sums[(kinds[i] = ((pixels[3 * i] >> 4) << 8) | (pixels[3 * i + 1] & 0xf0) | (pixels[3 * i + 2] >> 4))];
    for (let channel = 0; channel < 3; channel++) sum[channel] += pixels[3 * i + channel];
    sum[3]++;
  }
  const meanOf = (sum: readonly number[]): number[] => [0, 1, 2].map((channel) => Math.round(sum[channel] / sum[3]));
  const used = sums.filter((sum) => sum[3] > 0);
  const palette = used
    .sort((a, b) => b[3] - a[3])
    .slice(0, SMALL_PALETTE)
    .map(meanOf);
  const nearest = sums.map((sum) => {
    const colour = meanOf(sum);
    return sum[3] > 0 ? minIndex(palette, (other) => Math.hypot(...other.map((value, i) => value - colour[i]))) : 0;
  });
  return encode({
    width,
    height,
    data: new Uint8Array(kinds.map((kind) => nearest[kind])),
    channels: 1,
    depth: 8,
    palette,
  });
}
