// Claims that are written in coordinates: polygons, segments, open cells, and triangles whose corners are sites.
import Flatbush from "flatbush";
import { boundsOf, pointOf } from "../../boxes";
import { checkPoints } from "../../input";
import { cornerOf, type Fields, isFields, isSequence } from "../../shapes/values";
import type { Point } from "../../types";
import type { ClaimedEdge, ClaimedPolygon } from "../claims/claim";
import { ClaimError, isIndex, isPoint, listAt, malformed, siteLists } from "./fields";
import { type Given, sitesGiven } from "./setting";

/** A list of corners as it was written. A path is a bare list, which does not say whether it is closed. */
export interface Piece {
  readonly kind: "polygon" | "line" | "path";
  readonly rings: readonly (readonly Point[])[];
  /** Its feature's property `sites`, and the path of that. */
  readonly label?: { readonly value: unknown; readonly path: string } | undefined;
  /** Its feature's property `site`, if that is a place. */
  readonly site?: Point | undefined;
  readonly path: string;
}

const DEEPEST = 400;

/** GeoJSON of any kind, or lists of corners as d3 gives. Libraries put null where a site has no cell. */
export function* piecesIn(value: unknown, path: string, label?: Piece["label"]): Generator<Piece> {
  if (value === null || value === undefined) return;
  if (path.length > DEEPEST) throw new ClaimError(`${path.slice(0, 60)}…`, "is nested too deeply");
  if (value instanceof Map) for (const [key, member] of value) yield* piecesIn(member, `${path}.${String(key)}`, label);
  else if (isSequence(value)) {
    if (cornerOf(value[0])) yield { kind: "path", rings: [cornersAt(path, value)], label, path };
    else for (let i = 0; i < value.length; i++) yield* piecesIn(value[i], `${path}[${i}]`, label);
  } else if (!isFields(value)) throw malformed(path, value, "a polygon");
  else yield* piecesInGeoJson(value, path, label);
}

function* piecesInGeoJson(value: Fields, path: string, label: Piece["label"]): Generator<Piece> {
  const { type, coordinates, properties } = value;
  if (type === "FeatureCollection" || type === "GeometryCollection") {
    const key = type === "FeatureCollection" ? "features" : "geometries";
    yield* piecesIn(listAt(`${path}.${key}`, value[key]), `${path}.${key}`, label);
  } else if (type === "Feature") {
    const sites = isFields(properties) ? (properties.sites ?? undefined) : undefined;
    const site = isFields(properties) ? cornerOf(properties.site) : undefined;
    const own = sites === undefined ? undefined : { value: sites, path: `${path}.properties.sites` };
    for (const piece of piecesIn(value.geometry, `${path}.geometry`, own)) yield site ? { ...piece, site } : piece;
  } else if (typeof type === "string" && /^(?:Multi)?(?:Polygon|LineString)$/.test(type)) {
    const several = type.startsWith("Multi");
    for (const [i, part] of (several ? listAt(`${path}.coordinates`, coordinates) : [coordinates]).entries()) {
      const own = `${path}.coordinates${several ? `[${i}]` : ""}`;
      const isLine = type.endsWith("String");
      const rings = isLine
        ? [cornersAt(own, part)]
        : listAt(own, part).map((ring, j) => cornersAt(`${own}[${j}]`, ring));
      yield {
        kind: isLine ? "line" : "polygon",
        rings,
        label,
        path: isLine && several ? own : path.replace(/\.geometry$/, ""),
      };
    }
  } else if (type !== "Point" && type !== "MultiPoint")
    throw malformed(`${path}.type`, type, '"Polygon", "LineString", or a feature or collection of them');
}

function cornerAt(path: string, value: unknown, index: number): Point {
  if (Array.isArray(value) && value.length === 2 && isPoint(value)) return value;
  // A position may have any number of further values.
  const corner = cornerOf(Array.isArray(value) ? value.slice(0, 2) : value);
  if (corner?.every(Number.isFinite)) return corner;
  throw new ClaimError(`${path}[${index}]`, "must be a position [x, y] of finite numbers");
}

export function cornersAt(path: string, value: unknown): Point[] {
  if (!isSequence(value)) throw malformed(path, value, "a list");
  const corners: Point[] = [];
  for (let i = 0; i < value.length; i++) corners.push(cornerAt(path, value[i], i));
  return corners;
}

