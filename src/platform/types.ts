// What differs between Node and a browser. Each module of node/ has a twin in browser/, and `#platform/NAME` is the one
// that suits the bundle: see "imports" in package.json.

/** Another thread, which runs the worker's script. */
export interface Thread {
  post(message: unknown): void;
  /** Whether it keeps the program running. */
  hold(isHeld: boolean): void;
  stop(): void;
}

export interface ThreadListener {
  onMessage(message: never): void;
  /** `problem` finishes the sentence "The worker thread …". */
  onFailure(problem: string): void;
}

/** The thread that started this one. */
export interface Parent {
  post(message: unknown, moved: ArrayBuffer[]): void;
  listen(onMessage: (message: never) => void): void;
}

/** The local disk, on which a file can be written as a stream. files.ts in node/ explains each function. */
export interface Disk {
  checkDestination(path: string, inputs: readonly string[], name: string): Promise<void>;
  writeWhole(path: string, write: (draft: string) => Promise<void>): Promise<void>;
  writePieces(path: string, pieces: Iterable<string | Uint8Array>): Promise<void>;
}
