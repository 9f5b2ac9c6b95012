// A command and its input, to a result.
import { InputError, SizeError } from "../geometry/errors";
import type { Progress } from "../geometry/forecast";
import { buildsInPart } from "../geometry/build/diagram";
import type { Command } from "./request/command";
import type { Input } from "./request/input";
import { withSurfaceNotes } from "./request/sphere";
import { boundaryOf } from "./results/areas";
import { runCoverage } from "./results/coverage";
import { runHamSandwich } from "./results/ham-sandwich";
import { runLevel } from "./results/level";
import { runMinVariance } from "./results/min-variance";
import { runMulticover } from "./results/multicover";
import { runOversize } from "./results/oversize";
import type { Result } from "./results/result";
import { runShow } from "./results/show";
import { withStages } from "./results/stages";
import { JUDGED_FORMS } from "./results/verdicts";
import { runVerify, UnjudgedError } from "./results/verify";
import { runVoronoi } from "./results/voronoi";

export function run(command: Command, input: Input, onProgress?: Progress): Result {
  try {
    return dispatch(command, withNotes(command, input), onProgress);
  } catch (error) {
    throw error instanceof SizeError ? new SizeError(error.finding, remedyFor(command)) : error;
  }
}

/**
 * The same for a notebook, where a diagram that is over the size limit is explored a window at a time, and a claim that
 * cannot be judged is still drawn.
 */
export function runToExplore(command: Command, input: Input, onProgress?: Progress): Result {
  try {
    return run(command, input, onProgress);
  } catch (error) {
    if (error instanceof UnjudgedError) return drawnInstead(command, input, error);
    if (!(error instanceof SizeError && input.data && gainsByWindow(command) && !command.window)) throw error;
    return runOversize(command, { ...input, data: withSurfaceNotes(input.data, command.sphere ?? false) }, error);
  }
}

function drawnInstead(command: Command, input: Input, error: UnjudgedError): Result {
  const { line, message } = error;
  const verdict = { state: "unchecked", text: "Not judged", detail: message } as const;
  const items = [{ title: "Not judged", text: message }, ...JUDGED_FORMS];
  try {
    const shown = runShow({ ...command, as: undefined }, input, { title: "Claim", verdict, items });
    return {
      ...shown,
      summary: [`Not judged: ${message}`, ...shown.summary],
      problems: [{ line, kind: "not-judged", message }],
    };
  } catch (other) {
    throw other instanceof InputError ? error : other;
  }
}

const gainsByWindow = (command: Command): boolean => command.name === "voronoi" && buildsInPart(command);

function remedyFor(command: Command): string {
  const raise = "or raise the limit with --max-vertices";
  if (!gainsByWindow(command)) return `choose a smaller k, ${raise}`;
  return command.window
    ? `choose a smaller window or k, ${raise}`
    : `compute a part of it with --window=X0,Y0,X1,Y1, choose a smaller k, ${raise}`;
}

const withNotes = ({ sphere = false }: Command, input: Input): Input => ({
  ...input,
  data: input.data && withSurfaceNotes(input.data, sphere),
});

function dispatch(command: Command, input: Input, onProgress?: Progress): Result {
  const { name } = command;
  const { data } = input;
  if (name !== "level" && name !== "ham-sandwich" && data && data.columns.length !== 2)
    throw new InputError("Each point must be a pair [x, y].");
  if (name === "verify") return runVerify(command, input, onProgress);
  if (name === "show") return runShow(command, input);
  if (!data) throw new InputError("There are no points.");
  if (name === "level") return withStages(command, data, (watch) => runLevel(command, data, { ...watch, onProgress }));
  if (name === "ham-sandwich") return runHamSandwich(data);
  if (name === "min-variance") return runMinVariance(command, data, onProgress);
  if (name === "multicover") return runMulticover(command, data, onProgress);
  if (name === "coverage") return runCoverage(command, data, boundaryOf(command, input), onProgress);
  return withStages(command, data, (watch) => runVoronoi(command, { ...input, data }, onProgress, watch));
}
