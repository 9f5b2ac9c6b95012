import type { Dataset } from "../../formats/dataset";
import { visibleBox } from "../../formats/viewport";
import { toPng } from "../../formats/write/png";
import { svgPieces } from "../../formats/write/svg";
import type { Mesh } from "../../geometry/diagram/mesh";
import type { Box } from "../../geometry/types";
import type { View } from "../../views/view";
import type { Command, Format } from "../request/command";
import { boxToShow, drawFigure, type Framing } from "./figures";

export interface Result {
  /** False only for a claim that is wrong. */
  readonly ok: boolean;
  /** What was found. */
  readonly summary: readonly string[];
  /** What was read. */
  readonly reading: readonly string[];
  /** What was assumed or left out. */
  readonly notes: readonly string[];
  readonly view: View;
  /** The sites that the view shows, if they are not those of the input. */
  readonly sites?: Dataset;
  /** The diagram, if one was computed. */
  readonly mesh?: Mesh;
  /** A claim's failures, by their lines in its text. */
  readonly problems?: readonly { readonly line: number; readonly kind: string; readonly message: string }[];
  /** For a claim, the few sites that show one of the failures that its view lists. */
  readonly testCase?: (item: number) => string;
  /** A format other than the summary and the pictures, which every result has alike. `shown` is what a view shows. */
  write(format: Format, command: Command, shown?: Box): Iterable<string | Uint8Array>;
}

const [SVG_WIDTH, PNG_WIDTH] = [700, 1400];

export function summaryOf({ summary, reading }: Result): string {
  return `${[...summary, ...reading].join("\n")}\n`;
}

/** The result in the command's format. A picture shows what `framing` does, or else the command's clip box. */
export function written(result: Result, command: Command, framing?: Framing): Iterable<string | Uint8Array> {
  const { format, clip, size = [format === "png" ? PNG_WIDTH : SVG_WIDTH] } = command;
  if (format === "summary") return [summaryOf(result)];
  if (format !== "svg" && format !== "png")
    return result.write(format, command, framing && visibleBox(framing.viewport));
  const { view } = result;
  const box = framing?.viewport.box ?? boxToShow(view, clip);
  const { figure, scale } = drawFigure(view, { size, box, look: framing?.look, grain: 0.05 });
  return format === "png" ? [toPng(figure, scale)] : svgPieces(figure, scale, view.describe().title, summaryOf(result));
}
