// Follows an edge from cell to cell, to the first plane that crosses it.
//
// Floating point decides a sign only when the gap exceeds its margin. Any plane that it cannot clear becomes a candidate,
// and the trace goes on until some plane has certainly crossed. So the planes at the true end are always candidates.
// If just one is, and it certainly crosses short of infinity, it ends the edge. Otherwise the host chooses exactly.
// The trace may run past the true end. It then only adds candidates, which the host discards.
import * as audit from "./audit";
import { AUDIT } from "./audit";
import { candidates, MANY_CANDIDATES } from "./candidates";
import { firstCertainCrossing, listCandidatesUntil } from "./careful";
import { ABSENT, Cell, Cut } from "./cell";
import { ascend, cursor, descend } from "./cursor";
import { DESCENT_LIMIT, MAX_POSITION_ERROR } from "./limits";
import { doubleAt, intAt, setDouble } from "./memory";
import { problem } from "./problem";
import { scan, scanPlanes } from "./scan";
import { Stage } from "./shared";
import { splitForEdge } from "./splitting";
import { aim, edge, makeCursorExact, moveToExit, step } from "./step";
import { Vertex } from "./vertices";

/** An edge crosses at most four faces. More changes mean that it hugs a seam or the horizon too closely to follow. */
const MAX_FACE_CHANGES: i32 = 12;
/** A step whose `pathError` is below this (256ε) would gain little from an exact start and line. It affects only speed. */
const NEARLY_EXACT: f64 = 1.0 / 35184372088832;

/**
 * Fills `candidates` for the edge (a, b) from the vertex under the cursor, and leaves the cursor in the last cell that it
 * searched. The slots are those of a, of b, and of a third plane through the vertex, or else of a again.
 */
export function trace(vertex: Vertex, a: i32, b: i32, slotA: i32, slotB: i32, thirdSlot: i32): void {
  candidates.clear();
  edge.start = vertex;
  edge.a = a;
  edge.b = b;
  edge.lastCell = 0;
  edge.touchedHorizon = false;
  for (let faceChanges = 0; faceChanges < MAX_FACE_CHANGES && cursor.positionError <= MAX_POSITION_ERROR;) {
    if (endsInCell(cursor.cell, slotA, slotB, thirdSlot) || !moveToExit(cursor.cell)) return;
    faceChanges += <i32>ascend();
    descendToNextCell();
    slotA = thirdSlot = cursor.cell.slotOf(a);
    slotB = cursor.cell.slotOf(b);
    // An edge's planes are listed wherever it runs, so it has ended.
    if ((slotA | slotB) < 0) return;
  }
  if (AUDIT) audit.decided(Stage.GaveUp);
  for (let i = 0; i < problem.planeCount; i++) candidates.add(intAt(problem.planes, i));
}

function descendToNextCell(): void {
  do descend();
  while (canGoDeeper(cursor.cell));
  cursor.cell.visited = true;
}

/** Clears the way down, if it should: by splitting a leaf, or by removing the error that stopped the cursor above one. */
function canGoDeeper(cell: Cell): bool {
  if (cell.cut == Cut.None) return splitForEdge(cell);
  return cursor.positionError >= DESCENT_LIMIT && makeCursorExact();
}

/** Lists the candidates in the cursor's cell. Returns whether one of them certainly crosses the edge there. */
function endsInCell(cell: Cell, slotA: i32, slotB: i32, thirdSlot: i32): bool {
  const listed = candidates.count;
  const ended = inline.always(takeStep(cell, slotA, slotB, thirdSlot, false));
  if (candidates.count - listed <= MANY_CANDIDATES) return ended;
  candidates.crowdedCell = changetype<usize>(cell);
  if (step.pathError <= NEARLY_EXACT) return ended;
  // It is cheaper to ask for the exact start and line, and to try again, than to have the host compare so many.
  candidates.keep(listed);
  makeCursorExact();
  return takeStep(cell, slotA, slotB, thirdSlot, true);
}

function takeStep(cell: Cell, slotA: i32, slotB: i32, thirdSlot: i32, exactly: bool): bool {
  inline.always(aim(cell, slotA, slotB, exactly));
  if (cell.empty) return false;
  // The planes a and b tie all along the edge, and the third meets it only at its start. None can end it, so they hide.
  const ws = cell.ws;
  const bW = doubleAt(ws, slotB);
  const thirdW = doubleAt(ws, thirdSlot);
  setDouble(ws, slotA, ABSENT);
  setDouble(ws, slotB, ABSENT);
  setDouble(ws, thirdSlot, ABSENT);
  const ended = inline.always(searchPlanes(cell));
  setDouble(ws, thirdSlot, thirdW);
  setDouble(ws, slotA, step.aW);
  setDouble(ws, slotB, bW);
  return ended;
}

function searchPlanes(cell: Cell): bool {
  scanPlanes(cell);
  if (scan.isClearUntil(step.exit, scan.bestRate)) {
    if (AUDIT) audit.decided(Stage.ScanCleared);
    return false;
  }
  const time = scan.bestCrossing(cell);
  if (!(time <= step.exit && scan.isClearUntil(time, scan.secondRate))) return searchCarefully(cell);
  if (AUDIT) audit.decided(Stage.ScanEnded);
  const plane = intAt(cell.ids, scan.bestSlot);
  if (candidates.count == 0 && step.isFiniteUntil(cell, time))
    candidates.setCertain(plane, step.gapOf(cell, scan.bestSlot) < 0);
  else candidates.add(plane);
  return true;
}

function searchCarefully(cell: Cell): bool {
  if (AUDIT) audit.decided(Stage.Careful);
  // A plane through the start cannot cross the edge again.
  for (let i = 0; i < edge.start.degree; i++) candidates.ruleOut(edge.start.spoke(i).left);
  const listed = candidates.count;
  step.startOnLine(step.u, step.v);
  const time = firstCertainCrossing(cell);
  listCandidatesUntil(cell, time);
  const ended = time < step.exit;
  if (ended && listed == 0 && candidates.count == 1 && step.isFiniteUntil(cell, time))
    candidates.setCertain(candidates.first, step.gapOf(cell, cell.slotOf(candidates.first)) < 0);
  return ended;
}
