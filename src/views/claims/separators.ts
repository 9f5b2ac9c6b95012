// The layer that shows the separator verifier's decomposition tree, level by level.
import { counted } from "../../geometry/errors";
import { embed } from "../../geometry/verify";
import { Enough, Failures } from "../../geometry/verify/claims/failures";
import { Decomposition, type Region } from "../../geometry/verify/separators/decomposition";
import { nextSide, triangulate } from "../../geometry/verify/separators/triangulation";
import type { Sketch } from "../sketch";
import type { ClaimLines } from "./lines";

export const SEPARATORS_LAYER = { id: "separators", label: "Separator tree", on: false, stepped: true };
/** The picture goes on below the verifier's leaves, so that small diagrams have a tree to show. */
const SMALLEST = 8;

export class SeparatorLayer {
  private readonly tree: Decomposition | undefined;
  private readonly levels: Region[][] = [];

  constructor(private readonly lines: ClaimLines) {
    const { places } = lines;
    try {
      const { faces } = embed(places, new Failures(places.claim.planes), Infinity);
      this.tree = faces && new Decomposition(triangulate(places, faces));
    } catch (error) {
      if (!(error instanceof Enough)) throw error;
    }
    if (this.tree) this.levels.push([this.tree.root]);
  }

  draw(sketch: Sketch, depth: number): void {
    const { tree, levels } = this;
    if (!tree) {
      sketch.notice = "Only a planar subdivision with vertices has a separator tree.";
      return;
    }
    const large = ({ start, end }: Region): boolean => end - start > SMALLEST;
    while (levels.length <= depth && levels[levels.length - 1].some(large)) {
      levels.push(levels[levels.length - 1].flatMap((region) => (large(region) ? tree.split(region) : [region])));
    }
    const level = Math.min(depth, levels.length - 1);
    const { corner, place, twin } = tree.mesh;
    // The newest separators are in colour, and those of the levels above are in ink over them.
    for (const [regions, style] of [
      [levels[level], { paint: 1, size: 2 }],
      [levels[level - 1] ?? [], { paint: "ink", size: 2 }],
    ] as const) {
      const line = sketch.lines(style);
      for (const side of regions.flatMap(({ cycles }) => cycles.flat())) {
        if (side < twin[side]) this.lines.drawStep(place[corner[side]], place[corner[nextSide(side)]], sketch, line);
      }
    }
    sketch.notice = `Separator tree, level ${level}: ${counted(levels[level].length, "piece")}`;
  }
}
