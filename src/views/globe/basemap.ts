// What makes the globe a map: its rim, a graticule, coastlines and borders, and a scale bar.
import { ticks } from "d3-array";
import { geoOrthographic, geoPath } from "d3-geo";
import type { Style } from "../../formats/scene";
import { between, boundsOf } from "../../geometry/boxes";
import { EARTH_RADIUS } from "../../geometry/exact/unit-vectors";
import type { Box, Point } from "../../geometry/types";
import type { Look } from "../view";
import { MARGIN, type Sketch } from "../sketch";
import { COARSE, FINE } from "./outlines.generated";
import { GlobeSketch } from "./sketch";
import { lengthText } from "../measures";

/** By the globe's radius in pixels: from where the fine outlines are used, and from where even they would mislead. */
const [FINE_FROM, OUTLINES_UNTIL] = [700, 100_000];
/** Steps for the graticule, in degrees, that divide a right angle. Smaller ones are round decimals. */
const WIDE_STEPS = [30, 15, 10, 5];
const LEAST_GRID_PIXELS = 90;
const MOST_BAR_PIXELS = 110;

type Kind = "coasts" | "borders";
type Outlines = Record<Kind, { points: Point[]; bounds: Box }[]>;

const unpacked = new Map<string, Outlines>();

/** scripts/build-outlines.mjs describes the text. */
function outlinesIn(text: string): Outlines {
  let outlines = unpacked.get(text);
  if (!outlines) {
    const unpack = (changes: number[]): Outlines[Kind][number] => {
      const points: Point[] = [];
      for (let i = 0, x = 0, y = 0; i < changes.length; i += 2)
        points.push([(x += changes[i]) / 100, (y += changes[i + 1]) / 100]);
      return { points, bounds: boundsOf(points.flat()) };
    };
    const { coasts, borders } = JSON.parse(text) as Record<Kind, number[][]>;
    unpacked.set(text, (outlines = { coasts: coasts.map(unpack), borders: borders.map(unpack) }));
  }
  return outlines;
}

export const MAP_LAYERS = [
  { id: "outlines", label: "Coasts and borders", on: true },
  { id: "graticule", label: "Graticule", on: true },
];

/** Draws some of the rim, "graticule" and "outlines". A sketch of the plane has none of them. */
type Segment = readonly [Point, Point];

/** The outlines of the last picture. Changing k or dragging a site leaves them as they were. */
let projected: { readonly key: string; readonly segments: Record<Kind, Segment[]> } | undefined;

function projectedOutlines({
  viewport: { width, height },
  camera: { centre, radius },
  box,
}: GlobeSketch): Record<Kind, Segment[]> {
  const key = String([width, height, centre, radius]);
  if (projected?.key === key) return projected.segments;
  const projection = geoOrthographic()
    .rotate([-centre[0], -centre[1]])
    .scale(radius)
    .translate([width / 2, height / 2])
    .precision(0.3)
    .clipExtent([
      [-MARGIN, -MARGIN],
      [width + MARGIN, height + MARGIN],
    ]);
  const [west, south, east, north] = box;
  const outlines = outlinesIn(radius < FINE_FROM ? COARSE : FINE);
  const segmentsOf = (kind: Kind): Segment[] => {
    const segments: Segment[] = [];
    let last: Point = [0, 0];
    const nothing = (): void => undefined;
    const moveTo = (x: number, y: number): void => void (last = [x, y]);
    const lineTo = (x: number, y: number): void => void segments.push([last, (last = [x, y])]);
    const inView = outlines[kind].filter(
      ({ bounds }) =>
        bounds[1] < north &&
        bounds[3] > south &&
        [-360, 0, 360].some((turn) => bounds[0] + turn < east && bounds[2] + turn > west),
    );
    geoPath(projection, { moveTo, lineTo, beginPath: nothing, closePath: nothing, arc: nothing })({
      type: "MultiLineString",
      coordinates: inView.map(({ points }) => points),
    });
    return segments;
  };
  return (projected = { key, segments: { borders: segmentsOf("borders"), coasts: segmentsOf("coasts") } }).segments;
}

export function drawBasemap(sketch: Sketch, { layers, draft }: Look): void {
  if (!(sketch instanceof GlobeSketch)) return;
  const { width, height } = sketch.viewport;
  const { radius } = sketch.camera;
  const draw = (style: Style, kind: Kind): void => {
    const line = sketch.pixelLines(style);
    for (const [from, to] of projectedOutlines(sketch)[kind]) line(from, to);
  };
  if (layers.includes("graticule")) drawGraticule(sketch);
  if (layers.includes("outlines") && radius < OUTLINES_UNTIL) {
    draw({ paint: "ink", size: 0.8, opacity: 0.55 }, "borders");
    if (!draft) draw({ paint: "background", size: 2.6, opacity: 0.5 }, "coasts");
    draw({ paint: "ink", size: 1, opacity: 0.85 }, "coasts");
  }
  if (radius < Math.hypot(width, height))
    sketch.overlay().circle({ paint: "ink", size: 1, opacity: 0.6 }, [width / 2, height / 2], radius);
}

/** d3 takes places that are within 6 m of each other to be one, so this is left to the sketch, which works at any zoom. */
function drawGraticule(sketch: GlobeSketch): void {
  const [west, south, east, north] = sketch.box;
  const line = sketch.lines({ paint: "ink", size: 0.6, opacity: 0.22 });
  const least = (LEAST_GRID_PIXELS / sketch.camera.radius) * (180 / Math.PI);
  const valuesIn = (low: number, high: number, room: number): number[] => {
    const step = room > 3 ? (WIDE_STEPS.findLast((one) => one >= room) ?? WIDE_STEPS[0]) : undefined;
    if (!step) return ticks(low, high, (high - low) / room);
    return Array.from(
      { length: Math.floor(high / step) - Math.ceil(low / step) + 1 },
      (_, i) => step * (Math.ceil(low / step) + i),
    );
  };
  const follow = (from: Point, to: Point, steps: number): void => {
    for (let i = 0; i < steps; i++) line(between(from, to, i / steps), between(from, to, (i + 1) / steps));
  };
  for (const x of valuesIn(west, east, Math.max(least, (east - west) / 24))) follow([x, south], [x, north], 4);
  for (const y of valuesIn(south, north, least)) follow([west, y], [east, y], 120);
}

/** It is true at the middle of the picture. */
export function drawScaleBar(sketch: Sketch): void {
  if (!(sketch instanceof GlobeSketch)) return;
  const kmPerPixel = EARTH_RADIUS / sketch.camera.radius;
  const power = 10 ** Math.floor(Math.log10(MOST_BAR_PIXELS * kmPerPixel));
  const km = power * ([5, 2].find((times) => times * power <= MOST_BAR_PIXELS * kmPerPixel) ?? 1);
  const overlay = sketch.overlay();
  const right = sketch.viewport.width - 12;
  const left = right - km / kmPerPixel;
  for (const style of [
    { paint: "background", size: 4 },
    { paint: "ink", size: 1.5 },
  ] as const) {
    const line = overlay.lines(style);
    line([left, 12], [right, 12]);
    for (const x of [left, right]) line([x, 11], [x, 17]);
  }
  overlay.texts({ paint: "ink", size: 11 })([Math.min(left, right - 62) - 2, 13], lengthText(km));
}
