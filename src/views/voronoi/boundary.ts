// A boundary, or any other polygons with holes, on a sketch. On the globe their sides are straight in degrees.
import type { Boundary } from "../../geometry/areas/boundary";
import { type Ring, sidesOf } from "../../geometry/overlay/segments";
import { Windings } from "../../geometry/overlay/windings";
import { globeFrame } from "../../formats/globe";
import type { Style } from "../../formats/scene";
import { joined, padded, ringOfBox } from "../../geometry/boxes";
import type { Box, Point } from "../../geometry/types";
import { alongParallels, GlobeSketch } from "../globe/sketch";
import { MARGIN, type Sketch } from "../sketch";

/** Corners that are closer than this many of the sketch's grains are drawn as one. */
const CLOSE = 0.4;

function thinned(pixels: readonly Point[], { grain }: Sketch): Point[] {
  let last: Point = [NaN, NaN];
  return pixels.filter((pixel) => {
    const isClose = Math.abs(pixel[0] - last[0]) + Math.abs(pixel[1] - last[1]) < CLOSE * grain;
    if (!isClose) last = pixel;
    return !isClose;
  });
}

const screenOf = ({ viewport: { width, height } }: Sketch): Ring =>
  ringOfBox([-MARGIN, -MARGIN, width + MARGIN, height + MARGIN]).toReversed();

/** Rings in pixels that go once round what is inside, the same way as the screen's. */
function insideOf(boundary: Boundary, sketch: Sketch): Ring[] {
  const onGlobe = sketch instanceof GlobeSketch;
  const rings = boundary.polygons.flat().map((ring) => sketch.clipped(onGlobe ? alongParallels(ring) : ring));
  const drawn = rings.map((ring) => thinned(ring, sketch));
  if (!onGlobe) return drawn;
  // An area that holds the middle of the far side comes out as a hole, which any one pixel shows.
  const pixel: Point = [0.47 * sketch.viewport.width, 0.46 * sketch.viewport.height];
  const windings = new Windings(rings.flatMap((ring) => sidesOf(ring)));
  return Number(boundary.holds(sketch.toPlane(...pixel))) + windings.at(pixel) > 0 ? [sketch.disc(), ...drawn] : drawn;
}

function drawOutline({ polygons }: Boundary, sketch: Sketch, style: Style): void {
  const line = sketch.pixelLines(style);
  const onGlobe = sketch instanceof GlobeSketch;
  for (const ring of polygons.flat()) {
    const corners = onGlobe ? alongParallels(ring) : ring;
    const isCut = ([x, y]: Point): boolean => onGlobe && (Math.abs(x) === 180 || Math.abs(y) === 90);
    let from = sketch.toPixel(corners[corners.length - 1]);
    corners.forEach((corner, i) => {
      const to = sketch.toPixel(corner);
      if (i < corners.length - 1 && Math.abs(to[0] - from[0]) + Math.abs(to[1] - from[1]) < CLOSE * sketch.grain)
        return;
      if (!isCut(corner) || !isCut(corners.at(i - 1) ?? corner)) line(from, to);
      from = to;
    });
  }
}

/** Hides all that has been drawn outside a boundary, and draws the boundary. */
export function cutTo(boundary: Boundary | undefined, sketch: Sketch): void {
  if (!boundary) return;
  const holes = insideOf(boundary, sketch).map((ring) => ring.toReversed());
  sketch.areas({ paint: "background" })(joined([screenOf(sketch), ...holes]));
  drawOutline(boundary, sketch, { paint: "ink", size: 1.5, opacity: 0.9 });
}

export function highlight(area: Boundary, sketch: Sketch): void {
  sketch.areas({ paint: "accent", opacity: 0.3 })(joined(insideOf(area, sketch)));
  drawOutline(area, sketch, { paint: "accent", size: 2.5 });
}

/** Whether a place is in a boundary, if there is one. */
export function isWithin(boundary: Boundary | undefined, [x, y]: Point, onGlobe: boolean): boolean {
  return boundary?.holds([onGlobe ? x - 360 * Math.round(x / 360) : x, y]) ?? true;
}

export function framesAround({ polygons, bounds }: Boundary, onGlobe: boolean): { home: Box; whole: Box } {
  const box = onGlobe
    ? globeFrame(
        polygons.flatMap(([ring]) => alongParallels(ring)),
        0.04,
      )
    : padded(bounds, 0.04);
  return { home: box, whole: box };
}
