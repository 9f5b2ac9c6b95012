// A ham-sandwich cut: in the plane, in a space that can be turned, or as each group's signed distances from it.
import type { Dataset } from "../../formats/dataset";
import type { SolvedCut } from "../../geometry/applications/cut-file";
import { boundsOf, meanOf, padded, pointOf } from "../../geometry/boxes";
import { grouped, pointText } from "../../geometry/errors";
import type { Box, Point } from "../../geometry/types";
import type { Sketch } from "../sketch";
import { Camera, cubeEdges, dot3, drawCube, type Vector } from "../space";
import type { Description, Inspection, Look, Mode, Target, View, Words } from "../view";

/** How near, in pixels, the pointer must be to pick a point. */
const REACH = 7;
const CUBE_BOX: Box = [-1.75, -1.75, 1.75, 1.75];
/** Spreads the points of a group evenly over its strip. */
const GOLDEN = 0.6180339887498949;

export class CutView implements View {
  private readonly count: number;
  private readonly centre: number[];
  /** Half the longest side of the points' box. */
  private readonly radius: number;

  constructor(
    private readonly cut: SolvedCut,
    private readonly data: Dataset,
    private readonly words: Words,
  ) {
    this.count = data.lines.length;
    const ranges = data.columns.map((_, axis) => {
      const values = data.values.filter((_value, i) => i % data.columns.length === axis).sort();
      return [values[0] / 2, values[values.length - 1] / 2];
    });
    this.centre = ranges.map(([low, high]) => low + high);
    this.radius = Math.max(...ranges.map(([low, high]) => high - low)) || 1;
  }

  private coordinatesOf(row: number): number[] {
    const { dimension } = this.cut.file;
    return [...this.data.values.subarray(dimension * row, dimension * (row + 1))];
  }

  /** Rounded, but with the exact sign. */
  private distanceOf(row: number): number {
    const { normal, offset } = this.cut.file;
    return (
      this.cut.sides[row] *
      Math.abs(this.coordinatesOf(row).reduce((sum, value, axis) => sum + value * normal[axis], -offset))
    );
  }

  private inCube(row: number): Vector {
    const [x, y, z] = this.coordinatesOf(row).map((value, axis) => (value - this.centre[axis]) / this.radius);
    return [x, y, z];
  }

  /** Where each row is drawn. */
  private placer(look: Look): (row: number) => Point {
    const camera = new Camera(look);
    if (look.mode === "plane") return (row) => pointOf(this.data.values, row);
    if (look.mode === "space") return (row) => camera.project(this.inCube(row));
    return (row) => [this.distanceOf(row), this.cut.groupOf[row] + 0.6 * (((row * GOLDEN) % 1) - 0.5)];
  }

  describe(): Description {
    const { dimension } = this.cut.file;
    let reach = 0;
    for (let row = 0; row < this.count; row++) reach = Math.max(reach, Math.abs(this.distanceOf(row)));
    const [left, , right] = padded([-reach, 0, reach, 0], 0.05);
    const modes: (Mode & { home: Box })[] = [
      { id: "distances", label: "Distances", home: [left, -0.6, right, dimension - 0.4], stretched: true },
    ];
    if (dimension === 2) modes.unshift({ id: "plane", label: "Plane", home: padded(boundsOf(this.data.values), 0.1) });
    if (dimension === 3) modes.unshift({ id: "space", label: "Space", home: CUBE_BOX, turned: true });
    const layers = [{ id: "through", label: "Points that span the cut", on: true }];
    return {
      ...this.words,
      home: modes[0].home,
      whole: modes[0].home,
      stretched: modes[0].stretched,
      modes,
      editable: false,
      layers,
      colourings: [],
    };
  }

