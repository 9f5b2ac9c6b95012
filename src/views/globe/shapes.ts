// A spherical mesh's regions and edges as shapes on the globe.
import { angleBetween, degreesOf, mix3, type Vector3, withLength } from "../../geometry/exact/unit-vectors";
import type { SphereMesh } from "../../geometry/sphere/mesh";
import { outlineOf } from "../../geometry/sphere/polygons";
import { OpenWindow, windowCovers } from "../../geometry/sphere/window";
import type { Point } from "../../geometry/types";
import type { Line } from "../straight";
import { alongParallels, type GlobeSketch } from "./sketch";

/** This many are reached only by an edge that runs along a side of the window, where the window's frame hides it. */
const MOST_HALVINGS = 400;

/** In pixels: how far a region that the window cuts may be from its true outline. */
const MOST_STRAY = 0.25;

const windows = new WeakMap<SphereMesh, OpenWindow>();

/** The mesh's window, if its sides may be in the picture. */
function windowInView(mesh: SphereMesh, sketch: GlobeSketch): OpenWindow | undefined {
  const box = mesh.excerpt?.window;
  if (!box || windowCovers(box, sketch.box)) return undefined;
  if (!windows.has(mesh)) windows.set(mesh, new OpenWindow(box));
  return windows.get(mesh);
}

/** The visible part of a region, in pixels. */
export function regionOnGlobe(mesh: SphereMesh, region: number, sketch: GlobeSketch): Point[] {
  const boundary = mesh.boundaryOf(region);
  const corners = mesh.vertexCount > 0 ? boundary.map((half) => mesh.vectorAt(mesh.edges.origin[half])) : [];
  const window = windowInView(mesh, sketch);
  if (window && mesh.excerpt) {
    const size = Math.max(...corners.map((corner) => angleBetween(corner, corners[0])));
    if (!(corners.length > 0 && window.depthOf(corners[0]) > size))
      return sketch.clipped(
        alongParallels(outlineOf(mesh, region, mesh.excerpt.window, MOST_STRAY / sketch.camera.radius)),
      );
  }
  const small = corners.length > 2 ? sketch.smallPolygon(corners) : undefined;
  return small ?? sketch.intersectionOf(boundary.map((half) => mesh.normalOf(half)));
}

export function drawEdgeOnGlobe(mesh: SphereMesh, half: number, sketch: GlobeSketch, line: Line): void {
  const window = windowInView(mesh, sketch);
  // An arc that may cross a side of the window is halved until its pieces are smaller than a pixel.
  let budget = MOST_HALVINGS;
  const draw = (from: Vector3, to: Vector3): void => {
    const depth = window ? window.depthOf(from) + window.depthOf(to) : Infinity;
    const length = window ? angleBetween(from, to) : 0;
    if (depth >= length) return void line(degreesOf(from), degreesOf(to));
    if (depth <= -length || length * sketch.camera.radius < 0.5 || --budget < 0) return;
    const middle = withLength(mix3(1, from, 1, to));
    draw(from, middle);
    draw(middle, to);
  };
  mesh.pathOf(half).forEach((point, i, path) => void (i > 0 && draw(path[i - 1], point)));
}
