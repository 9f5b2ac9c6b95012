// A command and its input, to a result.
import { InputError, SizeError } from "../geometry/errors";
import type { Command } from "./command";
import type { Input } from "./input";
import type { Result } from "./results/result";
import { runVerify } from "./results/verify";
import { runVoronoi } from "./results/voronoi";

export function run(command: Command, { data, claim }: Input, onProgress?: (done: number) => void): Result {
  try {
    if (command.name === "verify" && claim) return runVerify(command, claim, data);
    if (command.name === "voronoi" && data) return runVoronoi(command, data, onProgress);
    throw new InputError(command.name === "verify" ? "There is no claim." : "There are no points.");
  } catch (error) {
    throw error instanceof SizeError
      ? new InputError(`${error.finding}; choose a smaller k, or raise the limit with --max-vertices.`)
      : error;
  }
}
