// Writing to the local disk.
import { randomUUID } from "node:crypto";
import { constants, createWriteStream, fstatSync } from "node:fs";
import { access, chmod, readlink, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { InputError } from "../../geometry/errors";
import { fileError, folderRefusal, inputRefusal } from "../file-errors";

const CHUNK = 1 << 16;
/** This many bytes may wait for the disk while the next are made. */
const WRITE_AHEAD = 1 << 21;

/** Small pieces, joined into chunks worth writing. */
export function streamOf(pieces: Iterable<string | Uint8Array>): Readable {
  function* chunks(): Generator<string | Uint8Array> {
    let chunk = "";
    for (const piece of pieces) {
      if (typeof piece === "string" && (chunk += piece).length < CHUNK) continue;
      if (chunk !== "") yield chunk;
      if (typeof piece !== "string") yield piece;
      chunk = "";
    }
    yield chunk;
  }
  return Readable.from(chunks());
}

const MOST_LINKS = 40;
const DESCRIPTOR = /^\/(?:dev|proc\/(?:self|thread-self|\d+)(?:\/task\/\d+)?)\/fd\/(\d+)$/;

/** Where links lead, whether or not there is a file there. A link to an open descriptor is not followed further. */
async function destinationOf(path: string): Promise<string> {
  let place = resolve(path);
  for (let links = 0; links < MOST_LINKS; links++) {
    place = join(await realpath(dirname(place)).catch(() => dirname(place)), basename(place));
    const next = DESCRIPTOR.test(place) ? undefined : await readlink(place).catch(() => undefined);
    if (next === undefined) return place;
    place = resolve(dirname(place), next);
  }
  throw new InputError(`Cannot write ${path}: its links go round in a circle.`);
}

/** The descriptor of this process that a path such as /dev/stdout stands for. */
export async function descriptorOf(path: string): Promise<number | undefined> {
  const place = await destinationOf(path);
  const ours = place.startsWith("/dev/") || place.startsWith(`/proc/${process.pid}/`);
  return ours && DESCRIPTOR.test(place) ? Number(basename(place)) : undefined;
}

/** Refuses, before any work is done, a path that cannot be written or is one of the inputs. "-" is standard input. */
export async function checkDestination(path: string, inputs: readonly string[], name = path): Promise<void> {
  const old = await stat(path, { bigint: true }).catch(() => undefined);
  for (const input of old?.isFile() ? inputs : []) {
    const file =
      input === "-" ? fstatSync(0, { bigint: true }) : await stat(input, { bigint: true }).catch(() => undefined);
    if (file?.ino === old?.ino && file?.dev === old?.dev) throw inputRefusal(name);
  }
  if (old?.isDirectory() ?? /[/\\]$/.test(path)) throw new InputError(`Cannot write ${name}: it is a folder.`);
  const place = await destinationOf(path);
  if ((old && !old.isFile()) || DESCRIPTOR.test(place)) return;
  if (!(await stat(dirname(place)).catch(() => undefined))?.isDirectory()) throw folderRefusal(name);
  await access(dirname(place), constants.W_OK).catch((error: unknown) => {
    throw fileError(error, "write", name);
  });
}

/** Runs `write` on a path beside the file and then renames that, so that a failure leaves what was there. */
export async function writeWhole(path: string, write: (draft: string) => Promise<void>): Promise<void> {
  const target = await destinationOf(path);
  const old = await stat(target).catch(() => undefined);
  // A device or a pipe cannot be replaced.
  const direct = (old !== undefined && !old.isFile()) || DESCRIPTOR.test(target);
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

/** Appends, since the path is a new draft or else something that must not be emptied. */
export function writePieces(path: string, pieces: Iterable<string | Uint8Array>, signal?: AbortSignal): Promise<void> {
  return pipeline(streamOf(pieces), createWriteStream(path, { flags: "a", highWaterMark: WRITE_AHEAD }), { signal });
}
