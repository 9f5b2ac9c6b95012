// What is under the pointer, and what is pinned. While something is pinned, hovering only finds sites to pick up.
import { pixelLength, type Point, toPlane, type Viewport } from "../src/formats/viewport";
import type { Answers, Changes, Inspection, Look, Target } from "../src/jobs/protocol";
import type { Connection } from "./connection";
import { type Action, Card } from "./panels";
import type { Stage } from "./stage";

type Site = NonNullable<Inspection["site"]>;

export interface InspectorContext {
  state(): { changes: Changes; look: Look; viewport: Viewport };
  actionsFor(site: Site): Action[];
}

export class Inspector {
  readonly card = new Card();
  hoveredSite: Site | undefined;
  pinnedSite: Site | undefined;
  private pinned: Target | undefined;
  private pointer: Point | undefined;
  private frame = 0;

  constructor(
    private readonly connection: Connection,
    private readonly stage: Stage,
    private readonly context: InspectorContext,
  ) {}

  get busy(): boolean {
    return this.frame !== 0;
  }

  hover(pixel: Point | undefined): void {
    const at = (this.pointer = this.onSurface(pixel));
    if (at) this.frame ||= requestAnimationFrame(this.askHover.bind(this));
    else {
      this.connection.forget("hover");
      this.hoveredSite = undefined;
      if (!this.pinned) this.clear();
    }
  }

  /** A pixel beside the globe is no place. */
  private onSurface(pixel: Point | undefined): Point | undefined {
    return pixel && toPlane(this.stage.viewport, pixel).some(Number.isNaN) ? undefined : pixel;
  }

  pinAt(pixel: Point | undefined): void {
    const at = this.onSurface(pixel);
    if (at) this.keepClearOf(at);
    this.pin(at && this.placeAt(at));
  }

  /** With `seek`, the view goes to the target. */
  pin(target: Target | undefined, seek = false): void {
    this.connection.forget("pin");
    this.pinned = target;
    this.pinnedSite = undefined;
    if (target) this.refresh(seek);
    else this.clear();
  }

  /** Asks again, after the view or the diagram has changed. */
  refresh(seek = false): void {
    const target = this.pinned;
    if (!target) {
      this.hover(this.pointer);
      return;
    }
    const state = this.context.state();
    this.connection.ask({ ask: "pin", ...state, target }, (answer) => {
      if (!answer) {
        this.pin(undefined);
        if (target.kind === "search")
          this.card.show({ title: "No such site", rows: [["Looked for", target.text]] }, [
            ["Close", this.clear.bind(this)],
          ]);
        return;
      }
      const { site, focus } = answer;
      this.pinnedSite = site;
      if (site && target.kind !== "site") this.pin({ kind: "site", site: site.index });
      this.show(answer, state.viewport, [
        ...(site ? this.context.actionsFor(site) : []),
        ["Close", this.letGo.bind(this)],
      ]);
      if (seek && focus) this.stage.frame(focus);
      else if (seek && site) this.stage.centreOn(site.at);
    });
  }

  private letGo(): void {
    this.pin(undefined);
    this.stage.surface.focus();
  }

  private askHover(): void {
    this.frame = 0;
    if (!this.pointer || !this.onSurface(this.pointer)) return;
    const state = this.context.state();
    if (!this.pinned) this.keepClearOf(this.pointer);
    this.connection.ask({ ask: "hover", ...state, target: this.placeAt(this.pointer) }, (answer) => {
      this.hoveredSite = answer?.site;
      this.stage.surface.classList.toggle("over-site", this.hoveredSite !== undefined);
      if (this.pinned) return;
      if (answer) this.show(answer, state.viewport, undefined);
      else this.clear();
    });
  }

  private keepClearOf([x]: Point): void {
    this.card.node.classList.toggle("left", x > 0.6 * this.stage.viewport.width);
  }

  private placeAt(at: Point): Target {
    const [x, y] = toPlane(this.stage.viewport, at);
    return { kind: "place", x, y, pixel: pixelLength(this.stage.viewport) };
  }

  private show(answer: NonNullable<Answers["hover"]>, viewport: Viewport, actions: Action[] | undefined): void {
    this.stage.marks.show(answer.marks, viewport);
    if (answer.rows.length > 0) this.card.show(answer, actions);
    else this.card.hide();
  }

  private clear(): void {
    this.stage.marks.clear();
    this.card.hide();
  }
}
