// What is under the pointer, and what is pinned. While something is pinned, hovering only finds sites to pick up.
import { pixelLength, type Point, toPlane, type Viewport } from "../src/formats/viewport";
import type { Answers, Changes, Inspection, Look, Target } from "../src/jobs/protocol";
import type { Connection } from "./connection";
import { type Action, Card } from "./panels";
import type { Stage } from "./stage";

type Site = NonNullable<Inspection["site"]>;

/** In pixels: how far the card stays from the pointer, and how much lower it is while a banner is over the picture. */
const [POINTER, BANNER] = [16, 40];

export interface InspectorContext {
  state(): { changes: Changes; look: Look; viewport: Viewport };
  actionsFor(site: Site): Action[];
  setRadius(radius: number): void;
}

export class Inspector {
  readonly card = new Card();
  hoveredSite: Site | undefined;
  pinnedSite: Site | undefined;
  private pinned: Target | undefined;
  private pointer: Point | undefined;
  private dragged: number | undefined;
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
    this.dragged = undefined;
    const at = (this.pointer = this.onSurface(pixel));
    if (at) this.frame ||= requestAnimationFrame(this.askHover.bind(this));
    else {
      this.connection.forget("hover");
      this.hoveredSite = undefined;
      if (!this.pinned) this.clear();
    }
  }

  /** Where a dragged site now is. It is asked about with the next picture. */
  follow(pixel: Point, site: number): void {
    [this.pointer, this.dragged] = [pixel, site];
  }

  /** A pixel beside the globe is no place. */
  private onSurface(pixel: Point | undefined): Point | undefined {
    return pixel && toPlane(this.stage.viewport, pixel).some(Number.isNaN) ? undefined : pixel;
  }

  pinAt(pixel: Point | undefined): void {
    const at = this.onSurface(pixel);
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
      // The question goes with the picture's, so that the answers belong to one diagram.
      if (this.dragged === undefined) this.hover(this.pointer);
      else this.askHover();
      return;
    }
    const state = this.context.state();
    this.connection.ask({ ask: "pin", ...state, target }, (answer) => {
      if (!answer) {
        this.pin(undefined);
        return;
      }
      const { site, focus, item, radius } = answer;
      this.pinnedSite = site;
      if (site && target.kind !== "site") this.pin({ kind: "site", site: site.index });
      if (item !== undefined && target.kind !== "item") {
        this.pinned = { kind: "item", index: item };
        if (radius !== undefined) this.context.setRadius(radius);
      }
      this.show(answer, state.viewport, [
        ...(site ? this.context.actionsFor(site) : []),
        ["Close", this.letGo.bind(this)],
      ]);
      if (seek && focus) this.stage.frame(focus);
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
    const target =
      this.dragged === undefined ? this.placeAt(this.pointer) : ({ kind: "site", site: this.dragged } as const);
    this.connection.ask({ ask: "hover", ...state, target }, (answer) => {
      this.hoveredSite = answer?.site;
      this.stage.surface.classList.toggle("over-site", this.hoveredSite !== undefined);
      if (this.pinned) return;
      if (answer) this.show(answer, state.viewport, undefined);
      else this.clear();
    });
  }

  private placeAt(at: Point): Target {
    const [x, y] = toPlane(this.stage.viewport, at);
    return { kind: "place", x, y, pixel: pixelLength(this.stage.viewport) };
  }

  private show(answer: NonNullable<Answers["hover"]>, viewport: Viewport, actions: Action[] | undefined): void {
    this.stage.marks.show(answer.marks, viewport);
    if (answer.rows.length === 0) return void this.card.hide();
    this.card.show(answer, actions);
    const [x, y] = (actions ? undefined : this.pointer) ?? [NaN, NaN];
    const { width, height } = viewport;
    const banner = this.stage.node.querySelector(".banner:not([hidden])");
    this.card.keepClearOf(
      [...answer.covered, [x - POINTER, y - POINTER, x + POINTER, y + POINTER]],
      width,
      height,
      banner ? BANNER : 0,
    );
  }

  private clear(): void {
    this.stage.marks.clear();
    this.card.hide();
  }
}
