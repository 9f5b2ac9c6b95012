// KML's placemarks, and GPX's waypoints, routes and tracks.
import { shown } from "../../../geometry/errors";
import { repeatable, type Table } from "../model/geometry";
import {
  absent,
  broken,
  type Feature,
  featureTable,
  type Figure,
  NO_PROPERTIES,
  type Properties,
  shaped,
} from "../shapes/features";
import { parseNumber } from "../text/numbers";
import type { Text } from "../text/text";
import { childOf, descendants, type Element, elementsIn } from "./xml";

/** The children that hold only text, such as `name` and `ele`, and then any others. */
function propertiesOf({ children }: Element, others: readonly (readonly [string, string])[] = []): Properties {
  const plain = children.filter((child) => child.children.length === 0).map(({ name, text }) => [name, text] as const);
  const all = new Map([...others, ...plain]);
  return { keys: [...all.keys()], cells: [...all.values()].map((text) => text.trim()) };
}

export function readKml(text: Text): Table {
  const features = repeatable(function* (): Generator<Feature> {
    for (const placemark of elementsIn(text, "Placemark")) {
      const data = descendants(placemark, "Data", "SimpleData").map(
        (field) => [field.attributes.name ?? "", (childOf(field, "value") ?? field).text] as const,
      );
      const properties = propertiesOf(placemark, data);
      const figures = descendants(placemark, "Point", "LineString", "LinearRing", "Polygon", "Track", "Model").map(
        figureOf,
      );
      for (const figure of figures.length > 0 ? figures : [absent(placemark.line, "the placemark has no geometry")])
        yield { figure, properties };
    }
  });
  return featureTable(features, true);
}

function figureOf(geometry: Element): Figure {
  const { name, line } = geometry;
  const lists = descendants(geometry, name === "Track" ? "coord" : "coordinates").map(({ text }) =>
    name === "Track" ? text.trim().replace(/\s+/g, ",") : text.trim().replace(/\s*,\s*/g, ","),
  );
  const rings: number[][] = [];
  for (const list of name === "Track" ? [lists.join(" ")] : lists) {
    const positions = list
      .split(/\s+/)
      .map((position) => position.split(",").map((value) => parseNumber(value, "point")));
    if (
      positions.some((values) => values.length < 2 || values.length > 3 || values.some(Number.isNaN)) ||
      (name === "Point" && positions.length > 1)
    )
      return list === ""
        ? absent(line, `the ${name} is empty`)
        : broken(line, `${shown(list)} is not longitude,latitude`);
    rings.push(positions.flatMap(([x, y]) => [x, y]));
  }
  if (rings.length === 0) return broken(line, `the ${name} has no coordinates`);
  if (name === "Point") return { line, at: [rings[0][0], rings[0][1]] };
  return shaped(line, name, name === "Polygon" || name === "LinearRing" ? "polygon" : "line", rings);
}

export function readGpx(text: Text): Table {
  const features = repeatable(function* (): Generator<Feature> {
    let path: { first: Element; corners: number[] } | undefined;
    const ended = (): Feature[] =>
      path
        ? [
            {
              figure: shaped(path.first.line, path.first.name === "rtept" ? "route" : "track", "line", [path.corners]),
              properties: NO_PROPERTIES,
            },
          ]
        : [];
    for (const point of elementsIn(text, "wpt", "rtept", "trkpt")) {
      const { lon = "", lat = "" } = point.attributes;
      if (point.name === "wpt") yield { figure: { line: point.line, at: [lon, lat] }, properties: propertiesOf(point) };
      else {
        if (path?.first.parent !== point.parent) {
          yield* ended();
          path = { first: point, corners: [] };
        }
        path.corners.push(parseNumber(lon, "point"), parseNumber(lat, "point"));
      }
    }
    yield* ended();
  });
  return featureTable(features, true);
}
