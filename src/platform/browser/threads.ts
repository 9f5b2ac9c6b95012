import type { Parent, Thread, ThreadListener } from "../types";
import { workerAddress } from "./worker-address";

export function startThread(listener: ThreadListener, script = workerAddress()): Thread {
  const worker = new Worker(script, { name: "orderk" });
  worker.onmessage = ({ data }) => listener.onMessage(data as never);
  // A script that a page's policy forbids gives an event with no message.
  worker.onerror = ({ message }) => listener.onFailure(message ? `failed: ${message}` : "could not be started");
  return { post: (message) => worker.postMessage(message), hold: () => undefined, stop: () => worker.terminate() };
}

export const parent: Parent = {
  post: (message, moved) => self.postMessage(message, { transfer: moved }),
  listen: (onMessage) => self.addEventListener("message", ({ data }) => onMessage(data as never)),
};

export const coreCount = (): number => navigator.hardwareConcurrency;

export const warn = (message: string): void => console.warn(message);

export function whenIdle(action: () => void, delay: number): () => void {
  const timer = setTimeout(action, delay);
  return () => clearTimeout(timer);
}
