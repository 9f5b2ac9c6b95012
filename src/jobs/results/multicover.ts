import type { Dataset } from "../../formats/dataset";
import { bifiltrationPieces } from "../../formats/write/bifiltration";
import { csvRow } from "../../formats/write/csv";
import { jsonPieces } from "../../formats/write/json";
import { bifiltrationOf, refuseLargeBifiltration } from "../../geometry/applications/multicover/bifiltration";
import { type Pairs, Persistence } from "../../geometry/applications/multicover/persistence";
import { multicoverProblem } from "../../geometry/applications/multicover/problem";
import { meshOf, planesOf } from "../../geometry/build/diagram";
import { Regions } from "../../geometry/diagram/regions";
import { counted } from "../../geometry/errors";
import type { Progress } from "../../geometry/forecast";
import { MulticoverView } from "../../views/multicover/view";
import type { Command } from "../request/command";
import { isBifiltration } from "../request/formats";
import type { Result } from "./result";
import { readingOf } from "./voronoi";

/** The summary lists so many of each kind. */
const LISTED = 5;

export function runMulticover(command: Command, data: Dataset, onProgress?: Progress): Result {
  const { k = 0, sphere, farthest, maxVertices } = command;
  const problem = multicoverProblem(data.values, k, { weights: data.weights?.values, sphere, farthest, maxVertices });
  const [planes, duplicates] = planesOf(problem);
  if (isBifiltration(command.format)) refuseLargeBifiltration({ planes, duplicates, k });
  const mesh = meshOf(planes, duplicates, k, { ...problem, onProgress });
  const reading = readingOf(duplicates, data);
  const title = `Persistence of the ${k}-fold cover`;
  // A bifiltration is written without the pairs, so they are found when they are first needed.
  let known: Persistence | undefined;
  let view: MulticoverView | undefined;
  const persistence = (): Persistence => (known ??= new Persistence(new Regions(mesh)));
  return {
    ok: true,
    mesh,
    get summary() {
      return [
        `${title} of ${counted(planes.count, "site")}: ${factsOf(persistence())}`,
        ...longestLived("components", persistence().components),
        ...longestLived("holes", persistence().holes),
      ];
    },
    reading,
    notes: data.notes,
    get view() {
      const words = { title, facts: factsOf(persistence()), notes: [...reading, ...data.notes] };
      return (view ??= new MulticoverView(persistence(), data, command.radius, words));
    },
    write(format) {
      if (format === "json") return jsonPieces(persistence().toJSON());
      if (!isBifiltration(format)) return csvRows(persistence());
      refuseLargeBifiltration(mesh);
      const cells = bifiltrationOf(k, (order) => (order === k ? mesh : meshOf(planes, duplicates, order, problem)));
      return bifiltrationPieces(cells, format);
    },
  };
}

const factsOf = ({ components, holes }: Persistence): string =>
  `${counted(components.births.length, "component")} and ${counted(holes.births.length, "hole")} in all`;

function longestLived(name: string, { births, deaths }: Pairs): string[] {
  const rows = Array.from(births.subarray(0, LISTED), (birth, i) =>
    deaths[i] === Infinity ? `  from radius ${birth} on` : `  from radius ${birth} to ${deaths[i]}`,
  );
  return rows.length > 0 ? [`Longest-lived ${name}:`, ...rows] : [];
}

function* csvRows({ components, holes }: Persistence): Generator<string> {
  yield csvRow(["dimension", "birth", "death"]);
  for (const [dimension, { births, deaths }] of [components, holes].entries())
    for (let i = 0; i < births.length; i++) yield csvRow([dimension, births[i], deaths[i] < Infinity ? deaths[i] : ""]);
}
