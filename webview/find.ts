// The box that finds sites, and its list of matches.
import type { Answers } from "../src/jobs/protocol";
import { element } from "./dom";

export interface FindListener {
  search(text: string, then: (matches: Answers["find"]) => void): void;
  goTo(site: number): void;
}

export class FindBox {
  private readonly box = element("input", {
    type: "search",
    placeholder: "Find",
    "aria-label": "Find a site by its number or any of its text",
    maxlength: 200,
  });
  private readonly list = element("div", {
    class: "panel matches",
    role: "group",
    "aria-label": "Matches",
    hidden: true,
  });
  readonly node = element("span", { class: "menu" }, this.box, this.list);

  constructor(private readonly listener: FindListener) {
    this.box.addEventListener("input", () => this.search(false));
    this.node.addEventListener("keydown", (event) => {
      const stops = [this.box, ...this.list.querySelectorAll("button")];
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (step !== undefined) {
        event.preventDefault();
        stops.at((stops.findIndex((stop) => stop === event.target) + step) % stops.length)?.focus();
      } else if (event.key === "Enter" && event.target === this.box) this.search(true);
      else if (event.key === "Escape") this.close();
    });
    this.node.addEventListener("focusout", ({ relatedTarget }) => {
      if (!(relatedTarget instanceof Node && this.node.contains(relatedTarget))) this.list.hidden = true;
    });
  }

  private close(): void {
    this.box.focus();
    this.list.hidden = true;
  }

  private choose(site: number): void {
    this.close();
    this.listener.goTo(site);
  }

  private search(takesBest: boolean): void {
    const text = this.box.value;
    if (text.trim() === "") return void (this.list.hidden = true);
    this.listener.search(text, ({ listed, count, remark }) => {
      if (takesBest && count > 0) return void this.choose(listed[0].site);
      const rows = listed.map(({ site, text: words }) => {
        const row = element("button", { type: "button", title: words }, words);
        row.addEventListener("click", () => this.choose(site));
        return row;
      });
      const rest =
        count === 0 ? `No site matches. ${remark}` : count > rows.length ? `and ${count - rows.length} more` : "";
      this.list.replaceChildren(...rows, ...(rest ? [element("p", { class: "muted", role: "status" }, rest)] : []));
      this.list.hidden = this.box.value !== text;
    });
  }
}
