// One output: holds what the user has chosen, asks the host for what follows from it, and puts the parts together.
import type { Box, Viewport } from "../src/formats/viewport";
import type { Answers, Changes, Inspection, Look } from "../src/jobs/protocol";
import type { Connection } from "./connection";
import { element } from "./dom";
import { Editing } from "./editing";
import { Inspector } from "./inspector";
import { type Action, Banner, itemList } from "./panels";
import { Remarks } from "./remarks";
import { Stage } from "./stage";
import STYLE from "./style.css";
import { Toolbar } from "./toolbar";
import { Checking } from "./checking";
import { forgetViewport, habitOf, keepHabit } from "./habits";
import { Changing } from "./changing";
import { Turn } from "./turns";
import { type SaveFormat, toPng } from "./saving";

/** A new scene is asked for once the view has rested this many milliseconds. */
const VIEW_REST = 80;
const RADIANS_PER_PIXEL = 0.008;

export class Explorer {
  private readonly root = element("section", { class: "orderk", "aria-busy": "true" });
  private readonly banners = { error: new Banner("error"), stale: new Banner("warning"), changed: new Banner("info") };
  private readonly remarks = new Remarks(this.root, this.fit.bind(this));
  private readonly stage: Stage;
  private readonly inspector: Inspector;
  private readonly editing: Editing;
  private readonly sizes = new ResizeObserver(this.leaveRoom.bind(this));
  private toolbar: Toolbar | undefined;
  private opened: Answers["open"] | undefined;
  private readonly changing = new Changing(this.follow.bind(this));
  private readonly turn: Turn;
  private description: Answers["describe"] | undefined;
  /** Those that the host was last asked to show. */
  private changes: Changes = { edits: [] };
  private look: Look = { layers: [], colouring: "", depth: 1, mode: "", turn: [0, 0] };
  private viewTimer = 0;
  private checking: Checking | undefined;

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
      setRadius: (radius) => {
        this.toolbar?.radius?.show(radius);
        this.restyle({ radius });
      },
    });
    this.editing = new Editing(this.stage, this.inspector, {
      edits: () => this.changing.changes.edits,
      setEdits: (edits) => this.change({ edits }),
      siteCount: () => this.changing.siteCount,
    });
    this.mount(parent);

    const showBusy = this.showBusy.bind(this);
    connection.onChange = this.stage.marks.onPainted = showBusy;
    this.stage.base.onPainted = () => {
      this.remarks.waiting.remove();
      this.turn.finish("shown");
      showBusy();
    };
    connection.onProgress = (done) => this.remarks.showProgress(done, this.changing.choices.k, this.changing.siteCount);
    connection.onRefusal = (kind, message) => {
      if (kind === "check") this.toolbar?.showVerdict({ state: "unchecked", text: "Not checked", detail: message });
      else {
        this.banners.error.show(message);
        this.turn.finish("failed");
        if (!this.description) this.remarks.giveUp();
        if (kind === "scene") this.changing.answered();
      }
    };
    connection.onStale = (file) => {
      const rerun: Action[] = this.opened?.ownCell ? [["Run again", () => connection.tell({ ask: "rerun" })]] : [];
      this.banners.stale.show(`This output is stale: ${file} has changed.`, ...rerun);
    };
    this.turn = new Turn(this.root, () => connection.ask({ ask: "open", payload }, this.begin.bind(this)));
  }

  private begin(opened: Answers["open"]): void {
    this.opened = opened;
    if (opened.picture) this.remarks.showStored(opened.picture);
    this.connection.ask({ ask: "describe", changes: this.changes }, this.start.bind(this));
  }

  repaint(): void {
    this.root.classList.toggle("contrast", document.body.className.includes("high-contrast"));
    this.stage.base.repaint();
    this.stage.marks.repaint();
  }

  dispose(): void {
    clearTimeout(this.viewTimer);
    this.checking?.stop();
    this.turn.dispose();
    this.sizes.disconnect();
    this.changing.stop();
    this.stage.dispose();
  }

  private mount(parent: HTMLElement): void {
    const host = element("div", { class: "orderk-output" });
    host.attachShadow({ mode: "open" }).append(element("style", {}, STYLE), this.root);
    parent.replaceChildren(host);
    this.root.append(this.remarks.waiting, this.banners.stale.node, this.banners.error.node);
    // Otherwise the notebook takes these keys too, and Delete deletes the cell.
    this.root.addEventListener("keydown", (event) => {
      if (!event.ctrlKey && !event.metaKey && !/^F\d/.test(event.key)) event.stopPropagation();
    });
    this.repaint();
  }

  private start(description: Answers["describe"]): void {
    const { stage, inspector, banners, remarks } = this;
    const kept = habitOf(this.opened?.series, description);
    this.changing.original = description;
    this.look = kept ? { ...kept.look, radius: description.look.radius } : description.look;
    this.toolbar = new Toolbar(description, this.look, {
      change: this.change.bind(this),
      restyle: this.restyle.bind(this),
      setEditing: (on) => stage.surface.classList.toggle("editing", (this.editing.on = on)),
      search: (text, then) => this.connection.ask({ ask: "find", changes: this.changes, text }, then),
      goTo: this.goTo.bind(this),
      save: this.save.bind(this),
      chooseBoundary: this.opened?.ownCell ? this.chooseBoundary.bind(this) : undefined,
    });
    // Only diagrams of sites are verified in the background.
    if (description.editable) this.checking = new Checking(this.connection, this.changing, this.toolbar, banners.error);
    stage.corner.append(...this.toolbar.surfaceSwitch(description), remarks.outside);
    stage.node.append(remarks.waiting, remarks.progress, banners.changed.node, inspector.card.node, remarks.notice);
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
      remarks.legend,
      remarks.notes,
      inspector.card.announcer,
    );
    this.sizes.observe(this.toolbar.node);
    this.leaveRoom();
    stage.globe = description.globe ?? false;
    this.describe(description);
    this.showChoices();
    const home = this.enterMode() ?? description.home;
    if (kept?.viewport) stage.restore(kept.viewport);
    else stage.frame(home);
    this.checking?.restart();
  }

  private chooseBoundary(): void {
    forgetViewport(this.opened?.series);
    this.connection.tell({ ask: "chooseBoundary", changes: this.changing.changes });
  }

  private leaveRoom(): void {
    this.root.style.setProperty("--toolbar", `${this.toolbar?.node.offsetHeight ?? 0}px`);
  }

  private describe(description: Answers["describe"]): void {
    this.description = description;
    this.remarks.describe(description);
    this.toolbar?.describe(description);
    this.stage.surface.setAttribute("aria-label", `${description.title}: ${description.facts}`);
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

  private change(changes: Partial<Changes>, isDrag?: boolean): void {
    this.changing.change(changes, isDrag);
    this.showChoices();
    this.checking?.restart();
    this.showBusy();
  }

  private follow(draft: boolean): void {
    this.changes = this.changing.changes;
    this.connection.ask({ ask: "describe", changes: this.changes }, (description) => {
      this.describe(description);
      // A newer question would take the place of one about the pointer.
      this.changing.computed(!this.connection.awaits("hover") && !this.connection.awaits("pin"));
    });
    this.redraw(draft);
  }

  private showChoices(): void {
    const { changing } = this;
    this.toolbar?.showChoices(changing.choices);
    const write: Action = ["Write to cell", () => this.connection.tell({ ask: "apply", changes: changing.changes })];
    const reset: Action = [
      "Reset",
      () => this.change({ k: undefined, farthest: undefined, sphere: undefined, by: undefined, edits: [] }),
    ];
    this.banners.changed.show(
      changing.isChanged ? "Changed" : undefined,
      ...(this.opened?.ownCell ? [write] : []),
      reset,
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
    this.viewTimer = window.setTimeout(() => this.redraw(), VIEW_REST);
    this.showBusy();
  }

  private redraw(draft = false): void {
    clearTimeout(this.viewTimer);
    this.viewTimer = 0;
    const state = this.state();
    if (this.description) keepHabit(this.opened?.series, this.description, state);
    this.connection.ask({ ask: "scene", ...state, look: { ...state.look, draft } }, (scene) => {
      this.stage.base.show(scene, state.viewport);
      this.stage.endAxisAt(scene.axisEnd);
      this.remarks.showScene(scene);
      this.changing.drawn(state.changes === this.changes);
    });
    this.inspector.refresh();
  }

  private showBusy(): void {
    const { connection, stage } = this;
    const waits = (["open", "describe", "scene", "pin", "hover", "find", "around"] as const).some((kind) =>
      connection.awaits(kind),
    );
    this.root.setAttribute(
      "aria-busy",
      String(
        waits ||
          this.changing.busy ||
          this.viewTimer !== 0 ||
          stage.base.busy ||
          stage.marks.busy ||
          this.inspector.busy,
      ),
    );
  }

  private actionsFor({ index, line }: NonNullable<Inspection["site"]>): Action[] {
    const reveal: Action = [`Reveal line ${line}`, () => this.connection.tell({ ask: "reveal", line })];
    const remove: Action = ["Remove", () => this.editing.remove(index)];
    return [
      ...(line > 0 && this.opened?.ownCell ? [reveal] : []),
      ...(this.changing.original?.editable ? [remove] : []),
    ];
  }

  private save(format: SaveFormat, width: number): void {
    const { connection, banners } = this;
    if (format !== "png") return void connection.tell({ ask: "save", format, width, ...this.state() });
    connection.ask({ ask: "figure", width, ...this.state() }, (svg) => {
      toPng(svg).then(
        (base64) => connection.tell({ ask: "savePng", base64 }),
        () => banners.error.show("The picture is too large to be made into a PNG here; save it as SVG, or zoom in."),
      );
    });
  }

  private goTo(site: number): void {
    this.inspector.pin({ kind: "site", site });
    this.connection.ask({ ask: "around", changes: this.changes, site }, (box) => {
      if (box) this.stage.closeInOn(box);
    });
  }
}
