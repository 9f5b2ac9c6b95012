import type { Dataset } from "../../formats/dataset";
import { counted } from "../../geometry/errors";
import { areaOf } from "../../geometry/diagram/polygons";
import type { Regions } from "../../geometry/diagram/regions";
import { Sites } from "../sites";
import type { Sketch } from "../sketch";
import type { Description, Inspection, Look, Target, View, Words } from "../view";
import { Classes, colourNeighbours } from "./colouring";
import { areaText, outline } from "./inspect";
import { describeDiagram, DiagramLayers } from "./layers";
import { drawWindow, framesOf } from "./shapes";

export class VoronoiView implements View {
  private readonly sites: Sites;
  private readonly layers: DiagramLayers;
  private classes: Classes | undefined;

  constructor(
    private readonly regions: Regions,
    data: Dataset,
    private readonly words: Words,
    private readonly labelsChosen: boolean,
  ) {
    this.sites = new Sites(data);
    this.layers = new DiagramLayers(regions, () => colourNeighbours(regions.mesh));
  }

  describe(): Description {
    const { mesh } = this.regions;
    const { window } = mesh.edges;
    return {
      ...this.words,
      ...(window ? framesOf(window) : this.sites.frames()),
      ...describeDiagram(mesh, this.sites, this.labelsChosen, "Neighbours differ"),
    };
  }

  private classesFor({ colouring }: Look): Classes | undefined {
    const { labels } = this.sites.data;
    return colouring === "majority" && labels ? (this.classes ??= new Classes(labels)) : undefined;
  }

  draw(sketch: Sketch, look: Look): void {
    const classes = this.classesFor(look);
    this.layers.draw(sketch, look, classes);
    drawWindow(this.regions.mesh.edges.window, sketch);
    this.sites.draw(sketch, look.layers, classes && ((site) => classes.paintOfSite(site)));
    sketch.legend = classes?.legend();
  }

  inspect(target: Target, sketch: Sketch, look: Look): Inspection | undefined {
    const site = this.sites.pick(target, look.layers);
    if (site === undefined)
      return target.kind === "place"
        ? this.layers.inspect(this.sites, target, sketch, this.classesFor(look))
        : undefined;
    if (target.kind === "place") return this.sites.inspect(site, sketch);

    const { mesh } = this.regions;
    const territory = this.regions.territoryOf(site);
    outline(this.regions, territory, sketch);
    const inspection = this.sites.inspect(site, sketch);
    const area = territory.reduce((sum, region) => sum + areaOf(mesh, region), 0);
    const among = `Among the ${mesh.k} ${mesh.planes.farthest ? "farthest" : "nearest"} in`;
    const count = counted(territory.length, "region") + (mesh.edges.window ? " of the window" : "");
    return {
      ...inspection,
      rows: [...inspection.rows, [among, count], ["Their area", areaText(area)]],
    };
  }
}
