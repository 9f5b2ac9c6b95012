// The command's input files.
import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { isAbsolute, resolve } from "node:path";
import { checkSize } from "../formats/read/model/faults";
import { companionsOf, type Source } from "../formats/read/model/source";
import { fileError, missingFile } from "../platform/file-errors";

async function bytesOf(path: string, name: string): Promise<Uint8Array> {
  const file = path === "-" ? undefined : await stat(path);
  if (file?.isFile() && file.size > 0) {
    checkSize(name, file.size);
    return readFile(path);
  }
  // A pipe does not say how long it is.
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of (path === "-" ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>) {
    checkSize(name, (size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function readSource(path: string): Promise<Source> {
  const name = path === "-" ? "standard input" : path;
  const content = await bytesOf(path, name).catch((error: unknown) => {
    const isMissing = (error as NodeJS.ErrnoException).code === "ENOENT" && !isAbsolute(path);
    throw isMissing ? missingFile(name, [resolve(path)]) : fileError(error, "read", name);
  });
  const companions: Record<string, Uint8Array> = {};
  for (const [ending, other] of companionsOf(path))
    if (await stat(other).catch(() => undefined)) companions[ending] = (await readSource(other)).content as Uint8Array;
  return { name, content, companions };
}
