// Point location. The sum of a region's k planes is least on that region, and falls with every edge crossed towards
// the point, so a walk that crosses such edges ends in the right place.
import { type Box, NONE } from "../types";
import type { Mesh } from "./mesh";

/** About this many regions share a starting point. */
const REGIONS_PER_HINT = 16;

export class Locator {
  private readonly side: number;
  /** For each square of a grid over the sites or the window, the region that was last found there. */
  private readonly hints: Int32Array;
  private readonly bounds: Box;
  private last = 0;

  constructor(private readonly mesh: Mesh) {
    this.side = Math.ceil(Math.sqrt(mesh.regionCount / REGIONS_PER_HINT));
    this.hints = new Int32Array(this.side ** 2).fill(NONE);
    this.bounds = mesh.extent;
  }

  /** The region that holds a point, which must be in the window if there is one. `Mesh.orderAt` settles ties. */
  locate(x: number, y: number): number {
    const { mesh } = this;
    const { site } = mesh.edges;
    const compare = mesh.orderAt(x, y);
    const square = this.row(y, 1) * this.side + this.row(x, 0);
    let region = this.hints[square] === NONE ? this.last : this.hints[square];
    for (;;) {
      let exit = mesh.firstSide(region);
      while (exit !== NONE && compare(site[exit], site[exit ^ 1]) <= 0) exit = mesh.nextSide(region, exit);
      if (exit === NONE) return (this.last = this.hints[square] = region);
      region = mesh.region[exit ^ 1];
    }
  }

  private row(value: number, axis: number): number {
    const share = (value - this.bounds[axis]) / (this.bounds[axis + 2] - this.bounds[axis]) || 0;
    return Math.max(0, Math.min(this.side - 1, Math.floor(share * this.side)));
  }
}
