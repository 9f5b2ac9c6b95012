// The layer that shows the cells of the hierarchical cutting (§5) that may meet the level, depth by depth.
import { counted, grouped } from "../../geometry/errors";
import { solveLevel } from "../../geometry/build/level";
import type { Level } from "../../geometry/level/types";
import type { Sketch } from "../sketch";

export const CUTTING_LAYER = { id: "cutting", label: "Cutting", on: false, stepped: true };
/** With more rows than this, making the cutting takes too long for a layer. */
const MOST_ROWS = { 2: 3000, 3: 100 };

export class CuttingLayer {
  private readonly depths: { shadow: () => number[]; conflicts: number }[][] = [];

  constructor(private readonly level: Level) {
    const { rows, k, dimension } = level;
    if (rows.length / dimension > MOST_ROWS[dimension]) return;
    solveLevel(rows, k, {
      width: dimension,
      algorithm: "cuttings",
      onCell: (depth, shadow, conflicts) => void (this.depths[depth] ??= []).push({ shadow, conflicts }),
    });
  }

  /** The shadows of the cells at a depth, which counts from 1. */
  shadows(sketch: Sketch, depth: number): number[][] {
    const { rows, dimension } = this.level;
    const depths = Object.values(this.depths);
    const shown = Math.min(depth, depths.length);
    const cells = depths[shown - 1] ?? [];
    const most = cells.reduce((longest, { conflicts }) => Math.max(longest, conflicts), 0);
    if (rows.length / dimension > MOST_ROWS[dimension])
      sketch.notice = `The cutting is drawn for up to ${grouped(MOST_ROWS[dimension])} rows.`;
    else
      sketch.notice = `Cutting, depth ${shown} of ${depths.length}: ${counted(cells.length, "cell")}, each with at most ${counted(most, "conflict")}`;
    return cells.map(({ shadow }) => shadow());
  }
}
