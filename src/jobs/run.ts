// A command and its input, to a result.
import { InputError, SizeError } from "../geometry/errors";
import type { Command } from "./command";
import type { Input } from "./input";
import type { Result } from "./results/result";
import { runVoronoi } from "./results/voronoi";

export function run(command: Command, { data }: Input, onProgress?: (done: number) => void): Result {
  try {
    if (!data) throw new InputError("There are no points.");
    return runVoronoi(command, data, onProgress);
  } catch (error) {
    throw error instanceof SizeError
      ? new InputError(`${error.finding}; choose a smaller k, or raise the limit with --max-vertices.`)
      : error;
  }
}
