// Runs cells, and keeps the session of each output for as long as some notebook holds that output.
import * as vscode from "vscode";
import type { Source } from "../../formats/read";
import { counted, grouped, InputError } from "../../geometry/errors";
import { parseLine, splitCell } from "../../jobs/cell";
import { checkEnding, type Command } from "../../jobs/request/command";
import type { Export } from "../../jobs/explorer";
import { readPageParts } from "../../jobs/page-parts";
import type { Input, Sources } from "../../jobs/request/input";
import type { Payload } from "../../jobs/payload";
import { type Changes, MIME, UNCHANGED } from "../../jobs/protocol";
import { RemoteInputError } from "../../jobs/caller";
import type { Control } from "../../jobs/remote";
import { onWarmWorker } from "../../jobs/workers";
import { Session } from "../../jobs/session";
import { checkOutput, diskOf, findFile, outputOf, readOwnFile, readSource, statOf, writeBytes } from "./files";
import { namesOf } from "./notebooks";
import { Problems } from "./problems";
import { settings } from "./settings";

/** The most text that `--format` may put into a notebook. */
const MOST_PRINTED = 2_000_000;
/** A new output has this many milliseconds to arrive in its notebook. */
const ARRIVAL = 30_000;

export interface RunOptions extends Control {
  readonly notebook?: vscode.Uri;
  readonly series?: string | undefined;
  /** The cell's input, if it has been read already. */
  readonly input?: Input | undefined;
  readonly previous?: Input["previous"];
  /** The document that the lines of the cell's data count in, for the Problems panel. */
  readonly origin?: vscode.Uri | undefined;
  /** Whether to obey `-o`. Only running a cell does, since that asks for the user's trust. */
  readonly mayWrite?: boolean;
}

