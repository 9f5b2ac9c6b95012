// The messages between the notebook renderer and the extension host. A renderer shows whatever a notebook holds, so
// the host checks each message against these schemas before it acts.
import * as v from "valibot";
import type { Batch, Scene } from "../formats/scene";
import type { Box } from "../geometry/types";
import type { Matches } from "../views/search";
import { BY } from "../geometry/options";
import type { Description, Inspection, Look, Verdict } from "../views/view";
import { FORMATS, type Format } from "./request/formats";

export type { Description, Inspection, Look, Target, Verdict } from "../views/view";

export const MIME = "application/vnd.orderk+json";

const finite = v.pipe(v.number(), v.finite());
const index = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const word = v.pipe(v.string(), v.maxLength(200));
const side = v.pipe(index, v.minValue(1), v.maxValue(8192));

const viewport = v.object({
  box: v.pipe(
    v.strictTuple([finite, finite, finite, finite]),
    v.check(([x0, y0, x1, y1]) => x0 < x1 && y0 < y1),
    v.readonly(),
  ),
  width: side,
  height: side,
  globe: v.optional(v.boolean()),
});
const look = v.object({
  layers: v.pipe(v.array(word), v.readonly()),
  colouring: word,
  depth: index,
  mode: word,
  draft: v.optional(v.boolean()),
  radius: v.optional(v.pipe(finite, v.minValue(0))),
  turn: v.pipe(v.strictTuple([finite, finite]), v.readonly()),
});
const target = v.variant("kind", [
  v.object({ kind: v.literal("place"), x: finite, y: finite, pixel: v.pipe(finite, v.minValue(0)) }),
  v.object({ kind: v.literal("site"), site: index }),
  v.object({ kind: v.literal("item"), index }),
]);
const edit = v.variant("kind", [
  v.object({ kind: v.literal("move"), site: index, x: finite, y: finite }),
  v.object({ kind: v.literal("add"), x: finite, y: finite }),
  v.object({ kind: v.literal("remove"), site: index }),
]);
const changes = v.object({
  k: v.optional(index),
  farthest: v.optional(v.boolean()),
  sphere: v.optional(v.boolean()),
  by: v.optional(v.picklist(BY)),
  edits: v.array(edit),
});

export type Edit = v.InferOutput<typeof edit>;
/** How the diagram on show differs from the one that its cell asks for. */
export type Changes = v.InferOutput<typeof changes>;
export const UNCHANGED: Changes = { edits: [] };

const question = v.variant("ask", [
  v.object({ ask: v.literal("open"), payload: v.unknown() }),
  v.object({ ask: v.literal("close") }),
  v.object({ ask: v.literal("describe"), changes }),
  v.object({ ask: v.literal("check"), changes }),
  v.object({ ask: v.literal("scene"), changes, look, viewport }),
  v.object({ ask: v.picklist(["hover", "pin"]), changes, look, viewport, target }),
  v.object({ ask: v.literal("save"), changes, look, viewport, format: v.picklist(FORMATS), width: v.optional(side) }),
  v.object({ ask: v.literal("figure"), changes, look, viewport, width: side }),
  v.object({ ask: v.literal("find"), changes, text: word }),
  v.object({ ask: v.literal("around"), changes, site: index }),
  v.object({ ask: v.literal("savePng"), base64: v.pipe(v.string(), v.startsWith("iVBORw0KGg")) }),
  v.object({ ask: v.picklist(["apply", "chooseBoundary"]), changes }),
  v.object({ ask: v.literal("rerun") }),
  v.object({ ask: v.literal("copy"), index }),
  v.object({ ask: v.literal("reveal"), line: index }),
]);
const request = v.object({ view: word, ticket: index, question });

export type Question = v.InferOutput<typeof question>;
export type Request = v.InferOutput<typeof request>;

export function parseRequest(message: unknown): Request | undefined {
  const parsed = v.safeParse(request, message);
  return parsed.success ? parsed.output : undefined;
}

/** Messages are JSON, so a scene's numbers travel as base64, in batches small enough to paint within a frame. */
export interface PackedScene extends Omit<Scene, "batches"> {
  readonly batches: readonly (Omit<Batch, "data"> & { readonly base64: string })[];
}

export interface Answers {
  /** Outputs with one `series` come from one cell, one after another. `ownCell` is false for another kernel's output. `picture` is the stored PNG, in base64. */
  open: { readonly series: string | undefined; readonly ownCell: boolean; readonly picture: string | undefined };
  close: null;
  describe: Description & { readonly look: Look; readonly formats: readonly Format[] };
  check: Verdict;
  scene: PackedScene;
  /** `covered` is boxes of pixels around the marks. */
  hover: (Inspection & { readonly marks: PackedScene; readonly covered: readonly (readonly number[])[] }) | null;
  find: Matches & { readonly remark: string };
  around: Box | null;
  /** As SVG. */
  figure: string;
  pin: Answers["hover"];
  save: null;
  savePng: null;
  apply: null;
  chooseBoundary: null;
  rerun: null;
  copy: null;
  reveal: null;
}

export type Reply = { readonly view: string } & (
  | {
      readonly kind: "answer";
      readonly ticket: number;
      readonly answer: Answers[keyof Answers];
      readonly ahead?: number;
    }
  /** Some batches of a large scene, from number `first` on. Its answer then says how many went `ahead`. */
  | {
      readonly kind: "batches";
      readonly ticket: number;
      readonly first: number;
      readonly batches: PackedScene["batches"];
    }
  | { readonly kind: "refusal"; readonly ticket: number; readonly message: string }
  /** The host does not know this view, perhaps because it has restarted. */
  | { readonly kind: "unknown" }
  | { readonly kind: "progress"; readonly done: number }
  | { readonly kind: "stale"; readonly file: string }
);
