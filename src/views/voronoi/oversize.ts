// A diagram that is too large to hold. From afar there are only its sites, and the k nearest to the pointer. Once few
// enough vertices are in view, a window around them is computed, and kept for the views that fall within it.
import type { Dataset } from "../../formats/dataset";
import { grouped, SizeError } from "../../geometry/errors";
import type { Box } from "../../geometry/types";
import { nearness } from "../../geometry/verify/claims/failures";
import { Regions } from "../../geometry/diagram/regions";
import type { Boundary } from "../../geometry/areas/boundary";
import { labelRegions } from "./labels";
import { cutTo, isWithin } from "./boundary";
import { drawBasemap, drawScaleBar } from "../globe/basemap";
import { Sites } from "../sites";
import type { Sketch } from "../sketch";
import type { Description, Inspection, Look, Target, View, Words } from "../view";
import { Classes, colourBySites } from "./colouring";
import { describeDiagram, DiagramLayers } from "./layers";
import type { Surface } from "./surfaces";

/** Vertices are drawable when each has this many pixels, and up to this many of them. */
const PIXELS_PER_VERTEX = 12;
const MOST_DRAWN = 100_000;
/** A window reaches this share of the picture's longer side beyond it. */
const MARGIN = 0.15;
/** A window is given up at this many times the drawable vertices. That allows for its margin, and for a low guess. */
const ALLOWANCE = 8;
const WINDOWS_KEPT = 3;

export class OversizeView implements View {
  private readonly sites: Sites;
  private readonly frames: { home: Box; whole: Box };
  private classes: Classes | undefined;
  /** The latest first. */
  private windows: { readonly box: Box; readonly layers: DiagramLayers }[] = [];
  /** The last view that proved to have more vertices than its limit. */
  private refused: { readonly box: Box; readonly limit: number } | undefined;

  constructor(
    private readonly surface: Surface,
    private readonly maxVertices: number,
    data: Dataset,
    private readonly words: Words,
    private readonly labelsChosen: boolean,
    private readonly boundary: Boundary | undefined,
  ) {
    this.sites = new Sites(data, surface.onGlobe);
    this.frames = this.sites.frames();
  }

  describe(): Description {
    const { surface, sites, labelsChosen } = this;
    return {
      ...this.words,
      ...this.frames,
      ...describeDiagram(surface.problem, sites, labelsChosen, "By their sites"),
    };
  }

  /** About how many vertices a box has. */
  guess(box: Box): number {
    return this.surface.guess(box, this.frames.home);
  }

  draw(sketch: Sketch, look: Look): void {
    const { labels } = this.sites.data;
    const classes = look.colouring === "majority" && labels ? (this.classes ??= new Classes(labels)) : undefined;
    const owned = (this.keptFor(sketch.box) ?? this.compute(sketch))?.draw(sketch, look, classes) ?? [];
    cutTo(this.boundary, sketch);
    drawBasemap(sketch, look);
    this.sites.draw(sketch, look.layers, classes && ((site) => classes.paintOfSite(site)));
    labelRegions(owned, this.surface.problem.k, this.sites, sketch, (pixel) =>
      isWithin(this.boundary, sketch.toPlane(...pixel), this.sites.onGlobe),
    );
    drawScaleBar(sketch);
    sketch.legend = classes?.legend();
  }

  private keptFor(box: Box): DiagramLayers | undefined {
    return this.windows.find((window) => this.surface.covers(window.box, box))?.layers;
  }

  /** The window around a picture, or else a notice on it. */
  private compute(sketch: Sketch): DiagramLayers | undefined {
    const { box, viewport } = sketch;
    const room = Math.min(MOST_DRAWN, (viewport.width * viewport.height) / PIXELS_PER_VERTEX);
    const limit = Math.floor(Math.min(this.maxVertices, ALLOWANCE * room));
    const zoom = Math.sqrt(this.guess(box) / (limit / ALLOWANCE));
    const hopeless = this.refused && this.surface.covers(box, this.refused.box) && limit <= this.refused.limit;
    if (!(zoom > 1) && !hopeless) {
      const window = this.surface.windowAround(box, MARGIN);
      try {
        const regions = new Regions(this.surface.meshIn(window, limit, this.maxVertices));
        const layers = new DiagramLayers(regions, () => colourBySites(regions), this.boundary);
        this.windows = [{ box: window, layers }, ...this.windows].slice(0, WINDOWS_KEPT);
        return layers;
      } catch (error) {
        if (!(error instanceof SizeError)) throw error;
        this.refused = { box, limit };
      }
    }
    const howFar = zoom >= 2 && zoom < 1e9 ? `about ${grouped(Number(zoom.toPrecision(1)))}×` : "further";
    sketch.notice = `Zoom in ${howFar} to see the diagram.`;
    return undefined;
  }

  inspect(target: Target, sketch: Sketch, look: Look): Inspection | undefined {
    const site = this.sites.pick(target, look.layers);
    if (site !== undefined) return this.sites.inspect(site, sketch);
    if (target.kind !== "place" || !isWithin(this.boundary, [target.x, target.y], this.sites.onGlobe)) return undefined;
    // A pinned place may have left the picture.
    const layers = sketch.holds(target.x, target.y) ? this.keptFor(sketch.box) : undefined;
    // Regions, edges and vertices have other numbers in the next window, so they go without.
    const found = layers?.inspect(
      this.sites,
      target,
      sketch,
      look.colouring === "majority" ? this.classes : undefined,
      (kind) => kind,
    );
    return found ?? this.inspectFromAfar(target, sketch);
  }

  private inspectFromAfar({ x, y }: Target & { kind: "place" }, sketch: Sketch): Inspection {
    const { sites, surface } = this;
    const { planes, k } = surface.problem;
    const { members, last } = surface.sitesAt(x, y);
    sites.join(sketch, members, [x, y]);
    const radius = sites.onGlobe ? sites.distance(last, [x, y]) : planes.radiusAt([x, y], last);
    if (!planes.weights) sketch.circle({ paint: "accent", size: 1.5 }, [x, y], radius);
    const rows = [
      [`${k} ${nearness(planes)}`, sites.listFrom(members, [x, y], planes.farthest)],
      [`The ${planes.farthest ? "nearest" : "farthest"} of them`, sites.listFrom([last], [x, y], planes.farthest)],
    ] as const;
    return { title: "Region", rows };
  }
}
