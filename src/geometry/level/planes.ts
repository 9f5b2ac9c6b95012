// The level of planes: the overlay, less the edges and vertices where the surface does not bend.
import { roundRatio } from "../exact/dyadic";
import { roundPoint } from "../exact/homogeneous";
import { dot } from "../exact/vectors";
import { NONE } from "../types";
import type { Mesh } from "../diagram/mesh";
import type { Overlay } from "./overlay";

export class PlaneLevel {
  readonly mesh: Mesh;
  /** For each cell of the overlay, its plane and its face. A face is a connected part of the level on one plane. */
  readonly planeOfCell: Int32Array;
  readonly faceOfCell: Int32Array;
  readonly faceCount: number;
  /** The overlay's vertices where the level bends, and for each of the overlay's its place in that list, or NONE. */
  readonly vertices: number[] = [];
  readonly numberOf: Int32Array;
  /** For each edge of the level, its first and last half-edges in the overlay. */
  readonly edges: number[] = [];

  constructor(readonly overlay: Overlay) {
    const { mesh, planeOf } = overlay;
    const { origin, next } = mesh.edges;
    this.mesh = mesh;
    this.planeOfCell = new Int32Array(mesh.regionCount);
    planeOf.forEach((plane, half) => (this.planeOfCell[mesh.region[half]] = plane));
    if (mesh.edgeCount === 0) {
      const highest = mesh.planes
        .lowestNear(mesh.k, 0, 0)
        .reduce((a, b) => (mesh.planes.compareNear(a, b, 0, 0) < 0 ? b : a));
      this.planeOfCell[0] = mesh.duplicates.first[highest];
    }

    // A vertex with two folds lies within an edge.
    const folds = new Int32Array(mesh.vertexCount);
    for (let half = 0; half < origin.length; half++)
      if (origin[half] !== NONE && this.folds(half)) folds[origin[half]]++;
    this.numberOf = folds.map((count, vertex) => (count > 2 ? this.vertices.push(vertex) - 1 : NONE));
    const isEnd = (vertex: number): boolean => vertex === NONE || this.numberOf[vertex] !== NONE;
    for (let first = 0; first < origin.length; first++) {
      if (!this.folds(first) || !isEnd(origin[first])) continue;
      let last = first;
      while (!isEnd(origin[last ^ 1])) for (last = next[last]; !this.folds(last);) last = next[last ^ 1];
      if (first < (last ^ 1)) this.edges.push(first, last);
    }

    this.faceOfCell = new Int32Array(mesh.regionCount).fill(NONE);
    let faceCount = 0;
    for (let seed = 0; seed < mesh.regionCount; seed++) {
      if (this.faceOfCell[seed] === NONE) for (const cell of this.cellsAround(seed)) this.faceOfCell[cell] = faceCount;
      faceCount = Math.max(faceCount, this.faceOfCell[seed] + 1);
    }
    this.faceCount = faceCount;
  }

  get edgeCount(): number {
    return this.edges.length / 2;
  }

  folds(half: number): boolean {
    return this.overlay.planeOf[half] !== this.overlay.planeOf[half ^ 1];
  }

  /** Whether the level is the lower of its two planes on both sides. */
  isRidge(half: number): boolean {
    const { planes, edges } = this.mesh;
    const { planeOf } = this.overlay;
    return (
      planes.compareSlopes(planeOf[half], planeOf[half ^ 1]) ===
      planes.compareSlopes(edges.site[half], edges.site[half ^ 1])
    );
  }

  /** The cells of the face that holds this one. */
  cellsAround(seed: number): Set<number> {
    const cells = new Set([seed]);
    for (const cell of cells)
      for (const half of this.mesh.boundaryOf(cell)) if (!this.folds(half)) cells.add(this.mesh.region[half ^ 1]);
    return cells;
  }

  /** The doubles nearest to x, y and z of a vertex of the overlay. */
  pointAt(vertex: number): number[] {
    const { planes } = this.mesh;
    const triple = this.mesh.tripleAt(vertex);
    const point = planes.meet(...triple);
    return [
      ...roundPoint(point, planes.unit + 1),
      roundRatio(dot(planes.exact(triple[0]), point), point[2], 2 * planes.unit),
    ];
  }
}
