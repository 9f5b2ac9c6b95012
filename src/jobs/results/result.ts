import { fitted, type Viewport, visibleBox } from "../../formats/viewport";
import { svgPieces } from "../../formats/write/svg";
import type { Box } from "../../geometry/types";
import type { Mesh } from "../../geometry/diagram/mesh";
import { sketchFor } from "../../views/globe/sketch";
import { framesOf } from "../../views/voronoi/shapes";
import { defaultLook, type Look, type View } from "../../views/view";
import type { Command, Format } from "../request/command";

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
  /** The diagram, if one was computed. */
  readonly mesh?: Mesh;
  /** A claim's failures, by their lines in its text. */
  readonly problems?: readonly { readonly line: number; readonly kind: string; readonly message: string }[];
  /** For a claim, the few sites that show one of the failures that its view lists. */
  readonly testCase?: (item: number) => string;
  /** A format other than the summary and SVG, which every result has alike. `shown` is what a view shows. */
  write(format: Format, command: Command, shown?: Box): Iterable<string>;
}

const SVG_SIZE = 1000;

export function summaryOf({ summary, reading }: Result): string {
  return `${[...summary, ...reading].join("\n")}\n`;
}

/** The result in the command's format. A picture shows what `framing` does, or else the command's clip box. */
export function written(
  result: Result,
  command: Command,
  framing?: { viewport: Viewport; look: Look },
): Iterable<string> {
  if (command.format === "summary") return [summaryOf(result)];
  if (command.format !== "svg") return result.write(command.format, command, framing && visibleBox(framing.viewport));
  const description = result.view.describe();
  const { clip } = command;
  const box =
    clip && description.globe
      ? framesOf(clip, true).home
      : (clip ?? (description.searchable ? description.whole : description.home));
  const sketch = sketchFor(
    { ...(framing?.viewport ?? viewportFor(box, SVG_SIZE, description.stretched)), globe: description.globe },
    0.05,
  );
  result.view.draw(sketch, framing?.look ?? defaultLook(description));
  return svgPieces(sketch.finish(), description.title, summaryOf(result));
}

/** A picture of about the box's shape, whose longer side has this many pixels. */
export function viewportFor(box: Box, size: number, stretched = false): Viewport {
  if (stretched) return { box, width: size, height: Math.round(0.6 * size) };
  const shape = Math.max(0.4, Math.min(2.5, (box[3] / 2 - box[1] / 2) / (box[2] / 2 - box[0] / 2) || 1));
  return fitted(box, Math.round(size / Math.max(1, shape)), Math.round(size * Math.min(1, shape)));
}
