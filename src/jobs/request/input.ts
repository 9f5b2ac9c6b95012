// What a command works on, once its files have been read.
import type { Dataset } from "../../formats/dataset";
import { asText, readDataset, type Source, type TextSource } from "../../formats/read";
import type { Command } from "./command";

export interface Input {
  readonly data?: Dataset | undefined;
  /** What `verify` judges or `show` draws. */
  readonly claim?: TextSource | undefined;
  readonly boundary?: TextSource | undefined;
  /** What `show` drew at the debugger's last stop. It is not kept in the notebook. */
  readonly previous?: TextSource | undefined;
}

/** The contents of a command's FILE or CLAIM, and of its --sites and --boundary. */
export interface Sources {
  readonly main: Source;
  readonly sites?: Source | undefined;
  readonly boundary?: Source | undefined;
}

export function readInput(command: Command, { main, sites, boundary }: Sources): Input {
  const { name } = command;
  const shape = name === "level" ? "planes" : name === "ham-sandwich" ? "groups" : "points";
  if (name !== "verify" && name !== "show")
    return { data: readDataset(main, { ...command, shape }), ...(boundary && { boundary: asText(boundary) }) };
  return {
    claim: asText(main, name === "show" && !sites ? command : {}),
    data: sites && readDataset(sites, command),
    boundary: boundary && asText(boundary),
  };
}
