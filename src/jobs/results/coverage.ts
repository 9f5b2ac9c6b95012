import { csvRow } from "../../formats/write/csv";
import { jsonPieces } from "../../formats/write/json";
import { lowerOrder } from "../../geometry/areas/orders";
import { areaToCover, distanceNotes, Service } from "../../geometry/areas/questions";
import { solve } from "../../geometry/build/diagram";
import { Regions } from "../../geometry/diagram/regions";
import { counted, InputError, pointText } from "../../geometry/errors";
import type { Progress } from "../../geometry/forecast";
import type { Dataset } from "../../formats/dataset";
import type { Boundary } from "../../geometry/areas/boundary";
import { CoverageView } from "../../views/coverage/view";
import { distanceText, shareText } from "../../views/measures";
import type { Command } from "../request/command";
import type { Result } from "./result";
import { globeChoice, onSurface, problemOf, readingOf } from "./voronoi";

export function runCoverage(
  command: Command,
  data: Dataset,
  boundary: Boundary | undefined,
  onProgress?: Progress,
): Result {
  if (data.weights) throw new InputError("Coverage does not use weights; leave them out.");
  const problem = problemOf(command, data);
  const { k, sphere = false } = problem;
  const [area, areaName] = areaToCover(boundary, problem);
  const notes = [...(boundary ? distanceNotes(boundary, problem) : []), ...data.notes];
  const mesh = solve(problem, onProgress);
  const service = new Service(new Regions(mesh), lowerOrder(problem), area, sphere);
  const report = service.report(command.radius);
  const { radius, at, sites, within, covered } = report;

  const unit = sphere ? " km" : "";
  const named = sites.map((site) => (data.labels ? `${site} (${data.labels.values[site]})` : site)).join(", ");
  const has = counted(k, "site");
  const reading = readingOf(mesh.duplicates, data);
  const view = new CoverageView(service, data, command.radius, {
    title: `${k}-fold coverage`,
    facts: `every place in ${areaName} has ${has} within ${distanceText(radius, sphere)}`,
    notes: [...reading, ...notes],
    globe: globeChoice(command, data),
  });
  return {
    ok: true,
    mesh,
    summary: [
      `${k}-fold coverage of ${areaName} by ${counted(mesh.planes.count, "site")}${onSurface(command)}`,
      `Every place has ${has} within ${radius}${unit}.`,
      `Worst-served place: ${pointText(at)}`,
      `Its ${k === 1 ? "nearest site" : `${k} nearest sites`}: ${named}`,
      ...(covered === undefined ? [] : [`${shareText(covered)} of the area has ${has} within ${within}${unit}.`]),
    ],
    reading,
    notes,
    view,
    write(format) {
      if (format === "json") return jsonPieces(report);
      const cells = {
        k,
        radius,
        x: at[0],
        y: at[1],
        sites: sites.join(" "),
        ...(covered !== undefined && { within, covered }),
      };
      if (format === "csv") return [Object.keys(cells), Object.values(cells)].map(csvRow);
      const properties = {
        k,
        radius,
        sites,
        labels: data.labels && sites.map((site) => data.labels?.values[site]),
        within,
        covered,
      };
      const feature = { type: "Feature", properties, geometry: { type: "Point", coordinates: at } };
      return jsonPieces({ type: "FeatureCollection", features: [feature] });
    },
  };
}
