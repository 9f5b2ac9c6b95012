import { contains } from "../boxes";
import { boxText, InputError, pointText, shown } from "../errors";
import { checkBox, checkFinite } from "../input";
import { made } from "../lazy";
import type { Box, Point } from "../types";
import { type DiagramFile, lazyDiagramFile } from "./diagram-file";
import type { Mesh } from "./mesh";
import { polygonOf } from "./polygons";
import { Regions } from "./regions";

/** An exact order-k Voronoi diagram, or the part of one that meets a window. Sites and regions are numbered from 0. */
export interface Diagram {
  /** Finite vertices. */
  readonly vertexCount: number;
  /** Segments, rays and whole lines. */
  readonly edgeCount: number;
  readonly regionCount: number;
  /** How many sites repeat the place and weight of an earlier one. */
  readonly duplicateCount: number;
  /**
   * A region that holds the point. For a point on an edge, the one just to its right, or else just above.
   * With a window the point must be in it, and on its sides the region is one inside.
   */
  locate(x: number, y: number): number;
  /** The region's k sites, ascending. */
  sitesOf(region: number): number[];
  /** The region's corners, counter-clockwise, clipped to the box and to any window; `[]` if it has no area there. */
  polygonOf(region: number, box: Box | readonly number[]): Point[];
  /** The diagram file. */
  toJSON(): DiagramFile;
}

export class MeshDiagram implements Diagram {
  readonly vertexCount: number;
  readonly edgeCount: number;
  readonly regionCount: number;
  readonly duplicateCount: number;
  readonly #mesh: Mesh;
  readonly #regions: Regions;

  constructor(mesh: Mesh) {
    this.#mesh = mesh;
    this.#regions = new Regions(mesh);
    this.vertexCount = mesh.vertexCount;
    this.edgeCount = mesh.edgeCount;
    this.regionCount = mesh.regionCount;
    this.duplicateCount = mesh.duplicates.repeats;
  }

  locate(x: number, y: number): number {
    const point = [checkFinite(x, "x"), checkFinite(y, "y")] as const;
    const { window } = this.#mesh.edges;
    if (window && !contains(window, ...point))
      throw new InputError(`The point ${pointText(point)} is outside the window ${boxText(window)}.`);
    return this.#regions.locate(...point);
  }

  sitesOf(region: number): number[] {
    return this.#regions.sitesOf(checkRegion(region, this.regionCount));
  }

  polygonOf(region: number, box: Box | readonly number[]): Point[] {
    return polygonOf(this.#mesh, checkRegion(region, this.regionCount), checkBox(box, "The box"));
  }

  toJSON(): DiagramFile {
    return made<DiagramFile>(lazyDiagramFile(this.#mesh, (region) => this.sitesOf(region)));
  }
}

export function checkRegion(region: number, count: number): number {
  if (Number.isInteger(region) && region >= 0 && region < count) return region;
  throw new InputError(`There is no region ${shown(region)}; they are numbered from 0 to ${count - 1}.`);
}
