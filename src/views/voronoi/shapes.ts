// A mesh's regions and edges as shapes on a sketch. Near the viewport the rounded vertices serve; whatever reaches far
// beyond it, or out of the mesh's window, is clipped exactly first, so that it runs the right way at any zoom.
import { globeFrame } from "../../formats/globe";
import { TINTS } from "../../formats/scene";
import { contains, middleOf, overlapOf, padded, ringOfBox } from "../../geometry/boxes";
import type { Box, Point } from "../../geometry/types";
import type { Mesh } from "../../geometry/diagram/mesh";
import { polygonOf, segmentOf } from "../../geometry/diagram/polygons";
import type { Regions } from "../../geometry/diagram/regions";
import { SphereMesh } from "../../geometry/sphere/mesh";
import { windowHolds } from "../../geometry/sphere/window";
import { drawEdgeOnGlobe, regionOnGlobe } from "../globe/shapes";
import { alongParallels, GlobeSketch } from "../globe/sketch";
import type { Sketch } from "../sketch";

/** Within this many pixels, floating-point clipping errs by far less than one. */
const NEAR = 1e9;
/** Where regions are too small to draw, one is looked up for each square of this many pixels. */
const PATCH = 4;
const DRAFT_STEP = 28;
/** What stands for such regions. It goes under the fills of the others. */
export const HAZE = TINTS[0];

function nearPoint(mesh: Mesh, half: number, sketch: Sketch): Point | undefined {
  if (!mesh.startsInside(half)) return undefined;
  const point = mesh.pointAt(mesh.edges.origin[half]);
  const [x, y] = sketch.toPixel(point);
  return Math.abs(x) + Math.abs(y) < NEAR ? point : undefined;
}

/** The visible part of a region, in pixels. */
export function regionShape(mesh: Mesh, region: number, sketch: Sketch): Point[] {
  if (mesh instanceof SphereMesh && sketch instanceof GlobeSketch) return regionOnGlobe(mesh, region, sketch);
  const corners = mesh.boundaryOf(region).map((half) => nearPoint(mesh, half, sketch));
  const near = corners.length > 0 && corners.every((corner) => corner !== undefined);
  return sketch.clipped(near ? corners : polygonOf(mesh, region, sketch.box));
}

export function edgeShape(mesh: Mesh, half: number, sketch: Sketch): [Point, Point] | undefined {
  const [from, to] = [nearPoint(mesh, half, sketch), nearPoint(mesh, half ^ 1, sketch)];
  return from && to ? [from, to] : segmentOf(mesh, half, sketch.box);
}

export function drawEdge(mesh: Mesh, half: number, sketch: Sketch, line: (from: Point, to: Point) => void): void {
  if (mesh instanceof SphereMesh && sketch instanceof GlobeSketch)
    return void drawEdgeOnGlobe(mesh, half, sketch, line);
  const ends = edgeShape(mesh, half, sketch);
  if (ends) line(ends[0], ends[1]);
}

export function drawWindow(window: Box | undefined, sketch: Sketch): void {
  if (window) sketch.frame({ paint: "ink", size: 1.5, opacity: 0.8 }, window);
}

/** What to show of a window, at first and in all. */
export function framesOf(window: Box, onGlobe = false): { home: Box; whole: Box } {
  const box = onGlobe ? globeFrame(alongParallels(ringOfBox(window)), 0.04) : padded(window, 0.04);
  return { home: box, whole: box };
}

export const windowOf = (mesh: Mesh): Box | undefined =>
  mesh instanceof SphereMesh ? mesh.excerpt?.window : mesh.edges.window;

/** Whether the mesh is true at a point. A pixel off the globe gives NaN, where it is not. */
export function isTrueAt(mesh: Mesh, point: Point): boolean {
  const window = windowOf(mesh);
  if (!window) return !Number.isNaN(point[1]);
  return mesh instanceof SphereMesh ? windowHolds(window, point) : contains(window, ...point);
}

/** A point in the picture where the mesh is true, if there is one. */
function pointInView(mesh: Mesh, sketch: Sketch): Point | undefined {
  if (!(mesh instanceof SphereMesh)) {
    const seen = overlapOf(sketch.box, mesh.edges.window);
    return seen && middleOf(seen);
  }
  const { width, height } = sketch.viewport;
  const grid = Array.from({ length: 1024 }, (_, i) =>
    sketch.toPlane((width * (i & 31)) / 31, (height * (i >> 5)) / 31),
  );
  return [middleOf(sketch.viewport.box), mesh.anchor, ...grid].find(
    (point) => isTrueAt(mesh, point) && sketch.holds(...point),
  );
}

