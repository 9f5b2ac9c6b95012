// A text may say which coordinate comes first away from the points: in a comment, a schema, or a later statement.
import { shown } from "../../geometry/errors";
import { type Geometry, type Part, sampleOf } from "./model/geometry";
import { isNumeric, parseNumber } from "./text/numbers";

const [LATITUDE, LONGITUDE] = ["lat(?:itude)?s?", "(?:lng|lon|long|longitude)s?"];
/** What stands between two names: punctuation, and in a schema their types and keys. */
const BETWEEN = String.raw`(?:[^\p{L}\n]|\b(?:f\d*|name|type|label|float\d*|double|number|real)\b){0,40}?`;
const inOrder = (first: string, second: string): RegExp =>
  new RegExp(String.raw`(?<!\p{L})${first}${BETWEEN}${second}(?!\p{L})`, "iu");
const [LATITUDE_FIRST, LONGITUDE_FIRST] = [inOrder(LATITUDE, LONGITUDE), inOrder(LONGITUDE, LATITUDE)];

/** Names the two columns of each list that has no names, if the text puts latitude first and the values allow it. */
export function withStatedOrder(geometry: Geometry, head: string): Geometry {
  const stated = LATITUDE_FIRST.exec(head)?.[0];
  if (stated === undefined) return geometry;
  const both = LONGITUDE_FIRST.test(head);
  const named = (part: Part): Part => {
    const { table } = part;
    if (table.names ?? table.width !== 2) return part;
    const pairs = sampleOf(table.rows).filter(({ cells }) => cells.length === 2 && cells.every(isNumeric));
    if (pairs.some(({ cells }) => cells.some((cell, axis) => Math.abs(parseNumber(cell, "point")) > [90, 360][axis])))
      return part;
    const note = both
      ? `The text has latitude and longitude in both orders, and the first number of each point was read as x; --columns 2,1 swaps them.`
      : `Read latitude first, since the text has ${shown(stated)}; --columns 1,2 reads the first number as x.`;
    return { ...part, table: { ...table, names: both ? undefined : ["lat", "lon"], notes: [...table.notes, note] } };
  };
  return { ...geometry, parts: geometry.parts.map(named) };
}
