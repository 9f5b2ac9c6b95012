// The questions that commands ask. Dismissing one throws Stopped.
import * as vscode from "vscode";
import type { Candidate } from "../../formats/read/points/questions";
import { grouped } from "../../geometry/errors";
import { parseLine, quoted } from "../../jobs/cell";
import type { Input, Sources } from "../../jobs/request/input";
import { RemoteInputError, Stopped } from "../../jobs/caller";
import { onWarmWorker } from "../../jobs/workers";
import { pathTo } from "./files";
import { inert, withProgress } from "./messages";

export function answered<Value>(answer: Value | undefined): Value {
  if (answer === undefined) throw new Stopped();
  return answer;
}

/** The order that was last asked for, which is offered again. */
let lastOrder = 3;

export async function askOrder(title: string, prompt: string, most = Infinity, least = 1): Promise<number> {
  const range = Number.isFinite(most) ? `from ${least} to ${grouped(most)}` : `from ${least} up`;
  const text = await vscode.window.showInputBox({
    title,
    prompt: inert(prompt),
    value: String(Math.max(least, Math.min(lastOrder, most))),
    ignoreFocusOut: true,
    validateInput: (typed) =>
      /^\s*\d+\s*$/.test(typed) && Number(typed) >= least && Number(typed) <= most
        ? undefined
        : `k must be a whole number ${range}.`,
  });
  return (lastOrder = Number(answered(text)));
}

/** The path by which a cell can name the file. */
export async function askBoundary(defaultUri: vscode.Uri | undefined, notebook?: vscode.Uri): Promise<string> {
  const [uri] = answered(
    await vscode.window.showOpenDialog({ title: "Choose the file with the boundary", defaultUri }),
  );
  return pathTo(uri, notebook);
}

async function askColumn(role: string, candidates: readonly Candidate[]): Promise<string> {
  const items = candidates.map(({ column, examples }) => ({
    label: /^\d+$/.test(column) ? `Column ${column}` : column,
    description: `${examples}, …`,
    column,
  }));
  return answered(await vscode.window.showQuickPick(items, { title: `Which column is ${role}?`, ignoreFocusOut: true }))
    .column;
}

/** Reads the sources, asking about whatever is unclear. Returns the options that the answers come to. */
export async function readAsking(line: string, sources: Sources): Promise<{ input: Input; options: string[] }> {
  const options: string[] = [];
  for (;;) {
    const command = parseLine([line, ...options].join(" "));
    try {
      const input = await withProgress(`Reading ${sources.main.name}`, (control) =>
        onWarmWorker(control, (remote) => remote.call("readInput", command, sources, true)),
      );
      return { input, options };
    } catch (error) {
      if (!(error instanceof RemoteInputError)) throw error;
      const { candidates, sheets, message } = error.failure;
      const remedies = REMEDIES.filter(({ option }) => message.includes(option) && !options.includes(option));
      if (sheets) {
        const sheet = await vscode.window.showQuickPick(sheets, {
          title: "Which sheet has the points?",
          ignoreFocusOut: true,
        });
        options.push(`--sheet=${quoted(answered(sheet))}`);
      } else if (candidates) {
        const x = await askColumn("x", candidates);
        const y = await askColumn(
          "y",
          candidates.filter(({ column }) => column !== x),
        );
        options.push(`--columns=${quoted(`${x},${y}`)}`);
      } else if (remedies.length > 0)
        options.push(answered(await vscode.window.showErrorMessage(inert(message), ...remedies)).option);
      else throw error;
    }
  }
}

/** Buttons for the options that a message may suggest. */
const REMEDIES = [
  { option: "--skip-invalid", title: "Skip Invalid Rows" },
  { option: "--decimal point", title: "Decimal Point" },
  { option: "--decimal comma", title: "Decimal Comma" },
];
