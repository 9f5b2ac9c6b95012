// The diagram by site: where each is the k-th nearest, or among the k nearest.
import { PALETTE, TINTS } from "../../formats/scene";
import { Boundary, sidesOfAll, unionOf } from "../../geometry/areas/boundary";
import type { FeatureRequest } from "../../geometry/areas/features";
import { areaOfPolygons } from "../../geometry/areas/measure";
import { RegionShapes } from "../../geometry/areas/region-shapes";
import { clipPolygon, pointOf } from "../../geometry/boxes";
import type { Mesh } from "../../geometry/diagram/mesh";
import type { Regions } from "../../geometry/diagram/regions";
import { dot3 } from "../../geometry/exact/unit-vectors";
import { sidesOf } from "../../geometry/overlay/segments";
import { SphereMesh } from "../../geometry/sphere/mesh";
import type { Point } from "../../geometry/types";
import { GlobeSketch } from "../globe/sketch";
import { areaText } from "../measures";
import type { Sketch } from "../sketch";
import { highlight } from "./boundary";
import { isRoomy, type Owned } from "./labels";
import { forEachVisible, HAZE } from "./shapes";

export type Asked = Omit<FeatureRequest, "box">;

/** On the globe, a region that is at most this many pixels across is cut along straight lines. */
const FLAT_PIXELS = 30;
/** In pixels, how far a highlight may be from its true outline. */
const MOST_STRAY = 0.25;
/** With more sites than this, their territories would hide each other. */
const MOST_TERRITORIES = 40;

/** A function of pixels that is positive where site `a` comes after site `b`. */
function laterThan(mesh: Mesh, sketch: Sketch, a: number, b: number): (pixel: Point) => number {
  const { planes, places } = mesh;
  if (mesh instanceof SphereMesh && sketch instanceof GlobeSketch) {
    const normal = sketch.camera.toView(mesh.globe.chord(b, a));
    return (pixel) => planes.sign * dot3(normal, sketch.camera.viewOfPixel(pixel));
  }
  const [[ax, ay], [bx, by]] = [pointOf(places, a), pointOf(places, b)];
  const weight = planes.weights ? (planes.weights[b] - planes.weights[a]) / 2 : 0;
  return (pixel) => {
    const [x, y] = sketch.toPlane(...pixel);
    return planes.sign * ((bx - ax) * (x - ax / 2 - bx / 2) + (by - ay) * (y - ay / 2 - by / 2) + weight);
  };
}

/** Cuts a region's pixels by which of its sites is the last. */
function forEachPart(
  regions: Regions,
  region: number,
  pixels: readonly Point[],
  sketch: Sketch,
  visit: (site: number, part: readonly Point[]) => void,
): void {
  const { mesh } = regions;
  const { first } = mesh.duplicates;
  // Of sites at one place, the highest is the last.
  const sites = [...new Map(Array.from(regions.sitesOf(region), (site) => [first[site], site])).values()];
  const isCurved = pixels.some(([x, y]) => Math.abs(x - pixels[0][0]) + Math.abs(y - pixels[0][1]) > FLAT_PIXELS);
  let rival = sites[0];
  for (const site of sites) {
    const others = [rival, ...sites].filter((other) => other !== site);
    let part = pixels;
    if (isCurved && mesh instanceof SphereMesh && sketch instanceof GlobeSketch) {
      const cuts = others.map((other) =>
        mesh.planes.farthest ? mesh.globe.chord(site, other) : mesh.globe.chord(other, site),
      );
      part = sketch.intersectionOf([...cuts, ...mesh.boundaryOf(region).map((half) => mesh.normalOf(half))]);
    } else
      for (let i = 0; i < others.length && part.length > 2; i++)
        part = clipPolygon(part, laterThan(mesh, sketch, site, others[i]));
    if (part.length > 2) visit((rival = site), part);
  }
}

/** Returns the parts that may have room for a label. */
export function drawKth(regions: Regions, sketch: Sketch, layers: readonly string[]): Owned[] {
  const roomy: Owned[] = [];
  const haze = sketch.areas(HAZE);
  const fills = TINTS.map((style) => sketch.areas(style));
  const parts: (readonly Point[])[] = [];
  forEachVisible(regions, sketch, {
    region: (region, pixels) =>
      forEachPart(regions, region, pixels, sketch, (site, part) => {
        if (layers.includes("fill")) fills[site % fills.length](part);
        if (layers.includes("owners") && isRoomy(part)) roomy.push({ pixels: part, sites: () => [site] });
        parts.push(part);
      }),
    edge: () => undefined,
    haze,
  });
  const room = Math.sqrt((sketch.viewport.width * sketch.viewport.height) / parts.length);
  const line = sketch.pixelLines({
    paint: "ink",
    size: Math.max(0.5, Math.min(1, room / 20)),
    opacity: Math.max(0.1, Math.min(0.4, room / 60)),
  });
  for (const part of layers.includes("edges") ? parts : []) for (const { from, to } of sidesOf(part)) line(from, to);
  return roomy;
}

/** Each territory in its site's colour, one over another. Returns that colour, or nothing if there are too many. */
export function drawTerritories(regions: Regions, sketch: Sketch): ((site: number) => number) | undefined {
  const { planes, k } = regions.mesh;
  if (planes.count > MOST_TERRITORIES) return undefined;
  const paintOf = (site: number): number => site % (PALETTE.length - 1);
  const fills = Array.from({ length: planes.count }, (_, site) =>
    sketch.areas({ paint: paintOf(site), opacity: 0.5 / (k + 1) }),
  );
  forEachVisible(regions, sketch, {
    region: (region, pixels) => regions.sitesOf(region).forEach((site) => fills[site](pixels)),
    edge: () => undefined,
  });
  return paintOf;
}

/**
 * Highlights what some regions cover, less what some of order k − 1 do, within the boundary. Returns the area, if there
 * is a boundary to measure it in.
 */
export function highlightWithin(
  boundary: Boundary | undefined,
  sketch: Sketch,
  ...terms: readonly (readonly [mesh: Mesh, regions: readonly number[]])[]
): string | undefined {
  const sphere = sketch instanceof GlobeSketch;
  const tolerance = sphere && !boundary ? MOST_STRAY / sketch.camera.radius : undefined;
  const sides = terms.flatMap(([mesh, members], i) => {
    const shapes = new RegionShapes(mesh, boundary ? undefined : sketch.box, boundary, [], tolerance);
    return sidesOfAll([members.flatMap(shapes.ringsOf)], i === 0 ? 1 : -1);
  });
  const polygons = unionOf(sides).flatMap((polygon) => boundary?.clip(polygon) ?? [polygon]);
  if (polygons.length > 0) highlight(new Boundary(polygons), sketch);
  return boundary && areaText(areaOfPolygons(polygons, sphere), sphere);
}
