// One output: holds what the user has chosen, asks the host for what follows from it, and puts the parts together.
import type { Legend } from "../src/formats/scene";
import type { Box, Viewport } from "../src/formats/viewport";
import type { Answers, Changes, Inspection, Look } from "../src/jobs/protocol";
import type { Connection } from "./connection";
import { element } from "./dom";
import { Editing } from "./editing";
import { Inspector } from "./inspector";
import { type Action, Banner, itemList, legendParts, toPng } from "./panels";
import { themeOf } from "./picture";
import { Stage } from "./stage";
import STYLE from "./style.css";
import { type SaveFormat, Toolbar } from "./toolbar";

/** A new scene is asked for once the view has rested this many milliseconds, and a check once the diagram has. */
const VIEW_REST = 80;
const DIAGRAM_REST = 400;
const RADIANS_PER_PIXEL = 0.008;

/** For each cell, how its last output was being looked at, so that the next starts the same. */
const habits = new Map<string, { viewport: Viewport; look: Look; layers: string }>();

export class Explorer {
  private readonly root = element("section", { class: "orderk", "aria-busy": "true" });
  private readonly banners = { error: new Banner("error"), stale: new Banner("warning"), changed: new Banner("info") };
  private readonly legendNode = element("div", { class: "legend" });
  private readonly notes = element("div", { class: "notes" });
  private readonly notice = element("div", { class: "notice", role: "status" });
  private readonly stage: Stage;
  private readonly inspector: Inspector;
  private readonly editing: Editing;
  private toolbar: Toolbar | undefined;
  private opened: Answers["open"] | undefined;
  /** As the cell has it, and as it is with the changes. */
  private original: Answers["describe"] | undefined;
  private description: Answers["describe"] | undefined;
  private changes: Changes = { edits: [] };
  private look: Look = { layers: [], colouring: "", depth: 1, mode: "", turn: [0, 0] };
  private legend: Legend | undefined;
  private viewTimer = 0;
  private checkTimer = 0;

  constructor(
    parent: HTMLElement,
    private readonly connection: Connection,
    payload: unknown,
  ) {
    this.stage = new Stage({
      viewChanged: this.viewChanged.bind(this),
      fit: this.fit.bind(this),
      turn: ([across, down]) => {
        const [yaw, pitch] = this.look.turn;
        this.restyle({
          turn: [yaw + RADIANS_PER_PIXEL * across, Math.max(-1.5, Math.min(1.5, pitch + RADIANS_PER_PIXEL * down))],
        });
      },
      hover: (at) => this.inspector.hover(at),
      pin: (at) => this.inspector.pinAt(at),
      pickUp: (at) => this.editing.pickUp(at),
      nudge: (by) => this.editing.nudge(by),
      add: (at) => this.editing.add(at),
      remove: () => this.editing.remove(this.editing.on ? this.inspector.pinnedSite?.index : undefined),
    });
    this.inspector = new Inspector(connection, this.stage, {
      state: this.state.bind(this),
      actionsFor: this.actionsFor.bind(this),
    });
    this.editing = new Editing(this.stage, this.inspector, {
      edits: () => this.changes.edits,
      setEdits: (edits) => this.change({ edits }),
      siteCount: this.siteCount.bind(this),
    });
    this.mount(parent);

    const showBusy = this.showBusy.bind(this);
    connection.onChange = this.stage.base.onPainted = this.stage.marks.onPainted = showBusy;
    connection.onRefusal = (kind, message) => {
      if (kind === "check") this.toolbar?.showVerdict({ state: "unchecked", text: "Not checked", detail: message });
      else this.banners.error.show(message);
    };
    connection.onStale = (file) => {
      const rerun: Action[] = this.opened?.ownCell ? [["Run again", () => connection.tell({ ask: "rerun" })]] : [];
      this.banners.stale.show(`This output is stale: ${file} has changed.`, ...rerun);
    };
    connection.ask({ ask: "open", payload }, (opened) => {
      this.opened = opened;
      connection.ask({ ask: "describe", changes: this.changes }, this.start.bind(this));
    });
  }

  repaint(): void {
    this.root.classList.toggle("contrast", document.body.className.includes("high-contrast"));
    this.stage.base.repaint();
    this.stage.marks.repaint();
  }

  dispose(): void {
    clearTimeout(this.viewTimer);
    clearTimeout(this.checkTimer);
    this.stage.dispose();
  }

