// Claims on the sphere. No form of claim may fall through to a planar verdict.
import { InputError } from "../../errors";
import type { Claim } from "../claims/claim";
import { checkSphereDiagram, checkSphereSets, type DiagramCheck } from "./diagrams";
import type { SphereFailures } from "./failures";

export type { DiagramCheck };

/** `tolerance` is in degrees of arc. */
export function checkOnSphere(
  claim: Claim,
  failures: SphereFailures,
  checkHalf: DiagramCheck,
  tolerance: number | undefined,
  report: { tolerance?: number; readonly notes: string[] },
): void {
  const { globe } = failures;
  if (claim.form === "diagram") checkSphereDiagram({ ...claim, globe }, failures, checkHalf, tolerance);
  else if (claim.form === "sets") checkSphereSets(claim, failures);
  else
    throw new InputError(
      `The claim was read as ${claim.form === "mosaic" ? "a mosaic" : claim.form}, which cannot be verified on the sphere. There, a claim is a diagram file, triangles, polygons or site sets.`,
    );
}
