// The files that cells name, on any file system.
import * as vscode from "vscode";
import { disk } from "#platform/disk";
import { companionsOf, type Source } from "../../formats/read/model/source";
import { checkSize } from "../../formats/read/model/faults";
import { InputError } from "../../geometry/errors";
import { type Command, inputsOf } from "../../jobs/request/command";
import { fileError, folderRefusal, inputRefusal, missingFile } from "../../platform/file-errors";

const HAS_SCHEME = /^[a-z][\w+.-]+:/i;

const IS_ABSOLUTE = /^(?:\/|\\|[a-z]:[/\\])/i;

export const baseName = ({ path }: vscode.Uri): string => path.slice(path.lastIndexOf("/") + 1);

/** The local disk, if a place is on it. In a browser even the scheme `file` is not. */
export const diskOf = (uri: vscode.Uri): typeof disk => (uri.scheme === "file" ? disk : undefined);

/** Where a path may lead: from the notebook's folder, and then from each folder of the workspace. */
export function placesOf(path: string, notebook: vscode.Uri | undefined): vscode.Uri[] {
  if (HAS_SCHEME.test(path)) return [vscode.Uri.parse(path)];
  if (IS_ABSOLUTE.test(path)) return [vscode.Uri.file(path)];
  const folders = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri);
  if (notebook && notebook.scheme !== "untitled") folders.unshift(vscode.Uri.joinPath(notebook, ".."));
  return folders.map((folder) => vscode.Uri.joinPath(folder, path.replaceAll("\\", "/")));
}

export async function statOf(uri: vscode.Uri): Promise<vscode.FileStat | undefined> {
  try {
    return await vscode.workspace.fs.stat(uri);
  } catch {
    return undefined;
  }
}

let extensionUri: vscode.Uri | undefined;

/** Says where the extension is. From now on, its samples are found from any notebook. */
export function useFilesOf(extension: vscode.Uri): void {
  extensionUri = extension;
}

export async function readOwnFile(path: string): Promise<string> {
  if (!extensionUri) throw new Error("The extension is not active.");
  return new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, path)));
}

export async function findFile(path: string, notebook: vscode.Uri | undefined): Promise<vscode.Uri> {
  const samples =
    extensionUri && /^media\/samples\/[\w-]+\.\w+$/.test(path) ? [vscode.Uri.joinPath(extensionUri, path)] : [];
  for (const place of [...placesOf(path, notebook), ...samples]) if (await statOf(place)) return place;
  throw missingFile(
    path,
    placesOf(path, notebook).map((place) => (place.scheme === "file" ? place.fsPath : place.toString())),
  );
}

/** The path by which a notebook, or a new one, can find the file. */
export async function pathTo(uri: vscode.Uri, notebook?: vscode.Uri): Promise<string> {
  const relative = vscode.workspace.asRelativePath(uri, false);
  const found = await findFile(relative, notebook).catch(() => undefined);
  if (found?.toString() === uri.toString()) return relative.startsWith("-") ? `./${relative}` : relative;
  return uri.scheme === "file" ? uri.fsPath : uri.toString();
}

/** The file as the user sees it: with its unsaved changes, if it has any. */
export async function readSource(uri: vscode.Uri, name: string): Promise<Source> {
  const unsaved = vscode.workspace.textDocuments.find(
    (document) => document.isDirty && document.uri.toString() === uri.toString(),
  );
  if (unsaved) return { name, content: unsaved.getText() };
  const companions: Record<string, Uint8Array> = {};
  for (const [ending, path] of companionsOf(uri.path))
    if (await statOf(uri.with({ path })))
      companions[ending] = await readBytes(uri.with({ path }), baseName(uri.with({ path })));
  return { name, content: await readBytes(uri, name), companions };
}

async function readBytes(uri: vscode.Uri, name: string): Promise<Uint8Array> {
  try {
    checkSize(name, (await vscode.workspace.fs.stat(uri)).size);
    return await vscode.workspace.fs.readFile(uri);
  } catch (error) {
    throw fileError(error, "read", name);
  }
}

/** Where a cell's `-o` leads. */
export function outputOf(path: string, notebook: vscode.Uri | undefined): vscode.Uri {
  const uri = placesOf(path, notebook).at(0);
  if (!uri)
    throw new InputError(`There is no folder to write ${path} in; save the notebook first, or give a full path.`);
  return uri;
}

/** Refuses a place that has no folder, or that is the notebook or one of the files that its cell reads. */
export async function checkOutput(uri: vscode.Uri, command: Command, notebook: vscode.Uri | undefined): Promise<void> {
  const found = await Promise.all(inputsOf(command).map((path) => findFile(path, notebook).catch(() => undefined)));
  const inputs = [notebook, ...found].filter((input) => input !== undefined);
  const name = baseName(uri);
  if (inputs.some((input) => input.toString() === uri.toString())) throw inputRefusal(name);
  const local = diskOf(uri);
  if (local)
    await local.checkDestination(
      uri.fsPath,
      inputs.flatMap(({ scheme, fsPath }) => (scheme === "file" ? [fsPath] : [])),
      name,
    );
  else if (!(await statOf(vscode.Uri.joinPath(uri, "..")))) throw folderRefusal(name);
}

/** Writes beside the file and then renames, so that a failure leaves what was there. */
export async function writeBytes(uri: vscode.Uri, bytes: Uint8Array): Promise<void> {
  const { fs } = vscode.workspace;
  const draft = vscode.Uri.joinPath(uri, "..", `.orderk-${crypto.randomUUID()}.tmp`);
  try {
    await fs.writeFile(draft, bytes);
    await fs.rename(draft, uri, { overwrite: true });
  } catch (error) {
    await fs.delete(draft).then(undefined, () => undefined);
    throw fileError(error, "write", baseName(uri));
  }
}
