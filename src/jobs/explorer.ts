// What a worker does for one notebook output: it holds the result, and answers the view's questions about it.
import { toBase64 } from "#platform/bytes";
import { disk } from "#platform/disk";
import type { Source } from "../formats/read";
import { type Dataset, isObvious } from "../formats/dataset";
import { boundsOf } from "../geometry/boxes";
import { findSites } from "../views/search";
import { Sites } from "../views/sites";
import { ColourMemory } from "../views/voronoi/colouring";
import { boxesOf, type Scene, traceShapes } from "../formats/scene";
import type { Viewport } from "../formats/viewport";
import { toSmallPng } from "../formats/write/png";
import { copyOf } from "../geometry/diagram/subdivision";
import { InputError } from "../geometry/errors";
import type { Progress } from "../geometry/forecast";
import { type Snapshot, snapshotOf } from "../geometry/build/diagram";
import { sketchFor } from "../views/globe/sketch";
import type { Sketch } from "../views/sketch";
import { defaultLook, type Description, type Look, type Target, type Verdict } from "../views/view";
import { changedCell, changedCommand, changedData } from "./changes";
import { type Command, type Format, FORMATS_OF } from "./request/command";
import { pagePieces } from "./page";
import type { PageParts } from "./page-parts";
import type { Input } from "./request/input";
import { type Job, restoreInput, type Stored, storeInput } from "./payload";
import { type Answers, type Changes, type PackedScene, UNCHANGED } from "./protocol";
import { type Result, summaryOf, written } from "./results/result";
import { drawFigure, type Framing } from "./results/figures";
import { runToExplore } from "./run";

const PREVIEW_WIDTH = 640;
/** A site that was looked for is shown with about this many times k others. */
const NEIGHBOURS = 8;
const MOST_BOXES = 600;
const SHAPES_PER_BATCH = 400;
/** The most that is passed to the editor in one piece, for a file system that cannot be written as a stream. */
const MOST_BYTES = 200_000_000;

export interface Presentation {
  readonly problems: Result["problems"];
  readonly text: string;
  readonly png: Uint8Array;
  readonly stored: Stored;
}

export interface Export {
  readonly format: Format;
  readonly framing?: Framing;
  /** Of a picture, in pixels. */
  readonly width?: number | undefined;
  /** Needed for html. */
  readonly page?: PageParts | undefined;
}

export class Explorer {
  private readonly command: Command;
  private readonly input: Input;
  private readonly isStored: boolean;
  private latest: { readonly key: string; readonly result: Result; description?: Description } | undefined;

  constructor(
    job: Job,
    private readonly onProgress: Progress,
  ) {
    this.command = job.command;
    this.input = { ...("input" in job ? job.input : restoreInput(job.payload)), colours: new ColourMemory() };
    this.isStored = "payload" in job && job.payload.id !== undefined;
  }

  private result(changes: Changes): Result {
    const command = changedCommand(this.command, changes);
    const key = JSON.stringify([
      command.k,
      command.farthest ?? false,
      command.sphere ?? false,
      command.by,
      changes.edits,
    ]);
    if (this.latest?.key !== key) {
      this.latest = undefined;
      this.latest = { key, result: runToExplore(command, this.inputWith(changes), this.onProgress) };
    }
    return this.latest.result;
  }

  private inputWith(changes: Changes): Input {
    const { data } = this.input;
    return { ...this.input, data: data && changedData(data, changes) };
  }

  private descriptionOf(changes: Changes): Description {
    const { view } = this.result(changes);
    return this.latest ? (this.latest.description ??= view.describe()) : view.describe();
  }

  /** Just after a switch between sphere and plane, the renderer's viewport may still be of the other kind. */
  private sketchOf(changes: Changes, viewport: Viewport): Sketch {
    return sketchFor({ ...viewport, globe: this.descriptionOf(changes).globe });
  }

  private sitesOf(changes: Changes): Dataset | undefined {
    return this.result(changes).sites ?? this.inputWith(changes).data;
  }

  /** What the notebook keeps. */
  present(): Presentation {
    const result = this.result(UNCHANGED);
    const { figure } = drawFigure(result.view, {
      size: [PREVIEW_WIDTH],
      box: this.descriptionOf(UNCHANGED).home,
      grain: 2,
    });
    return {
      problems: result.problems,
      text: summaryOf(result) + result.notes.join("\n"),
      png: toSmallPng(figure),
      stored: storeInput(this.input),
    };
  }

