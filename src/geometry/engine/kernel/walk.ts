// The walk itself: takes the waiting vertices, one cell at a time, and follows each of their open spokes to its end.
import * as audit from "./audit";
import { AUDIT } from "./audit";
import { candidates, MANY_CANDIDATES } from "./candidates";
import { Cell, Cut } from "./cell";
import { cursor } from "./cursor";
import { enqueue, frontier, join, joinSimply, retire, setAside } from "./frontier";
import { forget, settle } from "./host";
import { output } from "./output";
import { place, placement } from "./place";
import { problem } from "./problem";
import { SpokeState } from "./shared";
import { splitForCandidates, splitForPrecision, splitForVertex, splitLongList } from "./splitting";
import { step } from "./step";
import { settleInKernel, tie } from "./ties";
import { trace } from "./trace";
import { freeIdleCells, nextPending } from "./tree";
import { Spoke, Vertex } from "./vertices";

/** One ill-conditioned vertex zooms in by at most this many levels. */
const MOST_ZOOMS: i32 = 8;

@unmanaged
class Mode {
  bypassesCells: bool = false;
}

const mode = changetype<Mode>(memory.data(offsetof<Mode>(), 8));

/** While this is on, the host settles each edge among all the planes. ../effort.ts says when that is quicker. */
export function bypassCells(on: bool): void {
  mode.bypassesCells = on;
}

/** Walks until the diagram is complete, which it reports, or has at least `until` vertices. */
export function run(until: i32): bool {
  while (output.vertexCount < until) {
    if (!frontier.cell.waiting) {
      frontier.cell = nextPending(frontier.cell);
      if (!frontier.cell.waiting) return true;
      freeIdleCells();
    }
    const vertex = changetype<Vertex>(frontier.cell.waiting);
    frontier.cell.waiting = vertex.nextWaiting;
    visit(vertex, frontier.cell);
  }
  return false;
}

function visit(vertex: Vertex, waitedIn: Cell): void {
  const adopted = vertex.id < frontier.adoptedCount;
  if (adopted) joinKnownEnds(vertex, waitedIn);
  if (mode.bypassesCells) settleAmongAll(vertex, waitedIn);
  else if (vertex.open) {
    placeAndSplit(vertex, waitedIn);
    // A vertex in another leaf waits there, so that each leaf's list is used while it is in the processor's cache.
    if (changetype<usize>(cursor.cell) != changetype<usize>(waitedIn) && cursor.cell.cut == Cut.None) {
      enqueue(vertex, cursor.cell);
      return;
    }
    followSpokes(vertex);
  }
  // Some edges of an adopted vertex are another walk's, so the host links them all.
  if (adopted) return;
  if (vertex.open) setAside(vertex);
  else {
    if (vertex.hosted) forget(vertex.id);
    retire(vertex);
  }
}

/** Puts the cursor on the vertex, and splits the leaf around it for as long as that is worth while. */
function placeAndSplit(vertex: Vertex, from: Cell): void {
  placeInSlabs(vertex, from);
  for (let zoomsLeft = MOST_ZOOMS - 1; splitForVertex(cursor.cell); zoomsLeft--) {
    placeInSlabs(vertex, cursor.cell);
    // A vertex that floating point cannot place is in a cluster too small to see, so it goes on splitting at once.
    while (placement.illConditioned && zoomsLeft-- > 0 && splitLongList(cursor.cell)) placeInSlabs(vertex, cursor.cell);
  }
}

/** Places the vertex, and cuts its leaf into slabs for as long as floating point cannot place it and slabs would help. */
function placeInSlabs(vertex: Vertex, from: Cell): void {
  place(vertex, from);
  while (placement.illConditioned && splitForPrecision(cursor.cell)) place(vertex, cursor.cell);
}

/** Follows every open spoke of the vertex under the cursor. */
function followSpokes(vertex: Vertex): void {
  const cell = cursor.cell;
  const u = cursor.u;
  const v = cursor.v;
  const error = cursor.positionError;
  for (let index = 0; index < vertex.degree; index++) {
    const spoke = vertex.spoke(index);
    if (spoke.state != SpokeState.Open) continue;
    if (AUDIT) audit.standsForVertex(vertex.a, vertex.b, vertex.c);
    cursor.set(cell, u, v, error, error);
    const left = vertex.simple ? vertex.slotOf(spoke.left) : cell.slotOf(spoke.left);
    const right = vertex.simple ? vertex.slotOf(spoke.right) : cell.slotOf(spoke.right);
    const third = vertex.simple ? vertex.slotA + vertex.slotB + vertex.slotC - left - right : left;
    trace(vertex, spoke.left, spoke.right, left, right, third);
    if (vertex.hosted || !finishSimply(vertex, spoke)) finishExactly(vertex, index);
  }
}

/** Deals with the edge just traced, if it is a ray or certainly ends at a vertex of three sites. */
function finishSimply(vertex: Vertex, spoke: Spoke): bool {
  if (candidates.count == 0) {
    join(vertex, spoke, 0, spoke.left, spoke.right);
    return true;
  }
  if (!candidates.certain || problem.copiesOf(candidates.first) > 1) return false;
  const end = changetype<Vertex>(joinSimply(vertex, spoke, cursor.cell, candidates.first, candidates.taken));
  if (changetype<usize>(end))
    end.setSlots(cursor.cell.serial, spoke.left, step.slotA, spoke.right, step.slotB, candidates.slot);
  return true;
}

/** Chooses among the candidates, in the kernel if it can, and otherwise by asking the host. */
function finishExactly(vertex: Vertex, index: i32): void {
  const misses =
    !vertex.hosted && settleInKernel(vertex, vertex.spoke(index))
      ? candidates.count - tie.size
      : settle(changetype<usize>(vertex), vertex.id, index, candidates.planes, candidates.count);
  if (misses > MANY_CANDIDATES && candidates.crowdedCell) splitForCandidates(changetype<Cell>(candidates.crowdedCell));
}

function settleAmongAll(vertex: Vertex, waitedIn: Cell): void {
  // The vertices that it leads to wait in the cursor's cell.
  cursor.cell = waitedIn;
  for (let index = 0; index < vertex.degree; index++)
    if (vertex.spoke(index).state == SpokeState.Open)
      settle(changetype<usize>(vertex), vertex.id, index, problem.planes, problem.planeCount);
}

/** Makes the edges whose ends an earlier walk found outside its scope. They need not be traced again. */
function joinKnownEnds(vertex: Vertex, cell: Cell): void {
  for (let index = 0; index < vertex.degree; index++) {
    const spoke = vertex.spoke(index);
    const taken = spoke.state == SpokeState.EndsAtTaken;
    if (!taken && spoke.state != SpokeState.EndsAtUntaken) continue;
    joinSimply(vertex, spoke, cell, spoke.value, taken);
  }
}
