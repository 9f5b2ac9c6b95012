// The one place that chooses the algorithm for a whole planar diagram.
import { type CuttingOptions, subdivisionByCuttings } from "../cuttings";
import { forecastSize, refuseCount, refuseForecast } from "../diagram/size";
import type { Subdivision } from "../diagram/subdivision";
import { type BuildOptions, buildSubdivision } from "../engine/build";
import type { Duplicates } from "../exact/duplicates";
import type { Planes } from "../exact/planes";
import type { ALGORITHMS } from "../options";
import { type PaperOptions, subdivisionByPaper } from "../paper";

export type How = { readonly algorithm?: (typeof ALGORITHMS)[number] } & BuildOptions & CuttingOptions & PaperOptions;

export function subdivisionOf(planes: Planes, duplicates: Duplicates, k: number, how: How): Subdivision {
  if (how.algorithm !== "cuttings" && how.algorithm !== "paper") return buildSubdivision(planes, duplicates, k, how);
  refuseForecast(forecastSize(planes, duplicates, k), how.maxVertices);
  const edges = (how.algorithm === "paper" ? subdivisionByPaper : subdivisionByCuttings)(planes, duplicates, k, how);
  refuseCount(edges.spoke.length, how.maxVertices);
  return edges;
}
