// What is written for each region, or for each site: its polygons and its area.
import { sum } from "d3-array";
import { boundsOf, padded } from "../boxes";
import type { Regions } from "../diagram/regions";
import type { BY } from "../options";
import { boxOfRing, type Polygon } from "../overlay/segments";
import { Listing } from "../sphere/listing";
import { SphereMesh } from "../sphere/mesh";
import { overlapsOf, WORLD } from "../sphere/polygons";
import type { Box } from "../types";
import { type Boundary, unionOf } from "./boundary";
import { areaOfPolygons, wholeAreaOf } from "./measure";
import { RegionShapes } from "./region-shapes";
import { territoryBorders } from "./territories";

export type By = (typeof BY)[number];

export interface Feature {
  /** The site's number if it is about one site, and otherwise the region's. */
  readonly id: number;
  readonly sites: readonly number[];
  /** Inside the window and the boundary, whatever the box. Undefined if that is infinite. */
  readonly area: number | undefined;
  readonly polygons: readonly Polygon[];
}

export interface FeatureRequest {
  readonly by: By;
  readonly boundary: Boundary | undefined;
  /** The polygons are clipped to it. In the plane it is needed unless there is a boundary or a window. */
  readonly box: Box | undefined;
  /** The diagram of order k − 1. */
  readonly lower: () => Regions;
}

/** The regions that are in the result, by their numbers in the mesh. */
function listedOf(regions: Regions): number[] {
  const { mesh } = regions;
  const listed = mesh instanceof SphereMesh ? new Listing(mesh, regions).regions : undefined;
  return Array.from({ length: listed?.count ?? mesh.regionCount }, (_, region) => listed?.at(region) ?? region);
}

/** As GeoJSON's `bbox`. On the sphere, a west side greater than the east side means that it crosses ±180°. */
export function boundsOfFeatures({ mesh }: Regions, { box, boundary }: FeatureRequest): Box | undefined {
  if (!(mesh instanceof SphereMesh)) return box ?? boundary?.bounds ?? mesh.edges.window;
  const ends = overlapsOf(WORLD, box ?? boundary?.bounds ?? mesh.excerpt?.window);
  return [ends[ends.length - 1][0], ends[0][1], ends[0][2], ends[0][3]];
}

/** With a boundary, or by site, those that have no area are left out. */
export function featuresOf(regions: Regions, request: FeatureRequest): Iterable<Feature> {
  return request.by === "set" ? regionFeatures(regions, request) : siteFeatures(regions, request);
}

function* regionFeatures(regions: Regions, { box, boundary }: FeatureRequest): Generator<Feature> {
  const { mesh } = regions;
  const sphere = mesh instanceof SphereMesh;
  const listed = listedOf(regions);
  const shapes = new RegionShapes(mesh, box ?? mesh.edges.window, boundary, listed);
  const whole = box && boundary && new RegionShapes(mesh, undefined, boundary, listed);
  const ids = listed.map((region, number) => (mesh.k === 1 ? regions.sitesOf(region)[0] : number));
  const order = new Int32Array(listed.length).map((_, number) => number);
  if (mesh.k === 1) order.sort((a, b) => ids[a] - ids[b]);
  for (const number of order) {
    const region = listed[number];
    const polygons = shapes.polygonsOf(region);
    const measured = whole ? whole.polygonsOf(region) : polygons;
    if (boundary && measured.length === 0) continue;
    const area = boundary ? areaOfPolygons(measured, sphere) : wholeAreaOf(mesh, region);
    const sites = regions.sitesOf(region);
    yield { id: ids[number], sites, area: Number.isFinite(area) ? area : undefined, polygons };
  }
}

/** The orders whose territories make a site's area: it is k-th where it is among the first k, but not the first k − 1. */
function termsOf(
  regions: Regions,
  { by, lower }: FeatureRequest,
): { regions: Regions; listed: number[]; weight: number }[] {
  const orders = by === "kth" && regions.mesh.k > 1 ? [regions, lower()] : [regions];
  return orders.map((order, i) => ({ regions: order, listed: listedOf(order), weight: i === 0 ? 1 : -1 }));
}

type Terms = ReturnType<typeof termsOf>;

function siteShapes(terms: Terms, box: Box | undefined, boundary: Boundary | undefined): (site: number) => Polygon[] {
  const borders = terms.map(({ regions, listed, weight }) =>
    territoryBorders(regions, new RegionShapes(regions.mesh, box, boundary, listed), listed, weight),
  );
  return (site) =>
    unionOf(borders.flatMap((all) => all[site])).flatMap((polygon) => boundary?.clip(polygon) ?? [polygon]);
}

/** For each site, its area when the shapes that are written cannot give it. */
function siteAreas(
  terms: Terms,
  { box, boundary }: FeatureRequest,
): ((site: number) => number | undefined) | undefined {
  const { mesh } = terms[0].regions;
  const sphere = mesh instanceof SphereMesh;
  if (boundary ?? mesh.edges.window) {
    const whole = box && siteShapes(terms, mesh.edges.window, boundary);
    return whole && ((site) => areaOfPolygons(whole(site), sphere));
  }
  if (sphere) {
    const parts = Array.from({ length: mesh.planes.count }, (): number[] => []);
    for (const { regions, listed, weight } of terms)
      for (const region of listed) {
        const area = weight * wholeAreaOf(regions.mesh, region);
        for (const site of regions.sitesOf(region)) parts[site].push(area);
      }
    return (site) => Math.max(0, sum(parts[site]));
  }
  // Only what is unbounded reaches the sides of a box around all the vertices, and around a point of every line.
  const corners = terms.flatMap(({ regions: { mesh: one } }) =>
    Array.from({ length: one.vertexCount }, (_, vertex) => one.pointAt(vertex)),
  );
  const all = padded(boundsOf([...corners.flat(), ...mesh.places]), 0.5);
  const whole = siteShapes(terms, all, undefined);
  return (site) => {
    const polygons = whole(site);
    const isCut = polygons.some(([ring]) => boxOfRing(ring).some((side, i) => side === all[i]));
    return isCut || (mesh.vertexCount === 0 && polygons.length === 0) ? undefined : areaOfPolygons(polygons, false);
  };
}

function* siteFeatures(regions: Regions, request: FeatureRequest): Generator<Feature> {
  const { mesh } = regions;
  const terms = termsOf(regions, request);
  const shapeOf = siteShapes(terms, request.box ?? mesh.edges.window, request.boundary);
  const areas = siteAreas(terms, request);
  for (let site = 0; site < mesh.planes.count; site++) {
    const polygons = shapeOf(site);
    const area = areas ? areas(site) : areaOfPolygons(polygons, mesh instanceof SphereMesh);
    const isSomewhere = polygons.length > 0 || (request.box !== undefined && area !== 0);
    if (isSomewhere) yield { id: site, sites: [site], area, polygons };
  }
}

/** The polygons of the places where each site is the k-th nearest. */
export function kthCells(regions: Regions, lower: () => Regions, boundary: Boundary): (site: number) => Polygon[] {
  return siteShapes(termsOf(regions, { by: "kth", lower, boundary, box: undefined }), undefined, boundary);
}
