// The distance to the k-th nearest site, as bands on a picture. It is measured on a grid of pixels, which is only for
// drawing: no answer comes from it.
import { joined } from "../../geometry/boxes";
import { contours } from "d3-contour";
import type { Style } from "../../formats/scene";
import type { Distances } from "../../geometry/areas/coverage";
import { turnedInto } from "../../geometry/sphere/window";
import type { Point } from "../../geometry/types";
import { GlobeSketch } from "../globe/sketch";
import type { Sketch } from "../sketch";
import { windowOf } from "../voronoi/shapes";

/** About this many places are measured, and no two are closer than two pixels. */
const PLACES = 30_000;

/** Keeps the shading of the last viewport, so that only a new one is measured. */
export class LatestShading {
  private latest: { readonly key: string; readonly shading: Shading } | undefined;

  constructor(private readonly distances: Distances) {}

  of(sketch: Sketch): Shading {
    const key = JSON.stringify(sketch.viewport);
    if (this.latest?.key !== key) this.latest = { key, shading: new Shading(this.distances, sketch) };
    return this.latest.shading;
  }
}

class Shading {
  private readonly step: number;
  private readonly size: [number, number];
  private readonly values: number[];

  constructor(distances: Distances, sketch: Sketch) {
    const { width, height } = sketch.viewport;
    const step = (this.step = Math.max(2, Math.sqrt((width * height) / PLACES)));
    const [columns, rows] = (this.size = [Math.ceil(width / step) + 3, Math.ceil(height / step) + 3]);
    const window = windowOf(distances.regions.mesh);
    this.values = Array.from({ length: columns * rows }, (_, i) => {
      const pixel: Point = [step * ((i % columns) - 1), step * (Math.floor(i / columns) - 1)];
      const [x, y] = sketch instanceof GlobeSketch ? sketch.camera.nearestPlace(pixel) : sketch.toPlane(...pixel);
      if (!window) return distances.servedAt([x, y]).radius;
      const place = [sketch instanceof GlobeSketch ? turnedInto(window, x) : x, y];
      const [u, v] = place.map((value, axis) => Math.max(window[axis], Math.min(window[axis + 2], value)));
      return distances.servedAt([u, v]).radius;
    });
  }

  /** Fills the places whose k-th nearest site is at least this far away. */
  fillBeyond(distance: number, sketch: Sketch, style: Style): void {
    this.fill(this.values, distance, sketch, style);
  }

  /** Fills those where it is at most this far away. */
  fillWithin(distance: number, sketch: Sketch, style: Style): void {
    this.fill(
      this.values.map((value) => -value),
      -distance,
      sketch,
      style,
    );
  }

  private fill(values: number[], least: number, sketch: Sketch, style: Style): void {
    const area = sketch.areas(style);
    const toPixel = ([x, y]: number[]): Point => [this.step * (x - 1.5), this.step * (y - 1.5)];
    for (const rings of contours().size(this.size).contour(values, least).coordinates)
      area(joined(rings.map((ring) => ring.map(toPixel))));
  }
}