  describe(changes: Changes): Answers["describe"] {
    const description = this.descriptionOf(changes);
    const notes = description.notes.filter((note) => !isObvious(note));
    return { ...description, notes, look: defaultLook(description), formats: FORMATS_OF[this.command.name] };
  }

  scene(changes: Changes, look: Look, viewport: Viewport): PackedScene {
    const sketch = this.sketchOf(changes, viewport);
    this.result(changes).view.draw(sketch, look);
    return packed(sketch.finish());
  }

  inspect(changes: Changes, look: Look, viewport: Viewport, target: Target): Answers["hover"] {
    const sketch = this.sketchOf(changes, viewport);
    const inspection = this.result(changes).view.inspect(target, sketch, look);
    if (!inspection) return null;
    const marks = sketch.finish();
    const boxes = boxesOf(marks);
    const covered = (boxes.length > MOST_BOXES ? [boundsOf(boxes.flat())] : boxes).map((box) => box.map(Math.round));
    return { ...inspection, marks: packed(marks), covered };
  }

  /** What to show of a site that was looked for. */
  around(changes: Changes, site: number): Answers["around"] {
    const { order, globe } = this.descriptionOf(changes);
    const data = this.sitesOf(changes);
    return data && site < data.lines.length && data.columns.length === 2
      ? new Sites(data, globe).around(site, NEIGHBOURS * ((order?.k ?? 1) + 2))
      : null;
  }

  /**
   * The computed diagram, to be verified on another thread, unless it has more vertices than the limit. If there is
   * none, the verdict that says why.
   */
  snapshot(changes: Changes, limit: number): Snapshot | Verdict | undefined {
    const { mesh, view } = this.result(changes);
    if (!mesh) return view.describe().verdict;
    // The arrays may have much unused room behind them, which would be sent too.
    return mesh.vertexCount <= limit ? { ...snapshotOf(mesh), edges: copyOf(mesh.edges) } : undefined;
  }

  private written(changes: Changes, { format, framing, width, page }: Export): Iterable<string | Uint8Array> {
    if (format === "html" && page)
      return pagePieces(changedCommand(this.command, changes), this.inputWith(changes), this.result(changes), page);
    const size = width === undefined ? this.command.size : ([width] as const);
    return written(this.result(changes), { ...this.command, format, size }, framing);
  }

  async saveTo(changes: Changes, what: Export, path: string): Promise<void> {
    await disk?.writePieces(path, this.written(changes, what));
  }

  contentOf(changes: Changes, what: Export, limit = MOST_BYTES): string | Uint8Array {
    let text = "";
    for (const piece of this.written(changes, what)) {
      if (typeof piece !== "string" && what.format === "png") return piece;
      if ((text += typeof piece === "string" ? piece : new TextDecoder().decode(piece)).length > limit)
        throw new InputError(
          `The ${what.format} output is over ${limit / 1e6} MB; write it to a file on a disk with -o.`,
        );
    }
    return text;
  }

  find(changes: Changes, text: string): Answers["find"] {
    const data = this.sitesOf(changes);
    const remark = this.isStored
      ? "A saved output has only the columns that it uses; run the cell to search them all."
      : "";
    return { ...(data ? findSites(data, text) : { listed: [], count: 0 }), remark };
  }

  testCase(item: number): string {
    const { testCase } = this.result(UNCHANGED);
    if (!testCase) throw new InputError("This output has no failures.");
    return testCase(item);
  }

  rewriteCell(changes: Changes, text: string, source: Source): string {
    if (!this.input.data) throw new InputError("This output has nothing to change.");
    return changedCell(text, changes, this.input.data, source);
  }
}

function packed(scene: Scene): PackedScene {
  const nothing = (): void => undefined;
  const nowhere = { moveTo: nothing, lineTo: nothing, closePath: nothing, circle: nothing };
  const batches = scene.batches.flatMap((batch) => {
    const { data, texts, ...style } = batch;
    const parts: PackedScene["batches"][number][] = [];
    for (let at = 0, end; at < data.length; at = end) {
      end = traceShapes(batch, at, SHAPES_PER_BATCH, nowhere);
      parts.push({ ...style, texts: texts?.slice(at / 2, end / 2), base64: toBase64(data.subarray(at, end)) });
    }
    return parts;
  });
  return { ...scene, batches };
}
