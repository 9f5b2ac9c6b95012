// Verification: §4 of the paper, and a direct check beside it. The verifiers share only the predicates in ../exact with
// the code that builds diagrams.
import { InputError, pointText, shown } from "../errors";
import { vectorOf } from "../exact/unit-vectors";
import { announce, fits, inPercents, type Progress } from "../forecast";
import { checkSwitch } from "../input";
import { METHODS } from "../options";
import type { Box } from "../types";
import { Audit } from "./diagrams/audit";
import { byCause } from "./causes";
import type { AssumedOutline, Claim, DiagramClaim, TrianglesClaim } from "./claims/claim";
import { checkDirectly } from "./diagrams/direct";
import { type Faces, sortSpokes, type Stars, traceFaces, UNSOUND } from "./diagrams/embedding";
import { Enough, type Failure, Failures, type Finding } from "./claims/failures";
import type { Given } from "./forms/setting";
import { checkEdges, checkVertices } from "./diagrams/incidence";
import { checkLevel } from "./levels";
import { checkLines } from "./diagrams/lines";
import { ListedRegions, matchFaces } from "./diagrams/listed-regions";
import { checkMosaic } from "./mosaic";
import { Places } from "./diagrams/places";
import { checkRounded, toleranceFor } from "./rounded";
import { checkBySeparators } from "./separators";
import { checkSets } from "./diagrams/sets";
import { checkOnSphere, type DiagramCheck } from "./sphere";
import { SphereFailures } from "./sphere/failures";
import { checkTriangles } from "./triangles";
import { checkWindow } from "./window";
import { checkSetsWithin } from "./window/sets";

export interface VerifyOptions extends Given {
  /** Which verifier judges a claim that has edges. */
  method?: (typeof METHODS)[number];
  /** How far a rounded coordinate may be from its exact place. */
  tolerance?: number;
}

export interface JudgeOptions extends VerifyOptions {
  /** Only the separator verifier is slow enough to report any. */
  onProgress?: Progress | undefined;
}

export interface Report {
  format: "orderk-verification";
  version: 1;
  ok: boolean;
  /** What decided: "direct" or "separators" for a diagram file, and otherwise the form of the claim, such as "sets". */
  method: string;
  /** Set if the claim was judged on the sphere. Places and the tolerance are then in degrees. */
  sphere?: true;
  /** What the claim was read as, in words. */
  form?: string;
  /** For polygons and edges with no window or boundary, what they were taken to fill. */
  outline?: AssumedOutline;
  /** The tolerance that polygons and edges were judged to. */
  tolerance?: number;
  /** The box that the claim was judged within, if it has one. */
  window?: Box;
  /** Whether there are more failures than are listed. */
  truncated: boolean;
  failures: Failure[];
  notes: string[];
}

/** About how many of the direct verifier's operations take as long as the separator verifier needs for an edge. */
const SEPARATOR_WORK = 8000;
/** `auto` judges by this share of the edges, at least, and never switches on a small claim. */
const TRIAL = 0.05;
const SMALL_WORK = 5e7;

/** `count` is told how many operations a claim with edges took. */
export function judge(claim: Claim, options: JudgeOptions, count?: (operations: number) => void): Report {
  const { method = "auto", tolerance } = options;
  if (!METHODS.includes(method))
    throw new InputError(`There is no method ${shown(method)}; choose from: ${METHODS.join(", ")}.`);
  if (tolerance !== undefined && !(tolerance >= 0 && Number.isFinite(tolerance)))
    throw new InputError(`The tolerance must be a number from 0 up, not ${shown(tolerance)}.`);
  checkSwitch(options.sphere, "sphere");
  if (claim.globe && claim.form !== "polygons" && (options.window || options.boundary !== undefined))
    throw new InputError("On the sphere, only polygons can be verified within a window or boundary; leave it out.");
  const stated = claim.form === "polygons" || claim.form === "edges" ? claim.outline : undefined;
  const window = "window" in claim ? claim.window : undefined;
  if ((options.boundary !== undefined && !stated) || (options.window && !stated && !window))
    throw new InputError(
      `A ${options.window ? "window" : "boundary"} does not apply to this form of claim, which is judged whole.`,
    );
  const failures = claim.globe ? new SphereFailures(claim.globe) : new Failures(claim.planes);
  const report: Report = {
    format: "orderk-verification",
    version: 1,
    ok: false,
    method: claim.form,
    truncated: false,
    failures: [],
    notes: [],
  };
  if (claim.form === "diagram") report.method = method === "auto" ? "direct" : method;
  const checkWhole: DiagramCheck = (diagram, listRegions) => {
    const places = new Places(diagram);
    checkDiagram(places, failures, options, listRegions, () => (report.method = "separators"));
    count?.(places.operations);
  };
  try {
    if (failures instanceof SphereFailures) {
      report.sphere = true;
      if (options.window) report.window = options.window;
      if (claim.form === "triangles")
        checkCorners(claim, (kind, message, { at, ...rest }) =>
          failures.addOnSphere(kind, message, { ...rest, at: vectorOf(at) }),
        );
      checkOnSphere(claim, failures, checkWhole, tolerance, report);
    } else if (window && (claim.form === "sets" || claim.form === "diagram")) {
      if (method === "separators")
        throw new InputError("The separator verifier needs a whole diagram; for a window, use the method direct.");
      report.method = claim.form === "sets" ? "sets" : "direct";
      report.window = window;
      if (claim.form === "sets") checkSetsWithin(claim, window, failures);
      else checkWindow(new Places(claim), window, failures, tolerance);
    } else if (claim.form === "sets") checkSets(claim, new ListedRegions(claim, claim.regions, failures, claim.path));
    else if (claim.form === "level") checkLevel(claim, failures, tolerance);
    else if (claim.form === "triangles") checkFaces(claim, failures);
    else if (claim.form === "mosaic") checkMosaic(claim, failures);
    else if (claim.form === "diagram")
      checkWhole(claim, () => claim.regions && new ListedRegions(claim, claim.regions, failures, "$.regions"));
    else {
      report.tolerance = toleranceFor(claim, tolerance);
      if (options.window) report.window = options.window;
      const assumed = checkRounded(claim, failures, tolerance, report.notes);
      if (assumed) report.outline = assumed;
    }
  } catch (error) {
    if (!(error instanceof Enough)) throw error;
    report.truncated = true;
  }
  return { ...report, ok: failures.list.length === 0, failures: byCause(failures.list, claim.form === "diagram") };
}

