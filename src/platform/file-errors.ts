// Why a file could not be read or written, on any file system.
import { InputError } from "../geometry/errors";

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

export const missingFile = (name: string, places: readonly string[]): InputError =>
  new InputError(
    `Cannot read ${name}: ${CAUSES.ENOENT}. ${places.length > 0 ? `Looked for ${places.join(" and ")}.` : "No folder is open; save the notebook, or give a full path."}`,
  );

export const inputRefusal = (name: string): InputError =>
  new InputError(
    `Cannot write ${name}: it is an input of this command, and its data would be lost. Choose another name.`,
  );
export const folderRefusal = (name: string): InputError =>
  new InputError(`Cannot write ${name}: its folder does not exist.`);
