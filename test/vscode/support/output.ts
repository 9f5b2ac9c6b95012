// One diagram in a notebook, seen only as a user sees it: by its axes, its pixels and its text.
import { geoOrthographic } from "d3-geo";
import { until } from "./until";

export class Output {
  constructor(page, frame, root) {
    Object.assign(this, { page, frame, root, surface: root.locator(".surface"), card: root.locator(".card") });
  }

  async settled() {
    const idle = (root) =>
      new Promise((resolve) => {
        let frames = 0;
        const look = () =>
          root.ariaBusy === "true" ? resolve(false) : ++frames < 6 ? requestAnimationFrame(look) : resolve(true);
        look();
      });
    await until(() => this.root.evaluate(idle), "the picture to be drawn");
  }

  async shows(text, selector = ".heading") {
    await this.root.locator(selector, { hasText: text }).first().waitFor();
    await this.settled();
  }

  /** For each axis, pixel = offset + scale · value, from its first and last tick. */
  axes() {
    return this.root.evaluate((root) =>
      ["x", "y"].map((axis) => {
        const ticks = [...root.querySelectorAll(`.axis.${axis} .tick`)]
          .map((tick) => [tick.__data__, tick.transform.baseVal[0].matrix[axis === "x" ? "e" : "f"]])
          .sort((a, b) => a[0] - b[0]);
        const scale = (ticks.at(-1)[1] - ticks[0][1]) / (ticks.at(-1)[0] - ticks[0][0]);
        return { scale, offset: ticks[0][1] - scale * ticks[0][0] };
      }),
    );
  }

  /** A map has no axes. Its projection, if it is one. */
  async projection() {
    const [globe, ...size] = await this.surface.evaluate((node) => [
      node.dataset.globe,
      node.clientWidth / 2,
      node.clientHeight / 2,
    ]);
    const [longitude, latitude, radius] = globe.split(" ").map(Number);
    return globe ? geoOrthographic().rotate([-longitude, -latitude]).scale(radius).translate(size) : undefined;
  }

  async pixelOf(point) {
    const projection = await this.projection();
    if (projection) return projection(point);
    return (await this.axes()).map(({ scale, offset }, axis) => offset + scale * point[axis]);
  }

  /** The place of the page's pixel that a point is in, where the pointer can be exactly. */
  async placeUnder(point) {
    const [pixel, axes, { x, y }] = [await this.pixelOf(point), await this.axes(), await this.surface.boundingBox()];
    return [x, y].map((side, axis) => (Math.round(side + pixel[axis]) - side - axes[axis].offset) / axes[axis].scale);
  }

  async moveTo(point, options) {
    const [[x, y], box] = [await this.pixelOf(point), await this.surface.boundingBox()];
    await this.page.mouse.move(box.x + x, box.y + y, options);
  }

  async hover(point) {
    // An output that has only just appeared may miss the first move.
    await until(async () => {
      await this.page.mouse.move(0, 0);
      await this.moveTo(point);
      await this.settled();
      return this.card.isVisible();
    }, "the card");
    return this.cardText();
  }

  async pin(point) {
    await this.moveTo(point);
    await this.page.mouse.down();
    await this.page.mouse.up();
    await this.root.locator(".card.pinned").waitFor();
    await this.settled();
    return this.cardText();
  }

  /** Zooms in on a point with Ctrl and the wheel; each step is √2 times. */
  async zoom(point, steps) {
    await this.moveTo(point);
    await this.page.keyboard.down("Control");
    for (let step = 0; step < Math.abs(steps); step++) await this.page.mouse.wheel(0, -100 * Math.sign(steps));
    await this.page.keyboard.up("Control");
    await this.settled();
  }

  /** The card's title and its rows by name. */
  cardText() {
    return this.card.evaluate((card) => ({
      title: card.querySelector("strong")?.textContent,
      ...Object.fromEntries(
        [...card.querySelectorAll("dt")].map((name) => [name.textContent, name.nextSibling.textContent]),
      ),
    }));
  }

  /** The most opaque pixel within `reach` of a point, as [red, green, blue, alpha]. */
  async colourAt(point, picture = "base", reach = 1) {
    return this.root.locator(`.${picture} canvas:not([hidden])`).evaluate(
      (canvas, [[x, y], reach]) => {
        if (canvas.width === 0) return [0, 0, 0, 0];
        const side = 2 * reach + 1;
        const { data } = canvas.getContext("2d").getImageData(Math.floor(x) - reach, Math.floor(y) - reach, side, side);
        return Array.from({ length: side * side }, (_, i) => [...data.slice(4 * i, 4 * i + 4)]).sort(
          (a, b) => b[3] - a[3],
        )[0];
      },
      [await this.pixelOf(point), reach],
    );
  }

  async press(name) {
    await this.root.getByRole("button", { name, exact: true }).click();
  }

  async menu(name, choose) {
    await this.root.locator("summary", { hasText: name }).click();
    await choose(this.root.locator("details[open]"));
    if (await this.root.locator("details[open]").count()) await this.page.keyboard.press("Escape");
  }

  async layers(...labels) {
    await this.menu("Layers", async (panel) => {
      for (const label of labels) await panel.getByLabel(label, { exact: true }).click();
    });
    await this.settled();
  }
}
