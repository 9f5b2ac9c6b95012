import { axisBottom, axisLeft } from "d3-axis";
import { create } from "d3-selection";
import { axisOf } from "../src/formats/axes";
import type { Viewport } from "../src/formats/viewport";
import { element } from "./dom";

export class Axes {
  private readonly drawings = ["x", "y"].map((axis) =>
    create("svg").attr("class", `axis ${axis}`).attr("aria-hidden", "true"),
  );
  private readonly groups = this.drawings.map((drawing) => drawing.append("g"));
  private readonly note = element("span", { class: "axis note", "aria-hidden": "true" });
  readonly nodes = [...this.drawings.flatMap((drawing) => drawing.nodes()), this.note];

  /** See `Scene.axisEnd`. */
  end: number | undefined;

  follow(viewport: Viewport): void {
    [axisBottom<number>, axisLeft<number>].forEach((make, i) => {
      const { scale, ticks, labels, note } = axisOf(viewport, i, this.end);
      this.groups[i].call(
        make(scale)
          .offset(0)
          .tickSize(4)
          .tickValues(ticks)
          .tickFormat((_, tick) => labels[tick]),
      );
      if (i === 1) this.note.textContent = note;
    });
  }
}
