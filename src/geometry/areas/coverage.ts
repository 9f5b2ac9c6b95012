// The worst-served place of an area: where the k-th nearest site is farthest away.
//
// In a region, that distance is the greatest of k distances, so it has no peak inside the region, and in the plane none
// inside an edge. The worst place is a vertex, or is on the boundary. On the sphere it may also be the point of an edge
// that is opposite its two sites, or a site's antipode.
import { between, pointOf } from "../boxes";
import type { Regions } from "../diagram/regions";
import {
  angleBetween,
  degreesOf,
  dot3,
  EARTH_RADIUS,
  mix3,
  RADIANS,
  vectorOf,
  withLength,
} from "../exact/unit-vectors";
import type { Segment } from "../overlay/segments";
import { SphereMesh } from "../sphere/mesh";
import type { Point } from "../types";
import type { Boundary } from "./boundary";

/** After so many halvings, a piece of a side is shorter than the last bit of the side's length. */
const MOST_HALVINGS = 60;
/** A side on the sphere is not halved for a gain that is less than this share of the squared distance. */
const LEAST_GAIN = 2 ** -44;

export interface Served {
  readonly at: Point;
  /** The k nearest, ascending. */
  readonly sites: readonly number[];
  /** The distance to the farthest of them; on the sphere, in km. */
  readonly radius: number;
}

export class Distances {
  readonly between: (site: number, place: Point) => number;

  constructor(readonly regions: Regions) {
    const { mesh } = regions;
    const { places } = mesh;
    this.between =
      mesh instanceof SphereMesh
        ? (site, place) => EARTH_RADIUS * angleBetween(mesh.globe.vectorOf(site), vectorOf(place))
        : (site, [x, y]) => Math.hypot(places[2 * site] - x, places[2 * site + 1] - y);
  }

  servedAt(at: Point): Served {
    const sites = Array.from(this.regions.sitesOf(this.regions.locate(...at)));
    return { at, sites, radius: sites.reduce((most, site) => Math.max(most, this.between(site, at)), 0) };
  }
}

/** Places in the diagram where the distance may peak, each with a site that is its k-th nearest if it is such a peak. */
function* peaksOf({ mesh }: Regions): Generator<[Point, number]> {
  const { site, spoke } = mesh.edges;
  for (let vertex = 0; vertex < mesh.vertexCount; vertex++) yield [mesh.pointAt(vertex), site[spoke[vertex]]];
  if (!(mesh instanceof SphereMesh)) return;
  const { globe, duplicates, planes, k } = mesh;
  for (let half = 0; half < 2 * mesh.edgeCount; half += 2) {
    const middle = mix3(1, globe.vectorOf(site[half]), 1, globe.vectorOf(site[half + 1]));
    const path = mesh.pathOf(half);
    // An arc of up to 90° holds the point opposite its sites only if an end is at least 90° from them.
    if (path.some((point) => dot3(point, middle) <= 0))
      yield [degreesOf(dot3(middle, middle) > 0 ? withLength(middle, -1) : path[0]), site[half]];
  }
  for (const one of duplicates.distinct)
    if (k > planes.count - duplicates.copies[one]) yield [degreesOf(withLength(globe.vectorOf(one), -1)), one];
}

export function worstServed(distances: Distances, boundary: Boundary): Served {
  const { regions } = distances;
  const { mesh } = regions;
  let worst = distances.servedAt(boundary.sides[0].from);
  const consider = (at: Point): Served => {
    const served = distances.servedAt(at);
    if (served.radius > worst.radius) worst = served;
    return served;
  };
  for (const [at, site] of peaksOf(regions))
    if (distances.between(site, at) > worst.radius && boundary.holds(at)) consider(at);

  /** No place between two is farther than this from any of some k sites, so none needs more. */
  const boundOf = (from: Point, to: Point, sites: readonly number[]): number =>
    sites.reduce((most, site) => {
      const atEnds = Math.max(distances.between(site, from), distances.between(site, to));
      return Math.max(
        most,
        mesh instanceof SphereMesh ? withBulge(atEnds, pointOf(mesh.places, site), from, to) : atEnds,
      );
    }, 0);
  const search = (side: Segment, low: number, high: number, from: Served, to: Served): void => {
    const bound = Math.min(boundOf(from.at, to.at, from.sites), boundOf(from.at, to.at, to.sites));
    if (bound <= worst.radius || high - low < 2 ** -MOST_HALVINGS) return;
    const share = (low + high) / 2;
    if (share === low || share === high) return;
    const middle = consider(between(side.from, side.to, share));
    const halves = [() => search(side, low, share, from, middle), () => search(side, share, high, middle, to)];
    for (const half of from.radius > to.radius ? halves : halves.reverse()) half();
  };
  const corners = new Map(boundary.sides.map(({ from }) => [from, consider(from)]));
  for (const side of boundary.sides)
    search(side, 0, 1, corners.get(side.from) ?? consider(side.from), corners.get(side.to) ?? consider(side.to));
  return worst;
}

/**
 * The most that the distance from a site can be along a side that is straight in degrees, if it is `km` at the farther
 * end. The squared chord has a second derivative of at most 2 · pull, so it rises by at most pull / 4 between the ends.
 */
function withBulge(km: number, [, latitude]: Point, from: Point, to: Point): number {
  const [across, up] = [RADIANS * Math.abs(to[0] - from[0]), RADIANS * Math.abs(to[1] - from[1])];
  const width = Math.min(1, Math.cos(RADIANS * from[1]) + up);
  const pull =
    Math.cos(RADIANS * latitude) * (width * across ** 2 + 2 * across * up) +
    Math.min(1, Math.abs(Math.cos(km / EARTH_RADIUS)) + across + up) * up ** 2;
  const square = (2 * Math.sin(km / EARTH_RADIUS / 2)) ** 2;
  return pull / 4 <= LEAST_GAIN * square
    ? km
    : 2 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(square + pull / 4) / 2));
}
