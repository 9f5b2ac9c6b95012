// A sketch on the globe. Its points are longitudes and latitudes, and its lines are arcs of great circles.
import { Camera } from "../../formats/globe";
import type { Style } from "../../formats/scene";
import type { Viewport } from "../../formats/viewport";
import { between, clipPolygon } from "../../geometry/boxes";
import {
  cross3,
  dot3,
  EARTH_RADIUS,
  mix3,
  type Vector3,
  vectorOf,
  withLength,
} from "../../geometry/exact/unit-vectors";
import { windowHolds } from "../../geometry/sphere/window";
import type { Box, Point } from "../../geometry/types";
import { MARGIN, Sketch } from "../sketch";

/** A curve is drawn in straight pieces that stray at most this many pixels from it. */
const FLATNESS = 0.2;
const CIRCLE_STEPS = 180;
/** The tangent of an angle that is so near 90° that the rest of the way to the globe's rim cannot be seen. */
const NEAR_RIM = 1e3;

type PixelLine = (from: Point, to: Point) => void;

export function sketchFor(viewport: Viewport, grain?: number): Sketch {
  return viewport.globe ? new GlobeSketch(viewport, grain) : new Sketch(viewport, grain);
}

/** The corners of a polygon in degrees, with more between them, so that its sides follow the parallels. */
export function alongParallels(corners: readonly Point[]): Point[] {
  return corners.flatMap((corner, i) => {
    const next = corners[(i + 1) % corners.length];
    const span = Math.max(Math.abs(next[0] - corner[0]), Math.abs(next[1] - corner[1]));
    const steps = Math.ceil(8 * Math.sqrt(span));
    return Array.from({ length: steps }, (_, step) => between(corner, next, step / steps));
  });
}

export class GlobeSketch extends Sketch {
  readonly camera = new Camera(this.viewport);

  override toPixel(place: Point): Point {
    return this.camera.toPixel(place);
  }

  override toPlane(x: number, y: number): Point {
    return this.camera.toPlace([x, y]);
  }

  override holds(longitude: number, latitude: number): boolean {
    return (
      latitude >= this.box[1] &&
      latitude <= this.box[3] &&
      windowHolds(this.box, [longitude, latitude]) &&
      this.shows(this.toPixel([longitude, latitude]))
    );
  }

  /** The sides are taken to be short. Corners on the far side are drawn on the globe's rim. */
  override clipped(corners: readonly Point[]): Point[] {
    const views = corners.map((corner) => this.camera.toView(vectorOf(corner)));
    if (!views.some((view) => view[2] > 0)) return [];
    const pixels = views.flatMap((view, i): Point[] => {
      if (view[2] > 0) return [this.camera.pixelOfView(view)];
      const next = views[(i + 1) % views.length];
      const turn = Math.atan2(view[0] * next[1] - view[1] * next[0], view[0] * next[0] + view[1] * next[1]);
      return this.alongRim(Math.atan2(view[1], view[0]), next[2] > 0 ? 0 : turn);
    });
    return this.clippedPixels(pixels);
  }

  /** Pixels from one angle, up to but without the end of a turn. */
  private alongRim(start: number, turn: number): Point[] {
    const steps = Math.max(1, Math.ceil((Math.abs(turn) * CIRCLE_STEPS) / (2 * Math.PI)));
    return Array.from({ length: steps }, (_, step) => start + (turn * step) / steps).map((angle) =>
      this.camera.pixelOfView([Math.cos(angle), Math.sin(angle), 0]),
    );
  }

  /** The visible part of the whole globe, in pixels. */
  disc(): Point[] {
    return this.clippedPixels(this.alongRim(0, 2 * Math.PI));
  }

  /** The visible part of a convex polygon with these corners, in pixels; or undefined if it is too large to be drawn so. */
  smallPolygon(corners: readonly Vector3[]): Point[] | undefined {
    const views = corners.map((corner) => this.camera.toView(corner));
    const isFlat = views.every(
      (view, i) => view[2] > 0 && this.bulgeOf(view, views[(i + 1) % views.length]) < FLATNESS,
    );
    return isFlat ? this.clippedPixels(views.map((view) => this.camera.pixelOfView(view))) : undefined;
  }

