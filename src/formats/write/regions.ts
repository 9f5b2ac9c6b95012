// Regions, or the areas of sites, as GeoJSON's features (RFC 7946).
import type { Feature } from "../../geometry/areas/features";
import type { Polygon } from "../../geometry/overlay/segments";
import type { Box, Point } from "../../geometry/types";
import type { KeptValue } from "../dataset";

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

export const closed = (rings: Polygon): Point[][] => rings.map((ring) => [...ring, ring[0]]);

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
