// The cursor is where the walk stands: a point in one cell's coordinates, within a known error of an exact point on the
// diagram. It is carried up and down the tree of cells, and its error bounds grow to match.
import * as audit from "./audit";
import { AUDIT } from "./audit";
import { Cell, Cut } from "./cell";
import { childAt } from "./cuts";
import { DESCENT_LIMIT } from "./limits";
import { ASCENT_ROUNDING, errorOnNewFace, QUARTER_ROUNDING, SLAB_ROUNDING } from "./margins";
import { greater } from "./memory";
import { childOf, faceAt } from "./tree";

@unmanaged
class Cursor {
  cell: Cell = changetype<Cell>(0);
  u: f64 = 0;
  v: f64 = 0;
  /** How far it may be, on each axis, from the exact point that it stands for. */
  errorU: f64 = 0;
  errorV: f64 = 0;

  @inline get positionError(): f64 {
    return greater(this.errorU, this.errorV);
  }

  @inline set(cell: Cell, u: f64, v: f64, errorU: f64, errorV: f64): void {
    this.cell = cell;
    this.u = u;
    this.v = v;
    this.errorU = errorU;
    this.errorV = errorV;
    if (AUDIT) audit.cursorAt(changetype<usize>(cell), u, v, errorU, errorV, false);
  }
}

export const cursor = changetype<Cursor>(memory.data(offsetof<Cursor>(), 8));

/** Moves the cursor up to the first cell that holds it. Returns whether that took it to another face. */
export function ascend(): bool {
  let cell = cursor.cell;
  let u = cursor.u;
  let v = cursor.v;
  let errorU = cursor.errorU;
  let errorV = cursor.errorV;
  // A cell that overhangs holds the point only if its parent does too.
  for (let heldBelow: bool = true; ;) {
    const inside = abs(u) <= 1 && v <= 1 && (v >= -1 || cell.horizon);
    if (inside && !heldBelow) cursor.set(cell, u, v, errorU, errorV);
    if (inside && !cell.overhangs) return false;
    heldBelow = inside;
    if (cell.depth == 0) break;
    const outerU = cell.outerU(u, v);
    v = cell.outerV(u, v);
    u = outerU;
    const outerError = cell.uu * errorU + abs(cell.uv) * errorV + ASCENT_ROUNDING;
    errorV = abs(cell.vu) * errorU + cell.vv * errorV + ASCENT_ROUNDING;
    errorU = outerError;
    assert(errorU + errorV < 0.5);
    cell = cell.up;
    if (AUDIT) audit.cursorAt(changetype<usize>(cell), u, v, errorU, errorV, true);
  }
  changeFace(cell.index, u, v, errorOnNewFace(greater(errorU, errorV)));
  return true;
}

/** Takes a point that has left its face to (x, y, w) on the half cube, and from there to the face that holds it. */
function changeFace(face: i32, u: f64, v: f64, error: f64): void {
  let x = face == 0 ? u : 1;
  let y = face == 0 ? v : u;
  const w = face == 0 ? 1 : (v + 1) / 2;
  for (let turns = 1; turns < face; turns++) {
    const oldX = x;
    x = -y;
    y = oldX;
  }
  if (w > abs(x) && w > abs(y)) enterFace(0, x / w, y / w, error);
  else if (abs(x) > abs(y)) enterFace(x > 0 ? 1 : 3, y / x, (2 * w) / abs(x) - 1, error);
  else enterFace(y > 0 ? 2 : 4, -x / y, (2 * w) / abs(y) - 1, error);
}

function enterFace(face: i32, u: f64, v: f64, error: f64): void {
  const cell = faceAt(face);
  if (AUDIT) audit.cursorAt(changetype<usize>(cell), u, v, error, error, true);
  cursor.set(cell, u, v, error, error);
}

/** Moves the cursor down to a leaf, or as far as its error allows. */
export function descend(): void {
  let cell = cursor.cell;
  let u = cursor.u;
  let v = cursor.v;
  let errorU = cursor.errorU;
  let errorV = cursor.errorV;
  if (AUDIT) cursor.set(cell, u, v, errorU, errorV);
  while (cell.cut != Cut.None && greater(errorU, errorV) < DESCENT_LIMIT) {
    const quartered = cell.cut == Cut.Quarters;
    cell = childOf(cell, childAt(cell, u, v));
    u -= cell.u0;
    v -= cell.v0;
    if (quartered) {
      u *= 2;
      v *= 2;
      errorU = 2 * errorU + QUARTER_ROUNDING;
      errorV = 2 * errorV + QUARTER_ROUNDING;
    } else {
      // One of uv and vu is zero, so this inverts the slab's map.
      const innerU = (u - cell.uv * v) / cell.uu;
      v = (v - cell.vu * u) / cell.vv;
      u = innerU;
      const innerError = (errorU + abs(cell.uv) * errorV + SLAB_ROUNDING) / cell.uu;
      errorV = (errorV + abs(cell.vu) * errorU + SLAB_ROUNDING) / cell.vv;
      errorU = innerError;
    }
    if (AUDIT) audit.cursorAt(changetype<usize>(cell), u, v, errorU, errorV, true);
  }
  cursor.set(cell, u, v, errorU, errorV);
}
