// What `--algorithm paper` adds to a result: its stages, in words and in the view.
import type { Dataset } from "../../formats/dataset";
import { InputError } from "../../geometry/errors";
import type { PaperOptions } from "../../geometry/paper";
import type { Trace } from "../../geometry/paper/trace";
import { StagesView } from "../../views/paper/view";
import { caveatsOf, explanationOf } from "../../views/paper/words";
import type { Command } from "../request/command";
import type { Result } from "./result";

/** How many cells of each stage are kept to be drawn. */
const MOST_DRAWN = 4000;

export function withStages(
  { algorithm, explain, sphere }: Command,
  data: Dataset,
  compute: (watch?: PaperOptions) => Result,
): Result {
  if (algorithm !== "paper") {
    if (explain) throw new InputError("--explain tells of the stages of --algorithm paper; add that, or leave it out.");
    return compute();
  }
  // A level is made from two diagrams, and so is a diagram on the sphere.
  const traces: Trace[] = [];
  const result = compute({ keep: MOST_DRAWN, onTrace: (trace) => traces.push(trace) });
  const last = traces.at(-1);
  const caveats = caveatsOf(last);
  const explanation = explain ? traces.flatMap(explanationOf) : [];
  return {
    ...result,
    reading: [...result.reading, ...explanation],
    notes: [...result.notes, ...caveats],
    // On the sphere the stages work on the chart, whose cells would mean nothing on a map.
    view: sphere ? result.view : new StagesView(result.view, last, data, [...caveats, ...explanation]),
  };
}
