// The k-fold cover at a radius, beside the persistence diagram of all radii.
import type { Dataset } from "../../formats/dataset";
import { type Legend, TINTS } from "../../formats/scene";
import type { Pairs, Persistence } from "../../geometry/applications/multicover/persistence";
import { Distances } from "../../geometry/areas/coverage";
import { finite, middleOf, padded } from "../../geometry/boxes";
import { counted } from "../../geometry/errors";
import type { Box, Point } from "../../geometry/types";
import { LatestShading } from "../coverage/shading";
import { distanceText } from "../measures";
import { Sites } from "../sites";
import type { Sketch } from "../sketch";
import type { Description, Inspection, Look, Target, View, Words } from "../view";
import { drawEdges } from "../voronoi/shapes";
import { Chart, CHART_SHARE } from "./chart";

const COVER = TINTS[0];
const PAINTS = { component: 2, hole: 5 };
/** How near, in pixels, the pointer must be to pick a point of the chart. */
const REACH = 8;
/** The radii go this much past the last birth or death. */
const HEADROOM = 1.1;

const text = (radius: number): string => distanceText(radius, false);

export class MulticoverView implements View {
  private readonly sites: Sites;
  private readonly distances: Distances;
  private readonly shading: LatestShading;

  constructor(
    private readonly persistence: Persistence,
    data: Dataset,
    private readonly radius: number | undefined,
    private readonly words: Words,
  ) {
    this.sites = new Sites(data);
    this.distances = new Distances(persistence.filtration.regions);
    this.shading = new LatestShading(this.distances);
  }

  /** A radius at which the cover is in one piece, without holes. */
  private get most(): number {
    const { components, holes } = this.persistence;
    const latest = (last: number, radius: number): number => (radius < Infinity ? Math.max(last, radius) : last);
    return finite(HEADROOM * holes.deaths.reduce(latest, components.deaths.reduce(latest, components.births[0]))) || 1;
  }

  describe(): Description {
    const { sites, persistence, most } = this;
    const { holes } = persistence;
    const { home, whole } = sites.frames();
    const first = holes.births.length > 0 ? soonAfter(holes.births[0], holes.deaths[0]) : soonAfter(most / 1.2, most);
    return {
      ...this.words,
      home: withRoomForChart(home),
      whole: withRoomForChart(whole),
      order: { k: persistence.filtration.regions.mesh.k, least: 1, most: sites.count },
      radius: {
        value: this.radius ?? first,
        most,
        unit: "",
        hint: "Show the places that have k sites within this radius",
      },
      editable: true,
      searchable: true,
      layers: [
        { id: "sites", label: "Sites", on: true },
        { id: "labels", label: "Labels", on: false },
        { id: "chart", label: "Persistence diagram", on: true },
        { id: "edges", label: "Edges of the diagram", on: false },
      ],
      colourings: [],
    };
  }

  private chartOn({ viewport }: Sketch, { layers }: Look): Chart | undefined {
    const chart = new Chart(viewport, this.most);
    return layers.includes("chart") && chart.fits ? chart : undefined;
  }

  draw(sketch: Sketch, look: Look): void {
    const { components, holes } = this.persistence;
    const { layers, radius = this.most } = look;
    this.shading.of(sketch).fillWithin(radius, sketch, COVER);
    if (layers.includes("edges")) drawEdges(this.distances.regions, sketch);
    this.sites.draw(sketch, layers);
    const chart = this.chartOn(sketch, look);
    chart?.drawFrame(sketch, radius, { ...COVER, opacity: 0.5 });
    chart?.drawPairs(sketch, components, PAINTS.component);
    chart?.drawPairs(sketch, holes, PAINTS.hole);
    sketch.legend = this.legendAt(radius);
  }

  private legendAt(radius: number): Legend {
    const { components, holes } = this.persistence;
    const alive = ({ births, deaths }: Pairs): number =>
      births.reduce((count, birth, i) => count + Number(birth <= radius && radius < deaths[i]), 0);
    return {
      title: `At radius ${text(radius)}`,
      entries: [
        { ...COVER, text: `${this.distances.regions.mesh.k}-fold cover` },
        { paint: PAINTS.component, text: counted(alive(components), "component") },
        { paint: PAINTS.hole, text: counted(alive(holes), "hole") },
      ],
      note: "",
    };
  }

