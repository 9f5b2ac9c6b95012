// What a result must do to be explored. The renderer knows no geometry: it asks a view, in the extension host, to
// describe itself, to draw, and to say what lies at a place.
import type { BY } from "../geometry/options";
import type { Box, Point } from "../geometry/types";
import type { Sketch } from "./sketch";

interface Choice {
  readonly id: string;
  readonly label: string;
}

/** One of several ways to show a result. */
export interface Mode extends Choice {
  /** Its own frame, if its coordinates are not those of the others. */
  readonly home?: Box;
  readonly stretched?: boolean;
  /** Whether it shows three dimensions, which dragging turns. */
  readonly turned?: boolean;
}

export type Words = Pick<Description, "title" | "facts" | "notes" | "verdict" | "globe">;

export interface Description {
  readonly title: string;
  /** One line of counts. */
  readonly facts: string;
  readonly notes: readonly string[];
  /** What to show at first, and what holds all the data. They differ when a few sites lie far from the rest. */
  readonly home: Box;
  readonly whole: Box;
  /** Whether the two axes have scales of their own. */
  readonly stretched?: boolean;
  /** True if it is drawn on the globe, and `home` and `whole` are boxes of such a viewport. False if it could be, but is not. */
  readonly globe?: boolean | undefined;
  readonly modes?: readonly Mode[];
  /** Whether sites can be found by number and label. */
  readonly searchable?: boolean;
  readonly order?: { readonly k: number; readonly least: number; readonly most: number };
  readonly farthest?: boolean;
  /** What its areas are, if it can also be shown by site. */
  readonly by?: (typeof BY)[number] | undefined;
  /** Whether a boundary can be chosen for it. */
  readonly takesBoundary?: boolean;
  /** For a slider of distance, from 0 to `most`. Without a value it is at its end. */
  readonly radius?: {
    readonly value: number | undefined;
    readonly most: number;
    readonly unit: string;
    readonly hint: string;
  };
  /** Whether this is a computed diagram, whose sites can be moved, added and removed. */
  readonly editable: boolean;
  readonly layers: readonly (Choice & { readonly on: boolean; readonly stepped?: boolean })[];
  readonly colourings: readonly Choice[];
  /** Things to choose from beside the picture, such as failures. */
  readonly items?: readonly Item[];
  readonly verdict?: Verdict;
}

interface Item {
  readonly title: string;
  readonly text: string;
  /** For a failure, the sentences of those that follow from it. A failure can be copied as a test case. */
  readonly followers?: readonly string[];
}

export interface Verdict {
  readonly state: "right" | "wrong" | "unchecked" | "checking";
  readonly text: string;
  readonly detail: string;
  /** Sentences, for a verdict that has no list beside the picture. */
  readonly failures?: readonly string[];
}

/** How to draw. None of it changes the result. */
export interface Look {
  readonly layers: readonly string[];
  readonly colouring: string;
  /** Which level a stepped layer shows. */
  readonly depth: number;
  readonly mode: string;
  readonly radius?: number | undefined;
  /** Whether a rougher picture will do, since another is about to follow. */
  readonly draft?: boolean | undefined;
  /** For three dimensions: the angles about the vertical, and above the horizontal. */
  readonly turn: readonly [yaw: number, pitch: number];
}

export type Target =
  /** `pixel` is the length of a pixel when the place was picked, so that zooming does not change what it means. */
  | { readonly kind: "place"; readonly x: number; readonly y: number; readonly pixel: number }
  | { readonly kind: "site"; readonly site: number }
  | { readonly kind: "item"; readonly index: number };

export interface Inspection {
  readonly title: string;
  readonly rows: readonly (readonly [name: string, value: string])[];
  readonly site?: { readonly index: number; readonly at: Point; readonly line: number } | undefined;
  /** The item that it is, if it was found by its place. Once it is pinned, it is asked about as that. */
  readonly item?: number;
  /** What to bring into view, and where to put the slider of distance, when this is chosen. */
  readonly focus?: Box;
  readonly radius?: number;
}

export interface View {
  describe(): Description;
  draw(sketch: Sketch, look: Look): void;
  /** Marks the target on the sketch. */
  inspect(target: Target, sketch: Sketch, look: Look): Inspection | undefined;
}

export function defaultLook({ layers, colourings, modes, radius }: Description): Look {
  return {
    layers: layers.filter(({ on }) => on).map(({ id }) => id),
    colouring: colourings[0]?.id ?? "",
    depth: 1,
    mode: modes?.[0].id ?? "",
    radius: radius?.value,
    turn: [0.6, 0.5],
  };
}