  draw(sketch: Sketch, look: Look): void {
    const { file, groupOf, sides } = this.cut;
    const place = this.placer(look);
    const size = Math.max(1, Math.min(4, 60 / Math.sqrt(this.count)));
    const drawPoints = (wanted: (side: number) => boolean): void => {
      const pens = file.groups.map((_, paint) => sketch.dots({ paint, size }));
      for (let row = 0; row < this.count; row++) if (wanted(sides[row])) pens[groupOf[row]](place(row));
    };
    const camera = new Camera(look);
    const near =
      look.mode === "space" ? Math.sign(dot3(camera.eye, [file.normal[0], file.normal[1], file.normal[2]])) : NaN;
    drawPoints((side) => side !== near);
    if (look.mode === "space") this.drawInSpace(sketch, camera);
    else
      this.drawLine(
        sketch,
        look.mode === "plane" ? [file.normal[0], file.normal[1]] : [1, 0],
        look.mode === "plane" ? place(file.through[0]) : [0, 0],
      );
    drawPoints((side) => side === near);
    const ring = sketch.dots({ paint: "ink", size: size + 3 }, "rings");
    if (look.layers.includes("through")) for (const row of file.through) ring(place(row));
    sketch.legend = {
      title: "Below, on and above",
      entries: file.groups.map(({ name, below, on, above }, paint) => ({
        paint,
        text: `${name.slice(0, 60)}: ${[below, on, above].map(grouped).join(" / ")}`,
      })),
      note:
        look.mode === "distances"
          ? "Across: the signed distance from the cut. Up: the group."
          : "Rings mark the points that span the cut.",
    };
  }

  private drawLine(sketch: Sketch, [normalX, normalY]: Point, [x, y]: Point): void {
    const [x0, y0, x1, y1] = sketch.box;
    const reach = Math.hypot(x - x0, y - y0) + Math.hypot(x1 - x0, y1 - y0);
    sketch.lines({ paint: "ink", size: 1.5 })(
      [x - reach * normalY, y + reach * normalX],
      [x + reach * normalY, y - reach * normalX],
    );
  }

  /** The cube around the points, and the polygon in which the cut meets it. */
  private drawInSpace(sketch: Sketch, camera: Camera): void {
    const { normal, through } = this.cut.file;
    const direction: Vector = [normal[0], normal[1], normal[2]];
    const above = (point: Vector): number => dot3(direction, point) - dot3(direction, this.inCube(through[0]));
    const corners = cubeEdges(1).flatMap(([from, to]) => {
      const share = above(from) / (above(from) - above(to));
      const [x, y, z] = from.map((value, axis) => value + share * (to[axis] - value));
      return share >= 0 && share <= 1 ? [camera.project([x, y, z])] : [];
    });
    const middle = meanOf(corners);
    const angle = ([x, y]: Point): number => Math.atan2(y - middle[1], x - middle[0]);
    corners.sort((a, b) => angle(a) - angle(b));
    drawCube(sketch, 1, (point) => camera.project(point));
    sketch.areas({ paint: 7, opacity: 0.35 })(sketch.clipped(corners));
    const line = sketch.lines({ paint: "ink", size: 1.5 });
    corners.forEach((corner, i) => line(corner, corners[(i + 1) % corners.length]));
  }

  inspect(target: Target, sketch: Sketch, look: Look): Inspection | undefined {
    const place = this.placer(look);
    let row = target.kind === "site" && target.site < this.count ? target.site : undefined;
    if (target.kind === "place") {
      const [x, y] = sketch.toPixel([target.x, target.y]);
      for (let other = 0, least = REACH; other < this.count; other++) {
        const pixel = sketch.toPixel(place(other));
        const away = Math.hypot(pixel[0] - x, pixel[1] - y);
        if (away < least) [row, least] = [other, away];
      }
    }
    if (row === undefined) return undefined;
    const { file, groupOf, sides } = this.cut;
    sketch.dots({ paint: "accent", size: 7 }, "rings")(place(row));
    return {
      title: `Row ${row}`,
      rows: [
        ["Group", file.groups[groupOf[row]].name.slice(0, 200)],
        ["At", pointText(this.coordinatesOf(row))],
        [
          "Side",
          sides[row] === 0
            ? "on the cut"
            : `${sides[row] < 0 ? "below" : "above"}, by ${Math.abs(this.distanceOf(row)).toPrecision(4)}`,
        ],
      ],
      site: { index: row, at: place(row), line: this.data.lines[row] },
    };
  }
}
