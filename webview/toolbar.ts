// The row above the picture: what is shown, and the controls.
import type { Answers, Changes, Look, Verdict } from "../src/jobs/protocol";
import { button, element, input, menu } from "./dom";
import { FindBox, type FindListener } from "./find";
import { type SaveFormat, saveMenu } from "./saving";
import { RadiusSlider } from "./radius";
import { KEYS_HELP } from "./stage";

type Described = Answers["describe"];

const AREAS = [
  ["set", "For each set of k sites"],
  ["kth", "Where each site is the k-th"],
  ["site", "Where each site is among the k"],
] as const;
const VERDICT_SIGNS = { right: "✓", wrong: "✗", unchecked: "○", checking: "…" };
/** The slider reaches at least this far, and twice as far as it began. The number beside it takes any k. */
const SLIDER_REACH = 30;
const DEEPEST_LEVEL = 12;

export interface ToolbarListener extends FindListener {
  change(changes: Partial<Changes>, isDrag?: boolean): void;
  restyle(look: Partial<Look>): void;
  setEditing(editing: boolean): void;
  save(format: SaveFormat, width: number): void;
  /** Only an output with a cell of its own can take one. */
  readonly chooseBoundary: (() => void) | undefined;
}

export class Toolbar {
  readonly node: HTMLElement;
  private readonly title = element("strong");
  private readonly facts = element("span", { class: "facts" });
  private readonly verdict = element("span", { class: "verdict", role: "status" });
  private readonly orderInputs: HTMLInputElement[] = [];
  private readonly sides: HTMLButtonElement[] = [];
  private readonly surfaces: HTMLButtonElement[] = [];
  private readonly areas = new Map<string, HTMLInputElement>();
  readonly radius: RadiusSlider | undefined;
  private layers: HTMLElement;
  /** The layers in that menu. */
  layerIds: readonly string[] = [];

  constructor(
    description: Described,
    look: Look,
    private readonly listener: ToolbarListener,
  ) {
    const help = menu("?", element("p", {}, KEYS_HELP));
    help.firstElementChild?.setAttribute("aria-label", "Help");
    const tools = [
      ...(description.searchable ? [new FindBox(listener).node] : []),
      ...(description.editable ? [this.editButton()] : []),
      (this.layers = this.layersMenu(description, look)),
      saveMenu(description.formats, listener.save.bind(listener)),
      help,
    ];
    this.radius = description.radius && new RadiusSlider(look.radius, (radius) => listener.restyle({ radius }));
    this.node = element(
      "div",
      { class: "toolbar" },
      element("div", { class: "heading" }, this.title, this.facts, this.verdict),
      element(
        "div",
        { class: "controls" },
        ...this.orderControls(description),
        ...(this.radius ? [this.radius.node] : []),
        ...this.sideSwitch(description),
        ...this.modeSwitch(description, look),
        element("div", { class: "tools" }, ...tools),
      ),
    );
  }

  describe({ title, facts, order, verdict, radius }: Described): void {
    if (radius) this.radius?.describe(radius);
    this.title.textContent = title;
    this.facts.textContent = this.facts.title = facts;
    if (verdict) this.showVerdict(verdict);
    if (order && this.orderInputs.length > 0) {
      const [slider, number] = this.orderInputs;
      number.max = String(order.most);
      slider.max = String(Math.min(order.most, Math.max(Number(slider.max), order.k)));
    }
  }

  /** Sets the controls, but for one that is being typed in. */
  showChoices({ k, farthest, sphere, by }: Omit<Changes, "edits">): void {
    for (const [id, node] of this.areas) node.checked = id === by;
    this.surfaces.forEach((node, i) => node.setAttribute("aria-pressed", String((i === 0) === sphere)));
    for (const node of this.orderInputs) if (Number(node.value) !== k) node.value = String(k);
    this.sides.forEach((side, i) => {
      side.setAttribute("aria-pressed", String((i === 1) === farthest));
    });
  }

  replaceLayers(description: Described, look: Look): void {
    this.layers.replaceWith((this.layers = this.layersMenu(description, look)));
  }

  /** For longitudes and latitudes. It goes in the corner of the picture. */
  surfaceSwitch({ globe, editable }: Described): HTMLElement[] {
    if (globe === undefined || !editable) return [];
    this.surfaces.push(
      button("Sphere", () => this.listener.change({ sphere: true }), { title: "Measure along great circles" }),
      button("Plane", () => this.listener.change({ sphere: false }), {
        title: "Treat longitude and latitude as x and y",
      }),
    );
    return [
      element(
        "span",
        { class: "group surfaces", role: "group", "aria-label": "Where distances are measured" },
        ...this.surfaces,
      ),
    ];
  }

