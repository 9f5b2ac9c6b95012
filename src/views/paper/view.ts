// A diagram or level, with one more mode for each stage of the paper's algorithm.
import type { Dataset } from "../../formats/dataset";
import { pointOf } from "../../geometry/boxes";
import { shadowOf } from "../../geometry/cuttings/shadow";
import { nameOf } from "../../geometry/diagram/tied-vertices";
import { grouped } from "../../geometry/errors";
import { roundVertex } from "../../geometry/exact/rounding";
import type { Piece, Trace } from "../../geometry/paper/trace";
import type { Point } from "../../geometry/types";
import { ENGINE_UNIT } from "../levels/planes";
import { listRows, Sites } from "../sites";
import type { Sketch } from "../sketch";
import type { Description, Inspection, Look, Target, View } from "../view";
import { type Group, type Picture, picturesOf, STAGE_MODES } from "./stages";

/** How near, in pixels, the pointer must be to pick a vertex. */
const REACH = 7;

/** A piece in the plane of the picture. */
interface Figure {
  readonly group: Group;
  readonly piece: Piece;
  readonly shadow: () => Point[];
  readonly vertices: readonly Point[];
}

export class StagesView implements View {
  private readonly pictures: readonly Picture[];
  private readonly figures = new Map<Group, Figure[]>();

  constructor(
    private readonly inner: View,
    private readonly trace: Trace | undefined,
    private readonly data: Dataset,
    private readonly notes: readonly string[],
  ) {
    this.pictures = trace ? picturesOf(trace) : [];
  }

  describe(): Description {
    const description = this.inner.describe();
    const { modes = [{ id: "diagram", label: "Diagram" }], notes } = description;
    return { ...description, modes: [...modes, ...STAGE_MODES], notes: [...notes, ...this.notes] };
  }

  draw(sketch: Sketch, look: Look): void {
    const picture = this.pictures.find(({ id }) => id === look.mode);
    if (!picture) {
      this.inner.draw(sketch, look);
      return;
    }
    const hidden = picture.id === "guesses" ? ["fill", "owners", "sites", "labels"] : ["fill", "owners"];
    this.inner.draw(sketch, { ...look, layers: look.layers.filter((layer) => !hidden.includes(layer)) });
    if (picture.id !== "guesses") sketch.veil();
    for (const group of picture.groups) {
      const { paint, stage } = group;
      const figures = this.figuresOf(group);
      if (picture.id === "guesses") {
        const dot = sketch.dots({ paint, size: 3.5 });
        for (const { vertices } of figures) vertices.forEach(dot);
      } else {
        const line = sketch.lines({ paint, size: picture.id === "shallow" ? 2 : 1 });
        for (const { shadow } of figures) outline(shadow(), line);
      }
      if (stage.kept.length < stage.count)
        sketch.notice = `Only the first ${grouped(stage.kept.length)} cells of each kind are drawn.`;
    }
    const entries = picture.groups.map(({ paint, text }) => ({ paint, text }));
    sketch.legend = { title: picture.title, entries, note: picture.note };
  }

  inspect(target: Target, sketch: Sketch, look: Look): Inspection | undefined {
    const picture = this.pictures.find(({ id }) => id === look.mode);
    if (!picture || target.kind !== "place") return this.inner.inspect(target, sketch, look);
    const place: Point = [target.x, target.y];
    const distance = ({ vertices }: Figure): number =>
      Math.min(...vertices.map(([x, y]) => Math.hypot(x - target.x, y - target.y)));
    const figures = picture.groups.flatMap((group) => this.figuresOf(group));
    // Of questions that share a vertex, the last is the one whose dot shows.
    const figure =
      picture.id === "guesses"
        ? figures
            .filter((one) => distance(one) < REACH * target.pixel)
            .sort((a, b) => distance(b) - distance(a))
            .at(-1)
        : figures.find(({ shadow }) => holds(shadow(), place));
    return figure && this.mark(figure, sketch);
  }

  private mark({ group, piece, shadow }: Figure, sketch: Sketch): Inspection {
    const planes = piece.planes.toSorted((a, b) => a - b);
    sketch.areas({ paint: "accent", opacity: 0.2 })(sketch.clipped(shadow()));
    outline(shadow(), sketch.lines({ paint: "accent", size: 2 }));
    if (this.trace?.space.planes.lifted) new Sites(this.data).mark(sketch, planes, "accent");
    const rows: [string, string][] = [
      ["Conflicts", grouped(piece.cell.conflicts.length)],
      ["Planes", listRows(this.data, planes)],
      ["Planes below", grouped(piece.cell.below)],
    ];
    if (piece.active !== undefined) rows.push(["Active cells left", String(piece.active)]);
    return { title: group.name, rows };
  }

  private figuresOf(group: Group): Figure[] {
    if (!this.trace) return [];
    const { space } = this.trace;
    const { planes } = space;
    const placed = (point: Point): Point => (planes.lifted ? point : [ENGINE_UNIT * point[0], ENGINE_UNIT * point[1]]);
    const figureOf = (piece: Piece): Figure => {
      let known: Point[] | undefined;
      return {
        group,
        piece,
        shadow: () => (known ??= cornersOf(shadowOf(space, piece.cell.shape, planes.unit)).map(placed)),
        vertices: (piece.vertices ?? []).map((tie) => placed(roundVertex(planes, ...nameOf(planes, tie.planes)))),
      };
    };
    const figures = this.figures.get(group) ?? group.stage.kept.map(figureOf);
    this.figures.set(group, figures);
    return figures;
  }
}

function cornersOf(flat: readonly number[]): Point[] {
  return Array.from({ length: flat.length / 2 }, (_, i) => pointOf(flat, i));
}

function outline(corners: readonly Point[], line: (from: Point, to: Point) => void): void {
  corners.forEach((corner, i) => line(corner, corners[(i + 1) % corners.length]));
}

/** Whether a counter-clockwise convex polygon holds a point. */
function holds(corners: readonly Point[], [x, y]: Point): boolean {
  const isLeftOf = ([x0, y0]: Point, i: number): boolean => {
    const [x1, y1] = corners[(i + 1) % corners.length];
    return (x1 - x0) * (y - y0) >= (y1 - y0) * (x - x0);
  };
  return corners.length > 0 && corners.every(isLeftOf);
}
