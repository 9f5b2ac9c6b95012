// Lines and polygons on a sketch. A side with an end that is not finite is left out.
import type { Paint, Style } from "../../formats/scene";
import { between, signedArea } from "../../geometry/boxes";
import type { Shape } from "../../geometry/shapes/drawing";
import { isFinitePoint } from "../../geometry/shapes/flaws";
import type { Sketch } from "../sketch";
import type { Line } from "../straight";

export type Outlined = Pick<Shape, "kind" | "rings">;

/** While polygons are this few, each is a batch of its own, so that overlaps come out darker. */
const FEW_POLYGONS = 500;
/** With more than this many, polygons are too small for a fill to show anything. */
const MOST_FILLED = 50_000;
const ARROW_PIXELS = 7;

export function forEachSide({ kind, rings }: Outlined, visit: Line): void {
  for (const ring of rings) {
    for (let i = kind === "polygon" ? 0 : 1; i < ring.length; i++) {
      const from = ring[(i + ring.length - 1) % ring.length];
      if (isFinitePoint(from) && isFinitePoint(ring[i])) visit(from, ring[i]);
    }
  }
}

export function fillPolygons(sketch: Sketch, shapes: readonly Outlined[], style: Style): void {
  const shared = sketch.areas(style);
  for (const { kind, rings } of shapes.length <= MOST_FILLED ? shapes : []) {
    if (
      kind !== "polygon" ||
      rings.length === 0 ||
      rings[0].length < 3 ||
      !rings.every((ring) => ring.every(isFinitePoint))
    )
      continue;
    // A hole is joined to the outline by a cut of no width, and runs the other way.
    const [outline, ...holes] = rings
      .filter((ring) => ring.length >= 3)
      .map((ring, i) => (signedArea(ring) > 0 === (i === 0) ? ring : ring.toReversed()));
    const corners = [
      ...outline,
      ...holes.flatMap((hole) => [outline[0], ...hole, hole[0]]),
      ...(holes.length > 0 ? [outline[0]] : []),
    ];
    (shapes.length <= FEW_POLYGONS ? sketch.areas(style) : shared)(sketch.clipped(corners));
  }
}

/** Draws the sides, each with an arrowhead at its middle. */
export function drawDirected(sketch: Sketch, shape: Outlined, paint: Paint): void {
  const line = sketch.lines({ paint, size: 2.5 });
  forEachSide(shape, (from, to) => {
    line(from, to);
    const [start, end] = [sketch.toPixel(from), sketch.toPixel(to)];
    const length = Math.hypot(end[0] - start[0], end[1] - start[1]);
    if (!(length > 3 * ARROW_PIXELS)) return;
    const [dx, dy] = [0, 1].map((axis) => (ARROW_PIXELS * (end[axis] - start[axis])) / length);
    const [x, y] = between(start, end, 0.5 + ARROW_PIXELS / 2 / length);
    for (const side of [-0.6, 0.6]) line(sketch.toPlane(x, y), sketch.toPlane(x - dx + side * dy, y - dy - side * dx));
  });
}
