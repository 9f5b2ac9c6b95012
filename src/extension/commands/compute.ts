// The commands that read rows and compute something from them.
import * as vscode from "vscode";
import type { Dataset } from "../../formats/dataset";
import { counted } from "../../geometry/errors";
import { optionsFor, parseLine, quoted } from "../../jobs/cell";
import { RemoteInputError } from "../../jobs/caller";
import { suitsSphere } from "../../jobs/request/sphere";
import { selectedCell, subjectOfOutput } from "./cell-output";
import { inert } from "../editor/messages";
import type { Outputs } from "../editor/outputs";
import { answered, askBoundary, askOrder, readAsking } from "../editor/prompts";
import { presetIn, type Subject, subjectOf } from "./subjects";
import { present } from "./present";
import { showSubject } from "./show";
import { verifySubject } from "./verify";

const found = ({ lines, columns }: Dataset, noun: string): string =>
  `Found ${counted(lines.length, noun)} in ${columns.join(" and ")}.`;

/** How each asks for k, if it takes one. */
const QUESTIONS = {
  voronoi: (data: Dataset) =>
    askOrder(
      "Compute order-k Voronoi",
      `How many nearest sites does each region have? ${found(data, "site")}`,
      data.lines.length,
    ),
  coverage: (data: Dataset) =>
    askOrder("Find Coverage", `How many sites does each place need? ${found(data, "site")}`, data.lines.length),
  multicover: (data: Dataset) =>
    askOrder(
      "Compute Multicover Persistence",
      `How many sites must be near a place to cover it? ${found(data, "site")}`,
      data.lines.length,
    ),
  level: (data: Dataset) =>
    askOrder(
      "Compute k-Level",
      `How many lie below the level? ${found(data, data.columns.length === 2 ? "line" : "plane")}`,
      data.lines.length - 1,
      0,
    ),
  "min-variance": (data: Dataset) =>
    askOrder(
      "Find Minimum-Variance Subset",
      `How many sites does the subset have? ${found(data, "site")}`,
      data.lines.length,
    ),
  "ham-sandwich": undefined,
};

export async function compute(
  outputs: Outputs,
  name: keyof typeof QUESTIONS,
  values: readonly unknown[],
): Promise<vscode.NotebookDocument> {
  return computeFrom(outputs, name, await subjectOf(values), presetIn(values).k);
}

/** The diagram of the points in a cell's output. */
export function inspectGeometry(outputs: Outputs, given: unknown): Promise<vscode.NotebookDocument> {
  return computeFrom(outputs, "voronoi", subjectOfOutput(selectedCell(given)), presetIn([given]).k);
}

async function askArea({ uri }: Subject, sphere: boolean): Promise<string[]> {
  const [inFile, usual] = ["A boundary in a file…", sphere ? "The whole Earth" : "The convex hull of the sites"];
  const area = await vscode.window.showQuickPick([inFile, usual], {
    title: "Which area is to be covered?",
    ignoreFocusOut: true,
  });
  if (answered(area) === usual) return [];
  const folder = uri?.scheme === "untitled" ? undefined : uri && vscode.Uri.joinPath(uri, "..");
  return [`--boundary ${quoted(await askBoundary(folder))}`];
}

/** What can be done with geometry that is not points. */
const OFFERS = [
  { title: "Show Geometry", run: showSubject },
  { title: "Verify Diagram", run: verifySubject },
];

async function computeFrom(
  outputs: Outputs,
  name: keyof typeof QUESTIONS,
  subject: Subject,
  order: number | undefined,
): Promise<vscode.NotebookDocument> {
  const ask = QUESTIONS[name];
  const carried = subject.line ? optionsFor(name, subject.line) : [];
  let read;
  try {
    read = await readAsking([name, ...(ask ? ["-k 1"] : []), ...carried].join(" "), { main: subject.source });
  } catch (error) {
    if (!(error instanceof RemoteInputError && error.failure.notPoints)) throw error;
    const message = inert(error.message.replace(/ Use show .*$/, ""));
    return answered(await vscode.window.showErrorMessage(message, ...OFFERS)).run(outputs, subject);
  }
  const { input, options } = read;
  const k = ask && input.data ? [`-k ${order ?? (await ask(input.data))}`] : [];
  // A diagram that is computed again from a cell keeps that cell's choice.
  const onSphere =
    (name === "voronoi" || name === "coverage") &&
    input.data &&
    suitsSphere(input.data) &&
    (!subject.line || !/^(?:voronoi|coverage)$/.test(parseLine(subject.line).name)) &&
    !carried.includes("--sphere");
  const words = [...k, ...(onSphere ? ["--sphere"] : []), ...carried, ...options];
  if (name === "coverage" && order === undefined && !words.some((word) => /^--(?:boundary|window)/.test(word)))
    words.push(...(await askArea(subject, words.includes("--sphere"))));
  return (await present(outputs, subject, name, words, input)).notebook;
}