  private mount(parent: HTMLElement): void {
    const host = element("div", { class: "orderk-output" });
    host.attachShadow({ mode: "open" }).append(element("style", {}, STYLE), this.root);
    parent.replaceChildren(host);
    this.root.append(
      element("p", { class: "waiting" }, "Computing the diagram…"),
      this.banners.stale.node,
      this.banners.error.node,
    );
    // Otherwise the notebook takes these keys too, and Delete deletes the cell.
    this.root.addEventListener("keydown", (event) => {
      if (!event.ctrlKey && !event.metaKey && !/^F\d/.test(event.key)) event.stopPropagation();
    });
    this.repaint();
  }

  private start(description: Answers["describe"]): void {
    const { stage, inspector, banners } = this;
    const habit = habits.get(this.opened?.series ?? "");
    const kept = habit?.layers === description.layers.map(({ id }) => id).join() ? habit : undefined;
    this.original = description;
    this.look = kept ? { ...kept.look, radius: description.look.radius } : description.look;
    this.toolbar = new Toolbar(description, this.look, {
      change: this.change.bind(this),
      restyle: this.restyle.bind(this),
      setEditing: (on) => stage.surface.classList.toggle("editing", (this.editing.on = on)),
      find: (text) => inspector.pin({ kind: "search", text }, true),
      fit: this.fit.bind(this),
      zoomBy: (scale) => stage.zoomBy(scale),
      save: this.save.bind(this),
      chooseBoundary: () => this.connection.tell({ ask: "chooseBoundary", changes: this.changes }),
    });
    stage.node.append(
      ...this.toolbar.surfaceSwitch(description),
      banners.changed.node,
      inspector.card.node,
      this.notice,
    );
    const list = description.items?.length
      ? [
          itemList(
            description.items,
            (index) => inspector.pin({ kind: "item", index }, true),
            (index) => this.connection.tell({ ask: "copy", index }),
          ),
        ]
      : [];
    const body = element("div", { class: "body" }, stage.node, ...list);
    this.root.replaceChildren(
      this.toolbar.node,
      banners.stale.node,
      body,
      banners.error.node,
      this.legendNode,
      this.notes,
      inspector.card.announcer,
    );
    stage.globe = description.globe ?? false;
    this.describe(description);
    this.showChoices();
    const home = this.enterMode() ?? description.home;
    if (kept && overlaps(kept.viewport, description)) stage.restore(kept.viewport);
    else stage.frame(home);
    this.check();
  }

  private describe(description: Answers["describe"]): void {
    this.description = description;
    this.toolbar?.describe(description);
    this.stage.surface.setAttribute("aria-label", `${description.title}: ${description.facts}`);
    this.notes.replaceChildren(...description.notes.map((note) => element("p", {}, note)));
    this.banners.error.show(undefined);
    if (this.stage.globe === (description.globe ?? false)) return;
    // The sphere and the plane have layers of their own, and a place that was pinned may not be on both.
    this.stage.globe = !this.stage.globe;
    const known = new Set(this.toolbar?.layerIds);
    const layers = description.layers
      .filter(({ id, on }) => (known.has(id) ? this.look.layers.includes(id) : on))
      .map(({ id }) => id);
    this.look = { ...this.look, layers, radius: undefined };
    this.toolbar?.replaceLayers(description, this.look);
    this.inspector.pin(undefined);
    this.stage.frame(description.home);
  }

  private state(): { changes: Changes; look: Look; viewport: Viewport } {
    return { changes: this.changes, look: this.look, viewport: this.stage.viewport };
  }

  private siteCount(): number {
    const step = { add: 1, remove: -1, move: 0 };
    return this.changes.edits.reduce((count, { kind }) => count + step[kind], this.original?.order?.most ?? 0);
  }

  private change(changes: Partial<Changes>): void {
    const { order, farthest: wasFarthest, globe: wasSphere, by: wasBy } = this.original ?? {};
    this.changes = { ...this.changes, ...changes };
    const k = order && Math.min(this.changes.k ?? order.k, this.siteCount());
    const { farthest, sphere, by, edits } = this.changes;
    this.changes = {
      k: k === order?.k ? undefined : k,
      farthest: farthest === wasFarthest ? undefined : farthest,
      sphere: sphere === wasSphere ? undefined : sphere,
      by: by === wasBy ? undefined : by,
      edits,
    };
    this.showChoices();
    // Repeating a question about the old diagram would stop the work on the new one.
    this.connection.forget("hover");
    this.connection.ask({ ask: "describe", changes: this.changes }, this.describe.bind(this));
    this.redraw();
    this.check();
  }

