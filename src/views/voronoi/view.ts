import type { Dataset } from "../../formats/dataset";
import { counted } from "../../geometry/errors";
import type { Regions } from "../../geometry/diagram/regions";
import type { Listing } from "../../geometry/sphere/listing";
import { NONE } from "../../geometry/types";
import { SphereMesh } from "../../geometry/sphere/mesh";
import { drawBasemap, drawScaleBar } from "../globe/basemap";
import { Sites } from "../sites";
import type { Sketch } from "../sketch";
import type { Description, Inspection, Look, Target, View, Words } from "../view";
import { Classes, colourNeighbours } from "./colouring";
import { areaText, outline, type Titler } from "./inspect";
import { describeDiagram, DiagramLayers } from "./layers";
import { drawWindow, framesOf, windowOf } from "./shapes";

export class VoronoiView implements View {
  private readonly sites: Sites;
  private readonly layers: DiagramLayers;
  private classes: Classes | undefined;

  constructor(
    private readonly regions: Regions,
    data: Dataset,
    private readonly words: Words,
    private readonly labelsChosen: boolean,
    /** On the sphere, the numbers that the result gives to the parts of the mesh. */
    private readonly listing?: Listing,
  ) {
    this.sites = new Sites(data, regions.mesh instanceof SphereMesh);
    this.layers = new DiagramLayers(regions, () => colourNeighbours(regions.mesh));
  }

  describe(): Description {
    const { mesh } = this.regions;
    const window = windowOf(mesh);
    return {
      ...this.words,
      ...(window ? framesOf(window, this.sites.onGlobe) : this.sites.frames()),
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
    const classes = this.classesFor(look);
    this.layers.draw(sketch, look, classes);
    drawBasemap(sketch, look.layers);
    drawWindow(windowOf(this.regions.mesh), sketch);
    this.sites.draw(sketch, look.layers, classes && ((site) => classes.paintOfSite(site)));
    drawScaleBar(sketch);
    sketch.legend = classes?.legend();
  }

  inspect(target: Target, sketch: Sketch, look: Look): Inspection | undefined {
    const site = this.sites.pick(target, look.layers);
    if (site === undefined)
      return target.kind === "place"
        ? this.layers.inspect(this.sites, target, sketch, this.classesFor(look), this.titleOf)
        : undefined;
    if (target.kind === "place") return this.sites.inspect(site, sketch);

    const { mesh } = this.regions;
    const territory = this.regions
      .territoryOf(site)
      .filter((region) => this.listing?.regions.numberOf(region) !== NONE);
    outline(this.regions, territory, sketch);
    const inspection = this.sites.inspect(site, sketch);

    const among = `Among the ${mesh.k} ${mesh.planes.farthest ? "farthest" : "nearest"} in`;
    const count = counted(territory.length, "region") + (windowOf(mesh) ? " of the window" : "");
    return {
      ...inspection,
      rows: [...inspection.rows, [among, count], ["Their area", areaText(mesh, territory)]],
    };
  }
}
