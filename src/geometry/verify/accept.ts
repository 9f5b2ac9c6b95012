// The separator verifier as a test with two outcomes, which is how Theorem 3.3 uses it.
import { Audit } from "./diagrams/audit";
import type { DiagramClaim } from "./claims/claim";
import { Enough, Failures } from "./claims/failures";
import { embed } from "./index";
import { Places } from "./diagrams/places";
import { checkBySeparators } from "./separators";

/** Made once, since a new error would record its stack for each wrong claim. */
const REFUSAL = new Enough();

class FirstFailure extends Failures {
  override add(): never {
    throw REFUSAL;
  }
}

/** Whether a claim that has a vertex is right. `count` is told how many operations that took. */
export function passesSeparators(claim: DiagramClaim, count: (operations: number) => void): boolean {
  const places = new Places(claim);
  const failures = new FirstFailure(claim.planes);
  try {
    const { stars, faces } = embed(places, failures);
    if (faces) checkBySeparators(new Audit(places, stars, failures), faces);
    return faces !== undefined;
  } catch (error) {
    if (error !== REFUSAL) throw error;
    // The check of the subdivision adds its cost only when it gets to the end.
    places.operations ||= 2 * places.vertexCount + claim.origin.length;
    return false;
  } finally {
    count(places.operations);
  }
}
