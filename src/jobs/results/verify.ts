import { columnsUsed, type Dataset } from "../../formats/dataset";
import { readPlain, type TextSource } from "../../formats/read";
import { LineError } from "../../formats/read/model/faults";
import { naming, sourceLine } from "../../formats/read/model/source";
import { lazyPlainOf, type Plain } from "../../formats/read/plain";
import { LayoutError } from "../../formats/read/plain/long-lists";
import { jsonPieces } from "../../formats/write/json";
import { csvRow } from "../../formats/write/csv";
import { pointOf } from "../../geometry/boxes";
import { InputError } from "../../geometry/errors";
import type { Progress } from "../../geometry/forecast";
import { judgeValue } from "../../geometry/verify/choose";
import type { Claim } from "../../geometry/verify/claims/claim";
import type { Failure } from "../../geometry/verify/claims/failures";
import { ClaimError } from "../../geometry/verify/forms/fields";
import { LevelClaimView } from "../../views/verify/level";
import { ClaimView } from "../../views/verify/view";
import type { Command } from "../request/command";
import { type Input, shapeOptions } from "../request/input";
import type { Result } from "./result";
import { countsIn, headline, nameOf, sitesText, verdictOf } from "./verdicts";

/** The claim was read, but has no form that can be judged. */
export class UnjudgedError extends LineError {}

export function runVerify(command: Command, input: Input, onProgress?: Progress): Result {
  const { claim: source } = input;
  if (!source) throw new InputError("There is no claim.");
  const lazy = lazyPlainOf(source.content);
  try {
    if (lazy) return judgePlain(command, input, source, lazy, onProgress);
  } catch (error) {
    if (!(error instanceof LayoutError)) throw error;
  }
  return judgePlain(
    command,
    input,
    source,
    readPlain(source, shapeOptions(command, input.data !== undefined)),
    onProgress,
  );
}

function judgePlain(
  command: Command,
  { data, boundary }: Input,
  source: TextSource,
  plain: Plain,
  onProgress?: Progress,
): Result {
  const { k, farthest, sphere, method, tolerance, as, window } = command;
  const options = {
    k,
    farthest,
    sphere,
    method,
    tolerance,
    as,
    window,
    onProgress,
    sites: data?.values,
    weights: data?.weights?.values,
    boundary: boundary && readPlain(boundary).value,
  };
  let judged;
  try {
    judged = judgeValue(plain.value, options);
  } catch (error) {
    if (!(error instanceof ClaimError)) throw error;
    const line = sourceLine(
      source,
      naming(source, () => plain.linesOf([error.path])[0]),
    );
    throw new UnjudgedError(line, `${source.name}, line ${line}: ${error.message.replace(/^\$ /, "the claim ")}`);
  }
  const { claim, report } = judged;
  const lines = naming(source, () => plain.linesOf(report.failures.map(({ path = "$" }) => path)));
  const failures = report.failures.map((failure, i) => ({ ...failure, line: sourceLine(source, lines[i]) }));

  const sites = data?.lines.length === claim.planes.count ? data : sitesOf(claim);
  const verdict = verdictOf(report);
  const reading = [verdict.detail, ...(data ? [columnsUsed(data, "points")] : [])];
  const notes = [...report.notes, ...(plain.notes ?? []), ...(data?.notes ?? [])];
  const words = {
    title: `Claim: ${nameOf(claim)}`,
    facts: [sitesText(claim), ...countsIn(claim)].join(", "),
    notes: [
      ...reading,
      ...(report.outline?.complete ? [`No outline was given, so it was taken to be ${report.outline.text}.`] : []),
      ...notes,
    ],
    verdict,
    globe: claim.globe && true,
  };
  return {
    ok: report.ok,
    sites,
    problems: failures.filter(({ cause }) => cause === undefined),
    summary: [
      headline(claim, report),
      ...failures.map(
        ({ kind, line, message, cause }) => `${cause === undefined ? "" : "  "}  line ${line}: ${kind}: ${message}`,
      ),
    ],
    reading,
    notes,
    view:
      claim.form === "level"
        ? new LevelClaimView(claim, report.failures, words)
        : new ClaimView(claim, report.failures, sites, words, command.maxVertices),
    testCase: (item) => testCaseOf(claim, report.failures.filter(({ cause }) => cause === undefined).at(item)),
    write(format) {
      if (format === "json") return jsonPieces({ ...report, failures });
      const rows = failures.map(({ kind, line, at, sites: own, message }) => [
        kind,
        line,
        ...at,
        own.join(" "),
        message,
      ]);
      return [["kind", "line", "x", "y", "sites", "message"], ...rows].map(csvRow);
    },
  };
}

function sitesOf({ planes, globe }: Claim): Dataset {
  return {
    columns: globe ? ["longitude", "latitude"] : ["x", "y"],
    values: globe?.degrees ?? planes.coordinates,
    weights: planes.weights && { column: "weights", values: planes.weights },
    lines: new Int32Array(planes.count),
    notes: [],
  };
}

/** The few sites that show a failure, at full precision. It is JSON, and so is also JavaScript and Python. */
function testCaseOf(claim: Claim, failure: Failure | undefined): string {
  if (!failure) throw new InputError("There is no such failure.");
  const { planes, k } = claim;
  const numbers = failure.sites.toSorted((a, b) => a - b);
  const rowOf = (row: number): number[] =>
    claim.form === "level"
      ? [...claim.rows.subarray(claim.dimension * row, claim.dimension * (row + 1))]
      : pointOf(claim.globe?.degrees ?? planes.coordinates, row);
  const list = (items: readonly unknown[]): string => JSON.stringify(items).replaceAll(",", ", ");
  const fields = [
    `"failure": ${JSON.stringify(failure.message)}`,
    `"k": ${k}`,
    ...(claim.globe ? [`"sphere": true`] : []),
    `"numbers": ${list(numbers)}`,
    `"${claim.form === "level" ? "rows" : "sites"}": [\n${numbers.map((site) => `    ${list(rowOf(site))}`).join(",\n")}\n  ]`,
    ...(planes.weights && claim.form !== "level"
      ? [`"weights": ${list(numbers.map((site) => planes.weights?.[site]))}`]
      : []),
  ];
  return `{\n  ${fields.join(",\n  ")}\n}\n`;
}
