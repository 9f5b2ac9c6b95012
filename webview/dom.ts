// Building elements. Strings always become text nodes, never markup.

type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined && value !== false) node.setAttribute(name, value === true ? "" : String(value));
  node.append(...children);
  return node;
}

export function button(text: string, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const node = element("button", { type: "button", ...attributes }, text);
  node.addEventListener("click", onClick);
  return node;
}

export function input(attributes: Attributes, onInput: (node: HTMLInputElement) => void): HTMLInputElement {
  const node = element("input", attributes);
  node.addEventListener("input", () => {
    onInput(node);
  });
  return node;
}

/** A button that opens a panel, which closes on Escape or when the focus leaves it. */
export function menu(text: string, ...content: Node[]): HTMLDetailsElement {
  const summary = element("summary", {}, text);
  const node = element(
    "details",
    { class: "menu" },
    summary,
    element("div", { class: "panel", tabindex: -1 }, ...content),
  );
  node.addEventListener("focusout", ({ relatedTarget }) => {
    if (!(relatedTarget instanceof Node && node.contains(relatedTarget))) node.open = false;
  });
  node.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    node.open = false;
    summary.focus();
  });
  return node;
}
