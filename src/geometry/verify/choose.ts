// Judges a claim that may have several readings, and keeps the one that fits best.
import { counted, InputError } from "../errors";
import type { Claim } from "./claims/claim";
import { readingsOf } from "./forms/parse";
import type { Reading } from "./forms/reading";
import { judge, type JudgeOptions, type Report } from "./index";

export interface Judged {
  readonly claim: Claim;
  readonly report: Report;
}

/** Of a claim with many parts, so few failures show that it was read rightly, and no other reading is tried. */
const [MANY_PARTS, FEW_FAILURES] = [1000, 50];

const costOf = ({ report: { failures, truncated } }: Judged): number => failures.length + (truncated ? 1 : 0);
const sizeOf = (claim: Claim): number =>
  claim.form === "triangles" ? claim.triangles.length / 3 : claim.form === "sets" ? claim.regions.count : 0;

export function judgeValue(value: unknown, options: JudgeOptions): Judged {
  const readings = readingsOf(value, options);
  const judgeAs = ({ name, claim: parse }: Reading): Judged => {
    const claim = parse();
    return { claim, report: { ...judge(claim, options), form: name } };
  };
  const tried = [judgeAs(readings[0])];
  const settled = (judged: Judged): boolean =>
    judged.report.ok || (sizeOf(judged.claim) > MANY_PARTS && costOf(judged) < FEW_FAILURES);
  for (const reading of readings.slice(1)) {
    if (tried.some(settled)) break;
    try {
      tried.push(judgeAs(reading));
    } catch (error) {
      // A less likely reading need not be possible.
      if (!(error instanceof InputError)) throw error;
    }
  }
  const best = tried.reduce((one, other) => (costOf(other) < costOf(one) ? other : one));
  const { form = "" } = best.report;
  const other =
    readings.find(({ name }) => name.split(",")[0] !== form.split(",")[0]) ??
    readings.find(({ name }) => name !== form);
  if (!other) return best;
  const rival = tried.find(({ report }) => report.form === other.name)?.report;
  const outcome = rival
    ? `, which gives ${rival.truncated ? "over " : ""}${counted(rival.failures.length, "failure")}`
    : "";
  const note = `The claim fits better as ${form} than as ${other.name}${outcome}; --as or -k settles it.`;
  return { ...best, report: { ...best.report, notes: [note, ...best.report.notes] } };
}