  private showChoices(): void {
    const { k, farthest, sphere, by, edits } = this.changes;
    this.toolbar?.showChoices({
      k: k ?? this.original?.order?.k,
      farthest: farthest ?? this.original?.farthest,
      sphere: sphere ?? this.original?.globe,
      by: by ?? this.original?.by,
    });
    const apply: Action[] = this.opened?.ownCell
      ? [["Write to cell", () => this.connection.tell({ ask: "apply", changes: this.changes })]]
      : [];
    const changed = [k, farthest, sphere, by].some((change) => change !== undefined) || edits.length > 0;
    const reset: Action = [
      "Reset",
      () => this.change({ k: undefined, farthest: undefined, sphere: undefined, by: undefined, edits: [] }),
    ];
    this.banners.changed.show(changed ? "Changed" : undefined, ...apply, reset);
  }

  private check(): void {
    // Only diagrams of sites are verified in the background.
    if (!this.original?.editable) return;
    clearTimeout(this.checkTimer);
    this.connection.forget("check");
    this.toolbar?.showVerdict({ state: "checking", text: "Checking", detail: "" });
    this.checkTimer = window.setTimeout(
      () =>
        this.connection.ask({ ask: "check", changes: this.changes }, (verdict) => {
          this.toolbar?.showVerdict(verdict);
          if (verdict.failures?.length) this.banners.error.show(verdict.failures.join(" "));
        }),
      DIAGRAM_REST,
    );
  }

  private restyle(look: Partial<Look>): void {
    this.look = { ...this.look, ...look };
    const home = look.mode === undefined ? undefined : this.enterMode();
    if (home) this.stage.frame(home);
    this.redraw();
  }

  /** Returns the mode's own frame, if it has one. */
  private enterMode(): Box | undefined {
    const mode = this.description?.modes?.find(({ id }) => id === this.look.mode);
    this.stage.stretched = (mode ? mode.stretched : this.description?.stretched) ?? false;
    this.stage.setTurned(mode?.turned ?? false);
    return mode?.home;
  }

  private fit(): void {
    if (this.description) this.stage.frame(this.enterMode() ?? this.description.whole);
  }

  private viewChanged(): void {
    // A globe is drawn again and again while it turns, as fast as the answers come.
    const turning = this.stage.showsRim && !this.connection.awaits("scene") && !this.stage.base.busy;
    if (turning) return void this.redraw();
    clearTimeout(this.viewTimer);
    this.viewTimer = window.setTimeout(this.redraw.bind(this), VIEW_REST);
    this.showBusy();
  }

  private redraw(): void {
    clearTimeout(this.viewTimer);
    this.viewTimer = 0;
    const state = this.state();
    const { series } = this.opened ?? {};
    if (series && this.description)
      habits.set(series, { ...state, layers: this.description.layers.map(({ id }) => id).join() });
    this.connection.ask({ ask: "scene", ...state }, (scene) => {
      this.stage.base.show(scene, state.viewport);
      this.legend = scene.legend;
      this.legendNode.replaceChildren(...legendParts(scene.legend, themeOf(this.root)));
      this.notice.textContent = scene.notice ?? "";
    });
    this.inspector.refresh();
  }

  private showBusy(): void {
    const { connection, stage } = this;
    const waits = (["open", "describe", "scene", "pin", "hover"] as const).some((kind) => connection.awaits(kind));
    this.root.setAttribute(
      "aria-busy",
      String(waits || this.viewTimer !== 0 || stage.base.busy || stage.marks.busy || this.inspector.busy),
    );
  }

  private actionsFor({ index, line }: NonNullable<Inspection["site"]>): Action[] {
    const reveal: Action = [`Reveal line ${line}`, () => this.connection.tell({ ask: "reveal", line })];
    const remove: Action = ["Remove", () => this.editing.remove(index)];
    return [...(line > 0 && this.opened?.ownCell ? [reveal] : []), ...(this.original?.editable ? [remove] : [])];
  }

  private save(format: SaveFormat): void {
    if (format !== "png") this.connection.tell({ ask: "save", format, ...this.state() });
    else
      this.connection.tell({
        ask: "savePng",
        base64: toPng([this.stage.base.canvas, this.stage.marks.canvas], this.legend, themeOf(this.root)),
      });
  }
}

/** Whether an old view still shows some of the new data. */
function overlaps({ box, globe }: Viewport, { whole, globe: onGlobe }: Answers["describe"]): boolean {
  if (!globe !== !onGlobe) return false;
  return (
    box[0] < whole[2] &&
    whole[0] < box[2] &&
    box[1] < whole[3] &&
    whole[1] < box[3] &&
    box[2] - box[0] < 20 * Math.max(whole[2] - whole[0], whole[3] - whole[1])
  );
}
