// Regions, or the areas of sites, as GeoJSON (RFC 7946) and as CSV.
import type { Feature } from "../../geometry/areas/features";
import type { Polygon } from "../../geometry/overlay/segments";
import type { Box, Point } from "../../geometry/types";
import type { KeptValue } from "../dataset";
import { csvRow } from "./csv";
import { jsonPieces } from "./json";
import { type ItemWriter, Phrase, writePoint } from "./json-bytes";

/** What is known about the sites, and how features refer to them. */
export interface SiteFacts {
  readonly labels: readonly string[] | undefined;
  readonly kept: readonly { readonly column: string; readonly values: ArrayLike<KeptValue> }[];
  /** Whether features are about sites, and not about regions. */
  readonly bySite: boolean;
}

export interface AreaFeature {
  type: "Feature";
  /** The site's number if the feature is about one site, and otherwise the region's. */
  id: number;
  /** `sites` or `site`, `labels`, `area`, and the kept columns. */
  properties: { sites?: number[]; site?: number; labels?: string[]; area?: number } & Record<string, unknown>;
  geometry: { type: "Polygon"; coordinates: Point[][] } | { type: "MultiPolygon"; coordinates: Point[][][] };
}

export interface AreaCollection {
  type: "FeatureCollection";
  bbox?: Box | undefined;
  features: AreaFeature[];
}

const OWN_NAMES = ["region", "site", "sites", "labels", "area", "wkt"];

/** A column whose name is taken gets a number after it, as in `area_2`. */
export function keptNames({ kept }: Pick<SiteFacts, "kept">): string[] {
  const taken = new Set(OWN_NAMES);
  return kept.map(({ column }) => {
    let name = column;
    for (let number = 2; taken.has(name); number++) name = `${column}_${number}`;
    taken.add(name);
    return name;
  });
}

const closed = (rings: Polygon): Point[][] => rings.map((ring) => [...ring, ring[0]]);

/** One that is outside the box, or rounds to no area, is left out. */
export function* geoJsonFeatures(features: Iterable<Feature>, facts: SiteFacts): Generator<AreaFeature> {
  const { labels, kept, bySite } = facts;
  const names = keptNames(facts);
  for (const { id, sites, area, polygons } of features) {
    if (polygons.length === 0) continue;
    const properties: AreaFeature["properties"] = bySite ? { site: sites[0] } : { sites: sites.slice() };
    if (labels) properties.labels = sites.map((site) => labels[site]);
    if (area !== undefined) properties.area = area;
    const carried = kept.map(({ values }, i): [string, unknown] => [
      names[i],
      sites.length === 1 ? values[sites[0]] : sites.map((site) => values[site]),
    ]);
    yield {
      type: "Feature",
      id,
      // A column may have any name, even __proto__, so these are never assigned.
      properties: kept.length > 0 ? { ...properties, ...Object.fromEntries(carried) } : properties,
      geometry:
        polygons.length === 1
          ? { type: "Polygon", coordinates: closed(polygons[0]) }
          : { type: "MultiPolygon", coordinates: polygons.map(closed) },
    };
  }
}

const [ID, PROPERTIES, SITES, AREA, PROPERTIES_END, POLYGON, MULTIPOLYGON, END] = [
  '{"type":"Feature","id":',
  ',"properties":',
  '{"sites":',
  ',"area":',
  "}",
  ',"geometry":{"type":"Polygon","coordinates":',
  ',"geometry":{"type":"MultiPolygon","coordinates":',
  "}}",
].map((text) => new Phrase(text));

const writeRing: ItemWriter<Point[]> = (ring, out) => out.list(ring, writePoint);
const writeRings: ItemWriter<Point[][]> = (rings, out) => out.list(rings, writeRing);

export function geoJsonPieces(features: Iterable<Feature>, facts: SiteFacts, bbox?: Box): Iterable<Uint8Array> {
  const hasText = facts.labels !== undefined || facts.kept.length > 0;
  const writeFeature: ItemWriter<AreaFeature> = ({ id, properties, geometry }, out) => {
    out.phrase(ID);
    out.number(id);
    out.phrase(PROPERTIES);
    if (hasText || !properties.sites) out.text(JSON.stringify(properties));
    else {
      out.phrase(SITES);
      out.sites(properties.sites);
      if (properties.area !== undefined) {
        out.phrase(AREA);
        out.number(properties.area);
      }
      out.phrase(PROPERTIES_END);
    }
    out.phrase(geometry.type === "Polygon" ? POLYGON : MULTIPOLYGON);
    if (geometry.type === "Polygon") writeRings(geometry.coordinates, out);
    else out.list(geometry.coordinates, writeRings);
    out.phrase(END);
  };
  const collection = { type: "FeatureCollection", bbox, features: geoJsonFeatures(features, facts) };
  return jsonPieces(collection, { features: writeFeature });
}

function wktOf(polygons: readonly Polygon[]): string {
  const listed = (items: readonly string[]): string => `(${items.join(", ")})`;
  const parts = polygons.map((rings) =>
    listed(closed(rings).map((ring) => listed(ring.map((corner) => corner.join(" "))))),
  );
  return parts.length === 0 ? "" : parts.length === 1 ? `POLYGON ${parts[0]}` : `MULTIPOLYGON ${listed(parts)}`;
}

export function* featureCsvPieces(features: Iterable<Feature>, facts: SiteFacts): Generator<string> {
  const { labels, kept, bySite } = facts;
  const columns = [...(labels ? [labels] : []), ...kept.map(({ values }) => values)];
  yield csvRow([
    ...(bySite ? ["site"] : ["region", "sites"]),
    ...(labels ? ["labels"] : []),
    ...keptNames(facts),
    "area",
    "wkt",
  ]);
  for (const { id, sites, area, polygons } of features) {
    const carried = columns.map((values) =>
      sites.length === 1 ? (values[sites[0]] ?? "") : sites.map((site) => values[site] ?? "").join(" | "),
    );
    yield csvRow([id, ...(bySite ? [] : [sites.join(" ")]), ...carried, area ?? "", wktOf(polygons)]);
  }
}
