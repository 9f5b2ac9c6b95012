// What lies under the pointer in a diagram: a vertex, an edge or a region.
import type { Boundary } from "../../geometry/areas/boundary";
import { distanceToSegment } from "../../geometry/boxes";
import { pointText } from "../../geometry/errors";
import { NONE, type Point } from "../../geometry/types";
import { isClosed } from "../../geometry/diagram/polygons";
import type { Regions } from "../../geometry/diagram/regions";
import { dot3, RADIANS, vectorOf } from "../../geometry/exact/unit-vectors";
import { SphereMesh } from "../../geometry/sphere/mesh";
import { wholeAreaOf } from "../../geometry/areas/measure";
import type { Sites } from "../sites";
import { sketchFor } from "../globe/sketch";
import { areaText, distanceText } from "../measures";
import type { Sketch } from "../sketch";
import type { Inspection, Target } from "../view";
import type { Vote } from "./colouring";
import { highlightWithin } from "./site-areas";
import { drawEdge, edgeShape, regionShape, windowOf } from "./shapes";

/** In pixels. In a small region both shrink, so that the region itself can still be picked. */
const VERTEX_REACH = 6;
const EDGE_REACH = 3;
const SURROUNDINGS = 40;

/** The title of a part of the mesh. */
export type Titler = (kind: "Region" | "Edge" | "Vertex", item: number) => string;

type Rows = Inspection["rows"];

export function inspectPlace(
  regions: Regions,
  sites: Sites,
  place: Target & { kind: "place" },
  sketch: Sketch,
  vote: Vote | undefined,
  titleOf: Titler,
  boundary: Boundary | undefined,
): Inspection {
  const { mesh } = regions;
  const { x, y, pixel } = place;
  const region = regions.locate(x, y);
  const reach = SURROUNDINGS * pixel;
  if (x - reach < x + reach && y - reach < y + reach && Number.isFinite(Math.abs(x) + Math.abs(y) + reach)) {
    const near = sketchFor({
      globe: sites.onGlobe,
      box: [x - reach, y - reach, x + reach, y + reach],
      width: 2 * SURROUNDINGS,
      height: 2 * SURROUNDINGS,
    });
    const corners = regionShape(mesh, region, near);
    const span = Math.max(0, ...corners.map(([u, v]) => Math.hypot(u - SURROUNDINGS, v - SURROUNDINGS)));
    const room = span < SURROUNDINGS / 3 ? 0 : Math.min(1, span / SURROUNDINGS);
    const centre: Point = [SURROUNDINGS, SURROUNDINGS];
    const nearest = (limit: number, distance: (half: number) => number): number | undefined =>
      mesh
        .boundaryOf(region)
        .map((half) => [half, distance(half)])
        .filter(([, away]) => away < limit * room)
        .sort((a, b) => a[1] - b[1])[0]?.[0];

    const { origin } = mesh.edges;
    const corner = nearest(VERTEX_REACH, (half) => {
      const [u, v] = origin[half] === NONE ? [Infinity, 0] : near.toPixel(mesh.pointAt(origin[half]));
      return Math.hypot(u - SURROUNDINGS, v - SURROUNDINGS);
    });
    if (corner !== undefined)
      return { title: titleOf("Vertex", origin[corner]), rows: inspectVertex(regions, sites, corner, sketch) };
    const side = nearest(EDGE_REACH, (half) => {
      if (mesh instanceof SphereMesh) return dot3(mesh.normalOf(half), vectorOf([x, y])) / (RADIANS * pixel);
      const ends = edgeShape(mesh, half, near);
      return ends ? distanceToSegment(centre, near.toPixel(ends[0]), near.toPixel(ends[1])) : Infinity;
    });
    if (side !== undefined)
      return { title: titleOf("Edge", side >> 1), rows: inspectEdge(regions, sites, side, sketch) };
  }
  return {
    title: titleOf("Region", region),
    rows: inspectRegion(regions, sites, region, [x, y], sketch, vote, boundary),
  };
}

