// The kernel is the engine's hot loops, in AssemblyScript. It decides only what floating point proves, and asks its host
// for the rest (host.ts). This file is what the host may call in turn. Start with docs/engine.md, and then walk.ts.
import { candidates } from "./candidates";
import { Cell } from "./cell";
import { cursor } from "./cursor";
import { enqueue, frontier, join, makeVertex, prepareFrontier, simpleVertex } from "./frontier";
import { assertLimits, MAX_POSITION_ERROR, WELL_KNOWN } from "./limits";
import { pathError } from "./margins";
import { allocateInts } from "./memory";
import { output, prepareOutput } from "./output";
import { problem } from "./problem";
import { SLOT_MASK } from "./scan";
import { prepareSelection } from "./selection";
import { SpokeState } from "./shared";
import { faceAt, prepareTree } from "./tree";
import { Vertex } from "./vertices";

export { cornerSites, facingCorners, insertSites, startTriangulation } from "./delaunay";
export { findVertex, takeSetAside } from "./frontier";
export { setScope } from "./scope";
export { bypassCells, run } from "./walk";

export function allocate(ints: i32): usize {
  return allocateInts(ints);
}

export function prepare(
  copies: usize,
  siteCount: i32,
  planes: usize,
  planeCount: i32,
  k: i32,
  expectedVertices: i32,
): void {
  assertLimits(pathError(MAX_POSITION_ERROR, WELL_KNOWN));
  // A list may end with one slot of padding.
  assert(planeCount <= SLOT_MASK);
  problem.planes = planes;
  problem.planeCount = planeCount;
  problem.copies = copies;
  problem.hasCopies = planeCount < siteCount;
  problem.k = k;
  prepareSelection(siteCount);
  prepareTree();
  prepareFrontier();
  candidates.prepare(siteCount);
  prepareOutput(expectedVertices);
  cursor.cell = faceAt(0);
}

export function setSites(xy: usize, w: usize, arePlain: bool, sign: i32): void {
  problem.xy = xy;
  problem.w = w;
  problem.hasPlainSites = arePlain;
  problem.sign = sign;
}

// The result so far.

export function vertexCount(): i32 {
  return output.vertexCount;
}

export function halfEdgeCount(): i32 {
  return output.halfEdgeCount;
}

export function origins(): usize {
  return output.origins;
}

export function sites(): usize {
  return output.sites;
}

export function nexts(): usize {
  return output.nexts;
}

export function spokes(): usize {
  return output.spokes;
}

// Adding vertices and edges: to say where the walk starts, or to settle an edge.

export function addSimpleVertex(a: i32, b: i32, c: i32, taken: bool): usize {
  return simpleVertex(cursor.cell, a, b, c, taken);
}

export function addVertex(a: i32, b: i32, c: i32, degree: i32): usize {
  const address = makeVertex(cursor.cell, a, b, c, degree);
  if (address) changetype<Vertex>(address).hosted = true;
  return address;
}

export function setSpoke(vertex: Vertex, index: i32, left: i32, right: i32): void {
  vertex.setSpoke(index, left, right);
}

export function connect(vertex: Vertex, index: i32, end: usize, leftSite: i32, rightSite: i32): i32 {
  return join(vertex, vertex.spoke(index), end, leftSite, rightSite);
}

export function recordEnd(vertex: Vertex, index: i32, plane: i32, taken: bool): void {
  vertex.spoke(index).recordEnd(plane, taken);
}

/** Says that the vertex just added comes from another walk, and whether the host keeps its spokes. */
export function adopt(vertex: Vertex, hosted: bool): void {
  vertex.hosted = hosted;
  vertex.simple = !hosted && vertex.degree == 3;
  frontier.adoptedCount++;
}

/** Gives a spoke of an adopted vertex what the other walk knew of it. */
export function restoreSpoke(vertex: Vertex, index: i32, state: SpokeState, value: i32): void {
  const spoke = vertex.spoke(index);
  spoke.state = state == SpokeState.Joined ? SpokeState.JoinedElsewhere : state;
  spoke.value = value;
  if (state == SpokeState.Joined) vertex.open--;
}

/** Lets the walk go on from a vertex outside its scope. */
export function resume(vertex: Vertex): void {
  enqueue(vertex, faceAt(0));
}

// Reading the records of vertices and cells.

export function vertexId(vertex: Vertex): i32 {
  return vertex.id;
}

/** The first, second or third plane in a vertex's name. */
export function namePart(vertex: Vertex, index: i32): i32 {
  return index == 0 ? vertex.a : index == 1 ? vertex.b : vertex.c;
}

export function vertexDegree(vertex: Vertex): i32 {
  return vertex.degree;
}

export function spokeLeft(vertex: Vertex, index: i32): i32 {
  return vertex.spoke(index).left;
}

export function spokeRight(vertex: Vertex, index: i32): i32 {
  return vertex.spoke(index).right;
}

export function spokeState(vertex: Vertex, index: i32): SpokeState {
  return vertex.spoke(index).state;
}

export function spokeValue(vertex: Vertex, index: i32): i32 {
  return vertex.spoke(index).value;
}

/** 0 for a face. */
export function cellParent(cell: Cell): usize {
  return cell.depth > 0 ? cell.parent : 0;
}

export function cellIndex(cell: Cell): i32 {
  return cell.index;
}

/** The address of the six numbers of its map. */
export function cellMap(cell: Cell): usize {
  return changetype<usize>(cell) + offsetof<Cell>("uu");
}

export function cellSerial(cell: Cell): i32 {
  return cell.serial;
}
