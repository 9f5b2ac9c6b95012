// A claim, with its failures marked and the evidence for each.
import type { Dataset } from "../../formats/dataset";
import { globeFrame } from "../../formats/globe";
import { boundsOf, padded } from "../../geometry/boxes";
import { SizeError } from "../../geometry/errors";
import { DEFAULT_MAX_VERTICES } from "../../geometry/options";
import type { Box, Point } from "../../geometry/types";
import type { Claim } from "../../geometry/verify/claims/claim";
import type { Failure } from "../../geometry/verify/claims/failures";
import { Places } from "../../geometry/verify/diagrams/places";
import { solve } from "../../geometry/build/diagram";
import { Regions } from "../../geometry/diagram/regions";
import { fillPolygons, forEachSide } from "../shapes/drawn";
import { Sites } from "../sites";
import type { Sketch } from "../sketch";
import type { Description, Inspection, Look, Target, View, Words } from "../view";
import { drawEdge, drawWindow, forEachVisible, framesOf } from "../voronoi/shapes";
import { failureAt, itemsOf, shownFailure } from "./failures";
import { ClaimArcs } from "../claims/arcs";
import { drawBasemap, drawScaleBar, MAP_LAYERS } from "../globe/basemap";
import { alongParallels } from "../globe/sketch";
import { ClaimLines } from "../claims/lines";
import { type ClaimedPart, middleOfSites, partsOf } from "./parts";
import { SEPARATORS_LAYER, SeparatorLayer } from "../claims/separators";

const MOST_EDGES_DRAWN = 400_000;
const FEW_FAILURES = 3;

export class ClaimView implements View {
  private readonly sites: Sites;
  private knownLines: ClaimLines | ClaimArcs | undefined;
  private separators: SeparatorLayer | undefined;
  private readonly parts: readonly ClaimedPart[];
  private truth: Regions | undefined;

  constructor(
    private readonly claim: Exclude<Claim, { form: "level" }>,
    private readonly failures: readonly Failure[],
    data: Dataset,
    private readonly words: Words,
    private readonly maxVertices = DEFAULT_MAX_VERTICES,
  ) {
    this.sites = new Sites(data, claim.globe !== undefined);
    this.parts = claim.form === "diagram" || claim.form === "sets" ? [] : partsOf(claim);
  }

  private get lines(): ClaimLines | ClaimArcs | undefined {
    const { claim } = this;
    if (claim.form !== "diagram") return undefined;
    return (this.knownLines ??= claim.globe
      ? new ClaimArcs({ ...claim, globe: claim.globe })
      : new ClaimLines(new Places(claim)));
  }

  private get window(): Box | undefined {
    return "window" in this.claim ? this.claim.window : undefined;
  }

  private get outline(): readonly ClaimedPart["rings"][] {
    return ("outline" in this.claim ? this.claim.outline?.polygons : undefined) ?? [];
  }

  describe(): Description {
    const { claim } = this;
    const corners = [
      ...this.outline,
      ...(claim.form === "polygons" && !claim.globe ? claim.polygons.map(({ rings }) => rings) : []),
    ].flatMap(([ring]) => ring.flat());
    const window = corners.length > 0 ? boundsOf(corners) : this.window;
    return {
      ...this.words,
      ...(window ? framesOf(window, this.sites.onGlobe) : this.sites.frames()),
      editable: false,
      searchable: true,
      layers: [
        { id: "sites", label: "Sites", on: true },
        { id: "labels", label: "Labels", on: this.sites.count <= 30 },
        { id: "claim", label: claim.form === "sets" ? "Centroids of the claimed sets" : "Claim", on: true },
        { id: "failures", label: "Failures", on: true },
        {
          id: "correct",
          label: claim.form === "triangles" || claim.form === "mosaic" ? "Voronoi diagram" : "Correct diagram",
          on: claim.form === "sets",
        },
        ...(claim.globe ? MAP_LAYERS : claim.form === "diagram" && !claim.window ? [SEPARATORS_LAYER] : []),
      ],
      colourings: [],
      items: itemsOf(this.failures),
    };
  }

  draw(sketch: Sketch, look: Look): void {
    const { layers, depth } = look;
    drawBasemap(sketch, look);
    drawScaleBar(sketch);
    if (layers.includes("correct")) this.drawTruth(sketch);
    if (layers.includes("claim")) this.drawClaim(sketch);
    if (layers.includes("separators") && this.lines instanceof ClaimLines)
      (this.separators ??= new SeparatorLayer(this.lines)).draw(sketch, depth);
    drawWindow(this.window, sketch);
    const border = sketch.lines({ paint: "accent", size: 1.5 });
    for (const rings of this.outline)
      forEachSide({ kind: "polygon", rings: this.sites.onGlobe ? rings.map(alongParallels) : rings }, border);
    this.sites.draw(sketch, layers);
    if (!layers.includes("failures")) return;
    const line = sketch.lines({ paint: "error", size: 2 });
    const ring = sketch.dots({ paint: "error", size: 7 }, "rings");
    for (const failure of this.failures) {
      this.drawPart(failure, sketch, line);
      if (failure.cause === undefined) ring(failure.at);
    }
    // While failures are few, the evidence is there without asking.
    const causes = this.failures.filter(({ cause }) => cause === undefined);
    for (const { circles = [] } of causes.length <= FEW_FAILURES ? causes : [])
      for (const { centre, radius } of circles)
        sketch.circle({ paint: "error", size: 1, opacity: 0.6 }, centre, radius);
  }

