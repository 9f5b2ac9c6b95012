// Points, segments, polygons and meshes as they are, with their flaws marked.
import type { Paint } from "../../formats/scene";
import { boundsOf, distanceToSegment, meanOf, padded, signedArea } from "../../geometry/boxes";
import { grouped, pointText } from "../../geometry/errors";
import type { Drawing, Layer, Shape } from "../../geometry/shapes/drawing";
import { type Flaw, flawsOf, isFinitePoint } from "../../geometry/shapes/flaws";
import type { Box, Point } from "../../geometry/types";
import { Sites } from "../sites";
import type { Sketch } from "../sketch";
import type { Description, Inspection, Look, Target, View, Words } from "../view";
import type { Changes } from "./changes";
import { drawDirected, fillPolygons, forEachSide } from "./drawn";

/** How near, in pixels, the pointer must be to pick a line. */
const REACH = 5;
const MOST_FLAWS = 200;
const MOST_NUMBERED = 60;
/** The palette without its yellow, which marks changes, and its orange red, which is too like a flaw. */
const PAINTS = [0, 2, 3, 1, 4, 7];

export interface FoundFlaw extends Flaw {
  readonly layer: Layer;
  readonly shape?: Shape;
  readonly message: string;
}

function nounOf({ kind, rings: [{ length }] }: Shape): string {
  return kind === "line" ? (length === 2 ? "Segment" : "Line") : length === 3 ? "Triangle" : "Polygon";
}

export function flawsIn({ layers }: Drawing): FoundFlaw[] {
  return layers.flatMap((layer) => {
    const of = layer.name && ` of ${layer.name}`;
    const points = layer.points.flatMap((point, i): FoundFlaw[] =>
      isFinitePoint(point)
        ? []
        : [{ kind: "not finite", text: "", at: undefined, layer, message: `Point ${i}${of} is ${pointText(point)}.` }],
    );
    const shapes = layer.shapes.flatMap((shape) =>
      flawsOf(shape).map((flaw) => ({
        ...flaw,
        layer,
        shape,
        message: `${nounOf(shape)} ${shape.index}${of} ${flaw.text}.`,
      })),
    );
    return [...points, ...shapes];
  });
}

const boxAround = (points: readonly Point[], margin: number): Box => {
  const finite = points.filter(isFinitePoint).flat();
  return padded(finite.length > 0 ? boundsOf(finite) : [0, 0, 0, 0], margin);
};

export class ShapesView implements View {
  private readonly sites = new Map<Layer, Sites>();
  private readonly groups: string[];
  private readonly flaws: readonly FoundFlaw[];

  constructor(
    private readonly drawing: Drawing,
    flaws: readonly FoundFlaw[],
    private readonly words: Words & Pick<Description, "items">,
    private readonly changes?: Changes,
  ) {
    this.flaws = flaws.slice(0, MOST_FLAWS);
    this.groups = [...new Set(drawing.layers.map(({ group }) => group))];
    for (const layer of drawing.layers) {
      const { points, labels } = layer;
      const named = labels.some(Boolean) ? { labels: { column: "name", values: labels } } : {};
      this.sites.set(
        layer,
        new Sites({
          columns: ["x", "y"],
          values: Float64Array.from(points.flat()),
          lines: new Int32Array(points.length),
          notes: [],
          ...named,
        }),
      );
    }
  }

  private paintOf({ group }: Layer): Paint {
    return PAINTS[this.groups.indexOf(group) % PAINTS.length];
  }

  describe(): Description {
    const { layers } = this.drawing;
    const whole = boxAround(
      layers.flatMap(({ points, shapes }) => [...points, ...shapes.flatMap(({ rings }) => rings.flat())]),
      0.08,
    );
    const count = layers.reduce((sum, { points }) => sum + points.length, 0);
    const flaws = this.flaws.map(({ kind, message }) => ({
      title: kind[0].toUpperCase() + kind.slice(1),
      text: message,
    }));
    return {
      ...this.words,
      home: whole,
      whole,
      editable: false,
      layers: [
        { id: "sites", label: "Points", on: true },
        { id: "labels", label: "Labels", on: count <= 30 },
        { id: "fill", label: "Fill", on: true },
        { id: "numbers", label: "Numbers of shapes", on: false },
        { id: "flaws", label: "Flaws", on: true },
      ],
      colourings: [],
      items: [...flaws, ...(this.words.items ?? [])],
    };
  }

  draw(sketch: Sketch, { layers: on }: Look): void {
    const { layers } = this.drawing;
    this.changes?.draw(sketch);
    for (const layer of on.includes("fill") ? layers : [])
      fillPolygons(sketch, layer.shapes, { paint: this.paintOf(layer), opacity: 0.16 });
    for (const layer of layers) {
      const line = sketch.lines({ paint: this.paintOf(layer), size: layer.shapes.length > 5000 ? 0.6 : 1.5 });
      for (const shape of layer.shapes) forEachSide(shape, line);
    }
    for (const [layer, sites] of this.sites) if (sites.count > 0) sites.draw(sketch, on, () => this.paintOf(layer));
    const text = sketch.texts({ paint: "ink", size: 11, opacity: 0.7 });
    for (const { rings, index, label } of on.includes("numbers")
      ? layers.flatMap(({ shapes }) => shapes.slice(0, 2000))
      : [])
      text(meanOf(rings[0]), label ?? String(index));
    const [line, ring] = [sketch.lines({ paint: "error", size: 2 }), sketch.dots({ paint: "error", size: 7 }, "rings")];
    for (const { shape, at } of on.includes("flaws") ? this.flaws : []) {
      if (shape) forEachSide(shape, line);
      if (at) ring(at);
    }
    const entries = this.groups.map((group, i) => ({ paint: PAINTS[i % PAINTS.length], text: group || "shapes" }));
    if (entries.length > 1 || this.changes)
      sketch.legend = { title: "", entries: entries.length > 1 ? entries : [], note: this.changes?.note ?? "" };
  }

