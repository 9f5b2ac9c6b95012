// The layers of a computed diagram, or of a window of one, but for its sites.
import { PALETTE, TINTS } from "../../formats/scene";
import type { Boundary } from "../../geometry/areas/boundary";
import { pointOf, ringOfBox } from "../../geometry/boxes";
import { NONE } from "../../geometry/types";
import type { Problem } from "../../geometry/exact/problem";
import { Places } from "../../geometry/verify/diagrams/places";
import { asClaim } from "../../geometry/build/as-claim";
import type { Regions } from "../../geometry/diagram/regions";
import { degreesOf } from "../../geometry/exact/unit-vectors";
import { SphereMesh } from "../../geometry/sphere/mesh";
import type { Sites } from "../sites";
import type { Sketch } from "../sketch";
import { ClaimLines } from "../claims/lines";
import { SEPARATORS_LAYER, SeparatorLayer } from "../claims/separators";
import type { Description, Inspection, Look, Target, Words } from "../view";
import { type Classes, Vote } from "./colouring";
import { inspectPlace, type Titler } from "./inspect";
import { isRoomy, type Owned } from "./labels";
import { GlobeSketch } from "../globe/sketch";
import { MAP_LAYERS } from "../globe/basemap";
import { drawEdge, forEachVisible, forSomeVisible, HAZE, isTrueAt, windowOf } from "./shapes";

/** With more regions than this, a draft shows only some. */
const MOST_DRAFTED = 3000;
/** In pixels, the side of the square that each edge has to itself. */
const LEAST_ROOM = 4;
const MOST_MOSAIC_EDGES = 300_000;

/** `labelsChosen` is whether the labels were asked for, and not just found. `plain` names the colouring without them. */
export function describeDiagram(
  { planes, k }: Problem,
  sites: Sites,
  labelsChosen: boolean,
  plain: string,
): Omit<Description, keyof Words | "home" | "whole"> {
  const { labels } = sites.data;
  const neighbours = { id: "neighbours", label: plain };
  const majority = labels ? [{ id: "majority", label: `Majority of ${labels.column}` }] : [];
  const classified = labelsChosen && new Set(labels?.values).size < PALETTE.length && sites.count >= 2 * PALETTE.length;
  return {
    order: { k, least: 1, most: sites.count },
    farthest: planes.farthest,
    takesBoundary: true,
    editable: true,
    searchable: true,
    layers: [
      { id: "sites", label: "Sites", on: true },
      { id: "labels", label: "Labels", on: sites.count <= 30 && !classified },
      { id: "owners", label: "Sites of each region", on: !classified },
      { id: "edges", label: "Edges", on: true },
      { id: "fill", label: "Fill", on: true },
      { id: "vertices", label: "Vertices", on: false },
      { id: "mosaic", label: "Delaunay mosaic", on: false },
      ...(sites.onGlobe ? MAP_LAYERS : [SEPARATORS_LAYER]),
    ],
    colourings: classified ? [...majority, neighbours] : [neighbours, ...majority],
  };
}

/** For each region, the mean of its sites. On the sphere, the place above their mean. */
function centroidsOf(regions: Regions): Float64Array {
  const { mesh } = regions;
  if (!(mesh instanceof SphereMesh)) return regions.centroids();
  const vectors = new Float64Array(3 * mesh.planes.count);
  for (let site = 0; site < mesh.planes.count; site++) vectors.set(mesh.globe.vectorOf(site), 3 * site);
  const { sums } = regions.sumsOf(vectors, 3);
  const places = new Float64Array(2 * mesh.regionCount);
  for (let region = 0; region < mesh.regionCount; region++)
    places.set(degreesOf([sums[3 * region], sums[3 * region + 1], sums[3 * region + 2]]), 2 * region);
  return places;
}

/** Where `classes` are given, regions are coloured by their vote. */
export class DiagramLayers {
  private colours: Int8Array | undefined;
  private separators: SeparatorLayer | undefined;
  private vote: Vote | undefined;
  private centroids: Float64Array | undefined;

  constructor(
    private readonly regions: Regions,
    /** For a draft, it may give none. */
    private readonly colour: (draft: boolean) => Int8Array | undefined,
    private readonly boundary: Boundary | undefined,
  ) {}

  private voteOf(classes: Classes | undefined): Vote | undefined {
    return classes && (this.vote ??= new Vote(this.regions, classes));
  }

