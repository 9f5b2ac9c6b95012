// The worker thread's entry: everything slow happens here, so that it can be stopped at once.
import { ColumnsError, NotPointsError, SheetError } from "../formats/read/points/questions";
import { excerpt } from "../formats/read/selection";
import { LineError } from "../formats/read/model/faults";
import { NoSitesError } from "../geometry/shapes/lists";
import { judge } from "../geometry/verify";
import { UnsaidError } from "../geometry/verify/forms/setting";
import { asClaim } from "../geometry/build/as-claim";
import { meshFrom, type Snapshot } from "../geometry/build/diagram";
import type { Verdict } from "../views/view";
import { Explorer } from "./explorer";
import { type Job, type Stored, storeInput } from "./payload";
import { readInput } from "./request/input";
import { verdictOf } from "./results/verdicts";
import { report, serve } from "./serve";
import { solving } from "./solving";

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
  ...solving,
  check(snapshot: Snapshot): Verdict {
    const found = judge(asClaim(meshFrom(snapshot)), {});
    const verdict = verdictOf(found);
    return { ...verdict, failures: found.failures.slice(0, MOST_FAILURES_SHOWN).map(({ message }) => message) };
  },
};

export type Services = typeof services & { [Name in keyof Explorer]: Explorer[Name] };

serve(
  (name) => (name in services ? services : explorer),
  (error) => ({
    candidates: error instanceof ColumnsError ? error.candidates : undefined,
    sheets: error instanceof SheetError ? error.sheets : undefined,
    line: error instanceof LineError ? error.line : undefined,
    missing: error instanceof UnsaidError ? error.missing : error instanceof NoSitesError ? "sites" : undefined,
    notPoints: error instanceof NotPointsError,
  }),
);
