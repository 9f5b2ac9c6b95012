import { columnsUsed, type Dataset } from "../../formats/dataset";
import { naming, sourceLine } from "../../formats/read/model/source";
import { parseClaimText } from "../../formats/read/claim";
import { LineError } from "../../formats/read/model/faults";
import { jsonPieces } from "../../formats/write/json";
import { csvRow } from "../../formats/write/regions";
import { boxText, counted, grouped } from "../../geometry/errors";
import { judge, type Report } from "../../geometry/verify";
import type { Claim } from "../../geometry/verify/claim";
import { ClaimError } from "../../geometry/verify/forms/fields";
import { parseClaim } from "../../geometry/verify/forms/parse";
import { LevelClaimView } from "../../views/verify/level";
import { ClaimView } from "../../views/verify/view";
import type { Verdict } from "../../views/view";
import type { Command } from "../command";
import type { ClaimText } from "../input";
import type { Result } from "./result";
import { diagramName } from "./voronoi";

const HOW: Record<string, string> = {
  direct: "Checked exactly, by the direct verifier.",
  separators: "Checked exactly, by the separator verifier.",
  level: "Checked exactly, by following the level against every row.",
  sets: "Checked exactly, from the site sets alone.",
};

const failuresText = ({ failures, truncated }: Report): string =>
  truncated ? `More than ${grouped(failures.length)} failures` : counted(failures.length, "failure");

export function verdictOf(report: Report): Verdict {
  const how = HOW[report.method] ?? `Checked to a tolerance of ${report.tolerance ?? 0}.`;
  const detail = report.window ? `${how} Nothing outside the window ${boxText(report.window)} was checked.` : how;
  return report.ok
    ? { state: "right", text: report.window ? "Window verified" : "Verified", detail }
    : { state: "wrong", text: failuresText(report), detail };
}

function partsOf(claim: Claim): string[] {
  if (claim.form === "polygons") return [counted(claim.polygons.length, "polygon")];
  if (claim.form === "level") return [counted(claim.vertices.length, "vertex", "vertices")];
  const regions = claim.regions ? [counted(claim.regions.count, "region")] : [];
  return claim.form === "sets"
    ? regions
    : [...regions, counted(claim.origin.length / 2, "edge"), counted(claim.vertices.count, "vertex", "vertices")];
}

export function runVerify(command: Command, source: ClaimText, data: Dataset | undefined): Result {
  const { k, farthest, method, tolerance, maxVertices } = command;
  const parsed = naming(source, () => parseClaimText(source.content));
  const claim = naming(source, () => {
    try {
      return parseClaim(parsed.value, { k, farthest, sites: data?.values, weights: data?.weights?.values });
    } catch (error) {
      throw error instanceof ClaimError ? new LineError(parsed.linesOf([error.path])[0], error.message) : error;
    }
  });
  const report = judge(claim, { method, tolerance });
  const lines = naming(source, () => parsed.linesOf(report.failures.map(({ path = "$" }) => path))).map((line) =>
    sourceLine(source, line),
  );
  const failures = report.failures.map((failure, i) => ({ ...failure, line: lines[i] }));

  const { planes } = claim;
  const verdict = verdictOf(report);
  const name = claim.form === "level" ? `${claim.k}-level` : diagramName(claim);
  const sites = counted(planes.count, claim.form !== "level" ? "site" : claim.dimension === 2 ? "line" : "plane");
  const subject = `the ${name} of ${sites}${report.window ? ", within the window" : ""}`;
  const reading = [verdict.detail, ...(data ? [columnsUsed(data, "points")] : [])];
  const notes = [...report.notes, ...(data?.notes ?? [])];
  const shownSites = data ?? {
    columns: ["x", "y"],
    values: planes.coordinates,
    weights: planes.weights && { column: "weights", values: planes.weights },
    lines: new Int32Array(planes.count),
    notes: [],
  };
  const words = {
    title: `Claim: ${name}`,
    facts: [sites, ...partsOf(claim)].join(", "),
    notes: [...reading, ...notes],
    verdict,
  };
  return {
    ok: report.ok,
    problems: failures,
    summary: [
      report.ok ? `Verified: this is ${subject}.` : `Wrong: this is not ${subject}. ${failuresText(report)}:`,
      ...failures.map(({ kind, line, message }) => `  line ${line}: ${kind}: ${message}`),
    ],
    reading,
    notes,
    view:
      claim.form === "level"
        ? new LevelClaimView(claim, report.failures, words)
        : new ClaimView(claim, report.failures, shownSites, words, maxVertices),
    write(format) {
      if (format === "json") return jsonPieces({ ...report, failures });
      const rows = failures.map(({ kind, line, at, sites: involved, message }) => [
        kind,
        line,
        ...at,
        involved.join(" "),
        message,
      ]);
      return [["kind", "line", "x", "y", "sites", "message"], ...rows].map(csvRow);
    },
  };
}
