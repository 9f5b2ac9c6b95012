// A worker is started from the text of its script, so that no bundler or server has to know of a second file.

/** The library's bundle has its worker's script put here. In that worker it is a global variable. */
declare const WORKER_SCRIPT: string;

let address: string | undefined;

export function useWorkerScript(script: string): string {
  return (address = URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
}

/**
 * The library's worker is given its own text, to start further workers from. On a page that was opened from the disk,
 * it may not load the address that it came from.
 */
export function workerAddress(): string {
  return address ?? useWorkerScript(`self.WORKER_SCRIPT = ${JSON.stringify(WORKER_SCRIPT)};\n${WORKER_SCRIPT}`);
}