export interface RegionVisitor {
  region(region: number, pixels: readonly Point[]): void;
  /** Each edge of those regions, once. */
  edge(half: number): void;
  /** A square of the picture, and a region in it that is too small to draw. */
  patch?(region: number, pixels: readonly Point[]): void;
  /** Squares that together cover all such regions, and a little more. */
  haze?(pixels: readonly Point[]): void;
}

/** For a draft: the regions at the points of a coarse grid, which are most of those that are large. */
export function forSomeVisible(regions: Regions, sketch: Sketch, visit: RegionVisitor["region"]): void {
  const { mesh } = regions;
  const seen = new Set<number>();
  for (let y = DRAFT_STEP / 2; y < sketch.viewport.height; y += DRAFT_STEP) {
    for (let x = DRAFT_STEP / 2; x < sketch.viewport.width; x += DRAFT_STEP) {
      const place = sketch.toPlane(x, y);
      const region = isTrueAt(mesh, place) ? regions.locate(...place) : undefined;
      if (region !== undefined && seen.size < seen.add(region).size) visit(region, regionShape(mesh, region, sketch));
    }
  }
}

/** Spreads from region to region over the viewport, at a cost that the number of pixels bounds. */
export function forEachVisible(regions: Regions, sketch: Sketch, visitor: RegionVisitor): void {
  const { mesh } = regions;
  const { width, height } = sketch.viewport;
  const start = pointInView(mesh, sketch);
  if (!start) return;
  const [QUEUED, DRAWN, SMALL] = [1, 2, 3];
  const state = new Uint8Array(mesh.regionCount);
  // Up to a number of regions that is quick to draw, none is too small.
  const grain = mesh.regionCount > 40_000 / Math.max(1, sketch.grain) ** 2 ? 2 * sketch.grain : 0;
  let smallCount = 0;
  const columns = 2 ** 14;
  const hazy = new Set<number>();

  const spread = (seed: number): void => {
    state[seed] = QUEUED;
    const queue = [seed];
    for (const region of queue) {
      const pixels = regionShape(mesh, region, sketch);
      if (pixels.length === 0) continue;
      if (
        grain > 0 &&
        pixels.every(([x, y]) => Math.abs(x - pixels[0][0]) < grain && Math.abs(y - pixels[0][1]) < grain)
      ) {
        state[region] = SMALL;
        smallCount++;
        hazy.add(Math.round(pixels[0][0] / PATCH) + columns * Math.round(pixels[0][1] / PATCH));
        continue;
      }
      state[region] = DRAWN;
      visitor.region(region, pixels);
      for (const half of mesh.boundaryOf(region)) {
        const next = mesh.region[half ^ 1];
        if (state[next] !== DRAWN) visitor.edge(half);
        if (state[next] === 0) {
          state[next] = QUEUED;
          queue.push(next);
        }
      }
    }
  };

  spread(regions.locate(...start));
  for (let y = 0; y < height && smallCount > 0; y += PATCH) {
    for (let x = 0; x < width; x += PATCH) {
      const middle = sketch.toPlane(x + PATCH / 2, y + PATCH / 2);
      if (!isTrueAt(mesh, middle)) continue;
      const region = regions.locate(...middle);
      if (state[region] === 0) spread(region);
      if (state[region] !== SMALL) continue;
      visitor.patch?.(region, ringOfBox([x, y, x + PATCH, y + PATCH]));
      hazy.add(x / PATCH + (columns * y) / PATCH);
    }
  }
  for (const square of hazy) {
    const row = Math.round(square / columns);
    const [x, y] = [PATCH * (square - columns * row), PATCH * row];
    visitor.haze?.(ringOfBox([x - PATCH, y - PATCH, x + 2 * PATCH, y + 2 * PATCH]));
  }
}

/** All the visible edges, faintly. */
export function drawEdges(regions: Regions, sketch: Sketch): void {
  const line = sketch.lines({ paint: "ink", size: 0.5, opacity: 0.5 });
  forEachVisible(regions, sketch, {
    region: () => undefined,
    edge: (half) => drawEdge(regions.mesh, half, sketch, line),
  });
}
