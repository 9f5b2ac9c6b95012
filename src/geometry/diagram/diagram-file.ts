// The diagram file, format version 1, and version 2 on the sphere. docs/commands.md describes it.
import { type Lazy, LazyList } from "../lazy";
import { type Box, NONE, type Point } from "../types";
import type { Mesh } from "./mesh";

export interface DiagramFile {
  format: "orderk-diagram";
  /** 1 in the plane, and 2 on the sphere. */
  version: 1 | 2;
  /** Sites, windows and `at` are then longitudes and latitudes in degrees. */
  sphere?: true;
  k: number;
  farthest: boolean;
  /** How many sites repeat an earlier one. Left out when none does. */
  duplicates?: number;
  /** If given, the file has only the edges and regions that meet this box, and the ends of those edges. */
  window?: Box;
  sites: Point[];
  weights?: number[];
  /** `at` is left out for a vertex that lies beyond the range of doubles. */
  vertices: { sites: number[]; at?: Point }[];
  /** `null` is infinity. Site `left` belongs only to the region on the left, `right` only to the one on the right. */
  edges: { from: number | null; to: number | null; left: number; right: number }[];
  regions?: number[][];
}

/** The file's fields in order. `regions` is there if `sitesOf` is given. */
export function lazyDiagramFile(mesh: Mesh, sitesOf: ((region: number) => number[]) | undefined): Lazy<DiagramFile> {
  const { count, weights, farthest } = mesh.planes;
  const coordinates = mesh.places;
  const { origin, site, window } = mesh.edges;
  const duplicates = mesh.duplicates.repeats;
  const end = (half: number): number | null => (origin[half] === NONE ? null : origin[half]);
  return {
    format: "orderk-diagram",
    version: 1,
    k: mesh.k,
    farthest,
    ...(duplicates > 0 && { duplicates }),
    ...(window && { window: [...window] }),
    sites: new LazyList(count, (i): Point => [coordinates[2 * i], coordinates[2 * i + 1]]),
    ...(weights && { weights: new LazyList(count, (i) => weights[i]) }),
    vertices: new LazyList(mesh.vertexCount, (vertex) => {
      const at = mesh.pointAt(vertex);
      const sites = mesh.sitesAt(vertex);
      return Number.isFinite(at[0]) && Number.isFinite(at[1]) ? { sites, at } : { sites };
    }),
    edges: new LazyList(mesh.edgeCount, (e) => ({
      from: end(2 * e),
      to: end(2 * e + 1),
      left: site[2 * e],
      right: site[2 * e + 1],
    })),
    ...(sitesOf && { regions: new LazyList(mesh.regionCount, sitesOf) }),
  };
}
