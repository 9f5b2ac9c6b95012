// A viewport on the globe. The Earth is seen from far above one place, in the orthographic projection, so it is a globe
// when zoomed out and a local map when zoomed in. The viewport's box then has that place as its middle, and its sides
// only give the scale: a degree of the box is as long as a degree of arc is at the middle of the picture.
import { middleOf } from "../geometry/boxes";
import {
  degreesOf,
  dot3,
  length3,
  mix3,
  RADIANS,
  type Vector3,
  vectorOf,
  withLength,
} from "../geometry/exact/unit-vectors";
import type { Box, Point } from "../geometry/types";

export interface Frame {
  readonly box: Box;
  readonly width: number;
  readonly height: number;
}

/** Half the side of a box that shows the whole globe, with a little room around it. */
const WHOLE_GLOBE = 1.04 / RADIANS;
/** In pixels. The globe's radius stays between a share of the picture and that at which a pixel is 6 µm. */
const [LEAST_RADIUS_SHARE, MOST_RADIUS] = [0.3, 1e12];

export class Camera {
  readonly centre: Point;
  /** The globe's, in pixels. */
  readonly radius: number;
  /** Rightwards, upwards and towards the eye. */
  private readonly axes: readonly [Vector3, Vector3, Vector3];

  constructor(private readonly frame: Frame) {
    const { box, height } = frame;
    const [longitude, latitude] = (this.centre = middleOf(box));
    this.radius = height / (RADIANS * (box[3] - box[1]));
    this.axes = [vectorOf([longitude + 90, 0]), vectorOf([longitude, latitude + 90]), vectorOf(this.centre)];
  }

  /** A vector along those axes. The near side of the globe has z > 0. */
  toView(vector: Vector3): Vector3 {
    return [dot3(vector, this.axes[0]), dot3(vector, this.axes[1]), dot3(vector, this.axes[2])];
  }

  pixelOfView([x, y]: Vector3): Point {
    return [this.frame.width / 2 + this.radius * x, this.frame.height / 2 - this.radius * y];
  }

  /** NaN for a place on the far side. */
  toPixel(place: Point): Point {
    const view = this.toView(vectorOf(place));
    return view[2] >= 0 ? this.pixelOfView(view) : [NaN, NaN];
  }

  /** A pixel off the globe is taken to be on its rim. */
  viewOfPixel([across, down]: Point): Vector3 {
    const [x, y] = [(across - this.frame.width / 2) / this.radius, (this.frame.height / 2 - down) / this.radius];
    return [x, y, Math.sqrt(Math.max(0, 1 - x * x - y * y))];
  }

  nearestPlace(pixel: Point): Point {
    const [x, y, z] = this.viewOfPixel(pixel);
    return degreesOf(mix3(1, mix3(x, this.axes[0], y, this.axes[1]), z, this.axes[2]));
  }

  /** NaN for a pixel off the globe. */
  toPlace(pixel: Point): Point {
    return this.viewOfPixel(pixel)[2] > 0 ? this.nearestPlace(pixel) : [NaN, NaN];
  }

  /** The angle from the centre to a corner of the picture with this margin, or 90° if that is off the globe. */
  reach(margin: number): number {
    return Math.asin(
      Math.min(1, Math.hypot(this.frame.width / 2 + margin, this.frame.height / 2 + margin) / this.radius),
    );
  }

  /** West, south, east and north of all that is in the picture, or within this many pixels of it. */
  bounds(margin: number): Box {
    const [longitude, latitude] = this.centre;
    const reach = this.reach(margin) / RADIANS;
    const [south, north] = [Math.max(-90, latitude - reach), Math.min(90, latitude + reach)];
    if (south === -90 || north === 90) return [-180, south, 180, north];
    if (reach > 10) {
      const half = Math.asin(Math.sin(RADIANS * reach) / Math.cos(RADIANS * latitude)) / RADIANS;
      return [longitude - half, south, longitude + half, north];
    }
    // A local map is nearly a box, whose extremes are at its corners and the middles of its top and bottom.
    const { width, height } = this.frame;
    const places = [width / 2, width + margin].flatMap((x) =>
      [-margin, height + margin].map((y) => this.toPlace([x, y])),
    );
    const half = Math.max(...places.map(([x]) => Math.abs(x - longitude - 360 * Math.round((x - longitude) / 360))));
    const latitudes = places.map(([, y]) => y);
    return [longitude - half, Math.min(...latitudes), longitude + half, Math.max(...latitudes)];
  }

  /** The box after each pixel p has gone to scale · p + shift. Dragging turns the globe, and north stays up. */
  moved(wanted: number, [dx, dy]: Point): Box {
    const { width, height } = this.frame;
    const radius = Math.max(
      Math.min(this.radius, LEAST_RADIUS_SHARE * Math.min(width, height)),
      Math.min(MOST_RADIUS, wanted * this.radius),
    );
    if (wanted !== 1 && radius === this.radius) return this.frame.box;
    // This is the pixel that goes to the middle, as angles from the present middle.
    const across = ((width / 2 - dx) / wanted - width / 2) / this.radius / RADIANS;
    const up = (height / 2 - (height / 2 - dy) / wanted) / this.radius / RADIANS;
    const [longitude, latitude] = this.centre;
    // Near a pole a parallel is short, and turning by all of its length would spin the picture.
    const turned = longitude + across / Math.max(Math.cos(RADIANS * latitude), Math.min(1, height / 2 / this.radius));
    return boxAbout(
      [turned - 360 * Math.round(turned / 360), Math.max(-90, Math.min(90, latitude + up))],
      width / 2 / radius / RADIANS,
      height / 2 / radius / RADIANS,
    );
  }
}

const boxAbout = ([x, y]: Point, across: number, up: number): Box => [x - across, y - up, x + across, y + up];

/** The box that shows these places, with a margin of this share. If they do not fit on one side, it shows the globe. */
export function globeFrame(places: readonly Point[], margin = 0.2): Box {
  const vectors = places.map(vectorOf);
  const sum = vectors.reduce((total, vector) => mix3(1, total, 1, vector));
  const look = (centre: Point): { camera: Camera; low: Vector3; high: Vector3 } => {
    // In this picture the globe's radius is 1.
    const camera = new Camera({ box: boxAbout(centre, 1 / RADIANS, 1 / RADIANS), width: 2, height: 2 });
    const views = vectors.map((vector) => camera.toView(vector));
    const extreme = (pick: (a: number, b: number) => number): Vector3 =>
      views.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])]);
    return { camera, low: extreme(Math.min), high: extreme(Math.max) };
  };
  const first = look(length3(sum) > 0 ? degreesOf(withLength(sum)) : places[0]);
  if (first.low[2] < 0.2) return boxAbout(first.camera.centre, WHOLE_GLOBE, WHOLE_GLOBE);
  const middle = mix3(0.5, first.low, 0.5, first.high);
  const { camera, low, high } = look(first.camera.toPlace(first.camera.pixelOfView(middle)));
  const [across, up] = [0, 1].map((axis) => Math.max(-low[axis], high[axis]) / RADIANS);
  // One place by itself is shown with some hundreds of kilometres around it.
  const room = Math.max(across, up) > 1e-10 ? 2 * margin * Math.max(across, up) : 5;
  return boxAbout(camera.centre, Math.min(WHOLE_GLOBE, across + room), Math.min(WHOLE_GLOBE, up + room));
}
