// What a record holds beside its claim, such as its own sites, and which of its fields is the claim.
import { pointText } from "../../errors";
import { checkPoints } from "../../input";
import { drawingOf } from "../../shapes/drawing";
import {
  cornerOf,
  depthOf,
  type Fields,
  isFields,
  isGeoJson,
  isIndices,
  isSequence,
  keyFor,
  roleOf,
} from "../../shapes/values";
import { cornersAt } from "./coordinates";
import { ClaimError } from "./fields";
import { type Given, sitesGiven } from "./setting";

/** The sites that a record holds. They are pairs, records with x and y, GeoJSON, or one flat list. */
export function sitesIn(path: string, value: unknown): Float64Array {
  const isGis = isGeoJson(value) || (isSequence(value) && isGeoJson(value[0]));
  const list = isGis ? drawingOf(value, undefined, "points").layers.flatMap(({ points }) => points) : value;
  if (depthOf(list) === 1) return checkPoints(list);
  const corners = cornersAt(path, list);
  if (corners.length === 0) throw new ClaimError(path, "has no sites");
  return Float64Array.from(corners.flat());
}

/** Whether the record is a triangulation that also lists its segments, as Triangle's is. */
export const isMesh = (record: Fields, { sites }: Given): boolean =>
  keyFor(record, "triangles") !== undefined &&
  keyFor(record, "ridgeSites") === undefined &&
  sites !== undefined &&
  depthOf(record[keyFor(record, "sites") ?? ""]) === undefined;

/** Whether the record's vertices are the sites themselves, as those of a triangulation are. */
export function verticesAreSites(record: Fields, given: Given): boolean {
  const vertices = record[keyFor(record, "vertices") ?? ""];
  if (given.sites === undefined || !isSequence(vertices)) return false;
  const own = Array.from(vertices).flatMap((vertex) => cornerOf(vertex) ?? [vertex]);
  const sites = sitesGiven(given);
  return own.length === sites.length && own.every((value, i) => value === sites[i]);
}

/** Whether the record is a dictionary of cells, by the numbers or names of their sites. */
export function isDictionary(record: Fields): boolean {
  const members = Object.values(record);
  return members.length > 2 && members.every((one) => isGeoJson(one) || (depthOf(one) === 2 && !isIndices(one, 2)));
}

/** A record may hold its own sites, order and weights. */
export function withOwnSetting<Options extends Given>(root: string, record: Fields, given: Options): Options {
  const key = keyFor(record, "sites");
  const sites = key === undefined ? given.sites : sitesIn(`${root}.${key}`, record[key]);
  if (key !== undefined && given.sites !== undefined) {
    const [own, other] = [sites as Float64Array, sitesGiven(given)];
    const differs = own.length === other.length ? own.findIndex((value, i) => value !== other[i]) : 0;
    if (differs >= 0)
      throw new ClaimError(
        `${root}.${key}`,
        `holds other sites than those given, such as ${pointText([...own.subarray(differs & ~1, (differs & ~1) + 2)])}`,
      );
  }
  return {
    ...given,
    sites,
    k: given.k ?? (typeof record.k === "number" ? record.k : undefined),
    weights: given.weights ?? (isSequence(record.weights) ? (record.weights as number[]) : undefined),
    farthest: given.farthest ?? (record.furthest_site === true || record.farthest === true),
  };
}

/** The field that holds the claim: by its name, or as the only one that could. */
export function claimKey(record: Fields, { as }: Given): string | undefined {
  const roles =
    as === "polygons" || as === "sets"
      ? (["regions", "triangles"] as const)
      : as === "edges" || as === "lines"
        ? (["edges", "regions"] as const)
        : (["triangles", "regions", "edges"] as const);
  const others = Object.keys(record).filter(
    (key) =>
      roleOf(key) === undefined &&
      key !== "weights" &&
      (isFields(record[key]) || (isSequence(record[key]) && !/^(?:bbox|bounds|box|window)$/.test(key))),
  );
  return (
    roles.map((role) => keyFor(record, role)).find((key) => key !== undefined) ??
    (others.length === 1 ? others[0] : undefined)
  );
}
