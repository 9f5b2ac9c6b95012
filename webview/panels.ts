// The text around and over the picture: the inspector's card, the legend, the list beside it, and banners.
import { colourOf, type Legend, type Theme } from "../src/formats/scene";
import type { Description, Inspection } from "../src/jobs/protocol";
import { button, element } from "./dom";

export type Action = readonly [text: string, run: () => void];

const CORNERS = ["top right", "top left", "bottom right", "bottom left"];
/** From the card to the sides of the picture, in pixels. */
const INSET = 8;

const buttonsFor = (actions: readonly Action[]): HTMLElement[] => actions.map(([text, run]) => button(text, run));

export class Card {
  readonly node = element("div", { class: "card", hidden: true, role: "group", "aria-label": "Inspector" });
  /** Says what is pinned to a screen reader. Hovering stays silent. */
  readonly announcer = element("div", { class: "unseen", "aria-live": "polite" });
  private shown = "";

  /** A card without actions follows the pointer's target, and lets the pointer through. */
  show({ title, rows }: Inspection, actions: readonly Action[] | undefined): void {
    const key = JSON.stringify([title, rows, actions]);
    if (key === this.shown) return;
    this.shown = key;
    const list = element(
      "dl",
      {},
      ...rows.flatMap(([name, value]) => [
        element("dt", {}, name),
        element("dd", {}, ...value.split(/(?<=\n)/).map((line) => element("span", {}, line))),
      ]),
    );
    this.node.replaceChildren(
      element("strong", {}, title),
      list,
      ...(actions ? [element("div", { class: "actions" }, ...buttonsFor(actions))] : []),
    );
    this.node.classList.toggle("pinned", actions !== undefined);
    this.node.hidden = false;
    if (actions) this.announcer.textContent = [title, ...rows.map((row) => row.join(": "))].join(". ");
  }

  /**
   * Moves it to a corner of the picture where it covers none of these boxes. If there is none it leaves the picture:
   * over the toolbar while it follows the pointer, and under the picture once it is pinned.
   */
  keepClearOf(boxes: readonly (readonly number[])[], width: number, height: number, top: number): void {
    const { node } = this;
    const corners = [...CORNERS.filter((corner) => corner === node.dataset.place), ...CORNERS];
    const freeCorner = (inColumns: boolean): string | undefined => {
      node.classList.toggle("columns", inColumns);
      node.dataset.place = CORNERS[0];
      const [across, down] = [node.offsetWidth + 2 * INSET, node.offsetHeight + 2 * INSET];
      return corners.find((corner) => {
        const [x, y] = [corner.endsWith("left") ? 0 : width - across, corner.startsWith("top") ? top : height - down];
        const covers = ([x0, y0, x1, y1]: readonly number[]): boolean =>
          x0 < x + across && x < x1 && y0 < y + down && y < y1;
        return y >= 0 && y + down <= height && !boxes.some(covers);
      });
    };
    node.dataset.place = freeCorner(false) ?? freeCorner(true) ?? "outside";
  }

  hide(): void {
    this.shown = "";
    this.node.hidden = true;
  }
}

export function legendParts(legend: Legend | undefined, theme: Theme): HTMLElement[] {
  if (!legend) return [];
  const entries = legend.entries.map(({ paint, opacity = 1, text }) => {
    const swatch = element("span", { class: "swatch" });
    swatch.style.background = `color-mix(in srgb, ${colourOf(paint, theme)} ${100 * opacity}%, transparent)`;
    swatch.style.boxShadow = `inset 0 0 0 1px ${colourOf(paint, theme)}`;
    return element("span", {}, swatch, text);
  });
  return [element("strong", {}, legend.title), ...entries, element("span", { class: "muted" }, legend.note)];
}

/** The chosen failure also shows those that follow from it, and a button that copies it. */
export function itemList(
  items: NonNullable<Description["items"]>,
  choose: (index: number) => void,
  copy: (index: number) => void,
): HTMLElement {
  const rows = items.map(({ title, text, followers }, index) => {
    const node = button("", () => {
      for (const other of rows)
        other.firstElementChild?.setAttribute("aria-current", String(other.firstElementChild === node));
      choose(index);
    });
    node.append(
      element("strong", {}, followers?.length ? `${title}, and ${followers.length} more here` : title),
      element("span", {}, text),
    );
    const more =
      followers &&
      element(
        "div",
        { class: "more" },
        button("Copy as Test Case", () => copy(index)),
        ...followers.map((one) => element("p", {}, one)),
      );
    return element("li", {}, node, ...(more ? [more] : []));
  });
  return element("ol", { class: "items", "aria-label": "Failures" }, ...rows);
}

export class Banner {
  readonly node: HTMLElement;
  private shown = "";

  constructor(kind: "info" | "warning" | "error") {
    this.node = element("div", { class: `banner ${kind}`, role: kind === "info" ? "status" : "alert", hidden: true });
  }

  show(text: string | undefined, ...actions: Action[]): void {
    this.node.hidden = text === undefined;
    if (text !== this.shown) this.node.replaceChildren(element("span", {}, text ?? ""), ...buttonsFor(actions));
    this.shown = text ?? "";
  }
}
