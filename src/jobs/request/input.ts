// What a command works on, once its files have been read.
import type { Dataset } from "../../formats/dataset";
import { asText, readDataset, type ShapeOptions, type Source, type TextSource } from "../../formats/read";
import type { ColourMemory } from "../../views/voronoi/colouring";
import type { Command } from "./command";

export interface Input {
  readonly data?: Dataset | undefined;
  /** What `verify` judges or `show` draws. */
  readonly claim?: TextSource | undefined;
  readonly boundary?: TextSource | undefined;
  /** What `show` drew at the debugger's last stop. It is not kept in the notebook. */
  readonly previous?: TextSource | undefined;
  /** The colours of the last diagram that was drawn of these sites. */
  readonly colours?: ColourMemory;
}

/** The contents of a command's FILE or CLAIM, and of its --sites and --boundary. */
export interface Sources {
  readonly main: Source;
  readonly sites?: Source | undefined;
  readonly boundary?: Source | undefined;
}

/** How a claim, or what is to be shown, is read. The options for reading are for the sites, if there are any. */
export function shapeOptions(command: Command, hasSites: boolean): ShapeOptions {
  const { name, as } = command;
  const shapes = name !== "show" || (as ? as !== "points" : hasSites) ? "certain" : "possible";
  return name === "show" && !hasSites ? { ...command, takesColumns: true, shapes } : { shapes };
}

/** `toExplore` is set for a notebook, where the sites can be searched and a cell's lines are not its source's. */
export function readInput(asked: Command, { main, sites, boundary }: Sources, toExplore = false): Input {
  const { name, file = "-" } = asked;
  const command = { ...asked, searchable: toExplore, quotesSkipped: toExplore && file === "-" && !sites };
  const shape = name === "level" ? "planes" : name === "ham-sandwich" ? "groups" : "points";
  if (name !== "verify" && name !== "show")
    return { data: readDataset(main, { ...command, shape }), ...(boundary && { boundary: asText(boundary) }) };
  return {
    claim: asText(main, shapeOptions(command, sites !== undefined)),
    data: sites && readDataset(sites, command),
    boundary: boundary && asText(boundary),
  };
}
