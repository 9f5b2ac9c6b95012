// A step is the stretch of an edge that crosses one cell: the points (u, v) + t·(du, dv), for the times t from 0 to
// `exit`. It only comes near the true edge. margins.ts has a drawing of the two, and bounds the distance between them.
import * as audit from "./audit";
import { AUDIT } from "./audit";
import { Cell } from "./cell";
import { cursor } from "./cursor";
import { exactCrossing, exactLine, exactVertex } from "./host";
import { EXIT, WELL_KNOWN } from "./limits";
import { EXACT_LINE_ERROR, EXACT_POINT_ERROR, exitError, pathError, storedLineError } from "./margins";
import { doubleAt, greater, lesser } from "./memory";
import { Vertex } from "./vertices";

/** The edge that is being traced. The planes a and b tie along it, and a is the lower on its left. */
@unmanaged
class Edge {
  start: Vertex = changetype<Vertex>(0);
  a: i32 = 0;
  b: i32 = 0;
  /**
   * The exact point that the cursor stands for. It is `start` while `lastCell` is 0. After that it is the point of the
   * edge's line at which u (axis 0) or v has `lastValue`, in the coordinates of the cell that the edge last left.
   */
  lastCell: usize = 0;
  lastAxis: i32 = 0;
  lastValue: f64 = 0;
  /** Whether one of those points was so near the horizon that the line may have passed infinity. */
  touchedHorizon: bool = false;
}

@unmanaged
class Step {
  u: f64 = 0;
  v: f64 = 0;
  /** One of these is ±1, to within ε, and the other is no larger. */
  du: f64 = 0;
  dv: f64 = 0;
  exit: f64 = 0;
  /** The slots of the edge's planes in the step's cell. */
  slotA: i32 = 0;
  slotB: i32 = 0;
  /** The stored plane a, whose height at time t is `height + t·rise`. */
  aU: f64 = 0;
  aV: f64 = 0;
  aW: f64 = 0;
  height: f64 = 0;
  rise: f64 = 0;
  /** The edge's line is lineU·u + lineV·v + lineW = 0. */
  lineU: f64 = 0;
  lineV: f64 = 0;
  lineW: f64 = 0;
  lineError: f64 = 0;
  pathError: f64 = 0;

  /** How far a plane is above a, at time 0. */
  @inline gapOf(cell: Cell, slot: i32): f64 {
    return doubleAt(cell.us, slot) * this.u + doubleAt(cell.vs, slot) * this.v + doubleAt(cell.ws, slot) - this.height;
  }

  /** How much of that gap goes in unit time. */
  @inline fallOf(cell: Cell, slot: i32): f64 {
    return this.rise - (doubleAt(cell.us, slot) * this.du + doubleAt(cell.vs, slot) * this.dv);
  }

  /** Whether the line runs more along v than along u. */
  @inline get isSteep(): bool {
    return abs(this.lineU) > abs(this.lineV);
  }

  /** Starts the step from a point that is moved onto the line: along u if the line is steep, and otherwise along v. */
  @inline startOnLine(u: f64, v: f64): void {
    const steep = this.isSteep;
    this.u = steep ? -(this.lineV * v + this.lineW) / this.lineU : u;
    this.v = steep ? v : -(this.lineU * u + this.lineW) / this.lineV;
    this.height = this.aU * this.u + this.aV * this.v + this.aW;
  }

  /** Whether the true edge, from its start up to this time of the step, is certainly short of infinity. */
  @inline isFiniteUntil(cell: Cell, time: f64): bool {
    return !edge.touchedHorizon && (!cell.horizon || this.v + time * this.dv > this.pathError - 1);
  }
}

export const edge = changetype<Edge>(memory.data(offsetof<Edge>(), 8));
export const step = changetype<Step>(memory.data(offsetof<Step>(), 8));

const fromHost = memory.data(24, 8);

