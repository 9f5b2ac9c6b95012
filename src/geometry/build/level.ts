import { lineLevelByCuttings } from "../cuttings";
import { InputError } from "../errors";
import { announce, inPercents, type Progress } from "../forecast";
import { checkAlgorithm, checkLevel, checkMaxVertices, checkRows, checkSeed } from "../input";
import type { ALGORITHMS } from "../options";
import { Duplicates } from "../exact/duplicates";
import type { PaperOptions } from "../paper";
import { meshOf } from "./diagram";
import { lineLevel } from "../engine/lines/sweep";
import { overlay } from "../level/overlay";
import { PlaneLevel } from "../level/planes";
import type { CellWatcher, Level } from "../level/types";
import { planesOfRows } from "../exact/planes";

export interface LevelOptions {
  /** `"paper"`, for planes only, and `"cuttings"` are the paper's algorithms. They give the same level, more slowly. */
  algorithm?: (typeof ALGORITHMS)[number];
  /** Seeds the random choices of `"paper"`. 0 unless given. */
  seed?: number;
  /** Refuse a level of planes that is made from a diagram with more vertices than this. 20,000,000 unless given. */
  maxVertices?: number;
}

/** `rows` is a list of lists, or is flat with `width` values in each row. */
export function solveLevel(
  given: unknown,
  order: unknown,
  options: LevelOptions & PaperOptions & { width?: number; onCell?: CellWatcher },
): Level {
  const { values: rows, width } = checkRows(given, [2, 3], "[a, b] or [a, b, c]", options.width);
  const k = checkLevel(order, rows.length / width);
  const { onCell, onTrace, onProgress, keep } = options;
  const algorithm = checkAlgorithm(options.algorithm);
  if (width === 2 && algorithm === "paper")
    throw new InputError('The algorithm "paper" is for planes; for lines, choose "cuttings" or "auto".');
  // A level of lines has about as many vertices as lines.
  if (width === 2 && algorithm === "cuttings") announce(algorithm, rows.length / width, onProgress);
  if (width === 2)
    return {
      k,
      rows,
      dimension: 2,
      lines:
        algorithm === "cuttings"
          ? lineLevelByCuttings(rows, k, { onCell, onProgress: inPercents(onProgress) })
          : lineLevel(rows, k),
    };

  const planes = planesOfRows(rows);
  const duplicates = new Duplicates(planes);
  const how = {
    algorithm,
    seed: checkSeed(options.seed),
    onTrace,
    keep,
    maxVertices: checkMaxVertices(options.maxVertices),
  };
  // It takes two diagrams, which are half of the work each.
  const half =
    (part: number): Progress =>
    (done, forecast) => {
      if (forecast === undefined) onProgress?.(k > 0 ? (part + done) / 2 : done);
      else if (part === 0) onProgress?.(0, `${forecast} for each of two diagrams`);
      else if (k === 0) onProgress?.(0, forecast);
    };
  const lower =
    k > 0
      ? meshOf(planes, duplicates, k, {
          ...how,
          onProgress: half(0),
          onCell: k + 1 === planes.count ? onCell : undefined,
        })
      : undefined;
  return {
    k,
    rows,
    dimension: 3,
    surface: new PlaneLevel(overlay(lower, meshOf(planes, duplicates, k + 1, { ...how, onProgress: half(1), onCell }))),
  };
}
