// Each region's sites, written inside it wherever they fit.
import { sum } from "d3-array";
import { sidesOf } from "../../geometry/overlay/segments";
import { textWidth } from "../../formats/scene";
import { between, meanOf, signedArea } from "../../geometry/boxes";
import type { Point } from "../../geometry/types";
import type { Sites } from "../sites";
import type { Sketch } from "../sketch";

const SIZE = 11;
const LINE_HEIGHT = 13;
/** In pixels. No label fits in a smaller area, and none comes nearer to a side than the padding. */
const LEAST_AREA = 300;
const PADDING = 2;
const MOST_SITES = 12;
const LONGEST_NAME = 24;

/** A convex part of the picture, and whose it is. */
export interface Owned {
  readonly pixels: readonly Point[];
  readonly sites: () => ArrayLike<number>;
}

/** No circle in a convex polygon has a radius above twice its area over its perimeter. */
export function isRoomy(pixels: readonly Point[]): boolean {
  const area = Math.abs(signedArea(pixels));
  const perimeter = (): number => sum(sidesOf(pixels), ({ from, to }) => Math.hypot(to[0] - from[0], to[1] - from[1]));
  return area > LEAST_AREA && (2 * area) / perimeter() > LINE_HEIGHT / 2 + PADDING;
}

/** How far inside a convex polygon a box about a point is, at its worst corner. */
function clearance(pixels: readonly Point[], way: number, [x, y]: Point, [across, down]: Point): number {
  return pixels.reduce((least, [ax, ay], i) => {
    const [bx, by] = pixels[(i + 1) % pixels.length];
    const depth =
      way * ((bx - ax) * (y - ay) - (by - ay) * (x - ax)) - Math.abs(by - ay) * across - Math.abs(bx - ax) * down;
    return bx === ax && by === ay ? least : Math.min(least, depth / Math.hypot(bx - ax, by - ay));
  }, Infinity);
}

/** Places to try: the middle, and rings about it. */
function placesIn(pixels: readonly Point[]): Point[] {
  const middle = meanOf(pixels);
  const rim = pixels.length > 12 ? pixels.filter((_, i) => i % Math.ceil(pixels.length / 12) === 0) : pixels;
  const around = rim.flatMap((corner, i) => [corner, between(corner, rim[(i + 1) % rim.length], 0.5)]);
  return [middle, ...[0.15, 0.3, 0.45, 0.6].flatMap((share) => around.map((point) => between(middle, point, share)))];
}

/** `allows` is asked about each corner of a label. */
export function labelRegions(
  regions: readonly Owned[],
  k: number,
  sites: Sites,
  sketch: Sketch,
  allows: (pixel: Point) => boolean,
): void {
  // A bare number says nothing unless its site shows it too.
  if (k > MOST_SITES || !(sites.data.labels ?? sketch.namesSites)) return;
  const write = sketch.pixelTexts({ paint: "ink", size: SIZE, align: "middle", bare: true, opacity: 0.9 });
  const { width, height } = sketch.viewport;
  for (const { pixels, sites: owners } of regions) {
    const names = Array.from(owners(), (site) => sites.nameOf(site, LONGEST_NAME));
    const half = Math.ceil(names.length / 2);
    const [way, places] = [Math.sign(signedArea(pixels)), placesIn(pixels)];
    const layouts = [[names], [names.slice(0, half), names.slice(half)], names.map((name) => [name])].slice(
      0,
      names.length,
    );
    for (const layout of layouts) {
      const rows = layout.map((row, i) => row.join(", ") + (i < layout.length - 1 ? "," : ""));
      const lines = sites.data.labels
        ? rows
        : rows.map((row, i) => `${i === 0 ? "{" : ""}${row}${i === rows.length - 1 ? "}" : ""}`);
      const [across, down] = [
        Math.max(...lines.map((line) => textWidth(line, SIZE))) / 2,
        (lines.length * LINE_HEIGHT) / 2,
      ];
      if (4 * across * down > Math.abs(signedArea(pixels))) continue;
      const fits = ([x, y]: Point): boolean =>
        x > across &&
        y > down &&
        x + across < width &&
        y + down < height &&
        [-across, across].every((dx) => allows([x + dx, y - down]) && allows([x + dx, y + down])) &&
        sketch.reserve([x - across, y - down, x + across, y + down]);
      const at = places
        .map((place) => ({ place, room: clearance(pixels, way, place, [across, down]) }))
        .filter(({ room }) => room >= PADDING)
        .sort((a, b) => b.room - a.room)
        .find(({ place }) => fits(place))?.place;
      if (!at) continue;
      lines.forEach((line, i) => write([at[0], at[1] - down + (i + 1) * LINE_HEIGHT - 3], line));
      break;
    }
  }
}
