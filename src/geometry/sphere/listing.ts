// Which regions, edges and vertices of a spherical mesh are the result, and their numbers in it.
// Without a window they all are. With one, they are those that meet its inside.
import type { Regions } from "../diagram/regions";
import { angleBetween } from "../exact/unit-vectors";
import { type Box, NONE } from "../types";
import type { SphereMesh } from "./mesh";
import { ANGLE_ERROR, OpenWindow, turnedInto } from "./window";

/** In degrees. A place on a window's side is moved this far inside, which is 0.2 µm, so that its region is listed. */
const INSET = 2e-12;

/** Some of the numbers from 0 up, renumbered in order. */
class Selection {
  readonly count: number;
  private readonly kept: number[] | undefined;
  private readonly numbers: Int32Array | undefined;

  /** Without `keeps`, all are kept. */
  constructor(total: number, keeps?: Uint8Array) {
    const kept: number[] = [];
    this.numbers = keeps && Int32Array.from(keeps, (keep, item) => (keep ? kept.push(item) - 1 : NONE));
    this.kept = keeps && kept;
    this.count = keeps ? kept.length : total;
  }

  /** The mesh's item with this number in the result. */
  at(number: number): number {
    return this.kept ? this.kept[number] : number;
  }

  /** The number in the result of one of the mesh's items, or NONE. */
  numberOf(item: number): number {
    return this.numbers ? this.numbers[item] : item;
  }
}

export class Listing {
  readonly window: Box | undefined;
  readonly regions: Selection;
  readonly edges: Selection;
  readonly vertices: Selection;

  constructor(
    readonly mesh: SphereMesh,
    /** Answers questions about the mesh's regions, in the mesh's numbering. */
    readonly meshRegions: Regions,
  ) {
    this.window = mesh.excerpt?.window;
    const kept = this.window && partsWithin(mesh, new OpenWindow(this.window));
    if (kept) kept.regions[meshRegions.locate(...mesh.anchor)] = 1;
    this.regions = new Selection(mesh.regionCount, kept?.regions);
    this.edges = new Selection(mesh.edgeCount, kept?.edges);
    this.vertices = new Selection(mesh.vertexCount, kept?.vertices);
  }

  /** The mesh's region at a place, which must be in the window. */
  locate(longitude: number, latitude: number): number {
    const { window } = this;
    if (!window) return this.meshRegions.locate(longitude, latitude);
    const inset = (value: number, axis: number): number =>
      Math.max(window[axis] + INSET, Math.min(window[axis + 2] - INSET, value));
    return this.meshRegions.locate(inset(turnedInto(window, longitude), 0), inset(latitude, 1));
  }
}

function partsWithin(mesh: SphereMesh, window: OpenWindow): Record<"regions" | "edges" | "vertices", Uint8Array> {
  const { origin } = mesh.edges;
  const depths = Float64Array.from({ length: mesh.vertexCount }, (_, vertex) => window.depthOf(mesh.vectorAt(vertex)));
  const vertices = Uint8Array.from(depths, (depth, vertex) => {
    if (Math.abs(depth) > ANGLE_ERROR) return Number(depth > 0);
    const exact = mesh.globe.exactCentre(...mesh.tripleAt(vertex));
    return Number(window.meets(exact, exact));
  });
  const meets = (half: number): boolean => {
    const [from, to] = [origin[half], origin[half + 1]];
    if (from !== NONE) {
      if (vertices[from] || vertices[to]) return true;
      const length = angleBetween(mesh.vectorAt(from), mesh.vectorAt(to));
      if (depths[from] + depths[to] + length < -4 * ANGLE_ERROR) return false;
    }
    return mesh.exactPathOf(half).some((point, i, path) => i > 0 && window.meets(path[i - 1], point));
  };
  const edges = Uint8Array.from({ length: mesh.edgeCount }, (_, edge) => Number(meets(2 * edge)));
  const regions = new Uint8Array(mesh.regionCount);
  mesh.region.forEach((region, half) => (regions[region] |= edges[half >> 1]));
  return { regions, edges, vertices };
}
