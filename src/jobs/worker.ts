// The worker thread's entry: everything slow happens here, so that it can be stopped at once. remote.ts is the other end.
import { parentPort } from "node:worker_threads";
import { ColumnsError } from "../formats/read/columns";
import { excerpt } from "../formats/read/selection";
import { LineError } from "../formats/read/table";
import type { Subdivision } from "../geometry/engine/subdivision";
import { InputError } from "../geometry/errors";
import { solve, type VoronoiProblem } from "../geometry/voronoi/construct";
import { Explorer, type Job } from "./explorer";
import { readInput } from "./input";
import type { Call, Response } from "./remote";

const send = (response: Response): void => parentPort?.postMessage(response);
const report = (progress: number): void => {
  send({ progress });
};

let explorer: Explorer | undefined;

const services = {
  excerpt,
  readInput,
  open(job: Job): void {
    explorer = new Explorer(job, report);
  },
  solve(problem: VoronoiProblem): Subdivision {
    const { origin, site, next, spoke, ...rest } = solve(problem, report).edges;
    // A view of the kernel's memory would take all of that memory with it.
    return { ...rest, origin: origin.slice(), site: site.slice(), next: next.slice(), spoke: spoke.slice() };
  },
};

export type Services = typeof services & { [Name in keyof Explorer]: Explorer[Name] };

async function answer({ name, values }: Call): Promise<unknown> {
  const owner = (name in services ? services : explorer) as Record<string, (...values: unknown[]) => unknown>;
  return await owner[name](...values);
}

parentPort?.on("message", (call: Call) => {
  answer(call).then(
    (value) => {
      send({ value });
    },
    (error: unknown) => {
      const message = error instanceof Error ? error.message : String(error);
      const details =
        error instanceof ColumnsError
          ? { candidates: error.candidates }
          : error instanceof LineError
            ? { line: error.line }
            : {};
      send({ failure: { message, expected: error instanceof InputError, ...details } });
    },
  );
});
