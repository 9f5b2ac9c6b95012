// A scene on a canvas. Panning and zooming only move the canvas. A new scene is painted on a second, hidden one, a few
// milliseconds in each frame, and the two change places when it is complete.
import {
  type Batch,
  colourOf,
  isFilled,
  lineWidthOf,
  plainBatches,
  type Theme,
  traceShapes,
} from "../src/formats/scene";
import { type Box, Camera, toPixel, type Viewport } from "../src/formats/viewport";
import type { PackedScene } from "../src/jobs/protocol";
import { element } from "./dom";

const MILLISECONDS_PER_FRAME = 4;
/** The browser fills pixels after the script has run, so the shapes of one frame are limited too. */
const BATCHES_PER_FRAME = 24;

export function themeOf(node: Element): Theme {
  const style = getComputedStyle(node);
  const colour = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  const dark = !/vscode-(?:high-contrast-)?light/.test(document.body.className);
  return {
    ink: colour("ink"),
    background: colour("background"),
    accent: colour("accent"),
    error: colour("error"),
    dark,
  };
}

export const showsRim = (viewport: Viewport): boolean =>
  viewport.globe === true && new Camera(viewport).reach(0) >= Math.PI / 2;

/** The left, top, right and bottom, in pixels, at which an earlier picture best stands in for the present one. */
function placeOf(painted: Viewport, viewport: Viewport): Box {
  const { box, width, height } = painted;
  if (!painted.globe !== !viewport.globe) return [0, 0, 0, 0];
  if (!viewport.globe) return [...toPixel(viewport, [box[0], box[3]]), ...toPixel(viewport, [box[2], box[1]])];
  const [before, now] = [new Camera(painted), new Camera(viewport)];
  const [x, y] = showsRim(viewport) ? [viewport.width / 2, viewport.height / 2] : now.toPixel(before.centre);
  const half = now.radius / before.radius / 2;
  return [x - half * width, y - half * height, x + half * width, y + half * height];
}

export class Picture {
  readonly node = element("div", { class: "picture" });
  onPainted: () => void = () => undefined;
  private front = element("canvas");
  private back = element("canvas", { hidden: true });
  private latest: { scene: PackedScene; viewport: Viewport } | undefined;
  /** What the front canvas was painted for, and what is on show now. */
  private painted: Viewport | undefined;
  private current: Viewport | undefined;
  private frame = 0;

  constructor(name: string) {
    this.node.classList.add(name);
    this.node.append(this.front, this.back);
  }

  get busy(): boolean {
    return this.frame !== 0;
  }

  show(scene: PackedScene, viewport: Viewport): void {
    this.latest = { scene, viewport };
    // A picture that is being painted is finished first, or none might ever be while they come quickly.
    if (this.frame !== 0) return;
    const theme = themeOf(this.node);
    const canvas = this.back;
    canvas.width = Math.round(scene.width * devicePixelRatio);
    canvas.height = Math.round(scene.height * devicePixelRatio);
    Object.assign(canvas.style, { width: `${scene.width}px`, height: `${scene.height}px` });
    const context = canvas.getContext("2d");
    if (!context) return;
    context.scale(canvas.width / scene.width, canvas.height / scene.height);

    let next = 0;
    const paintSome = (): void => {
      const deadline = performance.now() + MILLISECONDS_PER_FRAME;
      const end = Math.min(scene.batches.length, next + BATCHES_PER_FRAME);
      for (; next < end && performance.now() < deadline; next++) {
        for (const batch of plainBatches(unpacked(scene.batches[next]))) paint(context, batch, theme);
      }
      this.frame = next < scene.batches.length ? requestAnimationFrame(paintSome) : 0;
      if (this.frame !== 0) return;
      this.swap(viewport);
      if (this.latest?.scene !== scene || themeOf(this.node).ink !== theme.ink) this.repaint();
      this.onPainted();
    };
    this.frame = requestAnimationFrame(paintSome);
  }

  repaint(): void {
    if (this.latest) this.show(this.latest.scene, this.latest.viewport);
  }

  clear(): void {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    this.latest = undefined;
    for (const canvas of [this.front, this.back]) canvas.width = 0;
  }

  follow(viewport: Viewport): void {
    this.current = viewport;
    if (!this.painted) return;
    const { width, height } = this.painted;
    const [left, top, right, bottom] = placeOf(this.painted, viewport);
    const same = this.painted === viewport;
    this.front.style.transform = same
      ? ""
      : `translate(${left}px, ${top}px) scale(${(right - left) / width}, ${(bottom - top) / height})`;
  }

  private swap(viewport: Viewport): void {
    [this.front, this.back] = [this.back, this.front];
    this.front.hidden = false;
    this.back.hidden = true;
    this.painted = viewport;
    this.follow(this.current ?? viewport);
  }
}

function unpacked({ base64, ...style }: PackedScene["batches"][number]): Batch {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return { ...style, data: new Float32Array(bytes.buffer) };
}

function paint(context: CanvasRenderingContext2D, batch: Batch, theme: Theme): void {
  context.globalAlpha = batch.opacity ?? 1;
  context.fillStyle = context.strokeStyle = colourOf(batch.paint, theme);
  if (batch.texts) {
    Object.assign(context, {
      font: `${batch.size ?? 11}px sans-serif`,
      textAlign: batch.align === "middle" ? "center" : (batch.align ?? "start"),
      strokeStyle: theme.background,
      lineWidth: 2.4,
      lineJoin: "round",
    });
    batch.texts.forEach((text, i) => {
      if (!batch.bare) context.strokeText(text, batch.data[2 * i], batch.data[2 * i + 1]);
      context.fillText(text, batch.data[2 * i], batch.data[2 * i + 1]);
    });
    return;
  }
  context.beginPath();
  traceShapes(batch, 0, Infinity, {
    moveTo: context.moveTo.bind(context),
    lineTo: context.lineTo.bind(context),
    // Filling closes a path anyway, and closing each by hand takes time in proportion to all before it.
    closePath: () => undefined,
    circle: (x, y, radius) => {
      context.moveTo(x + radius, y);
      context.arc(x, y, radius, 0, 2 * Math.PI);
    },
  });
  context.lineWidth = lineWidthOf(batch);
  if (isFilled(batch)) context.fill();
  else context.stroke();
}
