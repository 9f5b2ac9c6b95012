// Finds the leaf that holds a vertex, and the vertex's coordinates there.
import * as audit from "./audit";
import { AUDIT } from "./audit";
import { Cell, Cut } from "./cell";
import { ascend, cursor, descend } from "./cursor";
import { isInAncestors } from "./cuts";
import { exactVertex } from "./host";
import { ACCEPTED, WELL_KNOWN } from "./limits";
import { EXACT_POINT_ERROR, vertexError } from "./margins";
import { doubleAt } from "./memory";
import { faceAt, FACES } from "./tree";
import { Vertex } from "./vertices";

/** What `place` finds, beside the cursor. */
@unmanaged
class Placement {
  /** Whether placing it took exact arithmetic. */
  illConditioned: bool = false;
}

export const placement = changetype<Placement>(memory.data(offsetof<Placement>(), 8));

const exactPoint = memory.data(24, 8);

/** Puts the cursor on the vertex, searching from `cell`. The vertex then has its slots in the cursor's cell. */
export function place(vertex: Vertex, cell: Cell): void {
  if (AUDIT) audit.standsForVertex(vertex.a, vertex.b, vertex.c);
  placement.illConditioned = false;
  // A vertex all but on the line between two deep cells may never reach a leaf. Any cell that holds it will do.
  for (let deepest = -1; ; cell = cursor.cell) {
    cell = holderOf(vertex, cell);
    if (cell.cut == Cut.None || cell.depth <= deepest) return;
    deepest = cell.depth;
    ascend();
    descend();
  }
}

/** Puts the cursor on the vertex, in this cell, or else in an ancestor, or else on another face. */
function holderOf(vertex: Vertex, cell: Cell): Cell {
  for (let facesTried = 0; !solve(vertex, cell);) {
    if (cell.depth > 0) cell = cell.up;
    else {
      // Every true vertex lies on some face.
      assert(++facesTried < FACES);
      cell = faceAt((cell.index + 1) % FACES);
    }
  }
  return cell;
}

function findSlots(vertex: Vertex, cell: Cell): void {
  vertex.slotsCell = cell.serial;
  vertex.slotA = cell.slotOf(vertex.a);
  vertex.slotB = cell.slotOf(vertex.b);
  vertex.slotC = cell.slotOf(vertex.c);
}

/** If the vertex is in this cell, puts the cursor on it. */
function solve(vertex: Vertex, cell: Cell): bool {
  if (vertex.slotsCell != cell.serial) findSlots(vertex, cell);
  const a = vertex.slotA;
  const b = vertex.slotB;
  const c = vertex.slotC;
  if ((a | b | c) < 0) return false;

  const bu = doubleAt(cell.us, b) - doubleAt(cell.us, a);
  const bv = doubleAt(cell.vs, b) - doubleAt(cell.vs, a);
  const bw = doubleAt(cell.ws, b) - doubleAt(cell.ws, a);
  const cu = doubleAt(cell.us, c) - doubleAt(cell.us, a);
  const cv = doubleAt(cell.vs, c) - doubleAt(cell.vs, a);
  const cw = doubleAt(cell.ws, c) - doubleAt(cell.ws, a);
  // The planes are counter-clockwise, so the determinant is negative only if the vertex is on the cube's far side.
  const inverse = 1 / (bu * cv - bv * cu);
  let u = (bv * cw - bw * cv) * inverse;
  let v = (bw * cu - bu * cw) * inverse;
  const residual = abs(bu * u + bv * v + bw) + abs(cu * u + cv * v + cw);
  let error = vertexError(residual, abs(bu) + abs(bv) + abs(cu) + abs(cv), inverse, cell.gapError);

  if (!(inverse > 0 && error < WELL_KNOWN)) {
    placement.illConditioned = true;
    exactVertex(changetype<usize>(cell), vertex.a, vertex.b, vertex.c, exactPoint);
    const w = doubleAt(exactPoint, 2);
    if (!(w > 0)) return false;
    u = doubleAt(exactPoint, 0) / w;
    v = doubleAt(exactPoint, 1) / w;
    error = EXACT_POINT_ERROR;
  }
  if (abs(u) > ACCEPTED || abs(v) > ACCEPTED) return false;
  if (cell.overhangs && !isInAncestors(cell, u, v, ACCEPTED)) return false;
  cursor.set(cell, u, v, error, error);
  return true;
}
