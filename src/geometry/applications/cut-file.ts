// A ham-sandwich cut as users ask for it and get it.
import { counted, InputError, shown } from "../errors";
import { checkRows } from "../input";
import { findCut } from "./ham-sandwich";

export interface HamSandwichCut {
  format: "orderk-ham-sandwich";
  version: 1;
  dimension: number;
  /** Rows that span the cut, exactly. */
  through: number[];
  /** The cut is where normal · p = offset. These are rounded; the counts are exact. */
  normal: number[];
  offset: number;
  /** For each group, how many of its points have normal · p less than, equal to and greater than the offset. */
  groups: { name: string; below: number; on: number; above: number }[];
}

export interface SolvedCut {
  readonly file: HamSandwichCut;
  readonly groupOf: Int32Array;
  readonly sides: Int8Array;
}

/** `labels` names each row's group. Groups are listed in order of first appearance. */
export function solveCut(points: unknown, labels: readonly string[], width?: number): SolvedCut {
  const { values, width: dimension } = checkRows(points, [2, 3, 4], "a point with 2, 3 or 4 coordinates", width);
  const names = [...new Set(labels)];
  if (names.length !== dimension) {
    const found = `${counted(names.length, "group")}${names.length > 0 ? ` (${names.slice(0, 6).map(shown).join(", ")}${names.length > 6 ? ", …" : ""})` : ""}`;
    throw new InputError(
      `A ham-sandwich cut in ${dimension} dimensions needs exactly ${dimension} groups, but the points are in ${found}.`,
    );
  }
  const groupOf = Int32Array.from(labels, (label) => names.indexOf(label));
  const { through, normal, offset, sides } = findCut(dimension as 2 | 3 | 4, values, groupOf);
  const groups = names.map((name) => ({ name, below: 0, on: 0, above: 0 }));
  sides.forEach((side, row) => groups[groupOf[row]][side < 0 ? "below" : side > 0 ? "above" : "on"]++);
  return {
    file: { format: "orderk-ham-sandwich", version: 1, dimension, through, normal, offset, groups },
    groupOf,
    sides,
  };
}