/** The corners of a triangulation may have been given by coordinates. */
function checkCorners(
  claim: TrianglesClaim,
  add: (kind: string, message: string, finding: Pick<Finding, "at" | "sites" | "path">) => void,
): void {
  const { triangles, strangers = [] } = claim;
  for (const { at, triangle } of strangers) {
    const sites = triangles.subarray(3 * triangle, 3 * triangle + 3).filter((site) => site >= 0);
    add("not-a-site", `Triangle ${triangle} has a corner at ${pointText(at)}, where there is no site.`, {
      at,
      sites,
      path: claim.pathOf(triangle),
    });
  }
}

/** A triangulation, whose faces may have had more than three corners. */
function checkFaces(claim: TrianglesClaim, failures: Failures): void {
  const { otherCut } = claim;
  checkCorners(claim, (...found) => failures.add(...found));
  if (failures.list.length === 0) checkTriangles(claim, failures);
  if (failures.list.length === 0 && otherCut) checkTriangles({ ...claim, triangles: otherCut }, failures);
}

/** The claim as a planar subdivision, as far as it is one. */
export function embed(
  places: Places,
  failures: Failures,
  tolerance?: number,
): { soundEdges: Uint8Array; stars: Stars; faces: Faces | undefined } {
  const soundVertices = checkVertices(places, failures, tolerance);
  const soundEdges = checkEdges(places, failures, soundVertices);
  const stars = sortSpokes(places, failures, soundVertices, soundEdges);
  const whole = places.vertexCount > 0 && !stars.ranks.includes(UNSOUND) && !soundEdges.includes(0);
  places.operations += 2 * (places.vertexCount + soundEdges.length);
  return { soundEdges, stars, faces: whole ? traceFaces(places, failures, stars) : undefined };
}

function checkDiagram(
  places: Places,
  failures: Failures,
  { method = "auto", tolerance, onProgress }: JudgeOptions,
  listRegions: () => ListedRegions | undefined,
  onSwitch: () => void,
): void {
  const claim: DiagramClaim = places.claim;
  if (method === "separators") announce(method, places.vertexCount, onProgress);
  const { soundEdges, stars, faces } = embed(places, failures, tolerance);
  if (places.vertexCount === 0) {
    checkLines(claim, failures, soundEdges, listRegions());
    return;
  }

  const before = failures.list.length;
  const audit = (): Audit => new Audit(places, stars, failures);
  if (method === "separators") {
    if (faces) checkBySeparators(audit(), faces, inPercents(onProgress));
  } else {
    // Where the index cannot separate the sites, as when they lie near one circle, the direct check takes O(n) an edge.
    const tooSlow = (done: number): boolean =>
      places.operations + places.extraWork > SMALL_WORK + SEPARATOR_WORK * soundEdges.length * (done + TRIAL);
    const maySwitch = method === "auto" && faces !== undefined && fits("separators", places.vertexCount);
    if (!checkDirectly(audit(), stars.spokes, soundEdges, maySwitch ? tooSlow : undefined) && faces) {
      failures.list.length = before;
      announce("separators", places.vertexCount, onProgress);
      checkBySeparators(audit(), faces, inPercents(onProgress));
      // Only the direct check goes on past the first failure.
      if (failures.list.splice(before).length > 0) checkDirectly(audit(), stars.spokes, soundEdges);
      else onSwitch();
    }
  }
  const edgesAreRight = faces && failures.list.length === before;
  const listed = listRegions();
  if (edgesAreRight && listed) matchFaces(places, faces, listed);
}
