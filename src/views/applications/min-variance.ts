// The diagram, with the subset of least variance, its centroid and its region.
import type { Dataset } from "../../formats/dataset";
import type { MinVariance } from "../../geometry/applications/min-variance";
import { boundsOf, padded } from "../../geometry/boxes";
import type { Regions } from "../../geometry/diagram/regions";
import { Sites } from "../sites";
import type { Sketch } from "../sketch";
import type { Description, Inspection, Look, Target, View, Words } from "../view";
import { outline } from "../voronoi/inspect";
import { VoronoiView } from "../voronoi/view";

/** With more sites than this, the view opens on the subset. */
const MOST_AT_FIRST = 300;

export class MinVarianceView implements View {
  private readonly diagram: VoronoiView;
  private readonly sites: Sites;

  constructor(
    private readonly regions: Regions,
    private readonly best: { readonly subset: MinVariance; readonly region: number },
    data: Dataset,
    words: Words,
  ) {
    this.diagram = new VoronoiView(regions, data, words, false, {
      by: "set",
      boundary: undefined,
      lower: () => regions,
    });
    this.sites = new Sites(data);
  }

  describe(): Description {
    const description = this.diagram.describe();
    const around = padded(boundsOf(this.best.subset.sites.flatMap((site) => this.sites.at(site))), 2);
    return {
      ...description,
      home: this.sites.count > MOST_AT_FIRST ? around : description.home,
      farthest: undefined,
      by: undefined,
      takesBoundary: false,
      layers: description.layers.map((layer) => ({ ...layer, on: layer.id === "sites" || layer.id === "edges" })),
    };
  }

  draw(sketch: Sketch, look: Look): void {
    const { subset, region } = this.best;
    this.diagram.draw(sketch, look);
    outline(this.regions, [region], sketch);
    const spoke = sketch.lines({ paint: 1, size: 1.5 });
    for (const site of subset.sites) spoke(subset.centroid, this.sites.at(site));
    this.sites.mark(sketch, subset.sites, 1);
    sketch.dots({ paint: "ink", size: 4 }, "rings")(subset.centroid);
    sketch.legend ??= {
      title: "Least variance",
      entries: [
        { paint: 1, text: "The subset" },
        { paint: "accent", text: "Its region" },
      ],
      note: "The ring is its centroid.",
    };
  }

  inspect(target: Target, sketch: Sketch, look: Look): Inspection | undefined {
    return this.diagram.inspect(target, sketch, look);
  }
}