/** Sets up the step from the cursor. The line comes from the host if `exactly`, or if the stored planes are too rough. */
export function aim(cell: Cell, slotA: i32, slotB: i32, exactly: bool): void {
  const u = cursor.u;
  const v = cursor.v;
  const aU = doubleAt(cell.us, slotA);
  const aV = doubleAt(cell.vs, slotA);
  const aW = doubleAt(cell.ws, slotA);
  let lineU = doubleAt(cell.us, slotB) - aU;
  let lineV = doubleAt(cell.vs, slotB) - aV;
  let lineW = doubleAt(cell.ws, slotB) - aW;
  let inverse = 1 / greater(abs(lineU), abs(lineV));
  let lineError = storedLineError(cell.gapError, inverse);
  if (exactly || !(lineError < WELL_KNOWN)) {
    exactLine(changetype<usize>(cell), edge.a, edge.b, fromHost);
    lineU = doubleAt(fromHost, 0);
    lineV = doubleAt(fromHost, 1);
    lineW = doubleAt(fromHost, 2);
    inverse = 1 / greater(abs(lineU), abs(lineV));
    lineError = EXACT_LINE_ERROR;
  }
  const du = lineV * inverse;
  const dv = -lineU * inverse;
  step.slotA = slotA;
  step.slotB = slotB;
  step.u = u;
  step.v = v;
  step.du = du;
  step.dv = dv;
  step.aU = aU;
  step.aV = aV;
  step.aW = aW;
  step.height = aU * u + aV * v + aW;
  step.rise = aU * du + aV * dv;
  step.lineU = lineU;
  step.lineV = lineV;
  step.lineW = lineW;
  step.lineError = lineError;
  step.pathError = pathError(cursor.positionError, lineError);
  step.exit = inline.always(exitTime(cell, u, v, du, dv));
  if (AUDIT)
    audit.aimed(
      edge.a,
      edge.b,
      lineU,
      lineV,
      lineW,
      lineError,
      du,
      dv,
      step.exit,
      step.pathError,
      changetype<usize>(cell),
      u,
      v,
    );
}

/** When a step leaves its cell, or an ancestor that the cell overhangs. */
function exitTime(cell: Cell, u: f64, v: f64, du: f64, dv: f64): f64 {
  let time: f64 = Infinity;
  while (true) {
    time = lesser(time, (EXIT - copysign(1.0, du) * u) / abs(du));
    time = lesser(time, (EXIT - copysign(1.0, dv) * v) / abs(dv));
    if (!cell.overhangs) return time;
    const outerU = cell.outerU(u, v);
    const outerDu = cell.uu * du + cell.uv * dv;
    v = cell.outerV(u, v);
    dv = cell.vu * du + cell.vv * dv;
    u = outerU;
    du = outerDu;
    cell = cell.up;
  }
}

/**
 * Puts the cursor at the end of the step, and back on the line, so that errors do not add up from cell to cell.
 * Returns false if that is certainly beyond the horizon, where every edge has ended.
 */
export function moveToExit(cell: Cell): bool {
  step.startOnLine(cursor.u + step.exit * step.du, cursor.v + step.exit * step.dv);
  const steep = step.isSteep;
  const error = exitError(step.lineError);
  const errorV = steep ? 0 : error;
  if (cell.horizon && step.v <= errorV - 1) {
    if (step.v < -1 - errorV) return false;
    edge.touchedHorizon = true;
  }
  edge.lastCell = changetype<usize>(cell);
  edge.lastAxis = i32(steep);
  edge.lastValue = steep ? step.v : step.u;
  if (AUDIT) audit.standsForCrossing(edge.lastCell, edge.a, edge.b, edge.lastAxis, edge.lastValue);
  cursor.set(cell, step.u, step.v, steep ? error : 0, errorV);
  return true;
}

/** Asks the host for the exact point that the cursor stands for. If that is in the cursor's cell, moves it there. */
export function makeCursorExact(): bool {
  const cell = changetype<usize>(cursor.cell);
  if (edge.lastCell) exactCrossing(cell, edge.a, edge.b, edge.lastCell, edge.lastAxis, edge.lastValue, fromHost);
  else exactVertex(cell, edge.start.a, edge.start.b, edge.start.c, fromHost);
  const u = doubleAt(fromHost, 0) / doubleAt(fromHost, 2);
  const v = doubleAt(fromHost, 1) / doubleAt(fromHost, 2);
  if (!(abs(u) <= 1 && abs(v) <= 1)) return false;
  cursor.set(cursor.cell, u, v, EXACT_POINT_ERROR, EXACT_POINT_ERROR);
  return true;
}
