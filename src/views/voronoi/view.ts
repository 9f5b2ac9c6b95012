import type { Dataset } from "../../formats/dataset";
import { boundaryOfBox } from "../../geometry/areas/questions";
import { counted } from "../../geometry/errors";
import type { Regions } from "../../geometry/diagram/regions";
import type { Listing } from "../../geometry/sphere/listing";
import { NONE, type Point } from "../../geometry/types";
import { SphereMesh } from "../../geometry/sphere/mesh";
import { drawBasemap, drawScaleBar } from "../globe/basemap";
import { ordinal } from "../measures";
import { Sites } from "../sites";
import type { Sketch } from "../sketch";
import type { Description, Inspection, Look, Target, View, Words } from "../view";
import { Classes, ColourMemory } from "./colouring";
import { cutTo, framesAround, isWithin } from "./boundary";
import { outline, type Titler } from "./inspect";
import { labelRegions } from "./labels";
import { describeDiagram, DiagramLayers } from "./layers";
import { drawWindow, framesOf, isTrueAt, windowOf } from "./shapes";
import { type Asked, drawKth, drawTerritories, highlightWithin } from "./site-areas";

export class VoronoiView implements View {
  private readonly sites: Sites;
  private readonly layers: DiagramLayers;
  private classes: Classes | undefined;

  constructor(
    private readonly regions: Regions,
    data: Dataset,
    private readonly words: Words,
    private readonly labelsChosen: boolean,
    private readonly asked: Asked,
    /** On the sphere, the numbers that the result gives to the parts of the mesh. */
    private readonly listing?: Listing,
    colours = new ColourMemory(),
  ) {
    this.sites = new Sites(data, regions.mesh instanceof SphereMesh);
    this.layers = new DiagramLayers(
      regions,
      (draft) => (draft && !colours.remembers(regions.mesh) ? undefined : colours.colour(regions)),
      asked.boundary,
    );
  }

  describe(): Description {
    const { mesh } = this.regions;
    const { onGlobe } = this.sites;
    const { boundary, by } = this.asked;
    const window = windowOf(mesh);
    return {
      ...this.words,
      ...(window ? framesOf(window, onGlobe) : boundary ? framesAround(boundary, onGlobe) : this.sites.frames()),
      by,
      ...describeDiagram(mesh, this.sites, this.labelsChosen, "Neighbours differ"),
    };
  }

  private readonly titleOf: Titler = (kind, item) => {
    const number =
      this.listing?.[({ Region: "regions", Edge: "edges", Vertex: "vertices" } as const)[kind]].numberOf(item) ?? item;
    return number === NONE ? kind : `${kind} ${number}`;
  };

  private classesFor({ colouring }: Look): Classes | undefined {
    const { labels } = this.sites.data;
    return colouring === "majority" && labels ? (this.classes ??= new Classes(labels)) : undefined;
  }

  draw(sketch: Sketch, look: Look): void {
    const { regions, asked, sites } = this;
    const classes = asked.by === "set" ? this.classesFor(look) : undefined;
    const paintOf = asked.by === "site" && look.layers.includes("fill") ? drawTerritories(regions, sketch) : undefined;
    let owned = asked.by === "kth" ? drawKth(regions, sketch, look.layers) : [];
    const drawn = asked.by === "kth" ? ["fill", "edges", "owners"] : paintOf ? ["fill"] : [];
    if (asked.by !== "kth" || look.layers.some((layer) => /^(?:vertices|mosaic|separators)$/.test(layer)))
      owned = owned.concat(
        this.layers.draw(sketch, { ...look, layers: look.layers.filter((layer) => !drawn.includes(layer)) }, classes),
      );
    const window = windowOf(regions.mesh);
    if (window && sites.onGlobe && asked.by === "kth") cutTo(boundaryOfBox(window, true), sketch);
    cutTo(asked.boundary, sketch);
    drawBasemap(sketch, look);
    drawWindow(window, sketch);
    sites.draw(sketch, look.layers, classes ? (site) => classes.paintOfSite(site) : paintOf);
    // At order 1, a region's label would only repeat that of its site.
    const isOwnLabel = regions.mesh.k === 1 && regions.mesh.planes.convex && !regions.mesh.planes.farthest;
    const allows = (pixel: Point): boolean => isWithin(asked.boundary, sketch.toPlane(...pixel), sites.onGlobe);
    if (!isOwnLabel) labelRegions(owned, asked.by === "kth" ? 1 : regions.mesh.k, sites, sketch, allows);
    drawScaleBar(sketch);
    sketch.legend = classes?.legend();
  }

  inspect(target: Target, sketch: Sketch, look: Look): Inspection | undefined {
    const { sites, asked, regions } = this;
    const site = sites.pick(target, look.layers);
    if (site !== undefined)
      return target.kind === "place" && asked.by === "set"
        ? sites.inspect(site, sketch)
        : this.inspectSite(site, sketch);
    if (target.kind !== "place") return undefined;
    const { x, y } = target;
    if (!isTrueAt(regions.mesh, [x, y]) || !isWithin(asked.boundary, [x, y], sites.onGlobe)) return undefined;
    if (asked.by === "set") return this.layers.inspect(sites, target, sketch, this.classesFor(look), this.titleOf);
    const compare = regions.mesh.orderAt(x, y);
    const order = regions.sitesOf(regions.locate(x, y)).toSorted((a, b) => compare(a, b) || a - b);
    // The pointer is not on the site, so it cannot be dragged from here.
    return { ...this.inspectSite(order[asked.by === "kth" ? order.length - 1 : 0], sketch), site: undefined };
  }

  private inspectSite(site: number, sketch: Sketch): Inspection {
    const { regions, asked } = this;
    const { mesh } = regions;
    const side = mesh.planes.farthest ? "farthest" : "nearest";
    const territory = regions.territoryOf(site).filter((region) => this.listing?.regions.numberOf(region) !== NONE);
    const isKth = asked.by === "kth" && mesh.k > 1;
    const area = isKth
      ? highlightWithin(
          asked.boundary,
          sketch,
          [mesh, territory],
          [asked.lower().mesh, asked.lower().territoryOf(site)],
        )
      : outline(regions, territory, sketch, asked.boundary);
    const inspection = this.sites.inspect(site, sketch);
    const count = counted(territory.length, "region") + (windowOf(mesh) ? " of the window" : "");
    const rows: Inspection["rows"] = isKth
      ? [[`The ${ordinal(mesh.k)} ${side} in`, area === undefined ? "the marked places" : `an area of ${area}`]]
      : [
          [`Among the ${mesh.k} ${side} in`, count],
          [asked.boundary ? "Their area in the boundary" : "Their area", area ?? ""],
        ];
    return { ...inspection, rows: [...inspection.rows, ...rows] };
  }
}
