// A result's picture as a figure, for SVG and PNG.
import type { Scene } from "../../formats/scene";
import { fitted, type Viewport } from "../../formats/viewport";
import { figureOf, roomAround } from "../../formats/write/figure";
import type { Box } from "../../geometry/types";
import { sketchFor } from "../../views/globe/sketch";
import { defaultLook, type Look, type View } from "../../views/view";
import { framesOf } from "../../views/voronoi/shapes";

/** A wider figure is laid out at this width and enlarged, up to three times, so that its text keeps its share of it. */
const LAYOUT_WIDTH = 700;
const MOST_SCALE = 3;
const LEAST_PICTURE = 40;

/** What a view shows. */
export interface Framing {
  readonly viewport: Viewport;
  readonly look: Look;
}

export interface FigureRequest {
  /** In pixels. Without a height, the figure has the shape of what it shows. */
  readonly size: readonly [width: number, height?: number];
  readonly box: Box;
  readonly look?: Look | undefined;
  /** Shapes smaller than this many pixels may be left out. */
  readonly grain: number;
}

/** A picture of about the box's shape and of this width. */
export function viewportFor(box: Box, width: number, stretched = false): Viewport {
  const shape = stretched
    ? 0.6
    : Math.max(0.4, Math.min(1.25, (box[3] / 2 - box[1] / 2) / (box[2] / 2 - box[0] / 2) || 1));
  return fitted(box, width, Math.round(width * shape), stretched);
}

/** What a command shows of a view: its clip box, or else all the data. */
export function boxToShow(view: View, clip: Box | undefined): Box {
  const { globe, searchable, whole, home } = view.describe();
  return clip && globe ? framesOf(clip, true).home : (clip ?? (searchable ? whole : home));
}

/** The figure, and how many pixels of the file each of its own is. */
export function drawFigure(view: View, { size, box, look, grain }: FigureRequest): { figure: Scene; scale: number } {
  const description = view.describe();
  const chosen = look ?? defaultLook(description);
  const mode = description.modes?.find(({ id }) => id === chosen.mode);
  const [hasAxes, stretched] = [!description.globe && !mode?.turned, mode ? mode.stretched : description.stretched];
  const scale = Math.max(1, Math.min(MOST_SCALE, size[0] / LAYOUT_WIDTH));
  const width = size[0] / scale;
  const draw = (legend?: Scene["legend"]): [Scene, Viewport] => {
    const [across, down] = roomAround(width, hasAxes, legend);
    const flat =
      size[1] === undefined
        ? viewportFor(box, width - across, stretched)
        : fitted(box, width - across, Math.max(LEAST_PICTURE, size[1] / scale - down), stretched);
    const viewport = { ...flat, globe: description.globe };
    const sketch = sketchFor(viewport, grain);
    view.draw(sketch, chosen);
    return [sketch.finish(), viewport];
  };
  const first = draw();
  // The legend is known only once the picture is drawn, and may then take some of its room.
  const [picture, viewport] = first[0].legend && size[1] !== undefined ? draw(first[0].legend) : first;
  return { figure: figureOf(picture, viewport, hasAxes), scale };
}
