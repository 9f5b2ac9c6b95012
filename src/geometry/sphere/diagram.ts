// A spherical diagram as the library gives it, and as a file.
import { checkRegion, type Diagram } from "../diagram/diagram";
import { type DiagramFile, lazyDiagramFile } from "../diagram/diagram-file";
import { Regions } from "../diagram/regions";
import { boxText, InputError, pointText } from "../errors";
import { checkPlace, checkSphereBox } from "../input";
import { type Lazy, LazyList, made } from "../lazy";
import { type Box, NONE, type Point } from "../types";
import { Listing } from "./listing";
import type { SphereMesh } from "./mesh";
import { outlineOf } from "./polygons";
import { windowHolds } from "./window";

/** The diagram file, format version 2. With a window, an end of an edge that is not inside it is `null`. */
export function lazySphereFile(listing: Listing, withRegions: boolean): Lazy<DiagramFile> {
  const { mesh, meshRegions, window, regions, edges, vertices } = listing;
  const { format, k, farthest, duplicates, sites, ...all } = lazyDiagramFile(mesh, undefined);
  const end = (vertex: number | null): number | null =>
    vertex === null || vertices.numberOf(vertex) === NONE ? null : vertices.numberOf(vertex);
  return {
    format,
    version: 2,
    sphere: true,
    k,
    farthest,
    ...(duplicates && { duplicates }),
    ...(window && { window }),
    sites,
    vertices: new LazyList(vertices.count, (vertex) => all.vertices.item(vertices.at(vertex))),
    edges: new LazyList(edges.count, (number) => {
      const edge = all.edges.item(edges.at(number));
      return { ...edge, from: end(edge.from), to: end(edge.to) };
    }),
    ...(withRegions && {
      regions: new LazyList(regions.count, (region) => Array.from(meshRegions.sitesOf(regions.at(region)))),
    }),
  };
}

export class SphereDiagram implements Diagram {
  readonly vertexCount: number;
  readonly edgeCount: number;
  readonly regionCount: number;
  readonly duplicateCount: number;
  readonly #listing: Listing;

  constructor(mesh: SphereMesh) {
    this.#listing = new Listing(mesh, new Regions(mesh));
    this.vertexCount = this.#listing.vertices.count;
    this.edgeCount = this.#listing.edges.count;
    this.regionCount = this.#listing.regions.count;
    this.duplicateCount = mesh.duplicates.repeats;
  }

  locate(longitude: number, latitude: number): number {
    const place = checkPlace(longitude, latitude);
    const { window, regions } = this.#listing;
    if (window && !windowHolds(window, place))
      throw new InputError(`The point ${pointText(place)} is outside the window ${boxText(window)}.`);
    return regions.numberOf(this.#listing.locate(...place));
  }

  sitesOf(region: number): number[] {
    return Array.from(this.#listing.meshRegions.sitesOf(this.#inMesh(region)));
  }

  polygonOf(region: number, box: Box | readonly number[]): Point[] {
    return outlineOf(this.#listing.mesh, this.#inMesh(region), checkSphereBox(box, "The box"));
  }

  toJSON(): DiagramFile {
    return made<DiagramFile>(lazySphereFile(this.#listing, true));
  }

  #inMesh(region: number): number {
    return this.#listing.regions.at(checkRegion(region, this.regionCount));
  }
}
