// The words in and under the picture: what it is waiting for, what lies outside it, its legend and its notes.
import type { Answers } from "../src/jobs/protocol";
import { button, element } from "./dom";
import { legendParts } from "./panels";
import { themeOf } from "./picture";

export class Remarks {
  /** Stands in for the picture until that is painted. */
  readonly waiting = element("div", { class: "waiting" });
  readonly progress = element("div", { class: "progress", role: "status" });
  readonly notice = element("div", { class: "notice", role: "status" });
  readonly legend = element("div", { class: "legend" });
  readonly notes = element("div", { class: "notes" });
  readonly outside: HTMLElement;

  /** `root` has the theme's colours, and `fit` brings all the sites into view. */
  constructor(
    private readonly root: HTMLElement,
    fit: () => void,
  ) {
    this.outside = button("", fit, { class: "outside", title: "Show all the data", hidden: true });
    this.waiting.append(this.progress);
  }

  /** `picture` is a PNG in base64. */
  showStored(picture: string): void {
    this.waiting.prepend(element("img", { src: `data:image/png;base64,${picture}`, alt: "The stored picture" }));
  }

  showProgress(done: number, k: number | undefined, siteCount: number): void {
    const subject = k === undefined ? "the diagram" : `k = ${k} for ${siteCount.toLocaleString("en-US")} sites`;
    this.progress.textContent = `Working on ${subject}: ${Math.floor(100 * done)}%`;
  }

  /** No picture will come, so only a stored one is worth keeping. */
  giveUp(): void {
    if (!this.waiting.querySelector("img")) this.waiting.remove();
  }

  describe({ notes }: Answers["describe"]): void {
    this.progress.textContent = "";
    this.notes.replaceChildren(...notes.map((note) => element("p", {}, note)));
  }

  showScene({ legend, notice, outside }: Answers["scene"]): void {
    this.legend.replaceChildren(...legendParts(legend, themeOf(this.root)));
    this.notice.textContent = notice ?? "";
    this.outside.hidden = !outside;
    this.outside.textContent = `${outside?.toLocaleString("en-US") ?? ""} ${outside === 1 ? "site" : "sites"} out of view`;
  }
}