/** What a cell reads: the file that it names, or its own lines. */
export async function sourceOf(text: string, notebook: vscode.Uri | undefined): Promise<Source> {
  const { line, data, dataLine } = splitCell(text);
  const { file = "-" } = parseLine(line);
  if (file === "-") return { name: "the cell", content: data, lines: dataLine };
  if (/^\s*[^#\s]/m.test(data))
    throw new InputError(`The cell both names the file ${file} and has data of its own; keep one of them.`);
  return readSource(await findFile(file, notebook), file);
}

async function sourcesOf(
  text: string,
  { sites, boundary }: Command,
  notebook: vscode.Uri | undefined,
): Promise<Sources> {
  const other = async (path: string | undefined): Promise<Source | undefined> =>
    path === undefined ? undefined : readSource(await findFile(path, notebook), path);
  return { main: await sourceOf(text, notebook), sites: await other(sites), boundary: await other(boundary) };
}

/** "10,000 sites at k = 200, about 7,800,000 vertices". */
function sizeOf({ name, k, farthest, window }: Command, count: number): string {
  const rows = counted(count, name === "level" ? "row" : "site") + (k === undefined ? "" : ` at k = ${grouped(k)}`);
  const vertices = k === undefined || farthest || window || name === "level" ? 0 : 4 * k * (count - k) - 2 * count;
  return vertices > 0 ? `${rows}, about ${grouped(Number(vertices.toPrecision(2)))} vertices` : rows;
}

export async function exportTo(
  uri: vscode.Uri,
  session: Session,
  changes: Changes,
  asked: Export,
  control: Control,
): Promise<void> {
  const page = asked.format === "html" ? await readPageParts((name) => readOwnFile(`dist/${name}`)) : undefined;
  const what = { ...asked, page };
  const disk = diskOf(uri);
  if (disk)
    return disk.writeWhole(uri.fsPath, (draft) =>
      session.ask(undefined, changes, (remote) => remote.call("saveTo", changes, what, draft), control),
    );
  const content = await session.ask(undefined, changes, (remote) => remote.call("contentOf", changes, what), control);
  await writeBytes(uri, typeof content === "string" ? new TextEncoder().encode(content) : content);
}

export class Outputs implements vscode.Disposable {
  private readonly sessions = new Map<string, { session: Session; arrived: boolean; born: number }>();
  private readonly problems = new Problems();
  private readonly listeners = [
    vscode.workspace.onDidChangeNotebookDocument(this.sweep.bind(this)),
    vscode.workspace.onDidOpenNotebookDocument(this.sweep.bind(this)),
    vscode.workspace.onDidCloseNotebookDocument(this.sweep.bind(this)),
  ];

  /** The session that made this output, if it is still here. */
  sessionOf({ id }: Payload): Session | undefined {
    return id === undefined ? undefined : this.sessions.get(id)?.session;
  }

  async run(text: string, options: RunOptions): Promise<vscode.NotebookCellOutput[]> {
    const { line } = splitCell(text);
    const command: Command = { maxVertices: settings().maxVertices, ...parseLine(line) };
    const { notebook, series = crypto.randomUUID() } = options;
    if (options.mayWrite && command.output !== undefined && command.output !== "-") {
      checkEnding(command);
      await checkOutput(outputOf(command.output, notebook), command, notebook);
    }
    const paths = [command.file, command.sites, command.boundary].filter(
      (path): path is string => path !== undefined && path !== "-",
    );
    const files = await Promise.all(
      paths.map(async (path) => ({ path, size: (await statOf(await findFile(path, notebook)))?.size ?? 0 })),
    );
    const claimUri =
      command.file === undefined || command.file === "-" ? options.origin : await findFile(command.file, notebook);
    const input = options.input ?? (await this.read(text, command, options));
    if (input.data) options.onSize?.(sizeOf(command, input.data.lines.length));
    const session = new Session({ command, input: { ...input, previous: options.previous } });
    const id = crypto.randomUUID();
    try {
      const {
        problems,
        text: summary,
        png,
        stored,
      } = await session.ask(undefined, UNCHANGED, (remote) => remote.call("present"), options);
      if (claimUri && problems) this.problems.show(claimUri, problems, id);
      const payload: Payload = { version: 1, command: line, id, series, files, ...stored };
      const { NotebookCellOutput: Output, NotebookCellOutputItem: Item } = vscode;
      const shown = new Output([
        Item.text(JSON.stringify(payload), MIME),
        new Item(png, "image/png"),
        Item.text(summary),
      ]);
      const printed = await this.write(session, options);
      this.sessions.set(id, { session, arrived: false, born: Date.now() });
      // Its notebook may have closed meanwhile, and then no change would set off a sweep.
      setTimeout(() => this.sweep(), ARRIVAL + 1000);
      return printed === undefined ? [shown] : [shown, new Output([Item.text(printed)])];
    } catch (error) {
      session.sleep();
      const { line: faulty, message = "" } = error instanceof RemoteInputError ? error.failure : {};
      if (claimUri && faulty !== undefined)
        this.problems.show(claimUri, [{ line: faulty, message }], notebook?.toString());
      throw error;
    }
  }

  /** An output that is computed only once it is looked at. It has no stored picture. */
  async defer(text: string): Promise<vscode.NotebookCellOutput[]> {
    const { line } = splitCell(text);
    const command = parseLine(line);
    const sources = await sourcesOf(text, command, undefined);
    const stored = await onWarmWorker({}, (remote) => remote.call("store", command, sources));
    const payload: Payload = {
      version: 1,
      command: line,
      id: crypto.randomUUID(),
      series: crypto.randomUUID(),
      ...stored,
    };
    const { NotebookCellOutput: Output, NotebookCellOutputItem: Item } = vscode;
    return [new Output([Item.text(JSON.stringify(payload), MIME), Item.text(line)])];
  }

  private async read(text: string, command: Command, options: RunOptions): Promise<Input> {
    const sources = await sourcesOf(text, command, options.notebook);
    return onWarmWorker(options, (remote) => remote.call("readInput", command, sources, true));
  }

  /** Obeys `--format` and `-o`, and returns what to print under the picture. */
  private async write(session: Session, options: RunOptions): Promise<string | undefined> {
    const { format, output = "-" } = session.job.command;
    if (output === "-") {
      if (format === "summary") return undefined;
      if (format === "png") return "A PNG cannot be printed; name a file for it with -o.";
      if (format === "html") return "A web page cannot be printed; name a file for it with -o.";
      return String(
        await session.ask(
          undefined,
          UNCHANGED,
          (remote) => remote.call("contentOf", UNCHANGED, { format }, MOST_PRINTED),
          options,
        ),
      );
    }
    if (!options.mayWrite) return `Run the cell to write ${output}.`;
    await exportTo(outputOf(output, options.notebook), session, UNCHANGED, { format }, options);
    return `Wrote ${output}.`;
  }

  private sweep(): void {
    if (this.sessions.size === 0) return;
    const open = vscode.workspace.notebookDocuments.filter(({ isClosed }) => !isClosed);
    const present = new Set(open.flatMap((notebook) => notebook.getCells().map((cell) => namesOf(cell).id)));
    for (const [id, entry] of this.sessions) {
      if (present.has(id)) entry.arrived = true;
      else if (entry.arrived || Date.now() > entry.born + ARRIVAL) {
        entry.session.sleep();
        this.sessions.delete(id);
        this.problems.forget(id);
      }
    }
  }

  dispose(): void {
    for (const { session } of this.sessions.values()) session.sleep();
    vscode.Disposable.from(this.problems, ...this.listeners).dispose();
  }
}
