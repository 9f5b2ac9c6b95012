// Regions, or the areas of sites, as the bytes of a GeoJSON file.
import type { Feature } from "../../geometry/areas/features";
import type { Box, Point } from "../../geometry/types";
import { jsonPieces } from "./json";
import { type ItemWriter, Phrase, writePoint } from "./json-bytes";
import { type AreaFeature, geoJsonFeatures, type SiteFacts } from "./regions";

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