  /** The visible part of the places that have a positive dot product with each of these, in pixels. */
  intersectionOf(normals: readonly Vector3[]): Point[] {
    // Seen from the Earth's centre, great circles are straight lines, so the clipping is done in that view.
    const side = Math.min(NEAR_RIM, Math.tan(this.camera.reach(MARGIN)));
    // prettier-ignore
    let corners: Point[] = [[-side, -side], [side, -side], [side, side], [-side, side]];
    for (const normal of normals) {
      const [a, b, c] = this.camera.toView(normal);
      corners = clipPolygon(corners, ([x, y]) => a * x + b * y + c);
    }
    const views = corners.map(([x, y]) => withLength([x, y, 1]));
    const pixels: Point[] = [];
    const follow = (from: Vector3, to: Vector3): void => {
      if (!(this.bulgeOf(from, to) >= FLATNESS)) return void pixels.push(this.camera.pixelOfView(from));
      const middle = withLength(mix3(1, from, 1, to));
      follow(from, middle);
      follow(middle, to);
    };
    views.forEach((view, i) => follow(view, views[(i + 1) % views.length]));
    return this.clippedPixels(pixels);
  }

  override lines(style: Style): (from: Point, to: Point) => void {
    const line = this.pixelLines(style);
    return (from, to) => {
      const [a, b] = [this.camera.toView(vectorOf(from)), this.camera.toView(vectorOf(to))];
      if (a[2] >= 0 && b[2] >= 0) this.arc(a, b, line);
      else if (a[2] > 0 || b[2] > 0)
        this.arc(a[2] > 0 ? a : b, withLength(mix3(Math.abs(b[2]), a, Math.abs(a[2]), b)), line);
    };
  }

  private arc(from: Vector3, to: Vector3, line: PixelLine): void {
    const [a, b] = [this.camera.pixelOfView(from), this.camera.pixelOfView(to)];
    const bulge = this.bulgeOf(from, to);
    if (!(bulge >= FLATNESS)) return void line(a, b);
    const { width, height } = this.viewport;
    const misses = (axis: number, size: number): boolean =>
      Math.max(a[axis], b[axis]) < -bulge - MARGIN || Math.min(a[axis], b[axis]) > size + bulge + MARGIN;
    if (misses(0, width) || misses(1, height)) return;
    const middle = withLength(mix3(1, from, 1, to));
    this.arc(from, middle, line);
    this.arc(middle, to, line);
  }

  /** A bound on how many pixels an arc strays from its chord. It is at most a quarter of the chord's square, in radii. */
  private bulgeOf(from: Vector3, to: Vector3): number {
    return (this.camera.radius * ((from[0] - to[0]) ** 2 + (from[1] - to[1]) ** 2 + (from[2] - to[2]) ** 2)) / 4;
  }

  /** The radius is in km. As in the plane, only the arc that faces the picture is traced. */
  override circle(style: Style, centre: Point, radius: number): void {
    const line = this.pixelLines(style);
    const axis = this.camera.toView(vectorOf(centre));
    const away = Math.hypot(axis[0], axis[1]);
    const sideways: Vector3 = away > 0 ? [axis[1] / away, -axis[0] / away, 0] : [1, 0, 0];
    const towards = cross3(sideways, axis);
    const sine = Math.sin(this.camera.reach(MARGIN)) / away;
    const spread = sine < 1 ? Math.asin(sine) : Math.PI;
    const angle = radius / EARTH_RADIUS;
    const sign = dot3(towards, [0, 0, 1]) < 0 ? -1 : 1;
    const points = Array.from({ length: CIRCLE_STEPS + 1 }, (_, step) => {
      const turn = spread * ((2 * step) / CIRCLE_STEPS - 1);
      return mix3(
        Math.cos(angle),
        axis,
        Math.sin(angle),
        mix3(sign * Math.cos(turn), towards, Math.sin(turn), sideways),
      );
    });
    points.forEach((point, i) => {
      if (i > 0 && point[2] > 0 && points[i - 1][2] > 0)
        line(this.camera.pixelOfView(points[i - 1]), this.camera.pixelOfView(point));
    });
  }

  override frame(style: Style, [west, south, east, north]: Box): void {
    const line = this.lines(style);
    // prettier-ignore
    const corners = alongParallels([[west, south], [east, south], [east, north], [west, north]]);
    corners.forEach((corner, i) => {
      const next = corners[(i + 1) % corners.length];
      if (east - west < 360 || corner[1] === next[1]) line(corner, next);
    });
  }
}
