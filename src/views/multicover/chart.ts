// The persistence diagram, on the right of the picture: a point for each component and hole, at its birth and death.
import { axisOf } from "../../formats/axes";
import type { Style } from "../../formats/scene";
import type { Viewport } from "../../formats/viewport";
import type { Pairs } from "../../geometry/applications/multicover/persistence";
import { contains, ringOfBox } from "../../geometry/boxes";
import type { Box, Point } from "../../geometry/types";
import { MARGIN, type Sketch } from "../sketch";

/** The most of the picture's width that it takes. */
export const CHART_SHARE = 0.42;
/** Around the plot, in pixels. */
const ROOM = { left: 46, right: 14, top: 34, bottom: 36 };
/** What never dies is this many pixels over the plot. */
const NEVER = 12;
const LEAST_SIDE = 60;
const TEXT = { paint: "ink", size: 10, opacity: 0.8, bare: true } as const;

/** It is drawn in pixels from the picture's lower left corner. */
export class Chart {
  private readonly panel: Box;
  private readonly plot: Box;
  private readonly side: number;

  constructor(
    private readonly viewport: Viewport,
    private readonly most: number,
  ) {
    const { width, height } = viewport;
    const [across, down] = [ROOM.left + ROOM.right, ROOM.top + ROOM.bottom];
    const side = (this.side = Math.floor(Math.min(CHART_SHARE * width - across, height - down)));
    const [x, y] = [width - ROOM.right - side, ROOM.bottom + Math.floor((height - down - side) / 2)];
    this.plot = [x, y, x + side, y + side];
    this.panel = [x - ROOM.left, -MARGIN, width + MARGIN, height + MARGIN];
  }

  get fits(): boolean {
    return this.side >= LEAST_SIDE;
  }

  holds([x, y]: Point): boolean {
    return contains(this.panel, x, y);
  }

  private placeAt(birth: number, death: number): Point {
    const { plot, side, most } = this;
    return [plot[0] + side * (birth / most), death === Infinity ? plot[3] + NEVER : plot[1] + side * (death / most)];
  }

  placeOf({ births, deaths }: Pairs, index: number): Point {
    return this.placeAt(births[index], deaths[index]);
  }

  /** The frame, and the corner in which lies what is alive at this radius. */
  drawFrame(picture: Sketch, radius: number, alive: Style): void {
    picture.axisEnd = this.panel[0];
    const sketch = picture.overlay();
    const [x0, y0, x1, y1] = this.plot;
    sketch.areas({ paint: "background" })(sketch.clipped(ringOfBox(this.panel)));
    const [x, y] = this.placeAt(Math.min(radius, this.most), Math.min(radius, this.most));
    sketch.areas(alive)(sketch.clipped(ringOfBox([x0, y, x, y1 + NEVER])));
    const line = sketch.lines({ paint: "ink", size: 1, opacity: 0.35 });
    line([this.panel[0], this.panel[1]], [this.panel[0], this.panel[3]]);
    line([x0, y0], [x1, y0]);
    line([x0, y0], [x0, y1 + NEVER]);
    line([x0, y0], [x1, y1]);
    line([x0, y1 + NEVER], [x1, y1 + NEVER]);

    const write = (align: Style["align"], at: Point, text: string): void =>
      sketch.pixelTexts({ ...TEXT, align })(sketch.toPixel(at), text);
    const { scale, ticks, labels } = axisOf({ box: [0, 0, this.most, this.most], width: this.side, height: 1 }, 0);
    ticks.forEach((tick, i) => {
      line([x0 + scale(tick), y0], [x0 + scale(tick), y0 - 3]);
      line([x0, y0 + scale(tick)], [x0 - 3, y0 + scale(tick)]);
      write("middle", [x0 + scale(tick), y0 - 14], labels[i]);
      if (i > 0) write("end", [x0 - 6, y0 + scale(tick) - 3], labels[i]);
    });
    write("end", [x0 - 6, y1 + NEVER - 3], "never");
    write("start", [x0, y1 + NEVER + 8], "Radius at death");
    write("end", [x1, y0 - 28], "Radius at birth");
  }

  drawPairs(picture: Sketch, pairs: Pairs, paint: Style["paint"]): void {
    const { length } = pairs.births;
    const size = length > 2000 ? 1.5 : 3;
    const dot = picture.overlay().dots({ paint, size, opacity: 0.85 });
    for (let i = 0; i < length; i++) dot(this.placeOf(pairs, i));
  }

  /** Where a place of the picture is on the chart. */
  fromPicture(sketch: Sketch, place: Point): Point {
    const [x, y] = sketch.toPixel(place);
    return [x, this.viewport.height - y];
  }

  /** The part of the picture that the chart leaves free, for marks that must not lie over it. */
  besideIt(sketch: Sketch): Sketch {
    return sketch.leftPart(this.panel[0] - MARGIN);
  }
}
