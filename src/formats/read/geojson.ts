// GeoJSON points (RFC 7946), with their features' properties as further columns.
import { shown } from "../../geometry/errors";
import { type Group, isGroup, type Item } from "./brackets";
import { type Entry, field, recordTable } from "./records";
import type { Table } from "./table";

const TYPES = /^(?:Feature|(?:Feature|Geometry)Collection|(?:Multi)?(?:Point|LineString|Polygon))$/;

export function isGeoJson(group: Group): boolean {
  const type = field(group, "type");
  const parts = ["features", "geometry", "geometries", "coordinates"];
  return typeof type === "string" && TYPES.test(type) && parts.some((part) => field(group, part) !== undefined);
}

export function geoJsonTable(objects: readonly Group[]): Table {
  const entries: Entry[] = [];
  let degrees = !objects.some(
    (object) => isGroup(field(object, "crs")) && !/CRS84|4326/.test(JSON.stringify(field(object, "crs"))),
  );

  const addPosition = (position: Item | undefined, line: number, properties: Group | undefined): void => {
    const [x = "", y = ""] = isGroup(position) ? position.items : [];
    degrees &&= !(Math.abs(Number(x)) > 360 || Math.abs(Number(y)) > 90);
    entries.push({
      opening: "{",
      line,
      items: [x, y, ...(properties?.items ?? [])],
      keys: ["<x>", "<y>", ...(properties?.keys ?? [])],
    });
  };
  const visit = (object: Item | undefined, line: number, properties: Group | undefined): void => {
    if (!isGroup(object)) return void entries.push({ line, fault: "the feature has no geometry" });
    const type = field(object, "type");
    const members = field(
      object,
      type === "FeatureCollection" ? "features" : type === "GeometryCollection" ? "geometries" : "coordinates",
    );
    const list = isGroup(members) ? members.items : [];
    if (type === "Feature") {
      const own = field(object, "properties");
      visit(field(object, "geometry"), object.line, isGroup(own) ? own : undefined);
    } else if (type === "Point") addPosition(members, isGroup(members) ? members.line : object.line, properties);
    else if (type === "MultiPoint")
      for (const position of list) addPosition(position, isGroup(position) ? position.line : object.line, properties);
    else if (type === "FeatureCollection" || type === "GeometryCollection")
      for (const member of list) visit(member, object.line, properties);
    else
      entries.push({
        line: object.line,
        fault: `the geometry is of type ${shown(type ?? "")}, not a Point or MultiPoint`,
      });
  };
  for (const object of objects) visit(object, object.line, undefined);

  const table = recordTable(entries);
  const names = [...(degrees ? ["longitude", "latitude"] : ["x", "y"]), ...(table.names?.slice(2) ?? [])];
  return { ...table, names, coordinates: [0, 1] };
}
