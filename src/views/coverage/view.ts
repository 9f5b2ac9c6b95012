// An area, shaded by the distance to the k-th nearest site, with its worst-served place and its gaps.
import { tickStep } from "d3-array";
import type { Dataset } from "../../formats/dataset";
import type { Legend } from "../../formats/scene";
import type { Served } from "../../geometry/areas/coverage";
import type { Service } from "../../geometry/areas/questions";
import { counted, pointText } from "../../geometry/errors";
import { drawBasemap, drawScaleBar, MAP_LAYERS } from "../globe/basemap";
import { distanceText, ordinal, shareText } from "../measures";
import { Sites } from "../sites";
import type { Sketch } from "../sketch";
import type { Description, Inspection, Look, Target, View, Words } from "../view";
import { cutTo, framesAround, isWithin } from "../voronoi/boundary";
import { drawEdges } from "../voronoi/shapes";
import { LatestShading } from "./shading";

/** The strength of the nearest band's colour, and what the farthest adds to that. */
const BAND = { paint: 0, least: 0.1, more: 0.8 };
const strengthOf = (band: number, count: number): number => (band < 0 ? 0 : BAND.least + (BAND.more * band) / count);
const GAPS = { paint: 5, opacity: 0.8 };
const BANDS = 6;
/** How near, in pixels, the pointer must be to pick the worst place. */
const REACH = 5;

export class CoverageView implements View {
  private readonly sites: Sites;
  private readonly shading: LatestShading;

  constructor(
    private readonly service: Service,
    data: Dataset,
    private readonly radius: number | undefined,
    private readonly words: Words,
  ) {
    this.sites = new Sites(data, service.sphere);
    this.shading = new LatestShading(service.distances);
  }

  describe(): Description {
    const { sites, service } = this;
    return {
      ...this.words,
      ...framesAround(service.area, sites.onGlobe),
      order: { k: service.regions.mesh.k, least: 1, most: sites.count },
      radius: {
        value: this.radius,
        most: service.worst.radius,
        unit: sites.onGlobe ? "km" : "",
        hint: "Show the places that have fewer than k sites within this radius",
      },
      takesBoundary: true,
      editable: true,
      searchable: true,
      layers: [
        { id: "sites", label: "Sites", on: true },
        { id: "labels", label: "Labels", on: sites.count <= 30 },
        { id: "worst", label: "Worst-served place", on: true },
        { id: "edges", label: "Edges of the diagram", on: false },
        ...(sites.onGlobe ? MAP_LAYERS : []),
      ],
      colourings: [],
    };
  }

  draw(sketch: Sketch, look: Look): void {
    const { layers, radius } = look;
    const { service, sites } = this;
    const { regions, worst, area } = service;
    const shading = this.shading.of(sketch);
    const step = tickStep(0, worst.radius, BANDS);
    const starts = Array.from({ length: Math.ceil(worst.radius / step) }, (_, band) => band * step);
    for (const [band, start] of starts.entries()) {
      // Each band is painted over the last.
      const opacity = 1 - (1 - strengthOf(band, starts.length)) / (1 - strengthOf(band - 1, starts.length));
      shading.fillBeyond(start, sketch, { paint: BAND.paint, opacity });
    }
    const gap = radius !== undefined && radius < worst.radius ? radius : undefined;
    if (gap !== undefined) shading.fillBeyond(gap, sketch, GAPS);
    if (layers.includes("edges")) drawEdges(regions, sketch);
    cutTo(area, sketch);
    drawBasemap(sketch, look);
    sites.draw(sketch, layers);
    if (layers.includes("worst")) this.mark(worst, sketch, "error");
    drawScaleBar(sketch);
    sketch.legend = this.legendOf(starts, gap);
  }

  private legendOf(starts: readonly number[], gap: number | undefined): Legend {
    const { service } = this;
    const { k } = service.regions.mesh;
    const text = (distance: number): string => distanceText(distance, service.sphere);
    const bands = starts.map((start, band) => ({
      paint: BAND.paint,
      opacity: strengthOf(band, starts.length),
      text: band === 0 ? `under ${text(starts.at(1) ?? service.worst.radius)}` : `${text(start)}+`,
    }));
    return {
      title: `To the ${k === 1 ? "" : `${ordinal(k)} `}nearest site`,
      entries: gap === undefined ? bands : [...bands, { ...GAPS, text: `gaps, over ${text(gap)}` }],
      note:
        gap === undefined
          ? ""
          : `${shareText(service.coveredWithin(gap))} of the area has ${counted(k, "site")} within ${text(gap)}.`,
    };
  }

  private mark({ at, sites, radius }: Served, sketch: Sketch, paint: "error" | "accent"): void {
    sketch.circle({ paint, size: 2 }, at, radius);
    const dot = sketch.dots({ paint, size: sites.length > 100 ? 1.5 : 2.5 });
    for (const site of sites) dot(this.sites.at(site));
    sketch.dots({ paint: "background", size: 5.5 })(at);
    sketch.dots({ paint, size: 3.5 })(at);
  }

  inspect(target: Target, sketch: Sketch, { layers }: Look): Inspection | undefined {
    const { service, sites } = this;
    const [u, v] = sketch.toPixel(service.worst.at);
    const [x, y] = target.kind === "place" ? sketch.toPixel([target.x, target.y]) : [NaN, NaN];
    const isWorst = layers.includes("worst") && Math.hypot(x - u, y - v) <= REACH;
    const site = isWorst ? undefined : sites.pick(target, layers);
    if (site !== undefined) return sites.inspect(site, sketch);
    if (target.kind !== "place" || !(isWorst || isWithin(service.area, [target.x, target.y], sites.onGlobe)))
      return undefined;
    const served = isWorst ? service.worst : service.distances.servedAt([target.x, target.y]);
    this.mark(served, sketch, "accent");
    const nearest = sites.listFrom(served.sites, served.at, false);
    return {
      title: `${isWorst ? "Worst served: needs" : "Needs"} ${distanceText(served.radius, sites.onGlobe)}`,
      rows: [[`${served.sites.length} nearest`, nearest], ...(isWorst ? [["At", pointText(served.at)] as const] : [])],
    };
  }
}
