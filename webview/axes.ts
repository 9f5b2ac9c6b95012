import { ticks } from "d3-array";
import { toPixel, type Viewport } from "../src/formats/viewport";
import { element } from "./dom";

/** The least room for a tick's label, in pixels, and what each of its characters needs. */
const ROOM = 90;
const ROOM_PER_CHARACTER = 11;

function tickText(value: number): string {
  const rounded = Number(value.toPrecision(15));
  const extreme = rounded !== 0 && (Math.abs(rounded) >= 1e9 || Math.abs(rounded) < 1e-4);
  return (extreme ? rounded.toExponential() : String(rounded)).replace(/^-/, "−");
}

export class Axes {
  readonly nodes = ["x", "y"].map((axis) => element("div", { class: `axis ${axis}`, "aria-hidden": "true" }));

  follow(viewport: Viewport): void {
    this.nodes.forEach((node, axis) => {
      const length = axis === 0 ? viewport.width : viewport.height;
      const within = (room: number): number[] =>
        ticks(viewport.box[axis], viewport.box[axis + 2], Math.max(1, length / room));
      const longest = Math.max(0, ...within(ROOM).map((value) => tickText(value).length));
      const marks = within(Math.max(ROOM, ROOM_PER_CHARACTER * longest)).map((value) => {
        const mark = element("span", {}, tickText(value));
        mark.style[axis === 0 ? "left" : "top"] = `${toPixel(viewport, [value, value])[axis]}px`;
        return mark;
      });
      node.replaceChildren(...marks);
    });
  }
}
