// Regions as GeoJSON (RFC 7946) and as CSV.
import Papa from "papaparse";
import { hullOf } from "../../geometry/search/chains";
import { Planes } from "../../geometry/exact/planes";
import type { Box, Point } from "../../geometry/types";
import { areaOf, polygonOf } from "../../geometry/diagram/polygons";
import type { Regions } from "../../geometry/diagram/regions";
import { jsonPieces } from "./json";

/** A closed counter-clockwise ring, or undefined for a region that is outside the box or rounds to no area. */
function ringOf({ mesh }: Regions, region: number, box: Box): Point[] | undefined {
  const corners = convex(polygonOf(mesh, region, box));
  return corners.length < 3 ? undefined : [...corners, corners[0]];
}

/** Rounding can make a sliver run clockwise or cross itself, which a ring may not do. Its hull does neither. */
function convex(corners: readonly Point[]): readonly Point[] {
  if (corners.length < 3) return corners;
  const exact = new Planes(Float64Array.from(corners.flat()), undefined, false);
  const sorted = [...corners.keys()].sort((a, b) => exact.compareSlopes(b, a));
  return hullOf(sorted, (a, b, c) => exact.orient(a, b, c)).map((corner) => corners[corner]);
}

export function geoJsonPieces(regions: Regions, labels: readonly string[] | undefined, box: Box): Iterable<string> {
  function* features(): Generator<object> {
    for (let region = 0; region < regions.mesh.regionCount; region++) {
      const ring = ringOf(regions, region, box);
      if (!ring) continue;
      const sites = Array.from(regions.sitesOf(region));
      const properties = { sites, labels: labels && sites.map((site) => labels[site]) };
      yield { type: "Feature", id: region, properties, geometry: { type: "Polygon", coordinates: [ring] } };
    }
  }
  return jsonPieces({ type: "FeatureCollection", bbox: box, features: features() });
}

/** One row of CSV. A text that a spreadsheet would take for a formula gets an apostrophe before it. */
export function csvRow(cells: readonly (string | number)[]): string {
  return `${Papa.unparse([cells], { escapeFormulae: /^\s*[=+\-@]|^[\t\r]/ })}\r\n`;
}

export function* regionCsvPieces(regions: Regions, labels: readonly string[] | undefined, box: Box): Generator<string> {
  yield csvRow(["region", "sites", ...(labels ? ["labels"] : []), "area", "wkt"]);
  for (let region = 0; region < regions.mesh.regionCount; region++) {
    const sites = Array.from(regions.sitesOf(region));
    const area = areaOf(regions.mesh, region);
    const ring = ringOf(regions, region, box)?.map((corner) => corner.join(" "));
    const names = labels ? [sites.map((site) => labels[site]).join(" | ")] : [];
    yield csvRow([
      region,
      sites.join(" "),
      ...names,
      Number.isFinite(area) ? area : "",
      ring ? `POLYGON ((${ring.join(", ")}))` : "",
    ]);
  }
}
