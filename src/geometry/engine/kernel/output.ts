// The half-edge arrays of the result. Their meaning is in ../../diagram/subdivision.ts.
import { allocateInts, setInt } from "./memory";

export const NONE: i32 = -1;

@unmanaged
class Output {
  vertexCount: i32 = 0;
  halfEdgeCount: i32 = 0;
  origins: usize = 0;
  sites: usize = 0;
  nexts: usize = 0;
  spokes: usize = 0;
  vertexRoom: i32 = 0;
  halfEdgeRoom: i32 = 0;
}

export const output = changetype<Output>(memory.data(offsetof<Output>(), 8));

/** Pages that are never written cost nothing, so this may be generous. */
export function prepareOutput(vertices: i32): void {
  output.vertexRoom = vertices + 16;
  output.halfEdgeRoom = 3 * output.vertexRoom;
  output.spokes = allocateInts(output.vertexRoom);
  output.origins = allocateInts(output.halfEdgeRoom);
  output.sites = allocateInts(output.halfEdgeRoom);
  output.nexts = allocateInts(output.halfEdgeRoom);
}

export function newVertex(): i32 {
  const vertex = output.vertexCount++;
  if (vertex == output.vertexRoom) {
    output.vertexRoom += vertex >> 1;
    output.spokes = heap.realloc(output.spokes, (<usize>output.vertexRoom) << 2);
  }
  setInt(output.spokes, vertex, NONE);
  return vertex;
}

/** Returns the half-edge that leaves `from`. */
export function newEdge(from: i32, to: i32, leftSite: i32, rightSite: i32): i32 {
  const half = output.halfEdgeCount;
  if (half + 2 > output.halfEdgeRoom) growHalfEdges();
  output.halfEdgeCount = half + 2;
  setPair(output.origins, half, from, to);
  setPair(output.sites, half, leftSite, rightSite);
  setPair(output.nexts, half, NONE, NONE);
  return half;
}

function setPair(array: usize, index: i32, first: i32, second: i32): void {
  setInt(array, index, first);
  setInt(array, index + 1, second);
}

function growHalfEdges(): void {
  output.halfEdgeRoom += output.halfEdgeRoom >> 1;
  const bytes = (<usize>output.halfEdgeRoom) << 2;
  output.origins = heap.realloc(output.origins, bytes);
  output.sites = heap.realloc(output.sites, bytes);
  output.nexts = heap.realloc(output.nexts, bytes);
}
