// Moving, adding and removing sites.
import { type Point, toPixel, toPlane } from "../src/formats/viewport";
import type { Edit } from "../src/jobs/protocol";
import type { Inspector } from "./inspector";
import type { Stage } from "./stage";

/** A site is picked up from this many pixels away. */
const REACH = 8;

export interface EditingContext {
  edits(): readonly Edit[];
  setEdits(edits: Edit[]): void;
  siteCount(): number;
}

export class Editing {
  on = false;

  constructor(
    private readonly stage: Stage,
    private readonly inspector: Inspector,
    private readonly context: EditingContext,
  ) {}

  pickUp([x, y]: Point): ((to: Point) => void) | undefined {
    const site = this.inspector.hoveredSite;
    if (!this.on || !site) return undefined;
    const [siteX, siteY] = toPixel(this.stage.viewport, site.at);
    return Math.hypot(x - siteX, y - siteY) > REACH ? undefined : this.move.bind(this, site.index);
  }

  nudge([dx, dy]: Point): boolean {
    const site = this.inspector.pinnedSite;
    if (!this.on || !site) return false;
    // Keys may repeat faster than the host answers.
    const last = this.context.edits().at(-1);
    const [x, y] = toPixel(
      this.stage.viewport,
      last?.kind === "move" && last.site === site.index ? [last.x, last.y] : site.at,
    );
    this.move(site.index, [x + dx, y + dy]);
    return true;
  }

  add(at: Point): boolean {
    const place = this.place(at);
    if (!this.on || !place) return false;
    const site = this.context.siteCount();
    this.context.setEdits([...this.context.edits(), { kind: "add", ...place }]);
    this.inspector.pin({ kind: "site", site });
    return true;
  }

  remove(site: number | undefined): void {
    if (site === undefined || this.context.siteCount() < 2) return;
    this.inspector.pin(undefined);
    this.context.setEdits([...this.context.edits(), { kind: "remove", site }]);
  }

  private move(site: number, to: Point): void {
    const place = this.place(to);
    if (!place) return;
    this.inspector.follow(to, site);
    const edits = [...this.context.edits()];
    const last = edits.at(-1);
    if (last?.kind === "move" && last.site === site) edits.pop();
    this.context.setEdits([...edits, { kind: "move", site, ...place }]);
  }

  /** The place with the fewest digits that is within half a pixel, unless the pixel is beside the globe. */
  private place(pixel: Point): { x: number; y: number } | undefined {
    const { viewport } = this.stage;
    const exact = toPlane(viewport, pixel);
    if (exact.some(Number.isNaN)) return undefined;
    const [x, y] = exact.map((value, axis) => {
      const candidates = Array.from({ length: 17 }, (_, digits) => Number(value.toPrecision(digits + 1)));
      const isClose = (short: number): boolean => {
        const [across, down] = toPixel(viewport, axis === 0 ? [short, exact[1]] : [exact[0], short]);
        return Math.max(Math.abs(across - pixel[0]), Math.abs(down - pixel[1])) <= 0.5;
      };
      return [0, ...candidates].find(isClose) ?? value;
    });
    return { x, y };
  }
}
