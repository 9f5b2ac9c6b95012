// Counter-clockwise triangles, joined along the sides that they share. Nothing here assumes that they fit together.
import Flatbush from "flatbush";
import { boundsOf, meanOf, pointOf } from "../../boxes";
import type { Planes } from "../../exact/planes";
import { type Box, NONE, type Point } from "../../types";
import { Lists } from "../claims/claim";

/**
 * The vertices of a mesh, as planes: sites, or sums of sites. `coordinates` may be rounded to the nearest doubles,
 * which keeps their order on each axis, so boxes that meet exactly still meet.
 */
export type Vertices = Pick<Planes, "count" | "coordinates" | "exact" | "orient" | "compareSlopes" | "lift">;

export type Corners = readonly [number, number, number];

export const triangleOf = (half: number): number => Math.floor(half / 3);

export const nextOf = (half: number): number => (half % 3 === 2 ? half - 2 : half + 1);

export const previousOf = (half: number): number => (half % 3 === 0 ? half + 2 : half - 1);

/** Triangle t has the half-edges 3t, 3t + 1 and 3t + 2, and lies on their left. */
export class Mesh {
  /** For each half-edge, one that runs the other way between the same vertices, or NONE. */
  readonly twins: Int32Array;
  /** The half-edges that have no twin. */
  readonly boundary: number[] = [];
  private boxes: Flatbush | undefined;

  constructor(
    readonly vertices: Vertices,
    /** The vertex that each half-edge leaves, or NONE in a triangle that is set aside. */
    readonly origins: Int32Array,
  ) {
    this.twins = pairHalves(origins, vertices.count);
    for (let half = 0; half < origins.length; half++)
      if (this.twins[half] === NONE && origins[half] !== NONE) this.boundary.push(half);
  }

  /** The same mesh with these triangles set aside. The others keep their numbers. */
  without(triangles: Iterable<number>): Mesh {
    const origins = this.origins.slice();
    for (const triangle of triangles) origins.fill(NONE, 3 * triangle, 3 * triangle + 3);
    return new Mesh(this.vertices, origins);
  }

  cornersOf(triangle: number): Corners {
    return [this.origins[3 * triangle], this.origins[3 * triangle + 1], this.origins[3 * triangle + 2]];
  }

  /** The triangles whose boxes meet the box around these vertices. The first call builds an index. */
  near(vertices: readonly number[]): number[] {
    if (this.origins.length === 0) return [];
    this.boxes ??= this.indexBoxes();
    return this.boxes.search(...this.boxOf(vertices), (triangle) => this.origins[3 * triangle] !== NONE);
  }

  private indexBoxes(): Flatbush {
    const boxes = new Flatbush(this.origins.length / 3);
    for (let triangle = 0; triangle < boxes.numItems; triangle++)
      boxes.add(...this.boxOf(this.origins[3 * triangle] === NONE ? [0] : this.cornersOf(triangle)));
    boxes.finish();
    return boxes;
  }

  private boxOf(vertices: readonly number[]): Box {
    const flat: number[] = [];
    for (const vertex of vertices) flat.push(...pointOf(this.vertices.coordinates, vertex));
    return boundsOf(flat);
  }
}

/** Whether a vertex is inside a counter-clockwise triangle, or on its outline. */
export function holds(vertices: Vertices, [a, b, c]: Corners, vertex: number): boolean {
  return vertices.orient(a, b, vertex) >= 0 && vertices.orient(b, c, vertex) >= 0 && vertices.orient(c, a, vertex) >= 0;
}

/** The sides of a polygon, for drawing. */
export function outlineOf({ coordinates }: Vertices, ring: readonly number[]): [Point, Point][] {
  return ring.map((vertex, i) => [pointOf(coordinates, vertex), pointOf(coordinates, ring[(i + 1) % ring.length])]);
}

export function centreOf({ coordinates }: Vertices, some: readonly number[]): Point {
  return meanOf(some.map((vertex) => pointOf(coordinates, vertex)));
}

function pairHalves(origins: Int32Array, vertexCount: number): Int32Array {
  const { starts, items } = groupByLowerEnd(origins, vertexCount);
  const twins = new Int32Array(origins.length).fill(NONE);
  // For each higher end, the place in `items` of a half-edge that waits for its twin. Places in earlier groups are stale.
  const waiting = new Int32Array(vertexCount).fill(NONE);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (let i = starts[vertex]; i < starts[vertex + 1]; i++) {
      const half = items[i];
      const higher = Math.max(origins[half], origins[nextOf(half)]);
      const place = waiting[higher];
      if (place < starts[vertex]) waiting[higher] = i;
      else if (origins[items[place]] !== origins[half]) {
        twins[half] = items[place];
        twins[items[place]] = half;
        waiting[higher] = NONE;
      }
    }
  }
  return twins;
}

/** A counting sort of the half-edges. */
function groupByLowerEnd(origins: Int32Array, vertexCount: number): Lists {
  const starts = new Int32Array(vertexCount + 1);
  for (let half = 0; half < origins.length; half++)
    if (origins[half] !== NONE) starts[Math.min(origins[half], origins[nextOf(half)])]++;
  for (let vertex = 1; vertex <= vertexCount; vertex++) starts[vertex] += starts[vertex - 1];
  const items = new Int32Array(starts[vertexCount]);
  for (let half = origins.length - 1; half >= 0; half--)
    if (origins[half] !== NONE) items[--starts[Math.min(origins[half], origins[nextOf(half)])]] = half;
  return new Lists(starts, items);
}
