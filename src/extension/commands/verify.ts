import * as vscode from "vscode";
import type { Source } from "../../formats/read";
import { optionsFor, parseLine, quoted } from "../../jobs/cell";
import { RemoteInputError } from "../../jobs/remote";
import { baseName, pathTo, readSource } from "../files";
import type { Outputs } from "../outputs";
import { answered, askOrder, readAsking } from "../prompts";
import { presetIn, subjectOf } from "../subjects";
import { present } from "./present";

/** Asks for the sites and the order if the claim turns out not to give them. */
export async function verify(outputs: Outputs, values: readonly unknown[]): Promise<vscode.NotebookDocument> {
  const subject = await subjectOf(values);
  if (subject.line && parseLine(subject.line).name === "verify")
    return present(outputs, subject, "verify", optionsFor("verify", subject.line), {});
  let { k } = presetIn(values);
  let sites: { path: string; source: Source } | undefined;
  let reading: string[] = [];
  for (;;) {
    const options = [...(sites ? [`--sites ${quoted(sites.path)}`] : []), ...(k === undefined ? [] : [`-k ${k}`])];
    const read = await readAsking(["verify", ...options, ...reading].join(" "), {
      main: subject.source,
      sites: sites?.source,
    });
    reading = [...reading, ...read.options];
    try {
      return await present(outputs, subject, "verify", [...options, ...reading], read.input);
    } catch (error) {
      const missing = error instanceof RemoteInputError ? error.failure.missing : undefined;
      if (missing === "k")
        k = await askOrder("Verify Diagram", "The claim does not say its order. How many sites does each region have?");
      else if (missing === "sites") {
        const defaultUri =
          subject.uri?.scheme === "untitled" ? undefined : subject.uri && vscode.Uri.joinPath(subject.uri, "..");
        const [uri] = answered(
          await vscode.window.showOpenDialog({ title: "Choose the file with the sites", defaultUri }),
        );
        sites = { path: await pathTo(uri), source: await readSource(uri, baseName(uri)) };
      } else throw error;
    }
  }
}
