// The reader's limits, and the errors that name a place in the source.
import { counted, grouped, InputError } from "../../../geometry/errors";

export const LIMITS = { bytes: 500_000_000, rows: 10_000_000, lineLength: 1_000_000, columns: 10_000, nesting: 64 };

/** A fault on one line of the text being read. `naming` puts the source's name and line number before it. */
export class LineError extends InputError {
  constructor(
    readonly line: number,
    problem: string,
    readonly unit = "line",
  ) {
    super(problem);
  }
}

export function cutShort(line: number, mark = '"..."'): LineError {
  return new LineError(
    line,
    `${mark} shows that values were left out when this was printed; print or save all of them.`,
  );
}

export function checkSize(name: string, bytes: number): void {
  if (bytes > LIMITS.bytes)
    throw new InputError(`${name} is larger than the limit of ${grouped(LIMITS.bytes / 1e6)} MB.`);
}

export function checkWidth(width: number, line: number): void {
  if (width <= LIMITS.columns) return;
  throw new LineError(line, `there are over ${grouped(LIMITS.columns)} columns; put one point on each row.`);
}

export function checkLength(length: number, line: number): void {
  if (length <= LIMITS.lineLength) return;
  throw new LineError(line, `the row is longer than the limit of ${grouped(LIMITS.lineLength)} characters.`);
}

/** A file that says how many things it has must have that many. */
export function checkCount(found: number, promised: number, noun: string, line: number): void {
  if (found === promised) return;
  throw new LineError(line, `the file promises ${counted(promised, noun)}, but has ${counted(found, "row")}.`);
}
