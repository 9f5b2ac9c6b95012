// What `voronoi` does with --boundary, --by, --keep and --clip.
import type { Dataset } from "../../formats/dataset";
import { readPlain } from "../../formats/read";
import { isLatitude, isLongitude } from "../../formats/read/text/names";
import { geoJsonPieces } from "../../formats/write/geojson";
import { keptNames } from "../../formats/write/regions";
import { featureCsvPieces } from "../../formats/write/regions-csv";
import { type Boundary, checkBoundary } from "../../geometry/areas/boundary";
import { boundsOfFeatures, type FeatureRequest, featuresOf } from "../../geometry/areas/features";
import { areaOfPolygons } from "../../geometry/areas/measure";
import { boundsOf, padded } from "../../geometry/boxes";
import type { Regions } from "../../geometry/diagram/regions";
import { counted, shown } from "../../geometry/errors";
import type { Box } from "../../geometry/types";
import { areaText } from "../../views/measures";
import type { Command, Format } from "../request/command";
import type { Input } from "../request/input";

/** A boundary is read once, however often the diagram is changed. */
const boundaries = new WeakMap<object, Partial<Record<"plane" | "sphere", Boundary>>>();

export function boundaryOf({ sphere = false }: Command, { boundary: source }: Input): Boundary | undefined {
  if (!source) return undefined;
  const known = boundaries.get(source) ?? {};
  boundaries.set(source, known);
  return (known[sphere ? "sphere" : "plane"] ??= checkBoundary(readPlain(source).value, sphere));
}

export function boundaryText({ polygons }: Boundary, { sphere = false }: Command): string {
  return `The boundary has ${counted(polygons.length, "part")}, and an area of ${areaText(areaOfPolygons(polygons, sphere), sphere)}.`;
}

/** Around the sites, but not off the globe. */
function boxAround({ values, columns }: Dataset): Box {
  const bounds = boundsOf(values);
  const box = padded(bounds, 0.1);
  if (!isLongitude(columns[0]) || !isLatitude(columns[1])) return box;
  // Each axis by itself, since longitudes may run from 0 to 360.
  const [x, y] = [180, 90].map((limit, axis) => (bounds[axis] < -limit || bounds[axis + 2] > limit ? Infinity : limit));
  return [Math.max(box[0], -x), Math.max(box[1], -y), Math.min(box[2], x), Math.min(box[3], y)];
}

export function writeAreas(
  regions: Regions,
  data: Dataset,
  format: Format,
  { clip, window, sphere }: Command,
  asked: Omit<FeatureRequest, "box">,
): Iterable<string | Uint8Array> {
  const isBounded = sphere === true || window !== undefined || asked.boundary !== undefined;
  const request = { ...asked, box: clip ?? (isBounded ? undefined : boxAround(data)) };
  const facts = { labels: data.labels?.values, kept: data.kept ?? [], bySite: asked.by !== "set" };
  const features = featuresOf(regions, request);
  if (format === "csv") return featureCsvPieces(features, facts);
  return geoJsonPieces(features, facts, boundsOfFeatures(regions, request));
}

/** What a user might otherwise miss about the options that shape the output. */
export function areaNotes(command: Command, { kept = [] }: Dataset): string[] {
  const { format, clip, window, boundary, sphere, by = "set", keep } = command;
  const ignored = [boundary && "--boundary", by !== "set" && "--by", keep && "--keep"].filter(Boolean);
  const hasBlanks = (format === "csv" || format === "geojson") && clip && !window && !boundary && !sphere;
  return [
    ...(format === "json" && ignored.length > 0
      ? [`The diagram file is the diagram alone. For ${ignored.join(" and ")}, write geojson or csv.`]
      : []),
    ...(hasBlanks
      ? [
          "--clip cuts only the shapes, so an unbounded region has no area. For areas within a box or an outline, use --window or --boundary.",
        ]
      : []),
    ...keptNames({ kept }).flatMap((name, i) =>
      name === kept[i].column
        ? []
        : [`The column ${shown(kept[i].column)} is written as ${shown(name)}, since that name is taken.`],
    ),
  ];
}
