// The worker thread's entry: everything slow happens here, so that it can be stopped at once. remote.ts is the other end.
import { setTimeout } from "node:timers/promises";
import { parentPort } from "node:worker_threads";
import { ColumnsError, NotPointsError, SheetError } from "../formats/read/points/questions";
import { excerpt } from "../formats/read/selection";
import { LineError } from "../formats/read/model/faults";
import { buffersOf } from "../geometry/diagram/subdivision";
import { InputError } from "../geometry/errors";
import type { Progress } from "../geometry/forecast";
import { NoSitesError } from "../geometry/shapes/drawing";
import { judge } from "../geometry/verify";
import { UnsaidError } from "../geometry/verify/forms/setting";
import { asClaim } from "../geometry/build/as-claim";
import { meshFrom, type Snapshot, snapshotOf, solve, type VoronoiProblem } from "../geometry/build/diagram";
import type { Verdict } from "../views/view";
import type { Call, Response } from "./calls";
import { usingThreads } from "./threads/pool";
import { Explorer, type Job } from "./explorer";
import { type Stored, storeInput } from "./payload";
import { readInput } from "./request/input";
import { verdictOf } from "./results/verdicts";

const send = (response: Response, moved: ArrayBuffer[] = []): void => parentPort?.postMessage(response, moved);
const report: Progress = (progress, forecast) => send({ progress, forecast });

const MOST_FAILURES_SHOWN = 10;

let explorer: Explorer | undefined;

const services = {
  excerpt,
  readInput,
  /** What a notebook keeps of an input, for an output that is computed only once it is looked at. */
  store: (...values: Parameters<typeof readInput>): Stored => storeInput(readInput(...values)),
  open(job: Job): void {
    explorer = new Explorer(job, report);
  },
  async solve(problem: VoronoiProblem, threads: number | undefined): Promise<Snapshot> {
    const mesh = solve(
      problem,
      report,
      usingThreads(threads, (warning) => send({ warning })),
    );
    // The program may end with the answer, so this thread first hears of any other that has failed.
    await setTimeout(1);
    return snapshotOf(mesh);
  },
  check(snapshot: Snapshot): Verdict {
    const found = judge(asClaim(meshFrom(snapshot)), {});
    const verdict = verdictOf(found);
    return { ...verdict, failures: found.failures.slice(0, MOST_FAILURES_SHOWN).map(({ message }) => message) };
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
      // A diagram that was only asked for is moved, not copied.
      send({ value }, call.name === "solve" ? buffersOf((value as Snapshot).edges) : []);
    },
    (error: unknown) => {
      const message = error instanceof Error ? error.message : String(error);
      const details = {
        candidates: error instanceof ColumnsError ? error.candidates : undefined,
        sheets: error instanceof SheetError ? error.sheets : undefined,
        line: error instanceof LineError ? error.line : undefined,
        missing:
          error instanceof UnsaidError ? error.missing : error instanceof NoSitesError ? ("sites" as const) : undefined,
        notPoints: error instanceof NotPointsError,
      };
      send({ failure: { message, expected: error instanceof InputError, ...details } });
    },
  );
});
