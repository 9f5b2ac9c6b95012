import type { Dataset } from "../../formats/dataset";
import { PALETTE } from "../../formats/scene";
import { pointOf } from "../../geometry/boxes";
import { counted } from "../../geometry/errors";
import { NONE } from "../../geometry/types";
import { Places } from "../../geometry/verify/places";
import { asClaim } from "../../geometry/voronoi/as-claim";
import { areaOf } from "../../geometry/voronoi/polygons";
import type { Regions } from "../../geometry/voronoi/regions";
import { Sites } from "../sites";
import type { Sketch } from "../sketch";
import { ClaimLines } from "../verify/lines";
import { SEPARATORS_LAYER, SeparatorLayer } from "../verify/separators";
import type { Description, Inspection, Look, Target, View, Words } from "../view";
import { colourNeighbours, TINTS, Vote } from "./colouring";
import { areaText, inspectPlace, outline } from "./inspect";
import { drawEdge, forEachVisible } from "./shapes";

const MOST_MOSAIC_EDGES = 300_000;

export class VoronoiView implements View {
  private readonly sites: Sites;
  private colours: Int8Array | undefined;
  private separators: SeparatorLayer | undefined;
  private vote: Vote | undefined;
  private centroids: Float64Array | undefined;

  constructor(
    private readonly regions: Regions,
    data: Dataset,
    private readonly words: Words,
    /** Whether the labels were asked for, and not just found. */
    private readonly labelsChosen: boolean,
  ) {
    this.sites = new Sites(data);
  }

  describe(): Description {
    const { mesh } = this.regions;
    const { labels } = this.sites.data;
    const neighbours = { id: "neighbours", label: "Neighbours differ" };
    const majority = labels ? [{ id: "majority", label: `Majority of ${labels.column}` }] : [];
    const classified =
      this.labelsChosen && new Set(labels?.values).size < PALETTE.length && this.sites.count >= 2 * PALETTE.length;
    return {
      ...this.words,
      ...this.sites.frames(),
      order: { k: mesh.k, least: 1, most: this.sites.count },
      farthest: mesh.planes.farthest,
      editable: true,
      searchable: true,
      layers: [
        { id: "sites", label: "Sites", on: true },
        { id: "labels", label: "Labels", on: this.sites.count <= 30 && !classified },
        { id: "edges", label: "Edges", on: true },
        { id: "fill", label: "Fill", on: true },
        { id: "vertices", label: "Vertices", on: false },
        { id: "mosaic", label: "Delaunay mosaic", on: false },
        SEPARATORS_LAYER,
      ],
      colourings: classified ? [...majority, neighbours] : [neighbours, ...majority],
    };
  }

  private voteFor({ colouring }: Look): Vote | undefined {
    const { labels } = this.sites.data;
    return colouring === "majority" && labels ? (this.vote ??= new Vote(this.regions, labels)) : undefined;
  }

  draw(sketch: Sketch, look: Look): void {
    const { mesh } = this.regions;
    const vote = this.voteFor(look);
    const has = (layer: string): boolean => look.layers.includes(layer);
    const paintOf = (region: number): number =>
      vote?.paintOfRegion(region) ?? (this.colours ??= colourNeighbours(mesh))[region];
    const fills = (vote ? PALETTE.map((_, paint) => ({ paint, opacity: 0.38 })) : TINTS).map((style) =>
      sketch.areas(style),
    );
    const haze = sketch.areas({ paint: "ink", opacity: 0.16 });
    const edges: number[] = [];
    forEachVisible(this.regions, sketch, {
      region: (region, pixels) => {
        if (has("fill")) fills[paintOf(region)](pixels);
      },
      edge: (half) => edges.push(half),
      patch: (region, pixels) => {
        if (vote && has("fill")) fills[paintOf(region)](pixels);
        else if (has("fill") || has("edges")) haze(pixels);
      },
    });

    // Edges get fainter as they crowd, so that the sites stay in front.
    const room = Math.sqrt((sketch.viewport.width * sketch.viewport.height) / edges.length);
    const strength = Math.max(0.2, Math.min(0.6, room / 25)) * (vote ? 0.35 : 1);
    const line = sketch.lines({ paint: "ink", size: Math.max(0.5, Math.min(1, room / 12)), opacity: strength });
    const boundary = sketch.lines({ paint: "ink", size: 1.5, opacity: 0.9 });
    for (const half of edges) {
      if (vote && vote.winnerOf(mesh.region[half]) !== vote.winnerOf(mesh.region[half ^ 1]))
        drawEdge(mesh, half, sketch, boundary);
      else if (has("edges")) drawEdge(mesh, half, sketch, line);
    }
    if (has("vertices")) {
      const ring = sketch.dots({ paint: "ink", size: Math.min(2.5, room / 5), opacity: 0.7 }, "rings");
      for (const half of edges) {
        for (const vertex of mesh.edges.origin.subarray(half & ~1, (half | 1) + 1))
          if (vertex !== NONE) ring(mesh.pointAt(vertex));
      }
    }
    if (has("mosaic")) this.drawMosaic(sketch);
    if (has("separators"))
      (this.separators ??= new SeparatorLayer(new ClaimLines(new Places(asClaim(mesh))))).draw(sketch, look.depth);
    this.sites.draw(sketch, look.layers, vote && ((site) => vote.paintOfSite(site)));
    sketch.legend = vote?.legend();
  }

  /** The dual: the centroids of the sites of neighbouring regions, joined. */
  private drawMosaic(sketch: Sketch): void {
    const { mesh } = this.regions;
    const centroids = (this.centroids ??= this.regions.centroids());
    const line = sketch.lines({ paint: "accent", size: 1, opacity: 0.9 });
    for (let edge = 0, shown = 0; edge < mesh.edgeCount; edge++) {
      const [from, to] = [pointOf(centroids, mesh.region[2 * edge]), pointOf(centroids, mesh.region[2 * edge + 1])];
      if (sketch.shows(sketch.toPixel(from)) && ++shown > MOST_MOSAIC_EDGES) {
        sketch.notice = "Zoom in to see the whole mosaic.";
        return;
      }
      line(from, to);
    }
  }

  inspect(target: Target, sketch: Sketch, look: Look): Inspection | undefined {
    const site = this.sites.pick(target, look.layers);
    if (site === undefined)
      return target.kind === "place"
        ? inspectPlace(this.regions, this.sites, target, sketch, this.voteFor(look))
        : undefined;
    if (target.kind === "place") return this.sites.inspect(site, sketch);

    const { mesh } = this.regions;
    const territory = this.regions.territoryOf(site);
    outline(this.regions, territory, sketch);
    const inspection = this.sites.inspect(site, sketch);
    const area = territory.reduce((sum, region) => sum + areaOf(mesh, region), 0);
    const among = `Among the ${mesh.k} ${mesh.planes.farthest ? "farthest" : "nearest"} in`;
    return {
      ...inspection,
      rows: [...inspection.rows, [among, counted(territory.length, "region")], ["Their area", areaText(area)]],
    };
  }
}
