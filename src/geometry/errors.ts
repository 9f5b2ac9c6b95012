/** Bad input or usage. The message is one sentence for the person who supplied it. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}

/** A diagram with more vertices than the caller allows. */
export class SizeError extends InputError {
  constructor(
    /** How large the diagram is, as the start of a sentence. */
    readonly finding: string,
    remedy = "raise maxVertices to compute it",
  ) {
    super(`${finding}; ${remedy}.`);
  }
}

/** A whole number with its thousands grouped, the same in every locale. */
export function grouped(count: number): string {
  // Loading the locale takes a tenth of a short command's time.
  return Number.isSafeInteger(count) ? String(count).replace(/\B(?=(?:\d{3})+$)/g, ",") : count.toLocaleString("en-US");
}

/** "1 site", "3,376 sites". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

/** A value as it should appear in a message: short, on one line, and in quotes if it is text. */
export function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export const boxText = (box: readonly number[]): string => `[${box.join(", ")}]`;

export const pointText = (point: readonly number[]): string => `(${point.join(", ")})`;
