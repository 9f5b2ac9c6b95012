// Lines, with their level drawn over them.
import type { Dataset } from "../../formats/dataset";
import { grouped, pointText } from "../../geometry/errors";
import type { Level } from "../../geometry/level/types";
import { crossingOf } from "../../geometry/level/level-file";
import type { Point } from "../../geometry/types";
import { listRows } from "../sites";
import type { Sketch } from "../sketch";
import { drawRows, type Line, pointOn } from "../straight";
import type { Description, Inspection, Look, Target, View, Words } from "../view";
import { CUTTING_LAYER, CuttingLayer } from "./cutting";
import { equationOf, framesAround, sampleOf } from "./rows";

const MOST_LINES = 2000;
/** How near, in pixels, the pointer must be to pick a bend. */
const REACH = 7;

export class LinesView implements View {
  private readonly bends: Point[];
  private cutting: CuttingLayer | undefined;

  constructor(
    private readonly level: Level & { dimension: 2 },
    private readonly data: Dataset,
    private readonly words: Words,
  ) {
    const { pieces } = level.lines;
    this.bends = pieces.slice(1).map((row, i) => crossingOf(level.rows, pieces[i], row) as Point);
  }

  describe(): Description {
    const count = this.data.lines.length;
    const [left, , right] = framesAround(this.bends.flat()).home;
    // The lines that are not on the level should show too.
    const others = sampleOf(count).flatMap((row) => pointOn(this.level.rows, row, left / 2 + right / 2));
    const [, bottom, , top] = framesAround([
      ...sampleOf(this.bends.length, count).flatMap((i) => this.bends[i]),
      ...others,
    ]).home;
    const { whole } = framesAround([...this.bends.flat(), left, bottom, right, top]);
    return {
      ...this.words,
      home: [left, bottom, right, top],
      whole,
      stretched: true,
      order: { k: this.level.k, least: 0, most: count - 1 },
      editable: false,
      layers: [
        { id: "lines", label: "Lines", on: true },
        { id: "vertices", label: "Vertices", on: this.bends.length <= 200 },
        CUTTING_LAYER,
      ],
      colourings: [],
    };
  }

  private drawPiece(piece: number, sketch: Sketch, line: Line): void {
    const from = piece > 0 ? this.bends[piece - 1][0] : -Infinity;
    drawRows(this.level.rows, [this.level.lines.pieces[piece]], sketch, line, from, this.bends.at(piece)?.[0]);
  }

  draw(sketch: Sketch, { layers, depth }: Look): void {
    const count = this.data.lines.length;
    if (layers.includes("lines")) {
      const rows = sampleOf(count, MOST_LINES);
      drawRows(
        this.level.rows,
        rows,
        sketch,
        sketch.lines({ paint: "ink", size: 1, opacity: Math.min(0.4, 2 / Math.sqrt(rows.length)) }),
      );
      if (count > MOST_LINES)
        sketch.notice = `${grouped(MOST_LINES)} of the lines are drawn; the level is that of them all.`;
    }
    if (layers.includes("cutting")) {
      const wall = sketch.lines({ paint: 1, size: 1, opacity: 0.8 });
      const shadows = (this.cutting ??= new CuttingLayer(this.level)).shadows(sketch, depth);
      for (const x of new Set(shadows.flat())) wall([x, sketch.box[1]], [x, sketch.box[3]]);
    }
    const line = sketch.lines({ paint: "accent", size: 2.5 });
    for (let piece = 0; piece <= this.bends.length; piece++) this.drawPiece(piece, sketch, line);
    if (layers.includes("vertices")) this.bends.forEach(sketch.dots({ paint: "accent", size: 3.5 }));
  }

  inspect(target: Target, sketch: Sketch): Inspection | undefined {
    if (target.kind !== "place") return undefined;
    const { pieces, bends } = this.level.lines;
    const found = this.bends.findIndex(([x]) => x > target.x);
    const piece = found < 0 ? bends.length : found;
    const thin = sketch.lines({ paint: 1, size: 1.5 });
    const pointer = sketch.toPixel([target.x, target.y]);
    const vertex = [piece - 1, piece].find(
      (i) =>
        i in bends && Math.hypot(...sketch.toPixel(this.bends[i]).map((value, axis) => value - pointer[axis])) < REACH,
    );
    if (vertex !== undefined) {
      drawRows(this.level.rows, bends[vertex], sketch, thin);
      sketch.dots({ paint: "ink", size: 5 }, "rings")(this.bends[vertex]);
      return {
        title: `Vertex ${vertex}`,
        rows: [
          ["At", pointText(this.bends[vertex])],
          ["Rows through it", listRows(this.data, bends[vertex])],
        ],
      };
    }
    drawRows(this.level.rows, [pieces[piece]], sketch, thin);
    this.drawPiece(piece, sketch, sketch.lines({ paint: 1, size: 4 }));
    return {
      title: `Piece ${piece}`,
      rows: [
        ["Row", listRows(this.data, [pieces[piece]])],
        ["Line", equationOf(this.data, pieces[piece])],
      ],
    };
  }
}
