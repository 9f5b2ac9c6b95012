// What differs between two drawings of one value, as a program is stepped.
import type { Drawing } from "../../geometry/shapes/drawing";
import type { Point } from "../../geometry/types";
import type { Sketch } from "../sketch";
import { forEachSide, type Outlined } from "./drawn";

interface Pieces {
  readonly points: Point[];
  readonly shapes: Outlined[];
}

/** Pieces are compared by their coordinates, so one that has only moved in its list has not changed. */
function onlyIn({ layers }: Drawing, other: Drawing): Pieces {
  const keyOf = (shape: Outlined): string => shape.rings.join(";");
  const found: Pieces = { points: [], shapes: [] };
  for (const { name, points, shapes } of layers) {
    const before = other.layers.find((layer) => layer.name === name);
    const known = new Set([...(before?.points.map(String) ?? []), ...(before?.shapes.map(keyOf) ?? [])]);
    for (const point of points) if (!known.has(String(point))) found.points.push(point);
    for (const shape of shapes) if (!known.has(keyOf(shape))) found.shapes.push(shape);
  }
  return found;
}

export class Changes {
  private readonly fresh: Pieces;
  private readonly gone: Pieces;

  constructor(now: Drawing, before: Drawing) {
    this.fresh = onlyIn(now, before);
    this.gone = onlyIn(before, now);
  }

  get note(): string {
    const [fresh, gone] = [this.fresh, this.gone].map(({ points, shapes }) => points.length + shapes.length);
    return fresh + gone === 0
      ? "Nothing has changed since the last stop."
      : `Since the last stop: ${fresh} new or moved (highlighted), ${gone} gone or moved away (faint).`;
  }

  /** This goes under the shapes, as a highlighter's mark does. */
  draw(sketch: Sketch): void {
    const faint = sketch.lines({ paint: "ink", size: 1, opacity: 0.35 });
    for (const shape of this.gone.shapes) forEachSide(shape, faint);
    this.gone.points.forEach(sketch.dots({ paint: "ink", size: 4, opacity: 0.5 }, "rings"));
    const bright = sketch.lines({ paint: HIGHLIGHT, size: 7, opacity: 0.6 });
    for (const shape of this.fresh.shapes) forEachSide(shape, bright);
    this.fresh.points.forEach(sketch.dots({ paint: HIGHLIGHT, size: 9, opacity: 0.8 }));
  }
}

/** The palette's yellow. */
const HIGHLIGHT = 6;