  /** Returns the regions that may have room for a label. */
  draw(sketch: Sketch, look: Look, classes: Classes | undefined): Owned[] {
    const { mesh } = this.regions;
    const { window } = mesh.edges;
    const vote = this.voteOf(classes);
    const has = (layer: string): boolean => look.layers.includes(layer);
    const paintOf = (region: number): number =>
      vote?.paintOfRegion(region) ?? (this.colours ??= this.colour(false))?.[region] ?? 0;
    if (look.draft && !vote && mesh.regionCount > MOST_DRAFTED && has("fill")) return this.drawDraft(sketch);
    const haze = sketch.areas(HAZE);
    const fills = (vote ? PALETTE.map((_, paint) => ({ paint, opacity: 0.38 })) : TINTS).map((style) =>
      sketch.areas(style),
    );
    const edges: number[] = [];
    const roomy: Owned[] = [];
    forEachVisible(this.regions, sketch, {
      region: (region, pixels) => {
        if (has("fill")) fills[paintOf(region)](pixels);
        if (has("owners") && isRoomy(pixels)) roomy.push({ pixels, sites: () => this.regions.sitesOf(region) });
      },
      edge: (half) => edges.push(half),
      patch: (region, pixels) => {
        if (vote && has("fill")) fills[paintOf(region)](pixels);
      },
      haze: (pixels) => {
        if (has("fill") ? !vote : has("edges")) haze(pixels);
      },
    });

    // Edges get fainter as they crowd, so that the sites stay in front.
    const room = Math.sqrt((sketch.viewport.width * sketch.viewport.height) / edges.length);
    // On the screen, edges this close would only grey the fills, which show the regions anyway.
    const isCrowded = has("fill") && room < LEAST_ROOM * sketch.grain;
    const strength = Math.max(0.2, Math.min(0.6, room / 25)) * (vote ? 0.35 : 1);
    const line = sketch.lines({ paint: "ink", size: Math.max(0.5, Math.min(1, room / 12)), opacity: strength });
    const border = sketch.lines({ paint: "ink", size: 1.5, opacity: 0.9 });
    for (const half of edges) {
      if (vote && vote.winnerOf(mesh.region[half]) !== vote.winnerOf(mesh.region[half ^ 1]))
        drawEdge(mesh, half, sketch, border);
      else if (has("edges") && !isCrowded) drawEdge(mesh, half, sketch, line);
    }
    if (has("vertices")) {
      const ring = sketch.dots({ paint: "ink", size: Math.min(2.5, room / 5), opacity: 0.7 }, "rings");
      for (const half of edges) {
        for (const vertex of mesh.edges.origin.subarray(half & ~1, (half | 1) + 1))
          if (vertex !== NONE && isTrueAt(mesh, mesh.pointAt(vertex))) ring(mesh.pointAt(vertex));
      }
    }
    if (has("mosaic")) this.drawMosaic(sketch);
    if (mesh instanceof SphereMesh) return roomy;
    if (has("separators") && window) sketch.notice = "Only a whole diagram has a separator tree.";
    else if (has("separators"))
      (this.separators ??= new SeparatorLayer(new ClaimLines(new Places(asClaim(mesh))))).draw(sketch, look.depth);
    return roomy;
  }

  private drawDraft(sketch: Sketch): Owned[] {
    const { mesh } = this.regions;
    const { width, height } = sketch.viewport;
    if (!windowOf(mesh))
      sketch.areas(HAZE)(sketch instanceof GlobeSketch ? sketch.disc() : ringOfBox([0, 0, width, height]));
    const fills = TINTS.map((style) => sketch.areas(style));
    const colours = (this.colours ??= this.colour(true));
    forSomeVisible(this.regions, sketch, (region, pixels) => fills[colours?.[region] ?? region % fills.length](pixels));
    return [];
  }

  /** The dual: the centroids of the sites of neighbouring regions, joined. */
  private drawMosaic(sketch: Sketch): void {
    const { mesh } = this.regions;
    // Beyond its window, a spherical mesh has edges that are not true.
    const excerpt = mesh instanceof SphereMesh && mesh.excerpt;
    const centroids = (this.centroids ??= centroidsOf(this.regions));
    const line = sketch.lines({ paint: "accent", size: 1, opacity: 0.9 });
    for (let edge = 0, shown = 0; edge < mesh.edgeCount; edge++) {
      const [from, to] = [pointOf(centroids, mesh.region[2 * edge]), pointOf(centroids, mesh.region[2 * edge + 1])];
      if (sketch.shows(sketch.toPixel(from)) && ++shown > MOST_MOSAIC_EDGES) {
        sketch.notice = "Zoom in to see the whole mosaic.";
        return;
      }
      if (
        !excerpt ||
        [0, 1].some(
          (end) => mesh.startsInside(2 * edge + end) && isTrueAt(mesh, mesh.pointAt(mesh.edges.origin[2 * edge + end])),
        )
      )
        line(from, to);
    }
  }

  /** There is nothing outside the window. */
  inspect(
    sites: Sites,
    place: Target & { kind: "place" },
    sketch: Sketch,
    classes: Classes | undefined,
    titleOf: Titler,
  ): Inspection | undefined {
    if (!isTrueAt(this.regions.mesh, [place.x, place.y])) return undefined;
    return inspectPlace(this.regions, sites, place, sketch, this.voteOf(classes), titleOf, this.boundary);
  }
}
