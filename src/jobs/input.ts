// What a command works on, once its files have been read.
import type { Dataset } from "../formats/dataset";
import { readDataset, type Source } from "../formats/read";
import { decode } from "../formats/read/text/decode";
import { checkSize } from "../formats/read/model/faults";
import type { Command } from "./command";

export type ClaimText = Source & { readonly content: string };

export interface Input {
  readonly data?: Dataset | undefined;
  readonly claim?: ClaimText | undefined;
}

/** The contents of a command's FILE or CLAIM, and of its --sites. */
export interface Sources {
  readonly main: Source;
  readonly sites?: Source | undefined;
}

export function readInput(command: Command, { main, sites }: Sources): Input {
  const shape = command.name === "level" ? "planes" : command.name === "ham-sandwich" ? "groups" : "points";
  if (command.name !== "verify") return { data: readDataset(main, { ...command, shape }) };
  checkSize(main.name, main.content.length);
  return {
    claim: { ...main, content: decode(main.content, main.name).text.upTo() },
    data: sites && readDataset(sites, command),
  };
}
