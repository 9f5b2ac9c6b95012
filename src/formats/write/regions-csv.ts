// Regions, or the areas of sites, as CSV with their shapes in WKT.
import type { Feature } from "../../geometry/areas/features";
import type { Polygon } from "../../geometry/overlay/segments";
import { csvRow } from "./csv";
import { closed, keptNames, type SiteFacts } from "./regions";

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
