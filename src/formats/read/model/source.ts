// What is given to the reader.
import { LineError } from "./faults";

export interface Source {
  /** What to call it in messages. */
  readonly name: string;
  readonly content: Uint8Array | string;
  /** If the content is part of something, the line there of each of its lines; or just of its first. */
  readonly lines?: readonly number[] | number | undefined;
  /** The files that belong with it, by their endings. `companionsOf` says which to look for. */
  readonly companions?: Readonly<Partial<Record<string, Uint8Array>>>;
}

/** A shapefile keeps its columns, its projection and its encoding in files beside it. Gives their endings and paths. */
export function companionsOf(path: string): [ending: string, path: string][] {
  if (!/\.shp$/i.test(path)) return [];
  return ["dbf", "prj", "cpg"].map((ending) => [
    ending,
    path.slice(0, -3) + (path.endsWith("SHP") ? ending.toUpperCase() : ending),
  ]);
}

export function sourceLine({ lines = 1 }: Source, line: number): number {
  return typeof lines === "number" ? line + lines - 1 : (lines[line - 1] ?? line);
}

/** Puts the source's name, and its own number for the line, before any fault on a line. */
export function naming<Value>(source: Source, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof LineError)) throw error;
    const line = sourceLine(source, error.line);
    // The error keeps its class, from which the editor knows what to offer.
    throw Object.assign(error, { line, message: `${source.name}, ${error.unit} ${line}: ${error.message}` });
  }
}
