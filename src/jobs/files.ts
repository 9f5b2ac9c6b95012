// Writing to the local disk, and saying why a file could not be read or written.
import { randomUUID } from "node:crypto";
import { createWriteStream } from "node:fs";
import { chmod, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { InputError } from "../geometry/errors";

const CHUNK = 1 << 16;

const CAUSES: Record<string, string | undefined> = {
  ENOENT: "there is no such file or folder",
  FileNotFound: "there is no such file or folder",
  ENOTDIR: "there is no such file or folder",
  EISDIR: "it is a folder",
  FileIsADirectory: "it is a folder",
  EACCES: "permission is denied",
  NoPermissions: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

/** A failure of the file system as a sentence. Any other error is returned as it is. */
export function fileError(error: unknown, action: "read" | "write", name: string): unknown {
  if (!(error instanceof Error && "code" in error && typeof error.code === "string")) return error;
  return new InputError(`Cannot ${action} ${name}: ${CAUSES[error.code] ?? error.message}.`);
}

/** Small pieces, joined into chunks worth writing. */
export function streamOf(pieces: Iterable<string>): Readable {
  function* chunks(): Generator<string> {
    let chunk = "";
    for (const piece of pieces) {
      if ((chunk += piece).length < CHUNK) continue;
      yield chunk;
      chunk = "";
    }
    yield chunk;
  }
  return Readable.from(chunks());
}

/** Runs `write` on a path beside the file and then renames that, so that a failure leaves what was there. */
export async function writeWhole(path: string, write: (draft: string) => Promise<void>): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const old = await stat(target).catch(() => undefined);
  // A device or a pipe cannot be replaced.
  const direct = old !== undefined && !old.isFile();
  const draft = direct ? target : join(dirname(target), `.orderk-${randomUUID()}.tmp`);
  try {
    // Failing here names the cause, which an error from another thread would have lost.
    if (!direct) await writeFile(draft, "", { mode: old?.mode });
    await write(draft);
    if (direct) return;
    if (old) await chmod(draft, old.mode);
    await rename(draft, target);
  } catch (error) {
    if (!direct) await rm(draft, { force: true }).catch(() => undefined);
    throw fileError(error, "write", path);
  }
}

export function writePieces(path: string, pieces: Iterable<string>, signal?: AbortSignal): Promise<void> {
  return pipeline(streamOf(pieces), createWriteStream(path), { signal });
}
