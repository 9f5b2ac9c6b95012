// The deterministic algorithm of §5, for lines and for planes. See docs/paper.md.
import type { TiedVertex } from "../diagram/tied-vertices";
import { parallelLines, type Subdivision } from "../diagram/subdivision";
import { Duplicates } from "../exact/duplicates";
import { type Planes, planesOfRows } from "../exact/planes";
import type { Progress } from "../forecast";
import type { CellWatcher, LineLevel } from "../level/types";
import { levelTies } from "./hierarchy";
import { alongAxis, joinLineLevel } from "./join-lines";
import { Joiner } from "./join-planes";
import { shadowOf } from "./shadow";
import type { CellVisitor } from "./shallow";
import { Space } from "./space";

export interface CuttingOptions {
  /** Told of each cell that may meet the level, before the cells inside it. Depth 0 is the orthants. */
  onCell?: CellWatcher;
  /** Told once, at the end, how many side tests and comparisons were made. */
  count?: (operations: number) => void;
  onProgress?: Progress;
}

/** Level k, from 0 to n − 1, of the lines y = ax + b, given as flat rows [a, b, …]. */
export function lineLevelByCuttings(rows: Float64Array, k: number, options: CuttingOptions = {}): LineLevel {
  const asPlanes = new Float64Array((3 * rows.length) / 2);
  rows.forEach((value, i) => (asPlanes[3 * (i >> 1) + 2 * (i & 1)] = value));
  const planes = planesOfRows(asPlanes);
  const duplicates = new Duplicates(planes);
  const space = new Space(2, planes, [...duplicates.distinct], duplicates.copies);

  const ties: TiedVertex[] = [];
  // The planes' q is half of x.
  levelTies(space, k, 2, (tie) => ties.push(tie), watcher(space, planes.unit + 1, options), options.onProgress);
  const level = joinLineLevel(space, duplicates, k, ties);
  options.count?.(space.operations);
  return level;
}

/** The subdivision of order k, from 1 to n: the edges that levels k − 1 and k share. */
export function subdivisionByCuttings(
  planes: Planes,
  duplicates: Duplicates,
  k: number,
  options: CuttingOptions = {},
): Subdivision {
  const space = new Space(3, planes, [...duplicates.distinct], duplicates.copies);
  const subdivision = k === planes.count ? parallelLines([], duplicates) : subdivide(space, duplicates, k, options);
  options.count?.(space.operations);
  return subdivision;
}

function subdivide(space: Space, duplicates: Duplicates, k: number, options: CuttingOptions): Subdivision {
  const { planes, distinct, base } = space;
  const watch = watcher(space, planes.unit, options);
  // A tie of level k is on level k − 1 too unless its rank is 0.
  const search = (least: number, onTie: (tie: TiedVertex) => void): void =>
    levelTies(space, k, least, (tie) => void (tie.rank > 0 && onTie(tie)), watch, options.onProgress);

  if (!space.collinear) {
    const joiner = new Joiner(space, duplicates);
    search(3, (tie) => joiner.add(tie));
    return joiner.result();
  }

  // With collinear slopes the edges are parallel lines, and each has a corner where it crosses a wall of the orthants.
  const ties: TiedVertex[] = [];
  search(2, (tie) => ties.push(tie));
  const axis = distinct.every((plane) => planes.compareSlope(base, plane, 0) === 0) ? 1 : 0;
  return parallelLines(alongAxis(space, ties, axis).reverse(), duplicates);
}

function watcher(space: Space, unit: number, { onCell }: CuttingOptions): CellVisitor | undefined {
  return (
    onCell && (({ shape, conflicts }, depth) => onCell(depth, () => shadowOf(space, shape, unit), conflicts.length))
  );
}
