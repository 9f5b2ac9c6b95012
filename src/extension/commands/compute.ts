import type * as vscode from "vscode";
import { counted } from "../../geometry/errors";
import type { Outputs } from "../outputs";
import { askOrder, readAsking } from "../prompts";
import { presetIn, type Subject, subjectOf } from "../subjects";
import { present } from "./present";

export async function compute(outputs: Outputs, values: readonly unknown[]): Promise<vscode.NotebookDocument> {
  return computeFrom(outputs, await subjectOf(values), presetIn(values).k);
}

export async function computeFrom(
  outputs: Outputs,
  subject: Subject,
  order: number | undefined,
): Promise<vscode.NotebookDocument> {
  const { input, options } = await readAsking("voronoi -k 1", { main: subject.source });
  const count = input.data?.lines.length ?? 0;
  const prompt = `How many nearest sites does each region have? Found ${counted(count, "site")} in ${input.data?.columns.join(" and ")}.`;
  const k = order ?? (await askOrder("Compute order-k Voronoi", prompt, count));
  return present(outputs, subject, "voronoi", [`-k ${k}`, ...options], input);
}
