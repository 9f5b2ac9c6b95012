// Follows an edge from cell to cell, to the first plane that crosses it.
//
// Floating point decides a sign only when the gap exceeds its margin. Any plane that it cannot clear becomes a candidate,
// and the trace goes on until some plane has certainly crossed. So the planes at the true end are always candidates.
// If just one is, and it certainly crosses short of infinity, it ends the edge. Otherwise exact arithmetic chooses.
// The trace may run past the true end. It then only adds candidates, which are then discarded.
import * as audit from "./audit";
import { AUDIT } from "./audit";
import { candidates, MANY_CANDIDATES } from "./candidates";
import { firstCertainCrossing, listCandidatesUntil } from "./careful";
import { ABSENT, Cell, Cut, SHORT_LIST } from "./cell";
import { ascend, cursor, descend } from "./cursor";
import { DESCENT_LIMIT, MAX_POSITION_ERROR } from "./limits";
import { doubleAt, intAt, setDouble } from "./memory";
import { problem } from "./problem";
import { quick, scanQuickly } from "./quick-scan";
import { scan, scanPlanes } from "./scan";
import { Stage } from "./shared";
import { splitForEdge } from "./splitting";
import { aim, edge, makeCursorExact, moveToExit, step } from "./step";
import { Vertex } from "./vertices";

/** An edge crosses at most four faces. More changes mean that it hugs a seam or the horizon too closely to follow. */
const MAX_FACE_CHANGES: i32 = 12;
/** A step whose `pathError` is below this (256ε) would gain little from an exact start and line. It affects only speed. */
const NEARLY_EXACT: f64 = 1.0 / 35184372088832;
/** After this many failures in a row, a cell is taken to be full of near-ties, which no scan can part. */
const MOST_FAILED_SCANS: i32 = 3;
/** Comparing this many planes exactly costs about as much as the careful pass. */
const FEW_CANDIDATES: i32 = 12;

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
    const cell = cursor.cell;
    if (inline.always(endsInCell(cell, slotA, slotB, thirdSlot)) || !moveToExit(cell)) return;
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
  inline.always(aim(cell, slotA, slotB, false));
  if (cell.empty) return false;
  if (cell.count > SHORT_LIST) return searchInDoubles(cell, thirdSlot);
  // The planes a and b tie all along the edge, and the third meets it only at its start. None can end it.
  const slots =
    inline.always(scanQuickly(cell)) & ~(((<u64>1) << slotA) | ((<u64>1) << slotB) | ((<u64>1) << thirdSlot));
  if (slots == 0) {
    if (AUDIT) audit.decided(Stage.QuickCleared);
    return false;
  }
  if (quick.ended && (slots & (slots - 1)) == 0) {
    if (AUDIT) audit.decided(Stage.QuickEnded);
    const time = quick.time;
    inline.always(endAt(cell, <i32>ctz(slots), time));
    return true;
  }
  const few = problem.hasPlainSites && <i32>popcnt(slots) <= FEW_CANDIDATES + edge.start.degree - 3;
  return few && cell.failedScans >= MOST_FAILED_SCANS ? listSlots(cell, slots) : searchInDoubles(cell, thirdSlot);
}

/** For the one plane that crosses the step first, by this time. */
function endAt(cell: Cell, slot: i32, time: f64): void {
  const plane = intAt(cell.ids, slot);
  if (candidates.count == 0 && step.isFiniteUntil(cell, time))
    candidates.setCertain(plane, slot, step.gapOf(cell, slot) < 0);
  else candidates.add(plane);
}

function listSlots(cell: Cell, slots: u64): bool {
  if (AUDIT) audit.decided(Stage.QuickListed);
  ruleOutStart();
  for (; slots; slots &= slots - 1) candidates.add(intAt(cell.ids, <i32>ctz(slots)));
  return quick.ended;
}

/** A plane through the start cannot cross the edge again. */
function ruleOutStart(): void {
  for (let i = 0; i < edge.start.degree; i++) candidates.ruleOut(edge.start.spoke(i).left);
}

function searchInDoubles(cell: Cell, thirdSlot: i32): bool {
  const listed = candidates.count;
  const ended = searchOthers(cell, thirdSlot);
  if (candidates.count - listed <= MANY_CANDIDATES) return ended;
  candidates.crowdedCell = changetype<usize>(cell);
  if (step.pathError <= NEARLY_EXACT) return ended;
  // It is cheaper to ask for the exact start and line, and to try again, than to compare so many.
  candidates.keep(listed);
  makeCursorExact();
  aim(cell, step.slotA, step.slotB, true);
  return searchOthers(cell, thirdSlot);
}

/** Searches with a, b and the third plane hidden. */
function searchOthers(cell: Cell, thirdSlot: i32): bool {
  const ws = cell.ws;
  const bW = doubleAt(ws, step.slotB);
  const thirdW = doubleAt(ws, thirdSlot);
  setDouble(ws, step.slotA, ABSENT);
  setDouble(ws, step.slotB, ABSENT);
  setDouble(ws, thirdSlot, ABSENT);
  const ended = searchPlanes(cell);
  setDouble(ws, thirdSlot, thirdW);
  setDouble(ws, step.slotA, step.aW);
  setDouble(ws, step.slotB, bW);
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
  cell.failedScans = 0;
  endAt(cell, scan.bestSlot, time);
  return true;
}

function searchCarefully(cell: Cell): bool {
  if (AUDIT) audit.decided(Stage.Careful);
  cell.failedScans++;
  ruleOutStart();
  const listed = candidates.count;
  step.startOnLine(step.u, step.v);
  const time = firstCertainCrossing(cell);
  listCandidatesUntil(cell, time);
  const ended = time < step.exit;
  if (ended && listed == 0 && candidates.count == 1 && step.isFiniteUntil(cell, time)) {
    const slot = cell.slotOf(candidates.first);
    candidates.setCertain(candidates.first, slot, step.gapOf(cell, slot) < 0);
  }
  return ended;
}
