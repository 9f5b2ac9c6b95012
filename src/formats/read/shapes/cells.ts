// A geometry that fills one cell of a table: WKT, GeoJSON, or well-known binary in hexadecimal, as PostGIS prints it.
import { shown } from "../../../geometry/errors";
import { LineError } from "../model/faults";
import type { TableCell } from "../model/geometry";
import { parse } from "../syntax/parse";
import { isMissing } from "../text/numbers";
import { Text } from "../text/text";
import { absent, broken, type Figure, plainFigures } from "./features";
import { geoJsonFigures, isGeoJson } from "./geojson";
import { parseWkb } from "./wkb";
import { wktFigures } from "./wkt";

const SRID = /^SRID=\d+;/i;
const WKT =
  /^<?(?:(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|LINEARRING|TIN(?=[ ZM]*\(\()|GEOMETRYCOLLECTION) ?Z?M? ?(?:EMPTY|\(\s*[-+.\d(A-Z])/i;
const PLAIN_POINT = /^POINT ?\((-?[\d.]+) (-?[\d.]+)\)$/;
/** The byte order, then a type from 1 to 7 in that order, with the flags or thousands that stand for Z, M and SRID. */
const WKB =
  /^(?:\\x|0x)?((?:01[0-9a-f]{2}0[037b]00[02468ace]0|00[02468ace]0000[037b][0-9a-f]{2})(?:[0-9a-f]{2}){4,})$/i;
const GEOJSON = /^\{.*"type"\s*:/s;

export function isGeometryCell(cell: TableCell): boolean {
  const text = typeof cell === "string" && cell.length > 8 ? cell.trim().replace(SRID, "") : "";
  return (
    WKT.test(text) || (text.length >= 42 && WKB.test(text)) || (GEOJSON.test(text) && text.includes('"coordinates"'))
  );
}

export function figuresIn(cell: TableCell, line: number): Figure[] {
  const text = String(cell).trim().replace(SRID, "");
  const plain = PLAIN_POINT.exec(text);
  if (plain) return [{ line, at: [Number(plain[1]), Number(plain[2])] }];
  if (isMissing(text)) return [absent(line, "the geometry is missing")];
  const hexadecimal = WKB.exec(text)?.[1];
  const figures = hexadecimal ? fromBinary(hexadecimal) : fromText(text);
  return figures?.map((figure) => ({ ...figure, line })) ?? [broken(line, `${shown(text)} is not a point`)];
}

function fromText(text: string): Figure[] | undefined {
  try {
    const { head } = parse(Text.of(text));
    const only = head.length === 1 ? head[0].node : undefined;
    return only && [...(isGeoJson(only) ? geoJsonFigures(only, 1) : wktFigures(only))];
  } catch (error) {
    if (error instanceof LineError) return undefined;
    throw error;
  }
}

function fromBinary(hexadecimal: string): Figure[] | undefined {
  const geometry = parseWkb(hexadecimal);
  return geometry && [...plainFigures(geometry, 1)];
}
