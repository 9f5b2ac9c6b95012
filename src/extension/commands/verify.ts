import type * as vscode from "vscode";
import { optionsFor, parseLine } from "../../jobs/cell";
import { RemoteInputError } from "../../jobs/caller";
import { askSites, liveClaim } from "../debugger/expressions";
import type { Outputs } from "../editor/outputs";
import { askOrder, readAsking } from "../editor/prompts";
import { fromDebugger, type Preset, presetIn, type Subject, subjectOf } from "./subjects";
import { askSitesFile, present, type SitesFile } from "./present";

export async function verify(outputs: Outputs, values: readonly unknown[]): Promise<vscode.NotebookDocument> {
  return verifySubject(outputs, await subjectOf(values), presetIn(values));
}

/** Asks for the sites and the order if the claim turns out not to give them. */
export async function verifySubject(
  outputs: Outputs,
  first: Subject,
  preset: Preset = {},
): Promise<vscode.NotebookDocument> {
  if (
    first.line &&
    ["verify", "show"].includes(parseLine(first.line).name) &&
    (parseLine(first.line).name === "verify" || parseLine(first.line).sites)
  )
    return (await present(outputs, first, "verify", optionsFor("verify", first.line), {})).notebook;
  const claim = first.live?.expressions[0];
  let subject =
    claim !== undefined && preset.sites !== undefined ? await fromDebugger(liveClaim(claim, preset.sites)) : first;
  let { k } = preset;
  let sites: SitesFile | undefined;
  let reading: string[] = [];
  for (;;) {
    const options = [...(sites ? [sites.option] : []), ...(k === undefined ? [] : [`-k ${k}`])];
    const read = await readAsking(["verify", ...options, ...reading].join(" "), {
      main: subject.source,
      sites: sites?.source,
    });
    reading = [...reading, ...read.options];
    try {
      return (await present(outputs, subject, "verify", [...options, ...reading], read.input)).notebook;
    } catch (error) {
      const missing = error instanceof RemoteInputError ? error.failure.missing : undefined;
      if (missing === "k")
        k = await askOrder("Verify Diagram", "The claim does not say its order. How many sites does each region have?");
      else if (missing === "sites") {
        const variable = claim === undefined ? undefined : await askSites([claim]);
        if (claim !== undefined && variable !== undefined) subject = await fromDebugger(liveClaim(claim, variable));
        else [subject, sites] = [first, await askSitesFile(first)];
      } else throw error;
    }
  }
}
