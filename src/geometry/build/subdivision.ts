// The one place that chooses the algorithm for a whole planar diagram.
import { type CuttingOptions, subdivisionByCuttings } from "../cuttings";
import { forecastSize, refuseCount, refuseForecast } from "../diagram/size";
import type { Subdivision } from "../diagram/subdivision";
import { type BuildOptions, buildSubdivision } from "../engine/build";
import type { Duplicates } from "../exact/duplicates";
import type { Planes } from "../exact/planes";
import { announce, inPercents } from "../forecast";
import type { ALGORITHMS } from "../options";
import { type PaperOptions, subdivisionByPaper } from "../paper";

export type How = { readonly algorithm?: (typeof ALGORITHMS)[number] } & BuildOptions & CuttingOptions & PaperOptions;

export function subdivisionOf(planes: Planes, duplicates: Duplicates, k: number, how: How): Subdivision {
  if (how.algorithm !== "cuttings" && how.algorithm !== "paper") return buildSubdivision(planes, duplicates, k, how);
  const forecast = forecastSize(planes, duplicates, k);
  refuseForecast(forecast, how.maxVertices);
  // Each plane costs about as much as a vertex.
  announce(how.algorithm, forecast.likely + duplicates.distinct.length, how.onProgress);
  const edges = (how.algorithm === "paper" ? subdivisionByPaper : subdivisionByCuttings)(planes, duplicates, k, {
    ...how,
    onProgress: inPercents(how.onProgress),
  });
  refuseCount(edges.spoke.length, how.maxVertices);
  return edges;
}
