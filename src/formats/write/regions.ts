// Regions as GeoJSON (RFC 7946) and as CSV.
import Papa from "papaparse";
import type { RegionShapes } from "./region-shapes";
import type { Point } from "../../geometry/types";
import { jsonPieces } from "./json";

const closed = (ring: readonly Point[]): Point[] => [...ring, ring[0]];

/** A region that is outside the box, or rounds to no area, is left out. */
export function geoJsonPieces(shapes: RegionShapes, labels: readonly string[] | undefined): Iterable<string> {
  function* features(): Generator<object> {
    for (let region = 0; region < shapes.count; region++) {
      const parts = shapes.ringsOf(region).map((ring) => [closed(ring)]);
      if (parts.length === 0) continue;
      const sites = shapes.sitesOf(region);
      const properties = { sites, labels: labels && sites.map((site) => labels[site]), area: shapes.areaOf(region) };
      const geometry =
        parts.length === 1 ? { type: "Polygon", coordinates: parts[0] } : { type: "MultiPolygon", coordinates: parts };
      yield { type: "Feature", id: region, properties, geometry };
    }
  }
  return jsonPieces({ type: "FeatureCollection", bbox: shapes.bounds, features: features() });
}

/** One row of CSV. A text that a spreadsheet would take for a formula gets an apostrophe before it. */
export function csvRow(cells: readonly (string | number)[]): string {
  return `${Papa.unparse([cells], { escapeFormulae: /^\s*[=+\-@]|^[\t\r]/ })}\r\n`;
}

function wktOf(rings: readonly (readonly Point[])[]): string {
  const parts = rings.map(
    (ring) =>
      `((${closed(ring)
        .map((corner) => corner.join(" "))
        .join(", ")}))`,
  );
  return parts.length === 0 ? "" : parts.length === 1 ? `POLYGON ${parts[0]}` : `MULTIPOLYGON (${parts.join(", ")})`;
}

export function* regionCsvPieces(shapes: RegionShapes, labels: readonly string[] | undefined): Generator<string> {
  yield csvRow(["region", "sites", ...(labels ? ["labels"] : []), "area", "wkt"]);
  for (let region = 0; region < shapes.count; region++) {
    const sites = shapes.sitesOf(region);
    const names = labels ? [sites.map((site) => labels[site]).join(" | ")] : [];
    yield csvRow([region, sites.join(" "), ...names, shapes.areaOf(region) ?? "", wktOf(shapes.ringsOf(region))]);
  }
}
