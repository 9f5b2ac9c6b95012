// Claims on the sphere. No form of claim may fall through to a planar verdict.
import { InputError } from "../../errors";
import type { AssumedOutline, Claim } from "../claims/claim";
import { checkSphereDiagram, checkSphereSets, type DiagramCheck } from "./diagrams";
import type { SphereFailures } from "./failures";
import { SpherePolygons } from "./polygons";
import { SITE_TOLERANCE, SphereTriangles } from "./triangles";

export type { DiagramCheck };

/** `tolerance` is in degrees of arc. */
export function checkOnSphere(
  claim: Claim,
  failures: SphereFailures,
  checkHalf: DiagramCheck,
  tolerance: number | undefined,
  report: { tolerance?: number; outline?: AssumedOutline; readonly notes: string[] },
): void {
  const { globe } = failures;
  if (claim.form === "diagram") checkSphereDiagram({ ...claim, globe }, failures, checkHalf, tolerance);
  else if (claim.form === "sets") checkSphereSets(claim, failures);
  else if (claim.form === "triangles") {
    report.tolerance = tolerance ?? SITE_TOLERANCE;
    for (const triangles of [claim.triangles, claim.otherCut]) {
      if (!triangles || failures.list.length > 0) continue;
      const isWhole = new SphereTriangles({ ...claim, triangles, globe }, failures, report.tolerance).check();
      if (!isWhole && failures.list.length === 0 && triangles === claim.triangles)
        report.notes.push("The triangles cover the convex hull of the sites, and leave out the rest of the globe.");
    }
  } else if (claim.form === "polygons") {
    const polygons = new SpherePolygons({ ...claim, globe }, failures, tolerance);
    report.tolerance = polygons.ranking.tolerance;
    const assumed = polygons.check(report.notes);
    if (assumed) report.outline = assumed;
  } else
    throw new InputError(
      `The claim was read as ${claim.form === "mosaic" ? "a mosaic" : claim.form}, which cannot be verified on the sphere. There, a claim is a diagram file, triangles, polygons or site sets.`,
    );
}