  inspect(target: Target, sketch: Sketch, look: Look): Inspection | undefined {
    if (target.kind === "item") {
      const { shape, layer } = this.flaws.at(target.index) ?? {};
      return (
        shape && layer && { ...this.inspectShape(layer, shape, sketch), focus: boxAround(shape.rings.flat(), 0.3) }
      );
    }
    if (target.kind !== "place") return undefined;
    for (const [layer, sites] of this.sites) {
      const point = sites.pick(target, look.layers);
      if (point !== undefined)
        return { title: titleOf(`Point ${point}`, layer), rows: sites.inspect(point, sketch).rows };
    }
    const picked = this.shapeAt([target.x, target.y], target.pixel);
    return picked && this.inspectShape(...picked, sketch);
  }

  /** A line near the place, or else the smallest polygon around it, or else a polygon near it. */
  private shapeAt(place: Point, pixel: number): [Layer, Shape] | undefined {
    let best: { rank: number; size: number; found: [Layer, Shape] } | undefined;
    for (const layer of this.drawing.layers) {
      for (const shape of layer.shapes) {
        let [distance, crossings] = [Infinity, 0];
        forEachSide(shape, (from, to) => {
          distance = Math.min(distance, distanceToSegment(place, from, to) / pixel);
          const share = (place[1] - from[1]) / (to[1] - from[1]);
          if (from[1] > place[1] !== to[1] > place[1] && place[0] < from[0] + share * (to[0] - from[0])) crossings++;
        });
        const inside = shape.kind === "polygon" && crossings % 2 === 1;
        if (!inside && distance > REACH) continue;
        const [rank, size] = inside
          ? [1, Math.abs(signedArea(shape.rings[0]))]
          : [shape.kind === "line" ? 0 : 2, distance];
        if (!best || rank < best.rank || (rank === best.rank && size < best.size))
          best = { rank, size, found: [layer, shape] };
      }
    }
    return best?.found;
  }

  private inspectShape(layer: Layer, shape: Shape, sketch: Sketch): Inspection {
    const { kind, rings, corners, label, index } = shape;
    const [ring] = rings;
    drawDirected(sketch, shape, "accent");
    const text = sketch.texts({ paint: "ink", size: 11 }, corners !== undefined);
    ring.slice(0, MOST_NUMBERED).forEach((corner, i) => text(corner, String(corners?.[i] ?? i)));
    const area = ring.length > 0 ? signedArea(ring) : 0;
    let length = 0;
    forEachSide(shape, (from, to) => (length += Math.hypot(to[0] - from[0], to[1] - from[1])));
    const rounded = (value: number): string => String(Number(value.toPrecision(6)));
    const rows: [string, string | undefined][] = [
      ["Label", label?.slice(0, 200)],
      ["Corners", corners && corners.length <= MOST_NUMBERED ? corners.join(" → ") : grouped(ring.length)],
      ["Holes", rings.length > 1 ? grouped(rings.length - 1) : undefined],
      kind === "line"
        ? ["Direction", `${pointText(ring[0] ?? [])} → ${pointText(ring.at(-1) ?? [])}`]
        : ["Direction", area > 0 ? "counter-clockwise" : area < 0 ? "clockwise" : "none"],
      kind === "line"
        ? ["Length", rounded(length)]
        : [
            "Area",
            rounded(
              Math.abs(area) -
                rings.slice(1).reduce((sum, hole) => sum + (hole.length > 0 ? Math.abs(signedArea(hole)) : 0), 0),
            ),
          ],
      [
        "Flaws",
        flawsOf(shape)
          .map((flaw) => flaw.kind)
          .join(", ") || undefined,
      ],
    ];
    return {
      title: titleOf(`${nounOf(shape)} ${index}`, layer),
      rows: rows.filter((row): row is [string, string] => row[1] !== undefined),
    };
  }
}

const titleOf = (what: string, { name }: Layer): string => (name ? `${what} of ${name}` : what);

/** "8 points, 3 triangles". */
export function countsOf({ layers }: Drawing): string {
  const counts = new Map<string, number>();
  const add = (noun: string, count: number): void => void counts.set(noun, (counts.get(noun) ?? 0) + count);
  for (const { points, shapes } of layers) {
    if (points.length > 0) add("point", points.length);
    const mixed = shapes.some((shape) => nounOf(shape) === "Polygon");
    for (const shape of shapes) add(mixed && shape.kind === "polygon" ? "polygon" : nounOf(shape).toLowerCase(), 1);
  }
  return (
    [...counts].map(([noun, count]) => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`).join(", ") || "nothing"
  );
}