  private drawClaim(sketch: Sketch): void {
    const { claim, lines } = this;
    if (claim.form === "sets") {
      const ring = sketch.dots({ paint: "ink", size: 2, opacity: 0.6 }, "rings");
      for (let region = 0; region < claim.regions.count; region++) ring(middleOfSites(claim, claim.regions.at(region)));
    } else if (claim.form !== "diagram") {
      if (!claim.globe) fillPolygons(sketch, this.parts, { paint: 0, opacity: 0.2 });
      const line = sketch.lines({ paint: "ink", size: this.parts.length > 5000 ? 0.5 : 1, opacity: 0.5 });
      for (const part of this.parts) forEachSide(part, line);
    } else if (lines) {
      const count = claim.origin.length / 2;
      const line = sketch.lines({ paint: "ink", size: count > 5000 ? 0.5 : 1, opacity: 0.6 });
      let drawn = 0;
      const counting = (from: Point, to: Point): void => {
        if (!sketch.shows(sketch.toPixel(from)) || ++drawn <= MOST_EDGES_DRAWN) line(from, to);
      };
      for (let edge = 0; edge < count; edge++) lines.drawEdge(edge, sketch, counting);
      if (drawn > MOST_EDGES_DRAWN) sketch.notice = "Zoom in to see all of the claim.";
    }
  }

  private drawTruth(sketch: Sketch): void {
    const { planes, globe, k } = this.claim;
    const { weights, farthest } = planes;
    const [coordinates, sphere] = [globe?.degrees ?? planes.coordinates, globe !== undefined];
    try {
      this.truth ??= new Regions(
        solve({ coordinates, weights, farthest, sphere, k, window: this.window, maxVertices: this.maxVertices }),
      );
    } catch (error) {
      if (!(error instanceof SizeError)) throw error;
      sketch.notice = `${error.finding}, so it is not drawn.`;
      return;
    }
    const { mesh } = this.truth;
    const line = sketch.lines(
      this.claim.form === "sets"
        ? { paint: "accent", size: 1, opacity: 0.6 }
        : { paint: "accent", size: 3.5, opacity: 0.45 },
    );
    forEachVisible(this.truth, sketch, {
      region: () => undefined,
      edge: (half) => drawEdge(mesh, half, sketch, line),
    });
  }

  /** The edges that a failure is about, or else the part of the claim that it is in. */
  private drawPart({ kind, path, segments }: Failure, sketch: Sketch, line: (from: Point, to: Point) => void): void {
    const edge = /^\$\.edges\[(\d+)\]/.exec(path ?? "");
    if (edge) this.lines?.drawEdge(Number(edge[1]), sketch, line);
    for (const [from, to] of segments ?? []) line(from, to);
    if (segments ?? /^(?:gap|omitted-site)$/.test(kind)) return;
    for (const part of this.parts) if (part.path === path) forEachSide(part, line);
  }

  inspect(target: Target, sketch: Sketch, look: Look): Inspection | undefined {
    const failure = failureAt(this.failures, target, sketch, look);
    if (!failure) {
      const site = this.sites.pick(target, look.layers);
      return site === undefined ? undefined : this.sites.inspect(site, sketch);
    }
    const { at, circles = [], offenders = [], sites } = failure;
    sketch.veil();
    const plain = sketch.lines({ paint: "ink", size: 1.5 });
    for (const part of this.parts) if (part.path === failure.path) forEachSide(part, plain);
    for (const { centre, radius } of circles) sketch.circle({ paint: "accent", size: 2 }, centre, radius);
    this.drawPart(failure, sketch, sketch.lines({ paint: "error", size: 3 }));
    sketch.dots({ paint: "error", size: 7 }, "rings")(at);
    const wrong = new Set(offenders);
    this.sites.mark(sketch, offenders, "error");
    this.sites.mark(
      sketch,
      sites.filter((site) => !wrong.has(site)),
      "accent",
    );
    return shownFailure(failure, target, this.focusOn(failure));
  }

  /** The failure's place and sites, and its circles unless they are far larger. */
  private focusOn({ at, sites, circles = [], segments = [] }: Failure): Box {
    if (this.sites.onGlobe) return globeFrame([at, ...segments.flat(), ...sites.map((site) => this.sites.at(site))]);
    const core = padded(boundsOf([...at, ...segments.flat(2), ...sites.flatMap((site) => this.sites.at(site))]), 0.05);
    const size = Math.max(core[2] - core[0], core[3] - core[1]);
    const round = circles
      .filter(({ radius }) => radius < 2 * size)
      .flatMap(({ centre: [x, y], radius }) => [x - radius, y - radius, x + radius, y + radius]);
    return padded(boundsOf([...core, ...round]), 0.12);
  }
}
