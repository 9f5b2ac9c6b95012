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
    if (!this.on) return false;
    const site = this.context.siteCount();
    this.context.setEdits([...this.context.edits(), { kind: "add", ...this.place(at) }]);
    this.inspector.pin({ kind: "site", site });
    return true;
  }

  remove(site: number | undefined): void {
    if (site === undefined || this.context.siteCount() < 2) return;
    this.inspector.pin(undefined);
    this.context.setEdits([...this.context.edits(), { kind: "remove", site }]);
  }

  private move(site: number, to: Point): void {
    const edits = [...this.context.edits()];
    const last = edits.at(-1);
    if (last?.kind === "move" && last.site === site) edits.pop();
    this.context.setEdits([...edits, { kind: "move", site, ...this.place(to) }]);
  }

  /** The place with the fewest digits that is within half a pixel. */
  private place(pixel: Point): { x: number; y: number } {
    const { viewport } = this.stage;
    const [x, y] = toPlane(viewport, pixel).map((value, axis) => {
      const candidates = Array.from({ length: 17 }, (_, digits) => Number(value.toPrecision(digits + 1)));
      return (
        [0, ...candidates].find((short) => Math.abs(toPixel(viewport, [short, short])[axis] - pixel[axis]) <= 0.5) ??
        value
      );
    });
    return { x, y };
  }
}