  showVerdict({ state, text, detail }: Verdict): void {
    this.verdict.textContent = `${VERDICT_SIGNS[state]} ${text}`;
    this.verdict.title = detail;
    this.verdict.dataset.state = state;
  }

  private orderControls({ order }: Described): HTMLElement[] {
    if (!order) return [];
    const choose = (node: HTMLInputElement): void => {
      if (node.value !== "" && node.validity.valid)
        this.listener.change({ k: node.valueAsNumber }, node.matches("[type=range]:active"));
    };
    const reach = Math.min(order.most, Math.max(SLIDER_REACH, 2 * order.k));
    this.orderInputs.push(
      input({ type: "range", min: order.least, max: reach, value: order.k, "aria-label": "k slider" }, choose),
      input({ type: "number", min: order.least, max: order.most, value: order.k, "aria-label": "k" }, choose),
    );
    return [element("span", { class: "order" }, element("i", { "aria-hidden": "true" }, "k"), ...this.orderInputs)];
  }

  private sideSwitch({ farthest }: Described): HTMLElement[] {
    if (farthest === undefined) return [];
    this.sides.push(
      ...["Nearest", "Farthest"].map((name, i) => button(name, () => this.listener.change({ farthest: i === 1 }))),
    );
    return [
      element("span", { class: "group", role: "group", "aria-label": "Which sites a region has" }, ...this.sides),
    ];
  }

  private modeSwitch({ modes = [] }: Described, look: Look): HTMLElement[] {
    const buttons = modes.map(({ id, label }) => {
      const choose = (): void => {
        buttons.forEach((other, i) => other.setAttribute("aria-pressed", String(modes[i].id === id)));
        this.listener.restyle({ mode: id });
      };
      return button(label, choose, { "aria-pressed": String(id === look.mode) });
    });
    return modes.length > 1
      ? [element("span", { class: "group", role: "group", "aria-label": "How to show it" }, ...buttons)]
      : [];
  }

  private editButton(): HTMLElement {
    const toggle = (): void => {
      const editing = node.getAttribute("aria-pressed") !== "true";
      node.setAttribute("aria-pressed", String(editing));
      this.listener.setEditing(editing);
    };
    const node = button("Edit", toggle, {
      "aria-pressed": "false",
      title: "Drag sites, double-click to add one, Delete to remove one",
    });
    return node;
  }

  private layersMenu({ layers, colourings, by, takesBoundary }: Described, look: Look): HTMLElement {
    const { listener } = this;
    const on = new Set(look.layers);
    this.layerIds = layers.map(({ id }) => id);
    const boxes = layers.flatMap(({ id, label, stepped }) => {
      const box = input({ type: "checkbox", checked: on.has(id) }, ({ checked }) => {
        if (checked) on.add(id);
        else on.delete(id);
        listener.restyle({ layers: [...on] });
      });
      const steps = input(
        { type: "range", min: 1, max: DEEPEST_LEVEL, value: look.depth, "aria-label": `${label}: level` },
        ({ valueAsNumber }) => {
          box.checked = true;
          listener.restyle({ depth: valueAsNumber, layers: [...on.add(id)] });
        },
      );
      return [element("label", {}, box, label), ...(stepped ? [steps] : [])];
    });
    const choices = colourings.map(({ id, label }) =>
      element(
        "label",
        {},
        input(
          { type: "radio", name: "colouring", checked: id === look.colouring },
          listener.restyle.bind(listener, { colouring: id }),
        ),
        label,
      ),
    );
    const areas = (by ? AREAS : []).map(([id, label]) => {
      const radio = input({ type: "radio", name: "by", checked: id === by }, () => listener.change({ by: id }));
      this.areas.set(id, radio);
      return element("label", {}, radio, label);
    });
    const chooseBoundary = (): void => {
      node.open = false;
      listener.chooseBoundary?.();
    };
    const node = menu(
      "Layers",
      ...boxes,
      ...(choices.length > 1 ? [element("fieldset", {}, element("legend", {}, "Colour"), ...choices)] : []),
      ...(areas.length > 0 ? [element("fieldset", {}, element("legend", {}, "Areas"), ...areas)] : []),
      ...(takesBoundary && listener.chooseBoundary ? [button("Choose a boundary…", chooseBoundary)] : []),
    );
    return node;
  }
}
