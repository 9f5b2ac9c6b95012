// What a command works on, once its files have been read.
import type { Dataset } from "../formats/dataset";
import { readDataset, type Source } from "../formats/read";
import type { Command } from "./command";

export interface Input {
  readonly data?: Dataset | undefined;
}

/** The contents of a command's FILE or CLAIM, and of its --sites. */
export interface Sources {
  readonly main: Source;
  readonly sites?: Source | undefined;
}

export function readInput(command: Command, { main }: Sources): Input {
  return { data: readDataset(main, "points", command) };
}