  inspect(target: Target, sketch: Sketch, look: Look): Inspection | undefined {
    const chart = this.chartOn(sketch, look);
    if (target.kind === "item") return this.inspectPair(target.index, sketch, chart);
    const onChart = target.kind === "place" ? chart?.fromPicture(sketch, [target.x, target.y]) : undefined;
    if (onChart && chart?.holds(onChart)) return this.inspectPair(this.itemNear(onChart, chart), sketch, chart);
    const beside = chart?.besideIt(sketch) ?? sketch;
    const site = this.sites.pick(target, look.layers);
    if (site !== undefined) return this.sites.inspect(site, beside);
    if (target.kind !== "place") return undefined;
    const { at, sites, radius } = this.distances.servedAt([target.x, target.y]);
    beside.circle({ paint: "accent", size: 1.5 }, at, radius);
    return {
      title: `Covered from radius ${text(radius)}`,
      rows: [[`${sites.length} nearest`, this.sites.listFrom(sites, at, false)]],
    };
  }

  /** Even items are holes and odd ones components, each the longest-lived first: so a choice outlasts a change of k. */
  private pairsWith(item: number): Pairs {
    return item % 2 === 0 ? this.persistence.holes : this.persistence.components;
  }

  private itemNear([x, y]: Point, chart: Chart): number | undefined {
    let [nearest, least]: [number | undefined, number] = [undefined, REACH];
    for (const kind of [0, 1]) {
      const pairs = this.pairsWith(kind);
      for (let i = 0; i < pairs.births.length; i++) {
        const [u, v] = chart.placeOf(pairs, i);
        if (Math.abs(u - x) < least && Math.hypot(u - x, v - y) < least)
          [nearest, least] = [2 * i + kind, Math.hypot(u - x, v - y)];
      }
    }
    return nearest;
  }

  private inspectPair(item: number | undefined, sketch: Sketch, chart: Chart | undefined): Inspection | undefined {
    if (item === undefined || item >> 1 >= this.pairsWith(item).births.length) return undefined;
    const [pairs, index, isHole] = [this.pairsWith(item), item >> 1, item % 2 === 0];
    const [birth, death] = [pairs.births[index], pairs.deaths[index]];
    const beside = chart?.besideIt(sketch) ?? sketch;
    const paint = isHole ? PAINTS.hole : PAINTS.component;
    const at = this.persistence.filtration.circles.centreOf((isHole ? pairs.deathCircles : pairs.birthCircles)[index]);
    if (isHole) {
      const line = beside.lines({ paint, size: 2.5 });
      for (const step of this.persistence.loopAround(index)) line(...step);
    } else beside.circle({ paint, size: 2 }, at, birth);
    beside.dots({ paint, size: 6 }, "rings")(at);
    if (chart) sketch.overlay().dots({ paint: "ink", size: 6 }, "rings")(chart.placeOf(pairs, index));
    return {
      title: isHole ? "Hole" : "Component",
      rows: [
        [isHole ? "Enclosed at" : "Appears at", text(birth)],
        [isHole ? "Filled at" : "Joins another at", death === Infinity ? "never" : text(death)],
      ],
      item,
      radius: soonAfter(birth, Math.min(death, this.most)),
    };
  }
}

/** A radius with few digits, a little after a birth and before its death. */
function soonAfter(birth: number, death: number): number {
  const span = death - birth;
  const rounded = Array.from({ length: 16 }, (_, digits) => Number((birth + span / 10).toPrecision(digits + 2)));
  return rounded.find((radius) => radius > birth + span / 20 && radius < birth + span / 5) ?? birth;
}

/** A box whose left part holds this one with some of the cover around it, and is at least as wide as it is high. */
function withRoomForChart(sites: Box): Box {
  const box = padded(sites, 0.1);
  const half = Math.max(box[2] / 2 - box[0] / 2, box[3] / 2 - box[1] / 2);
  const left = finite(middleOf(box)[0] - half);
  return [left, box[1], finite(left + (2 * half) / (1 - CHART_SHARE)), box[3]];
}
