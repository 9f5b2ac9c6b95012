import { columnsUsed, type Dataset } from "../../formats/dataset";
import { jsonPieces } from "../../formats/write/json";
import { csvRow } from "../../formats/write/csv";
import { leastVariance } from "../../geometry/applications/min-variance";
import { pointOf } from "../../geometry/boxes";
import { counted, InputError, pointText } from "../../geometry/errors";
import type { Progress } from "../../geometry/forecast";
import { numbers } from "../../geometry/verify/claims/failures";
import { checkProblem, solveWhole } from "../../geometry/build/diagram";
import { Regions } from "../../geometry/diagram/regions";
import { MinVarianceView } from "../../views/applications/min-variance";
import type { Command } from "../request/command";
import type { Result } from "./result";

export function runMinVariance({ k = 0, maxVertices }: Command, data: Dataset, onProgress?: Progress): Result {
  if (data.weights) throw new InputError("The variance of a subset does not use weights; leave them out.");
  const mesh = solveWhole(checkProblem(data.values, k, { maxVertices }), onProgress);
  const regions = new Regions(mesh);
  const best = leastVariance(regions);
  const { sites, centroid, variance } = best.subset;
  const title = `Minimum-variance ${k} of ${counted(mesh.planes.count, "site")}`;
  const found = [`Sites: ${numbers(sites)}`, `Centroid: ${pointText(centroid)}`];
  const reading = [columnsUsed(data, "points")];
  const { labels } = data;
  return {
    ok: true,
    mesh,
    summary: [title, ...found, `Variance: ${variance}`],
    reading,
    notes: data.notes,
    view: new MinVarianceView(regions, best, data, {
      title,
      facts: `variance ${Number(variance.toPrecision(10))}`,
      notes: [`${found.join(". ")}.`, ...reading, ...data.notes],
    }),
    write(format) {
      if (format === "json") return jsonPieces(best.subset);
      const rows = sites.map((site) => [site, ...pointOf(data.values, site), ...(labels ? [labels.values[site]] : [])]);
      return [["site", "x", "y", ...(labels ? ["label"] : [])], ...rows].map(csvRow);
    },
  };
}
