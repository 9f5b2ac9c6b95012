// Claims with rounded coordinates, which are judged to a tolerance. docs/rounded-claims.md says what is checked.
import type { AssumedOutline, EdgesClaim, PolygonsClaim } from "../claims/claim";
import type { Failures } from "../claims/failures";
import { checkEdgesClaim } from "./edges";
import { Frame } from "./frame";
import { checkPolygons } from "./polygons";

export { toleranceFor } from "./frame";

/** Returns the outline that was assumed, unless the claim states one. */
export function checkRounded(
  claim: PolygonsClaim | EdgesClaim,
  failures: Failures,
  given: number | undefined,
  notes: string[],
): AssumedOutline | undefined {
  const frame = new Frame(claim, failures, given);
  return claim.form === "polygons" ? checkPolygons(claim, frame, notes) : checkEdgesClaim(claim, frame, notes);
}
