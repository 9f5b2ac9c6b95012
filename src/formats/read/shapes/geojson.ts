// GeoJSON (RFC 7946), with its features' properties and ids as further columns.
import { shown } from "../../../geometry/errors";
import type { TableCell } from "../model/geometry";
import { cellOf, field, type Group, isAbsent, isGroup, type Node, quoted, stringIn } from "../syntax/nodes";
import { absent, broken, type Feature, type Figure, NO_PROPERTIES, type Properties, shaped } from "./features";

const TYPES = /^(?:Feature|(?:Feature|Geometry)Collection|(?:Multi)?(?:Point|LineString|Polygon))$/;
const MEMBERS = /^(?:features|geometry|geometries|coordinates)$/;

export function isGeoJson(node: Node): node is Group {
  if (!isGroup(node) || node.bracket !== "{" || !node.head.some(({ key = "" }) => key === "type" || MEMBERS.test(key)))
    return false;
  if (!TYPES.test(stringIn(field(node, "type")) ?? "")) return false;
  for (const { key = "" } of node.items) if (MEMBERS.test(key)) return true;
  return false;
}

/** Older files may name another system than longitude and latitude. */
export function isInDegrees(object: Group): boolean {
  const crs = field(object, "crs");
  return !isGroup(crs) || propertiesIn(crs).cells.some((cell) => /CRS84|4326/.test(String(cell)));
}

/** The plain values in a record, however deep, with names like `address.city`. */
function propertiesIn(record: Node | undefined): { keys: string[]; cells: TableCell[] } {
  const [keys, cells]: [string[], TableCell[]] = [[], []];
  const add = (group: Group, prefix: string): void => {
    let count = 0;
    // A long list is not a set of columns.
    for (const { key = String(++count), node } of group.bracket === "{" ? group.items : group.head.slice(0, 20)) {
      if (isGroup(node)) add(node, `${prefix}${key}.`);
      else {
        keys.push(prefix + key);
        cells.push(cellOf(node));
      }
    }
  };
  if (isGroup(record)) add(record, "");
  return { keys, cells };
}

/** A property called `id` comes before the feature's own. */
export function propertiesOf(feature: Group): Properties {
  const { keys, cells } = propertiesIn(field(feature, "properties"));
  const id = field(feature, "id");
  return id === undefined || keys.includes("id")
    ? { keys, cells }
    : { keys: ["id", ...keys], cells: [cellOf(id), ...cells] };
}

export function* geoJsonFeatures(object: Node): Generator<Feature, void, undefined> {
  const type = isGroup(object) ? stringIn(field(object, "type")) : undefined;
  if (isGroup(object) && type === "FeatureCollection") {
    const features = field(object, "features");
    if (!isGroup(features)) return yield { figure: notAList(object, "features"), properties: NO_PROPERTIES };
    for (const { node } of features.items) yield* geoJsonFeatures(node);
    return;
  }
  const isFeature = isGroup(object) && type === "Feature";
  const properties = isFeature ? propertiesOf(object) : NO_PROPERTIES;
  for (const figure of geoJsonFigures(isFeature ? field(object, "geometry") : object, object.line))
    yield { figure, properties };
}

const notAList = ({ line }: Node, key: string): Figure => broken(line, `"${key}" must be a list`);

export function* geoJsonFigures(geometry: Node | undefined, line: number): Generator<Figure, void, undefined> {
  if (geometry === undefined || isAbsent(geometry)) return yield absent(line, "the feature has no geometry");
  if (!isGroup(geometry)) return yield broken(geometry.line, `${quoted(geometry)} is not a geometry`);
  const type = stringIn(field(geometry, "type")) ?? "";
  if (!TYPES.test(type) || type.startsWith("Feature"))
    return yield broken(geometry.line, `${shown(type)} is not a type of geometry`);
  const key = type === "GeometryCollection" ? "geometries" : "coordinates";
  const members = field(geometry, key);
  if (!isGroup(members)) yield notAList(geometry, key);
  else if (key === "geometries") for (const { node } of members.items) yield* geoJsonFigures(node, node.line);
  else if (type.startsWith("Multi")) for (const { node } of members.items) yield figureOf(type, node);
  else yield figureOf(type, members);
}

const BAD_POSITION = "a position must be a list of two or more numbers";

function figureOf(type: string, coordinates: Node): Figure {
  const { line } = coordinates;
  if (!isGroup(coordinates)) return broken(line, BAD_POSITION);
  if (type.endsWith("Point")) {
    if (coordinates.head.length === 0) return absent(line, "the point is empty");
    if (!isPosition(coordinates)) return broken(line, BAD_POSITION);
    return { line, at: [cellOf(coordinates.head[0].node), cellOf(coordinates.head[1].node)] };
  }
  const rings: number[][] = [];
  for (const { node: ring } of type.endsWith("Polygon") ? coordinates.items : [{ node: coordinates }]) {
    if (!isGroup(ring)) return broken(ring.line, "a ring must be a list of positions");
    const corners: number[] = [];
    for (const { node } of ring.items) {
      const [x, y] = isPosition(node) ? node.head.map((item) => numberIn(item.node)) : [];
      if (x === undefined || y === undefined) return broken(node.line, BAD_POSITION);
      corners.push(x, y);
    }
    rings.push(corners);
  }
  return shaped(line, type, type.endsWith("Polygon") ? "polygon" : "line", rings);
}

function isPosition(node: Node): node is Group {
  return (
    isGroup(node) &&
    node.name === "" &&
    node.head.length >= 2 &&
    node.head.every(
      ({ node: value, key, after }) => !isGroup(value) && key === undefined && (after === "" || after === ","),
    )
  );
}

/** A shape may have a corner that is not finite, so that it can be shown. */
export function numberIn(node: Node): number | undefined {
  if (node.kind === "number") return node.value;
  if (node.kind !== "word" && node.kind !== "string") return undefined;
  if (/^[-+]?inf(?:inity)?$/i.test(node.text)) return node.text.startsWith("-") ? -Infinity : Infinity;
  return /^(?:-?nan|null|none)$/i.test(node.text) ? NaN : undefined;
}
