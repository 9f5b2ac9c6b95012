import { checkProblem, type VoronoiOptions, type VoronoiProblem } from "../../build/diagram";
import { InputError } from "../../errors";
import type { Points } from "../../types";

/** The checked problem. The options that other diagrams take are refused, since leaving them out would change the question. */
export function multicoverProblem(points: Points, k: number, options: VoronoiOptions): VoronoiProblem {
  const { weights, sphere, farthest, maxVertices } = options;
  if (weights) throw new InputError("The k-fold cover has one radius for all the sites, so it takes no weights.");
  if (sphere)
    throw new InputError(
      "Multicover persistence is computed in the plane, not on the sphere; project the sites first.",
    );
  if (farthest) throw new InputError("The k-fold cover is about the k nearest sites, and has no farthest form.");
  return checkProblem(points, k, { maxVertices });
}
