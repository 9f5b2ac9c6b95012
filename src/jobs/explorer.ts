// What a worker does for one notebook output: it holds the result, and answers the view's questions about it.
import type { Source } from "../formats/read";
import { type Scene, traceShapes } from "../formats/scene";
import type { Viewport } from "../formats/viewport";
import { toPng } from "../formats/write/png";
import { copyOf } from "../geometry/diagram/subdivision";
import { InputError } from "../geometry/errors";
import { type Snapshot, snapshotOf } from "../geometry/build/diagram";
import { sketchFor } from "../views/globe/sketch";
import type { Sketch } from "../views/sketch";
import { defaultLook, type Description, type Look, type Target, type Verdict } from "../views/view";
import { changedCell, changedCommand, changedData } from "./changes";
import { type Command, type Format, FORMATS_OF } from "./request/command";
import { writePieces } from "./files";
import type { Input } from "./request/input";
import { type Payload, restoreInput, type Stored, storeInput, toBase64 } from "./payload";
import { type Answers, type Changes, type PackedScene, UNCHANGED } from "./protocol";
import { type Result, summaryOf, viewportFor, written } from "./results/result";
import { runToExplore } from "./run";

const PREVIEW_SIZE = 560;
const SHAPES_PER_BATCH = 400;
/** The most that is passed to the editor in one piece, for a file system that cannot be written as a stream. */
const MOST_BYTES = 200_000_000;

export type Job = { readonly command: Command } & ({ readonly input: Input } | { readonly payload: Payload });

export interface Presentation {
  readonly problems: Result["problems"];
  readonly text: string;
  readonly png: Uint8Array;
  readonly stored: Stored;
}

export interface Export {
  readonly format: Format;
  readonly framing?: { readonly viewport: Viewport; readonly look: Look };
}

export class Explorer {
  private readonly command: Command;
  private readonly input: Input;
  private latest: { readonly key: string; readonly result: Result; description?: Description } | undefined;

  constructor(
    job: Job,
    private readonly onProgress: (done: number) => void,
  ) {
    this.command = job.command;
    this.input = "input" in job ? job.input : restoreInput(job.payload);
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
      const { data } = this.input;
      this.latest = {
        key,
        result: runToExplore(command, { ...this.input, data: data && changedData(data, changes) }, this.onProgress),
      };
    }
    return this.latest.result;
  }

  private descriptionOf(changes: Changes): Description {
    const { view } = this.result(changes);
    return this.latest ? (this.latest.description ??= view.describe()) : view.describe();
  }

  /** Just after a switch between sphere and plane, the renderer's viewport may still be of the other kind. */
  private sketchOf(changes: Changes, viewport: Viewport): Sketch {
    return sketchFor({ ...viewport, globe: this.descriptionOf(changes).globe });
  }

  /** What the notebook keeps. */
  present(): Presentation {
    const result = this.result(UNCHANGED);
    const description = result.view.describe();
    const sketch = sketchFor({
      ...viewportFor(description.home, PREVIEW_SIZE, description.stretched),
      globe: description.globe,
    });
    result.view.draw(sketch, defaultLook(description));
    return {
      problems: result.problems,
      text: summaryOf(result) + result.notes.join("\n"),
      png: toPng(sketch.finish()),
      stored: storeInput(this.input),
    };
  }

  describe(changes: Changes): Answers["describe"] {
    const description = this.descriptionOf(changes);
    return { ...description, look: defaultLook(description), formats: FORMATS_OF[this.command.name] };
  }

  scene(changes: Changes, look: Look, viewport: Viewport): PackedScene {
    const sketch = this.sketchOf(changes, viewport);
    this.result(changes).view.draw(sketch, look);
    return packed(sketch.finish());
  }

  inspect(changes: Changes, look: Look, viewport: Viewport, target: Target): Answers["hover"] {
    const sketch = this.sketchOf(changes, viewport);
    const inspection = this.result(changes).view.inspect(target, sketch, look);
    return inspection ? { ...inspection, marks: packed(sketch.finish()) } : null;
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

  async saveTo(changes: Changes, { format, framing }: Export, path: string): Promise<void> {
    await writePieces(path, written(this.result(changes), { ...this.command, format }, framing));
  }

  textOf(changes: Changes, { format, framing }: Export, limit = MOST_BYTES): string {
    let text = "";
    for (const piece of written(this.result(changes), { ...this.command, format }, framing)) {
      if ((text += piece).length > limit)
        throw new InputError(`The ${format} output is over ${limit / 1e6} MB; write it to a file on a disk with -o.`);
    }
    return text;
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
