import { usingThreads } from "#platform/tiles";
import { columnsUsed, type Dataset } from "../../formats/dataset";
import { diagramPieces } from "../../formats/write/diagram";
import { lowerOrder } from "../../geometry/areas/orders";
import { distanceNotes } from "../../geometry/areas/questions";
import { boxText, counted } from "../../geometry/errors";
import type { Progress } from "../../geometry/forecast";
import type { Duplicates } from "../../geometry/exact/duplicates";
import type { PaperOptions } from "../../geometry/paper";
import { checkProblem, solve, type VoronoiProblem } from "../../geometry/build/diagram";
import { lazyDiagramFile } from "../../geometry/diagram/diagram-file";
import type { Mesh } from "../../geometry/diagram/mesh";
import { Regions } from "../../geometry/diagram/regions";
import { lazySphereFile } from "../../geometry/sphere/diagram";
import { Listing } from "../../geometry/sphere/listing";
import { SphereMesh } from "../../geometry/sphere/mesh";
import { VoronoiView } from "../../views/voronoi/view";
import type { Command } from "../request/command";
import { threadCount } from "../request/thread-count";
import { suitsSphere } from "../request/sphere";
import type { Input } from "../request/input";
import { areaNotes, boundaryOf, boundaryText, writeAreas } from "./areas";
import type { Result } from "./result";

export function diagramName({ planes, k }: Pick<Mesh, "planes" | "k">): string {
  return `${planes.farthest ? "farthest " : ""}order-${k} ${planes.weights ? "power" : "Voronoi"} diagram`;
}

export const titleOf = (mesh: Pick<Mesh, "planes" | "k">): string =>
  diagramName(mesh).replace(/^./, (letter) => letter.toUpperCase());

export const onSurface = ({ sphere }: Command): string => (sphere ? " on the sphere" : "");

/** The state of the view's switch between sphere and plane, if it has one. */
export const globeChoice = ({ sphere }: Command, data: Dataset): boolean | undefined =>
  sphere ? true : suitsSphere(data) ? false : undefined;

export function problemOf(command: Command, data: Dataset): VoronoiProblem {
  const { k = 0, farthest, sphere, window, algorithm, seed, maxVertices } = command;
  return checkProblem(data.values, k, {
    farthest,
    sphere,
    window,
    algorithm,
    seed,
    maxVertices,
    weights: data.weights?.values,
  });
}

export function readingOf({ repeats }: Duplicates, data: Dataset): string[] {
  const repeated = `${counted(repeats, "duplicate site")}: each counts separately, and the lower number is taken first.`;
  return [...(repeats > 0 ? [repeated] : []), columnsUsed(data, "points")];
}

/** Fewer tiles are all walked before a new thread has started, and it would only slow a drag of k. */
const LEAST_SHARED_TILES = 4;

function threadsFor({ threads }: Command): ReturnType<typeof usingThreads> {
  const [alone, together] = [usingThreads(1), usingThreads(threadCount(threads))];
  if (!alone || !together) return undefined;
  return (problem, tiles, most) => (tiles.length < LEAST_SHARED_TILES ? alone : together)(problem, tiles, most);
}

export function runVoronoi(
  command: Command,
  input: Input & { readonly data: Dataset },
  onProgress?: Progress,
  watch?: PaperOptions,
): Result {
  const { data, colours } = input;
  const boundary = boundaryOf(command, input);
  const problem = problemOf(command, data);
  const notes = [...(boundary ? distanceNotes(boundary, problem) : []), ...areaNotes(command, data), ...data.notes];
  const request = { by: command.by ?? "set", boundary, lower: lowerOrder(problem) };
  const mesh = solve({ ...problem, ...watch }, onProgress, threadsFor(command));
  const regions = new Regions(mesh);
  const listing = mesh instanceof SphereMesh ? new Listing(mesh, regions) : undefined;
  const window = listing ? listing.window : mesh.edges.window;
  const kind = titleOf(mesh);
  const sites = counted(mesh.planes.count, "site");
  const facts = [
    counted(listing?.regions.count ?? mesh.regionCount, "region"),
    counted(listing?.edges.count ?? mesh.edgeCount, "edge"),
    counted(listing?.vertices.count ?? mesh.vertexCount, "vertex", "vertices"),
  ].join(", ");
  const reading = readingOf(mesh.duplicates, data);
  const where = window ? ` in the window ${boxText(window)}` : "";
  const words = {
    title: kind,
    facts: `${sites}, ${facts}${where}`,
    notes: [...reading, ...notes],
    globe: globeChoice(command, data),
  };
  return {
    ok: true,
    mesh,
    summary: [
      `${kind} of ${sites}${onSurface(command)}`,
      facts + where,
      ...(boundary ? [boundaryText(boundary, command)] : []),
    ],
    reading,
    notes,
    view: new VoronoiView(regions, data, words, command.label !== undefined, request, listing, colours),
    write(format, options) {
      if (format === "json") {
        const withRegions = options.regions !== false;
        const sitesOf = withRegions ? (region: number) => regions.sitesOf(region) : undefined;
        return diagramPieces(listing ? lazySphereFile(listing, withRegions) : lazyDiagramFile(mesh, sitesOf));
      }
      return writeAreas(regions, data, format, { ...options, window, sphere: problem.sphere }, request);
    },
  };
}
