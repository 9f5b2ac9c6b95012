// What a notebook shows in place of a diagram that is over the size limit.
import type { Dataset } from "../../formats/dataset";
import { counted, InputError, type SizeError } from "../../geometry/errors";
import { planesOf } from "../../geometry/build/diagram";
import { OversizeView } from "../../views/voronoi/oversize";
import type { Verdict } from "../../views/view";
import type { Command } from "../request/command";
import type { Result } from "./result";
import { problemOf, readingOf, runVoronoi, titleOf } from "./voronoi";

const VERDICT: Verdict = {
  state: "unchecked",
  text: "Not checked",
  detail: "Only the part in view is ever computed. To have a part verified, give the cell a --window.",
};

export function runOversize(command: Command, data: Dataset, refusal: SizeError): Result {
  const problem = problemOf(command, data);
  const [planes, duplicates] = planesOf(problem);
  const setting = { planes, duplicates, k: problem.k };
  const [title, sites] = [titleOf(setting), counted(planes.count, "site")];
  const size = `${refusal.finding}, so only the part in view is computed.`;
  const reading = readingOf(duplicates, data);
  const words = {
    title,
    facts: `${sites}, computed as you zoom in`,
    notes: [size, ...reading, ...data.notes],
    verdict: VERDICT,
  };
  const view = new OversizeView(setting, problem.maxVertices, data, words, command.label !== undefined);
  return {
    ok: true,
    summary: [`${title} of ${sites}`, size],
    reading,
    notes: data.notes,
    view,
    write(format, options, shown) {
      if (!shown) throw refusal;
      if (view.guess(shown) > problem.maxVertices)
        throw new InputError("Only the part in view can be saved, and it has too many vertices. Zoom in first.");
      const part = { ...options, window: shown, clip: undefined };
      return runVoronoi({ ...command, window: shown }, data).write(format, part);
    },
  };
}