/** Tints some regions and draws the line around them, within the boundary if there is one. Returns their area in words. */
export function outline({ mesh }: Regions, members: readonly number[], sketch: Sketch, boundary?: Boundary): string {
  if (boundary) return highlightWithin(boundary, sketch, [mesh, members]) ?? "";
  const inside = new Set(members);
  const area = sketch.areas({ paint: "accent", opacity: 0.3 });
  const line = sketch.lines({ paint: members.length > 1 ? "ink" : "accent", size: 2.5 });
  for (const region of members) {
    area(regionShape(mesh, region, sketch));
    for (const half of mesh.boundaryOf(region))
      if (!inside.has(mesh.region[half ^ 1])) drawEdge(mesh, half, sketch, line);
  }
  const areas = members.map((region) => wholeAreaOf(mesh, region));
  return areaText(
    areas.reduce((sum, one) => sum + one, 0),
    mesh instanceof SphereMesh,
  );
}

function inspectRegion(
  regions: Regions,
  sites: Sites,
  region: number,
  at: Point,
  sketch: Sketch,
  vote: Vote | undefined,
  boundary: Boundary | undefined,
): Rows {
  const { mesh } = regions;
  const members = regions.sitesOf(region);
  const area = outline(regions, [region], sketch, boundary);
  sites.join(sketch, members, at);
  const isCut = windowOf(mesh) && (sites.onGlobe || !isClosed(mesh, mesh.boundaryOf(region)));
  const rows: [string, string][] = [
    [`${mesh.k} ${mesh.planes.farthest ? "farthest" : "nearest"}`, sites.listFrom(members, at, mesh.planes.farthest)],
    [boundary ? "Area in the boundary" : isCut ? "Area in the window" : "Area", area],
  ];
  const votes = vote
    ?.tally(region)
    .slice(0, 5)
    .map(([number, count]) => `${vote.classes.names[number].slice(0, 60)}: ${count}`);
  return votes ? [...rows, ["Votes", votes.join("\n")]] : rows;
}

function inspectEdge(regions: Regions, sites: Sites, half: number, sketch: Sketch): Rows {
  const { mesh } = regions;
  const [here, there] = [half, half ^ 1].map((side) => new Set(regions.sitesOf(mesh.region[side])));
  const lost = [...here].filter((site) => !there.has(site));
  const gained = [...there].filter((site) => !here.has(site));
  const shared = [...here].filter((site) => there.has(site));
  drawEdge(mesh, half, sketch, sketch.lines({ paint: "accent", size: 3 }));
  sketch.lines({ paint: "accent", size: 1, opacity: 0.7 })(sites.at(lost[0]), sites.at(gained[0]));
  sites.mark(sketch, [...lost, ...gained], "accent");
  sites.mark(sketch, shared, "accent", "rings");
  return [
    ["This side has", sites.list(lost)],
    ["The other has", sites.list(gained)],
    ["Both have", sites.list(shared)],
  ];
}

function inspectVertex(regions: Regions, sites: Sites, half: number, sketch: Sketch): Rows {
  const { mesh } = regions;
  const vertex = mesh.edges.origin[half];
  const at = mesh.pointAt(vertex);
  const on = mesh.sitesAt(vertex);
  const tied = new Set(on);
  const taken = regions.sitesOf(mesh.region[half]).filter((site) => !tied.has(site));
  const radius = sites.onGlobe ? sites.distance(on[0], at) : mesh.planes.radiusAt(at, on[0]);
  sketch.circle({ paint: "accent", size: 1.5 }, at, radius);
  sketch.dots({ paint: "ink", size: 3.5 }, "rings")(at);
  sites.mark(sketch, on, "accent");
  sites.mark(sketch, taken, "accent", "rings");
  return [
    ["At", pointText(at)],
    ["Radius", Number.isNaN(radius) ? "imaginary" : distanceText(radius, sites.onGlobe)],
    ["On the circle", sites.list(on)],
    [mesh.planes.farthest ? "Outside" : "Inside", sites.list(taken)],
  ];
}
