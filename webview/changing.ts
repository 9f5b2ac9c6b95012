// How the diagram on show differs from its cell's, and the pace at which the host is asked to follow that.
import type { Answers, Changes } from "../src/jobs/protocol";

/** In milliseconds: how long a change waits for the picture of the one before, and how soon after it is part of a drag. */
const PATIENCE = 1500;
const DRAGGING = 250;
/** If drawing takes under this many milliseconds, it ends before the host would give it up for a newer question. */
const QUICK_DRAWING = 150;

export class Changing {
  changes: Changes = { edits: [] };
  /** As the cell has it. */
  original: Answers["describe"] | undefined;
  private lastChange = 0;
  private isAsked = false;
  private isBehind = false;
  private isDraft = false;
  private timer = 0;
  private computedAt = 0;
  private drawsQuickly = false;

  /** `ask` asks for the present changes. A draft is a rougher picture that comes sooner. */
  constructor(private readonly ask: (draft: boolean) => void) {}

  get busy(): boolean {
    return this.timer !== 0;
  }

  get isChanged(): boolean {
    const { edits, ...choices } = this.changes;
    return edits.length > 0 || Object.values<unknown>(choices).some((choice) => choice !== undefined);
  }

  get choices(): Omit<Changes, "edits"> {
    const { order, farthest, globe, by } = this.original ?? {};
    const { changes } = this;
    return {
      k: changes.k ?? order?.k,
      farthest: changes.farthest ?? farthest,
      sphere: changes.sphere ?? globe,
      by: changes.by ?? by,
    };
  }

  get siteCount(): number {
    const step = { add: 1, remove: -1, move: 0 };
    return this.changes.edits.reduce((count, { kind }) => count + step[kind], this.original?.order?.most ?? 0);
  }

  /** While a picture is on its way, only the newest change is kept, so every diagram that is computed is also shown. */
  change(changes: Partial<Changes>, isDrag = performance.now() - this.lastChange < DRAGGING): void {
    const { order, farthest, globe, by } = this.original ?? {};
    const all = (this.changes = { ...this.changes, ...changes });
    const unless = <Value>(value: Value, original: Value): Value | undefined =>
      value === original ? undefined : value;
    this.changes = {
      k: unless(order && Math.min(all.k ?? order.k, this.siteCount), order?.k),
      farthest: unless(all.farthest, farthest),
      sphere: unless(all.sphere, globe),
      by: unless(all.by, by),
      edits: all.edits,
    };
    this.lastChange = performance.now();
    if (this.isAsked) this.isBehind = true;
    else this.send(isDrag);
  }

  /** The diagram is computed, and is being drawn. The next may be asked for now, so that the worker does not wait for it. */
  computed(mayGoOn: boolean): void {
    this.computedAt = performance.now();
    if (mayGoOn && this.isDraft && this.isBehind && this.drawsQuickly) this.answered();
  }

  /** A picture has come, which may be of the changes that were last asked for. */
  drawn(isLatest: boolean): void {
    this.drawsQuickly = performance.now() - this.computedAt < QUICK_DRAWING;
    if (isLatest) this.answered();
  }

  /** The picture that was asked for has come, or has been refused. */
  answered(): void {
    if (!this.isAsked) return;
    this.isAsked = false;
    this.stop();
    if (this.isBehind) this.send(performance.now() - this.lastChange < DRAGGING);
    else if (this.isDraft) this.timer = window.setTimeout(() => this.send(false), DRAGGING);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = 0;
  }

  private send(draft: boolean): void {
    this.stop();
    [this.isAsked, this.isBehind, this.isDraft] = [true, false, draft];
    this.timer = window.setTimeout(() => this.answered(), PATIENCE);
    this.ask(draft);
  }
}