const same = (a: Point, b: Point | undefined): boolean => a[0] === b?.[0] && a[1] === b[1];
/** Without corners that repeat the one before, as the last of a closed ring does. */
export const opened = (ring: readonly Point[]): Point[] => ring.filter((corner, i) => !same(corner, ring.at(i - 1)));
export const isClosed = ([ring = []]: Piece["rings"]): boolean => ring.length > 3 && same(ring[0], ring.at(-1));

/** A list, or numbers in a text, which is how a GIS keeps a list. */
export function labelOf({ label }: Piece, siteCount: number): number[] | undefined {
  if (!label) return undefined;
  const { value, path } = label;
  const list =
    typeof value === "string" ? value.match(/-?[\d.]+/g)?.map(Number) : typeof value === "number" ? [value] : value;
  if (Array.isArray(list) && list.every((site) => isIndex(site, siteCount))) return list;
  return [
    ...siteLists(
      1,
      () => list ?? value,
      () => path,
      siteCount,
    ).items,
  ];
}

/** Cells that each hold their own site need no others, and each must be the cell of that site. */
export function withOwnSites<Options extends Given>(
  pieces: readonly Piece[],
  given: Options,
): { pieces: readonly Piece[]; given: Options } {
  const places = pieces.flatMap(({ site, label }) => (site && !label ? [site] : []));
  if (places.length === 0 || places.length < pieces.length || (given.k ?? 1) !== 1) return { pieces, given };
  const sites = given.sites === undefined ? distinct(places) : sitesGiven(given);
  const owners = places.map(siteFinder(sites));
  // Without an owner for each, the places may be other points, such as the cells' centroids.
  if (owners.includes(-1)) return { pieces, given };
  return {
    pieces: pieces.map((piece, i) => ({ ...piece, label: { value: owners[i], path: piece.path } })),
    given: { ...given, sites, k: 1 },
  };
}

/** The places, each once, as sites. */
export const distinct = (places: readonly Point[]): Float64Array =>
  checkPoints([...new Map(places.map((place) => [String(place), place])).values()]);

/** Rounding can collapse a ring to a point, which is then left out. */
export function polygonsOf(pieces: readonly Piece[], siteCount: number): ClaimedPolygon[] {
  return pieces.flatMap((piece) => {
    const rings = piece.rings.map(opened);
    const sites = labelOf(piece, siteCount);
    return rings.at(0)?.length ? [{ rings: rings.filter((ring) => ring.length > 0), sites, path: piece.path }] : [];
  });
}

/** The sides of each piece. With `closing`, a path is a ring. */
export function edgesOf(pieces: readonly Piece[], closing: boolean): ClaimedEdge[] {
  return pieces.flatMap(({ kind, rings, path }) =>
    rings.flatMap((ring) => {
      const closed = (kind === "polygon" || (kind === "path" && closing)) && ring.length > 2 && !isClosed([ring]);
      return [...ring.slice(1), ...(closed ? [ring[0]] : [])].map((to, i) => ({ from: ring[i], to, path }));
    }),
  );
}

/** Unless a tolerance is given, a corner is a site if it is within this share of their extent. */
const NEAR = 1e-6;

/** Finds the site at a place, or -1 if there is none. */
export function siteFinder(sites: Float64Array, tolerance?: number): (place: Point) => number {
  const index = new Flatbush(sites.length / 2);
  for (let i = 0; i < sites.length; i += 2) index.add(sites[i], sites[i + 1]);
  index.finish();
  const [x0, y0, x1, y1] = boundsOf(sites);
  const reach = tolerance ?? 2 * NEAR * Math.max(x1 / 2 - x0 / 2, y1 / 2 - y0 / 2);
  return ([x, y]) => {
    const distance = (site: number): number => Math.hypot(pointOf(sites, site)[0] - x, pointOf(sites, site)[1] - y);
    const exact = index.search(x, y, x, y);
    const near = exact.length > 0 ? exact : index.search(x - reach, y - reach, x + reach, y + reach);
    return near.sort((a, b) => distance(a) - distance(b) || a - b).at(0) ?? -1;
  };
}
