// The orderk command: arguments in, streams out.
import { createWriteStream } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { InputError } from "../geometry/errors";
import { checkEnding, type Command, HelpRequest, inputsOf, parseCommand } from "../jobs/request/command";
import { pagePieces } from "../jobs/page";
import { readPageParts } from "../jobs/page-parts";
import { type Input, readInput } from "../jobs/request/input";
import { type Result, written } from "../jobs/results/result";
import { run, runToExplore } from "../jobs/run";
import { fileError } from "../platform/file-errors";
import { checkDestination, descriptorOf, streamOf, writePieces, writeWhole } from "../platform/node/files";
import { readSource } from "./sources";

const [DONE, WRONG, BAD_INPUT, FAULT] = [0, 1, 2, 3];

/** Labels and file names may hold codes that a terminal would obey. */
const inert = (text: string): string => text.replace(/(?![\n\t])\p{Cc}/gu, "\ufffd");
const tell = (text: string): void => void process.stderr.write(`${inert(text)}\n`);
// Notes and progress are not the result, so it does not matter if nobody is there to take them.
process.stderr.on("error", () => undefined);

function showProgress(done: number, forecast?: string): void {
  if (forecast !== undefined) tell(`This will take ${forecast}.`);
  if (process.stderr.isTTY) process.stderr.write(done < 1 ? `\r${Math.floor(100 * done)}%` : "\r    \r");
}

const readOwnFile = (name: string): Promise<string> => readFile(join(__dirname, name), "utf8");

async function write(result: Result, command: Command, input: Input): Promise<void> {
  const pieces =
    command.format === "html"
      ? pagePieces(command, input, result, await readPageParts(readOwnFile))
      : written(result, command);
  const content = command.format === "summary" ? [...pieces].map((piece) => inert(String(piece))) : pieces;
  const descriptor = command.output === undefined || command.output === "-" ? 1 : await descriptorOf(command.output);
  if (command.output === undefined || descriptor !== undefined) {
    const stream = [process.stdout, process.stderr].find(({ fd }) => fd === descriptor);
    await pipeline(streamOf(content), stream ?? createWriteStream("", { fd: descriptor })).catch((error: unknown) => {
      // A reader such as `head` may have had enough.
      if ((error as NodeJS.ErrnoException).code !== "EPIPE")
        throw fileError(error, "write", descriptor === 1 ? "standard output" : (command.output ?? ""));
    });
    return;
  }
  const interrupt = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.once(signal, () => {
      interrupt.abort();
    });
  }
  await writeWhole(command.output, (draft) => writePieces(draft, content, interrupt.signal)).catch((error: unknown) => {
    throw interrupt.signal.aborted ? new InputError(`Interrupted; ${command.output ?? ""} is as it was.`) : error;
  });
}

async function main(words: readonly string[]): Promise<number> {
  const command = parseCommand(words);
  if (command.file === undefined) throw new InputError(`Name a file after "${command.name}", or - for standard input.`);
  if (inputsOf(command).filter((path) => path === "-").length > 1)
    throw new InputError("Standard input can hold the claim, the sites or the boundary, but only one of them.");
  checkEnding(command);
  if (command.format === "png" && (command.output ?? "-") === "-" && process.stdout.isTTY)
    throw new InputError("A PNG cannot be shown in a terminal; name a file for it with -o.");
  if (command.output !== undefined && command.output !== "-") await checkDestination(command.output, inputsOf(command));
  const sources = {
    main: await readSource(command.file),
    sites: command.sites === undefined ? undefined : await readSource(command.sites),
    boundary: command.boundary === undefined ? undefined : await readSource(command.boundary),
  };
  const input = readInput(command, sources);
  // A page can show what the notebook can: a diagram that is over the limit, and a claim that cannot be judged.
  const result = (command.format === "html" ? runToExplore : run)(command, input, showProgress);
  showProgress(1);
  for (const note of [...(command.format === "summary" ? [] : result.reading), ...result.notes]) tell(note);
  await write(result, command, input);
  return result.ok ? DONE : WRONG;
}

function report(error: unknown): number {
  if (error instanceof HelpRequest) {
    process.stdout.on("error", () => undefined).write(error.message);
    return DONE;
  }
  if (error instanceof InputError) {
    tell(`orderk: ${error.message}`);
    return BAD_INPUT;
  }
  tell(`orderk: internal fault: ${error instanceof Error ? (error.stack ?? error.message) : String(error)}`);
  return FAULT;
}

void main(process.argv.slice(2))
  .catch(report)
  .then((status) => (process.exitCode = status));
