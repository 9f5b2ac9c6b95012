// The picture's frame: it owns the viewport, and turns the pointer and the keyboard into what they mean.
import { pointer, select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";
import { type Box, Camera, fitted, moved, type Point, resized, toPixel, type Viewport } from "../src/formats/viewport";
import { Axes } from "./axes";
import { button, element } from "./dom";
import { Picture, showsRim } from "./picture";

const ZOOM_KEY = navigator.userAgent.includes("Mac") ? "⌘" : "Ctrl";
/** In milliseconds. */
const HINT_TIME = 1200;
const KEY_STEP = 40;
const NUDGE = 4;
const ZOOM_STEP = 1.5;
const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export const KEYS_HELP =
  "Drag or use the arrow keys to pan, or to turn the globe or three dimensions. Ctrl+wheel, + and − zoom; 0 fits. Click, or press Enter at the cross, to pin; Escape lets go. " +
  "With Edit on: drag a site or nudge it with Shift+arrows, double-click or press A to add one, and press Delete to remove the pinned one.";

/** Points are in pixels. */
export interface StageListener {
  viewChanged(): void;
  hover(at: Point | undefined): void;
  pin(at: Point | undefined): void;
  fit(): void;
  /** While three dimensions are shown, this takes the place of panning. */
  turn(by: Point): void;
  /** Returns what to call as the pointer moves, if a site is picked up here. */
  pickUp(at: Point): ((to: Point) => void) | undefined;
  /** Returns whether there was a site to move. */
  nudge(by: Point): boolean;
  add(at: Point): boolean;
  remove(): void;
}

export class Stage {
  readonly base = new Picture("base");
  readonly marks = new Picture("marks");
  readonly surface = element(
    "div",
    { class: "surface", tabindex: 0, role: "application", "aria-description": KEYS_HELP },
    this.base.node,
    this.marks.node,
  );
  readonly node: HTMLElement;
  /** Controls in the corner of the picture, where they take no room from the toolbar. */
  readonly corner = element("div", { class: "corner" });
  viewport: Viewport = { box: [0, 0, 1, 1], width: 1, height: 1 };
  /** Whether frames have a scale for each axis. */
  stretched = false;
  /** Whether frames are on the globe. */
  globe = false;
  private readonly axes = new Axes();
  private readonly sizes = new ResizeObserver(this.resize.bind(this));
  /** The box to keep in view as the size changes, until the user moves. */
  private framed: Box | undefined;

  constructor(private readonly listener: StageListener) {
    const zoomButton = (sign: string, name: string, scale: number): HTMLElement =>
      button(sign, () => this.zoomBy(scale), { "aria-label": name, title: `${name} (${ZOOM_KEY}+wheel)` });
    const zoomer = element(
      "span",
      { class: "group zoomer" },
      zoomButton("−", "Zoom out", 0.5),
      zoomButton("+", "Zoom in", 2),
      button("Fit", () => listener.fit(), { title: "Show all the data (0)" }),
    );
    this.corner.append(zoomer);
    const hint = element("div", { class: "hint", "aria-hidden": "true" }, `Hold ${ZOOM_KEY} and scroll to zoom`);
    this.node = element("div", { class: "stage" }, this.surface, ...this.axes.nodes, this.corner, hint);
    this.surface.addEventListener(
      "wheel",
      ({ ctrlKey, metaKey }) => {
        if (!ctrlKey && !metaKey) hint.animate({ opacity: [1, 1, 1, 0] }, HINT_TIME);
      },
      { passive: true },
    );
    this.sizes.observe(this.surface);
    this.listenToPointer();
    this.surface.addEventListener("keydown", (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.altKey && this.press(event)) event.preventDefault();
    });
  }

  get centre(): Point {
    return [this.viewport.width / 2, this.viewport.height / 2];
  }

  /** Whether the globe's rim is in the picture, so that moving the last picture would not look like turning it. */
  get showsRim(): boolean {
    return showsRim(this.viewport);
  }

  frame(box: Box): void {
    this.show({ ...fitted(box, ...this.size(), this.stretched), globe: this.globe });
    this.framed = box;
  }

  restore(viewport: Viewport): void {
    this.show(resized(viewport, ...this.size()));
  }

  setTurned(turned: boolean): void {
    this.node.classList.toggle("turned", turned);
  }

  /** What dragging and the arrow keys do. */
  private push(scale: number, shift: Point): void {
    if (!this.node.classList.contains("turned")) this.move(scale, shift);
    else if (scale === 1) this.listener.turn(shift);
    else this.zoomBy(scale);
  }

  move(scale: number, shift: Point): void {
    this.show(moved(this.viewport, scale, shift));
  }

  private centreOn([x, y]: Point): void {
    const { box } = this.viewport;
    if (this.globe) {
      const [across, up] = [(box[2] - box[0]) / 2, (box[3] - box[1]) / 2];
      this.show({ ...this.viewport, box: [x - across, y - up, x + across, y + up] });
    } else {
      const [pixel, centre] = [toPixel(this.viewport, [x, y]), this.centre];
      this.move(1, [centre[0] - pixel[0], centre[1] - pixel[1]]);
    }
  }

  /** Goes to the middle of a box, and zooms in on it if the view is wider. */
  closeInOn(box: Box): void {
    const [wanted, now] = [fitted(box, ...this.size()).box, this.viewport.box];
    if (wanted[2] - wanted[0] < now[2] - now[0] && !this.stretched) this.frame(box);
    else this.centreOn([box[0] / 2 + box[2] / 2, box[1] / 2 + box[3] / 2]);
  }

  zoomBy(scale: number, [x, y] = this.centre): void {
    this.move(scale, [x * (1 - scale), y * (1 - scale)]);
  }

  dispose(): void {
    this.sizes.disconnect();
    this.base.clear();
    this.marks.clear();
  }

  endAxisAt(end: number | undefined): void {
    if (end === this.axes.end) return;
    this.axes.end = end;
    this.axes.follow(this.viewport);
  }

  private size(): Point {
    return [this.surface.clientWidth || 600, this.surface.clientHeight || 400];
  }

  private show(viewport: Viewport): void {
    this.framed = undefined;
    this.viewport = viewport;
    const camera = viewport.globe ? new Camera(viewport) : undefined;
    this.node.classList.toggle("globe", camera !== undefined);
    this.surface.dataset.globe = camera ? [...camera.centre, camera.radius].join(" ") : "";
    for (const part of [this.base, this.marks, ...(camera ? [] : [this.axes])]) part.follow(viewport);
    this.listener.viewChanged();
  }

  private resize(): void {
    const { clientWidth, clientHeight } = this.surface;
    if (clientWidth === 0 || (clientWidth === this.viewport.width && clientHeight === this.viewport.height)) return;
    if (this.framed) this.frame(this.framed);
    else if (this.viewport.width > 1) this.restore(this.viewport);
  }

  private listenToPointer(): void {
    const { surface, listener } = this;
    const at = (event: Event): Point => pointer(event, surface);
    let drag: { start: Point; moveTo: (to: Point) => void; moved: boolean } | undefined;
    // Only the change in d3's transform is used, so that the depth of zoom is not limited by it.
    let last = zoomIdentity;
    const gestures = zoom<HTMLDivElement, unknown>()
      // A plain wheel scrolls the notebook. A pinch arrives with Ctrl held.
      .filter((event: MouseEvent) =>
        event.type === "wheel" ? event.ctrlKey || event.metaKey : event.type !== "dblclick" && !drag && !event.button,
      )
      .wheelDelta(
        ({ deltaY, deltaMode }: WheelEvent) =>
          -Math.sign(deltaY) * Math.min(0.5, Math.abs(deltaY) * (deltaMode ? 0.1 : 0.02)),
      )
      .clickDistance(3)
      .on("zoom", ({ transform }: D3ZoomEvent<HTMLDivElement, unknown>) => {
        const scale = transform.k / last.k;
        this.push(scale, [transform.x - scale * last.x, transform.y - scale * last.y]);
        last = transform;
      })
      .on("end", () => void select(surface).property("__zoom", (last = zoomIdentity)));
    select(surface).call(gestures);

    surface.addEventListener("pointerdown", (event) => {
      const moveTo = event.button === 0 ? listener.pickUp(at(event)) : undefined;
      drag = moveTo && { start: at(event), moveTo, moved: false };
      if (drag) surface.setPointerCapture(event.pointerId);
    });
    surface.addEventListener("pointermove", (event) => {
      const [x, y] = at(event);
      if (event.buttons === 0) listener.hover([x, y]);
      else if (drag && (drag.moved ||= Math.hypot(x - drag.start[0], y - drag.start[1]) > 3)) drag.moveTo([x, y]);
    });
    surface.addEventListener("pointerleave", () => {
      listener.hover(undefined);
    });
    surface.addEventListener("click", (event) => {
      if (!drag?.moved) listener.pin(at(event));
    });
    surface.addEventListener("dblclick", (event) => {
      if (!listener.add(at(event))) this.zoomBy(event.shiftKey ? 0.5 : 2, at(event));
    });
  }

  /** Returns whether the key means anything here. */
  private press({ key, shiftKey }: KeyboardEvent): boolean {
    const { listener } = this;
    const arrow = ARROWS[key];
    if (arrow && shiftKey && listener.nudge([NUDGE * arrow[0], NUDGE * arrow[1]])) return true;
    if (arrow) this.push(1, [-arrow[0] * (shiftKey ? 2 : KEY_STEP), -arrow[1] * (shiftKey ? 2 : KEY_STEP)]);
    else if (key === "+" || key === "=") this.zoomBy(ZOOM_STEP);
    else if (key === "-") this.zoomBy(1 / ZOOM_STEP);
    else if (key === "0") listener.fit();
    else if (key === "Enter" || key === " ") listener.pin(this.centre);
    else if (key === "Escape") listener.pin(undefined);
    else if (key === "a" || key === "A") listener.add(this.centre);
    else if (key === "Delete" || key === "Backspace") listener.remove();
    else return false;
    return true;
  }
}
