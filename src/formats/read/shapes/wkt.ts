// Well-known text, and the way in which Shapely prints it. Its brackets come from the same parser as all others.
import { cellOf, type Group, isGroup, type Item, type Node, quoted } from "../syntax/nodes";
import { WKT_TYPE } from "../syntax/vocabulary";
import { absent, broken, type Figure, shaped } from "./features";
import { numberIn } from "./geojson";

const typeOf = ({ name }: Group): string => name.replace(/^<| EMPTY$/g, "");

/** `POINT (1 2)` is WKT, and `Point(1, 2)` is code. */
export function isWkt(node: Node): boolean {
  if (!isGroup(node) || node.name === "" || !WKT_TYPE.test(typeOf(node))) return false;
  let inner = node;
  for (let first; isGroup((first = inner.head.at(0)?.node)) && first.bracket === "(";) inner = first;
  return inner.head.length === 0
    ? node.bracket === "" || inner !== node
    : inner.bracket === "(" &&
        inner.head.at(1)?.after !== "," &&
        !isGroup(inner.head[0].node) &&
        inner.head[0].key === undefined;
}

export function* wktFigures(geometry: Node): Generator<Figure, void, undefined> {
  const { line } = geometry;
  if (!isGroup(geometry) || !WKT_TYPE.test(typeOf(geometry)))
    return yield broken(line, `${quoted(geometry)} is not a geometry`);
  // A TIN, as PostGIS gives for a triangulation, is written like a MULTIPOLYGON.
  const type = typeOf(geometry).toUpperCase().replace(/Z?M?$/, "").replace(/^TIN$/, "MULTIPOLYGON");
  if (geometry.head.length === 0) yield absent(line, `${quoted(geometry)} is not a point`);
  else if (type === "GEOMETRYCOLLECTION") for (const { node } of geometry.items) yield* wktFigures(node);
  else if (type === "POINT") yield pointOf([...geometry.items], geometry);
  else if (type === "MULTIPOINT") {
    for (const items of positionsIn(geometry)) {
      const [{ node }] = items;
      yield items.length === 1 && isGroup(node) ? pointOf([...node.items], node) : pointOf(items, node);
    }
  } else if (type.startsWith("MULTI")) for (const { node } of geometry.items) yield shapeOf(type, node);
  else yield shapeOf(type, geometry);
}

/** The items between one comma and the next. */
function* positionsIn(group: Group): Generator<Item[]> {
  let items: Item[] = [];
  for (const item of group.items) {
    if (item.after === ",") {
      yield items;
      items = [];
    }
    items.push(item);
  }
  if (items.length > 0) yield items;
}

const isPosition = (items: readonly Item[]): boolean =>
  items.length >= 2 &&
  items.length <= 4 &&
  items.every(
    ({ key, node, after }, i) => key === undefined && numberIn(node) !== undefined && (i === 0 || after !== ","),
  );

function pointOf(items: readonly Item[], place: Node): Figure {
  const { line } = place;
  if (place.kind === "word" && /^EMPTY$/i.test(place.text)) return absent(line, '"EMPTY" is not a point');
  if (!isPosition(items)) return broken(line, `${quoted(place)} is not a point`);
  return { line, at: [cellOf(items[0].node), cellOf(items[1].node)] };
}

function shapeOf(type: string, member: Node): Figure {
  if (!isGroup(member)) return broken(member.line, `${quoted(member)} is not a list of positions`);
  const rings: number[][] = [];
  for (const { node: ring } of type.endsWith("POLYGON") ? member.items : [{ node: member }]) {
    if (!isGroup(ring)) return broken(ring.line, `${quoted(ring)} is not a ring`);
    const corners: number[] = [];
    for (const items of positionsIn(ring)) {
      if (!isPosition(items)) return broken(items[0].node.line, `${quoted(items[0].node)} does not begin a position`);
      corners.push(numberIn(items[0].node) ?? NaN, numberIn(items[1].node) ?? NaN);
    }
    rings.push(corners);
  }
  return shaped(member.line, type, type.endsWith("LINESTRING") ? "line" : "polygon", rings);
}
