// A level of planes: its faces seen from above, or its surface.
import { TINTS } from "../../formats/scene";
import type { Dataset } from "../../formats/dataset";
import { pointOf } from "../../geometry/boxes";
import { pointText } from "../../geometry/errors";
import type { Level } from "../../geometry/level/types";
import { NONE, type Point } from "../../geometry/types";
import { Regions } from "../../geometry/diagram/regions";
import { listRows } from "../sites";
import type { Sketch } from "../sketch";
import type { Description, Inspection, Look, Target, View, Words } from "../view";
import { outline } from "../voronoi/inspect";
import { drawEdge, forEachVisible } from "../voronoi/shapes";
import { CUTTING_LAYER, CuttingLayer } from "./cutting";
import { equationOf, framesAround, sampleOf } from "./rows";
import { drawSurface } from "./surface";

const MOST_FACETS = 20_000;
/** How near, in pixels, the pointer must be to pick a vertex. */
const REACH = 5;
/** The engine's point q stands for (x, y) = 2q. */
export const ENGINE_UNIT = 2;

export class PlanesView implements View {
  private readonly cells: Regions;
  private cutting: CuttingLayer | undefined;

  constructor(
    private readonly level: Level & { dimension: 3 },
    private readonly data: Dataset,
    private readonly words: Words,
  ) {
    this.cells = new Regions(level.surface.mesh);
  }

  describe(): Description {
    const { surface, k } = this.level;
    const corners = sampleOf(surface.vertices.length).flatMap((i) => surface.pointAt(surface.vertices[i]).slice(0, 2));
    return {
      ...this.words,
      ...framesAround(corners),
      order: { k, least: 0, most: this.data.lines.length - 1 },
      editable: false,
      modes: [
        { id: "faces", label: "Faces" },
        { id: "surface", label: "Surface", turned: true },
      ],
      layers: [{ id: "edges", label: "Edges", on: true }, { id: "fill", label: "Fill", on: true }, CUTTING_LAYER],
      colourings: [],
    };
  }

  draw(sketch: Sketch, look: Look): void {
    const { surface } = this.level;
    const { mesh, planeOfCell } = surface;
    const scaled = sketch.inUnitsOf(ENGINE_UNIT);
    const cells = new Map<number, readonly Point[]>();
    const edges: number[] = [];
    const flat = look.mode !== "surface";
    const fills = TINTS.map((style) => sketch.areas(style));
    const haze = sketch.areas({ paint: "ink", opacity: 0.16 });
    const gaps: unknown[] = [];
    forEachVisible(this.cells, scaled, {
      region: (cell, pixels) => cells.set(cell, pixels),
      edge: (half) => surface.folds(half) && edges.push(half),
      patch: (cell, pixels) => (flat ? haze(pixels) : gaps.push(cell)),
    });
    if (!flat) {
      if (cells.size <= MOST_FACETS && gaps.length === 0) drawSurface(this.level, cells, sketch, look);
      else sketch.notice = "There are too many faces here for a surface. Zoom in.";
      return;
    }

    if (look.layers.includes("fill"))
      for (const [cell, pixels] of cells) fills[planeOfCell[cell] % fills.length](pixels);
    if (look.layers.includes("edges")) {
      const size = edges.length > 20_000 ? 0.5 : 1;
      const [ridge, valley] = [0.75, 0.3].map((opacity) => scaled.lines({ paint: "ink", size, opacity }));
      for (const half of edges) drawEdge(mesh, half, scaled, surface.isRidge(half) ? ridge : valley);
    }
    if (!look.layers.includes("cutting")) return;
    const line = scaled.lines({ paint: 1, size: 1, opacity: 0.8 });
    for (const shadow of (this.cutting ??= new CuttingLayer(this.level)).shadows(sketch, look.depth)) {
      for (let i = 0; 2 * i < shadow.length; i++)
        line(pointOf(shadow, i), pointOf(shadow, (i + 1) % (shadow.length / 2)));
    }
  }

  inspect(target: Target, sketch: Sketch, { mode }: Look): Inspection | undefined {
    if (target.kind !== "place" || mode === "surface") return undefined;
    const { surface } = this.level;
    const { mesh } = surface;
    const cell = this.cells.locate(target.x / ENGINE_UNIT, target.y / ENGINE_UNIT);
    const corners = mesh
      .boundaryOf(cell)
      .map((half) => mesh.edges.origin[half])
      .filter((vertex) => vertex !== NONE && surface.numberOf[vertex] !== NONE);
    const vertex = corners.find(
      (corner) =>
        Math.hypot(surface.pointAt(corner)[0] - target.x, surface.pointAt(corner)[1] - target.y) < REACH * target.pixel,
    );
    if (vertex !== undefined) {
      const at = surface.pointAt(vertex);
      sketch.dots({ paint: "accent", size: 4 })(pointOf(at, 0));
      return {
        title: `Vertex ${surface.numberOf[vertex]}`,
        rows: [
          ["At", pointText(at)],
          ["Rows through it", listRows(this.data, surface.overlay.rowsAt(vertex))],
        ],
      };
    }
    const row = surface.planeOfCell[cell];
    outline(this.cells, [...surface.cellsAround(cell)], sketch.inUnitsOf(ENGINE_UNIT));
    return {
      title: `Face ${surface.faceOfCell[cell]}`,
      rows: [
        ["Row", listRows(this.data, [row])],
        ["Plane", equationOf(this.data, row)],
      ],
    };
  }
}
