// A worker is started from the text of its script, so that no bundler or server has to know of a second file.

/** The library's bundle has its worker's script put here. */
declare const WORKER_SCRIPT: string | undefined;

/** Declared here because the editor's web entry is checked without the DOM's types too. */
declare const location: { readonly href: string };

let address: string | undefined;

export function useWorkerScript(script: string): string {
  return (address = URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
}

/** A worker that was given no script starts others from its own. */
export function workerAddress(): string {
  return address ?? (typeof WORKER_SCRIPT === "string" ? useWorkerScript(WORKER_SCRIPT) : location.href);
}
