// The part of a level of planes over the viewport, as a surface that can be turned.
import type { Level } from "../../geometry/level/types";
import type { Point } from "../../geometry/types";
import type { Sketch } from "../sketch";
import { Camera, dot3, drawCube, type Vector } from "../space";
import type { Look } from "../view";

/** The cube's height, for a width of 1. */
const HEIGHT = 0.55;
const LIGHT: Vector = [-0.45, -0.35, 0.82];

/** `cells` gives the visible part of each cell of the overlay, in the pixels of the flat view. */
export function drawSurface(
  { rows, surface }: Level & { dimension: 3 },
  cells: ReadonlyMap<number, readonly Point[]>,
  sketch: Sketch,
  look: Look,
): void {
  const { width, height } = sketch.viewport;
  const { mesh, planeOfCell } = surface;
  const camera = new Camera(look);
  const heightAt = (cell: number, pixel: Point): number => {
    const [x, y] = sketch.toPlane(...pixel);
    return dot3(
      [x, y, 1],
      [rows[3 * planeOfCell[cell]], rows[3 * planeOfCell[cell] + 1], rows[3 * planeOfCell[cell] + 2]],
    );
  };
  let [low, high] = [Infinity, -Infinity];
  for (const [cell, pixels] of cells)
    for (const pixel of pixels)
      [low, high] = [Math.min(low, heightAt(cell, pixel)), Math.max(high, heightAt(cell, pixel))];
  const lifted = (cell: number, pixel: Point): Vector => [
    (2 * pixel[0]) / width - 1,
    1 - (2 * pixel[1]) / height,
    HEIGHT * ((2 * heightAt(cell, pixel) - low - high) / (high - low) || 0),
  ];
  const size = Math.min(width / 3, height / 2.8);
  const toPixel = (point: Vector): Point => {
    const [across, up] = camera.project(point);
    return [width / 2 + size * across, height / 2 - size * up];
  };
  drawCube(sketch, HEIGHT, (point) => sketch.toPlane(...toPixel(point)));

  // Convex cells of a regular subdivision have an order from back to front: a cell follows the neighbours behind it.
  const [x0, y0, x1, y1] = sketch.viewport.box;
  const isBehind = (half: number): boolean => {
    const [own, other] = [mesh.edges.site[half], mesh.edges.site[half ^ 1]];
    return (
      (rows[3 * other] - rows[3 * own]) * camera.eye[0] * (x1 - x0) +
        (rows[3 * other + 1] - rows[3 * own + 1]) * camera.eye[1] * (y1 - y0) >
      0
    );
  };
  const sides = (cell: number): number[] => mesh.boundaryOf(cell).filter((half) => cells.has(mesh.region[half ^ 1]));
  const waiting = new Map([...cells.keys()].map((cell) => [cell, sides(cell).filter(isBehind).length]));
  const order = [...cells.keys()].filter((cell) => waiting.get(cell) === 0);
  const facet = sketch.facets({ paint: 4 });
  for (const cell of order) {
    const [origin, east, north] = (
      [
        [0, 0],
        [1, 0],
        [0, -1],
      ] as Point[]
    ).map((pixel) => lifted(cell, pixel));
    const normal: Vector = [(origin[2] - east[2]) * (width / 2), (origin[2] - north[2]) * (height / 2), 1];
    const tone = 0.9 - 0.8 * Math.max(0, dot3(normal, LIGHT) / Math.hypot(...normal) || 0) ** 2;
    facet(
      (cells.get(cell) ?? []).map((pixel) => toPixel(lifted(cell, pixel))),
      tone,
    );
    for (const next of sides(cell)
      .filter((half) => isBehind(half ^ 1))
      .map((half) => mesh.region[half ^ 1])) {
      waiting.set(next, (waiting.get(next) ?? 0) - 1);
      if (waiting.get(next) === 0) order.push(next);
    }
  }
  const range = (from: number, to: number): string => `${Number(from.toPrecision(3))} to ${Number(to.toPrecision(3))}`;
  sketch.notice = `x from ${range(x0, x1)}, y from ${range(y0, y1)}, z from ${range(low, high)}`;
}
