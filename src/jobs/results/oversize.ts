// What a notebook shows in place of a diagram that is over the size limit.
import type { Dataset } from "../../formats/dataset";
import { counted, InputError, type SizeError } from "../../geometry/errors";
import { planesOf, type VoronoiProblem } from "../../geometry/build/diagram";
import { OversizeView } from "../../views/voronoi/oversize";
import { Globe } from "../../geometry/exact/globe";
import { planeSurface, sphereSurface, type Surface } from "../../views/voronoi/surfaces";
import type { Verdict } from "../../views/view";
import type { Command } from "../request/command";
import type { Input } from "../request/input";
import { boundaryOf } from "./areas";
import type { Result } from "./result";
import { globeChoice, onSurface, problemOf, readingOf, runVoronoi, titleOf } from "./voronoi";

const VERDICT: Verdict = {
  state: "unchecked",
  text: "Not checked",
  detail: "Only the part in view is ever computed. To have a part verified, give the cell a --window.",
};

function surfaceOf(problem: VoronoiProblem): Surface {
  const { coordinates, farthest, k } = problem;
  if (problem.sphere) return sphereSurface(new Globe(coordinates, farthest), k);
  const [planes, duplicates] = planesOf(problem);
  return planeSurface({ planes, duplicates, k });
}

export function runOversize(command: Command, input: Input & { readonly data: Dataset }, refusal: SizeError): Result {
  const { data } = input;
  const boundary = boundaryOf(command, input);
  const problem = problemOf(command, data);
  const surface = surfaceOf(problem);
  const { planes, duplicates } = surface.problem;
  const [title, sites] = [titleOf(surface.problem), counted(planes.count, "site")];
  const size = `${refusal.finding}, so only the part in view is computed.`;
  const reading = readingOf(duplicates, data);
  const words = {
    title,
    facts: `${sites}, computed as you zoom in`,
    notes: [size, ...reading, ...data.notes],
    verdict: VERDICT,
    globe: globeChoice(command, data),
  };
  const view = new OversizeView(surface, problem.maxVertices, data, words, command.label !== undefined, boundary);
  return {
    ok: true,
    summary: [`${title} of ${sites}${onSurface(command)}`, size],
    reading,
    notes: data.notes,
    view,
    write(format, options, shown) {
      if (!shown) throw refusal;
      if (view.guess(shown) > problem.maxVertices)
        throw new InputError("Only the part in view can be saved, and it has too many vertices. Zoom in first.");
      const part = { ...options, window: shown, clip: undefined };
      return runVoronoi({ ...command, window: shown }, input).write(format, part);
    },
  };
}
