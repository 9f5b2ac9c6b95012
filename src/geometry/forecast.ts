// What the paper's algorithms will cost. They take hundreds of times as long as the default ones, and keep objects for
// each vertex, so they say what to expect, and refuse at once what would fill the heap.
import { heapLimit } from "#platform/memory";
import { grouped, InputError } from "./errors";

/** Told the share of the work that is done, from 0 to 1. Long work starts with its forecast, such as "about 3 minutes". */
export type Progress = (done: number, forecast?: string) => void;

/** For each vertex: the seconds on a modest machine, and the bytes of heap that are in use at the peak. */
const COSTS = {
  paper: { name: "The algorithm paper", seconds: 80e-6, bytes: 900, quicker: "algorithm" },
  cuttings: { name: "The algorithm cuttings", seconds: 80e-6, bytes: 700, quicker: "algorithm" },
  separators: { name: "The method separators", seconds: 35e-6, bytes: 300, quicker: "method" },
};

/** Work that is expected to be over sooner than this many seconds gets no forecast. */
const LONG = 10;

/** Whether there is room for some work on this many vertices. */
export const fits = (work: keyof typeof COSTS, vertices: number): boolean => vertices * COSTS[work].bytes < heapLimit();

/** Refuses work that cannot fit, and otherwise gives its forecast if it is long. */
export function announce(work: keyof typeof COSTS, vertices: number, onProgress: Progress | undefined): void {
  const { name, seconds, bytes, quicker } = COSTS[work];
  const forecast = `about ${durationText(vertices * seconds)} and ${memoryText(vertices * bytes)}`;
  if (!fits(work, vertices))
    throw new InputError(
      `${name} would take ${forecast} for about ${rounded(vertices)} vertices, but the heap holds ${memoryText(heapLimit())}; use the ${quicker} auto, or a smaller input.`,
    );
  if (vertices * seconds >= LONG) onProgress?.(0, forecast);
}

/** Passes on only whole percentages, and each once. */
export function inPercents(onProgress: Progress | undefined): Progress {
  let told = 0;
  return (done) => {
    const share = Math.min(99, Math.floor(100 * done)) / 100;
    if (share > told) onProgress?.((told = share));
  };
}

const rounded = (value: number): string => grouped(Number(value.toPrecision(2)));

function durationText(seconds: number): string {
  if (seconds < 120) return `${rounded(seconds)} seconds`;
  return seconds < 7200
    ? `${rounded(Math.round(seconds / 60))} minutes`
    : `${rounded(Math.round(seconds / 3600))} hours`;
}

const memoryText = (bytes: number): string =>
  bytes < 1e9 ? `${rounded(bytes / 1e6)} MB` : `${rounded(bytes / 1e9)} GB`;
