// Diagram files and site sets on the sphere. The planar verifiers judge each half; docs/verification.md has the argument.
import { pointText } from "../../errors";
import { angleBetween, degreesOf, RADIANS, type Vector3 } from "../../exact/unit-vectors";
import { NONE, type Point } from "../../types";
import type { DiagramClaim, Lists, OnSphere, SetsClaim } from "../claims/claim";
import { Enough, named } from "../claims/failures";
import { edgePath, vertexPath } from "../diagrams/incidence";
import { ListedRegions } from "../diagrams/listed-regions";
import { checkSets } from "../diagrams/sets";
import { CENTRE_ERROR } from "./caps";
import { Centres } from "./centres";
import { type SphereFailures, sumOf } from "./failures";
import { FAR, Halves, NEAR, planesOf } from "./halves";
import { checkSeam } from "./seam";

/** A planar verifier of whole diagrams. */
export type DiagramCheck = (claim: DiagramClaim, listRegions: () => ListedRegions | undefined) => void;

/** Unless a tolerance is given, a vertex may be off by so many degrees of arc, which is about a centimetre. */
const VERTEX_TOLERANCE = 1e-7;

/** One list for both halves. A listed region is empty only if both say so. */
class SharedRegions extends ListedRegions {
  private readonly emptyIn: Uint8Array;

  constructor(
    claim: DiagramClaim | SetsClaim,
    regions: Lists,
    private readonly found: SphereFailures,
  ) {
    super(claim, regions, found, claim.form === "sets" ? claim.path : "$.regions");
    this.emptyIn = new Uint8Array(regions.count);
  }

  override reportEmpty(region: number): void {
    if (++this.emptyIn[region] === 2) super.reportEmpty(region);
  }

  override reportMissing(sites: readonly number[], at: Point): void {
    super.reportMissing(sites, at, this.found.half?.planes);
  }
}

export function checkSphereSets(claim: SetsClaim, failures: SphereFailures): void {
  const listed = new SharedRegions(claim, claim.regions, failures);
  for (const side of [NEAR, FAR]) {
    const planes = planesOf(claim.planes, side);
    failures.half = { planes, vertices: [], edges: [] };
    checkSets({ ...claim, planes }, listed);
  }
}

export function checkSphereDiagram(
  claim: OnSphere<DiagramClaim>,
  failures: SphereFailures,
  checkHalf: DiagramCheck,
  tolerance = VERTEX_TOLERANCE,
): void {
  const centres = new Centres(claim);
  checkParts(claim, centres, failures);
  if (failures.list.length > 0) return;
  const check = (): void => {
    failures.list.length = 0;
    checkPlaces(claim, centres, failures, tolerance);
    const halves = new Halves(claim, centres);
    if (claim.vertices.count > 0) checkSeam(halves, failures);
    let listed: ListedRegions | undefined;
    for (const side of [NEAR, FAR]) {
      const { half, claim: planar } = halves.cut(side);
      failures.half = { ...half, whole: claim };
      checkHalf(planar, () => (listed ??= claim.regions && new SharedRegions(claim, claim.regions, failures)));
    }
  };
  if (!centres.guessAgain()) {
    check();
    return;
  }
  // Both guesses are tried, and the one with fewer failures stands.
  const countFailures = (): number => {
    try {
      check();
    } catch (error) {
      if (!(error instanceof Enough)) throw error;
    }
    return failures.list.length;
  };
  const first = countFailures();
  if (first === 0) return;
  centres.guessAgain();
  if (countFailures() > first) centres.guessAgain();
  if (failures.list.length > 0) check();
}

/** Without these, a claim cannot be cut in two: each vertex has a circle, and each edge has both ends. */
function checkParts(claim: OnSphere<DiagramClaim>, centres: Centres, failures: SphereFailures): void {
  const { globe, vertices, origin, site, duplicates, planes, k } = claim;
  const middleOf = (sites: Iterable<number>): Vector3 => sumOf([...sites].map((one) => globe.vectorOf(one)));
  for (let vertex = 0; vertex < vertices.count; vertex++) {
    if (centres.hasCircle(vertex)) continue;
    const sites = vertices.at(vertex);
    const message = `Vertex ${vertex} lists ${named(sites)}, but a vertex needs three sites at different places.`;
    const at = centres.statedAt(vertex) ?? middleOf(sites);
    failures.addOnSphere("not-a-vertex", message, { at, sites, path: vertexPath(vertex) });
  }
  if (vertices.count === 0) {
    if (duplicates.distinct.length < 3 || k === planes.count) return;
    const sites = duplicates.distinct.subarray(0, 3);
    const message = `The claim has no vertices, but ${named(sites)} are at different places, so on the sphere it needs some.`;
    failures.addOnSphere("missing-vertex", message, { at: middleOf(sites), sites, path: "$.vertices" });
    return;
  }
  for (let half = origin.indexOf(NONE); half >= 0; half = origin.indexOf(NONE, half + 1)) {
    const [sites, end] = [[site[half], site[half ^ 1]], origin[half ^ 1]];
    const at = end !== NONE && centres.hasCircle(end) ? centres.vectorOf(end) : middleOf(sites);
    const message = `Edge ${half >> 1} lacks an end, but on the sphere no edge goes to infinity.`;
    failures.addOnSphere("not-an-edge", message, { at, sites, path: edgePath(half) });
  }
}

function checkPlaces(
  { vertices, at }: DiagramClaim,
  centres: Centres,
  failures: SphereFailures,
  tolerance: number,
): void {
  for (let vertex = 0; at && vertex < vertices.count; vertex++) {
    const stated = centres.statedAt(vertex);
    if (!stated) continue;
    const exact = centres.vectorOf(vertex);
    if (angleBetween(stated, exact) <= RADIANS * tolerance + CENTRE_ERROR) continue;
    const sites = vertices.at(vertex);
    failures.addOnSphere(
      "misplaced-vertex",
      `Vertex ${vertex} is at ${pointText([at[2 * vertex], at[2 * vertex + 1]])}, but the circle through ${named(sites)} has its centre at ${pointText(degreesOf(exact))}.`,
      { at: stated, sites, circles: [[exact, sites[0]]], path: `${vertexPath(vertex)}.at` },
    );
  }
}
